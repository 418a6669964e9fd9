"""Windows and shifts that pass midnight, and which day the others then belong to."""

import math
from collections.abc import Sequence
from itertools import pairwise

from gpu_vansas.model.clock import DAY, clock
from gpu_vansas.readers.parsing.places import Place
from gpu_vansas.readers.parsing.times import OPEN, Window
from gpu_vansas.readers.parsing.trucks import TruckRow
from gpu_vansas.readers.reading import Reading

AFTERNOON = 13 * 60
LONGEST_NIGHT = 16 * 60

Span = tuple[float, float]


def settle_nights(trucks: Sequence[TruckRow], places: Sequence[Place], reading: Reading) -> None:
    shifts = [shift for truck in trucks for shift in truck.shifts or [OPEN]]
    breaks = [window for truck in trucks for rest in (*truck.rests, truck.usual_rest) for window in rest.windows]
    windows = [window for place in places for window in (*place.windows, *place.hours)]
    _cross_midnight([*shifts, *breaks, *windows], reading)
    for truck in trucks:
        _follow_into_the_night(truck.shifts)
    _align(shifts, [*windows, *((None, due) for place in places for due in place.deadlines)], reading)
    _cross_midnight(
        [(min(p.windows, key=span_of)[0], due) for p in places if p.windows for due in p.deadlines], reading
    )


def _follow_into_the_night(shifts: Sequence[Window]) -> None:
    """In "20:00-23:00; 2:00-5:00" the second is on the next day, since that makes the shorter working day."""
    for before, after in pairwise(shifts):
        (first_start, first_end), (start, end) = span_of(before), span_of(after)
        times = [time for time in after if time and not time.names_its_day]
        if len(times) == 2 and start < first_start and end + DAY - first_start < first_end - start:
            for time in times:
                time.minutes += DAY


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
