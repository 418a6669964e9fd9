"""The routes and centres worth trying around a place, so that a step costs the same at any size."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference, helper, inlined, only_if_ruled
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.chance import any_of, below
from gpu_vansas.search.routing.state.routes import NOWHERE, ROUTE_SLOTS, Routes, centre_of
from gpu_vansas.search.routing.state.stack import clear, copy_stack, count, items, new_stack, push, push_new

FEW_ROUTES = 10  # up to this many are all tried
NEAR_ROUTES = 7
FEW_CENTRES = 6
NEAR_ROUTES_A_PERIOD, NEAR_STOPS = 3, 24  # the most that are looked at in each further period


@by_reference
class Vicinity(NamedTuple):
    routes: np.ndarray  # stack
    listed: np.ndarray  # [route]
    centres: np.ndarray  # stack
    joinable: np.ndarray  # stack of the routes that one order may join
    shortlist: np.ndarray  # the routes in the order that one farm tries them
    priority: np.ndarray  # [place]: the order of insertion


def new_vicinity(problem: Problem) -> Vicinity:
    places = len(problem.quantity)
    return Vicinity(
        routes=new_stack(places + 2),
        listed=np.zeros(places + 1, bool),
        centres=new_stack(places),
        joinable=new_stack(places + 2),
        shortlist=new_stack(places + 1),
        priority=np.zeros(places),
    )


@inlined
def include(vicinity: Vicinity, route: int) -> None:
    listed = count(vicinity.routes)
    vicinity.routes[listed + 1] = route  # written either way: a branch here would be mispredicted
    vicinity.routes[0] = listed + (not vicinity.listed[route])
    vicinity.listed[route] = True


@inlined
def shortlist_by_room(problem: Problem, routes: Routes, vicinity: Vicinity, load: int) -> int:
    """Routes with room go first, since the bound they set rules out most of the others. Returns how many have it."""
    shortlist, fitting, overloaded = vicinity.shortlist, 0, count(vicinity.routes) - 1
    for route in items(vicinity.routes):
        shortlist[fitting] = shortlist[overloaded] = route
        fits = routes.load[route] + load <= problem.vehicle_capacity
        fitting, overloaded = fitting + fits, overloaded - (not fits)
    return fitting


@helper
def forget(vicinity: Vicinity) -> None:
    for route in items(vicinity.routes):
        vicinity.listed[route] = False
    clear(vicinity.routes)
    clear(vicinity.centres)


@helper
def survey_all(routes: Routes, vicinity: Vicinity) -> None:
    forget(vicinity)
    for route in range(routes.totals[ROUTE_SLOTS]):
        include(vicinity, route)
    copy_stack(routes.centres, vicinity.centres)


@helper
def survey(problem: Problem, routes: Routes, vicinity: Vicinity, place: int, state: np.ndarray) -> None:
    """List the routes just changed and those near a place, with their centres."""
    if routes.totals[ROUTE_SLOTS] <= FEW_ROUTES and count(routes.centres) <= FEW_ROUTES:
        survey_all(routes, vicinity)
        return
    forget(vicinity)
    for route in items(routes.journal.routes):
        include(vicinity, route)
    all_centres = count(routes.centres) <= FEW_CENTRES
    for farm in problem.near_suppliers[place]:
        if count(vicinity.routes) >= NEAR_ROUTES:
            break
        if routes.route_of[farm] != NOWHERE:
            include(vicinity, routes.route_of[farm])
        elif routes.is_centre[farm] and not all_centres:
            push(vicinity.centres, farm)
    # One route and one centre from anywhere: the last free room may be far away.
    include(vicinity, below(state, routes.totals[ROUTE_SLOTS]))
    if all_centres:
        copy_stack(routes.centres, vicinity.centres)
        return
    push_new(vicinity.centres, any_of(state, routes.centres))
    for site in problem.near_sites[place, :3]:
        if routes.is_centre[site]:
            push_new(vicinity.centres, site)
    for route in items(vicinity.routes):
        if routes.is_centre[centre_of(routes, route)]:
            push_new(vicinity.centres, centre_of(routes, route))


@helper
def survey_period(problem: Problem, routes: Routes, vicinity: Vicinity, node: int) -> None:
    """Add the routes near a node in its own period, with their centres."""
    stops, wanted = 0, count(vicinity.routes) + NEAR_ROUTES_A_PERIOD
    for farm in problem.near_suppliers[node]:
        route = routes.route_of[farm]
        if route != NOWHERE:
            if not vicinity.listed[route]:
                include(vicinity, route)
                if routes.is_centre[centre_of(routes, route)]:
                    push_new(vicinity.centres, centre_of(routes, route))
            stops += 1
            if stops == NEAR_STOPS or count(vicinity.routes) == wanted:
                return


@only_if_ruled
def survey_later_periods(problem: Problem, routes: Routes, vicinity: Vicinity, site: int) -> None:
    for period in range(1, len(problem.rules.weights)):
        survey_period(problem, routes, vicinity, site + period * problem.rules.stride)
