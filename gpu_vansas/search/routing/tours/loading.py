"""Between a giant tour and routes under search. Any tour of the hauls follows in its array."""

import numpy as np

from gpu_vansas.search.native.jit import call_at, compiled, helper, inlined, only_if_hauled, unless_ruled
from gpu_vansas.search.routing.evaluator.hauls import count_hauls
from gpu_vansas.search.routing.moves.journal import commit
from gpu_vansas.search.routing.moves.opening import open_centre
from gpu_vansas.search.routing.moves.stops import insert
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.giant_tour import centre_in
from gpu_vansas.search.routing.state.intakes import LOAD, STORE, set_intake
from gpu_vansas.search.routing.state.routes import NOWHERE, ROUTE_SLOTS, Routes, centre_of
from gpu_vansas.search.routing.state.stack import clear, items, push
from gpu_vansas.search.routing.tours.matching import match_old_trips
from gpu_vansas.search.routing.tours.under_rules import lay_out_vehicles, store_vehicles


def new_tour(problem: Problem) -> np.ndarray:
    """A stack that can hold any tour."""
    levels = 1 if problem.hauls is None else 2
    return np.zeros(
        levels * (3 * len(problem.quantity) + 2) + (problem.rules.trip_slots if problem.rules else 0), np.int64
    )


@only_if_hauled
def haul_words(routes: Routes, tour: np.ndarray) -> int:
    return 1 + tour[tour[0] + 1]


@helper
def load_tour(problem: Problem, routes: Routes, tour: np.ndarray) -> None:
    clear_level(problem, routes)
    _clear_hauls(routes)
    lay_out(problem, routes, tour)
    _lay_out_hauls(routes, tour)
    match_old_trips(routes)
    commit(routes)


@only_if_hauled
def _clear_hauls(routes: Routes) -> None:
    for place in range(len(routes.hauls.routes.room)):
        set_intake(routes.hauls.problem, place, 0)
        routes.hauls.routes.route_of[place] = NOWHERE


@only_if_hauled
def _lay_out_hauls(routes: Routes, tour: np.ndarray) -> None:
    call_at(routes.hauls.code[LOAD], (routes.hauls, tour[tour[0] + 1 :]))
    count_hauls(routes, 1)


@inlined
def clear_level(problem: Problem, routes: Routes) -> None:
    for place in range(len(routes.room)):
        routes.route_of[place] = NOWHERE
        routes.is_centre[place] = False
        routes.room[place] = problem.capacity[place] - problem.quantity[place]
    for route in range(len(routes.size)):
        routes.size[route] = routes.load[route] = routes.volume[route] = 0
    for total in range(len(routes.totals)):
        routes.totals[total] = 0
    clear(routes.centres)
    clear(routes.unplaced)


@unless_ruled(lay_out_vehicles)
def lay_out(problem: Problem, routes: Routes, tour: np.ndarray) -> None:
    route = 0
    for entry in items(tour):
        if entry >= 0:
            insert(problem, routes, entry, route, routes.size[route] + 1)
            continue
        centre = centre_in(entry)
        if not routes.is_centre[centre]:
            open_centre(problem, routes, centre)
        if routes.size[route] > 0:
            route += 1
        routes.path[route, 0] = routes.path[route, 1] = centre
    routes.totals[ROUTE_SLOTS] = route + 1


@helper
def store_tour(problem: Problem, routes: Routes, tour: np.ndarray) -> None:
    store_level(problem, routes, tour)
    _store_hauls(routes, tour)


@only_if_hauled
def _store_hauls(routes: Routes, tour: np.ndarray) -> None:
    call_at(routes.hauls.code[STORE], (routes.hauls, tour[tour[0] + 1 :]))


@unless_ruled(store_vehicles)
@helper
def store_level(problem: Problem, routes: Routes, tour: np.ndarray) -> None:
    """Centres that take nothing are left out, unless they are required."""
    clear(tour)
    for route in range(routes.totals[ROUTE_SLOTS]):
        if routes.size[route] > 0:
            push(tour, ~centre_of(routes, route))
            for position in range(1, routes.size[route] + 1):
                push(tour, routes.path[route, position])
    for centre in items(routes.centres):
        has_no_route = routes.room[centre] == problem.capacity[centre] - problem.quantity[centre]
        if has_no_route and (problem.quantity[centre] > 0 or problem.required[centre]):
            push(tour, ~centre)


@compiled
def load(problem: Problem, routes: Routes, tour: np.ndarray) -> None:
    load_tour(problem, routes, tour)


@compiled
def store(problem: Problem, routes: Routes, tour: np.ndarray) -> None:
    store_tour(problem, routes, tour)
