"""The stage of the black boxes: the paper's Algorithm 2, for either preset and either device."""

import time
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import chain

import numpy as np

from gpu_vansas.search.boxes import applies, is_built_in
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.own_code import OwnCodeError
from gpu_vansas.search.devices.sizing import refuse_if_too_slow
from gpu_vansas.search.population.population import Entrant
from gpu_vansas.search.race.admission import Admission, EveryTrack, Round
from gpu_vansas.search.race.pace import Pace
from gpu_vansas.search.race.race import Race
from gpu_vansas.search.race.repacking import repacked
from gpu_vansas.search.routing.problem import has_day
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.trials import new_workspace
from gpu_vansas.search.routing.visit import RunStatus, Visit
from gpu_vansas.search.run.context import Context
from gpu_vansas.search.run.side_search import InStep, OnCard, SideSearch, start_population, start_walkers
from gpu_vansas.search.run.stage import Handover, Tracks
from gpu_vansas.search.tracks.encoding import WALK
from gpu_vansas.search.tracks.stored import Stored

TIMED_TRACKS = 64  # fewer are not worth timing


class BoxStage:
    is_done = False

    def __init__(self, context: Context, handover: Handover) -> None:
        self._context, settings, workers = context, context.settings, context.workers
        pace = Pace(len(context.problem.suppliers), context.stop, workers.threads, has_day(context.problem))
        uses_keys = policy.uses_keys(context.problem, settings, pace.budget / pace.lanes)
        self.admission: Admission = (
            EveryTrack()
            if settings.follows_paper
            else Race(context.problem, pace, settings.admitted, context.recombines, uses_keys)
        )
        for_keys = replace(settings, tracks=None, team=None) if settings.asks_for_walks else settings
        stored = handover.claim(policy.choose_decoder(context.instance, settings), for_keys)
        if settings.follows_paper and (settings.tracks or 0) > TIMED_TRACKS and context.stop.time_limit and not stored:
            self._refuse_too_many_visits()
        population = start_population(context, context.backend, workers, for_keys, stored, pace.steps, uses_keys)
        self.population = population
        self.admission.kept = [entrant._replace(track=entrant.track % population.size) for entrant in handover.kept]
        if not handover.kept and (not uses_keys or (not stored and policy.starts_from_clusters(context.problem))):
            self.admission.kept = [Entrant(0, context.clustered(0))]
        self.admission.seen = handover.seen
        if uses_keys and not stored:
            if self.admission.kept:
                population.write_back(self.admission.kept)
                population.update(1)  # prices the new keys
            self.admission.head_start(population)
        self._side_search = self._find_side_search(handover)

    def iterate(self, progress: float) -> None:
        context, population, admission = self._context, self.population, self.admission
        guests = self._exchange(progress)
        round_ = admission.admit(population, progress)
        rng = np.random.default_rng((context.settings.seed, context.record.iteration))
        record = context.record
        is_seeking = record.iteration > 0 and not (record.best and record.best.feasible)
        offered = applies(context.boxes.values(), context.problem, RunStatus(progress, round_.is_deep, is_seeking))
        choices = context.roulette.spin(len(round_.entrants), offered, rng)

        if admission.overlaps:
            population.start_update(round_.generations)
        results = self._operate_boxes(round_, choices, progress)
        context.roulette.reward(choices, [result.score for result in results])
        made = context.recombined([*guests, *results])
        if is_seeking and not (context.settings.follows_paper or any(result.feasible for result in results)):
            made += repacked(context.problem, results[rng.integers(len(results))], rng)
        context.end_iteration([*guests, *(entrant.solution for entrant in round_.entrants), *results, *made], choices)
        improved = admission.review(round_, results)
        admission.enter(made)

        population.finish_update()
        if improved:
            population.write_back(improved)
        if not admission.overlaps:
            population.update(round_.generations)
        if self._side_search:
            self._side_search.settle()

    def tracks(self) -> list[Tracks]:
        return [self.population, *(self._side_search.tracks() if self._side_search else ())]

    def hand_over(self, with_tracks: bool = False) -> Handover:
        stored = (
            [Stored.of(self.population), *(self._side_search.stored() if self._side_search else ())]
            if with_tracks
            else []
        )
        return Handover(self.admission.kept, self.admission.seen if with_tracks else set(), stored)

    def close(self) -> None:
        if self._side_search:
            self._side_search.close()

    def _refuse_too_many_visits(self) -> None:
        """In the paper's algorithm, every track visits a box before the first generation. So a few are timed."""
        context, settings, record = self._context, self._context.settings, self._context.record
        few = start_population(
            context, context.cpu, context.workers, replace(settings, tracks=policy.FEWEST_TRACKS), None
        )
        began, effort = context.stop.elapsed(), (record.steps, record.box_seconds)
        round_ = self.admission.admit(few, 0.0)
        self._operate_boxes(round_, [slot % len(context.boxes) for slot in range(len(round_.entrants))], 0.0)
        record.steps, record.box_seconds = effort
        refuse_if_too_slow(settings.tracks or 0, (context.stop.elapsed() - began) / few.size, context.stop, context.cpu)

    def _find_side_search(self, handover: Handover) -> SideSearch | None:
        context, settings, population = self._context, self._context.settings, self.population
        if not (context.has_card_thread or settings.asks_for_walks):
            return None
        decoded = population.plans_of(population.elites()[: policy.MOST_FOUNDERS])
        founders = chain([entrant.solution for entrant in self.admission.kept], decoded)
        temperature = partial(policy.temperature, policy.heat(context.problem))
        if context.has_card_thread:
            return OnCard(context, founders, handover, temperature)
        terms = (settings, founders, handover.claim(WALK, settings), temperature)
        walkers = start_walkers(context, context.backend, context.workers.halt, *terms, False)
        return InStep(context.workers, context.stop, walkers)

    def _exchange(self, progress: float) -> list[Solution]:
        race, side_search = self.admission, self._side_search
        if side_search is None:
            return []
        assert isinstance(race, Race)
        is_due = race.kept and (progress >= policy.FEEDBACK_STARTS or not side_search.walks)
        guests = side_search.exchange(progress, race.kept[0].solution if is_due else None, race.width(progress))
        race.welcome(guests, side_search.walks)
        return guests

    def _operate_boxes(self, round_: Round, choices: Sequence[int], progress: float) -> list[Solution]:
        context = self._context
        boxes, workers, record = list(context.boxes.values()), context.workers, context.record
        solutions, names = [entrant.solution for entrant in round_.entrants], list(context.boxes)

        def operate(slot: int) -> tuple[Solution, float]:
            start, box = time.perf_counter(), boxes[choices[slot]]
            if not hasattr(workers.local, "workspace"):
                workers.local.workspace = new_workspace(context.problem)
            visit = Visit(
                context.instance,
                context.problem,
                workers.local.workspace,
                seed=(context.settings.seed, record.iteration, slot + 1),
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
                raise OwnCodeError(f"the box {names[choices[slot]]} must return a Solution, not {result!r:.60}")
            return result, time.perf_counter() - start

        timed = workers.visit_all(operate, len(choices), round_.bell_after)
        record.box_seconds += sum(seconds for _, seconds in timed)
        record.steps += round_.steps * len(choices)
        return [solution for solution, _ in timed]
