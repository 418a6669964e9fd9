"""The paper's VNS (section 4.3.3, Algorithm 1), with exchanges of farms as its local search."""

import numpy as np

from gpu_vansas.search.native.jit import compiled, helper
from gpu_vansas.search.routing.moves.exchange import LEAST_GAIN, exchange, exchange_all
from gpu_vansas.search.routing.moves.journal import commit, list_changed_stops, roll_back
from gpu_vansas.search.routing.moves.opening import close_centre, open_centre
from gpu_vansas.search.routing.moves.recreate import insert_all
from gpu_vansas.search.routing.moves.siting import any_closed_site
from gpu_vansas.search.routing.moves.transfer import transfer_route
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.state.chance import any_of, below
from gpu_vansas.search.routing.state.routes import NOWHERE, ROUTE_SLOTS, Routes, centre_of, penalised_cost
from gpu_vansas.search.routing.state.stack import stack_of
from gpu_vansas.search.routing.state.vicinity import Vicinity, survey_all
from gpu_vansas.search.routing.vehicles.upkeep import settle
from gpu_vansas.search.routing.visit import Visit

K_MAX = 10
FARM_EXCHANGE, DEPOT_EXCHANGE, DEPOT_STATUS_CHANGE = range(3)


def improve(solution: Solution, visit: Visit) -> Solution:
    problem, routes = visit.problem, visit.load(solution)
    _search(problem, routes, visit.workspace.vicinity, stack_of(problem.suppliers), visit.state, visit.halt)
    return visit.unload()


@compiled
def _search(
    problem: Problem,
    routes: Routes,
    vicinity: Vicinity,
    farms: np.ndarray,
    state: np.ndarray,
    halt: np.ndarray,
) -> None:
    k = 1
    while k <= K_MAX and not halt[0]:
        cost, neighbourhood = penalised_cost(routes), below(state, 3)
        if neighbourhood == FARM_EXCHANGE:
            _exchange_farms(problem, routes, any_of(state, farms), any_of(state, farms))
        elif neighbourhood == DEPOT_EXCHANGE:
            _exchange_depots(problem, routes, any_of(state, routes.centres), any_of(state, routes.centres))
        else:
            _change_depot_status(problem, routes, vicinity, state)
        settle(problem, routes)
        shaken = vicinity.shortlist
        list_changed_stops(routes, shaken)
        exchange_all(problem, routes, shaken, state, halt)
        if penalised_cost(routes) < cost - LEAST_GAIN:
            commit(routes)
            k = 1
        else:
            roll_back(problem, routes)
            k += 1


@helper
def _exchange_farms(problem: Problem, routes: Routes, farm: int, other: int) -> None:
    if farm != other and routes.route_of[farm] != NOWHERE and routes.route_of[other] != NOWHERE:
        exchange(problem, routes, farm, other)


@helper
def _exchange_depots(problem: Problem, routes: Routes, one: int, other: int) -> None:
    for route in range(routes.totals[ROUTE_SLOTS]):
        centre = centre_of(routes, route)
        if routes.size[route] > 0 and centre in (one, other):
            transfer_route(problem, routes, route, one + other - centre)


@helper
def _change_depot_status(problem: Problem, routes: Routes, vicinity: Vicinity, state: np.ndarray) -> None:
    closing, opening = any_of(state, routes.centres), any_closed_site(problem, routes, state)
    if opening != NOWHERE and not problem.required[closing]:
        open_centre(problem, routes, opening)
        close_centre(problem, routes, closing)
        _exchange_depots(problem, routes, closing, opening)
        survey_all(routes, vicinity)
        insert_all(problem, routes, vicinity, np.inf, 0.0, state)
