"""The CPU backend: each operation is a range of tracks handed to a pool of threads."""

import os
import time
from collections.abc import Callable
from concurrent.futures import Executor
from contextlib import AbstractContextManager, nullcontext
from typing import Any

import numpy as np

from gpu_vansas.cpu_fallback import decoding, keys
from gpu_vansas.cpu_fallback.decoded import new_decoded
from gpu_vansas.cpu_fallback.teams import selection
from gpu_vansas.search.tracks.encoding import UNPRICED, Encoding
from gpu_vansas.search.tracks.walking import Stint, Walks, WalkTables

KEYS_A_TASK = 1 << 18
STEPS_A_TASK = 4096
MEMBERS_A_THREAD, FEWEST_MEMBERS_A_THREAD = 16, 2  # at a round's end, each thread repeats about one step of another's
USABLE_MEMORY = 0.9
LEGS_A_TASK = 1 << 20  # a few milliseconds of scanning


class CpuBackend:
    name = "cpu"
    takes_a_core = True

    def __init__(self, pool: Executor, threads: int = 1) -> None:
        self._pool, self.threads = pool, threads
        self.busy_seconds = 0.0

    def usable_bytes(self) -> int:
        if not hasattr(os, "sysconf"):
            return 1 << 62
        return int(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") * USABLE_MEMORY)

    def arrays(self) -> AbstractContextManager[Any]:
        return nullcontext(np)

    def empty(self, shape: tuple[int, ...], dtype: type) -> np.ndarray:
        return np.empty(shape, dtype)

    def upload(self, array: np.ndarray) -> np.ndarray:
        return array

    def download(self, array: np.ndarray) -> np.ndarray:
        return array

    def take(self, array: np.ndarray, rows: np.ndarray) -> np.ndarray:
        return array[rows]

    def put(self, array: np.ndarray, rows: np.ndarray, values: np.ndarray) -> None:
        array[rows] = values

    def draw(self, tracks: np.ndarray, seed: int) -> None:
        self._for_keys(keys.draw, tracks, seed)

    def update(
        self,
        new_tracks: np.ndarray,
        tracks: np.ndarray,
        best_tracks: np.ndarray,
        best_costs: np.ndarray,
        ranking: np.ndarray,
        seed: int,
        generation: int,
        alpha: float,
        beta: float,
        islands: int,
        updated_steps: int,
    ) -> None:
        rule = (np.float32(alpha), np.float32(beta), islands, updated_steps)
        self._for_keys(keys.update, new_tracks, tracks, best_tracks, best_costs, ranking, seed, generation, *rule)

    def price(
        self,
        encoding: Encoding,
        tracks: np.ndarray,
        costs: np.ndarray,
        signatures: np.ndarray,
        halt: np.ndarray,
    ) -> None:
        def price_range(first: int, last: int) -> None:
            if first > 0 and halt[0]:
                costs[first:last], signatures[first:last] = UNPRICED, 0
            else:
                rows = slice(first, last)
                decoding.price(encoding, tracks[rows], costs[rows], signatures[rows], new_decoded(encoding))

        self._spread(price_range, len(tracks), LEGS_A_TASK // encoding.scans)

    def keep_bests(
        self,
        tracks: np.ndarray,
        costs: np.ndarray,
        signatures: np.ndarray,
        best_tracks: np.ndarray,
        best_costs: np.ndarray,
        best_signatures: np.ndarray,
    ) -> None:
        self._for_keys(keys.keep_bests, tracks, costs, signatures, best_tracks, best_costs, best_signatures)

    def members_at_once(self, tables: WalkTables) -> int:
        return MEMBERS_A_THREAD * self.threads

    def walk(self, tables: WalkTables, walks: Walks, stint: Stint, halt: np.ndarray) -> None:
        """Threads take whole tracks. Any tracks left over are walked one after another, each by all the threads."""
        from gpu_vansas.cpu_fallback.teams.crew import walk_track

        def walk_range(first: int, last: int, threads: int = 1) -> None:
            for track in range(first, last):
                spread = self._pool.map if threads > 1 else map
                walk_track(tables, walks.plans[track], walks.tallies[track], stint, track, threads, spread, halt)

        tracks, crew = len(walks.plans), max(1, min(self.threads, stint.team // FEWEST_MEMBERS_A_THREAD))
        left_over = tracks % self.threads
        whole = tracks - left_over if crew > left_over else tracks
        if whole:
            at_once = min(STEPS_A_TASK // (stint.team * (stint.last - stint.first)), whole // self.threads)
            self._spread(walk_range, whole, at_once)
        began = time.perf_counter()
        walk_range(whole, tracks, crew)
        self.busy_seconds += crew * (time.perf_counter() - began)

    def appraise(self, tables: WalkTables, walks: Walks) -> None:
        selection.appraise(tables, walks)

    def copy_leaders(self, walks: Walks, ranking: np.ndarray, leaders: int, replaced: int) -> None:
        copies = np.arange(replaced)
        sources, targets = ranking[copies % leaders], ranking[len(ranking) - 1 - copies]
        for rows in walks:
            rows[targets] = rows[sources]

    def propose(self, tables: WalkTables, walks: Walks, proposals: np.ndarray, ranking: np.ndarray, last: int) -> None:
        selection.propose(tables, walks, proposals, ranking[len(ranking) - last :])

    def rank(self, costs: np.ndarray) -> np.ndarray:
        return np.argsort(costs, kind="stable")

    def select(self, ranking: np.ndarray, signatures: np.ndarray, slots: int) -> np.ndarray:
        elites = np.full(slots, len(ranking), np.int32)
        keys.select(0, len(ranking), ranking, signatures, elites)
        return elites

    def _for_keys(self, operation: Callable[..., None], tracks: np.ndarray, *arguments: Any) -> None:
        self._spread(
            lambda first, last: operation(first, last, tracks, *arguments),
            len(tracks),
            KEYS_A_TASK // tracks.shape[1],
        )

    def _spread(self, task: Callable[[int, int], None], tracks: int, at_once: int) -> None:
        at_once = max(1, at_once)

        def timed(first: int) -> float:
            start = time.perf_counter()
            task(first, min(first + at_once, tracks))
            return time.perf_counter() - start

        # A single task runs here, so that it does not queue behind the boxes.
        self.busy_seconds += timed(0) if tracks <= at_once else sum(self._pool.map(timed, range(0, tracks, at_once)))
