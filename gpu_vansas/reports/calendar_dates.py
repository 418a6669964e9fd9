"""Putting a plan's days on a calendar."""

import datetime
import re
from itertools import accumulate, pairwise
from typing import NamedTuple

from gpu_vansas.model.instance import Instance
from gpu_vansas.readers.naming.weekdays import weekday_of
from gpu_vansas.reports.periods import date_of

WEEK = 7
NUMBER_OF_A_WEEK = re.compile(r"[\d_-]+")  # as in Mon1 and Mon2


class Dates(NamedTuple):
    firsts: dict[str | None, datetime.date]  # by the name of the day
    cycle: int | None  # the days after which each comes again


def dates_of(instance: Instance, date: datetime.date | None, made: datetime.date) -> Dates:
    """`date` is the one that the plan is for. The ValueError says what its user can do."""
    horizon, start = instance.horizon, date or made + datetime.timedelta(1)
    if not horizon:
        if not date:
            raise ValueError("a calendar needs the day that the plan is for. Give it with --date")
        return Dates({None: date}, None)
    days = horizon.days
    if not days:
        return Dates({None: start}, 1)
    if horizon.is_dated and len(dates := list(filter(None, map(date_of, days)))) == len(days):
        return Dates(dict(zip(days, dates, strict=True)), None)
    weekdays = [number for day in days if (number := weekday_of(NUMBER_OF_A_WEEK.sub("", day))) is not None]
    if len(weekdays) == len(days):
        offsets, cycle = _by_weekdays(weekdays, start.weekday())
    elif weekdays:
        raise ValueError("only some of the days are named as weekdays. For a calendar, name all of them so, or none")
    elif date:
        offsets, cycle = list(range(len(days))), len(days)
    else:
        raise ValueError(
            f"a calendar needs the date of the day {days[0]!r}. Give it with --date, or name the days as weekdays"
        )
    firsts = [start + datetime.timedelta(offset) for offset in offsets]
    return Dates(dict(zip(days, firsts, strict=True)), None if horizon.is_dated else cycle)


def _by_weekdays(weekdays: list[int], start: int) -> tuple[list[int], int]:
    """The days from the start to each, and the cycle. A week may begin on any day, and several on their first."""
    if len(set(weekdays)) == len(weekdays):
        return [(weekday - start) % WEEK for weekday in weekdays], WEEK
    gaps = [(later - earlier - 1) % WEEK + 1 for earlier, later in pairwise([*weekdays, weekdays[0]])]
    return list(accumulate(gaps[:-1], initial=(weekdays[0] - start) % WEEK)), sum(gaps)
