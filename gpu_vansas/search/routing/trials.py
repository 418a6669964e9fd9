"""Trying a change on a plan, mending the routes around it, and judging the result.

A box runs all its trials in compiled code. Python between them would hold the GIL, and cap the useful cores.
"""

from typing import NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import address_of, by_reference, call_at, helper, inlined, unless_ruled
from gpu_vansas.search.routing import upper_level
from gpu_vansas.search.routing.annealing import anneal
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.intakes import new_hauls
from gpu_vansas.search.routing.state.kept_trips import new_kept_trips
from gpu_vansas.search.routing.state.roster import new_roster
from gpu_vansas.search.routing.state.routes import (
    CENTRE_EXCESS,
    TRUCK_EXCESS,
    Routes,
    bare_routes,
    penalised_cost,
    within_capacity,
)
from gpu_vansas.search.routing.state.segments import new_segments
from gpu_vansas.search.routing.state.stack import count, new_stack
from gpu_vansas.search.routing.state.vicinity import Vicinity, new_vicinity
from gpu_vansas.search.routing.tours.loading import haul_words, load_tour, new_tour
from gpu_vansas.search.routing.tours.measuring import measure_tour, new_intake

SCORE, INFEASIBLE = range(2)


@by_reference
class Candidate(NamedTuple):
    tour: np.ndarray
    penalty: np.ndarray
    grade: np.ndarray  # [SCORE, INFEASIBLE]


@by_reference
class Workspace(NamedTuple):
    """One thread's arrays, reused from visit to visit."""

    routes: Routes
    vicinity: Vicinity
    best: Candidate
    attempt: Candidate
    runner_up: Candidate
    seeds: np.ndarray  # stack of the farms to mend around
    intake: np.ndarray  # [place]


@by_reference
class Schedule(NamedTuple):
    """How a visit anneals."""

    surcharged: Problem  # in which each route costs extra
    temperature: float
    steps: int
    state: np.ndarray
    halt: np.ndarray
    annealer: int  # the address of `anneal`


def annealer_for(problem: Problem, workspace: Workspace) -> int:
    """The arguments stand for their types, which are those that `mend` passes."""
    state, halt = np.zeros(1, np.uint64), np.zeros(1, bool)
    seeds, tour = workspace.seeds, workspace.attempt.tour
    return address_of(anneal, problem, workspace.routes, workspace.vicinity, seeds, 0.0, 1.0, 0, tour, state, halt)


def new_routes(problem: Problem) -> Routes:
    rules, hauls = problem.rules, new_hauls(problem)
    slots = rules.route_slots if rules else len(problem.suppliers) + 1
    if hauls.is_used:
        upper_level.link(hauls, new_vicinity(problem))
    return bare_routes(len(problem.quantity), slots, problem.most_stops)._replace(
        rules=rules,
        roster=rules and new_roster(rules),
        segments=rules and new_segments(rules, slots),
        hauls=hauls,
        keeping=new_kept_trips(problem, slots),
    )


def new_workspace(problem: Problem) -> Workspace:
    best, attempt, runner_up = (Candidate(new_tour(problem), np.zeros(3), np.zeros(2)) for _ in range(3))
    places = len(problem.quantity)
    return Workspace(
        new_routes(problem),
        new_vicinity(problem),
        best,
        attempt,
        runner_up,
        new_stack(places),
        new_intake(problem),
    )


@helper
def load_best(problem: Problem, workspace: Workspace) -> None:
    load_tour(problem, workspace.routes, workspace.best.tour)
    _copy(workspace.best.penalty, workspace.routes.penalty)


@helper
def mend(problem: Problem, workspace: Workspace, schedule: Schedule, cooling: float, steps: int) -> None:
    """Anneal the loaded routes around the seeds, and leave the result in `workspace.attempt`."""
    routes, attempt, temperature = workspace.routes, workspace.attempt, cooling * schedule.temperature
    plan = (schedule.surcharged, routes, workspace.vicinity, workspace.seeds)
    call_at(schedule.annealer, (*plan, temperature, 1.0, steps, attempt.tour, schedule.state, schedule.halt))
    _copy(routes.penalty, attempt.penalty)
    _grade(problem, workspace)


@helper
def _grade_by_loading(problem: Problem, workspace: Workspace) -> None:
    routes, grade = workspace.routes, workspace.attempt.grade
    load_tour(problem, routes, workspace.attempt.tour)
    grade[SCORE], grade[INFEASIBLE] = penalised_cost(routes), not within_capacity(routes)


@unless_ruled(_grade_by_loading)
def _grade(problem: Problem, workspace: Workspace) -> None:
    if workspace.routes.hauls.is_used or workspace.routes.keeping.is_used:
        _grade_by_loading(problem, workspace)
        return
    attempt = workspace.attempt
    cost, centre_excess, truck_excess, forbidden = measure_tour(problem, attempt.tour, workspace.intake)
    penalty = attempt.penalty
    attempt.grade[SCORE] = cost + penalty[CENTRE_EXCESS] * centre_excess + penalty[TRUCK_EXCESS] * truck_excess
    attempt.grade[INFEASIBLE] = centre_excess + truck_excess + forbidden > 0


@inlined
def scores_better(one: Candidate, other: Candidate) -> bool:
    return one.grade[SCORE] < other.grade[SCORE]


@inlined
def beats(one: Candidate, other: Candidate) -> bool:
    """Any feasible plan beats one that is not."""
    if one.grade[INFEASIBLE] != other.grade[INFEASIBLE]:
        return one.grade[INFEASIBLE] < other.grade[INFEASIBLE]
    return scores_better(one, other)


@helper
def copy_candidate(routes: Routes, source: Candidate, target: Candidate) -> None:
    _copy(source.tour[: 1 + count(source.tour) + haul_words(routes, source.tour)], target.tour)
    _copy(source.penalty, target.penalty)
    _copy(source.grade, target.grade)


@inlined
def _copy(source: np.ndarray, target: np.ndarray) -> None:
    for i in range(len(source)):
        target[i] = source[i]
