"""Crossover: try another plan's centres and routes, one district at a time, and keep what pays."""

import numpy as np

from gpu_vansas.search.native.jit import compiled
from gpu_vansas.search.routing.moves.grafting import District, graft, mark_out, new_district
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE, Rules
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.state.chance import below, uniform
from gpu_vansas.search.routing.state.giant_tour import node_in
from gpu_vansas.search.routing.state.stack import count, push
from gpu_vansas.search.routing.trials import Schedule, Workspace, beats, copy_candidate, load_best, mend
from gpu_vansas.search.routing.visit import RunStatus, Visit

MOST_DONORS = 24
LARGEST_DISTRICT, LARGEST_SHARE = 100, 0.6  # of the farms, whichever is less
SMALLEST_DISTRICT = 0.15  # of the largest
STEPS_A_MOVED_FARM, STEPS_A_GRAFT = 15, 60
COOLER = 0.4  # mending at the full temperature would melt the graft


def applies(problem: Problem, stage: RunStatus) -> bool:
    """At the start, no plan has anything worth copying. Nor has one that breaks a rule."""
    return stage.progress >= 0.15 and stage.is_deep and not stage.is_seeking


def improve(solution: Solution, visit: Visit) -> Solution:
    problem, workspace = visit.problem, visit.set_out(solution)
    donors = [other for other in visit.field if other.score != solution.score] or [solution]
    tours = [donors[i].tour for i in visit.rng.permutation(len(donors))[:MOST_DONORS]]
    if problem.rules and problem.rules.has_choice_of_days:
        tours += [_on_later_days(problem.rules, tour, visit.rng) for tour in [*tours, solution.tour]]
    starts = np.cumsum([0, *map(len, tours)], dtype=np.int64)
    _try_grafts(problem, workspace, visit.schedule, new_district(problem), np.concatenate(tours), starts)
    return Solution.of(problem, workspace.best.tour, workspace.best.penalty)


def _on_later_days(rules: Rules, tour: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """The same week, begun on another day. A district's routes may fit its neighbours' better on other days."""
    entries = tour[1 : 1 + tour[0]]
    for _ in range(rng.integers(1, rules.week_length)):
        later = rules.places["next_day"][node_in(np.maximum(entries, 0))]
        entries = np.where(entries < 0, entries, later)[(entries < 0) | (later != NONE)]
    return np.concatenate([[len(entries)], entries])


@compiled
def _try_grafts(
    problem: Problem,
    workspace: Workspace,
    schedule: Schedule,
    district: District,
    donors: np.ndarray,
    starts: np.ndarray,
) -> None:
    """`donors` holds tours end to end, each from one of `starts` to the next."""
    largest = min(LARGEST_SHARE * len(problem.suppliers), LARGEST_DISTRICT, problem.near_suppliers.shape[1] - 1)
    steps_left, state = schedule.steps, schedule.state
    while steps_left > 0 and not schedule.halt[0]:
        chosen = below(state, len(starts) - 1)
        donor = donors[starts[chosen] : starts[chosen + 1]]
        middle = problem.suppliers[below(state, len(problem.suppliers))]
        farms = int(largest * (1 - (1 - SMALLEST_DISTRICT) * uniform(state)))
        load_best(problem, workspace)
        mark_out(problem, workspace.routes, donor, middle, farms, district)
        graft(problem, workspace.routes, workspace.vicinity, donor, district, workspace.seeds, state)
        if count(workspace.seeds) == 0:  # the plans agree here, so this is plain annealing
            for farm in problem.near_suppliers[middle, : farms + 1]:
                push(workspace.seeds, farm)
        steps = STEPS_A_MOVED_FARM * count(workspace.seeds)
        mend(problem, workspace, schedule, COOLER, steps)
        steps_left -= steps + STEPS_A_GRAFT
        if beats(workspace.attempt, workspace.best):
            copy_candidate(workspace.routes, workspace.attempt, workspace.best)
