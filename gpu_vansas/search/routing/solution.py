"""A plan as the search holds it: a priced giant tour."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, repeat
from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.search.routing.annealing import MOST_PENALTY, anneal
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.penalties import FIRST_PENALTY, for_a_unit
from gpu_vansas.search.routing.state.giant_tour import (
    centre_in,
    follows_in,
    full_load_in,
    node_in,
    size_in,
    stop_entry,
    truck_in,
)
from gpu_vansas.search.routing.state.roster import NOTIONAL, tallied
from gpu_vansas.search.routing.state.routes import (
    COST,
    LATENESS,
    NOWHERE,
    STANDING,
    Routes,
    later_periods,
    period_offset,
)
from gpu_vansas.search.routing.state.stack import stack_of
from gpu_vansas.search.routing.state.vicinity import new_vicinity
from gpu_vansas.search.routing.tours.loading import load, new_tour
from gpu_vansas.search.routing.tours.measuring import measure, new_intake
from gpu_vansas.search.routing.trials import new_routes

FIRST_PRESSURE = 4.0  # on the first penalties, so that a new plan is nearly feasible
LARGE_PLAN, LARGE_PLANS_PRESSURE = 700, 1000.0  # farms, and the factor on its first penalties
FARMS_A_STEP = 100  # more than one step could take in


Penalty = tuple[float, float, float]  # for a unit over a centre's capacity, a unit over a truck's, and of lateness


def first_penalties(problem: Problem, given: Any = None) -> Penalty:
    """Or those that are given, as far as they go."""
    first = _first_penalty(problem)
    centre, truck, lateness, *_ = map(float, [*(() if given is None else given), first, first, first])
    return centre, truck, lateness


def _first_penalty(problem: Problem) -> float:
    """A large plan starts within its limits, since it could take the whole run to mend them everywhere at once.

    Where any farm may be left, no overload pays at first, so the first plan keeps every rule.
    """
    first = for_a_unit(problem, FIRST_PENALTY) * (LARGE_PLANS_PRESSURE if len(problem.suppliers) >= LARGE_PLAN else 1)
    if problem.rules is not None and problem.rules.places["may_leave"][problem.suppliers].all():
        first = max(first, FARMS_A_STEP * float(problem.rules.places["skip_cost"].max()))
    return min(first, MOST_PENALTY)


class DayTrip(NamedTuple):
    """A trip under optional rules; or with no stops, only an open centre."""

    centre: int
    stops: tuple[int, ...]
    truck: int | None = None
    vehicle: int | None = None
    is_full: bool = False
    sizes: tuple[int, ...] = ()  # if any stop is a further part: each one's, with 0 for the others

    @property
    def entries(self) -> list[int]:
        """Its stops, as a tour lists them."""
        return list(map(stop_entry, self.stops, self.sizes or repeat(0)))


@dataclass(frozen=True, eq=False)
class Solution:
    """A black box's input and output. Places are indices into `Instance.ids`."""

    tour: np.ndarray
    cost: int  # in the search's own units
    feasible: bool
    score: float  # the cost plus penalties for overload; lower is better
    centres: tuple[int, ...]
    penalty: Penalty
    standing: int = 0  # of the cost, for vehicles' days, farms left or moved, and haulage
    hauls: np.ndarray = field(default_factory=lambda: np.zeros(1, np.int64))  # the upper level's tour
    notional: int = 0  # of the cost, for farms that are off their old trips or days, or are left with no skip cost

    @classmethod
    def of(cls, problem: Problem, tour: np.ndarray, penalty: Any = None) -> "Solution":
        """The tour of any hauls follows in the same array. A centre that it lacks is given a haul."""
        penalty, standing, forbidden, notional = first_penalties(problem, penalty), 0, 0, 0
        tour, hauls = _split(tour, problem.hauls is not None)
        if problem.rules is None:
            cost, *excess, forbidden = measure(problem, tour, new_intake(problem))
        if problem.rules or problem.hauls or problem.keeping:
            load(problem, routes := new_routes(problem), np.concatenate([tour, hauls]))
            if problem.hauls and not _are_all_hauled(routes):
                routes.penalty[:] = FIRST_PRESSURE * np.array(first_penalties(problem))
                return cls.of(problem, with_farms_inserted(problem, routes, np.zeros(0), 0), penalty)
            forbidden += measure(routes.hauls.problem, hauls, new_intake(problem.hauls))[-1] if problem.hauls else 0
            totals = routes.totals.tolist()
            cost, excess, standing = totals[COST], totals[: LATENESS + 1], totals[STANDING]
            notional = int(tallied(routes.roster, NOTIONAL)) if problem.rules else 0
            if old_plan := problem.keeping:
                notional += (old_plan.old_stops - int(routes.keeping.staying.sum())) * old_plan.move_cost
        return cls(
            tour=tour,
            cost=cost,
            feasible=sum(excess) + forbidden == 0,
            score=sum((price * amount for price, amount in zip(penalty, excess, strict=False)), cost),
            centres=tuple(sorted(set(centre_in(tour[tour < 0]).tolist()))),
            penalty=penalty,
            standing=standing,
            hauls=hauls,
            notional=notional,
        )

    def with_hauls(self, problem: Problem, routes: Iterable[tuple[int, Sequence[int]]]) -> "Solution":
        """As much of (factory, centres) pairs as fits. Compiled code checks no bounds."""
        upper, tour, periods = problem.hauls, list[int](), range(1 + later_periods(problem))
        waiting = {centre + period_offset(problem, period) for centre in self.centres for period in periods}
        for factory, centres in routes:
            stops = [centre for centre in dict.fromkeys(centres) if centre in waiting][: upper.most_stops]
            if factory in upper.sites and (stops or upper.required[factory]):
                waiting.difference_update(stops)
                tour += [~int(factory), *stops]
        return Solution.of(problem, np.concatenate([self.tour, stack_of(np.array(tour))]), self.penalty)

    @cached_property
    def both_tours(self) -> np.ndarray:
        return np.concatenate([self.tour, self.hauls])

    @property
    def haul_routes(self) -> tuple[tuple[int, tuple[int, ...]], ...]:
        return Solution(self.hauls, 0, False, 0, (), self.penalty).routes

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
    def runs(self) -> tuple[DayTrip, ...]:
        entries, runs, vehicle = self.tour[1:].tolist(), [], 0
        for first, end in pairwise([*(i for i, entry in enumerate(entries) if entry < 0), len(entries)]):
            mark, farm = entries[first], full_load_in(entries[first])
            stops, vehicle = (farm,) if farm >= 0 else tuple(entries[first + 1 : end]), vehicle + 1 - follows_in(mark)
            sizes = tuple(map(size_in, stops)) if stops and size_in(max(stops)) else ()
            nodes = tuple(map(node_in, stops)) if sizes else stops
            runs.append(DayTrip(centre_in(mark), nodes, truck_in(mark), vehicle, farm >= 0, sizes))
        return tuple(runs)

    def beats(self, other: "Solution | None") -> bool:
        """As a result to hand out: any feasible plan beats one that is not."""
        return other is None or (not self.feasible, self.score) < (not other.feasible, other.score)


def with_farms_inserted(problem: Problem, routes: Routes, farms: np.ndarray, seed: int) -> np.ndarray:
    """The tour of loaded routes, once those farms have a place and every centre has a haul."""
    tour, state, halt = new_tour(problem), np.array([seed], np.uint64), np.zeros(1, bool)
    anneal(problem, routes, new_vicinity(problem), stack_of(farms), 0.0, 1.0, len(farms), tour, state, halt)
    return tour


def _split(tours: np.ndarray, has_hauls: bool) -> tuple[np.ndarray, np.ndarray]:
    tour, rest = np.split(tours, [tours[0] + 1])
    return tour.copy(), rest[: rest[0] + 1].copy() if has_hauls and len(rest) else np.zeros(1, np.int64)


def _are_all_hauled(routes: Routes) -> bool:
    return np.array_equal(routes.hauls.problem.quantity > 0, routes.hauls.routes.route_of != NOWHERE)
