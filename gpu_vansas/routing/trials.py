"""Trying a change on a plan, mending the routes around it, and judging the result.

A box runs all its trials in compiled code. Python between them would hold the GIL, and cap the useful cores.
"""

from typing import NamedTuple

import numpy as np

from gpu_vansas.jit import helper, inlined
from gpu_vansas.reference import by_reference
from gpu_vansas.routing.annealing import anneal
from gpu_vansas.routing.bag import copy_bag, new_bag
from gpu_vansas.routing.problem import Problem
from gpu_vansas.routing.routes import CENTRE_EXCESS, TRUCK_EXCESS, Routes, new_routes
from gpu_vansas.routing.tours import load_tour, measure, new_tour
from gpu_vansas.routing.vicinity import Vicinity, new_vicinity

SCORE, INFEASIBLE = range(2)


@by_reference
class Candidate(NamedTuple):
    tour: np.ndarray
    penalty: np.ndarray
    grade: np.ndarray  # [SCORE, INFEASIBLE]


@by_reference
class Bench(NamedTuple):
    """One thread's arrays, reused from visit to visit."""

    routes: Routes
    vicinity: Vicinity
    best: Candidate
    attempt: Candidate
    runner_up: Candidate
    seeds: np.ndarray  # bag of the farms to mend around
    intake: np.ndarray  # [place]


@by_reference
class Terms(NamedTuple):
    """How a visit anneals."""

    surcharged: Problem  # heat favours half-empty trucks, and cooling is too late to empty one, so routes cost extra
    temperature: float
    steps: int
    state: np.ndarray
    halt: np.ndarray


def new_bench(problem: Problem) -> Bench:
    best, attempt, runner_up = (Candidate(new_tour(problem), np.zeros(2), np.zeros(2)) for _ in range(3))
    places = len(problem.cost)
    return Bench(
        new_routes(problem),
        new_vicinity(problem),
        best,
        attempt,
        runner_up,
        new_bag(places),
        np.zeros(places, np.int64),
    )


@helper
def load_best(problem: Problem, bench: Bench) -> None:
    load_tour(problem, bench.routes, bench.best.tour)
    _copy_pair(bench.best.penalty, bench.routes.penalty)


@helper
def mend(problem: Problem, bench: Bench, terms: Terms, heat: float, steps: int) -> None:
    """Anneal the loaded routes around the seeds, and leave the result in `bench.attempt`."""
    routes, attempt, temperature = bench.routes, bench.attempt, heat * terms.temperature
    anneal(
        terms.surcharged, routes, bench.vicinity, bench.seeds, temperature, steps, attempt.tour, terms.state, terms.halt
    )
    _copy_pair(routes.penalty, attempt.penalty)
    cost, centre_excess, truck_excess, forbidden = measure(problem, attempt.tour, bench.intake)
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
def copy_candidate(source: Candidate, target: Candidate) -> None:
    copy_bag(source.tour, target.tour)
    _copy_pair(source.penalty, target.penalty)
    _copy_pair(source.grade, target.grade)


@inlined
def _copy_pair(source: np.ndarray, target: np.ndarray) -> None:
    target[0], target[1] = source[0], source[1]
