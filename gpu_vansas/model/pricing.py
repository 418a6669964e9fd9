"""From routes to a priced plan, in double precision and the instance's own units."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from gpu_vansas.model.checker import check
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Centre, Plan, Stop, Trip

Route = tuple[int, Sequence[int]]  # a centre and its stops, as indices of places


def plan_of_routes(instance: Instance, routes: Iterable[Route], run: dict[str, Any]) -> Plan:
    """Adds the direct shipments. A route with no stops only opens its centre."""
    direct_loads, last_load = instance.split_loads()
    routes, ids, trips = sorted((centre, list(stops)) for centre, stops in routes), instance.ids, []
    for centre, farms in routes:
        for farm in farms:
            full_truck = Stop(ids[farm], tidy(instance.vehicle_capacity))
            trips += [Trip(ids[centre], (full_truck,))] * direct_loads[farm]
        if farms:
            trips.append(Trip(ids[centre], tuple(Stop(ids[farm], tidy(last_load[farm])) for farm in farms)))
    return price(instance, list(dict.fromkeys(ids[centre] for centre, _ in routes)), trips, run)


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
    trips = [_price_trip(instance, trip) for trip in trips]
    intake = {centre: float(instance.quantities[instance.index[centre]]) for centre in centres}
    for trip in trips:
        intake[trip.centre] = intake.get(trip.centre, 0.0) + trip.load
    costs = {
        "travel": math.fsum((trip.cost or 0.0) - instance.trip_cost for trip in trips),
        "trips": instance.trip_cost * len(trips),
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


def _price_trip(instance: Instance, trip: Trip) -> Trip:
    path = [instance.index[place] for place in (trip.centre, *(stop.farm for stop in trip.stops), trip.centre)]
    distances = instance.distances[path[:-1], path[1:]]
    distance = math.fsum(distances)
    if instance.fuel_rates is None or instance.fuel_price is None:
        return Trip(
            trip.centre, trip.stops, tidy(distance), None, tidy(distance * instance.cost_per_km + instance.trip_cost)
        )
    rates = instance.fuel_rates[path[:-1], path[1:]]
    litres = math.inf if math.inf in (distance, rates.max()) else math.fsum(distances * rates)
    cost = litres * instance.fuel_price + instance.trip_cost
    return Trip(trip.centre, trip.stops, tidy(distance), tidy(litres), tidy(cost))
