"""All tracks as one matrix on a device, with their personal bests."""

import math
import time
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future
from typing import Any, NamedTuple, TypeVar

import numpy as np

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.native.streams import KEY_STEPS
from gpu_vansas.search.population.coding import decode, encode, price
from gpu_vansas.search.population.own_update import apply_rule
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.tracks.backend import Backend, DeviceArray
from gpu_vansas.search.tracks.encoding import DECODER_NAMES, UNPRICED, Encoding
from gpu_vansas.search.tracks.stored import Stored
from gpu_vansas.search.tracks.view import TrackView
from gpu_vansas.search.tracks.walking import WalkTables

ELITE_SLOTS = 251
STORED = ("keys", "costs", "best_keys", "best_costs", "best_signatures")


Tables = TypeVar("Tables", Encoding, WalkTables)


class Entrant(NamedTuple):
    """A track with the plan that is kept beside it."""

    track: int
    solution: Solution
    surcharge_level: int = 0  # how hard it is pressed to use fewer trucks


class Elite(NamedTuple):
    """The cheapest keys for one set of centres."""

    cost: int
    track: int
    signature: int
    personal_best: bool


class Population:
    def __init__(
        self,
        backend: Backend,
        workers: Workers,
        problem: Problem,
        encoding: Encoding,
        size: int,
        settings: Settings,
    ) -> None:
        self.backend, self.size, self.generation = backend, size, 0
        self._is_cut_short = False  # its last generation
        self._priced, self._seconds = 0, 0.0  # for its rate
        self._workers, self._problem, self.encoding, self._settings = workers, problem, encoding, settings
        self.decoder = encoding.decoder
        self._device_encoding = upload_tables(backend, encoding, {})
        self._update: Future[None] | None = None
        self.keys, self._spare_keys, self.best_keys = (
            backend.empty((size, encoding.elements), np.float32) for _ in range(3)
        )
        self.costs, self._signatures = (backend.empty((size,), np.int64) for _ in range(2))
        self.best_signatures = backend.upload(np.zeros(size, np.int64))  # a track that a stop leaves unpriced has none
        self.best_costs = backend.upload(np.full(size, UNPRICED))

    @property
    def is_asked_for(self) -> bool:
        """The user chose its size or its rule, so it must make at least one generation."""
        return bool(self._settings.tracks or self._settings.update)

    def draw(self) -> None:
        self._workers.results([self._workers.driver.submit(self.draw_now)])

    def draw_unpriced(self) -> None:
        """For a run that decodes no keys. A run resumed with more time may yet."""
        for keys in (self.keys, self.best_keys):
            self.backend.draw(keys, self._settings.seed)
        self.costs = self.backend.upload(np.full(self.size, UNPRICED))
        self._signatures = self.backend.upload(np.zeros(self.size, np.int64))

    def start_update(self, generations: int) -> None:
        """Eq. 14 or 15, then decoding and personal bests, in the background."""
        self._update = self._workers.driver.submit(self.evolve, generations)
        if self._workers.threads == 1 and self.backend.takes_a_core:  # one thread means one core
            self.finish_update()

    def finish_update(self) -> None:
        update, self._update = self._update, None
        if update is not None:
            self._workers.results([update])

    def update(self, generations: int) -> None:
        self.start_update(generations)
        self.finish_update()

    def elites(self) -> list[Elite]:
        """One for each of many centre sets, cheapest first."""
        found = [Elite(*row, True) for row in best_of_each_set(self.backend, self.best_costs, self.best_signatures)]
        if self.encoding.estimates:  # personal bests soon agree on a few sets, and the runners-up are their children
            found += [Elite(*row, False) for row in best_of_each_set(self.backend, self.costs, self._signatures)]
        return sorted({elite.signature: elite for elite in found}.values())

    def entrants(self, tracks: Sequence[int], personal_best: bool) -> list[Entrant]:
        rows = np.array(tracks, np.int64)
        keys = self.backend.take(self.best_keys if personal_best else self.keys, rows)
        costs = self.backend.take(self.best_costs if personal_best else self.costs, rows)
        priced = (row for row in zip(tracks, keys, costs, strict=True) if row[2] != UNPRICED)
        return [Entrant(track, self._decoded(track, own_keys, cost)) for track, own_keys, cost in priced]

    def plans_of(self, elites: Sequence[Elite]) -> Iterator[Solution]:
        """Their keys are read now, and decoded as they are asked for, on any thread."""
        keys = [
            self.backend.take(self.best_keys if elite.personal_best else self.keys, np.array([elite.track]))[0]
            for elite in elites
        ]
        return (self._decoded(elite.track, own, elite.cost) for elite, own in zip(elites, keys, strict=True))

    def _decoded(self, track: int, keys: np.ndarray, device_cost: int) -> Solution:
        """Decoding these few again on the host also keeps a running check on the device."""
        if not are_keys(keys):
            raise DeviceError(f"track {track} came back with keys outside 0 to 1")
        solution, cost = decode(self._problem, self.encoding, keys)
        if cost != device_cost:
            raise DeviceError(f"the device priced track {track} at {device_cost}, and the CPU at {cost}")
        return solution

    def write_back(self, entrants: Sequence[Entrant]) -> None:
        """Improved plans become their tracks' keys, and their personal bests if they beat those."""
        best = {track: solution for track, solution, _ in sorted(entrants, key=lambda e: -e.solution.score)}
        backend, rows = self.backend, np.array(list(best), np.int64)
        old_keys = backend.take(self.keys, rows)
        keys = np.array([encode(self.encoding, *pair) for pair in zip(best.values(), old_keys, strict=True)])
        backend.put(self.keys, rows, keys)
        if self.encoding.estimates:  # which a real cost cannot be ranked among
            costs, signatures = price(self.encoding, keys)
            backend.put(self.costs, rows, costs)
            backend.put(self._signatures, rows, signatures)
        else:  # signature 0: its cost is no longer the decoder's, so it leads others but is not selected
            costs = np.array([min(solution.score, UNPRICED // 2) for solution in best.values()], np.int64)
            signatures = np.zeros_like(costs)
        better = costs < backend.take(self.best_costs, rows)
        if better.any():
            backend.put(self.best_keys, rows[better], keys[better])
            backend.put(self.best_costs, rows[better], costs[better])
            backend.put(self.best_signatures, rows[better], signatures[better])

    def effort(self) -> dict[str, int]:
        return {"generations": self.generation - self._is_cut_short}

    def view(self) -> TrackView:
        return TrackView(
            self.backend, {name: getattr(self, name) for name in STORED}, self.generation, self._settings.seed
        )

    def account(self) -> dict[str, Any]:
        """For a plan's `run`."""
        arrays = (self._spare_keys, self._signatures, *(getattr(self, name) for name in STORED))
        return {
            "tracks": self.size,
            **self.effort(),
            "tracks_a_second": round(self._priced / self._seconds) if self._seconds else None,
            "megabytes": round(sum(array.nbytes for array in arrays) / 1e6, 3),
            "diversity": round(self.view().diversity, 4),
        }

    def used(self) -> dict[str, Any]:
        return {"tracks": self.size, "decoder": DECODER_NAMES[self.decoder]}

    def state(self) -> dict[str, np.ndarray]:
        return {name: self.backend.download(getattr(self, name)) for name in STORED}

    def facts(self) -> dict[str, Any]:
        """What a checkpoint needs beside the arrays."""
        return {"generation": self.generation}

    def restore(self, state: Mapping[str, np.ndarray], facts: Mapping[str, Any]) -> None:
        self.generation = facts.get("generation", 0)
        for name in STORED:
            setattr(self, name, None)  # frees the device's memory before more is taken
            setattr(self, name, self.backend.upload(state[name]))
        price, never = self.backend.price, np.zeros(1, bool)
        if self.encoding.estimates or facts.get("is_stale"):  # for the signatures, which are not stored
            price(self._device_encoding, self.keys, self.costs, self._signatures, never)
        if facts.get("is_stale"):  # its costs were in other units
            price(self._device_encoding, self.best_keys, self.best_costs, self.best_signatures, never)

    def draw_now(self) -> None:
        self.backend.draw(self.keys, self._settings.seed)
        self.backend.draw(self.best_keys, self._settings.seed)
        self.backend.price(self._device_encoding, self.keys, self.costs, self._signatures, self._workers.halt)
        self.backend.keep_bests(
            self.keys, self.costs, self._signatures, self.best_keys, self.best_costs, self.best_signatures
        )

    def evolve(self, generations: int) -> None:
        backend, halt = self.backend, self._workers.halt
        for _ in range(generations):
            if halt[0]:
                return
            began = time.perf_counter()
            self.generation += 1
            self._update_keys()
            self.keys, self._spare_keys = self._spare_keys, self.keys
            backend.price(self._device_encoding, self.keys, self.costs, self._signatures, halt)
            self._is_cut_short = bool(halt[0])
            backend.keep_bests(
                self.keys, self.costs, self._signatures, self.best_keys, self.best_costs, self.best_signatures
            )
            if not self._is_cut_short:
                self._priced, self._seconds = self._priced + self.size, self._seconds + time.perf_counter() - began

    def _update_keys(self) -> None:
        """Into the spare matrix."""
        backend, settings = self.backend, self._settings
        if settings.update:
            apply_rule(settings.update, backend, self.view(), self._spare_keys)
            return
        share = 1.0 if settings.follows_paper else policy.updated_share(self.encoding.elements)
        backend.update(
            self._spare_keys,
            self.keys,
            self.best_keys,
            self.best_costs,
            backend.rank(self.best_costs),
            settings.seed,
            self.generation,
            settings.alpha,
            settings.beta if settings.adds_difference else 0.0,
            min(math.isqrt(self.size), policy.MOST_ISLANDS),
            int(share * KEY_STEPS),
        )


def best_of_each_set(backend: Backend, costs: DeviceArray, signatures: DeviceArray) -> list[tuple[int, int, int]]:
    """The cost, the track and the signature of the cheapest track for each of many sets of centres."""
    ranking = backend.rank(costs)
    ranks = backend.select(ranking, signatures, ELITE_SLOTS)
    tracks = backend.take(ranking, ranks[ranks < len(costs)].astype(np.int64))
    columns = (backend.take(costs, tracks), tracks, backend.take(signatures, tracks))
    return list(zip(*(column.tolist() for column in columns), strict=True))


def check_keys(encoding: Encoding, stored: Stored) -> None:
    """Raises ValueError unless a population can take it."""
    for name in STORED:
        array, is_keys = stored.arrays[name], name.endswith("keys")
        expected = ((stored.tracks, encoding.elements), np.float32) if is_keys else ((stored.tracks,), np.int64)
        if (array.shape, array.dtype) != expected or (is_keys and not are_keys(array)):
            raise ValueError(f"its {name} do not fit this run")


def are_keys(keys: np.ndarray) -> bool:
    """Decoders index by key, unchecked."""
    return bool(keys.min() >= 0 and keys.max() < 1)


def upload_tables(backend: Backend, tables: Tables, uploaded: dict[int, DeviceArray]) -> Tables:
    """An array goes up once, however many fields hold it: a symmetric cost matrix is its own transpose."""

    def on_device(field: Any) -> Any:
        if isinstance(field, tuple):
            return upload_tables(backend, field, uploaded)  # type: ignore[type-var]
        if isinstance(field, np.ndarray) and id(field) not in uploaded:
            uploaded[id(field)] = backend.upload(field)
        return uploaded[id(field)] if isinstance(field, np.ndarray) else field

    return type(tables)(*map(on_device, tables))
