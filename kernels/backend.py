"""The CUDA backend: thin launches of the kernels through CuPy."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.kernels.layout import KEYS_A_LAUNCH, WARP, Card, Layout, lay_out, lay_out_walk
from gpu_vansas.kernels.pacing import Pacer
from gpu_vansas.kernels.source import KERNELS, OPTIONS, PRICING, source
from gpu_vansas.search.tracks.encoding import UNPRICED, Encoding
from gpu_vansas.search.tracks.walking import Stint, Walks, WalkTables

BLOCK = 256
CARD_PROPERTIES = ("multiProcessorCount", "maxThreadsPerMultiProcessor", "sharedMemPerMultiprocessor")

# CuPy checks no launch argument: a Python int would go as 64 bits, and a float as a double.
i32, i64, f32 = np.int32, np.int64, np.float32


class CudaBackend:
    name = "cuda"
    takes_a_core = False

    def __init__(self, cupy: Any, index: int) -> None:
        self._cupy, self._index = cupy, index
        self.busy_seconds = 0.0
        self._pacers: dict[tuple[str, Layout], Pacer] = {}
        with self._on_device():
            properties = cupy.cuda.runtime.getDeviceProperties(index)
            self._card = Card(*(properties[name] for name in CARD_PROPERTIES))
            module = cupy.RawModule(code=source(), options=OPTIONS)
            self._kernels = {name: module.get_function(name) for name in KERNELS}

    def free_bytes(self) -> int:
        with self._on_device():
            self._cupy.get_default_memory_pool().free_all_blocks()
            return self._cupy.cuda.runtime.memGetInfo()[0]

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
        arguments = (tracks, costs, signatures), _spelled_out(encoding)
        done = self._launch_by_block(PRICING[encoding.decoder], lay_out(encoding), len(tracks), *arguments, halt)
        self._leave_unpriced(costs, signatures, done)

    def start_walks(self, encoding: Encoding, tables: WalkTables, walks: Walks, halt: np.ndarray) -> None:
        rows = (walks.keys, walks.costs, walks.signatures, walks.plans, walks.tallies)
        shared = (*_spelled_out(encoding), *_tables_spelled_out(tables))
        done = self._launch_by_block("start_walks", lay_out(encoding), len(walks.keys), rows, shared, halt)
        self._leave_unpriced(walks.costs, walks.signatures, done)

    def copy_leaders(self, walks: Walks, ranking: Any, leaders: int, replaced: int, proposing: int) -> None:
        (tracks, words), elements = walks.plans.shape, walks.keys.shape[1]
        figures = map(i32, (tracks, words, elements, leaders, replaced, proposing))
        self._launch_by_warp("copy_leaders", (replaced, words + elements), *walks, ranking, *figures)

    def walk(self, tables: WalkTables, walks: Walks, proposals: Any, stint: Stint, halt: np.ndarray) -> None:
        rows = (walks.plans, walks.tallies, walks.keys, proposals, walks.costs, walks.signatures)
        terms = (i32(proposals.shape[1]), i64(stint.seed), i64(stint.number), i32(stint.steps), i64(stint.temperature))
        layout = lay_out_walk(tables, stint.steps)
        self._launch_by_block("walk", layout, len(proposals), rows + terms, _tables_spelled_out(tables), halt)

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

    def _launch_by_block(
        self, name: str, layout: Layout, size: int, rows: tuple[Any, ...], tables: tuple[Any, ...], halt: np.ndarray
    ) -> int:
        """A block to a track. Returns how many tracks were done before a halt."""
        kind = name, layout._replace(turns=layout.turns.bit_length())
        pacer = self._pacers.setdefault(kind, Pacer(layout.first_launch(self._card), layout.wave(self._card)))
        scratch = self.empty((max(1, layout.scratch_words * min(size, layout.most_blocks)),), np.uint64)
        arguments, first = (*rows, scratch, i32(layout.scratch_words), *tables), 0
        with self._on_device():
            while first < size and not (first and halt[0]):
                blocks = min(size - first, pacer.blocks, layout.most_blocks)
                # Events leave out whatever was queued before. One that blocks also leaves the core to the boxes.
                start, end = self._cupy.cuda.Event(), self._cupy.cuda.Event(block=True)
                start.record()
                self._kernels[name](
                    (blocks,), (layout.threads,), (i32(first), *arguments), shared_mem=layout.shared_bytes
                )
                end.record()
                end.synchronize()  # lets the display draw, and a run stop between launches
                seconds = self._cupy.cuda.get_elapsed_time(start, end) / 1000
                self.busy_seconds += seconds
                pacer.note(blocks, seconds)
                first += blocks
        return first

    def _leave_unpriced(self, costs: Any, signatures: Any, first: int) -> None:
        if first < len(costs):
            with self._on_device():
                costs[first:].fill(UNPRICED)
                signatures[first:].fill(0)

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
        """The current device belongs to a thread, so each call selects it."""
        try:
            with self._cupy.cuda.Device(self._index):
                yield
        except DeviceError:
            raise
        except Exception as error:  # CuPy's errors share no base class
            raise DeviceError(f"{type(error).__name__}: {error}") from error


def _spelled_out(encoding: Encoding) -> tuple[Any, ...]:
    """ENCODING_PARAMETERS in draft.cuh."""
    e = encoding
    legs_and_loads = (e.cost, e.cost_into, e.quantity, e.last_load, e.direct_loads)
    tables = (e.capacity, e.opening_cost, e.sites, e.farms, e.centre_counts)
    sizes = (len(e.cost), len(e.sites), len(e.farms), len(e.centre_counts), e.elements, e.required_sites)
    figures = (e.max_centres, e.total_quantity, e.vehicle_capacity, e.trip_cost)
    return (
        *legs_and_loads,
        *tables,
        *map(i32, sizes + figures),
        i64(e.overload_cost),
        i64(e.typical_quantity),
    )


def _tables_spelled_out(tables: WalkTables) -> tuple[Any, ...]:
    """TABLE_PARAMETERS in rings.cuh."""
    narrow, wide = (WalkTables._fields.index(name) for name in ("rules", "hope"))
    counts = (len(tables.sites), len(tables.suppliers), tables.near_suppliers.shape[1], tables.near_sites.shape[1])
    return (*tables[:narrow], *(i32(figure or 0) for figure in counts + tables[narrow:wide]), *map(i64, tables[wide:]))
