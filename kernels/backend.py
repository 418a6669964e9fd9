"""The CUDA backend: thin launches of the kernels through CuPy."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.kernels.layout import FEWEST_TRACKS, KEYS_A_LAUNCH, WARP, lay_out
from gpu_vansas.kernels.source import KERNELS, OPTIONS, PRICING, source
from gpu_vansas.search.tracks.encoding import UNPRICED, Encoding

BLOCK = 256
LONGEST_LAUNCH = 0.1  # seconds

# CuPy checks no launch argument: a Python int would go as 64 bits, and a float as a double.
i32, i64, f32 = np.int32, np.int64, np.float32


class CudaBackend:
    name = "cuda"
    takes_a_core = False

    def __init__(self, cupy: Any, index: int) -> None:
        self._cupy, self._index = cupy, index
        self.busy_seconds = 0.0
        self._slowdown = 1
        with self._on_device():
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
        layout, size = lay_out(encoding), len(tracks)
        kernel = self._kernels[PRICING[encoding.decoder]]
        scratch_words = 0 if layout.in_shared_memory else layout.draft_words
        scratch = self.empty((max(1, scratch_words * min(size, layout.tracks_a_launch)),), np.uint64)
        arguments = (tracks, costs, signatures, scratch, i32(scratch_words), *_spelled_out(encoding))
        shared_bytes, first = 8 * (layout.draft_words - scratch_words), 0
        with self._on_device() as device:
            while first < size and not (first and halt[0]):
                blocks = min(size - first, max(FEWEST_TRACKS, layout.tracks_a_launch // self._slowdown))
                start = time.perf_counter()
                kernel((blocks,), (layout.threads,), (i32(first), *arguments), shared_mem=shared_bytes)
                device.synchronize()  # lets the display draw, and a run stop between launches
                seconds = time.perf_counter() - start
                self.busy_seconds += seconds
                self._slowdown *= 2 if seconds > LONGEST_LAUNCH and blocks > FEWEST_TRACKS else 1
                first += blocks
            if first < size:
                costs[first:].fill(UNPRICED)
                signatures[first:].fill(0)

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

    def _launch_by_warp(self, name: str, shape: tuple[int, int], *arguments: Any) -> None:
        self._launch(name, shape[0], max(1, KEYS_A_LAUNCH // shape[1]), WARP, *arguments)

    def _launch(self, name: str, size: int, at_once: int, threads_each: int, *arguments: Any) -> None:
        with self._on_device():
            for first in range(0, size, at_once):
                last = min(first + at_once, size)
                blocks = -(-(last - first) * threads_each // BLOCK)
                self._kernels[name]((blocks,), (BLOCK,), (i32(first), i32(last), *arguments))

    @contextmanager
    def _on_device(self) -> Iterator[Any]:
        """The current device belongs to a thread, so each call selects it."""
        try:
            with self._cupy.cuda.Device(self._index) as device:
                yield device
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
