"""Ruin and recreate under annealing, with overloads allowed at a price that adapts."""

import math

import numpy as np

from gpu_vansas.search.native.jit import (
    compiled,
    helper,
    inlined,
    only_if_hauled,
    unless_ruled,
)
from gpu_vansas.search.routing.moves.hauling import settle_hauls
from gpu_vansas.search.routing.moves.journal import commit, roll_back
from gpu_vansas.search.routing.moves.retrying import next_seed
from gpu_vansas.search.routing.moves.step import score, take_step
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.penalties import (
    LEAST_PENALTY,
    OVERLOADED_SHARE,
    PENALTY_FACTOR,
    STUBBORN,
    for_a_unit,
    least_centre_penalty,
)
from gpu_vansas.search.routing.state.chance import uniform
from gpu_vansas.search.routing.state.intakes import note_intake
from gpu_vansas.search.routing.state.routes import (
    CENTRE_EXCESS,
    COST,
    LATENESS,
    TRUCK_EXCESS,
    Routes,
    later_periods,
    period_offset,
    within_capacity,
)
from gpu_vansas.search.routing.state.stack import clear, count, items
from gpu_vansas.search.routing.state.vicinity import Vicinity
from gpu_vansas.search.routing.tours.loading import store_tour

# While all the centres allowed are open, each pays a rent that rises until the least useful one closes. The rent then
# falls until the best site anywhere takes its place. In typical legs, for each window of steps:
RENT_RISE, RENT_FALL = 0.2, 0.3
MOST_PENALTY = 2.0**48  # for a unit: more than any opening cost
# A walk is stuck if it has not been within its limits for so many windows. Each limit that it breaks then grows dearer.
# Once one costs STUBBORN, a few steps are taken whatever they cost: where limits are exactly full, no small step helps.
STUCK_WINDOWS = 4
FREE_STEPS = 3.0  # their chance, times the square of the farms


@compiled
def anneal(
    problem: Problem,
    routes: Routes,
    vicinity: Vicinity,
    seeds: np.ndarray,
    temperature: float,
    cooling: float,
    steps: int,
    best_tour: np.ndarray,
    state: np.ndarray,
    halt: np.ndarray,
) -> None:
    """Step around the seed farms, each step `cooling` times as hot as the last. Leave the best plan in `best_tour`.

    The first steps do not count: a walk that always came back to its start would never leave it.
    If no plan was within capacity, the last one is left instead.
    """
    _complete_hauls(routes, problem, vicinity, state)
    clear(best_tour)
    best_cost = np.inf
    settling = min(steps // 4, 5 * count(seeds))
    window = 50 + count(seeds) // 4
    centres_overloaded = trucks_overloaded = late = 0
    rent, stuck_from = 0.0, STUCK_WINDOWS * window if within_capacity(routes) else 0
    for step in range(steps):
        if halt[0]:
            break
        temperature *= cooling
        leeway = -temperature * math.log(1 - uniform(state))
        is_stuck = step >= stuck_from and temperature > 0
        if is_stuck and _is_free_step(problem, routes, state):
            leeway = np.inf
        seed = next_seed(problem, routes, seeds, state)
        threshold = score(problem, routes) + leeway * _weight(problem, seed)
        if take_step(problem, routes, vicinity, seed, threshold, rent, state):
            commit(routes)
        else:
            roll_back(problem, routes)
        if within_capacity(routes):
            stuck_from = step + STUCK_WINDOWS * window
        if step >= settling and within_capacity(routes) and routes.totals[COST] < best_cost:
            best_cost = routes.totals[COST]
            store_tour(problem, routes, best_tour)

        centres_overloaded += routes.totals[CENTRE_EXCESS] > 0
        trucks_overloaded += routes.totals[TRUCK_EXCESS] > 0
        late += routes.totals[LATENESS] > 0
        if (step + 1) % window == 0:
            _adapt_penalty(problem, routes, CENTRE_EXCESS, centres_overloaded / window, is_stuck)
            _adapt_penalty(problem, routes, TRUCK_EXCESS, trucks_overloaded / window, is_stuck)
            _adapt_penalty(problem, routes, LATENESS, late / window, is_stuck)
            centres_overloaded = trucks_overloaded = late = 0
            rent = _adapted_rent(problem, routes, rent)
    if count(best_tour) == 0:
        store_tour(problem, routes, best_tour)


@only_if_hauled
def _complete_hauls(routes: Routes, problem: Problem, vicinity: Vicinity, state: np.ndarray) -> None:
    """A plan may come with some or none."""
    for centre in items(routes.centres):
        for period in range(1 + later_periods(problem)):
            note_intake(routes.hauls, centre + period_offset(problem, period))
    settle_hauls(routes, vicinity, state)
    commit(routes)


@inlined
def _weight_under_rules(problem: Problem, seed: int) -> float:
    return problem.rules.weights[problem.rules.places[seed].period]


@unless_ruled(_weight_under_rules)
def _weight(problem: Problem, seed: int) -> float:
    """A season whose costs count for more is that much hotter, so that all cool together."""
    return 1.0


@inlined
def _share_under_rules(problem: Problem) -> float:
    return problem.rules.overloaded_share


@unless_ruled(_share_under_rules)
def _overloaded_share(problem: Problem) -> float:
    return OVERLOADED_SHARE


@helper
def _is_free_step(problem: Problem, routes: Routes, state: np.ndarray) -> bool:
    penalty = max(routes.penalty[CENTRE_EXCESS], routes.penalty[TRUCK_EXCESS], routes.penalty[LATENESS])
    return penalty >= for_a_unit(problem, STUBBORN) and uniform(state) * len(problem.suppliers) ** 2 < FREE_STEPS


@helper
def _adapt_penalty(problem: Problem, routes: Routes, kind: int, overloaded_share: float, is_stuck: bool) -> None:
    allowed = 0.0 if is_stuck else _overloaded_share(problem)
    factor = PENALTY_FACTOR if overloaded_share > allowed else 1 / PENALTY_FACTOR
    least = least_centre_penalty(problem) if kind == CENTRE_EXCESS else for_a_unit(problem, LEAST_PENALTY)
    routes.penalty[kind] = min(max(routes.penalty[kind] * factor, least), MOST_PENALTY)


@inlined
def _adapted_rent(problem: Problem, routes: Routes, rent: float) -> float:
    is_at_limit = problem.many_sites and count(routes.centres) == problem.max_centres
    return max(rent + problem.typical_leg * (RENT_RISE if is_at_limit else -RENT_FALL), 0.0)
