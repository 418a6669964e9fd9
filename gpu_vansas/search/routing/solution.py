"""A plan as the search holds it: a priced giant tour."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.marks import centre_in, follows_in, full_load_in, truck_in
from gpu_vansas.search.routing.state.routes import COST, LATENESS, STANDING, new_routes
from gpu_vansas.search.routing.tours import load, measure, new_intake

FIRST_PENALTY = 8.0  # typical legs for a typical farm's quantity


Penalty = tuple[float, float, float]  # for a unit over a centre's capacity, a unit over a truck's, and of lateness


def first_penalties(problem: Problem, given: Any = None) -> Penalty:
    """Or those that are given, as far as they go."""
    first = FIRST_PENALTY * max(problem.typical_leg, 1) / problem.typical_quantity
    centre, truck, lateness, *_ = map(float, [*(() if given is None else given), first, first, first])
    return centre, truck, lateness


class Run(NamedTuple):
    """A trip under a day's rules; or with no stops, only an open centre."""

    centre: int
    stops: tuple[int, ...]
    truck: int | None = None
    vehicle: int | None = None
    is_full: bool = False


@dataclass(frozen=True, eq=False)
class Solution:
    """A black box's input and output. Places are indices into `Instance.ids`."""

    tour: np.ndarray
    cost: int  # in the search's own units
    feasible: bool
    score: float  # the cost plus penalties for overload; lower is better
    centres: tuple[int, ...]
    penalty: Penalty
    standing: int = 0  # of the cost, for vehicles' days and for farms that are left

    @classmethod
    def of(cls, problem: Problem, tour: np.ndarray, penalty: Any = None) -> "Solution":
        penalty, tour = first_penalties(problem, penalty), tour[: tour[0] + 1].copy()
        if problem.day is None:
            cost, *excess, forbidden = measure(problem, tour, new_intake(problem))
            standing = 0
        else:
            load(problem, routes := new_routes(problem), tour)
            totals = routes.totals.tolist()
            cost, excess, forbidden, standing = totals[COST], totals[: LATENESS + 1], 0, totals[STANDING]
        return cls(
            tour=tour,
            cost=cost,
            feasible=sum(excess) + forbidden == 0,
            score=sum((price * amount for price, amount in zip(penalty, excess, strict=False)), cost),
            centres=tuple(sorted(set(centre_in(tour[tour < 0]).tolist()))),
            penalty=penalty,
            standing=standing,
        )

    @cached_property
    def fleet(self) -> int:
        return int(np.count_nonzero((self.tour[:-1] < 0) & (self.tour[1:] >= 0)))

    @cached_property
    def routes(self) -> tuple[tuple[int, tuple[int, ...]], ...]:
        """(centre, stops) for each route; a centre with no route has one entry with no stops."""
        return tuple((run.centre, run.stops) for run in self.runs if not run.is_full)

    @cached_property
    def trucks(self) -> tuple[int, ...]:
        """Each route's type, as an index into `Instance.trucks`."""
        return tuple(run.truck or 0 for run in self.runs if not run.is_full)

    @cached_property
    def runs(self) -> tuple[Run, ...]:
        entries, runs, vehicle = self.tour[1:].tolist(), [], 0
        for first, end in pairwise([*(i for i, entry in enumerate(entries) if entry < 0), len(entries)]):
            mark, farm = entries[first], full_load_in(entries[first])
            stops, vehicle = (farm,) if farm >= 0 else tuple(entries[first + 1 : end]), vehicle + 1 - follows_in(mark)
            runs.append(Run(centre_in(mark), stops, truck_in(mark), vehicle, farm >= 0))
        return tuple(runs)

    def beats(self, other: "Solution | None") -> bool:
        """As a result to hand out: any feasible plan beats one that is not."""
        return other is None or (not self.feasible, self.score) < (not other.feasible, other.score)
