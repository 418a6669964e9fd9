"""From routes to a priced plan, in double precision and the instance's own units."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain, repeat
from typing import Any

import numpy as np

from gpu_vansas.model.checker import check, may_drive
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Centre, Plan, Stop, Trip, Vehicle
from gpu_vansas.model.planned_days import in_given_order, joined, planned_days
from gpu_vansas.model.trip_pricing import priced_trip, tidy
from gpu_vansas.model.working_day import day_of

Route = tuple[int, Sequence[int]]  # a centre and its stops, as indices of places


def plan_of_routes(
    instance: Instance, routes: Iterable[Route], run: dict[str, Any], trucks: Iterable[int] = ()
) -> Plan:
    """Adds the direct shipments. A route with no stops only opens its centre.

    `trucks` gives each route's type, by its place in the instance's list. Where it does not, `price` chooses.
    """
    direct_loads, last_load = instance.direct_and_last_loads()
    types = chain((instance.trucks[truck].type or None for truck in trucks), repeat(None))
    typed = sorted(
        ((centre, list(stops), truck) for (centre, stops), truck in zip(routes, types, strict=False)),
        key=lambda route: route[:2],
    )
    ids, trips, largest = instance.ids, [], instance.largest_truck
    for centre, farms, truck in typed:
        for farm in farms:
            full_truck = Stop(ids[farm], tidy(largest.capacity))
            trips += [Trip(ids[centre], (full_truck,), truck=largest.type or None)] * direct_loads[farm]
        if farms:
            trips.append(
                Trip(ids[centre], tuple(Stop(ids[farm], tidy(last_load[farm])) for farm in farms), truck=truck)
            )
    return price(instance, list(dict.fromkeys(ids[centre] for centre, _, _ in typed)), trips, run)


def routes_of_plan(instance: Instance, plan: Plan) -> list[Route]:
    """The reverse: each farm keeps only its lightest load. Places that the instance lacks are left out."""
    lightest: dict[str, tuple[float, int]] = {}
    for number, trip in enumerate(plan.trips):
        for stop in trip.stops:
            lightest[stop.farm] = min(lightest.get(stop.farm, (math.inf, 0)), (stop.load, number))
    index = instance.index
    routes: list[Route] = [(index[centre.id], []) for centre in plan.centres if centre.id in index]
    for number, trip in enumerate(plan.trips):
        if trip.centre in index:
            farms = [stop.farm for stop in trip.stops if lightest[stop.farm][1] == number and stop.farm in index]
            routes.append((index[trip.centre], [index[farm] for farm in farms]))
    return routes


def price(instance: Instance, centres: Sequence[str], trips: Iterable[Trip], run: dict[str, Any]) -> Plan:
    """A plan with every distance, litre, time and cost worked out, whatever the trips said before.

    A farm that has no trip, and may be left, is listed as left.
    """
    if instance.horizon:
        return _price_each_day(instance, centres, trips, run)
    types = {truck.type or None: truck for truck in instance.trucks}
    trips, vehicles = _with_trucks(instance, list(trips)), list[Vehicle]()
    if instance.has_vehicles and all(trip.truck in types for trip in trips):  # the checker names any other type
        trips, vehicles = _with_vehicles(instance, trips)
    intake = {centre: float(instance.quantities[instance.index[centre]]) for centre in centres}
    for trip in trips:
        intake[trip.centre] = intake.get(trip.centre, 0.0) + trip.load
    served = {*centres, *(stop.farm for trip in trips for stop in trip.stops)}
    left = [farm for farm in np.flatnonzero(instance.may_leave) if instance.ids[farm] not in served]
    fixed = [types[trip.truck].trip_cost if trip.truck in types else 0.0 for trip in trips]
    costs = {
        "travel": math.fsum((trip.cost or 0.0) - cost for trip, cost in zip(trips, fixed, strict=True)),
        "trips": math.fsum(fixed),
        "opening": math.fsum(instance.opening_cost[instance.index[centre]] for centre in centres),
    }
    days = [(types[vehicle.truck], vehicle.hours or 0) for vehicle in vehicles]
    lengths = [hours for _, hours in days] or [0]
    further = {
        "days": math.fsum(truck.day_cost for truck, _ in days),
        "hours": math.fsum(truck.hour_cost * hours for truck, hours in days),
        "overtime": math.fsum(truck.overtime(60 * hours) for truck, hours in days),
        "balance": instance.balance * (max(lengths) - min(lengths)),
        "left": math.fsum(filter(math.isfinite, instance.day.skip_cost[left])),
    }
    costs |= {item: cost for item, cost in further.items() if cost}
    return Plan(
        cost=tidy(math.fsum(costs.values())),
        centres=tuple(Centre(centre, tidy(intake[centre])) for centre in centres),
        trips=tuple(trips),
        costs={item: tidy(cost) for item, cost in costs.items()},
        run=run,
        vehicles=tuple(vehicles),
        left=tuple(instance.ids[farm] for farm in left),
    )


def _price_each_day(instance: Instance, centres: Sequence[str], trips: Iterable[Trip], run: dict[str, Any]) -> Plan:
    given = Plan(0.0, tuple(map(Centre, centres)), tuple(trips))
    days = [
        day._replace(plan=price(day.instance, centres, day.plan.trips, {})) for day in planned_days(instance, given)
    ]
    return in_given_order(joined(instance, days, run), given, days)


def verified(instance: Instance, plan: Plan) -> Plan:
    """The gate that every plan of ours passes before anyone sees it."""
    violations = check(instance, plan).violations
    if violations:
        raise AssertionError(f"a fault in gpu-vansas made a plan that breaks the rules: {'; '.join(violations)}")
    return plan


def _with_trucks(instance: Instance, trips: list[Trip]) -> list[Trip]:
    """Priced as round trips. Heaviest first, one with no type gets the cheapest that suits it and has trips left."""
    trips = [
        Trip(t.centre, tuple(map(Stop.bare, t.stops)), truck=t.truck, vehicle=t.vehicle, name=t.name) for t in trips
    ]
    if not instance.has_vehicles:
        trips = [replace(trip, vehicle=None) for trip in trips]
    if not instance.has_truck_types:
        return [priced_trip(instance, trip, instance.trucks[0]) for trip in trips]
    types, used, priced = {truck.type: truck for truck in instance.trucks}, Counter(t.truck for t in trips), trips[:]
    for i, trip in sorted(enumerate(trips), key=lambda pair: -pair[1].load):
        if trip.truck is None:
            fitting = [t for t in instance.trucks if _suits(instance, trip, t) and used[t.type] < t.most_trips]
            offers = [priced_trip(instance, trip, truck) for truck in fitting or [instance.largest_truck]]
            priced[i] = min(offers, key=lambda offer: offer.cost or 0.0)
            used[priced[i].truck] += 1
        elif trip.truck in types:  # the checker names any other
            priced[i] = priced_trip(instance, trip, types[trip.truck])
    return priced


def _suits(instance: Instance, trip: Trip, truck: Truck) -> bool:
    return (truck.base in ("", trip.centre) or instance.has_garage(truck)) and may_drive(instance, truck, trip)


def _with_vehicles(instance: Instance, trips: list[Trip]) -> tuple[list[Trip], list[Vehicle]]:
    """A trip that names no vehicle gets one to itself."""
    types, trips = {truck.type or None: truck for truck in instance.trucks}, trips[:]
    highest, driven, vehicles = Counter[str | None](), defaultdict(list), []
    for trip in trips:
        highest[trip.truck] = max(highest[trip.truck], trip.vehicle or 0)
    for i, trip in enumerate(trips):
        highest[trip.truck] += trip.vehicle is None
        driven[trip.truck, trip.vehicle or highest[trip.truck]].append(i)
    for (name, number), places in driven.items():
        own, vehicle = day_of(instance, types[name], [replace(trips[i], vehicle=number) for i in places])
        vehicles.append(vehicle)
        for i, trip in zip(places, own, strict=True):
            trips[i] = trip
    return trips, vehicles
