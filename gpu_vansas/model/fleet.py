"""The types of truck."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from gpu_vansas.common.errors import InputError, refuse

MOST_TYPES = 32


class Truck(NamedTuple):
    type: str
    capacity: float
    trip_cost: float
    fuel_factor: float = 1.0
    trips: float = math.inf  # over the whole plan


def fleet_of(rows: Iterable[Mapping[str, Any]], trip_cost: float) -> tuple[Truck, ...]:
    """From mappings or a DataFrame. A type with no trip cost of its own has the instance's."""
    trucks = []
    for number, row in enumerate(rows.to_dict("records") if hasattr(rows, "to_dict") else rows, 1):
        if not isinstance(row, Mapping):
            raise InputError(f"truck {number}: give a mapping with type and capacity, not {row!r:.60}")
        given = {name.removesuffix("_kg"): value for name, value in row.items() if value is not None and value == value}
        if not {"type", "capacity"} <= given.keys() <= set(Truck._fields):
            raise InputError(f"truck {number}: give type and capacity, and optionally {', '.join(Truck._fields[2:])}")
        try:
            figures = {"trip_cost": trip_cost} | {name: float(given[name]) for name in given if name != "type"}
        except (TypeError, ValueError) as error:
            raise InputError(f"truck {number}: {error}") from None
        trucks.append(Truck(str(given["type"]), **figures))
    faults = [
        f"truck type {name!r} is listed {n} times" for name, n in Counter(t.type for t in trucks).items() if n > 1
    ]
    faults += [f"truck type {truck.type!r}: {fault}" for truck in trucks if (fault := truck_fault(truck))]
    if not 0 < len(trucks) <= MOST_TYPES or not any(truck.trips for truck in trucks):
        faults.append(f"there must be from 1 to {MOST_TYPES} types of truck, and one that may make a trip")
    refuse(faults)
    return tuple(trucks)


def truck_fault(truck: Truck) -> str | None:
    if not 0 < truck.capacity <= 1e15:
        return "its capacity must be above 0"
    if not 0 <= truck.trip_cost <= 1e15:
        return "its trip_cost must be 0 or more"
    if not 0.001 <= truck.fuel_factor <= 1000:
        return "its fuel_factor must be from 0.001 to 1,000"
    if not (truck.trips == math.inf or (truck.trips >= 0 and truck.trips % 1 == 0)):
        return "its trips must be a whole number"
    return None
