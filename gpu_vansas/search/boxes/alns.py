"""The paper's ALNS (section 4.3.2): three removals, two insertions, adaptive weights, greedy acceptance."""

import numpy as np

from gpu_vansas.search.native.jit import compiled, helper
from gpu_vansas.search.routing.evaluator.plain import removal_saving
from gpu_vansas.search.routing.moves.journal import commit, roll_back
from gpu_vansas.search.routing.moves.recreate import insert_all
from gpu_vansas.search.routing.moves.stops import insert, start_route, unplace
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.state.chance import any_of, below, shuffle, uniform
from gpu_vansas.search.routing.state.routes import NOWHERE, ROUTE_SLOTS, Routes, centre_of, penalised_cost, position_of
from gpu_vansas.search.routing.state.stack import clear, count, items, stack_of
from gpu_vansas.search.routing.state.vicinity import Vicinity, survey_all
from gpu_vansas.search.routing.vehicles.retyping import refit_changed
from gpu_vansas.search.routing.visit import Visit

RANDOM_REMOVAL, WORST_REMOVAL, RELATED_REMOVAL = range(3)
RANDOM_INSERTION, BEST_INSERTION = range(2)
LEAST_REMOVED, MOST_REMOVED = 0.1, 0.4
REACTION = 0.1  # how far a weight moves towards its operator's last reward
SUCCESS, FAILURE = 10.0, 0.5


def improve(solution: Solution, visit: Visit) -> Solution:
    problem, routes = visit.problem, visit.load(solution)
    stops = stack_of(np.flatnonzero(routes.route_of != NOWHERE))
    if count(stops):
        weights = np.ones(3), np.ones(2)
        _search(problem, routes, visit.workspace.vicinity, stops, *weights, visit.steps, visit.state, visit.halt)
    return visit.unload()


@compiled
def _search(
    problem: Problem,
    routes: Routes,
    vicinity: Vicinity,
    stops: np.ndarray,
    removal_weights: np.ndarray,
    insertion_weights: np.ndarray,
    steps: int,
    state: np.ndarray,
    halt: np.ndarray,
) -> None:
    for _ in range(steps):
        if halt[0]:
            return
        cost = penalised_cost(routes)
        removal, insertion = _pick(removal_weights, state), _pick(insertion_weights, state)
        _destroy(problem, routes, stops, vicinity.priority, removal, state)
        shuffle(state, routes.unplaced)
        if insertion == BEST_INSERTION:
            survey_all(routes, vicinity)
            insert_all(problem, routes, vicinity, np.inf, 0.0, state)
        else:
            _insert_at_random(problem, routes, state)
        if penalised_cost(routes) < cost:
            commit(routes)
            reward = SUCCESS
        else:
            roll_back(problem, routes)
            reward = FAILURE
        removal_weights[removal] += REACTION * (reward - removal_weights[removal])
        insertion_weights[insertion] += REACTION * (reward - insertion_weights[insertion])


@helper
def _pick(weights: np.ndarray, state: np.ndarray) -> int:
    total = 0.0
    for weight in weights:
        total += weight
    ball, operator = uniform(state) * total, 0
    while operator < len(weights) - 1 and ball >= weights[operator]:
        ball -= weights[operator]
        operator += 1
    return operator


@helper
def _destroy(
    problem: Problem, routes: Routes, stops: np.ndarray, priority: np.ndarray, removal: int, state: np.ndarray
) -> None:
    """Each removal is a ranking of the stops, of which the first 10% to 40% go."""
    seed = any_of(state, stops)
    for farm in items(stops):
        if removal == RANDOM_REMOVAL:
            priority[farm] = uniform(state)
        elif removal == WORST_REMOVAL:
            priority[farm] = removal_saving(problem, routes, routes.route_of[farm], position_of(routes, farm))
        else:
            priority[farm] = -problem.cost[seed, farm]
    share = LEAST_REMOVED + (MOST_REMOVED - LEAST_REMOVED) * uniform(state)
    for rank in range(1, max(1, int(share * count(stops) + 0.5)) + 1):
        first = rank
        for i in range(rank + 1, count(stops) + 1):
            if priority[stops[i]] > priority[stops[first]]:
                first = i
        stops[rank], stops[first] = stops[first], stops[rank]
        unplace(problem, routes, stops[rank])


@helper
def _insert_at_random(problem: Problem, routes: Routes, state: np.ndarray) -> None:
    """Anywhere on a random route with room; failing that, alone from a random centre."""
    for farm in items(routes.unplaced):
        chosen, fitting = NOWHERE, 0
        for route in range(routes.totals[ROUTE_SLOTS]):
            fits_truck = routes.load[route] + problem.last_load[farm] <= problem.vehicle_capacity
            fits_centre = problem.quantity[farm] <= routes.room[centre_of(routes, route)]
            if routes.size[route] > 0 and fits_truck and fits_centre:
                fitting += 1
                chosen = route if below(state, fitting) == 0 else chosen
        if chosen == NOWHERE:
            chosen = start_route(routes, any_of(state, routes.centres), NOWHERE)
        insert(problem, routes, farm, chosen, 1 + below(state, routes.size[chosen] + 1))
    clear(routes.unplaced)
    refit_changed(problem, routes)
