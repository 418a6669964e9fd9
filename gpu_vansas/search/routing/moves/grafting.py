"""Copying another plan's centres and routes in one district."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference, helper, inlined, only_if_ruled
from gpu_vansas.search.routing.moves.hauling import settle_hauls
from gpu_vansas.search.routing.moves.journal import commit, list_changed_stops
from gpu_vansas.search.routing.moves.recreate import insert_all
from gpu_vansas.search.routing.moves.siting import change_centre, is_workable
from gpu_vansas.search.routing.moves.stops import insert, remove, start_route
from gpu_vansas.search.routing.moves.transfer import cheapest_centre, transfer_route
from gpu_vansas.search.routing.moves.weeks import change_pattern, is_idle, week_of
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.chance import shuffle
from gpu_vansas.search.routing.state.giant_tour import centre_in, node_in
from gpu_vansas.search.routing.state.routes import NOWHERE, Routes, centre_of, place_of, position_of
from gpu_vansas.search.routing.state.stack import clear, count, discard, holds, items, new_stack, push, push_new
from gpu_vansas.search.routing.state.vicinity import Vicinity, forget, include, survey_all
from gpu_vansas.search.routing.vehicles.leaving import recall


@by_reference
class District(NamedTuple):
    holds: np.ndarray  # [place]
    closing: np.ndarray  # stack of our centres there that the donor lacks
    opening: np.ndarray  # stack of the donor's centres there that we lack
    visits: np.ndarray  # [week]: the donor's, as the bits of a pattern


def new_district(problem: Problem) -> District:
    places = len(problem.quantity)
    return District(np.zeros(places, bool), new_stack(places), new_stack(places), np.zeros(places, np.int64))


@helper
def mark_out(problem: Problem, routes: Routes, donor: np.ndarray, middle: int, farms: int, district: District) -> None:
    """The district reaches as far from `middle` as its neighbour of rank `farms`."""
    onward, into = problem.cost[place_of(problem, middle)], problem.cost_into[place_of(problem, middle)]
    edge = place_of(problem, problem.near_suppliers[middle, farms])
    for node in range(len(district.holds)):
        place = place_of(problem, node)
        district.holds[node] = onward[place] + into[place] <= onward[edge] + into[edge]
    clear(district.closing)
    clear(district.opening)
    if not problem.many_sites:  # a depot's routes reach far beyond any district, so only centres that drift are traded
        return
    for entry in items(donor):
        if entry < 0 and district.holds[centre_in(entry)]:
            push_new(district.opening, centre_in(entry))
    for centre in items(routes.centres):
        if holds(district.opening, centre):
            discard(district.opening, centre)
        elif district.holds[centre]:
            push(district.closing, centre)


@helper
def graft(
    problem: Problem,
    routes: Routes,
    vicinity: Vicinity,
    donor: np.ndarray,
    district: District,
    seeds: np.ndarray,
    state: np.ndarray,
) -> None:
    """Take the donor's centres and routes in the district, and list the farms that moved."""
    closing, opening = district.closing, district.opening
    for i in range(1, max(count(closing), count(opening)) + 1):
        old, new = closing[i] if i <= count(closing) else NOWHERE, opening[i] if i <= count(opening) else NOWHERE
        if is_workable(problem, routes, (old, new, NOWHERE, NOWHERE)):
            change_centre(problem, routes, vicinity, old, new, state)

    _take_donors_days(problem, routes, donor, district)
    clear(seeds)  # for now, the routes that were copied
    first = 1
    for last in range(1, count(donor) + 1):
        if last == count(donor) or donor[last + 1] < 0:
            centre, stops = centre_in(donor[first]), donor[first + 1 : last + 1]
            if (
                len(stops) > 0
                and district.holds[node_in(stops[len(stops) // 2])]
                and not _is_driven(routes, centre, stops)
            ):
                push(seeds, _copy_route(problem, routes, centre, stops))
            first = last + 1
    _dissolve_remnants(problem, routes, vicinity, seeds)
    survey_all(routes, vicinity)
    shuffle(state, routes.unplaced)
    insert_all(problem, routes, vicinity, np.inf, 0.0, state)
    settle_hauls(routes, vicinity, state)

    list_changed_stops(routes, seeds)
    commit(routes)


@only_if_ruled
def _take_donors_days(problem: Problem, routes: Routes, donor: np.ndarray, district: District) -> None:
    """A farm in the district that the donor visits on other days, or from another centre, waits for those visits."""
    rules = problem.rules
    if not rules.has_periods:
        return
    for week in range(len(rules.weeks)):
        district.visits[week] = 0
    for entry in items(donor):
        if entry >= 0:
            district.visits[rules.places[node_in(entry)].week] |= rules.places[node_in(entry)].bit
    centre = NOWHERE
    for entry in items(donor):
        centre, node = centre_in(entry) if entry < 0 else centre, node_in(entry)
        if entry == node and district.holds[node] and not routes.is_centre[place_of(problem, node)]:
            route, visits = routes.route_of[node], district.visits[rules.places[node].week]
            if is_idle(routes, node) or (route != NOWHERE and centre_of(routes, route) != centre):
                change_pattern(problem, routes, week_of(routes, node), visits)


@inlined
def _is_driven(routes: Routes, centre: int, stops: np.ndarray) -> bool:
    route, shared = routes.route_of[node_in(stops[0])], 0
    for farm in stops:
        shared += routes.route_of[node_in(farm)] == route
    return route != NOWHERE and shared == len(stops) == routes.size[route] and centre_of(routes, route) == centre


@only_if_ruled
def _is_not_copied(routes: Routes, entry: int) -> bool:
    """The donor's parts have sizes that do not go with ours, and our centres' own orders need no trip."""
    return entry != node_in(entry) or routes.roster.farms.rows[entry].is_idle != 0


@helper
def _copy_route(problem: Problem, routes: Routes, centre: int, stops: np.ndarray) -> int:
    for farm in stops:
        if _is_not_copied(routes, farm):
            continue
        if routes.route_of[farm] != NOWHERE:
            remove(problem, routes, routes.route_of[farm], position_of(routes, farm))
        else:
            recall(routes, farm)
            discard(routes.unplaced, farm)
    route = start_route(routes, centre if routes.is_centre[centre] else routes.centres[1], NOWHERE)
    for farm in stops:
        if not (_is_not_copied(routes, farm) or routes.is_centre[farm]):
            insert(problem, routes, farm, route, routes.size[route] + 1)
    if routes.size[route] > 0 and not routes.is_centre[centre]:
        transfer_route(problem, routes, route, cheapest_centre(problem, routes, route, routes.centres, NOWHERE))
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
