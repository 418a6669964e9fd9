"""From routes to a priced plan, in double precision and the instance's own units."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, repeat
from typing import Any

import numpy as np

from gpu_vansas.model.checker import check
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Centre, Plan, Stop, Trip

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
    """A plan with every distance, litre and cost worked out, whatever the trips said before."""
    trips = _with_trucks(instance, list(trips))
    fixed = {truck.type or None: truck.trip_cost for truck in instance.trucks}
    intake = {centre: float(instance.quantities[instance.index[centre]]) for centre in centres}
    for trip in trips:
        intake[trip.centre] = intake.get(trip.centre, 0.0) + trip.load
    costs = {
        "travel": math.fsum((trip.cost or 0.0) - fixed.get(trip.truck, 0.0) for trip in trips),
        "trips": math.fsum(fixed.get(trip.truck, 0.0) for trip in trips),
        "opening": math.fsum(instance.opening_cost[instance.index[centre]] for centre in centres),
    }
    return Plan(
        cost=tidy(math.fsum(costs.values())),
        centres=tuple(Centre(centre, tidy(intake[centre])) for centre in centres),
        trips=tuple(trips),
        costs={item: tidy(cost) for item, cost in costs.items()},
        run=run,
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
    """Priced. Heaviest first, a trip with no type gets the cheapest that holds its load and has trips left."""
    if not instance.has_truck_types:
        return [_price_trip(instance, trip, instance.trucks[0]) for trip in trips]
    types, used, priced = {truck.type: truck for truck in instance.trucks}, Counter(t.truck for t in trips), trips[:]
    for i, trip in sorted(enumerate(trips), key=lambda pair: -pair[1].load):
        if trip.truck is None:
            fitting = [t for t in instance.trucks if trip.load <= t.capacity * (1 + 1e-9) and used[t.type] < t.trips]
            offers = [_price_trip(instance, trip, truck) for truck in fitting or [instance.largest_truck]]
            priced[i] = min(offers, key=lambda offer: offer.cost or 0.0)
            used[priced[i].truck] += 1
        elif trip.truck in types:  # the checker names any other
            priced[i] = _price_trip(instance, trip, types[trip.truck])
    return priced


def _price_trip(instance: Instance, trip: Trip, truck: Truck) -> Trip:
    path = [instance.index[place] for place in (trip.centre, *(stop.farm for stop in trip.stops), trip.centre)]
    legs = path[:-1], path[1:]
    distances, aboard = instance.legs[legs], np.cumsum([0, *(stop.load for stop in trip.stops)])
    weighted = distances * truck.fuel_factor * (1 + (instance.loaded_fuel - 1) * aboard / truck.capacity)
    distance, litres, hours = math.fsum(distances), None, None
    if instance.fuel_rates is None or instance.fuel_price is None:
        driving = math.fsum(weighted) * instance.cost_per_km
    else:
        rates = instance.fuel_rates[legs]
        litres = math.inf if math.inf in (distance, rates.max()) else math.fsum(weighted * rates)
        driving, litres = litres * instance.fuel_price, tidy(litres)
    if instance.has_times and math.isfinite(
        minutes := math.fsum([*instance.leg_minutes(legs), *instance.service_minutes[path[1:-1]]])
    ):
        hours = tidy(round(minutes / 60, 6))
    return Trip(
        trip.centre, trip.stops, tidy(distance), litres, tidy(driving + truck.trip_cost), truck.type or None, hours
    )
