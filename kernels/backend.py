"""The CUDA backend: thin launches of the kernels through CuPy."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.kernels.layout import (
    CLAIM_BYTES,
    CLAIM_WORDS,
    COUNTER_WORDS,
    KEYS_A_LAUNCH,
    SCRATCH_BYTES,
    SUMMARY_WORDS,
    WARP,
    Card,
    Layout,
    Usage,
    lay_out,
    lay_out_teams,
)
from gpu_vansas.kernels.pacing import Pacer, RoundPacer
from gpu_vansas.kernels.source import OPTIONS, PLAIN_KERNELS, PRICING, WALKS, source
from gpu_vansas.search.tracks.encoding import UNPRICED, Encoding
from gpu_vansas.search.tracks.rule_set import RuleSet
from gpu_vansas.search.tracks.walking import Stint, Walks, WalkTables

BLOCK = 256
CARD_PROPERTIES = (
    *("multiProcessorCount", "maxThreadsPerMultiProcessor", "maxBlocksPerMultiProcessor", "regsPerMultiprocessor"),
    *("sharedMemPerMultiprocessor", "reservedSharedMemPerBlock"),
)
USABLE_MEMORY = 0.9

# CuPy checks no launch argument: a Python int would go as 64 bits, and a float as a double.
i32, i64, f32 = np.int32, np.int64, np.float32


class CudaBackend:
    name = "cuda"
    takes_a_core = False
    threads = 1

    def __init__(self, cupy: Any, index: int) -> None:
        self._cupy, self._index = cupy, index
        self.busy_seconds = 0.0
        self._pacers: dict[tuple[str, Layout], Pacer] = {}
        self._round_pacers: dict[tuple[int, ...], RoundPacer] = {}
        with _as_device_errors():
            properties = cupy.cuda.runtime.getDeviceProperties(index)  # which also starts the driver
        self._card = Card(*(properties[name] for name in CARD_PROPERTIES))
        self._kernels: dict[str, Any] = {}
        self._usage: dict[str, Usage] = {}
        self._compile(source(), PLAIN_KERNELS)

    def usable_bytes(self) -> int:
        with self._on_device():
            self._cupy.get_default_memory_pool().free_all_blocks()
            return int(self._cupy.cuda.runtime.memGetInfo()[0] * USABLE_MEMORY) - SCRATCH_BYTES - CLAIM_BYTES

    @contextmanager
    def arrays(self) -> Iterator[Any]:
        """An error within is the user's, and not the device's."""
        with self._on_device():
            device = self._cupy.cuda.Device(self._index)
        with device:
            yield self._cupy

    def empty(self, shape: tuple[int, ...], dtype: type) -> Any:
        with self._on_device():
            return self._cupy.empty(shape, dtype)

    def upload(self, array: np.ndarray) -> Any:
        with self._on_device():
            return self._cupy.asarray(np.ascontiguousarray(array))

    def download(self, array: Any) -> np.ndarray:
        with self._on_device():
            return self._cupy.asnumpy(array)

    def take(self, array: Any, rows: np.ndarray) -> np.ndarray:
        with self._on_device():
            return self.download(array[self.upload(rows)])

    def put(self, array: Any, rows: np.ndarray, values: np.ndarray) -> None:
        with self._on_device():
            array[self.upload(rows)] = self.upload(values)

    def draw(self, tracks: Any, seed: int) -> None:
        self._launch_by_warp("draw", tracks.shape, tracks, i32(tracks.shape[1]), i64(seed))

    def update(
        self,
        new_tracks: Any,
        tracks: Any,
        best_tracks: Any,
        best_costs: Any,
        ranking: Any,
        seed: int,
        generation: int,
        alpha: float,
        beta: float,
        islands: int,
        updated_steps: int,
    ) -> None:
        arrays = (new_tracks, tracks, best_tracks, best_costs, ranking, *map(i32, tracks.shape))
        rule = (i64(seed), i64(generation), f32(alpha), f32(beta), i32(islands), i32(updated_steps))
        self._launch_by_warp("update", tracks.shape, *arrays, *rule)

    def price(self, encoding: Encoding, tracks: Any, costs: Any, signatures: Any, halt: np.ndarray) -> None:
        """A block to a track."""
        name, layout, size = PRICING[encoding.decoder], lay_out(encoding), len(tracks)
        wave, kind = layout.wave(self._card, self._usage[name]), layout._replace(turns=layout.turns.bit_length())
        pacer = self._pacers.setdefault((name, kind), Pacer(layout.first_launch(wave), wave))
        scratch = self.empty((max(1, layout.scratch_words * min(size, layout.most_blocks)),), np.uint64)
        arguments, first = (tracks, costs, signatures, scratch, i32(layout.scratch_words), *_spelled_out(encoding)), 0
        while first < size and not (first and halt[0]):
            blocks = min(size - first, pacer.blocks, layout.most_blocks)
            pacer.note(blocks, self._time(name, blocks, layout.threads, layout.shared_bytes, i32(first), *arguments))
            first += blocks
        if first < size:
            with self._on_device():
                costs[first:].fill(UNPRICED)
                signatures[first:].fill(0)

    def members_at_once(self, tables: WalkTables) -> int:
        name = self.compile_walk(tables.rule_set)
        return lay_out_teams(tables).wave(self._card, self._usage[name])

    def walk(self, tables: WalkTables, walks: Walks, stint: Stint, halt: np.ndarray) -> None:
        """A warp to a member, and as many whole teams to a launch as make a wave."""
        name, layout = self.compile_walk(tables.rule_set), lay_out_teams(tables, stint.team)
        size, warps = len(walks.plans), layout.blocks * layout.members
        claim_words = CLAIM_WORDS * tables.things if stint.team > 1 else 1
        wave = layout.wave(self._card, self._usage[name])
        at_once = max(1, min(size, wave // warps, CLAIM_BYTES // (8 * claim_words)))
        pacer = self._round_pacers.setdefault((tables.words, stint.team, at_once), RoundPacer())
        counters, claims = (
            self.empty((at_once * COUNTER_WORDS,), np.int32),
            self.empty((at_once * claim_words,), np.int64),
        )
        changes = self.empty((at_once * stint.team * layout.change_words,), np.int32)
        summaries = self.empty((at_once * stint.team * SUMMARY_WORDS,), np.int64)
        spills = self.empty((max(1, at_once * warps * layout.spill_words),), np.int32)
        board = (counters, claims, changes, summaries, spills, i32(layout.most_edits))
        terms, reached = (*map(i64, stint), *_tables_spelled_out(tables)), stint.first
        while reached < stint.last and not halt[0]:
            rounds = min(pacer.rounds, stint.last - reached)
            for first in range(0, size, at_once):
                tracks = min(at_once, size - first)
                with self._on_device():
                    counters.fill(0)
                    claims.fill(0)
                arguments = (*walks[:2], *board, i32(first), i64(reached), i32(rounds), *terms)
                seconds = self._time(
                    name, tracks * layout.blocks, layout.members * WARP, layout.shared_bytes, *arguments
                )
                if first == 0:
                    pacer.note(rounds, seconds)
                if halt[0]:
                    return
            reached += rounds

    def appraise(self, tables: WalkTables, walks: Walks) -> None:
        figures = map(i32, (tables.site_count, tables.words, tables.record_words))
        self._launch_by_warp("appraise", walks.keys.shape, *walks, tables.sites, *figures, tables.penalties)

    def copy_leaders(self, walks: Walks, ranking: Any, leaders: int, replaced: int) -> None:
        (tracks, words), sites = walks.plans.shape, walks.keys.shape[1]
        figures = map(i32, (tracks, words, sites, leaders))
        self._launch_by_warp("copy_leaders", (replaced, words + sites), *walks, ranking, *figures)

    def propose(self, tables: WalkTables, walks: Walks, proposals: Any, ranking: Any, last: int) -> None:
        arrays = (walks.tallies, walks.keys, proposals, ranking, tables.sites)
        self._launch_by_warp("propose", (last, tables.site_count), *arrays, *map(i32, proposals.shape))

    def keep_bests(
        self,
        tracks: Any,
        costs: Any,
        signatures: Any,
        best_tracks: Any,
        best_costs: Any,
        best_signatures: Any,
    ) -> None:
        arrays = (tracks, costs, signatures, best_tracks, best_costs, best_signatures)
        self._launch_by_warp("keep_bests", tracks.shape, *arrays, i32(tracks.shape[1]))

    def rank(self, costs: Any) -> Any:
        with self._on_device():
            return self._cupy.argsort(costs)  # stable

    def select(self, ranking: Any, signatures: Any, slots: int) -> np.ndarray:
        elites = self.upload(np.full(slots, len(ranking), np.int32))
        self._launch("select_elites", len(ranking), KEYS_A_LAUNCH, 1, ranking, signatures, elites, i32(slots))
        return self.download(elites)

    def compile_walk(self, rule_set: RuleSet) -> str:
        """Unless it is compiled already. Returns the kernel's name."""
        name = WALKS[rule_set]
        if name not in self._kernels:
            self._compile(source(rule_set), (name,))
        return name

    def _compile(self, text: str, names: tuple[str, ...]) -> None:
        with self._on_device():
            module = self._cupy.RawModule(code=text, options=OPTIONS)
            for name in names:
                self._kernels[name] = kernel = module.get_function(name)
                self._usage[name] = Usage(kernel.num_regs, kernel.shared_size_bytes)

    def _time(self, name: str, blocks: int, threads: int, shared_bytes: int, *arguments: Any) -> float:
        """Launch a kernel, wait for it, and return its seconds."""
        with self._on_device():
            # Events leave out whatever was queued before. One that blocks also leaves the core to the boxes.
            start, end = self._cupy.cuda.Event(), self._cupy.cuda.Event(block=True)
            start.record()
            self._kernels[name]((blocks,), (threads,), arguments, shared_mem=shared_bytes)
            end.record()
            end.synchronize()  # lets the display draw, and a run stop between launches
            seconds = self._cupy.cuda.get_elapsed_time(start, end) / 1000
        self.busy_seconds += seconds
        return seconds

    def _launch_by_warp(self, name: str, shape: tuple[int, int], *arguments: Any) -> None:
        self._launch(name, shape[0], max(1, KEYS_A_LAUNCH // shape[1]), WARP, *arguments)

    def _launch(self, name: str, size: int, at_once: int, threads_each: int, *arguments: Any) -> None:
        with self._on_device():
            for first in range(0, size, at_once):
                last = min(first + at_once, size)
                blocks = -(-(last - first) * threads_each // BLOCK)
                self._kernels[name]((blocks,), (BLOCK,), (i32(first), i32(last), *arguments))

    @contextmanager
    def _on_device(self) -> Iterator[None]:
        """The current device belongs to a thread, so each call selects it.

        `with Device` ends by selecting the device from before, and since CUDA 12 that opens a context there. So a
        thread that has no context yet stays on ours.
        """
        with _as_device_errors():
            device = self._cupy.cuda.Device(self._index)
            if not self._cupy.cuda.driver.ctxGetCurrent():
                device.use()
            with device:
                yield


@contextmanager
def _as_device_errors() -> Iterator[None]:
    try:
        yield
    except DeviceError:
        raise
    except Exception as error:  # CuPy's errors share no base class
        raise DeviceError(f"{type(error).__name__}: {error}") from error


def _spelled_out(encoding: Encoding) -> tuple[Any, ...]:
    """ENCODING_PARAMETERS in decoded.cuh."""
    e = encoding
    legs_and_loads = (e.cost, e.cost_into, e.quantity, e.last_load, e.direct_loads)
    tables = (e.capacity, e.opening_cost, e.sites, e.farms, e.centre_counts, e.lone_hauls)
    sizes = (len(e.cost), len(e.sites), len(e.farms), len(e.centre_counts), e.elements, e.required_sites)
    figures = (e.max_centres, e.total_quantity, e.vehicle_capacity, e.trip_cost, e.haul_capacity)
    return (
        *legs_and_loads,
        *tables,
        *map(i32, sizes + figures),
        i64(e.overload_cost),
        i64(e.typical_quantity),
    )


def _tables_spelled_out(tables: WalkTables) -> list[Any]:
    """TABLES, RULES and DAY_RULES in tables.cuh."""
    fields = (*tables[:-2], *(tables.rules or ()), *(tables.day or ()))
    return [i32(field) if isinstance(field, int) else field for field in fields]
