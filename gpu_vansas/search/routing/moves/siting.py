"""Choosing centres to open and close, and moving routes to follow them."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.hauls import rough_haulage
from gpu_vansas.search.routing.evaluator.plain import direct_cost
from gpu_vansas.search.routing.moves.opening import close_centre, open_centre
from gpu_vansas.search.routing.moves.transfer import cheapest_centre, transfer_cost, transfer_penalty, transfer_route
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.chance import below, uniform
from gpu_vansas.search.routing.state.routes import CENTRE_EXCESS, NOWHERE, ROUTE_SLOTS, Routes, centre_of
from gpu_vansas.search.routing.state.stack import clear, count, items, push
from gpu_vansas.search.routing.state.vicinity import Vicinity, survey, survey_later_periods

TRIES = 8
CANDIDATES = 5  # to succeed a centre, among many sites

Change = tuple[int, int, int, int]  # close, open, close, open; any may be NOWHERE


@helper
def closed_site_near(problem: Problem, routes: Routes, place: int, state: np.ndarray) -> int:
    """A closed site, the nearer the likelier; NOWHERE if none turns up."""
    for _ in range(TRIES):
        site = np.int64(problem.near_sites[place, int(uniform(state) ** 2 * problem.near_sites.shape[1])])
        if not routes.is_centre[site]:
            return int(site)
    return NOWHERE


@helper
def successor(problem: Problem, routes: Routes, vicinity: Vicinity, centre: int, place: int, state: np.ndarray) -> int:
    """A closed site near `place` to take a centre's routes: the likeliest of a few, by a quick estimate."""
    if not problem.many_sites:
        return closed_site_near(problem, routes, place, state)
    own = vicinity.shortlist
    clear(own)
    for route in range(routes.totals[ROUTE_SLOTS]):
        if routes.path[route, 0] == centre and routes.size[route] > 0:
            push(own, route)
    least, best = np.inf, NOWHERE
    for _ in range(CANDIDATES):
        site = closed_site_near(problem, routes, place, state)
        if site != NOWHERE:
            change = problem.opening_cost[site] - _carriage_spared(problem, routes, site)
            change += rough_haulage(routes, site, centre)
            for route in items(own):
                change += transfer_cost(problem, routes, route, site)
            if change < least:
                least, best = change, site
    return best


@inlined
def _carriage_spared(problem: Problem, routes: Routes, site: int) -> float:
    """A centre's own farm needs no truck. Room for a typical farm is worth about a typical leg."""
    route = routes.route_of[site]
    if route == NOWHERE:
        return 0.0
    room_worth = problem.typical_leg * (problem.last_load[site] / problem.typical_quantity)
    return room_worth + direct_cost(problem, site, centre_of(routes, route))


@helper
def any_closed_site(problem: Problem, routes: Routes, state: np.ndarray) -> int:
    for _ in range(TRIES):
        site = np.int64(problem.sites[below(state, len(problem.sites))])
        if not routes.is_centre[site]:
            return int(site)
    return NOWHERE


@helper
def is_workable(problem: Problem, routes: Routes, change: Change) -> bool:
    """Whether the rules allow a change at each step, and the centres left could hold everything."""
    centres, gained = count(routes.centres), 0
    for i in (0, 2):
        closing, opening = change[i], change[i + 1]
        if closing != NOWHERE:
            centres, gained = centres - 1, gained - problem.capacity[closing]
        if opening != NOWHERE:
            centres, gained = centres + 1, gained + problem.capacity[opening]
        if not 0 < centres <= problem.max_centres or (closing != NOWHERE and problem.required[closing]):
            return False
    if change[0] == change[1] or change[0] == change[2] != NOWHERE or change[1] == change[3] != NOWHERE:
        return False
    spare = gained
    for centre in items(routes.centres):
        if spare >= 0 and routes.totals[CENTRE_EXCESS] == 0:
            break
        spare += routes.room[centre]
    return spare >= 0 or gained > 0


@helper
def change_centre(
    problem: Problem, routes: Routes, vicinity: Vicinity, closing: int, opening: int, state: np.ndarray
) -> None:
    """Close one centre and open one site; either may be NOWHERE. The closed centre's farm is unplaced."""
    if opening != NOWHERE:
        open_centre(problem, routes, opening)
    if closing != NOWHERE:
        close_centre(problem, routes, closing)
        survey(problem, routes, vicinity, closing, state)
        for route in range(routes.totals[ROUTE_SLOTS]):
            if routes.path[route, 0] == closing and routes.size[route] > 0:
                centre = cheapest_centre(problem, routes, route, vicinity.centres, closing)
                transfer_route(problem, routes, route, centre)
    if opening != NOWHERE:
        survey(problem, routes, vicinity, opening, state)
        survey_later_periods(problem, routes, vicinity, opening)
        for route in items(vicinity.routes):
            if routes.size[route] > 0:
                penalty = transfer_penalty(routes, route, opening)
                if transfer_cost(problem, routes, route, opening) + penalty < 0:
                    transfer_route(problem, routes, route, opening)
