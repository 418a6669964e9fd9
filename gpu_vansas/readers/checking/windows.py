"""Windows and shifts that pass midnight, and which day the others then belong to."""

import math
from collections.abc import Sequence

from gpu_vansas.model.clock import DAY, clock
from gpu_vansas.readers.parsing.places import Place
from gpu_vansas.readers.parsing.times import OPEN, Window
from gpu_vansas.readers.reading import Reading

AFTERNOON = 13 * 60
LONGEST_NIGHT = 16 * 60

Span = tuple[float, float]


def settle_nights(shifts: Sequence[Window], places: Sequence[Place], reading: Reading) -> None:
    windows = [window for place in places for window in (place.window, place.hours)]
    _cross_midnight([*shifts, *windows], reading)
    _align(shifts, [*windows, *((None, place.deliver_by) for place in places)], reading)
    _cross_midnight([(place.window[0], place.deliver_by) for place in places], reading)


def _cross_midnight(windows: Sequence[Window], reading: Reading) -> None:
    """An end before its start is on the next day, unless it looks like a slip or an afternoon with no PM."""
    for first, last in windows:
        if first and last and last.minutes < first.minutes:
            is_night = first.minutes >= AFTERNOON and last.minutes + DAY - first.minutes <= LONGEST_NIGHT
            if first.minutes <= DAY and (is_night or last.minutes == 0):
                last.minutes += DAY
            else:
                reading.faults.append(
                    f"{last.where} ends at {last.written}, before it starts at {first.written}. Use the 24-hour clock; "
                    f"or if it ends on the next day, write {clock(last.minutes)}+1"
                )


def _align(shifts: Sequence[Window], windows: Sequence[Window], reading: Reading) -> None:
    """A time by the clock comes every day, so each window is put on the day when trucks can best meet it."""
    has_shifts = any(shift != OPEN for shift in shifts)
    nights = [(first, last) for first, last in windows if first and last and last.minutes > DAY]
    work = [span_of(window) for window in (shifts if has_shifts else nights)]
    if not work or any(end == math.inf and start < AFTERNOON for start, end in work):
        return
    work = [(start, start + LONGEST_NIGHT if end == math.inf else end) for start, end in work]
    moved = 0
    for window in windows:
        times = [time for time in window if time]
        if not times or any(time.names_its_day for time in times):
            continue
        opens, closes = span_of(window)
        if len(times) == 2 and closes - opens >= DAY - 1 and max(end for _, end in work) > closes:
            times[0].minutes, times[1].minutes = 0.0, math.inf  # open all day, and so all night
            continue
        days = _best_day(opens, closes, work, has_shifts) if len(times) == 2 else _day_of_one_end(window, work)
        moved += days > 0
        for time in times:
            time.minutes = max(time.minutes + DAY * days, 0.0)
    if moved:
        reading.infer(f"Work passes midnight, so {moved} early window(s) are taken as on the next day.")


def span_of(window: Window) -> Span:
    first, last = window
    return first.minutes if first else 0.0, last.minutes if last else math.inf


def _best_day(opens: float, closes: float, work: Sequence[Span], has_shifts: bool) -> int:
    def overlap(days: int) -> float:
        shared = (min(closes + DAY * days, end) - max(opens + DAY * days, start) for start, end in work)
        return sum(minutes + 1 for minutes in shared if minutes >= 0)

    if opens >= DAY or (overlap(0) and not has_shifts):
        return 0
    return max((0, 1, -1), key=overlap)


def _day_of_one_end(window: Window, work: Sequence[Span]) -> int:
    """Only a time in the small hours or the morning after a night's work is on the next day."""
    (first, last), start, end = window, min(work)[0], max(end for _, end in work)
    if first:
        return first.minutes < start and first.minutes + DAY <= end
    assert last is not None
    return last.minutes < start and end > DAY and last.minutes + DAY <= max(end, start + LONGEST_NIGHT)
