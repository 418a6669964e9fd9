"""What the population asks of a device. `kernels` and `cpu_fallback` answer with the same bits."""

from contextlib import AbstractContextManager
from typing import Any, Protocol

import numpy as np

from gpu_vansas.search.tracks.encoding import Encoding
from gpu_vansas.search.tracks.walking import Stint, Walks, WalkTables

DeviceArray = Any


class Backend(Protocol):
    """Tracks are the rows of a float32 matrix; costs, signatures and rankings are int64."""

    name: str
    takes_a_core: bool  # from the boxes, while it works
    threads: int  # whose seconds `busy_seconds` adds up
    busy_seconds: float  # on a card, by its own events

    def usable_bytes(self) -> int:
        """For tables and tracks."""

    def arrays(self) -> AbstractContextManager[Any]:
        """NumPy or CuPy, with this device selected, for a user's own code."""

    def empty(self, shape: tuple[int, ...], dtype: type) -> DeviceArray: ...

    def upload(self, array: np.ndarray) -> DeviceArray: ...

    def download(self, array: DeviceArray) -> np.ndarray: ...

    def take(self, array: DeviceArray, rows: np.ndarray) -> np.ndarray:
        """Copy some rows to the host."""

    def put(self, array: DeviceArray, rows: np.ndarray, values: np.ndarray) -> None:
        """Overwrite some rows, each named once, from the host."""

    def draw(self, tracks: DeviceArray, seed: int) -> None:
        """Fill the matrix with random keys."""

    def update(
        self,
        new_tracks: DeviceArray,
        tracks: DeviceArray,
        best_tracks: DeviceArray,
        best_costs: DeviceArray,
        ranking: DeviceArray,
        seed: int,
        generation: int,
        alpha: float,
        beta: float,
        islands: int,
        updated_steps: int,
    ) -> None:
        """Eq. 14 on `updated_steps` in 2**24 of the keys; the rest come from a leader of the track's island."""

    def price(
        self,
        encoding: Encoding,
        tracks: DeviceArray,
        costs: DeviceArray,
        signatures: DeviceArray,
        halt: np.ndarray,
    ) -> None:
        """Decode every track. Once `halt[0]` is set, those not yet begun are left UNPRICED."""

    def keep_bests(
        self,
        tracks: DeviceArray,
        costs: DeviceArray,
        signatures: DeviceArray,
        best_tracks: DeviceArray,
        best_costs: DeviceArray,
        best_signatures: DeviceArray,
    ) -> None:
        """Each track that beats its personal best replaces it."""

    def members_at_once(self, tables: WalkTables) -> int:
        """How many members of teams keep the device busy."""

    def walk(self, tables: WalkTables, walks: Walks, stint: Stint, halt: np.ndarray) -> None:
        """Anneal every plan. A halt may end the stint after any round."""

    def appraise(self, tables: WalkTables, walks: Walks) -> None:
        """Bring each track's cost, signature and keys into line with its plan."""

    def copy_leaders(self, walks: Walks, ranking: DeviceArray, leaders: int, replaced: int) -> None:
        """Copy the best `leaders` tracks over the worst `replaced`."""

    def propose(
        self, tables: WalkTables, walks: Walks, proposals: DeviceArray, ranking: DeviceArray, last: int
    ) -> None:
        """The `last` tracks of the ranking will each open the closed site that its row of `proposals` prefers."""

    def rank(self, costs: DeviceArray) -> DeviceArray:
        """The tracks from cheapest to dearest; ties go by index."""

    def select(self, ranking: DeviceArray, signatures: DeviceArray, slots: int) -> np.ndarray:
        """The best rank for each hash slot of centre sets, or the number of tracks for an empty slot."""
