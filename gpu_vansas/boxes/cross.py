"""Crossover: try a rival plan's centres and routes, one district at a time, and keep what pays."""

import numpy as np

from gpu_vansas.jit import compiled
from gpu_vansas.routing.bag import count, push
from gpu_vansas.routing.chance import below, uniform
from gpu_vansas.routing.grafting import District, graft, mark_out, new_district
from gpu_vansas.routing.problem import Problem
from gpu_vansas.routing.trials import Bench, Terms, beats, copy_candidate, load_best, mend
from gpu_vansas.search.solution import Solution
from gpu_vansas.search.visit import Visit

MOST_DONORS = 24
LARGEST_DISTRICT, LARGEST_SHARE = 100, 0.6  # of the farms, whichever is less
SMALLEST_DISTRICT = 0.15  # of the largest
STEPS_A_MOVED_FARM, STEPS_A_GRAFT = 15, 60
COOLER = 0.4  # mending at full heat would melt the graft


def in_season(problem: Problem, progress: float) -> bool:
    """At the start, no plan has anything worth copying."""
    return progress >= 0.15


def improve(solution: Solution, visit: Visit) -> Solution:
    problem, bench = visit.problem, visit.set_out(solution)
    rivals = [rival for rival in visit.field if rival.score != solution.score] or [solution]
    tours = [rivals[i].tour for i in visit.rng.permutation(len(rivals))[:MOST_DONORS]]
    starts = np.cumsum([0, *map(len, tours)], dtype=np.int64)
    _try_grafts(problem, bench, visit.terms, new_district(problem), np.concatenate(tours), starts)
    return Solution.of(problem, bench.best.tour, bench.best.penalty)


@compiled
def _try_grafts(
    problem: Problem, bench: Bench, terms: Terms, district: District, donors: np.ndarray, starts: np.ndarray
) -> None:
    """`donors` holds tours end to end, each from one of `starts` to the next."""
    largest = min(LARGEST_SHARE * len(problem.suppliers), LARGEST_DISTRICT)
    steps_left, state = terms.steps, terms.state
    while steps_left > 0 and not terms.halt[0]:
        chosen = below(state, len(starts) - 1)
        donor = donors[starts[chosen] : starts[chosen + 1]]
        middle = problem.suppliers[below(state, len(problem.suppliers))]
        farms = int(largest * (1 - (1 - SMALLEST_DISTRICT) * uniform(state)))
        load_best(problem, bench)
        mark_out(problem, bench.routes, donor, middle, farms, district)
        graft(problem, bench.routes, bench.vicinity, donor, district, bench.seeds, state)
        if count(bench.seeds) == 0:  # the plans agree here, so this is plain annealing
            for farm in problem.near_suppliers[middle, : farms + 1]:
                push(bench.seeds, farm)
        steps = STEPS_A_MOVED_FARM * count(bench.seeds)
        mend(problem, bench, terms, COOLER, steps)
        steps_left -= steps + STEPS_A_GRAFT
        if beats(bench.attempt, bench.best):
            copy_candidate(bench.attempt, bench.best)
