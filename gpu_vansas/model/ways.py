"""Ways between farms and other places, for proofs that a farm is out of reach."""

from collections.abc import Callable
from typing import Any

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.straight_lines import StraightLines, even_lines

ROWS_AT_ONCE = 256

# From places to farms, and back. The two indices are broadcast against each other.
Ways = Callable[[Any, np.ndarray], tuple[np.ndarray, np.ndarray]]


def direct_ways(legs: Callable[[Any], np.ndarray]) -> Ways:
    return lambda places, farms: (legs((places, farms)), legs((farms, places)))


def shortest_ways(table: np.ndarray, farms: np.ndarray) -> Ways:
    """A way past other places may beat the direct leg. It answers only for these farms, which must be in order."""
    there, back = _shortest_from(table.T, farms), _shortest_from(table, farms)

    def ways(places: Any, asked: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        rows = np.searchsorted(farms, asked)
        return there[rows, places], back[rows, places]

    return ways


def _shortest_from(table: np.ndarray, origins: np.ndarray) -> np.ndarray:
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    # Given a dense table, SciPy would take a leg of 0 for no leg at all.
    places = np.arange(len(table) + 1, dtype=np.int32)
    graph = csr_array((table.ravel(), np.tile(places[:-1], len(table)), places * len(table)), table.shape)
    return dijkstra(graph, indices=origins)


def has_no_short_cuts(instance: Instance) -> bool:
    """Whether every direct leg is surely the shortest way, and the quickest."""
    lines = even_lines(instance.legs, instance.speeds, instance.minutes)
    return lines is not None and lines.rounding is None


def nearest_sites(instance: Instance, farms: np.ndarray) -> np.ndarray:
    """For each farm, a possible centre other than itself, unless there is no other."""
    sites = instance.sites
    if isinstance(instance.legs, StraightLines):
        near = instance.legs.nearest(sites, 2)[farms]
        return np.where(near[:, 0] == farms, near[:, -1], near[:, 0])
    nearest = np.empty_like(farms)
    for first in range(0, len(farms), ROWS_AT_ONCE):
        rows = farms[first : first + ROWS_AT_ONCE]
        legs = np.where(rows[:, None] == sites, np.inf, instance.legs[rows].take(sites, axis=1))
        nearest[first : first + ROWS_AT_ONCE] = sites[legs.argmin(axis=1)]
    return nearest


def garages(instance: Instance) -> np.ndarray:
    bases = {truck.base for truck in instance.trucks if truck.most_trips and instance.has_garage(truck)}
    return np.array(sorted(instance.index[base] for base in bases), int)
