"""The catchments that a run has met, each as its piece of a giant tour."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, pairwise

import numpy as np

from gpu_vansas.search.routing.problem import Problem, truck_types
from gpu_vansas.search.routing.state.giant_tour import TRUCK_BIT, centre_in, full_load_in, truck_in

WORD = np.dtype(np.int32)
MOST_A_FARM = 40  # beyond that many, the oldest are forgotten


@dataclass(frozen=True)
class Catchments:
    entries: np.ndarray  # end to end
    lengths: np.ndarray

    @classmethod
    def of(cls, *tours: np.ndarray) -> "Catchments":
        """Full loads are left out, since a farm's follow from its stop."""
        parts = [tour[1:][full_load_in(tour[1:]) < 0] for tour in tours]
        entries = np.concatenate(parts)
        marks, plans = np.flatnonzero(entries < 0), np.repeat(np.arange(len(tours)), list(map(len, parts)))
        owners = np.repeat(plans[marks] << TRUCK_BIT | centre_in(entries[marks]), np.diff(marks, append=len(entries)))
        return cls(entries[np.argsort(owners, kind="stable")], np.unique(owners, return_counts=True)[1])

    def __len__(self) -> int:
        return len(self.lengths)

    def __add__(self, other: "Catchments") -> "Catchments":
        return Catchments(np.append(self.entries, other.entries), np.append(self.lengths, other.lengths))

    def __getitem__(self, which: np.ndarray) -> "Catchments":
        lengths = self.lengths[which]
        shifts = self.starts[which] - (np.cumsum(lengths) - lengths)
        return Catchments(self.entries[np.arange(lengths.sum()) + np.repeat(shifts, lengths)], lengths)

    @cached_property
    def starts(self) -> np.ndarray:
        return np.cumsum(self.lengths) - self.lengths

    @cached_property
    def centres(self) -> np.ndarray:
        return centre_in(self.entries[self.starts])

    @cached_property
    def places(self) -> "Catchments":
        """The same with no marks: each is its centre, and then its stops."""
        places, is_kept = self.entries.copy(), self.entries >= 0
        places[self.starts], is_kept[self.starts] = self.centres, True
        return Catchments(places[is_kept], self.sums(is_kept))

    def sums(self, of_entries: np.ndarray) -> np.ndarray:
        return np.add.reduceat(of_entries, self.starts, dtype=np.int64)

    def trips(self, problem: Problem, truck: int) -> np.ndarray:
        """Of one type. Full loads ride the largest."""
        entries = self.entries
        starts_route = (entries < 0) & np.append(entries[1:] >= 0, False) & (truck_in(entries) == truck)
        if truck != problem.fleet.largest:
            return self.sums(starts_route)
        return self.sums(starts_route + np.where(entries >= 0, problem.direct_loads[entries.clip(0)], 0))

    def pieces(self) -> Iterator[bytes]:
        words, bounds = self.entries.astype(WORD).tobytes(), WORD.itemsize * np.append(self.starts, len(self.entries))
        return (words[first:end] for first, end in pairwise(bounds.tolist()))


class Pool:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._pieces: dict[bytes, None] = {}  # a set that keeps its order

    def add(self, catchments: Catchments) -> None:
        self._pieces.update(dict.fromkeys(catchments.pieces()))
        if (surplus := len(self._pieces) - MOST_A_FARM * len(self._problem.suppliers)) > 0:
            for piece in list(islice(self._pieces, surplus)):
                del self._pieces[piece]

    def catchments(self) -> Catchments:
        lengths = np.fromiter(map(len, self._pieces), np.int64) // WORD.itemsize
        return Catchments(np.frombuffer(b"".join(self._pieces), WORD).astype(np.int64), lengths)

    def state(self) -> dict[str, np.ndarray]:
        held = self.catchments()
        return {"entries": held.entries.astype(WORD), "lengths": held.lengths.astype(WORD)}

    def restore(self, state: Mapping[str, np.ndarray]) -> None:
        """Raises ValueError unless compiled code can take them, since it checks no bounds."""
        stored = Catchments(state["entries"].astype(np.int64), state["lengths"].astype(np.int64))
        if len(stored) and not _are_whole(self._problem, stored):
            raise ValueError("its catchments are broken")
        self._pieces = dict.fromkeys(stored.pieces())


def _are_whole(problem: Problem, stored: Catchments) -> bool:
    entries, lengths = stored.entries, stored.lengths
    if (entries.ndim, lengths.ndim) != (1, 1) or lengths.min() < 1 or lengths.sum() != len(entries):
        return False
    is_mark, types = entries < 0, truck_types(problem)
    owners = np.repeat(np.arange(len(stored)), stored.places.lengths)
    return bool(
        is_mark[stored.starts].all()
        and np.isin(stored.centres, problem.sites).all()
        and np.isin(entries[~is_mark], problem.suppliers).all()
        and not problem.required[entries[~is_mark]].any()
        and (centre_in(entries) == np.repeat(stored.centres, lengths))[is_mark].all()
        and (truck_in(entries[is_mark]) < types).all()
        and len(np.unique(owners * len(problem.cost) + stored.places.entries)) == len(owners)
    )
