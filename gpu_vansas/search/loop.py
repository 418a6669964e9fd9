"""The main loop: the paper's Algorithm 2, for either preset and either device."""

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from gpu_vansas.boxes import in_season
from gpu_vansas.instance import Instance
from gpu_vansas.routing.problem import Problem
from gpu_vansas.routing.trials import new_bench
from gpu_vansas.search.admission import Admission, Heat
from gpu_vansas.search.population import Population
from gpu_vansas.search.record import Record
from gpu_vansas.search.roulette import Roulette
from gpu_vansas.search.solution import Solution
from gpu_vansas.search.stop import Stop
from gpu_vansas.search.visit import Box, Visit
from gpu_vansas.search.workers import Workers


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
    cost_units: float = 1.0
    observers: list[Callable[["Search"], None]] = field(default_factory=list)

    def run(self) -> str:
        """Iterate until a limit is met, and return which."""
        record = self.record
        while not (record.best and (reason := self.stop.reason(record.iteration, record.last_improved))):
            self.iterate()
            for observe in self.observers:
                observe(self)
        return reason

    def iterate(self) -> None:
        population, admission, record = self.population, self.admission, self.record
        progress = self.stop.progress(record.iteration)

        heat = admission.admit(population, progress)
        rng = np.random.default_rng((self.seed, record.iteration))
        choices = self.roulette.spin(len(heat.entrants), in_season(self.boxes.values(), self.problem, progress), rng)

        if admission.overlaps:
            population.start_update(heat.generations)
        results = self._operate_boxes(heat, choices, progress)
        self.roulette.reward(choices, [result.score for result in results])
        record.note([*(entrant.solution for entrant in heat.entrants), *results], choices, self.stop.elapsed())
        improved = admission.review(heat, results)

        population.finish_update()
        if improved:
            population.write_back(improved)
        if not admission.overlaps:
            population.update(heat.generations)

    def _operate_boxes(self, heat: Heat, choices: Sequence[int], progress: float) -> list[Solution]:
        boxes, workers = list(self.boxes.values()), self.workers
        solutions = [entrant.solution for entrant in heat.entrants]

        def operate(slot: int) -> tuple[Solution, float]:
            start = time.perf_counter()
            if not hasattr(workers.local, "bench"):
                workers.local.bench = new_bench(self.problem)
            visit = Visit(
                self.instance,
                self.problem,
                workers.local.bench,
                seed=(self.seed, self.record.iteration, slot + 1),
                progress=progress,
                steps=heat.steps,
                temperature=heat.temperature,
                halt=workers.halt,
                field=solutions,
                surcharge=heat.surcharge * heat.entrants[slot].thrift,
            )
            result = solutions[slot] if visit.halted else boxes[choices[slot]](solutions[slot], visit)
            if not isinstance(result, Solution):
                raise TypeError(f"a box must return a Solution, not {result!r}")
            return result, time.perf_counter() - start

        timed = workers.results([workers.pool.submit(operate, slot) for slot in range(len(choices))])
        self.record.box_seconds += sum(seconds for _, seconds in timed)
        self.record.steps += heat.steps * len(choices)
        return [solution for solution, _ in timed]
