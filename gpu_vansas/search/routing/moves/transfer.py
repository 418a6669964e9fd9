"""Moving a whole route to another centre. Its stops form a ring, which is cut where that is cheapest."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled, unless_ruled
from gpu_vansas.search.routing.evaluator.hauls import haul_transfer
from gpu_vansas.search.routing.evaluator.plain import detour, direct_cost
from gpu_vansas.search.routing.evaluator.route_changes import BACKWARD, turning_cost
from gpu_vansas.search.routing.moves.stops import deliver
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.routes import (
    CENTRE_EXCESS,
    COST,
    NOWHERE,
    Routes,
    added_excess,
    centre_of,
    charge,
    note_route,
    place_of,
    route_offset,
    stop_at,
)
from gpu_vansas.search.routing.state.stack import items
from gpu_vansas.search.routing.vehicles.upkeep import touch


@only_if_ruled
def _keeps_its_order(problem: Problem) -> bool:
    return problem.rules.has_windows


@inlined
def _turn_under_rules(problem: Problem, routes: Routes, route: int, centre: int, first: int, plain: int) -> int:
    return turning_cost(problem, routes, route, centre, first)


@unless_ruled(_turn_under_rules)
def _turn(problem: Problem, routes: Routes, route: int, centre: int, first: int, plain: int) -> int:
    """The change under the instance's rules, given that of a plain route."""
    return plain


@helper
def transfer_cost(problem: Problem, routes: Routes, route: int, centre: int) -> int:
    """The change in cost, but for the penalty on the centres' capacity."""
    change, first = _cheapest_cut(problem, routes, route, centre)
    return _turn(problem, routes, route, centre, first, change)


@helper
def _cheapest_cut(problem: Problem, routes: Routes, route: int, centre: int) -> tuple[int, int]:
    """The least change in a plain route's cost, and the position of the stop that would come first."""
    path, size, old_centre = routes.path[route], routes.size[route], centre_of(routes, route)
    least, first = detour(problem, path[size], centre, path[1]), 1
    for position in range(2, 0 if _keeps_its_order(problem) else size + 1):
        cut = detour(problem, path[position - 1], centre, path[position])
        if cut < least:
            least, first = cut, position
    change = least - detour(problem, path[size], old_centre, path[1])
    if routes.volume[route] > routes.load[route]:
        for farm in path[1 : size + 1]:
            change += direct_cost(problem, farm, centre) - direct_cost(problem, farm, old_centre)
    return change, first


@inlined
def transfer_penalty(routes: Routes, route: int, centre: int) -> float:
    return diversion_penalty(routes, route, centre, routes.volume[route])


@inlined
def diversion_penalty(routes: Routes, route: int, centre: int, volume: int) -> float:
    """For taking so much from a route's centre to another."""
    offset = route_offset(routes, route)
    source, target = centre_of(routes, route) + offset, centre + offset
    if source == target:
        return 0.0
    excess = added_excess(routes.room[target], volume) + added_excess(routes.room[source], -volume)
    return routes.penalty[CENTRE_EXCESS] * excess + haul_transfer(routes, source, target, volume)


@helper
def cheapest_centre(problem: Problem, routes: Routes, route: int, centres: np.ndarray, barred: int) -> int:
    """The best of `centres` for a route, other than `barred`; NOWHERE if there is no other."""
    least, best = np.inf, NOWHERE
    for centre in items(centres):
        if centre != barred:
            change = transfer_cost(problem, routes, route, centre) + transfer_penalty(routes, route, centre)
            if change < least:
                least, best = change, centre
    return best


@helper
def transfer_route(problem: Problem, routes: Routes, route: int, centre: int) -> None:
    change, first = _cheapest_cut(problem, routes, route, centre)
    note_route(routes, route)
    path, size = routes.path[route], routes.size[route]
    deliver(routes, centre_of(routes, route) + route_offset(routes, route), -routes.volume[route])
    deliver(routes, centre + route_offset(routes, route), routes.volume[route])
    charge(routes, COST, change)
    path[0] = path[size + 1] = centre
    _reverse(path, 1, first - 1)  # three reversals make a rotation
    _reverse(path, first, size)
    _reverse(path, 1, size)
    touch(problem, routes, route, 0, 0)


@helper
def reversal_cost(problem: Problem, routes: Routes, route: int) -> int:
    change = _backward_change(problem, routes, route)
    return _turn(problem, routes, route, centre_of(routes, route), BACKWARD, change)


@helper
def _backward_change(problem: Problem, routes: Routes, route: int) -> int:
    change = 0
    for position in range(routes.size[route] + 1):
        here = place_of(problem, stop_at(routes, route, position))
        there = place_of(problem, stop_at(routes, route, position + 1))
        change += problem.cost_into[here, there] - problem.cost[here, there]
    return change


@helper
def reverse(problem: Problem, routes: Routes, route: int) -> None:
    note_route(routes, route)
    charge(routes, COST, _backward_change(problem, routes, route))
    _reverse(routes.path[route], 1, routes.size[route])
    touch(problem, routes, route, 0, 0)


@inlined
def _reverse(path: np.ndarray, first: int, last: int) -> None:
    for i in range((last - first + 1) // 2):
        path[first + i], path[last - i] = path[last - i], path[first + i]
