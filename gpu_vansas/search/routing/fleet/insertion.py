"""Cheapest insertion under `Rules`. Sums that run along the route price each position in constant time."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.fleet.repricing import best_truck, least_upgrade, trips_penalty, truck_price
from gpu_vansas.search.routing.fleet.sums import added_minutes, direct_surplus, lateness
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.chance import uniform
from gpu_vansas.search.routing.state.ledger import HAULED, LEGS, MINUTES, truck_of
from gpu_vansas.search.routing.state.prices import centre_cost, detour, shortest_detour
from gpu_vansas.search.routing.state.routes import NOWHERE, TRUCK_EXCESS, Routes, added_excess, centre_of, stop_at
from gpu_vansas.search.routing.state.stack import count, items
from gpu_vansas.search.routing.state.vicinity import Vicinity, shortlist_by_room


@inlined
def _centre_price(problem: Problem, routes: Routes, farm: int, centre: int, new_routes: int) -> float:
    """What a farm adds at a centre, with its direct shipments and any new route counted as trips."""
    price, ledger, directs = centre_cost(problem, routes, farm, centre), routes.rules, problem.direct_loads[farm]
    if directs > 0:
        cost, excess = direct_surplus(problem, farm, centre)
        price += cost + routes.penalty[TRUCK_EXCESS] * excess
        price += trips_penalty(problem, routes, ledger.type_trips_left[ledger.largest], directs)
    if directs + new_routes > 0:
        price += trips_penalty(problem, routes, ledger.centre_trips_left[centre], directs + new_routes)
    return price


@helper
def ruled_new_route(problem: Problem, routes: Routes, vicinity: Vicinity, farm: int) -> tuple[float, int]:
    rules, load, least, best_centre = problem.rules, problem.last_load[farm], np.inf, NOWHERE
    for centre in items(vicinity.centres):
        legs, hauled = detour(problem, centre, farm, centre), float(problem.cost[farm, centre]) * load
        added = (
            legs
            + best_truck(problem, routes, -1, load, legs, hauled)[0]
            + _centre_price(problem, routes, farm, centre, 1)
        )
        if rules.is_timed:
            minutes = rules.minutes[centre, farm] + rules.service[farm] + rules.minutes[farm, centre]
            added += routes.penalty[TRUCK_EXCESS] * lateness(problem, centre, minutes)
        if added < least:
            least, best_centre = added, centre
    return least + problem.trip_cost, best_centre


@helper
def ruled_position(
    problem: Problem,
    routes: Routes,
    vicinity: Vicinity,
    farm: int,
    least: float,
    blink_chance: float,
    state: np.ndarray,
) -> tuple[float, int, int]:
    """The type is settled before the position, as if the detour cost the same with any."""
    rules, ledger, load, shortlist = problem.rules, routes.rules, problem.last_load[farm], vicinity.shortlist
    fitting = shortlist_by_room(problem, routes, vicinity, load)
    best_route, best_position = NOWHERE, 0
    for rank in range(count(vicinity.routes)):
        route, fixed = shortlist[rank], 0.0
        truck = truck_of(ledger, route)
        if rank >= fitting:
            fixed = routes.penalty[TRUCK_EXCESS] * added_excess(rules.capacity[truck] - routes.load[route], load)
            upgrade = least_upgrade(problem, routes, route)
            if min(fixed, upgrade) >= least:
                continue
            if upgrade < fixed and ledger.pinned[0] != route:
                fixed, truck = _retyped(problem, routes, route, load)
        if 0 < routes.size[route] < problem.most_stops:
            fixed += _centre_price(problem, routes, farm, centre_of(routes, route), 0)
            if fixed < least:
                added, position = _best_position(problem, routes, route, farm, truck, least - fixed)
                if fixed + added < least and uniform(state) >= blink_chance:
                    least, best_route, best_position = fixed + added, route, position
    return least, best_route, best_position


@inlined
def _retyped(problem: Problem, routes: Routes, route: int, load: int) -> tuple[float, int]:
    """What more load adds to a route on the type that would then suit it, and that type."""
    entry, own = routes.rules.entries[route], truck_of(routes.rules, route)
    now = truck_price(problem, routes, own, routes.load[route], entry[LEGS], entry[HAULED])
    now += trips_penalty(problem, routes, routes.rules.type_trips_left[own] + 1, 1)
    price, truck = best_truck(problem, routes, own, routes.load[route] + load, entry[LEGS], entry[HAULED])
    return price - now, truck


@inlined
def _best_position(
    problem: Problem, routes: Routes, route: int, farm: int, truck: int, least: float
) -> tuple[float, int]:
    """The shortest detour is the cheapest, unless the load costs fuel or the route would be late."""
    rules = problem.rules
    if not rules.has_load_factors:
        legs, position = shortest_detour(problem, routes, route, farm)
        added = rules.fuel_factor[truck] * legs
        if not rules.is_timed or added >= least:
            return added, position
        more = added_minutes(problem, stop_at(routes, route, position - 1), farm, stop_at(routes, route, position))
        if routes.rules.entries[route, MINUTES] + more <= rules.longest[centre_of(routes, route)]:
            return added, position
    return _cheapest_detour(problem, routes, route, farm, truck, least)


@inlined
def _cheapest_detour(
    problem: Problem, routes: Routes, route: int, farm: int, truck: int, least: float
) -> tuple[float, int]:
    """The position is 0, and the cost infinite, if none costs under `least`."""
    rules, path, entry, centre = (
        problem.rules,
        routes.path[route],
        routes.rules.entries[route],
        centre_of(routes, route),
    )
    factor, load_factor, load = rules.fuel_factor[truck], rules.load_factor[truck], problem.last_load[farm]
    aboard, ahead, best, late = 0.0, entry[LEGS], 0, lateness(problem, centre, entry[MINUTES])
    for position in range(1, routes.size[route] + 2):
        before, after = path[position - 1], path[position]
        ahead -= problem.cost[before, after]
        legs = detour(problem, before, farm, after)
        added = factor * legs + load_factor * (legs * aboard + load * (problem.cost[farm, after] + ahead))
        if added < least and rules.is_timed:
            minutes = added_minutes(problem, before, farm, after)
            added += routes.penalty[TRUCK_EXCESS] * (lateness(problem, centre, entry[MINUTES] + minutes) - late)
        if added < least:
            least, best = added, position
        aboard += problem.last_load[after]
    return least if best else np.inf, best
