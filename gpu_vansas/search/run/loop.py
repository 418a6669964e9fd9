"""The main loop: the paper's Algorithm 2, for either preset and either device."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.search.boxes import applies, is_built_in
from gpu_vansas.search.control.stop import Stop
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.race.admission import Admission, Round
from gpu_vansas.search.race.roulette import Roulette
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.scaling import Tariff
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.trials import new_workspace
from gpu_vansas.search.routing.visit import Box, Visit, tour_of_routes
from gpu_vansas.search.run.record import Record


@dataclass
class Search:
    instance: Instance
    problem: Problem
    seed: int
    population: Population
    admission: Admission
    boxes: Mapping[str, Box]
    roulette: Roulette
    workers: Workers
    stop: Stop
    record: Record
    tariff: Tariff
    observers: list[Callable[["Search"], None]] = field(default_factory=list)

    def run(self) -> str:
        """Iterate until a limit is met, and return which."""
        record = self.record
        while not (record.best and (reason := self.stop.reason(record.iteration, record.last_improved))):
            self.iterate(self.stop.progress(record.iteration))
            for observe in self.observers:
                observe(self)
        return reason

    def iterate(self, progress: float) -> None:
        population, admission, record = self.population, self.admission, self.record
        round_ = admission.admit(population, progress)
        rng = np.random.default_rng((self.seed, record.iteration))
        choices = self.roulette.spin(
            len(round_.entrants), applies(self.boxes.values(), self.problem, progress, round_.is_deep), rng
        )

        if admission.overlaps:
            population.start_update(round_.generations)
        results = self._operate_boxes(round_, choices, progress)
        self.roulette.reward(choices, [result.score for result in results])
        record.note(
            [*(entrant.solution for entrant in round_.entrants), *results], choices, self.stop.elapsed(), self.true_cost
        )
        improved = admission.review(round_, results)

        population.finish_update()
        if improved:
            population.write_back(improved)
        if not admission.overlaps:
            population.update(round_.generations)

    def solution(
        self, routes: Iterable[tuple[int, Sequence[int]]], trucks: Iterable[int | None] = (), penalty: Any = None
    ) -> Solution:
        """A plan from outside: a start, or a checkpoint's."""
        return Solution.of(self.problem, tour_of_routes(self.problem, routes, trucks), penalty)

    def true_cost(self, solution: Solution) -> float:
        """In the search's units, with any fixed cost that it pays only in part."""
        direct_loads = self.problem.direct_loads.sum() - self.problem.direct_loads[list(solution.centres)].sum()
        return solution.cost + self.tariff.unpaid(self.instance, solution.fleet + int(direct_loads), solution.centres)

    def _operate_boxes(self, round_: Round, choices: Sequence[int], progress: float) -> list[Solution]:
        boxes, workers = list(self.boxes.values()), self.workers
        solutions = [entrant.solution for entrant in round_.entrants]

        def operate(slot: int) -> tuple[Solution, float]:
            start, box = time.perf_counter(), boxes[choices[slot]]
            if not hasattr(workers.local, "workspace"):
                workers.local.workspace = new_workspace(self.problem)
            visit = Visit(
                self.instance,
                self.problem,
                workers.local.workspace,
                seed=(self.seed, self.record.iteration, slot + 1),
                progress=progress,
                steps=round_.steps,
                temperature=round_.temperature,
                halt=workers.bell if is_built_in(box) else workers.halt,
                field=solutions,
                cooling=round_.cooling,
                surcharge=round_.surcharge * round_.entrants[slot].surcharge_level,
            )
            result = solutions[slot] if visit.halted else box(solutions[slot], visit)
            if not isinstance(result, Solution):
                raise TypeError(f"a box must return a Solution, not {result!r}")
            return result, time.perf_counter() - start

        timed = workers.visit_all(operate, len(choices), round_.bell_after)
        self.record.box_seconds += sum(seconds for _, seconds in timed)
        self.record.steps += round_.steps * len(choices)
        return [solution for solution, _ in timed]
