"""A first plan under optional rules, from its centres alone."""

from collections.abc import Sequence

import numpy as np

from gpu_vansas.search.routing.plans import solution_of_runs
from gpu_vansas.search.routing.problem import FORBIDDEN, Problem
from gpu_vansas.search.routing.solution import DayTrip, Solution


def plan_around(problem: Problem, centres: Sequence[int], seed: int) -> Solution:
    """Insertion builds the routes."""
    if problem.hauls and problem.rules.places["may_leave"][problem.suppliers].all():
        centres = _that_can_be_emptied(problem, centres) or centres
    return solution_of_runs(problem, [DayTrip(centre, ()) for centre in centres], fills_in=True, seed=seed)


def _that_can_be_emptied(problem: Problem, centres: Sequence[int]) -> list[int]:
    """A centre's own farm cannot be left, so it needs a factory with room. Failing all these, any one site that has."""
    upper, factories = problem.hauls, problem.hauls.sites
    room = upper.capacity[factories].astype(np.int64)

    def takes_room(site: int) -> bool:
        legs = np.maximum(upper.cost[site, factories], upper.cost[factories, site])
        offers = np.flatnonzero((legs < FORBIDDEN) & (room >= problem.quantity[site]))
        if len(offers):
            room[offers[legs[offers].argmin()]] -= problem.quantity[site]
        return bool(len(offers) or problem.required[site])

    kept = [centre for centre in sorted(centres, key=lambda centre: not problem.required[centre]) if takes_room(centre)]
    return kept or next(([site] for site in problem.sites.tolist() if takes_room(site)), [])
