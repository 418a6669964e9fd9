"""Keeping a plan's totals true under `Rules`: a changed route's sums are mended, and it gets a truck that suits."""

from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled
from gpu_vansas.search.routing.fleet.sums import added_minutes, directs_along, sums_along, surplus_cost, surplus_excess
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.ledger import (
    CENTRE,
    HAULED,
    LEGS,
    MINUTES,
    SURPLUS_COST,
    SURPLUS_EXCESS,
    TRIPS,
    TRUCK,
    count_trips,
    truck_of,
)
from gpu_vansas.search.routing.state.prices import detour
from gpu_vansas.search.routing.state.routes import CENTRE_EXCESS, COST, TRUCK_EXCESS, Routes, centre_of, stop_at
from gpu_vansas.search.routing.state.stack import items


@inlined
def truck_price(problem: Problem, routes: Routes, truck: int, load: int, legs: float, hauled: float) -> float:
    """The surplus cost of a route with this type, and the penalty for overloading it."""
    overload = max(load - problem.rules.capacity[truck], 0)
    return surplus_cost(problem, truck, legs, hauled) + routes.penalty[TRUCK_EXCESS] * overload


@inlined
def trips_penalty(problem: Problem, routes: Routes, left: int, trips: int) -> float:
    """For adding trips where `left` more are allowed."""
    return routes.penalty[CENTRE_EXCESS] * problem.rules.load_a_trip * (max(trips - left, 0) - max(-left, 0))


@inlined
def best_truck(problem: Problem, routes: Routes, own: int, load: int, legs: float, hauled: float) -> tuple[float, int]:
    """The least price with any penalty for one trip too many, and its type. `own` is the type it now has, or -1."""
    least, best = 1e300, 0
    for truck in range(len(problem.rules.capacity)):
        price = truck_price(problem, routes, truck, load, legs, hauled)
        price += trips_penalty(problem, routes, routes.rules.type_trips_left[truck] + (truck == own), 1)
        if price < least:
            least, best = price, truck
    return least, best


@inlined
def least_upgrade(problem: Problem, routes: Routes, route: int) -> float:
    """No larger type would add less to the route's cost. Most overloads are cheaper, so no type need be tried."""
    entry, least = routes.rules.entries[route], problem.rules.upgrade[truck_of(routes.rules, route)]
    return least[0] + least[1] * entry[LEGS] + least[2] * entry[HAULED]


@helper
def enter(problem: Problem, routes: Routes, route: int, truck: int) -> None:
    """Bring a noted route's entry and the totals up to date. A `truck` of -1 leaves the type to be chosen."""
    ledger, centre, stops = routes.rules, centre_of(routes, route), routes.path[route, 1 : routes.size[route] + 1]
    entry, over = ledger.entries[route], count_trips(ledger, route, -1)
    trips = cost = excess = 0
    if len(stops) > 0:
        load, entry[LEGS], entry[HAULED], entry[MINUTES] = sums_along(problem, centre, stops, 0, 1)
        if truck < 0:
            _, truck = best_truck(problem, routes, -1, load, entry[LEGS], entry[HAULED])
        if routes.volume[route] > load:
            trips, cost, excess = directs_along(problem, centre, stops)
        trips, entry[TRUCK], entry[CENTRE] = trips + 1, truck, centre
        cost += int(surplus_cost(problem, truck, entry[LEGS], entry[HAULED]))
        excess += surplus_excess(problem, truck, centre, load, entry[MINUTES])
    entry[TRIPS] = trips
    _set_surplus(routes, route, cost, excess)
    routes.totals[CENTRE_EXCESS] += problem.rules.load_a_trip * (over + count_trips(ledger, route, 1))


@inlined
def _set_surplus(routes: Routes, route: int, cost: int, excess: int) -> None:
    entry = routes.rules.entries[route]
    routes.totals[COST] += cost - int(entry[SURPLUS_COST])
    routes.totals[TRUCK_EXCESS] += excess - int(entry[SURPLUS_EXCESS])
    entry[SURPLUS_COST], entry[SURPLUS_EXCESS] = cost, excess


