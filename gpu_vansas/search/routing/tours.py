"""A plan in one array, the giant tour: each route is `~centre` followed by its stops.

A centre with no stops after it is open but has no route.
"""

import numpy as np

from gpu_vansas.search.native.jit import compiled, helper
from gpu_vansas.search.routing.bag import clear, items, push
from gpu_vansas.search.routing.moves import detour, direct_cost, insert, open_centre
from gpu_vansas.search.routing.problem import FORBIDDEN, Problem
from gpu_vansas.search.routing.routes import NOWHERE, ROUTE_SLOTS, Routes, centre_of, commit


def new_tour(problem: Problem) -> np.ndarray:
    """A bag that can hold any tour."""
    return np.zeros(2 * len(problem.cost) + 2, np.int64)


@helper
def load_tour(problem: Problem, routes: Routes, tour: np.ndarray) -> None:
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
    route = 0
    for entry in items(tour):
        if entry >= 0:
            insert(problem, routes, entry, route, routes.size[route] + 1)
            continue
        if not routes.is_centre[~entry]:
            open_centre(problem, routes, ~entry)
        if routes.size[route] > 0:
            route += 1
        routes.path[route, 0] = routes.path[route, 1] = ~entry
    routes.totals[ROUTE_SLOTS] = route + 1
    commit(routes)


@helper
def store_tour(problem: Problem, routes: Routes, tour: np.ndarray) -> None:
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


@compiled
def measure(problem: Problem, tour: np.ndarray, intake: np.ndarray) -> tuple[int, int, int, int]:
    return measure_tour(problem, tour, intake)


@helper
def measure_tour(problem: Problem, tour: np.ndarray, intake: np.ndarray) -> tuple[int, int, int, int]:
    """A tour's cost, centre excess, truck excess and forbidden legs. Fills `intake` for its centres."""
    cost = centre_excess = truck_excess = forbidden = 0
    for place in range(len(intake)):
        intake[place] = NOWHERE
    centre = previous = load = 0
    for i in range(1, tour[0] + 1):
        entry = tour[i]
        if entry < 0:
            centre = previous = ~entry
            load = 0
            if intake[centre] == NOWHERE:
                intake[centre] = problem.quantity[centre]
                cost += problem.opening_cost[centre]
            continue
        cost += detour(problem, previous, entry, centre) + direct_cost(problem, entry, centre)
        cost += problem.trip_cost if previous == centre else 0
        intake[centre] += problem.quantity[entry]
        load += problem.last_load[entry]
        is_last, goes_direct = i == tour[0] or tour[i + 1] < 0, problem.direct_loads[entry] > 0
        forbidden += problem.cost[previous, entry] == FORBIDDEN
        forbidden += (is_last or goes_direct) and problem.cost[entry, centre] == FORBIDDEN
        forbidden += goes_direct and problem.cost[centre, entry] == FORBIDDEN
        if is_last:
            truck_excess += max(load - problem.vehicle_capacity, 0)
        previous = entry
    for place in range(len(intake)):
        centre_excess += max(intake[place] - problem.capacity[place], 0)
    return cost, centre_excess, truck_excess, forbidden
