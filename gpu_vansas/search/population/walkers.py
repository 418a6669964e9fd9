"""A population whose tracks keep routes beside their keys, and anneal them on the device under selection."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.native.streams import KEY_STEPS
from gpu_vansas.search.population.population import STORED, Elite, Entrant, Population, upload_tables
from gpu_vansas.search.population.walk_coding import are_plans, make_tables, rows_of, solution_of
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.tracks.backend import Backend
from gpu_vansas.search.tracks.encoding import WALK, Encoding
from gpu_vansas.search.tracks.walking import (
    CENTRE_EXCESS,
    COST,
    OVERLOADED,
    SIGNATURE,
    TALLIES,
    TRUCK_EXCESS,
    Stint,
    Walks,
)


class Walkers(Population):
    """It evolves keys by insertion, like any population, until `set_out`. From then on a generation is a stint.

    A track's personal best then holds its plan's keys, cost and signature, and `keys` holds eq. 14's proposals.
    """

    stored = (*STORED, "plans", "tallies")

    def __init__(
        self,
        backend: Backend,
        workers: Workers,
        problem: Problem,
        encoding: Encoding,
        size: int,
        settings: Settings,
        schedule: policy.WalkSchedule,
    ) -> None:
        super().__init__(backend, workers, problem, encoding, size, settings)
        self.decoder, self.schedule, self.tables = WALK, schedule, make_tables(problem)
        self._device_tables = upload_tables(backend, self.tables, self._uploaded)
        self.plans = backend.empty((size, self.tables.words), np.int32)
        self.tallies = backend.empty((size, TALLIES), np.int64)
        self.stints = self.steps = 0  # taken so far; the steps are over all tracks
        self.typical_leg = 0.0  # of the first plans, and 0 until there are any

    @property
    def _walks(self) -> Walks:
        return Walks(self.plans, self.tallies, self.best_keys, self.best_costs, self.best_signatures)

    def set_out(self) -> None:
        self._workers.results([self._workers.driver.submit(self.set_out_now)])

    def set_out_now(self) -> None:
        self.backend.start_walks(self._device_encoding, self._device_tables, self._walks, self._workers.halt)
        self.typical_leg = policy.typical_leg(self._problem, self.entrants([0], True)[0].solution)

    def evolve(self, generations: int) -> None:
        if not self.typical_leg:
            super().evolve(generations)
            return
        for _ in range(min(generations, self.schedule.stints - self.stints)):
            if not self._workers.halt[0]:
                self._take_stint()

    def _take_stint(self) -> None:
        backend, schedule, settings = self.backend, self.schedule, self._settings
        progress = (self.stints + 0.5) / schedule.stints
        if schedule.selects_before(self.stints):
            leaders, replaced, proposing = policy.walk_selection(self.size, progress)
            backend.copy_leaders(self._walks, backend.rank(self.best_costs), leaders, replaced, proposing)
            if proposing:  # each track is an island of its own, so that the keys left alone are its plan's
                rule = (settings.alpha, settings.beta * settings.adds_difference, self.size)
                share = int(policy.updated_share(self.encoding.elements) * KEY_STEPS)
                bests = (self.best_keys, self.best_keys, self.best_costs, backend.rank(self.best_costs))
                backend.update(self.keys, *bests, settings.seed, self.generation + 1, *rule, share)
        temperature = int(self.typical_leg * policy.walk_temperature(self._problem, progress))
        stint = Stint(settings.seed, self.stints, schedule.steps_in(self.stints), temperature)
        backend.walk(self._device_tables, self._walks, self.keys, stint, self._workers.halt)
        self.generation, self.stints, self.steps = (
            self.generation + 1,
            self.stints + 1,
            self.steps + stint.steps * self.size,
        )

    def elites(self) -> list[Elite]:
        return sorted(self._select(self.best_costs, self.best_signatures, personal_best=True))

    def entrants(self, tracks: Sequence[int], personal_best: bool) -> list[Entrant]:
        rows = np.array(tracks, np.int64)
        plans, tallies = (self.backend.take(array, rows) for array in (self.plans, self.tallies))
        return [
            Entrant(track, solution_of(self._problem, self.tables, plan, tally))
            for track, plan, tally in zip(tracks, plans, tallies, strict=True)
        ]

    def write_back(self, entrants: Sequence[Entrant]) -> None:
        """The boxes' plans take the place of the worst tracks'. Their next stint brings the keys into line."""
        if not self.typical_leg:
            super().write_back(entrants)
            return
        backend, solutions = self.backend, [entrant.solution for entrant in entrants[: self.size // 4]]
        if solutions:
            rows = backend.take(backend.rank(self.best_costs), self.size - 1 - np.arange(len(solutions)))
            plans, tallies = rows_of(self.tables, solutions)
            costs = tallies[:, COST] + OVERLOADED * (tallies[:, CENTRE_EXCESS] + tallies[:, TRUCK_EXCESS] > 0)
            backend.put(self.plans, rows, plans)
            backend.put(self.tallies, rows, tallies)
            backend.put(self.best_costs, rows, costs)
            backend.put(self.best_signatures, rows, tallies[:, SIGNATURE] + 1)

    def facts(self) -> dict[str, Any]:
        walked = {"stints": self.stints, "steps": self.steps, "typical_leg": self.typical_leg}
        return super().facts() | {"walk": walked | {"schedule": list(self.schedule)}}

    def restore(self, state: Mapping[str, np.ndarray], facts: Mapping[str, Any]) -> None:
        super().restore(state, facts)
        if not are_plans(self.tables, state["plans"]):
            raise ValueError("its routes are broken")
        walked = facts["walk"]
        self.stints, self.steps, self.typical_leg = walked["stints"], walked["steps"], walked["typical_leg"]
        self.schedule = policy.WalkSchedule(*map(int, walked["schedule"]))
