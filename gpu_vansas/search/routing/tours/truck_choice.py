"""Types of truck for teams' routes that come without, such as those of a first plan."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.giant_tour import centre_in, route_mark


def with_trucks(problem: Problem, tour: np.ndarray, given: Sequence[int | None] = ()) -> np.ndarray:
    """Heaviest first, each takes the cheapest type that holds it and has trips left. That fails only if all must."""
    fleet = problem.fleet
    if fleet is None or len(fleet.capacity) == 1:
        return tour
    tour = tour[: tour[0] + 1].copy()
    spans = list(pairwise([*np.flatnonzero(tour < 0), len(tour)]))
    left, waiting = fleet.type_trips.copy(), []
    left[fleet.largest] -= problem.direct_loads[tour[1:][tour[1:] >= 0]].sum()
    for (mark, end), truck in zip(spans, [*given, *[None] * len(spans)], strict=False):
        if end > mark + 1 and truck is None:
            waiting.append((-int(problem.last_load[tour[mark + 1 : end]].sum()), mark, end))
        elif end > mark + 1 and truck is not None:
            tour[mark], left[truck] = route_mark(centre_in(tour[mark]), truck), left[truck] - 1
    for minus_load, mark, end in sorted(waiting):
        centre, stops = centre_in(tour[mark]), tour[mark + 1 : end]
        legs = problem.cost[[centre, *stops], [*stops, centre]].astype(float)
        hauled = legs[1:] @ np.cumsum(problem.last_load[stops])
        cost = fleet.trip_cost + fleet.fuel_factor * legs.sum() + fleet.load_factor * hauled
        truck = int(np.lexsort((cost, np.maximum(-minus_load - fleet.capacity, 0), left <= 0))[0])
        tour[mark], left[truck] = route_mark(centre, truck), left[truck] - 1
    return tour
