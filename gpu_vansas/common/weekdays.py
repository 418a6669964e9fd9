"""The days of the week as we write them, from Monday."""

import datetime
from contextlib import suppress

SHORT = "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"
FULL = "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"
THAI = "จันทร์", "อังคาร", "พุธ", "พฤหัสบดี", "ศุกร์", "เสาร์", "อาทิตย์"
THAI_SHORT = "จ", "อ", "พ", "พฤ", "ศ", "ส", "อา"
STYLES = SHORT, FULL, THAI, THAI_SHORT


def falls_on(day: str) -> int | None:
    """The weekday of an ISO date, or of one of these names."""
    with suppress(ValueError):
        return datetime.date.fromisoformat(day).weekday()
    return next((names.index(day.title()) for names in STYLES if day.title() in names), None)
