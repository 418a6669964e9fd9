"""The main loop for a large instance: one plan, whose districts enter the boxes in place of whole tracks."""

import math
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.search.boxes import applies
from gpu_vansas.search.control import policy
from gpu_vansas.search.districts.partition import District, joined, partition, renumbered
from gpu_vansas.search.population.population import Entrant
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.tours import centre_in
from gpu_vansas.search.routing.trials import new_workspace
from gpu_vansas.search.routing.visit import Box, Visit, tour_of_routes
from gpu_vansas.search.run.loop import Search

STUMBLE = 3  # times the thermal noise: a district that ends so much dearer is put back


class Outcome(NamedTuple):
    entries: np.ndarray  # in the whole plan's numbering
    before: Solution
    after: Solution
    seconds: float


@dataclass
class DistrictSearch(Search):
    """Unless a race comes first, its `problem` is an outline, and its population and admission are idle."""

    race_share: float = 0.0  # of the run
    steps_a_second: float = 0.0  # over all threads, in the last iteration

    def solution(
        self, routes: Iterable[tuple[int, Sequence[int]]], trucks: Iterable[int | None] = (), penalty: Any = None
    ) -> Solution:
        if self.race_share:
            return super().solution(routes, trucks, penalty)
        unpriced = Solution(tour_of_routes(self.problem, routes, trucks), 0, False, np.inf, (), penalty)
        districts = partition(self.problem, unpriced.tour, 1, np.random.default_rng(0))
        priced = self._join(unpriced, districts, self._visit_all(unpriced, districts, [0] * len(districts), 0, (0, 0)))
        return replace(priced, tour=unpriced.tour, penalty=penalty or priced.penalty)

    def iterate(self, progress: float) -> None:
        if progress < self.race_share or not self.admission.kept:
            super().iterate(min(progress / self.race_share, 1.0))
        else:
            self._improve_districts(progress)

    def _improve_districts(self, progress: float) -> None:
        record, began = self.record, time.perf_counter()
        plan = min((entrant.solution for entrant in self.admission.kept), key=lambda s: (not s.feasible, s.score))
        rng = np.random.default_rng((self.seed, record.iteration))
        lanes = self.workers.threads if self.stop.follows_clock else 2
        districts = partition(self.problem, plan.tour, lanes, rng)
        copies = max(1, lanes // len(districts))  # with cores to spare, the best of several tries is kept
        depth, later = self._effort(progress, copies)

        is_deep = policy.districts_try_centres(self.problem)
        offered = applies(self.boxes.values(), self.problem, progress, is_deep, has_rivals=False)
        choices = self.roulette.spin(len(districts) * copies, offered, rng)
        parted = time.perf_counter()
        outcomes = self._visit_all(plan, districts * copies, choices, depth, (progress, later))
        in_parallel = time.perf_counter() - parted
        visited = [(choice, outcome) for choice, outcome in zip(choices, outcomes, strict=True) if outcome]
        if visited:
            changes = [1e6 * outcome.after.score / max(outcome.before.score, 1) for _, outcome in visited]
            self.roulette.reward([choice for choice, _ in visited], changes)
        best = [
            min(
                filter(None, outcomes[i :: len(districts)]),
                key=lambda o: (not o.after.feasible, o.after.score),
                default=None,
            )
            for i in range(len(districts))
        ]
        plan = self._join(plan, districts, best)
        self.admission.kept = [Entrant(0, plan)]

        steps = int(depth * copies * sum(district.farms for district in districts))
        record.steps, self.steps_a_second = record.steps + steps, steps / (time.perf_counter() - began)
        record.box_seconds += sum(outcome.seconds for _, outcome in visited)
        record.note([plan], choices, self.stop.elapsed(), self.true_cost)
        record.serial_seconds += time.perf_counter() - began - in_parallel

    def _effort(self, progress: float, copies: int) -> tuple[float, float]:
        """The steps for each farm in this iteration, and the progress at its end."""
        stop, farms = self.stop, len(self.problem.suppliers) * copies
        if not stop.follows_clock:
            return policy.STEPS_A_FARM, min(progress + 1 / (stop.iterations or stop.cycle), 1.0)
        if not self.steps_a_second:
            return policy.FIRST_DISTRICT_DEPTH, progress
        whole = max((stop.time_limit or 0.0) - stop.spent_before, 1e-9)
        seconds = policy.district_seconds(whole, farms / self.steps_a_second)
        if stop.seconds_left() < 1.5 * seconds:  # the last, which must reach every district
            seconds = max(0.95 * stop.seconds_left(), seconds / 10)
        return max(1.0, seconds * self.steps_a_second / farms), min(progress + seconds / whole, 1.0)

    def _visit_all(
        self, plan: Solution, districts: list[District], choices: list[int], depth: float, progress: tuple[float, float]
    ) -> list[Outcome | None]:
        """After a halt, districts are passed over, unless the plan's cost is not yet known."""
        boxes, workers = list(self.boxes.values()), self.workers

        def visit(slot: int) -> Outcome | None:
            if workers.halt[0] and plan.feasible:
                return None
            start, district = time.perf_counter(), districts[slot]
            problem, tour, places = district.problem(self.problem, self.instance)
            before = after = Solution.of(problem, tour, plan.penalty)
            if depth and district.farms:
                after = self._improve(boxes[choices[slot]], problem, before, slot, depth * district.farms, progress)
            entries = after.tour[1:]
            entries = renumbered(entries, places[np.where(entries < 0, centre_in(entries), entries)])
            return Outcome(entries, before, after, time.perf_counter() - start)

        seconds = (progress[1] - progress[0]) * (self.stop.time_limit or 0.0) * self.stop.follows_clock
        return workers.visit_all(visit, len(districts), policy.BELL_SHARE * seconds or math.inf)

    def _improve(
        self, box: Box, problem: Problem, before: Solution, slot: int, steps: float, progress: tuple[float, float]
    ) -> Solution:
        hot, cold = (policy.typical_leg(problem, before) * policy.district_temperature(share) for share in progress)
        seed, workspace = (self.seed, self.record.iteration, slot + 1), new_workspace(problem)
        visit = Visit(self.instance, problem, workspace, seed, progress[0], int(steps), hot, self.workers.bell)
        after = box(before, replace(visit, cooling=cold / hot))
        noise = hot * np.sqrt(len(problem.suppliers))
        has_stumbled = not after.feasible or after.score > before.score + STUMBLE * noise
        return replace(before, penalty=after.penalty) if before.feasible and has_stumbled else after

    def _join(self, plan: Solution, districts: list[District], outcomes: Sequence[Outcome | None]) -> Solution:
        visited = [outcome for outcome in outcomes if outcome]
        tour = joined(
            [
                district.entries if outcome is None else outcome.entries
                for district, outcome in zip(districts, outcomes, strict=True)
            ]
        )
        if len(visited) < len(districts):
            cost = plan.cost + sum(outcome.after.cost - outcome.before.cost for outcome in visited)
        else:
            shared = np.unique(np.concatenate([district.shared for district in districts]))
            cost = sum(outcome.after.cost for outcome in visited) + int(self.problem.opening_cost[shared].sum())
        overload = sum(outcome.after.score - outcome.after.cost for outcome in visited)
        penalties = np.log([outcome.after.penalty for outcome in visited] or [plan.penalty])
        is_feasible = all(outcome.after.feasible for outcome in visited)
        # While any district is overloaded, its penalties must go on rising.
        centre_penalty, truck_penalty = np.exp(
            penalties.mean(axis=0) if is_feasible else penalties.max(axis=0)
        ).tolist()
        centres = tuple(np.unique(centre_in(tour[tour < 0])).tolist())
        return Solution(tour, cost, is_feasible, cost + overload, centres, (centre_penalty, truck_penalty))
