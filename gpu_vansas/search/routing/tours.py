"""Between a giant tour and routes under search, and the price of a tour. Any tour of the hauls follows in its array."""

import numpy as np

from gpu_vansas.search.native.jit import compiled, helper, inlined, only_if_hauled, unless_day, unless_ruled
from gpu_vansas.search.routing.day_tours import lay_out_day, store_day
from gpu_vansas.search.routing.fleet.repricing import clear_ledger, pin, truck_at
from gpu_vansas.search.routing.fleet.sums import directs_along, sums_along, surplus_cost, surplus_excess
from gpu_vansas.search.routing.moves.matching import match_old_trips
from gpu_vansas.search.routing.moves.stops import insert, open_centre
from gpu_vansas.search.routing.problem import FORBIDDEN, Problem
from gpu_vansas.search.routing.state.haul_prices import count_hauls
from gpu_vansas.search.routing.state.intakes import set_intake
from gpu_vansas.search.routing.state.marks import centre_in, route_mark, truck_in
from gpu_vansas.search.routing.state.prices import detour, direct_cost
from gpu_vansas.search.routing.state.routes import (
    NOWHERE,
    ROUTE_SLOTS,
    Routes,
    centre_of,
    commit,
)
from gpu_vansas.search.routing.state.stack import clear, items, push


def new_intake(problem: Problem) -> np.ndarray:
    """For `measure`: a figure for each place, and under `Rules` the trips of each place and type."""
    return np.empty(
        len(problem.cost) if problem.rules is None else 2 * len(problem.cost) + len(problem.rules.capacity), np.int64
    )


def new_tour(problem: Problem) -> np.ndarray:
    """A stack that can hold any tour."""
    levels = 1 if problem.hauls is None else 2
    return np.zeros(levels * (3 * len(problem.cost) + 2) + (problem.day.trip_slots if problem.day else 0), np.int64)


@only_if_hauled
def haul_words(problem: Problem, tour: np.ndarray) -> int:
    return 1 + tour[tour[0] + 1]


@helper
def load_tour(problem: Problem, routes: Routes, tour: np.ndarray) -> None:
    _clear(problem, routes)
    _clear_hauls(routes)
    _lay_out(problem, routes, tour)
    _lay_out_hauls(routes, tour)
    match_old_trips(routes)
    commit(routes)


@only_if_hauled
def _clear_hauls(routes: Routes) -> None:
    for place in range(len(routes.room)):
        set_intake(routes.hauls.problem, place, 0)
    _clear(routes.hauls.problem, routes.hauls.routes)


@only_if_hauled
def _lay_out_hauls(routes: Routes, tour: np.ndarray) -> None:
    _lay_out(routes.hauls.problem, routes.hauls.routes, tour[tour[0] + 1 :])
    count_hauls(routes, 1)


@inlined
def _clear(problem: Problem, routes: Routes) -> None:
    for place in range(len(routes.room)):
        routes.route_of[place] = NOWHERE
        routes.is_centre[place] = False
        routes.room[place] = problem.capacity[place] - problem.quantity[place]
    for route in range(len(routes.size)):
        routes.size[route] = routes.load[route] = routes.volume[route] = 0
    for total in range(len(routes.totals)):
        routes.totals[total] = 0
    clear_ledger(problem, routes)
    clear(routes.centres)
    clear(routes.unplaced)


@unless_day(lay_out_day)
def _lay_out(problem: Problem, routes: Routes, tour: np.ndarray) -> None:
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
        pin(problem, routes, route, truck_in(entry))
    pin(problem, routes, NOWHERE, 0)
    routes.totals[ROUTE_SLOTS] = route + 1


@helper
def store_tour(problem: Problem, routes: Routes, tour: np.ndarray) -> None:
    _store_level(problem, routes, tour)
    _store_hauls(routes, tour)


@only_if_hauled
def _store_hauls(routes: Routes, tour: np.ndarray) -> None:
    _store_level(routes.hauls.problem, routes.hauls.routes, tour[tour[0] + 1 :])


@unless_day(store_day)
@helper
def _store_level(problem: Problem, routes: Routes, tour: np.ndarray) -> None:
    """Centres that take nothing are left out, unless they are required."""
    clear(tour)
    for route in range(routes.totals[ROUTE_SLOTS]):
        if routes.size[route] > 0:
            push(tour, route_mark(centre_of(routes, route), truck_at(routes, route)))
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
    for place in range(len(problem.cost)):
        intake[place] = NOWHERE
    centre = previous = load = 0
    for i in range(1, tour[0] + 1):
        entry = tour[i]
        if entry < 0:
            centre = previous = centre_in(entry)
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
    for place in range(len(problem.cost)):
        centre_excess += max(intake[place] - problem.capacity[place], 0)
    more_cost, more_centre_excess, more_truck_excess = _measure_surplus(problem, tour, intake)
    return cost + more_cost, centre_excess + more_centre_excess, truck_excess + more_truck_excess, forbidden


@helper
def _ruled_surplus(problem: Problem, tour: np.ndarray, intake: np.ndarray) -> tuple[int, int, int]:
    rules, places = problem.rules, len(problem.cost)
    at_centre, of_type = intake[places : 2 * places], intake[2 * places :]
    for i in range(places, len(intake)):
        intake[i] = 0
    cost = over = excess = 0
    first = 1
    for last in range(1, tour[0] + 1):
        if last == tour[0] or tour[last + 1] < 0:
            centre, truck, stops = centre_in(tour[first]), truck_in(tour[first]), tour[first + 1 : last + 1]
            first = last + 1
            if len(stops) > 0:
                load, legs, hauled, minutes = sums_along(problem, centre, stops, 0, 1)
                directs, direct_cost, direct_excess = directs_along(problem, centre, stops)
                cost += direct_cost + int(surplus_cost(problem, truck, legs, hauled))
                excess += direct_excess + surplus_excess(problem, truck, centre, load, minutes)
                at_centre[centre] += 1 + directs
                of_type[truck] += 1
                of_type[rules.largest] += directs
    for place in range(places):
        over += max(at_centre[place] - rules.centre_trips[place], 0)
    for truck in range(len(of_type)):
        over += max(of_type[truck] - rules.type_trips[truck], 0)
    return cost, over * rules.load_a_trip, excess


@unless_ruled(_ruled_surplus)
def _measure_surplus(problem: Problem, tour: np.ndarray, intake: np.ndarray) -> tuple[int, int, int]:
    """The cost, centre excess and truck excess that `Rules` add."""
    return 0, 0, 0
