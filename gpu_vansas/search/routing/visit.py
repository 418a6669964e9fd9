"""What a black box is given for one track's stay in it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, repeat
from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.search.routing.plans import solution_of_runs
from gpu_vansas.search.routing.problem import Problem, truck_types
from gpu_vansas.search.routing.solution import DayTrip, Solution
from gpu_vansas.search.routing.state.routes import Routes
from gpu_vansas.search.routing.tours.loading import load, store
from gpu_vansas.search.routing.tours.truck_choice import with_trucks
from gpu_vansas.search.routing.trials import Schedule, Workspace, annealer_for

Box = Callable[[Solution, "Visit"], Solution]


class RunStatus(NamedTuple):
    """Where a run stands, for a box to judge whether it can help."""

    progress: float
    is_deep: bool  # the run has the steps to mend a large change
    is_seeking: bool = False  # iterations have passed, and no plan has kept the rules


@dataclass
class Visit:
    """`instance`, `rng`, `progress`, `halted` and `solution` are public; the rest serves our own boxes."""

    instance: Instance
    problem: Problem
    workspace: Workspace
    seed: tuple[int, int, int]  # the run's seed, the iteration and the entrant
    progress: float
    steps: int
    temperature: float
    halt: np.ndarray
    field: Sequence[Solution] = ()  # all that entered a box in this iteration
    surcharge: int = 0  # on each route
    cooling: float = 1.0  # the temperature at the end of the visit, over that at its start

    @cached_property
    def rng(self) -> np.random.Generator:
        return np.random.default_rng(self.seed)

    @cached_property
    def state(self) -> np.ndarray:
        """The random state for compiled code."""
        return np.random.SeedSequence(self.seed, spawn_key=(1,)).generate_state(1, np.uint64)

    @property
    def halted(self) -> bool:
        """True once the run is over. A box should then return what it has."""
        return bool(self.halt[0])

    def solution(self, routes: Iterable[tuple[int, Sequence[int]]], trucks: Iterable[int | None] = ()) -> Solution:
        """Price (centre, stops) pairs. They may break limits, but must be a whole plan. Types not given are chosen."""
        return solution_of_routes(self.problem, routes, trucks)

    @property
    def schedule(self) -> Schedule:
        surcharged = self.problem._replace(trip_cost=self.problem.trip_cost + self.surcharge)
        annealer = annealer_for(self.problem, self.workspace) if self.steps else 0
        return Schedule(surcharged, float(self.temperature), self.steps, self.state, self.halt, annealer)

    def load(self, solution: Solution) -> Routes:
        routes = self.workspace.routes
        load(self.problem, routes, solution.both_tours)
        routes.penalty[:] = solution.penalty
        return routes

    def unload(self) -> Solution:
        routes, tour = self.workspace.routes, self.workspace.attempt.tour
        store(self.problem, routes, tour)
        return Solution.of(self.problem, tour, routes.penalty)

    def set_out(self, solution: Solution) -> Workspace:
        """The workspace, with a solution as the best so far."""
        best = self.workspace.best
        best.tour[: len(solution.both_tours)] = solution.both_tours
        best.penalty[:], best.grade[:] = solution.penalty, (solution.score, not solution.feasible)
        return self.workspace


def solution_of_routes(
    problem: Problem,
    routes: Iterable[tuple[int, Sequence[int]]],
    trucks: Iterable[int | None] = (),
    penalty: Any = None,
) -> Solution:
    if problem.rules is None:
        return Solution.of(problem, tour_of_routes(problem, routes, trucks), penalty)
    typed = zip(routes, chain(trucks, repeat(None)), strict=False)
    # Where vehicles make several trips, a type alone would claim a vehicle for each.
    keeps_types = not problem.rules.shares_vehicles
    runs = [DayTrip(centre, tuple(stops), truck if keeps_types else None) for (centre, stops), truck in typed]
    return solution_of_runs(problem, runs, penalty)


def tour_of_routes(
    problem: Problem, routes: Iterable[tuple[int, Sequence[int]]], trucks: Iterable[int | None] = ()
) -> np.ndarray:
    """Compiled code checks no bounds, so anything from outside passes through here."""
    routes = [(int(centre), [int(stop) for stop in stops]) for centre, stops in routes]
    centres = {centre for centre, _ in routes}
    allowed, required = set(problem.sites.tolist()), set(np.flatnonzero(problem.required).tolist())
    if not required <= centres <= allowed or len(centres) > problem.max_centres:
        raise InputError(f"the centres {sorted(centres)} break the instance's roles or its max_centres")
    if sorted(stop for _, stops in routes for stop in stops) != sorted(set(problem.suppliers.tolist()) - centres):
        raise InputError("the routes must visit once each farm that has a quantity and is not a centre")
    tour, types, trucks = [0], [], list(trucks)
    if not set(trucks) <= {None, *range(truck_types(problem))}:
        raise InputError(f"each truck must be an index into the instance's trucks, not {trucks}")
    for (centre, stops), truck in zip(routes, [*trucks, *[None] * len(routes)], strict=False):
        for first in range(0, len(stops), problem.most_stops):  # a longer route cannot fit a truck
            tour += [~centre, *stops[first : first + problem.most_stops]]
            types.append(truck)
    tour += [~centre for centre in sorted(centres - {centre for centre, stops in routes if stops})]
    tour[0] = len(tour) - 1
    return with_trucks(problem, np.array(tour, np.int64), types)
