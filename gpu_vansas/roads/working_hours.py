"""Whether a condition of time, such as `Mo-Fr 07:00-09:00`, holds while the trucks are out."""

import re
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gpu_vansas.model.clock import DAY

DAYS = ("mo", "tu", "we", "th", "fr", "sa", "su")
ANY_DAY = "|".join(DAYS)
DAY_RANGE = re.compile(rf"\b({ANY_DAY})\b(?:\s*-\s*({ANY_DAY})\b)?")
TIME_RANGE = re.compile(r"(\d{1,2})[:.](\d\d)\s*-\s*(\d{1,2})[:.](\d\d)")
SEASON = re.compile(r"\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|winter|spring|summer|autumn|\w*_season|sh)\b")
BETWEEN_RULES = re.compile(r";|(?<=\d\d)\s*,(?=\s*[a-z])")
BY_THE_SUN = {"sunrise": "06:00", "dawn": "06:00", "sunset": "18:00", "dusk": "18:00", "24/7": "00:00-24:00"}


class Holds(Enum):
    NEVER, SOMETIMES, ALWAYS = range(3)


class WorkingHours(NamedTuple):
    start: int = 6 * 60  # minutes after midnight
    end: int = 18 * 60
    days: tuple[int, ...] = (0, 1, 2, 3, 4)  # from Monday


@lru_cache(maxsize=1 << 12)
def when(condition: str, hours: WorkingHours) -> Holds:
    """The condition is in lower case. One that names no time, day or season never holds."""
    for word, time in BY_THE_SUN.items():
        condition = condition.replace(word, time)
    in_force = np.zeros(7 * DAY, bool)
    for rule in BETWEEN_RULES.split(condition):
        days, times = _days(rule), _times(rule)
        is_for_holidays = not days and re.search(r"\bph\b", rule)
        if (days or times or SEASON.search(rule)) and not is_for_holidays:
            for start, end in times or [(0, DAY)]:
                in_force[_minutes(days or tuple(range(7)), start, end)] = not re.search(r"\boff\b", rule)
    at_work = in_force[_minutes(hours.days, hours.start, hours.end)]
    if at_work.all() and not SEASON.search(condition):
        return Holds.ALWAYS
    return Holds.SOMETIMES if at_work.any() else Holds.NEVER


def _days(rule: str) -> tuple[int, ...]:
    ranges = [(DAYS.index(first), DAYS.index(last or first)) for first, last in DAY_RANGE.findall(rule)]
    return tuple((first + step) % 7 for first, last in ranges for step in range((last - first) % 7 + 1))


def _times(rule: str) -> list[tuple[int, int]]:
    ranges = [(60 * int(a) + int(b), 60 * int(c) + int(d)) for a, b, c, d in TIME_RANGE.findall(rule)]
    return [(start, end if end > start else end + DAY) for start, end in ranges]


def _minutes(days: tuple[int, ...], start: int, end: int) -> np.ndarray:
    """Of the week."""
    return (DAY * np.array(days)[:, None] + np.arange(start, end)) % (7 * DAY)
