"""Dates as people write them. 02/03/2026 has two readings, and the other dates of the instance choose between them."""

import datetime
import re
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
DATE = re.compile(
    "|".join(rf"\d{{4}}{mark}\d\d?{mark}\d\d?|\d\d?{mark}\d\d?{mark}\d\d(?:\d\d)?" for mark in ("-", "/", r"\."))
    + rf"|\d\d?[ /-]{MONTH}[ ,/-]+\d\d(?:\d\d)?|{MONTH} \d\d?,? \d{{4}}"
)
BUDDHIST_ERA = 543  # years ahead
SERIAL_EPOCH = datetime.date(1899, 12, 30)
SERIALS = range(36_526, 73_051)  # a spreadsheet's numbers for the years 2000 to 2099


class WrittenDate(NamedTuple):
    day_first: datetime.date
    month_first: datetime.date


def is_a_date(written: str) -> bool:
    """With no time of day. A spreadsheet gives one as its midnight, or as its own number."""
    written = written.lower().removesuffix(" 00:00:00")
    return bool(DATE.fullmatch(written)) or (written.isdecimal() and len(written) == 5 and int(written) in SERIALS)


@lru_cache(maxsize=1024)
def parse_date(written: str) -> WrittenDate:
    """From text that `is_a_date`."""
    from dateutil import parser

    if written.isdecimal():
        return of_serial(int(written))
    is_year_first = written[:4].isdigit()
    try:
        dates = [parser.parse(written.lower(), dayfirst=first and not is_year_first).date() for first in (True, False)]
        return WrittenDate(*(date.replace(date.year - BUDDHIST_ERA * (date.year > 2400)) for date in dates))
    except ValueError:
        raise ValueError(f"{written!r} is not a date") from None


def of_serial(days: int) -> WrittenDate:
    date = SERIAL_EPOCH + datetime.timedelta(days)
    return WrittenDate(date, date)


def likely_readings(dates: Collection[WrittenDate], wanted: datetime.date | None) -> list[int]:
    """The fields of `WrittenDate` under which the dates include the wanted one, and then lie closest together."""

    def misfit(field: int) -> tuple[bool, datetime.timedelta]:
        read = {date[field] for date in dates}
        return wanted not in read, max(read) - min(read)

    if all(date.day_first == date.month_first for date in dates):
        return [0]
    return [field for field in (0, 1) if misfit(field) <= misfit(1 - field)]
