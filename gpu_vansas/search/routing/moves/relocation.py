"""Screening random changes of centres by moving whole routes, which is far quicker than routing again."""

import numpy as np

from gpu_vansas.search.native.jit import helper
from gpu_vansas.search.routing.moves.assignment import Assignment, reassign_routes
from gpu_vansas.search.routing.moves.hauling import settle_hauls
from gpu_vansas.search.routing.moves.journal import commit, list_changed_stops, roll_back
from gpu_vansas.search.routing.moves.recreate import insert_all
from gpu_vansas.search.routing.moves.siting import Change, any_closed_site, change_centre, closed_site_near, is_workable
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.penalties import for_a_unit
from gpu_vansas.search.routing.state.chance import any_of
from gpu_vansas.search.routing.state.routes import CENTRE_EXCESS, NOWHERE, Routes, penalised_cost
from gpu_vansas.search.routing.state.stack import count, push_new
from gpu_vansas.search.routing.state.vicinity import Vicinity, survey, survey_all, survey_later_periods

FEW_CENTRES = 16  # with up to this many, a change is felt everywhere
SCREENING_PENALTY = 4.0  # typical legs for a typical farm's quantity, at the least
MENDED_NEIGHBOURS = 30
KINDS = SHIFT, JUMP, SHIFT_TWO, ADD, DROP, SPLIT, MERGE = range(7)


@helper
def relocate(
    problem: Problem,
    routes: Routes,
    vicinity: Vicinity,
    assignment: Assignment,
    kind: int,
    candidates: int,
    seeds: np.ndarray,
    state: np.ndarray,
) -> bool:
    """Make the best of some random changes of one kind, and list in `seeds` the farms to mend around."""
    least_penalty = for_a_unit(problem, SCREENING_PENALTY)
    routes.penalty[CENTRE_EXCESS] = max(routes.penalty[CENTRE_EXCESS], least_penalty)
    least, best, screened = np.inf, (NOWHERE, NOWHERE, NOWHERE, NOWHERE), 0
    for _ in range(10 * candidates):
        change = _draw_change(problem, routes, kind, state)
        if is_workable(problem, routes, change):
            _apply(problem, routes, vicinity, assignment, change, state)
            if penalised_cost(routes) < least:
                least, best = penalised_cost(routes), change
            roll_back(problem, routes)
            screened += 1
            if screened == candidates:
                break
    if screened > 0:
        _apply(problem, routes, vicinity, assignment, best, state)
        _list_seeds(problem, routes, best, seeds)
        commit(routes)
    return screened > 0


@helper
def _draw_change(problem: Problem, routes: Routes, kind: int, state: np.ndarray) -> Change:
    closing, second_closing = any_of(state, routes.centres), any_of(state, routes.centres)
    near, anywhere = (
        closed_site_near(problem, routes, closing, state),
        any_closed_site(problem, routes, state),
    )
    second_near = closed_site_near(problem, routes, second_closing, state)
    return (
        (closing, near, NOWHERE, NOWHERE),
        (closing, anywhere, NOWHERE, NOWHERE),
        (closing, near, second_closing, second_near),
        (NOWHERE, anywhere, NOWHERE, NOWHERE),
        (closing, NOWHERE, NOWHERE, NOWHERE),
        (closing, near, NOWHERE, anywhere),
        (closing, near, second_closing, NOWHERE),
    )[kind]


@helper
def _apply(
    problem: Problem, routes: Routes, vicinity: Vicinity, assignment: Assignment, change: Change, state: np.ndarray
) -> None:
    for i in (0, 2):
        change_centre(problem, routes, vicinity, change[i], change[i + 1], state)
    for site in change:
        if site == NOWHERE:
            continue
        if count(routes.centres) <= FEW_CENTRES:
            survey_all(routes, vicinity)
            reassign_routes(problem, routes, vicinity, assignment)
            break
        survey(problem, routes, vicinity, site, state)
        survey_later_periods(problem, routes, vicinity, site)
        reassign_routes(problem, routes, vicinity, assignment)
    insert_all(problem, routes, vicinity, np.inf, 0.0, state)
    settle_hauls(routes, vicinity, state)


@helper
def _list_seeds(problem: Problem, routes: Routes, change: Change, seeds: np.ndarray) -> None:
    list_changed_stops(routes, seeds)
    for site in change:
        if site != NOWHERE:
            for farm in problem.near_suppliers[site, :MENDED_NEIGHBOURS]:
                push_new(seeds, farm)
