"""Dates as people write them. 02/03/2026 has two readings, and the other dates of the instance choose between them."""

import datetime
import re
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

THAI_MONTHS = {"ม.ค.": "jan", "ก.พ.": "feb", "มี.ค.": "mar", "เม.ย.": "apr", "พ.ค.": "may", "มิ.ย.": "jun"}
THAI_MONTHS |= {"ก.ค.": "jul", "ส.ค.": "aug", "ก.ย.": "sep", "ต.ค.": "oct", "พ.ย.": "nov", "ธ.ค.": "dec"}
THAI_MONTH = re.compile("|".join(map(re.escape, THAI_MONTHS)))
MONTH = rf"(?:(?:{'|'.join(THAI_MONTHS.values())})[a-z]*\.?|{THAI_MONTH.pattern})"
DATE = re.compile(
    "|".join(rf"\d{{4}}{mark}\d\d?{mark}\d\d?|\d\d?{mark}\d\d?{mark}\d\d(?:\d\d)?" for mark in ("-", "/", r"\."))
    + rf"|\d\d?[ /-]{MONTH}[ ,/-]+\d\d(?:\d\d)?|{MONTH} \d\d?,? \d{{4}}"
)
RUN_TOGETHER = re.compile(r"2[05]\d\d(0[1-9]|1[0-2])[0-3]\d")
BUDDHIST_ERA = 543  # years ahead
SERIAL_EPOCH = datetime.date(1899, 12, 30)
SERIALS = range(36_526, 73_051)  # a spreadsheet's numbers for the years 2000 to 2099


class WrittenDate(NamedTuple):
    day_first: datetime.date
    month_first: datetime.date


def is_a_date(written: str) -> bool:
    """With no time of day. A spreadsheet gives one as its midnight, or as its own number."""
    written = written.lower().removesuffix(" 00:00:00")
    is_a_serial = written.isdecimal() and len(written) == 5 and int(written) in SERIALS
    return is_a_serial or bool(DATE.fullmatch(written) or RUN_TOGETHER.fullmatch(written))


@lru_cache(maxsize=1024)
def parse_date(written: str) -> WrittenDate:
    """From text that `is_a_date`."""
    from dateutil import parser

    if written.isdecimal() and len(written) == 5:
        return of_serial(int(written))
    spelt, is_year_first = THAI_MONTH.sub(lambda month: THAI_MONTHS[month[0]], written.lower()), written[:4].isdigit()
    try:
        dates = [parser.parse(spelt, dayfirst=first and not is_year_first).date() for first in (True, False)]
        return WrittenDate(*map(_in_our_era, dates))
    except ValueError:
        raise ValueError(f"{written!r} is not a date") from None


def _in_our_era(date: datetime.date) -> datetime.date:
    """The year 69 is 2569 of the Buddhist era, sooner than 2069."""
    year = date.year + 500 if 2060 <= date.year < 2100 else date.year
    return date.replace(year - BUDDHIST_ERA) if year > 2400 else date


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
