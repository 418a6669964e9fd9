"""Which weekday or date the name of a planned day stands for."""

import datetime
from contextlib import suppress

SPELLINGS = (
    "monday mon mo จันทร์ จ",
    "tuesday tues tue tu อังคาร อ",
    "wednesday weds wed we พุธ พ",
    "thursday thurs thur thu th พฤหัสบดี พฤหัส พฤ",
    "friday fri fr ศุกร์ ศ",
    "saturday sat sa เสาร์ ส",
    "sunday sun su อาทิตย์ อา",
)
NUMBERS = {spelling: number for number, listed in enumerate(SPELLINGS) for spelling in listed.split()}


def weekday_of(name: str) -> int | None:
    """Monday is 0."""
    return NUMBERS.get(name.casefold().removeprefix("วัน").strip(" ."))


def date_of(name: str) -> datetime.date | None:
    with suppress(ValueError):
        if (date := datetime.date.fromisoformat(name)).isoformat() == name:
            return date
    return None
