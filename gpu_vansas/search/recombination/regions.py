"""Choosing among a pool's catchments, one region of a plan at a time, so that the work grows only as the plan does."""

from collections.abc import Callable

import numpy as np

from gpu_vansas.search.recombination.partition import Partition, improve
from gpu_vansas.search.recombination.pool import Catchments
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.teams.bisection import bisect
from gpu_vansas.search.teams.coding import WalkCoding

FARMS_A_REGION = 500


class Offer:
    """A feasible plan's catchments, and the cheapest feasible one of the pool's for each set of places."""

    def __init__(self, coding: WalkCoding, plan: Catchments, pool: Catchments) -> None:
        self._problem = problem = coding.problem
        every = plan + pool
        prices, excess = coding.price_catchments(every.entries, every.lengths)
        uses, self._limits = _shared_limits(problem, every)
        words = np.random.default_rng(0).integers(1 << 62, size=len(problem.cost) + len(uses))
        keys = every.places.sums(words[every.places.entries]) + words[len(problem.cost) :] @ uses
        by_price = np.flatnonzero(excess == 0)[np.argsort(prices[excess == 0], kind="stable")]
        kept = np.union1d(np.arange(len(plan)), by_price[np.unique(keys[by_price], return_index=True)[1]])
        self._catchments, self._uses, self._costs = every[kept], uses[:, kept], prices[kept] / problem.typical_leg
        self._is_needed = problem.required | np.isin(np.arange(len(problem.cost)), problem.suppliers)
        self._chosen = kept < len(plan)

    @property
    def plan(self) -> Catchments:
        return self._catchments[np.flatnonzero(self._chosen)]

    @property
    def cost(self) -> float:
        return float(self._costs[self._chosen].sum())

    def divide(self, rng: np.random.Generator) -> list[tuple[np.ndarray, np.ndarray]]:
        """For each region, the catchments that lie wholly within it, and its share of the limits."""
        problem, plan, places = self._problem, self.plan, self._catchments.places
        count = max(1, round(len(problem.suppliers) / FARMS_A_REGION))
        groups = bisect(problem, plan.centres, plan.lengths, count, rng)
        region_of = np.full(len(problem.cost), -1)
        for region, group in enumerate(groups):
            region_of[plan.places[group].entries] = region
        region_of = np.where(region_of < 0, region_of[problem.near_suppliers[:, 0]], region_of)  # of closed depots
        home = region_of[self._catchments.centres]
        home[places.sums(region_of[places.entries] != np.repeat(home, places.lengths)) > 0] = -1
        regions = [np.flatnonzero(home == region) for region in rng.permutation(len(groups))]
        limits = [self._uses[:, within] @ self._chosen[within] for within in regions]
        limits[0] += self._limits - sum(limits)
        return list(zip(regions, limits, strict=True))

    def choose(self, within: np.ndarray, limits: np.ndarray, is_over: Callable[[], bool]) -> None:
        """The regions of one division may be taken at once."""
        if not is_over():
            places = self._catchments.places[within]
            rows, covered = np.unique(places.entries, return_inverse=True)
            terms = (covered, places.lengths, self._is_needed[rows], self._uses[:, within], limits)
            self._chosen[within] = improve(Partition(self._costs[within], *terms), self._chosen[within], is_over)


def _shared_limits(problem: Problem, catchments: Catchments) -> tuple[np.ndarray, np.ndarray]:
    """What each uses of the centres allowed and of each scarce type's trips, and how many of those there are."""
    uses, limits = [np.ones(len(catchments), np.int64)], [problem.max_centres]
    for truck, trips in enumerate(() if problem.fleet is None else problem.fleet.type_trips):
        if trips < len(problem.suppliers) + problem.direct_loads.sum():
            uses.append(catchments.trips(problem, truck))
            limits.append(trips)
    return np.array(uses), np.array(limits)
