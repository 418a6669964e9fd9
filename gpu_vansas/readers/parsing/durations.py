"""Lengths of time: by the clock, as 0:30 or 1h30, or as figures that name no unit."""

import re
from collections.abc import Collection

from gpu_vansas.readers.finding.tables import Cell, text
from gpu_vansas.readers.parsing.numbers import bare
from gpu_vansas.readers.parsing.times import parse_time

BY_THE_CLOCK = re.compile(r"(\d days?,? |1(899|90[04])-\d\d-\d\d )?\d\d?:\d\d(:\d\d(\.\d+)?)?( ?(h|hrs?))?")
IN_WORDS = re.compile(r"(\d\d?) ?(?:h|hrs?|hours?|ชม\.?) ?(\d\d?) ?(?:m|mins?|minutes?|นาที)?")
LONGEST_STOP = 5 * 60  # minutes; beyond it, 15:00 is as likely to be minutes and seconds


def is_by_the_clock(cell: Cell) -> bool:
    written = bare(cell).lower()
    return bool(BY_THE_CLOCK.fullmatch(written) or IN_WORDS.fullmatch(written))


def parse_duration(cell: Cell, unit: str) -> float:
    """A cell that `is_by_the_clock`, in "minutes" or "hours"."""
    if in_words := IN_WORDS.fullmatch(bare(cell).lower()):
        minutes = 60.0 * int(in_words[1]) + int(in_words[2])
    else:
        minutes = time.minutes if (time := parse_time("", cell)) else 0.0
        if unit == "minutes" and minutes >= LONGEST_STOP:
            raise ValueError(f"{text(cell)!r} could be hours or minutes. Write it as a number of minutes")
    return minutes / 60 if unit == "hours" else minutes


def unit_of_stops(figures: Collection[float]) -> str | None:
    """For times to load or unload that name no unit: "minutes" or "hours", or None if they could be either."""
    largest = max(figures, default=0)
    if largest == 0 or 3 <= largest <= 150:
        return "minutes"
    return "hours" if 0.25 <= largest < 3 and any(figure % 1 for figure in figures) else None
