"""Times of day, as minutes from the midnight that begins the plan's day."""

import datetime
import re
from typing import Any

DAY = 1440
LATEST_TIME = 1e8  # minutes; benchmarks count in other units
WRITTEN = re.compile(r"\s*(\d{1,2}):([0-5]\d)\s*")


def minutes_of(time: Any) -> float:
    """From minutes, a `datetime.time` or "7:30". The readers know many more spellings."""
    if isinstance(time, datetime.time):
        return 60 * time.hour + time.minute + time.second / 60
    if not isinstance(time, str):
        return float(time)
    if not (written := WRITTEN.fullmatch(time)):
        raise ValueError(f"{time[:40]!r} is not a time such as 7:30")
    return 60.0 * int(written[1]) + int(written[2])


def clock(minutes: float) -> str:
    """Such as 07:30, or on the next day, 01:15+1."""
    days, within = divmod(round(minutes), DAY)
    return f"{within // 60:02}:{within % 60:02}" + (f"+{days}" if days > 0 else "")
