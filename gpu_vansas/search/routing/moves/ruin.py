"""String removal, from SISR (Christiaens and Vanden Berghe, Transportation Science, 2020)."""

import math

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled
from gpu_vansas.search.routing.moves.stops import remove
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.chance import below, uniform
from gpu_vansas.search.routing.state.routes import NOWHERE, ROUTE_SLOTS, Routes, position_of
from gpu_vansas.search.routing.state.stack import count, push
from gpu_vansas.search.routing.state.vicinity import Vicinity, forget, include

# The mean number removed grows with the farms to a centre. Among many centres, many small steps settle them sooner.
REMOVED_FACTOR, MOST_REMOVED = 2.9, 11
LONGEST_STRING = 10
SPLIT_CHANCE = 0.5
GAP_ENDS_CHANCE = 0.1


@helper
def ruin(problem: Problem, routes: Routes, vicinity: Vicinity, seed: int, state: np.ndarray) -> None:
    remove_strings(problem, routes, vicinity, seed, state)
    _ruin_another_day(problem, routes, vicinity, seed, state)


@only_if_ruled
def _ruin_another_day(problem: Problem, routes: Routes, vicinity: Vicinity, seed: int, state: np.ndarray) -> None:
    """In the same district, so that farms can trade their days."""
    rules, place = problem.rules, problem.rules.places[seed]
    if rules.week_length > 1 and uniform(state) < rules.tuning[1]:
        day = place.period % rules.week_length
        period = place.period - day + (day + 1 + below(state, rules.week_length - 1)) % rules.week_length
        remove_strings(problem, routes, vicinity, place.place + period * rules.stride, state)


@only_if_ruled
def _smaller(problem: Problem) -> float:
    return 1 - problem.rules.tuning[3]


@helper
def remove_strings(problem: Problem, routes: Routes, vicinity: Vicinity, seed: int, state: np.ndarray) -> None:
    """Unplace one string of stops from each of a few routes that pass near the seed."""
    longest = min(LONGEST_STRING, len(problem.suppliers) / routes.totals[ROUTE_SLOTS])
    removed = min(REMOVED_FACTOR * math.sqrt(math.sqrt(len(problem.suppliers) / count(routes.centres))), MOST_REMOVED)
    removed *= 1 - _smaller(problem)
    longest *= 1 - _smaller(problem)
    strings = 1 + int(uniform(state) * (4 * removed / (1 + longest) - 1))
    forget(vicinity)
    for farm in problem.near_suppliers[seed]:
        route = routes.route_of[farm]
        if route != NOWHERE and not vicinity.listed[route]:
            include(vicinity, route)
            length = 1 + int(uniform(state) * min(routes.size[route], longest))
            _remove_string(problem, routes, route, position_of(routes, farm), length, state)
            strings -= 1
            if strings == 0:
                return


@inlined
def _remove_string(problem: Problem, routes: Routes, route: int, position: int, length: int, state: np.ndarray) -> None:
    """The string covers `position`. A split string leaves a gap of stops in place inside it."""
    size, gap = routes.size[route], 0
    if 1 < length < size and uniform(state) < SPLIT_CHANCE:
        gap = 1
        while length + gap < size and uniform(state) > GAP_ENDS_CHANCE:
            gap += 1
    earliest, latest = max(1, position - length - gap + 1), min(position, size - length - gap + 1)
    first = earliest + below(state, latest - earliest + 1)
    before_gap = 1 + below(state, length - 1)
    for removed in range(length):
        push(routes.unplaced, remove(problem, routes, route, first + (gap if removed >= before_gap else 0)))
