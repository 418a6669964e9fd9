"""A plan as the search holds it: a priced giant tour."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.marks import centre_in, truck_in
from gpu_vansas.search.routing.tours import measure, new_intake

FIRST_PENALTY = 8.0  # typical legs for a typical farm's quantity


def first_penalties(problem: Problem) -> tuple[float, float]:
    penalty = FIRST_PENALTY * max(problem.typical_leg, 1) / problem.typical_quantity
    return penalty, penalty


@dataclass(frozen=True, eq=False)
class Solution:
    """A black box's input and output. Places are indices into `Instance.ids`."""

    tour: np.ndarray
    cost: int  # in the search's own units
    feasible: bool
    score: float  # the cost plus penalties for overload; lower is better
    centres: tuple[int, ...]
    penalty: tuple[float, float]  # for a unit over a centre's and a truck's capacity

    @classmethod
    def of(
        cls, problem: Problem, tour: np.ndarray, penalty: tuple[float, float] | np.ndarray | None = None
    ) -> "Solution":
        if penalty is None:
            penalty = first_penalties(problem)
        penalty = float(penalty[0]), float(penalty[1])
        tour = tour[: tour[0] + 1].copy()
        intake = new_intake(problem)
        cost, centre_excess, truck_excess, forbidden = measure(problem, tour, intake)
        return cls(
            tour=tour,
            cost=cost,
            feasible=centre_excess + truck_excess + forbidden == 0,
            score=cost + penalty[0] * centre_excess + penalty[1] * truck_excess,
            centres=tuple(np.flatnonzero(intake[: len(problem.cost)] >= 0).tolist()),
            penalty=penalty,
        )

    @cached_property
    def fleet(self) -> int:
        return int(np.count_nonzero((self.tour[:-1] < 0) & (self.tour[1:] >= 0)))

    @cached_property
    def routes(self) -> tuple[tuple[int, tuple[int, ...]], ...]:
        """(centre, stops) for each route; a centre with no route has one entry with no stops."""
        entries = self.tour[1:].tolist()
        starts = [i for i, entry in enumerate(entries) if entry < 0]
        return tuple((centre_in(entries[a]), tuple(entries[a + 1 : b])) for a, b in pairwise([*starts, len(entries)]))

    @cached_property
    def trucks(self) -> tuple[int, ...]:
        """Each route's type, as an index into `Instance.trucks`."""
        return tuple(truck_in(self.tour[self.tour < 0]).tolist())

    def beats(self, other: "Solution | None") -> bool:
        """As a result to hand out: any feasible plan beats one that is not."""
        return other is None or (not self.feasible, self.score) < (not other.feasible, other.score)
