"""Tracks that work beside a stage and trade plans with it: in step with its iterations, or freely on a card."""

from collections.abc import Callable, Iterable
from concurrent.futures import Future
from functools import partial
from itertools import chain, islice
from typing import Protocol

import numpy as np

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.stop import StoppingRule
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.devices.card_thread import CardThread
from gpu_vansas.search.devices.memory import fit_tracks, footprint_of_keys, footprint_of_walks
from gpu_vansas.search.devices.sizing import shape_walks, size_population
from gpu_vansas.search.population.coding import make_encoding
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.run.context import Context
from gpu_vansas.search.run.stage import Handover, Tracks
from gpu_vansas.search.teams.timed_walk import TimedWalk
from gpu_vansas.search.teams.walkers import Walkers
from gpu_vansas.search.tracks.backend import Backend
from gpu_vansas.search.tracks.encoding import WALK
from gpu_vansas.search.tracks.stored import Stored

Temperature = Callable[[float], float]


class SideSearch(Protocol):
    walks: bool

    def exchange(self, progress: float, plan: Solution | None, wanted: int) -> list[Solution]:
        """At the start of an iteration: give it a plan, and take its best few."""

    def settle(self) -> None:
        """At the end of an iteration."""

    def tracks(self) -> list[Tracks]: ...

    def stored(self) -> list[Stored]: ...

    def close(self) -> None: ...


def start_walkers(
    context: Context,
    backend: Backend,
    halt: np.ndarray,
    settings: Settings,
    founders: Iterable[Solution],
    stored: Stored | None,
    temperature: Temperature,
    is_alone: bool,
) -> Walkers:
    """No more of the founders are made than there are tracks."""
    first = next(founders := iter(founders))
    shape_for = partial(shape_walks, backend, context.coding, settings, context.stop, is_alone)
    shape = shape_for(first)
    if stored:
        shape = shape._replace(tracks=stored.tracks, team=stored.facts["team"])
    walkers = Walkers(backend, halt, context.coding, shape, settings, temperature)
    walkers.shape_for = shape_for if context.stop.follows_clock else None
    walkers.centres_held = policy.DEPOTS_HELD if policy.allocates_depots(context.instance) else 0.0
    if stored:
        walkers.restore(stored.arrays, stored.facts)
    else:
        walkers.set_out(list(islice(chain([first], founders), min(shape.tracks, policy.MOST_FOUNDERS))))
    return walkers


class InStep:
    """Walkers that the race waits for. They keep an iteration ahead, so that the last one admits finished plans."""

    walks = True

    def __init__(self, workers: Workers, stop: StoppingRule, walkers: Walkers) -> None:
        self._workers, self._stop, self._walkers, self._timed_walk = workers, stop, walkers, TimedWalk(walkers, stop)
        self._walk: Future[None] | None = None

    def exchange(self, progress: float, plan: Solution | None, wanted: int) -> list[Solution]:
        walkers, driver = self._walkers, self._workers.driver
        if plan:
            walkers.adopt(plan)
        if self._stop.follows_clock:
            self._walk = driver.submit(
                self._timed_walk.reach, self._timed_walk.now() + policy.WALK_SHARE / self._stop.horizon
            )
            self.settle()
            return walkers.leaders(wanted)
        ends = [min(progress + ahead / self._stop.horizon, 1.0) for ahead in (1, 2)]
        self._walk = driver.submit(walkers.advance, progress, ends[0])
        self.settle()
        leaders = walkers.leaders(wanted)
        self._walk = driver.submit(walkers.advance, *ends)
        if walkers.backend.takes_a_core:
            self.settle()
        return [*leaders, *filter(None, [walkers.best if ends[0] == 1 else None])]

    def settle(self) -> None:
        walk, self._walk = self._walk, None
        if walk is not None:
            self._workers.results([walk])

    def tracks(self) -> list[Tracks]:
        return [self._walkers]

    def stored(self) -> list[Stored]:
        return [Stored.of(self._walkers)]

    def close(self) -> None:
        """Nothing is under way between iterations."""


class OnCard:
    """On a thread of its own. If the card fails, the stage goes on as it would have with none."""

    def __init__(
        self,
        context: Context,
        founders: Iterable[Solution],
        handover: Handover,
        temperature: Temperature,
        samples: int = 1,
    ) -> None:
        gpu, settings = context.gpu, context.card_settings
        assert gpu is not None
        self._context, self.walks = context, settings.asks_for_walks
        if self.walks:
            footprint, stored = footprint_of_walks(context.coding.tables), handover.claim(WALK, settings, for_card=True)
            terms = (settings, founders, stored, temperature, False)
            make: Callable[[Workers], Tracks] = lambda own: start_walkers(context, gpu, own.halt, *terms)  # noqa: E731
        else:
            encoding = make_encoding(
                context.instance, context.problem, policy.choose_decoder(context.instance, settings)
            )
            footprint, stored = footprint_of_keys(encoding), handover.claim(encoding.decoder, settings, for_card=True)
            make = partial(start_population, context, gpu, settings=settings, stored=stored)
        fit_tracks(gpu, footprint, settings.tracks, 1)  # a refusal comes now, not from the card's thread
        self._card_thread = CardThread(context.workers, context.stop, make, samples)

    def exchange(self, progress: float, plan: Solution | None, wanted: int) -> list[Solution]:
        try:
            return self._card_thread.exchange(plan, wanted) if self._context.gpu else []
        except DeviceError as error:
            self._context.lose_device(error)
            return []

    def settle(self) -> None:
        """It is never waited for."""

    def tracks(self) -> list[Tracks]:
        return list(filter(None, [self._card_thread.tracks]))

    def stored(self) -> list[Stored]:
        """As they were when last asked for."""
        self._card_thread.wants_snapshot = True
        return [snapshot._replace(is_cards=True)] if (snapshot := self._card_thread.snapshot) else []

    def close(self) -> None:
        self._card_thread.close()
        for plan in self.exchange(1.0, None, 1):
            self._context.record.offer(plan)


def start_population(
    context: Context,
    backend: Backend,
    workers: Workers,
    settings: Settings,
    stored: Stored | None,
    steps: float = 0.0,
    uses_keys: bool = True,
) -> Population:
    """`steps` is the boxes' effort in one iteration."""
    problem, stop = context.problem, context.stop
    encoding = make_encoding(context.instance, problem, policy.choose_decoder(context.instance, settings))
    size = stored.tracks if stored else size_population(backend, workers, problem, encoding, settings, stop, steps)
    population = Population(backend, workers, problem, encoding, size, settings)
    if stored:
        population.restore(stored.arrays, stored.facts)
    elif uses_keys:
        population.draw()
    else:
        population.draw_unpriced()
    return population
