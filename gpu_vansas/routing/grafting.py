"""Copying another plan's centres and routes in one district."""

import numpy as np

from gpu_vansas.jit import compiled, helper, inlined
from gpu_vansas.routing.bag import clear, count, discard, items, push
from gpu_vansas.routing.chance import shuffle
from gpu_vansas.routing.moves import insert, remove, start_route
from gpu_vansas.routing.problem import Problem
from gpu_vansas.routing.recreate import insert_all
from gpu_vansas.routing.rooting import cheapest_root, reroot
from gpu_vansas.routing.routes import NOWHERE, Routes, centre_of, commit, position_of
from gpu_vansas.routing.siting import change_centre, is_workable
from gpu_vansas.routing.vicinity import Vicinity, forget, include, survey_all


@compiled
def graft(
    problem: Problem,
    routes: Routes,
    vicinity: Vicinity,
    donor: np.ndarray,
    in_district: np.ndarray,
    closing: np.ndarray,
    opening: np.ndarray,
    seeds: np.ndarray,
    state: np.ndarray,
) -> None:
    """Trade `closing` for `opening`, take the donor's routes in the district, and list the farms that moved."""
    for i in range(max(len(closing), len(opening))):
        old, new = closing[i] if i < len(closing) else NOWHERE, opening[i] if i < len(opening) else NOWHERE
        if is_workable(problem, routes, (old, new, NOWHERE, NOWHERE)):
            change_centre(problem, routes, vicinity, old, new, state)

    clear(seeds)  # for now, the routes that were copied
    first = 1
    for last in range(1, count(donor) + 1):
        if last == count(donor) or donor[last + 1] < 0:
            centre, stops = ~donor[first], donor[first + 1 : last + 1]
            if len(stops) > 0 and in_district[stops[len(stops) // 2]] and not _is_driven(routes, centre, stops):
                push(seeds, _copy_route(problem, routes, centre, stops))
            first = last + 1
    _dissolve_remnants(problem, routes, vicinity, seeds)
    survey_all(routes, vicinity)
    shuffle(state, routes.unplaced)
    insert_all(problem, routes, vicinity, np.inf, 0.0, state)

    clear(seeds)
    for route in items(routes.journal.routes):
        for position in range(1, routes.size[route] + 1):
            push(seeds, routes.path[route, position])
    commit(routes)


@inlined
def _is_driven(routes: Routes, centre: int, stops: np.ndarray) -> bool:
    route, shared = routes.route_of[stops[0]], 0
    for farm in stops:
        shared += routes.route_of[farm] == route
    return route != NOWHERE and shared == len(stops) == routes.size[route] and centre_of(routes, route) == centre


@helper
def _copy_route(problem: Problem, routes: Routes, centre: int, stops: np.ndarray) -> int:
    for farm in stops:
        if routes.route_of[farm] != NOWHERE:
            remove(problem, routes, routes.route_of[farm], position_of(routes, farm))
        else:
            discard(routes.unplaced, farm)
    route = start_route(routes, centre if routes.is_centre[centre] else routes.centres[1])
    for farm in stops:
        if not routes.is_centre[farm]:
            insert(problem, routes, farm, route, routes.size[route] + 1)
    if routes.size[route] > 0 and not routes.is_centre[centre]:
        reroot(problem, routes, route, cheapest_root(problem, routes, route, routes.centres, NOWHERE))
    return route


@helper
def _dissolve_remnants(problem: Problem, routes: Routes, vicinity: Vicinity, copied: np.ndarray) -> None:
    """Unplace what is left of the routes that lost over half of their stops."""
    forget(vicinity)
    for route in items(copied):
        include(vicinity, route)
    for route in items(routes.journal.routes):
        if not vicinity.listed[route] and 2 * routes.size[route] <= routes.journal.size[route]:
            while routes.size[route] > 0:
                push(routes.unplaced, remove(problem, routes, route, routes.size[route]))
