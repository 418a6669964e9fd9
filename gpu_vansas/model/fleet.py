"""The types of truck."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.model.arguments import as_number
from gpu_vansas.model.clock import LATEST_TIME, clock, minutes_of
from gpu_vansas.model.fuel import DEFAULT_ROAD_TYPE, FUEL_RATES

MOST_TYPES = 10_000
OF_A_VEHICLE = ("count", "base", "start", "end", "max_hours", "max_km", "trips_each", "day_cost", "hour_cost")
OF_A_DAY = (*OF_A_VEHICLE, "max_stops", "cost_per_km")
OF_THE_CLOCK = ("start", "end", "max_hours", "hour_cost")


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

    def states(self, field: str) -> bool:
        return bool(getattr(self, field) != self._field_defaults[field])

    @property
    def most_trips(self) -> float:
        """Of all its vehicles."""
        return min(self.trips, self.count and self.trips_each and self.count * self.trips_each)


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
    given = {
        name.removesuffix("_kg"): value
        for name, value in row.items()
        if value is not None and value == value and value != ""
    }
    optional = (*Truck._fields[2:], "litres_per_km")
    if not {"type", "capacity"} <= given.keys() <= {"type", "capacity", *optional}:
        raise ValueError(f"give type and capacity, and optionally {', '.join(optional)}")
    if given.keys() >= {"cost_per_km", "litres_per_km"}:
        raise ValueError("cost_per_km takes the place of fuel; give it or litres_per_km, not both")
    parsers: dict[str, Any] = {"type": str, "base": str, "start": minutes_of, "end": minutes_of}
    fields = dict(defaults) | {name: parsers.get(name, float)(value) for name, value in given.items()}
    if "litres_per_km" in fields:
        factor = fields.pop("litres_per_km") / FUEL_RATES[DEFAULT_ROAD_TYPE]
        fields["fuel_factor"] = fields.get("fuel_factor", 1.0) * factor
    return Truck(**fields)  # type: ignore[arg-type]


def truck_fault(truck: Truck) -> str | None:
    if not 0 < truck.capacity <= 1e15:
        return "its capacity must be above 0"
    if not 0.001 <= truck.fuel_factor <= 1000:
        return "its fuel_factor must be from 0.001 to 1,000"
    for name in ("trip_cost", "day_cost", "hour_cost", "cost_per_km"):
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
    if truck.end <= truck.start:
        return f"its shift ends at {clock(truck.end)}, and must end after it starts, at {clock(truck.start)}"
    return None
