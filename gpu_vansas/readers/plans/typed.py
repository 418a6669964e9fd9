"""A plan as a table gives it, and the priced plan that it stands for."""

from dataclasses import dataclass, field, replace
from typing import Any

from gpu_vansas.model.changes import unused_names
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Centre, Plan, Trip
from gpu_vansas.model.pricing import price
from gpu_vansas.readers.plans.loads import TypedTrip
from gpu_vansas.readers.plans.periods import with_loads_by_day


@dataclass(frozen=True)
class TypedPlan:
    trips: list[TypedTrip]
    hauls: list[TypedTrip]
    is_ours: bool
    cost: float | None = None  # as our file states it, though its routes may have been edited since
    terms: set[str] = field(default_factory=set)  # what it was solved with, such as its items of cost
    run: dict[str, Any] = field(default_factory=dict)


def plan_of(instance: Instance, typed: list[TypedTrip]) -> Plan:
    """Priced, unless it names a place that the instance lacks."""
    centres, trips = list(dict.fromkeys(trip.centre for trip in typed)), trips_of(instance, typed)
    if {*centres, *(stop.farm for trip in trips for stop in trip.stops)} <= instance.index.keys():
        return price(instance, centres, trips, {})
    return Plan(0.0, tuple(map(Centre, centres)), tuple(trips))


def trips_of(instance: Instance, typed: list[TypedTrip]) -> list[Trip]:
    return _named(list(with_loads_by_day(instance, typed)))


def with_plates_as_vehicles(instance: Instance, typed: list[TypedTrip]) -> list[TypedTrip]:
    """Where the trucks are all alike, labels that end in a digit, as number plates do, only say who drives what."""
    plates = {plate: number for number, plate in enumerate(dict.fromkeys(t.truck for t in typed if t.truck), 1)}
    only, *others = instance.trucks
    if others or only.count == 1 or only.type in plates or not all(plate[-1].isdecimal() for plate in plates):
        return typed
    return [
        trip._replace(truck=None, vehicle=plates[trip.truck]) if trip.truck and not trip.vehicle else trip
        for trip in typed
    ]


def _named(trips: list[Trip]) -> list[Trip]:
    """Names are kept only where they say more than the order does."""
    if len({trip.name for trip in trips if trip.name}) < sum(bool(trip.name) for trip in trips):
        return [replace(trip, name=None) for trip in trips]
    if all(trip.name in (None, str(number)) for number, trip in enumerate(trips, 1)):
        return [replace(trip, name=None) for trip in trips]
    fresh = unused_names([trip.name for trip in trips if trip.name])
    return [replace(trip, name=trip.name or next(fresh)) for trip in trips]
