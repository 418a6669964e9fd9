"""Windows and shifts that pass midnight, and which day the others then belong to."""

import math
from collections.abc import Sequence

from gpu_vansas.model.clock import DAY, clock
from gpu_vansas.readers.parsing.times import Time
from gpu_vansas.readers.reading import Reading

AFTERNOON = 13 * 60
LONGEST_NIGHT = 16 * 60

Window = tuple[Time | None, Time | None]


def cross_midnight(windows: Sequence[Window], reading: Reading) -> None:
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


def align(shifts: Sequence[Window], windows: Sequence[Window], reading: Reading) -> None:
    """On a night shift, 02:00 comes after 22:00."""
    is_stated = any(first or last for first, last in shifts)
    nights = (
        shifts if is_stated else [(first, last) for first, last in windows if first and last and last.minutes > DAY]
    )
    if not nights:
        return
    start = min(first.minutes if first else 0.0 for first, _ in nights)
    end, moved = max(last.minutes if last else math.inf for _, last in nights), 0
    if end == math.inf and start < AFTERNOON:
        return
    for first, last in windows:
        times = [time for time in (first, last) if time]
        if (
            times
            and times[-1].minutes < start
            and times[0].minutes + DAY <= min(end, start + (LONGEST_NIGHT if end == math.inf else DAY))
        ):
            moved += 1
            for time in times:
                time.minutes += DAY
        elif first and last and first.minutes > end and last.minutes > DAY:  # the shift meets its morning end
            first.minutes, last.minutes = 0.0, last.minutes - DAY
    if moved:
        reading.infer(f"Work passes midnight, so {moved} window(s) before {clock(start)} are taken as on the next day.")
