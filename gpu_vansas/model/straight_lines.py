"""Legs that are worked out from coordinates when they are asked for, so that no square table need be kept."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from gpu_vansas.model.fuel import EARTH_RADIUS_KM, straight_line_table, straight_lines

LARGEST_TABLE = 1500  # places; up to here a table is small, and quicker


@dataclass(frozen=True)
class Rounding:
    """How a benchmark rounds lengths: exactly, and in the figures that a kernel can follow."""

    exactly: Callable[[np.ndarray], np.ndarray]
    grains: float  # in a unit of length
    grain: float  # what each counts for
    is_upward: bool = False  # or to the nearest


@dataclass(frozen=True)
class StraightLines:
    """Indexed like a table: by rows, by a pair of origins and destinations, or by two slices for a block."""

    points: np.ndarray
    geographic: bool
    detour: float = 1.0
    rounding: Rounding | None = None

    def __len__(self) -> int:
        return len(self.points)

    def __getitem__(self, legs: Any) -> np.ndarray:
        lengths: Any
        if isinstance(legs, tuple) and type(legs[0]) is type(legs[1]) is int:
            lengths = self._leg(*legs)
        elif isinstance(legs, tuple) and type(legs[0]) is type(legs[1]) is slice:
            lengths = self._block(*legs)
        elif isinstance(legs, tuple):
            lengths = straight_lines(self.points[legs[0]], self.points[legs[1]], self.geographic) * self.detour
        elif isinstance(legs, slice) and legs == slice(None):
            lengths = straight_line_table(self.points, self.geographic, self.detour)
        else:
            lengths = straight_lines(self.points[legs][..., None, :], self.points, self.geographic) * self.detour
        return self.rounding.exactly(lengths) if self.rounding else lengths

    def _leg(self, origin: int, destination: int) -> np.float64:
        """The checker asks for one at a time, and NumPy would spend ten times as long on it."""
        (x, y), (to_x, to_y) = self.points[origin].tolist(), self.points[destination].tolist()
        if not self.geographic:
            return np.float64(math.sqrt((to_x - x) ** 2 + (to_y - y) ** 2) * self.detour)
        east, north, to_east, to_north = map(math.radians, (x, y, to_x, to_y))
        across = math.cos(north) * math.cos(to_north) * math.sin((to_east - east) / 2) ** 2
        haversine = min(math.sin((to_north - north) / 2) ** 2 + across, 1.0)
        return np.float64(2 * EARTH_RADIUS_KM * math.asin(math.sqrt(haversine)) * self.detour)

    def _block(self, origins: slice, destinations: slice) -> np.ndarray:
        """From chords, which is several times quicker than the haversine, and agrees to the micron."""
        from scipy.spatial.distance import cdist

        chords = cdist(self._in_space[origins], self._in_space[destinations])
        if not self.geographic:
            return chords * self.detour
        diameter = 2 * EARTH_RADIUS_KM
        return np.arcsin(np.minimum(chords / diameter, 1.0)) * (diameter * self.detour)

    def nearest(self, places: np.ndarray, count: int) -> np.ndarray:
        """For every place, the `count` nearest of `places`, or all if they are fewer."""
        from scipy.spatial import KDTree

        ranks = range(1, min(count, len(places)) + 1)
        return places[KDTree(self._in_space[places]).query(self._in_space, ranks)[1]]

    @cached_property
    def _in_space(self) -> np.ndarray:
        return self.in_space()

    @property
    def scale(self) -> float:
        """A leg over the straight line, rounding apart."""
        return self.detour * (self.rounding.grains * self.rounding.grain if self.rounding else 1)

    def in_space(self) -> np.ndarray:
        """x, y and z, between which a chord is nearly the straight line."""
        if not self.geographic:
            return np.column_stack([self.points, np.zeros(len(self))])
        east, north = np.radians(self.points).T
        on_sphere = [np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]
        return EARTH_RADIUS_KM * np.column_stack(on_sphere)


def even_lines(legs: np.ndarray | StraightLines, *rates: np.ndarray | None) -> StraightLines | None:
    """The legs, if they are straight lines and each table of rates holds one figure for all."""
    is_even = not any(table is not None and any(table.strides) for table in rates)
    return legs if isinstance(legs, StraightLines) and is_even else None


def legs_between(
    points: np.ndarray,
    geographic: bool,
    detour: float = 1.0,
    rounding: Rounding | None = None,
) -> StraightLines | np.ndarray:
    lines = StraightLines(points, geographic, detour, rounding)
    return lines if len(points) > LARGEST_TABLE else lines[:]
