"""Changes of centres too large for annealing to make: screen many, then mend the routes for the best."""

import numpy as np

from gpu_vansas.search.native.jit import compiled, helper
from gpu_vansas.search.routing.moves.assignment import Assignment, new_assignment
from gpu_vansas.search.routing.moves.relocation import ADD, DROP, JUMP, KINDS, MERGE, SHIFT, SHIFT_TWO, SPLIT, relocate
from gpu_vansas.search.routing.problem import Problem, has_choice_of_centres, has_dear_centres
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.state.chance import uniform
from gpu_vansas.search.routing.state.stack import count
from gpu_vansas.search.routing.trials import SCORE, Schedule, Workspace, copy_candidate, load_best, mend, scores_better
from gpu_vansas.search.routing.visit import RunStatus, Visit

ODDS = {SHIFT: 2, JUMP: 3, SHIFT_TWO: 2, ADD: 0.7, DROP: 0.7, SPLIT: 1, MERGE: 1}
ODDS_AMONG_MANY_SITES = {JUMP: 6, SHIFT_TWO: 1, ADD: 1, DROP: 1, SPLIT: 1, MERGE: 1}  # annealing does the shifts
FEWEST_SCREENED, MOST_SCREENED = 4, 64
STEPS_A_MOVED_FARM = 15
STEPS_A_SCREENING, STEPS_A_TRIAL = 8, 40  # their time, so that all boxes finish together


def applies(problem: Problem, stage: RunStatus) -> bool:
    """Among few depots a change upsets the whole plan, which then needs time to settle.

    A plan that comes back unchanged keeps its low penalties, and would outrank those that are nearer to the rules.
    """
    can_help = has_choice_of_centres(problem) and stage.is_deep and not stage.is_seeking
    return can_help and stage.progress <= (0.9 if problem.many_sites else 0.5)


def improve(solution: Solution, visit: Visit) -> Solution:
    """Among few depots, even a dearer attempt is returned: with more annealing it may yet win."""
    problem, workspace = visit.problem, visit.set_out(solution)
    odds = np.array([(ODDS_AMONG_MANY_SITES if problem.many_sites else ODDS).get(kind, 0) for kind in KINDS], float)
    if not has_dear_centres(problem):
        odds[[DROP, MERGE]] = 0
    workspace.runner_up.grade[SCORE] = np.inf
    _try_changes(problem, workspace, visit.schedule, new_assignment(), odds)
    only_dearer = workspace.best.grade[SCORE] == solution.score and workspace.runner_up.grade[SCORE] < np.inf
    chosen = workspace.runner_up if only_dearer and not problem.many_sites else workspace.best
    return Solution.of(problem, chosen.tour, chosen.penalty)


@compiled
def _try_changes(
    problem: Problem, workspace: Workspace, schedule: Schedule, assignment: Assignment, odds: np.ndarray
) -> None:
    steps_left, state = schedule.steps, schedule.state
    while steps_left > 0 and not schedule.halt[0]:
        kind = _draw_kind(odds, state)
        if kind < 0:
            return
        screened = int(FEWEST_SCREENED * (MOST_SCREENED / FEWEST_SCREENED) ** uniform(state))
        load_best(problem, workspace)
        if not relocate(
            problem, workspace.routes, workspace.vicinity, assignment, kind, screened, workspace.seeds, state
        ):
            odds[kind] = 0
            continue
        steps = min(STEPS_A_MOVED_FARM * count(workspace.seeds), schedule.steps)
        mend(problem, workspace, schedule, 1.0, steps)
        steps_left -= steps + STEPS_A_SCREENING * screened + STEPS_A_TRIAL
        if scores_better(workspace.attempt, workspace.best):
            copy_candidate(workspace.routes, workspace.attempt, workspace.best)
        elif scores_better(workspace.attempt, workspace.runner_up):
            copy_candidate(workspace.routes, workspace.attempt, workspace.runner_up)


@helper
def _draw_kind(odds: np.ndarray, state: np.ndarray) -> int:
    """In proportion to the odds; -1 if all are 0."""
    drawn, total = -1, 0.0
    for kind in range(len(odds)):
        total += odds[kind]
        if uniform(state) * total < odds[kind]:
            drawn = kind
    return drawn
