"""From routes to a priced plan, in double precision and the instance's own units."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain, repeat
from typing import Any

import numpy as np

from gpu_vansas.model.checker import check
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Centre, Plan, Stop, Trip, Vehicle
from gpu_vansas.model.schedule import calls_of, timetable, with_times

Route = tuple[int, Sequence[int]]  # a centre and its stops, as indices of places


def plan_of_routes(
    instance: Instance, routes: Iterable[Route], run: dict[str, Any], trucks: Iterable[int] = ()
) -> Plan:
    """Adds the direct shipments. A route with no stops only opens its centre.

    `trucks` gives each route's type, by its place in the instance's list. Where it does not, `price` chooses.
    """
    direct_loads, last_load = instance.split_loads()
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
    further = {
        "days": math.fsum(types[vehicle.truck].day_cost for vehicle in vehicles),
        "hours": math.fsum(vehicle.cost - types[vehicle.truck].day_cost for vehicle in vehicles),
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


def verified(instance: Instance, plan: Plan) -> Plan:
    """The gate that every plan of ours passes before anyone sees it."""
    violations = check(instance, plan).violations
    if violations:
        raise AssertionError(f"a fault in gpu-vansas made a plan that breaks the rules: {'; '.join(violations)}")
    return plan


def tidy(figure: float) -> float:
    """Drop the noise of floating point, and the ".0" of a whole number."""
    figure = float(f"{figure:.13g}")
    return int(figure) if figure.is_integer() else figure


def _with_trucks(instance: Instance, trips: list[Trip]) -> list[Trip]:
    """Priced as round trips. Heaviest first, one with no type gets the cheapest that suits it and has trips left."""
    trips = [
        Trip(t.centre, tuple(Stop(s.farm, s.load) for s in t.stops), truck=t.truck, vehicle=t.vehicle, name=t.name)
        for t in trips
    ]
    if not instance.has_vehicles:
        trips = [replace(trip, vehicle=None) for trip in trips]
    if not instance.has_truck_types:
        return [_price_trip(instance, trip, instance.trucks[0]) for trip in trips]
    types, used, priced = {truck.type: truck for truck in instance.trucks}, Counter(t.truck for t in trips), trips[:]
    for i, trip in sorted(enumerate(trips), key=lambda pair: -pair[1].load):
        if trip.truck is None:
            fitting = [t for t in instance.trucks if _suits(instance, trip, t) and used[t.type] < t.most_trips]
            offers = [_price_trip(instance, trip, truck) for truck in fitting or [instance.largest_truck]]
            priced[i] = min(offers, key=lambda offer: offer.cost or 0.0)
            used[priced[i].truck] += 1
        elif trip.truck in types:  # the checker names any other
            priced[i] = _price_trip(instance, trip, types[trip.truck])
    return priced


def _suits(instance: Instance, trip: Trip, truck: Truck) -> bool:
    day, farms = instance.day, [instance.index[stop.farm] for stop in trip.stops]
    is_listed = all((types := day.allowed_trucks[farm]) is None or truck.type in types for farm in farms)
    is_sized = trip.load <= truck.capacity * (1 + 1e-9) and (truck.capacity <= day.max_truck[farms]).all()
    return bool(is_listed and is_sized and (truck.base in ("", trip.centre) or instance.has_garage(truck)))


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


def day_of(instance: Instance, truck: Truck, trips: list[Trip]) -> tuple[list[Trip], Vehicle]:
    """One vehicle's priced trips, joined up and timed. The last takes in any drive home."""
    if instance.has_garage(truck):
        origins, homes = [truck.base, *(trip.centre for trip in trips)], [*[None] * (len(trips) - 1), truck.base]
        trips = [
            _price_trip(instance, replace(trip, origin=None if origin == trip.centre else origin, home=home), truck)
            for trip, origin, home in zip(trips, origins, homes, strict=False)
        ]
    leave = finish = None
    wages, distance = truck.day_cost, tidy(math.fsum(trip.distance or 0 for trip in trips))
    if instance.has_times:
        table = timetable(truck, (call for trip in trips for call in calls_of(instance, trip)))
        trips, wages = with_times(trips, table), wages + truck.hour_cost * table.minutes / 60
        leave, finish = round(table.beginnings[0], 4), round(table.beginnings[-1], 4)
    base, number = truck.base or trips[0].centre, trips[0].vehicle or 1
    return trips, Vehicle(truck.type or None, number, base, distance, tidy(wages), leave, finish)


def _price_trip(instance: Instance, trip: Trip, truck: Truck) -> Trip:
    path, stops = [instance.index[place] for place in trip.path], len(trip.stops)
    legs = path[:-1], path[1:]
    distances, aboard = instance.legs[legs], np.zeros(len(path) - 1)
    aboard[1 : stops + 1] = np.cumsum([stop.load for stop in trip.stops])
    weighted = distances * truck.fuel_factor * (1 + (instance.loaded_fuel - 1) * aboard / truck.capacity)
    distance, litres, hours = math.fsum(distances), None, None
    if truck.cost_per_km is not None:
        driving = math.inf if distance == math.inf else math.fsum(weighted) * truck.cost_per_km
    elif instance.fuel_rates is None or instance.fuel_price is None:
        driving = math.fsum(weighted) * instance.cost_per_km
    else:
        rates = instance.fuel_rates[legs]
        litres = math.inf if math.inf in (distance, rates.max()) else math.fsum(weighted * rates)
        driving, litres = litres * instance.fuel_price, tidy(litres)
    if instance.has_times and math.isfinite(
        minutes := math.fsum([*instance.leg_minutes(legs)[: stops + 1], *instance.service_minutes[path[1 : stops + 1]]])
    ):
        hours = tidy(round(minutes / 60, 6))
    cost = tidy(driving + truck.trip_cost)
    return replace(trip, distance=tidy(distance), litres=litres, cost=cost, truck=truck.type or None, hours=hours)
