"""String removal, from SISR (Christiaens and Vanden Berghe, Transportation Science, 2020)."""

import math

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled, unless_ruled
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
# With a choice of days, each farm that is removed leaves its other days too. So most steps remove fewer.
SECOND_DAY_CHANCE, WEEK_SCALE = 0.8, 0.42
WIDE_CHANCE, WIDE_SCALE = 0.1, 1.5  # a district changes its days or its centre only all at once


@helper
def _ruin_under_rules(problem: Problem, routes: Routes, vicinity: Vicinity, seed: int, state: np.ndarray) -> None:
    """With a choice of days, most steps ruin a second day in the same district, so that farms can trade their days."""
    rules, place, scale = problem.rules, problem.rules.places[seed], 1.0
    if rules.has_choice_of_days:
        scale = WIDE_SCALE if uniform(state) < WIDE_CHANCE else WEEK_SCALE
    remove_strings(problem, routes, vicinity, seed, scale, state)
    if rules.has_choice_of_days and uniform(state) < SECOND_DAY_CHANCE:
        day = place.period % rules.week_length
        period = place.period - day + (day + 1 + below(state, rules.week_length - 1)) % rules.week_length
        remove_strings(problem, routes, vicinity, place.place + period * rules.stride, scale, state)


@unless_ruled(_ruin_under_rules)
@helper
def ruin(problem: Problem, routes: Routes, vicinity: Vicinity, seed: int, state: np.ndarray) -> None:
    remove_strings(problem, routes, vicinity, seed, 1.0, state)


@helper
def remove_strings(
    problem: Problem, routes: Routes, vicinity: Vicinity, seed: int, scale: float, state: np.ndarray
) -> None:
    """Unplace one string of stops from each of a few routes that pass near the seed."""
    longest = min(LONGEST_STRING, len(problem.suppliers) / routes.totals[ROUTE_SLOTS])
    removed = min(REMOVED_FACTOR * math.sqrt(math.sqrt(len(problem.suppliers) / count(routes.centres))), MOST_REMOVED)
    removed, longest = scale * removed, scale * longest
    strings = 1 + int(uniform(state) * (4 * removed / (1 + longest) - 1))
    forget(vicinity)
    for farm in problem.near_suppliers[seed]:
        route = routes.route_of[farm]
        if route != NOWHERE and not (vicinity.listed[route] or _is_chained(routes, farm)):
            include(vicinity, route)
            length = 1 + int(uniform(state) * min(routes.size[route] - _chained_stops(routes, route), longest))
            _remove_string(problem, routes, route, position_of(routes, farm), length, state)
            strings -= 1
            if strings == 0:
                return


@inlined
def _remove_string(problem: Problem, routes: Routes, route: int, position: int, length: int, state: np.ndarray) -> None:
    """The string covers `position`. A split string leaves a gap of stops in place inside it."""
    fixed = _chained_stops(routes, route)
    size, position, gap = routes.size[route] - fixed, position - fixed, 0
    if 1 < length < size and uniform(state) < SPLIT_CHANCE:
        gap = 1
        while length + gap < size and uniform(state) > GAP_ENDS_CHANCE:
            gap += 1
    earliest, latest = max(1, position - length - gap + 1), min(position, size - length - gap + 1)
    first = fixed + earliest + below(state, latest - earliest + 1)
    before_gap = 1 + below(state, length - 1)
    for removed in range(length):
        push(routes.unplaced, remove(problem, routes, route, first + (gap if removed >= before_gap else 0)))


@only_if_ruled
def _is_chained(routes: Routes, farm: int) -> bool:
    return routes.rules.has_chains and routes.rules.places[farm].is_chained != 0


@only_if_ruled
def _chained_stops(routes: Routes, route: int) -> int:
    """Those at the start of a route. They could only go back where they are."""
    stops = 0
    while routes.rules.has_chains and stops < routes.size[route]:
        if not routes.rules.places[routes.path[route, stops + 1]].is_chained:
            break
        stops += 1
    return stops
