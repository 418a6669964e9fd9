"""Giving farms that are left another chance of a place, and steps to the places that break a rule."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled, unless_ruled
from gpu_vansas.search.routing.moves.weeks import visit_in_use
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.penalties import STUBBORN, for_a_unit
from gpu_vansas.search.routing.state.chance import any_of, below, uniform
from gpu_vansas.search.routing.state.roster import ABSENT, LEFT, tallied
from gpu_vansas.search.routing.state.routes import (
    CENTRE_EXCESS,
    LATENESS,
    NOWHERE,
    TRUCK_EXCESS,
    Routes,
    offset_of,
    within_capacity,
)
from gpu_vansas.search.routing.state.stack import count
from gpu_vansas.search.routing.vehicles.leaving import is_left, recall

MOST_RETRIED, NEIGHBOURS = 8, 30
FOCUS_CHANCE, TRIES = 0.5, 200
FAR_CHANCE = 0.3  # the room that a step frees, in a shift or a centre, may suit a farm from anywhere


@inlined
def _absent_first(problem: Problem, routes: Routes, seeds: np.ndarray, state: np.ndarray) -> int:
    if tallied(routes.roster, ABSENT) == 0:
        return _troubled_or_any(problem, routes, seeds, state)
    return _any_left(problem, routes, True, state)


@inlined
def _troubled_or_any(problem: Problem, routes: Routes, seeds: np.ndarray, state: np.ndarray) -> int:
    """A penalty that has climbed so high shows a fault that steps from anywhere seldom meet."""
    stubborn, seed = for_a_unit(problem, STUBBORN), visit_in_use(routes, any_of(state, seeds), state)
    penalty = max(routes.penalty[CENTRE_EXCESS], routes.penalty[TRUCK_EXCESS], routes.penalty[LATENESS])
    if penalty < stubborn or within_capacity(routes) or uniform(state) > FOCUS_CHANCE:
        return seed
    for _ in range(TRIES):
        if routes.route_of[seed] != NOWHERE:
            trip = routes.roster.trips.rows[routes.route_of[seed]]
            vehicle = routes.roster.vehicles.rows[trip.vehicle]
            if vehicle.excess + vehicle.lateness > 0 or routes.room[trip.centre + offset_of(routes, seed)] < 0:
                break
        seed = visit_in_use(routes, any_of(state, seeds), state)
    return seed


@unless_ruled(_absent_first)
def next_seed(problem: Problem, routes: Routes, seeds: np.ndarray, state: np.ndarray) -> int:
    return any_of(state, seeds)


@only_if_ruled
def retry_left_farms(problem: Problem, routes: Routes, seed: int, state: np.ndarray) -> None:
    """Unplace a few that are left, near the seed."""
    if tallied(routes.roster, LEFT) == 0:
        return
    most = count(routes.unplaced) + 1 + below(state, MOST_RETRIED)
    recall(routes, seed)
    for farm in problem.near_suppliers[seed, :NEIGHBOURS]:
        if count(routes.unplaced) < most:
            recall(routes, farm)
    if tallied(routes.roster, LEFT) > 0 and tallied(routes.roster, ABSENT) == 0 and uniform(state) < FAR_CHANCE:
        recall(routes, _any_left(problem, routes, False, state))


@helper
def _any_left(problem: Problem, routes: Routes, is_absent: bool, state: np.ndarray) -> int:
    """There must be one."""
    orders = problem.rules.orders
    rank = below(state, len(orders))
    while True:
        farm = orders[rank]
        if is_left(routes, farm) and not (is_absent and problem.rules.places[farm].may_leave):
            return int(farm)
        rank = rank + 1 if rank + 1 < len(orders) else 0
