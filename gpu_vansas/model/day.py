"""What a day's work asks at each place: windows, who may call, where a load may go, and what leaving it costs."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.arguments import LARGEST_FIGURE, as_array
from gpu_vansas.model.clock import LATEST_TIME, Span, clock, minutes_of, spans_of
from gpu_vansas.model.fleet import Truck

# Each figure where there is no rule.
BLANKS = {
    **dict.fromkeys(("earliest", "release", "opens", "unload_minutes", "deliveries"), 0.0),
    **dict.fromkeys(("latest", "deliver_by", "closes", "max_truck", "skip_cost", "max_vehicles"), math.inf),
}
TIMES = ("earliest", "latest", "deliver_by", "release", "opens", "closes")
LISTS = ("allowed_trucks", "deliver_to", "accepts")
SPANS = {"windows": ("earliest", "latest"), "centre_hours": ("opens", "closes")}  # and the fields of their two ends
MOST_SPANS = 12

Allowed = tuple[frozenset[str] | None, ...]  # for each place; None allows all
Spans = tuple[tuple[Span, ...] | None, ...]  # for each place, in order; None unless it has several


@dataclass(frozen=True)
class Day:
    earliest: np.ndarray
    latest: np.ndarray
    deliver_by: np.ndarray
    release: np.ndarray  # a trip to this farm leaves no sooner
    opens: np.ndarray
    closes: np.ndarray
    unload_minutes: np.ndarray
    max_truck: np.ndarray
    skip_cost: np.ndarray
    allowed_trucks: Allowed
    deliver_to: Allowed
    accepts: Allowed  # the products that a centre takes
    deliveries: np.ndarray
    max_vehicles: np.ndarray
    windows: Spans
    centre_hours: Spans

    @classmethod
    def of(cls, size: int, **given: Any) -> "Day":
        """Each takes one value for all places or one for each, in which None and NaN mean no rule."""
        figures: dict[str, Any] = {name: figures_of(name, given[name], size) for name in BLANKS}
        figures |= {name: _lists(name, given[name], size) for name in LISTS}
        for name, (first, last) in SPANS.items():
            figures[name] = _spans(name, given[name], figures[first], figures[last])
        return cls(**figures)

    def stated(self) -> list[str]:
        names = [name for name, blank in BLANKS.items() if (getattr(self, name) != blank).any()]
        return names + [name for name in (*LISTS, *SPANS) if any(one is not None for one in getattr(self, name))]

    def windows_at(self, farm: int) -> tuple[Span, ...]:
        return self.windows[farm] or ((float(self.earliest[farm]), float(self.latest[farm])),)

    def hours_at(self, centre: int) -> tuple[Span, ...]:
        return self.centre_hours[centre] or ((float(self.opens[centre]), float(self.closes[centre])),)

    def admits(self, truck: Truck) -> np.ndarray:
        """The places at which a type may call."""
        fits = truck.capacity <= self.max_truck
        if self.allowed_trucks.count(None) == len(fits):
            return fits
        return fits & np.array([listed is None or truck.type in listed for listed in self.allowed_trucks])

    def described(self, name: str) -> list[Any]:
        """One of its fields, in a form that is the same in every process."""
        values = getattr(self, name)
        return values.tolist() if isinstance(values, np.ndarray) else [one and sorted(one) for one in values]

    def faults(self, index: Mapping[str, int], trucks: Sequence[Truck], products: Sequence[str]) -> Iterator[str]:
        ids = list(index)
        for place in np.flatnonzero(self.max_vehicles != np.floor(self.max_vehicles)):
            yield f"place {ids[place]}: max_vehicles must be a whole number, not {self.max_vehicles[place]}"
        if not products and "accepts" in self.stated():
            yield "accepts says which products the centres take, but the farms have no products"
        for name in BLANKS:
            values, most = getattr(self, name), LATEST_TIME if name in TIMES else LARGEST_FIGURE
            for place in np.flatnonzero(~((values >= 0) & (values <= most) | (values == BLANKS[name]))):
                yield f"place {ids[place]}: {name} must be from 0 to {most:g}, not {values[place]}"
        for first, last in (("earliest", "latest"), ("opens", "closes")):
            begins, ends = getattr(self, first), getattr(self, last)
            for place in np.flatnonzero((begins > ends) & (ends >= 0) & (begins <= LATEST_TIME)):
                yield (
                    f"place {ids[place]}: {last}, {clock(ends[place])}, is before {first}, {clock(begins[place])}. "
                    "Add 24 hours to a time on the next day"
                )
        for name, known in (("allowed_trucks", {truck.type for truck in trucks}), ("deliver_to", index.keys())):
            for label, listed in zip(ids, getattr(self, name), strict=False):
                if listed and (unknown := [one for one in listed if one not in known]):
                    yield f"place {label}: {name} names {min(unknown)!r}, which is not in the instance"


def figures_of(name: str, values: Any, size: int) -> np.ndarray:
    if values is not None and name in TIMES:
        try:
            values = np.vectorize(lambda time: math.nan if time is None else minutes_of(time), [float])(
                np.array(values, object)
            )
        except (TypeError, ValueError) as error:
            raise InputError(f"{name}: {error}") from None
    figures = as_array(name, values, (size,))
    return np.where(np.isnan(figures), BLANKS[name], figures)


def _lists(name: str, values: Sequence[Iterable[object] | str | None] | None, size: int) -> Allowed:
    if values is None:
        return (None,) * size
    if isinstance(values, str) or len(values) != size:
        raise InputError(f"{name} must hold a list, or None, for each of the {size} places")
    return tuple(None if one is None else frozenset(map(str, [one] if np.isscalar(one) else one)) for one in values)


def _spans(name: str, values: Any, firsts: np.ndarray, lasts: np.ndarray) -> Spans:
    """They narrow `firsts` and `lasts` in place, and those cut them in turn."""
    if values is None:
        return (None,) * len(firsts)
    if isinstance(values, str) or len(values) != len(firsts):
        raise InputError(f"{name} must hold a list of spans, or None, for each of the {len(firsts)} places")
    several: list[tuple[Span, ...] | None] = [None] * len(firsts)
    for place, given in enumerate(values):
        if given is None or (isinstance(given, float) and math.isnan(given)):
            continue
        try:
            spans = _joined(spans_of(given), firsts[place], lasts[place])
        except (TypeError, ValueError) as error:
            raise InputError(f"{name} of place number {place + 1}: {error}") from None
        firsts[place], lasts[place], several[place] = spans[0][0], spans[-1][1], spans if len(spans) > 1 else None
    return tuple(several)


def _joined(spans: list[Span], earliest: float, latest: float) -> tuple[Span, ...]:
    """In order, within two times, and with those that overlap made one."""
    if len(spans) > MOST_SPANS or not all(0 <= first <= last for first, last in spans):
        raise ValueError(f"give up to {MOST_SPANS} spans, none of which ends before it begins")
    joined = list[Span]()
    for first, last in sorted((max(first, float(earliest)), min(last, float(latest))) for first, last in spans):
        if joined and first <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(joined[-1][1], last)
        elif first <= last:
            joined.append((first, last))
    if not joined:
        raise ValueError("none of its spans lies within its other times")
    return tuple(joined)
