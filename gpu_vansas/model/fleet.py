"""The types of truck."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.model.arguments import as_number
from gpu_vansas.model.clock import LATEST_TIME, Span, minutes_of, spans_of
from gpu_vansas.model.compartments import MOST_COMPARTMENTS
from gpu_vansas.model.fuel import DEFAULT_ROAD_TYPE, FUEL_RATES
from gpu_vansas.model.shifts import Break, Shift, breaks_of, shift_faults, shifts_of

MOST_TYPES = 10_000
ANYWHERE = "anywhere"  # as a base
OF_THE_CLOCK = ("start", "end", "max_hours", "hour_cost", "breaks", "off_duty", "overtime_after_hours", "overtime_cost")
OF_A_VEHICLE = ("count", "base", *OF_THE_CLOCK, "max_km", "trips_each", "day_cost", "starts_anywhere", "returns")
OF_A_DAY = (*OF_A_VEHICLE, "max_stops", "cost_per_km", "compartments", "capacities")
COLUMNS = ("litres_per_km", "shift", "break", "break_minutes")  # which a row may have, and which become other fields

Driven = tuple[str | None, int | None]  # a type of truck, and a vehicle's number within it


class Truck(NamedTuple):
    type: str
    capacity: float
    trip_cost: float
    fuel_factor: float = 1.0
    trips: float = math.inf  # over the whole plan
    cost_per_km: float | None = None  # in place of fuel
    max_stops: float = math.inf  # on a trip
    count: float = math.inf  # type: ignore[assignment]
    base: str = ""  # a centre or a garage; if blank, the plan stations each vehicle
    start: float = 0.0
    end: float = math.inf
    max_hours: float = math.inf
    max_km: float = math.inf
    trips_each: float = math.inf
    day_cost: float = 0.0
    hour_cost: float = 0.0
    compartments: tuple[float, ...] = ()
    capacities: tuple[tuple[str, float], ...] = ()  # in measures other than weight
    breaks: tuple[Break, ...] = ()
    off_duty: tuple[Span, ...] = ()  # between its shifts, which lie from `start` to `end`
    overtime_after_hours: float = math.inf
    overtime_cost: float = 0.0
    starts_anywhere: bool = False  # its day begins at its first farm
    returns: bool = True  # to its garage

    def states(self, field: str) -> bool:
        return bool(getattr(self, field) != self._field_defaults[field])

    @property
    def most_trips(self) -> float:
        """Of all its vehicles."""
        return min(self.trips, self.count and self.trips_each and self.count * self.trips_each)

    @property
    def shifts(self) -> list[Shift]:
        return shifts_of(self.start, self.end, self.off_duty, self.breaks)

    @property
    def counts_hours(self) -> bool:
        """Whether its hours cost something or are limited."""
        return bool(self.hour_cost or self.overtime_cost) or self.max_hours < math.inf

    @property
    def most_collected(self) -> float:
        """The weight, on one trip."""
        return min(self.capacity, sum(self.compartments) or math.inf)

    def overtime(self, minutes: float) -> float:
        """Its cost, for a day of this length."""
        return self.overtime_cost * max(minutes / 60 - self.overtime_after_hours, 0)

    def wages(self, minutes: float) -> float:
        return self.day_cost + self.hour_cost * minutes / 60 + self.overtime(minutes)


def vehicle_name(truck: str | None, number: int | None) -> str:
    return f"{truck or 'vehicle'} {number}"


def fleet_of(rows: Iterable[Mapping[str, Any]], defaults: Mapping[str, float]) -> tuple[Truck, ...]:
    """From mappings or a DataFrame. `defaults` serve each type that has no figure of its own."""
    trucks = []
    for number, row in enumerate(rows.to_dict("records") if hasattr(rows, "to_dict") else rows, 1):
        if not isinstance(row, Mapping):
            raise InputError(f"truck {number}: give a mapping with type and capacity, not {row!r:.60}")
        try:
            trucks.append(truck_of(row, defaults))
        except (TypeError, ValueError) as error:
            raise InputError(f"truck {number}: {error}") from None
    faults = [
        f"truck type {name!r} is listed {n} times" for name, n in Counter(t.type for t in trucks).items() if n > 1
    ]
    faults += [f"truck type {truck.type!r}: {fault}" for truck in trucks if (fault := truck_fault(truck))]
    if not 0 < len(trucks) <= MOST_TYPES or not any(truck.most_trips for truck in trucks):
        faults.append(f"there must be from 1 to {MOST_TYPES:,} types of truck, and one that may make a trip")
    refuse(faults)
    return tuple(trucks)


def lone_truck(capacity: float | None, figures: Mapping[str, Any]) -> Truck:
    """The one type of an instance that names none."""
    truck = Truck("", as_number("vehicle_capacity", capacity), **figures)
    if fault := truck_fault(truck):
        refuse([f"the truck: {fault}"])
    return truck


def priced_by_factor(truck: Truck, cost_per_km: float) -> Truck:
    """Where every leg is paid by the km, a type's own price is only a factor."""
    if not truck.cost_per_km:
        return truck
    return truck._replace(fuel_factor=truck.fuel_factor * truck.cost_per_km / cost_per_km, cost_per_km=None)


