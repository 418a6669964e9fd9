"""Changes of centres too large for annealing to make: screen many, then mend the routes for the best."""

import numpy as np

from gpu_vansas.routing.assignment import new_ledger
from gpu_vansas.routing.bag import count, new_bag
from gpu_vansas.routing.problem import Problem
from gpu_vansas.routing.relocation import ADD, DROP, JUMP, MERGE, SHIFT, SHIFT_TWO, SPLIT, relocate
from gpu_vansas.search.solution import Solution
from gpu_vansas.search.visit import Visit

ODDS = {SHIFT: 2, JUMP: 3, SHIFT_TWO: 2, ADD: 0.7, DROP: 0.7, SPLIT: 1, MERGE: 1}
ODDS_AMONG_MANY_SITES = {
    JUMP: 6,
    SHIFT_TWO: 1,
    ADD: 1,
    DROP: 1,
    SPLIT: 1,
    MERGE: 1,
}  # annealing does the shifts
FEWEST_SCREENED, MOST_SCREENED = 4, 64
STEPS_A_SCREENING, STEPS_A_MOVED_FARM = 6, 15
STEPS_A_TRIAL = 150  # what its calls from Python cost


def in_season(problem: Problem, progress: float) -> bool:
    """Among few depots a change upsets the whole plan, which then needs time to settle."""
    return progress <= (0.9 if problem.many_sites else 0.5)


def improve(solution: Solution, visit: Visit) -> Solution:
    """Among few depots, even a dearer attempt is returned: with more annealing it may yet win."""
    problem, rng = visit.problem, visit.rng
    seeds, ledger = new_bag(len(problem.cost)), new_ledger()
    odds = dict(ODDS_AMONG_MANY_SITES if problem.many_sites else ODDS)
    if not problem.opening_cost[problem.sites].any():
        del odds[DROP], odds[MERGE]
    best, runner_up, steps_left = solution, None, visit.steps
    while steps_left > 0 and odds and not visit.halted:
        weights = np.cumsum(list(odds.values()))
        kind = list(odds)[np.searchsorted(weights, rng.random() * weights[-1])]
        screened = int(FEWEST_SCREENED * (MOST_SCREENED / FEWEST_SCREENED) ** rng.random())
        if not relocate(
            problem, visit.load(best), visit.workspace.vicinity, ledger, kind, screened, seeds, visit.state
        ):
            del odds[kind]
            continue
        steps = min(STEPS_A_MOVED_FARM * int(count(seeds)), visit.steps)
        attempt = visit.anneal(seeds, steps)
        steps_left -= steps + STEPS_A_SCREENING * screened + STEPS_A_TRIAL
        if attempt.score < best.score:
            best = attempt
        elif runner_up is None or attempt.score < runner_up.score:
            runner_up = attempt
    return runner_up if best is solution and runner_up and not problem.many_sites else best
