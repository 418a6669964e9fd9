"""Between a walking track's row of words and a plan, for the few tracks that the host handles."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.search.routing.plans import solution_of_runs
from gpu_vansas.search.routing.problem import Problem, is_for_boxes, truck_types
from gpu_vansas.search.routing.solution import DayTrip, Solution, first_penalties
from gpu_vansas.search.routing.state.giant_tour import centre_in
from gpu_vansas.search.routing.visit import solution_of_routes, tour_of_routes
from gpu_vansas.search.tracks.walking import (
    CENTRE_EXCESS,
    CENTRE_LEVEL,
    COST,
    FIRST_LEVEL,
    HEAD_BIT,
    NOWHERE,
    PROPOSED,
    SUMS,
    TALLIES,
    TRUCK_BIT,
    TRUCK_EXCESS,
    TRUCK_LEVEL,
    WalkTables,
)


@dataclass(frozen=True)
class WalkCoding:
    """A track's tour is a giant tour whose marks also hold the routes' heads."""

    problem: Problem
    tables: WalkTables

    def row_of(self, tour: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The plan and the tallies, for a whole tour with or without heads."""
        from gpu_vansas.cpu_fallback.teams.draft import new_draft
        from gpu_vansas.cpu_fallback.teams.tours import lay_out

        plan, tally = np.zeros(self.tables.words, np.int32), np.zeros(TALLIES, np.int64)
        lay_out(self.tables, new_draft(self.tables, plan, tally), np.array(tour, np.int64))
        tally[[CENTRE_LEVEL, TRUCK_LEVEL, PROPOSED]] = FIRST_LEVEL, FIRST_LEVEL, NOWHERE
        return plan, tally

    def price_catchments(self, entries: np.ndarray, lengths: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The cost and the overload of each, were it alone."""
        from gpu_vansas.cpu_fallback.teams.draft import new_draft
        from gpu_vansas.cpu_fallback.teams.tours import price_catchments

        draft = new_draft(self.tables, np.zeros(self.tables.words, np.int32), np.zeros(TALLIES, np.int64))
        prices, excess = np.zeros((2, len(lengths)), np.int64)
        price_catchments(self.tables, draft, entries, lengths, prices, excess)
        return prices, excess

    def row_for(self, plan: Solution) -> tuple[np.ndarray, np.ndarray]:
        """Under optional rules, a farm that has found no vehicle gets a trip of its own."""
        if self.problem.rules is None:
            return self.row_of(plan.tour)
        left = np.setdiff1d(self.problem.suppliers, [*plan.tour[1:], *plan.centres])
        entries = [*plan.tour[1:], *chain.from_iterable((~plan.centres[0], farm) for farm in left)]
        return self.row_of(np.array([len(entries), *entries]))

    def tour_of(self, plan: np.ndarray, tally: np.ndarray) -> np.ndarray:
        from gpu_vansas.cpu_fallback.teams.draft import new_draft
        from gpu_vansas.cpu_fallback.teams.tours import write_tour

        tour = np.zeros(2 * self.tables.places + 1, np.int64)
        if not (
            write_tour(self.tables, new_draft(self.tables, plan, tally), tour) and self.is_whole(tour[: tour[0] + 1])
        ):
            raise DeviceError("a walk came back with broken routes")
        return tour[: tour[0] + 1]

    def is_whole(self, tour: np.ndarray) -> bool:
        """Compiled code checks no bounds, so a tour from a device or a file must pass here."""
        problem, places, entries = self.problem, self.tables.places, tour[1:]
        if not len(entries) or tour[0] != len(entries) or entries[0] >= 0:
            return False
        marks, starts_route = entries[entries < 0], np.append(entries[1:] >= 0, False)[entries < 0]
        centres, heads = np.unique(centre_in(marks)), ~marks[starts_route] >> HEAD_BIT
        return bool(
            np.isin(centres, problem.sites).all()
            and problem.required[centres].sum() == problem.required.sum()
            and len(centres) <= problem.max_centres
            and np.array_equal(np.sort(entries[entries >= 0]), problem.suppliers[~np.isin(problem.suppliers, centres)])
            and (~_without_heads(marks) >> TRUCK_BIT < (truck_types(problem))).all()
            and ((heads >= places) & (heads < 2 * places)).all()
            and len(np.unique(heads)) == len(heads)
        )

    def checked_solution(self, plan: np.ndarray, tally: np.ndarray) -> Solution:
        """Laying it out again here keeps a running check on the device."""
        tour = self.tour_of(plan, tally)
        sums = self.row_of(tour)[1][:SUMS]
        if not np.array_equal(sums, tally[:SUMS]):
            raise DeviceError(f"the device tallied a walk as {tally[:SUMS].tolist()}, and the CPU as {sums.tolist()}")
        if self.problem.rules is not None:
            return self._with_vehicles(_without_heads(tour))
        return self.solution(self._for_boxes(_without_heads(tour)))

    def _with_vehicles(self, tour: np.ndarray) -> Solution:
        """Each trip has its own, and full loads ride the largest type."""
        runs, loads = Solution(tour, 0, False, 0, (), (0, 0, 0)).runs, self.tables.direct_loads
        farms = [(run.centre, farm) for run in runs for farm in run.stops for _ in range(loads[farm])]
        full_loads = [DayTrip(centre, (farm,), self.tables.rules.largest, is_full=True) for centre, farm in farms]
        return solution_of_runs(self.problem, [*runs, *full_loads])

    def solution(self, tour: np.ndarray, penalty: Any = None) -> Solution:
        """Priced as the boxes would, or with a problem that is not for them, as a team does."""
        if is_for_boxes(self.problem):
            return Solution.of(self.problem, tour, penalty)
        tally, penalty = self.row_of(tour)[1].tolist(), first_penalties(self.problem, penalty)
        overload = penalty[0] * tally[CENTRE_EXCESS] + penalty[1] * tally[TRUCK_EXCESS]
        centres = tuple(np.unique(centre_in(tour[tour < 0])).tolist())
        return Solution(tour, tally[COST], not overload, tally[COST] + overload, centres, penalty)

    def solution_of_routes(
        self, routes: Iterable[tuple[int, Sequence[int]]], trucks: Iterable[int | None] = (), penalty: Any = None
    ) -> Solution:
        if is_for_boxes(self.problem):
            return solution_of_routes(self.problem, routes, trucks, penalty)
        return self.solution(tour_of_routes(self.problem, routes, trucks), penalty)

    def _for_boxes(self, tour: np.ndarray) -> np.ndarray:
        """With no idle centre, which two changes at once may leave, and no route too long for the boxes' arrays."""
        problem, entries = self.problem, tour[1:]
        is_idle = (entries < 0) & np.append(entries[1:] < 0, True)
        sites = centre_in(entries[is_idle])
        is_idle[is_idle] = (problem.quantity[sites] == 0) & ~problem.required[sites]
        tour = np.append(np.count_nonzero(~is_idle), entries[~is_idle])
        if np.diff(np.flatnonzero(tour < 0), append=len(tour)).max() - 1 <= problem.most_stops:
            return tour
        unpriced = Solution(tour, 0, False, 0, (), (0, 0, 0))
        return tour_of_routes(problem, unpriced.routes, unpriced.trucks)


def _without_heads(entries: np.ndarray) -> np.ndarray:
    return np.where(entries < 0, ~(~entries & (1 << HEAD_BIT) - 1), entries)
