"""The tracks as a user's own code sees them."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from gpu_vansas.search.tracks.backend import Backend, DeviceArray

SAMPLE = 16  # tracks that are copied from the device, for their diversity
RANDOM_SPREAD = 12**-0.5  # the standard deviation of a key that is drawn at random


class TrackView:
    """`keys`, `costs`, `best_keys` and `best_costs` stay on their device, and writing to them changes no track."""

    def __init__(self, backend: Backend, arrays: Mapping[str, DeviceArray], generation: int, seed: int) -> None:
        self._backend, self._arrays, self._seed, self.generation = backend, arrays, seed, generation

    def __len__(self) -> int:
        return len(self._arrays["keys"])

    @cached_property
    def keys(self) -> DeviceArray:
        return self._read_only("keys")

    @cached_property
    def costs(self) -> DeviceArray:
        return self._read_only("costs")

    @cached_property
    def best_keys(self) -> DeviceArray:
        return self._read_only("best_keys")

    @cached_property
    def best_costs(self) -> DeviceArray:
        return self._read_only("best_costs")

    @cached_property
    def xp(self) -> Any:
        """NumPy or CuPy, whichever holds the arrays."""
        with self._backend.arrays() as xp:
            return xp

    @cached_property
    def rng(self) -> Any:
        """That library's generator, seeded for this generation."""
        with self._backend.arrays() as xp:
            return xp.random.default_rng(
                int(np.random.SeedSequence((self._seed, self.generation)).generate_state(1)[0])
            )

    @property
    def diversity(self) -> float:
        """How far the tracks' best keys are spread: about 1 for random keys, and 0 once all agree."""
        rows = np.unique(np.linspace(0, len(self) - 1, SAMPLE).astype(np.int64))
        sample = self._backend.take(self._arrays["best_keys"], rows)
        return float(sample.std(axis=0, ddof=min(1, len(rows) - 1)).mean() / RANDOM_SPREAD)

    def _read_only(self, name: str) -> DeviceArray:
        array = self._arrays[name]
        if isinstance(array, np.ndarray):
            view = array.view()
            view.flags.writeable = False
            return view
        with self._backend.arrays() as xp:
            return xp.copy(array)  # CuPy has no read-only arrays
