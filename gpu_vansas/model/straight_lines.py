"""Legs that are worked out from coordinates when they are asked for, so that no square table need be kept."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from gpu_vansas.model.fuel import straight_line_table, straight_lines

LARGEST_TABLE = 1500  # places; up to here a table is small, and quicker


@dataclass(frozen=True)
class StraightLines:
    """Indexed like a table: by rows, or by a pair of origins and destinations."""

    points: np.ndarray
    geographic: bool
    detour: float = 1.0
    rounding: Callable[[np.ndarray], np.ndarray] | None = None

    def __len__(self) -> int:
        return len(self.points)

    def __getitem__(self, legs: Any) -> np.ndarray:
        if isinstance(legs, tuple):
            lengths = straight_lines(self.points[legs[0]], self.points[legs[1]], self.geographic) * self.detour
        elif isinstance(legs, slice) and legs == slice(None):
            lengths = straight_line_table(self.points, self.geographic, self.detour)
        else:
            lengths = straight_lines(self.points[legs][..., None, :], self.points, self.geographic) * self.detour
        return self.rounding(lengths) if self.rounding else lengths


def legs_between(
    points: np.ndarray,
    geographic: bool,
    detour: float = 1.0,
    rounding: Callable[[np.ndarray], np.ndarray] | None = None,
) -> StraightLines | np.ndarray:
    lines = StraightLines(points, geographic, detour, rounding)
    return lines if len(points) > LARGEST_TABLE else lines[:]
