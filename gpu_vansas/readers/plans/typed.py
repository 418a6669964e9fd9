"""A plan as a table gives it, and filling in what the table leaves out."""

import math
from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from gpu_vansas.model.changes import unused_names
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Centre, Plan, Stop, Trip
from gpu_vansas.model.pricing import price
from gpu_vansas.model.trip_pricing import tidy


class TypedTrip(NamedTuple):
    centre: str
    stops: list[tuple[str, float | None]]  # farms, with any stated loads
    truck: str | None = None
    vehicle: int | None = None
    name: str | None = None
    lone_load: float | None = None  # of a trip with one stop, from a table of routes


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
    return _named(_with_loads(instance, [_with_lone_load(instance, trip) for trip in typed]))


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


def _with_lone_load(instance: Instance, trip: TypedTrip) -> TypedTrip:
    """It is taken only where it settles a doubt: among several types, or over which of a farm's loads are full."""
    if trip.lone_load is None or len(trip.stops) != 1:
        return trip
    farm, capacity = trip.stops[0][0], instance.vehicle_capacity
    is_heavy = farm in instance.index and instance.quantities[instance.index[farm]] > capacity
    if len(instance.trucks) > 1 or (is_heavy and math.isclose(trip.lone_load, capacity)):
        return trip._replace(stops=[(farm, trip.lone_load)])
    return trip


def _with_loads(instance: Instance, typed: list[TypedTrip]) -> list[Trip]:
    """Fill in unstated loads: a farm's last load rides its longest trip, and its other visits are full.

    Direct shipments that the table leaves out are added.
    """
    quantities, largest = dict(zip(instance.ids, instance.quantities.tolist(), strict=True)), instance.vehicle_capacity
    capacities = {truck.type: truck.capacity for truck in instance.trucks if instance.splits_on_any_type}

    def stated_or_full(trip: TypedTrip, farm: str, load: float | None) -> float:
        return min(capacities.get(trip.truck or "", largest), quantities.get(farm, 0.0)) if load is None else load

    taken: dict[str, float] = defaultdict(float)
    last_calls: dict[str, tuple[int, float, int, int]] = {}  # the length of its trip, its load, and where it stands
    for number, trip in enumerate(typed):
        for order, (farm, load) in enumerate(trip.stops):
            call = (len(trip.stops), stated_or_full(trip, farm, load), number, order)
            taken[farm] += call[1]
            if load is None:
                last_calls[farm] = max(last_calls.get(farm, call), call)
    trips = []
    for number, trip in enumerate(typed):
        stops = []
        for order, (farm, stated) in enumerate(trip.stops):
            load = stated_or_full(trip, farm, stated)
            rest = quantities.get(farm, 0.0) - (taken[farm] - load)
            if stated is None and last_calls[farm][2:] == (number, order) and rest > 0:
                left_out = max(math.ceil(rest / largest * (1 - 1e-12)) - 1, 0)
                trips += [Trip(trip.centre, (Stop(farm, largest),))] * left_out
                load = rest - left_out * largest
            stops.append(Stop(farm, tidy(load)))
        if stops:
            truck = trip.truck if instance.has_truck_types else None
            trips.append(Trip(trip.centre, tuple(stops), truck=truck, vehicle=trip.vehicle, name=trip.name))
    return trips
