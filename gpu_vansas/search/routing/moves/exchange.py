"""Two farms trade places."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.plain import detour, direct_cost, truck_cost
from gpu_vansas.search.routing.moves.stops import insert, remove
from gpu_vansas.search.routing.moves.transfer import diversion_penalty
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.chance import shuffle
from gpu_vansas.search.routing.state.routes import NOWHERE, ROUTE_SLOTS, Routes, centre_of, position_of, stop_at
from gpu_vansas.search.routing.state.stack import items
from gpu_vansas.search.routing.vehicles.retyping import refit_changed

LEAST_GAIN = 0.5  # costs are whole numbers; anything less is rounding in the penalties


@inlined
def exchange_cost(problem: Problem, routes: Routes, route: int, at: int, other_route: int, other_at: int) -> float:
    farm, other = stop_at(routes, route, at), stop_at(routes, other_route, other_at)
    if route == other_route and abs(at - other_at) == 1:
        first = min(at, other_at)
        before, after = stop_at(routes, route, first - 1), stop_at(routes, route, first + 2)
        one, two = stop_at(routes, route, first), stop_at(routes, route, first + 1)
        cost = problem.cost
        old = cost[before, one] + cost[one, two] + cost[two, after]
        return float(cost[before, two] + cost[two, one] + cost[one, after] - old)
    change = float(
        _replacement_cost(problem, routes, route, at, other)
        + _replacement_cost(problem, routes, other_route, other_at, farm)
    )
    if route != other_route:
        load = problem.last_load[other] - problem.last_load[farm]
        change += truck_cost(problem, routes, route, load) + truck_cost(problem, routes, other_route, -load)
        volume = problem.quantity[farm] - problem.quantity[other]
        change += diversion_penalty(routes, route, centre_of(routes, other_route), volume)
    return change


@inlined
def _replacement_cost(problem: Problem, routes: Routes, route: int, position: int, newcomer: int) -> int:
    before, after = stop_at(routes, route, position - 1), stop_at(routes, route, position + 1)
    farm, centre = stop_at(routes, route, position), centre_of(routes, route)
    change = detour(problem, before, newcomer, after) - detour(problem, before, farm, after)
    return change + direct_cost(problem, newcomer, centre) - direct_cost(problem, farm, centre)


@helper
def exchange(problem: Problem, routes: Routes, farm: int, other: int) -> None:
    route, at = routes.route_of[farm], position_of(routes, farm)
    other_route, other_at = routes.route_of[other], position_of(routes, other)
    if other_at < at:
        farm, route, at, other, other_route, other_at = other, other_route, other_at, farm, route, at
    remove(problem, routes, other_route, other_at)  # the later first, so that `at` still holds
    remove(problem, routes, route, at)
    insert(problem, routes, other, route, at)
    insert(problem, routes, farm, other_route, other_at)
    refit_changed(problem, routes)


@helper
def exchange_all(problem: Problem, routes: Routes, farms: np.ndarray, state: np.ndarray, halt: np.ndarray) -> None:
    """Take a stack of farms in random order, try each in the place of every stop, and make each exchange that pays."""
    shuffle(state, farms)
    for farm in items(farms):
        if routes.route_of[farm] == NOWHERE or halt[0]:
            continue
        route, at = routes.route_of[farm], position_of(routes, farm)
        for other_route in range(routes.totals[ROUTE_SLOTS]):
            for other_at in range(1, routes.size[other_route] + 1):
                other = stop_at(routes, other_route, other_at)
                if other != farm and exchange_cost(problem, routes, route, at, other_route, other_at) < -LEAST_GAIN:
                    exchange(problem, routes, farm, other)
                    route, at = other_route, other_at
