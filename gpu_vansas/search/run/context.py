"""What all the stages of a run share."""

import logging
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.model.haul_pricing import with_hauls
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.pricing import plan_of_routes
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.stop import StoppingRule
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.first_plans import plan_around
from gpu_vansas.search.race.roulette import Roulette
from gpu_vansas.search.routing.conversion import hauls_of_upper_level, plan_of_runs
from gpu_vansas.search.routing.problem import Problem, has_day, is_for_boxes
from gpu_vansas.search.routing.problem.scaling import Tariff
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.visit import Box, solution_of_routes
from gpu_vansas.search.run.recombiner import Recombiner
from gpu_vansas.search.run.record import Record
from gpu_vansas.search.teams.clustering import clustered_districts, first_routes
from gpu_vansas.search.teams.coding import WalkCoding
from gpu_vansas.search.teams.depots import allocated_districts
from gpu_vansas.search.teams.tables import make_tables
from gpu_vansas.search.tracks.backend import Backend

log = logging.getLogger("gpu_vansas")


def card_runs_alongside(settings: Settings, gpu: Backend | None) -> bool:
    """On the clock a card works beside the CPU. The paper's algorithm has no such place for it."""
    return gpu is not None and settings.follows_clock and not settings.follows_paper


def for_host(settings: Settings) -> Settings:
    """The CPU beside a card searches just as it would with no card."""
    return replace(settings, tracks=None, decoder=None, walk_depth=None, team=None)


@dataclass
class Context:
    instance: Instance
    problem: Problem
    tariff: Tariff
    settings: Settings
    boxes: Mapping[str, Box]
    gpu: Backend | None
    workers: Workers
    stop: StoppingRule
    recombines: bool = False
    relaxed: "Context | None" = None  # of the instance without its day's rules, while teams plan that

    def __post_init__(self) -> None:
        self.record, self.roulette = Record(len(self.boxes)), Roulette(len(self.boxes), self.settings)
        self.cpu = CpuBackend(self.workers.pool, self.workers.threads)
        self.backends: list[Backend] = [self.cpu, *filter(None, [self.gpu])]
        if self.relaxed:
            self.backends.append(self.relaxed.cpu)
        self.card_settings = self.settings
        if self.has_card_thread:
            self.settings = for_host(self.settings)

    @property
    def has_card_thread(self) -> bool:
        return card_runs_alongside(self.settings, self.gpu)

    @property
    def backend(self) -> Backend:
        """For the tracks that the loop waits for."""
        return self.cpu if self.gpu is None or self.has_card_thread else self.gpu

    @cached_property
    def coding(self) -> WalkCoding:
        return WalkCoding(self.problem, make_tables(self.instance, self.problem, self.tariff.units))

    @cached_property
    def recombiner(self) -> Recombiner | None:
        terms = (self.record, self.workers, self.stop, self.settings.seed)
        return Recombiner(self.coding, self.solution, *terms) if self.recombines else None

    def recombined(self, plans: Sequence[Solution], is_beside_a_card: bool = False) -> list[Solution]:
        return self.recombiner.review(plans, is_beside_a_card) if self.recombiner else []

    def drop_relaxation(self) -> None:
        if self.relaxed:
            self.gpu = self.relaxed.gpu
            self.record.device_lost = self.record.device_lost or self.relaxed.record.device_lost
        self.relaxed = None

    def lose_device(self, error: DeviceError) -> None:
        log.warning("The GPU failed (%s). Going on from the best plans, on the CPU.", error)
        self.record.device_lost = f"after {self.record.iteration} iterations: {error}"
        for context in filter(None, [self, self.relaxed]):
            context.gpu, context.settings = None, replace(context.settings, tracks=None)

    def solution(
        self, routes: Iterable[tuple[int, Sequence[int]]], trucks: Iterable[int | None] = (), penalty: Any = None
    ) -> Solution:
        """A plan from outside the stages: a start, a checkpoint's, or a recombined one."""
        if is_for_boxes(self.problem):
            return solution_of_routes(self.problem, routes, trucks, penalty)
        return self.coding.solution_of_routes(routes, trucks, penalty)

    def clustered(self, number: int) -> Solution:
        """A first plan for a large instance. Under a day's rules, only its centres count."""
        rng, districts = np.random.default_rng((self.settings.seed, number)), None
        by_place = self.problem.places or self.problem
        count = policy.planned_centres(self.instance, self.problem)
        if policy.allocates_depots(self.instance):
            terms = (by_place, self.instance.max_trips, count, rng, self._is_past_head_start)
            (districts,) = self.workers.results([self.workers.pool.submit(allocated_districts, *terms)])
        districts = districts or clustered_districts(by_place, count, rng)
        if not has_day(self.problem):
            return self.solution(first_routes(self.problem, districts, rng))
        return plan_around(self.problem, districts.centres.tolist(), number)

    def _is_past_head_start(self) -> bool:
        return bool(self.workers.halt[0]) or self.stop.progress() > policy.HEAD_START_SHARE

    def plan(self, solution: Solution, run: dict[str, Any]) -> Plan:
        if self.problem.rules is None:
            plan = plan_of_routes(self.instance, solution.routes, run, solution.trucks)
        else:
            plan = plan_of_runs(self.instance, solution.runs, run)
        if self.problem.hauls is None:
            return plan
        return with_hauls(
            self.instance, plan, hauls_of_upper_level(self.instance, plan, self.problem, solution.haul_routes)
        )

    def true_cost(self, solution: Solution) -> float:
        """In the search's units, with any fixed cost that it pays only in part, and with no notional charge."""
        if self.problem.rules is not None:
            trips = sum(bool(run.stops) for run in solution.runs)
        else:
            direct_loads = self.problem.direct_loads
            trips = solution.fleet + int(direct_loads.sum() - direct_loads[list(solution.centres)].sum())
        return solution.cost + self.tariff.unpaid(self.instance, trips, solution.centres) - solution.notional

    def end_iteration(self, solutions: Iterable[Solution], choices: Sequence[int] = ()) -> None:
        self.record.note(solutions, choices, self.stop.elapsed(), self.true_cost)

    def revise_last_iteration(self) -> None:
        """For a best plan that came after it had ended."""
        record = self.record
        if record.trace and record.best and record.best.feasible:
            iteration, seconds, _, visits = record.trace[-1]
            record.trace[-1] = iteration, seconds, self.true_cost(record.best), visits
