"""Cheapest insertion of the unplaced farms."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled, unless_ruled
from gpu_vansas.search.routing.evaluator.plain import centre_cost, detour, move_price, shortest_detour, truck_cost
from gpu_vansas.search.routing.moves.recreate_under_rules import insert_under_rules
from gpu_vansas.search.routing.moves.stops import insert, start_route
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.chance import shuffle, uniform
from gpu_vansas.search.routing.state.routes import NOWHERE, Routes, centre_of, penalised_cost, place_of
from gpu_vansas.search.routing.state.stack import clear, count, items
from gpu_vansas.search.routing.state.vicinity import Vicinity, include, shortlist_by_room

BLINK_CHANCE = 0.01
NEW_ROUTE_CHANCE = 0.04


@inlined
def cheapest_new_route(problem: Problem, routes: Routes, vicinity: Vicinity, farm: int) -> tuple[float, int]:
    """The added cost, and the centre."""
    least, best_centre = np.inf, NOWHERE
    for centre in items(vicinity.centres):
        added = detour(problem, centre, farm, centre) + centre_cost(problem, routes, farm, centre)
        added += move_price(routes, farm, NOWHERE, centre)
        if added < least:
            least, best_centre = added, centre
    return least + problem.trip_cost, best_centre


@inlined
def cheapest_position(
    problem: Problem,
    routes: Routes,
    vicinity: Vicinity,
    farm: int,
    least: float,
    blink_chance: float,
    state: np.ndarray,
) -> tuple[float, int, int]:
    """The added cost, route and position; the route is NOWHERE if none costs under `least`."""
    load, shortlist = problem.last_load[farm], vicinity.shortlist
    fitting = shortlist_by_room(problem, routes, vicinity, load)
    best_route, best_position = NOWHERE, 0
    for rank in range(count(vicinity.routes)):
        route, fixed = shortlist[rank], 0.0
        if rank >= fitting:
            fixed = truck_cost(problem, routes, route, load)
            if fixed >= least:
                continue
        if 0 < routes.size[route] < problem.most_stops:
            added, position = shortest_detour(problem, routes, route, farm)
            cost = added + fixed + centre_cost(problem, routes, farm, centre_of(routes, route))
            cost += move_price(routes, farm, route, centre_of(routes, route))
            if cost < least and uniform(state) >= blink_chance:
                least, best_route, best_position = cost, route, position
    return least, best_route, best_position


@unless_ruled(insert_under_rules)
@helper
def insert_all(
    problem: Problem,
    routes: Routes,
    vicinity: Vicinity,
    give_up_at: float,
    blink_chance: float,
    state: np.ndarray,
) -> bool:
    """Insert the unplaced farms in order. False if the cost passed `give_up_at` on the way."""
    # A new route seldom pays for its first stop alone, so now and then one is forced.
    force_new_route = blink_chance > 0 and uniform(state) < NEW_ROUTE_CHANCE
    for farm in items(routes.unplaced):
        alone, centre = cheapest_new_route(problem, routes, vicinity, farm)
        _, route, position = cheapest_position(problem, routes, vicinity, farm, alone, blink_chance, state)
        if route == NOWHERE or force_new_route:
            route, position = start_route(routes, centre, farm), 1
            force_new_route = False
            include(vicinity, route)
        insert(problem, routes, farm, route, position)
        if penalised_cost(routes) > give_up_at:
            return False
    clear(routes.unplaced)
    return True


@only_if_ruled
def _order_by_windows(problem: Problem, farm: int, rule: float) -> float:
    """Narrowest first, earliest first, or latest first."""
    window = problem.rules.places[farm].loading
    return window.earliest - window.latest if rule < 13 else -window.earliest if rule < 14.5 else window.latest


@only_if_ruled
def _odds_of_windows(problem: Problem) -> int:
    return 5 if problem.rules.has_windows else 0


@helper
def order_unplaced(problem: Problem, routes: Routes, vicinity: Vicinity, centre: int, state: np.ndarray) -> None:
    """SISR's orders, at odds of 4:4:2:1: random, largest first, farthest first, nearest first."""
    unplaced, priority = routes.unplaced, vicinity.priority
    shuffle(state, unplaced)
    rule = (11 + _odds_of_windows(problem)) * uniform(state)
    if rule < 4:
        return
    for i in range(1, count(unplaced) + 1):
        farm = unplaced[i]
        if rule < 8:
            priority[farm] = max(problem.quantity[farm], problem.last_load[farm])
        elif rule >= 11:
            priority[farm] = _order_by_windows(problem, farm, rule)
        else:
            priority[farm] = problem.cost[centre, place_of(problem, farm)] * (1 if rule < 10 else -1)
        slot = i
        while slot > 1 and priority[unplaced[slot - 1]] < priority[farm]:
            unplaced[slot] = unplaced[slot - 1]
            slot -= 1
        unplaced[slot] = farm