def truck_of(row: Mapping[str, Any], defaults: Mapping[str, float]) -> Truck:
    given = {name.removesuffix("_kg"): value for name, value in row.items() if not _is_blank(value)}
    measures = {name.removeprefix("capacity_"): given.pop(name) for name in list(given) if name.startswith("capacity_")}
    optional = (*Truck._fields[2:], *COLUMNS)
    if not {"type", "capacity"} <= given.keys() <= {"type", "capacity", *optional}:
        raise ValueError(f"give type and capacity, and optionally {', '.join(optional)}")
    if given.keys() >= {"cost_per_km", "litres_per_km"}:
        raise ValueError("cost_per_km takes the place of fuel; give it or litres_per_km, not both")
    given |= _hours_of(given)
    if given.get("base") == ANYWHERE:
        given |= {"base": "", "starts_anywhere": True}
    given["capacities"] = dict(given.get("capacities", ())) | measures
    fields = dict(defaults) | {name: _PARSERS.get(name, float)(value) for name, value in given.items()}
    if "litres_per_km" in fields:
        factor = fields.pop("litres_per_km") / FUEL_RATES[DEFAULT_ROAD_TYPE]
        fields["fuel_factor"] = fields.get("fuel_factor", 1.0) * factor
    return Truck(**fields)  # type: ignore[arg-type]


def _is_blank(value: Any) -> bool:
    return not len(value) if hasattr(value, "__len__") else value is None or value != value


def _hours_of(given: dict[str, Any]) -> dict[str, Any]:
    """The fields that `shift` and `break` stand for. Those are taken out."""
    fields: dict[str, Any] = {}
    if "shift" in given:
        if given.keys() & {"start", "end", "off_duty"}:
            raise ValueError("shift takes the place of start and end; give it or them, not both")
        start, *between, end = (time for span in sorted(spans_of(given.pop("shift"))) for time in span)
        fields |= {"start": start, "end": end, "off_duty": list(zip(between[::2], between[1::2], strict=True))}
    if "break" in given:
        fields["breaks"] = breaks_of(given.pop("break"), given.pop("break_minutes", None))
    elif "break_minutes" in given:
        raise ValueError("break_minutes needs a break, which says when it may begin")
    return fields


def _sizes(sizes: Any) -> tuple[float, ...]:
    return tuple(map(float, sizes.split("+") if isinstance(sizes, str) else np.atleast_1d(sizes)))


def _switch(value: Any) -> bool:
    if value not in (True, False, "yes", "no"):
        raise ValueError(f"{value!r:.40} must be True or False")
    return value in (True, "yes")


_PARSERS: dict[str, Any] = {
    **dict.fromkeys(("type", "base"), str),
    **dict.fromkeys(("start", "end"), minutes_of),
    **dict.fromkeys(("starts_anywhere", "returns"), _switch),
    "compartments": _sizes,
    "capacities": lambda limits: tuple(sorted((str(measure), float(limit)) for measure, limit in limits.items())),
    "breaks": lambda breaks: tuple(sorted(Break(*map(minutes_of, rest)) for rest in breaks)),
    "off_duty": lambda spans: tuple(spans_of(spans)) if spans else (),
}


def truck_fault(truck: Truck) -> str | None:
    if not 0 < truck.capacity <= 1e15:
        return "its capacity must be above 0"
    if not 0.001 <= truck.fuel_factor <= 1000:
        return "its fuel_factor must be from 0.001 to 1,000"
    for name in ("trip_cost", "day_cost", "hour_cost", "cost_per_km", "overtime_cost"):
        if not 0 <= (getattr(truck, name) or 0) <= 1e15:
            return f"its {name} must be 0 or more"
    for name in ("max_hours", "max_km", "max_stops"):
        if not getattr(truck, name) > 0:
            return f"its {name} must be above 0"
    for name in ("trips", "count", "trips_each", "max_stops"):
        if not ((limit := getattr(truck, name)) == math.inf or (limit >= 0 and limit % 1 == 0)):
            return f"its {name} must be a whole number"
    if not (0 <= truck.start <= LATEST_TIME and truck.end >= 0):
        return "its start and end must be times of day"
    if truck.states("overtime_cost") > truck.states("overtime_after_hours") or not truck.overtime_after_hours >= 0:
        return "its overtime_cost needs overtime_after_hours, of 0 or more"
    if truck.starts_anywhere and truck.base:
        return "it cannot both start anywhere and have a base"
    if len(truck.compartments) > MOST_COMPARTMENTS or not all(0 < size <= 1e15 for size in truck.compartments):
        return f"it may have up to {MOST_COMPARTMENTS} compartments, each above 0"
    for measure, limit in truck.capacities:
        if not limit >= 0:
            return f"its capacity_{measure} must be 0 or more"
    return next(shift_faults(truck.start, truck.end, truck.off_duty, truck.breaks), None)