@only_if_ruled
def reprice(problem: Problem, routes: Routes, route: int) -> None:
    """Call after changing a route."""
    pinned = routes.rules.pinned
    enter(problem, routes, route, pinned[1] if pinned[0] == route else -1)


@only_if_ruled
def reprice_stop(problem: Problem, routes: Routes, route: int, position: int, farm: int) -> None:
    """Call after a farm has joined or left. Mostly in constant time, since a smaller truck waits for `refit`."""
    rules, ledger, load, joined = problem.rules, routes.rules, routes.load[route], routes.route_of[farm] == route
    entry, truck = ledger.entries[route], truck_of(ledger, route)
    if rules.has_load_factors or entry[TRIPS] != 1 or routes.volume[route] > load or routes.size[route] == 0:
        reprice(problem, routes, route)
        return
    before, after = stop_at(routes, route, position - 1), stop_at(routes, route, position + joined)
    sign = 1 if joined else -1
    entry[LEGS] += sign * detour(problem, before, farm, after)
    if rules.is_timed:
        entry[MINUTES] += sign * added_minutes(problem, before, farm, after)
    excess = surplus_excess(problem, truck, centre_of(routes, route), load, entry[MINUTES])
    _set_surplus(routes, route, int(surplus_cost(problem, truck, entry[LEGS], 0.0)), excess)
    overload = load - rules.capacity[truck]
    if joined and overload > 0 and routes.penalty[TRUCK_EXCESS] * overload > least_upgrade(problem, routes, route):
        _refit(problem, routes, route)


@helper
def _refit(problem: Problem, routes: Routes, route: int) -> None:
    entry, truck = routes.rules.entries[route], truck_of(routes.rules, route)
    _, best = best_truck(problem, routes, truck, routes.load[route], entry[LEGS], entry[HAULED])
    if best != truck and routes.rules.pinned[0] != route:
        enter(problem, routes, route, best)


@only_if_ruled
def refit(problem: Problem, routes: Routes) -> None:
    """Give each changed route the type that suits it now."""
    for route in items(routes.journal.routes):
        if len(problem.rules.capacity) > 1 and routes.size[route] > 0:
            _refit(problem, routes, route)


@only_if_ruled
def pin(problem: Problem, routes: Routes, route: int, truck: int) -> None:
    routes.rules.pinned[0], routes.rules.pinned[1] = route, truck


@only_if_ruled
def clear_ledger(problem: Problem, routes: Routes) -> None:
    ledger = routes.rules
    for route in range(len(ledger.entries)):
        ledger.entries[route, TRIPS] = ledger.entries[route, SURPLUS_COST] = ledger.entries[route, SURPLUS_EXCESS] = 0
    for truck in range(len(ledger.type_trips_left)):
        ledger.type_trips_left[truck] = problem.rules.type_trips[truck]
    for place in range(len(ledger.centre_trips_left)):
        ledger.centre_trips_left[place] = problem.rules.centre_trips[place]


@only_if_ruled
def truck_at(routes: Routes, route: int) -> int:
    return truck_of(routes.rules, route)


@only_if_ruled
def turning_surplus(problem: Problem, routes: Routes, route: int, centre: int, first: int, direction: int) -> int:
    """What the rules add, with penalties, to driving a route from another centre or stop, or the other way round."""
    ledger, stops = routes.rules, routes.path[route, 1 : routes.size[route] + 1]
    entry, truck, source = ledger.entries[route], truck_of(ledger, route), centre_of(routes, route)
    load, legs, hauled, minutes = sums_along(problem, centre, stops, first - 1, direction)
    trips, cost, excess = directs_along(problem, centre, stops) if entry[TRIPS] > 1 else (0, 0, 0)
    change = cost + surplus_cost(problem, truck, legs, hauled) - entry[SURPLUS_COST]
    excess += surplus_excess(problem, truck, centre, load, minutes)
    change += routes.penalty[TRUCK_EXCESS] * (excess - entry[SURPLUS_EXCESS])
    if centre != source:
        change += trips_penalty(problem, routes, ledger.centre_trips_left[centre], trips + 1)
        change += trips_penalty(problem, routes, ledger.centre_trips_left[source], -trips - 1)
    return int(min(max(change, -1e17), 1e17))
