"""Times of day, as minutes from the midnight that begins the plan's day."""

import datetime
import math
import re
from typing import Any

import numpy as np

DAY = 1440
LATEST_TIME = 1e8  # minutes; benchmarks count in other units
WRITTEN = re.compile(r"\s*(\d{1,2}):([0-5]\d)\s*")

Span = tuple[float, float]
ALWAYS = ((0.0, math.inf),)


def minutes_of(time: Any) -> float:
    """From minutes, a `datetime.time` or "7:30". The readers know many more spellings."""
    if isinstance(time, datetime.time):
        return 60 * time.hour + time.minute + time.second / 60
    if not isinstance(time, str):
        return float(time)
    if not (written := WRITTEN.fullmatch(time)):
        raise ValueError(f"{time[:40]!r} is not a time such as 7:30")
    return 60.0 * int(written[1]) + int(written[2])


def spans_of(spans: Any) -> list[Span]:
    """From such as "7:00-9:00; 14:00-16:00", or from a list of pairs of times."""
    listed = spans.split(";") if isinstance(spans, str) else spans
    listed = listed if np.iterable(listed) else [listed]
    pairs: list[Any] = [span.split("-") if isinstance(span, str) else span for span in listed]
    if not pairs or not all(np.shape(pair) == (2,) for pair in pairs):
        raise ValueError(f"{spans!r:.40} is not a list of spans of time, such as 7:00-9:00; 14:00-16:00")
    return [(minutes_of(first), minutes_of(last)) for first, last in pairs]


def clock(minutes: float) -> str:
    """Such as 07:30, or on the next day, 01:15+1."""
    days, within = divmod(round(minutes), DAY)
    return f"{within // 60:02}:{within % 60:02}" + (f"+{days}" if days > 0 else "")
