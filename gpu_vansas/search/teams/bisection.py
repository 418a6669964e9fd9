"""Cutting places into compact groups of equal weight, from their legs alone."""

import numpy as np

from gpu_vansas.search.routing.problem import Problem


def apart(problem: Problem, places: np.ndarray, others: np.ndarray | int) -> np.ndarray:
    """By the cheaper direction, since one may be closed."""
    there = problem.cost[places, others]
    return np.minimum(there, there if problem.cost_into is problem.cost else problem.cost[others, places]).astype(float)


def bisect(
    problem: Problem, places: np.ndarray, weights: np.ndarray, groups: int, rng: np.random.Generator
) -> list[np.ndarray]:
    """Positions in `places`. Each cut runs between two far-apart places drawn by lot, so no two calls agree."""
    found, waiting = [], [(np.arange(len(places)), groups)]
    while waiting:
        members, groups = waiting.pop()
        if (groups := min(groups, int(np.count_nonzero(weights[members])))) <= 1:
            found.append(members)
            continue
        at, heavy = places[members], np.flatnonzero(weights[members])
        reach = apart(problem, at, at[rng.choice(heavy)])
        poles = []
        for _ in range(2):
            farthest = heavy[np.argsort(-reach[heavy], kind="stable")[: 1 + len(heavy) // 4]]
            poles.append(reach := apart(problem, at, at[rng.choice(farthest)]))
        members = members[np.argsort(poles[0] ** 2 - poles[1] ** 2, kind="stable")]
        first = int(rng.integers((groups + 2) // 3, groups // 2 + 1))
        carried, heavy = np.cumsum(weights[members]), np.flatnonzero(weights[members])
        cut = int(np.abs(carried - carried[-1] * first / groups).argmin()) + 1
        cut = int(np.clip(cut, heavy[first - 1] + 1, heavy[len(heavy) - (groups - first)]))
        waiting += [(members[:cut], first), (members[cut:], groups - first)]
    return found
