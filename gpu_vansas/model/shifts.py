"""A driver's shifts, and the breaks that fall in each."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from gpu_vansas.model.clock import Span, clock, spans_of

MOST_BREAKS, MOST_SHIFTS = 6, 4


class Break(NamedTuple):
    """It begins from `earliest` to `latest`. A vehicle takes its breaks in the order of those times."""

    earliest: float
    latest: float
    minutes: float

    def __str__(self) -> str:
        if self.earliest == self.latest:
            return f"{clock(self.earliest)}-{clock(self.earliest + self.minutes)}"
        return f"{self.minutes:g} min, beginning from {clock(self.earliest)} to {clock(self.latest)}"


class Shift(NamedTuple):
    start: float
    end: float
    breaks: tuple[Break, ...] = ()


def breaks_of(spans: Any, minutes: Any) -> tuple[Break, ...]:
    """`minutes` are for all the spans or for each. With none, a break lasts for its whole span."""
    windows = spans_of(spans)
    lengths = minutes.split(";") if isinstance(minutes, str) else minutes if hasattr(minutes, "__len__") else [minutes]
    if len(lengths) not in (1, len(windows)):
        raise ValueError(f"there are {len(lengths)} break_minutes for {len(windows)} break(s)")
    return tuple(
        sorted(
            Break(first, first, last - first) if length is None else Break(first, last, float(length))
            for (first, last), length in zip(windows, list(lengths) * len(windows), strict=False)
        )
    )


def shifts_of(start: float, end: float, off_duty: Sequence[Span], breaks: Sequence[Break]) -> list[Shift]:
    """A break that meets two shifts is taken between them."""
    edges = [start, *(time for span in off_duty for time in span), end]
    spans = list(zip(edges[::2], edges[1::2], strict=True))
    met = {rest: _met_by(rest, spans) for rest in breaks}
    return [Shift(*span, tuple(rest for rest in breaks if met[rest] == [span])) for span in spans]


def _met_by(rest: Break, spans: Sequence[Span]) -> list[Span]:
    return [(first, last) for first, last in spans if rest.earliest < last and first < rest.latest + rest.minutes]


def shift_faults(start: float, end: float, off_duty: Sequence[Span], breaks: Sequence[Break]) -> Iterator[str]:
    if len(breaks) > MOST_BREAKS or len(off_duty) >= MOST_SHIFTS:
        yield f"it may have at most {MOST_SHIFTS} shifts and {MOST_BREAKS} breaks"
    spans = [shift[:2] for shift in shifts_of(start, end, off_duty, ())]
    for first, last in spans:
        if last <= first:
            yield f"its shift ends at {clock(last)}, and must end after it starts, at {clock(first)}"
    for (_, last), (first, _) in pairwise(spans):
        if first < last:
            yield f"its shifts overlap, from {clock(first)} to {clock(last)}"
    free = -math.inf
    for rest in breaks:
        if not (0 <= rest.earliest <= rest.latest < math.inf and 0 < rest.minutes < math.inf):
            yield "a break must last above 0 minutes, and its span must not end before it begins"
            return
        if free > rest.latest:
            yield f"its break of {rest} cannot begin in time, since the one before ends at {clock(free)} at the soonest"
        free = max(free, rest.earliest) + rest.minutes
        gaps = [(one[1], other[0]) for one, other in pairwise(_met_by(rest, spans))]
        if gaps and not any(max(first, rest.earliest) <= min(last - rest.minutes, rest.latest) for first, last in gaps):
            yield f"its break of {rest} meets two shifts, and does not fit between them. Put it within one"
