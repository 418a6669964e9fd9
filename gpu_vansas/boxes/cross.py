"""Crossover: try a rival plan's centres and routes, one district at a time, and keep what pays."""

import numpy as np

from gpu_vansas.routing.bag import bag_of, count, new_bag
from gpu_vansas.routing.grafting import graft
from gpu_vansas.routing.problem import Problem
from gpu_vansas.search.solution import Solution
from gpu_vansas.search.visit import Visit

LARGEST_DISTRICT, LARGEST_SHARE = 100, 0.6  # of the farms, whichever is less
STEPS_A_MOVED_FARM, STEPS_A_GRAFT = 15, 150
COOLER = 0.4  # mending at full heat would melt the graft


def in_season(problem: Problem, progress: float) -> bool:
    """At the start, no plan has anything worth copying."""
    return progress >= 0.15


def improve(solution: Solution, visit: Visit) -> Solution:
    problem, rng = visit.problem, visit.rng
    moved, steps_left = new_bag(len(problem.cost)), visit.steps
    rivals = [rival for rival in visit.field if rival.score != solution.score] or [solution]
    while steps_left > 0 and not visit.halted:
        donor, in_district = rivals[rng.integers(len(rivals))], _district(problem, rng)
        # A depot's routes reach far beyond any district, so only centres that drift are traded.
        ours, theirs = (
            {centre for centre in plan.centres if in_district[centre] and problem.many_sites}
            for plan in (solution, donor)
        )
        closing, opening = (np.array(sorted(centres), np.int64) for centres in (ours - theirs, theirs - ours))
        routes, vicinity = visit.load(solution), visit.workspace.vicinity
        graft(problem, routes, vicinity, donor.tour, in_district, closing, opening, moved, visit.state)
        seeds = moved if count(moved) else bag_of(problem.suppliers[in_district[problem.suppliers]])
        steps = STEPS_A_MOVED_FARM * int(count(seeds))
        child = visit.anneal(seeds, steps, COOLER)
        steps_left -= steps + STEPS_A_GRAFT
        solution = child if child.beats(solution) else solution
    return solution


def _district(problem: Problem, rng: np.random.Generator) -> np.ndarray:
    """Whether each place lies within a random radius of a random farm."""
    reach = problem.cost[problem.suppliers[rng.integers(len(problem.suppliers))]]
    farms = int(min(LARGEST_SHARE * len(problem.suppliers), LARGEST_DISTRICT) * rng.uniform(0.15, 1))
    return reach <= np.partition(reach[problem.suppliers], farms)[farms]
