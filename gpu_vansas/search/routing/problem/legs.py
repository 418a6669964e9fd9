"""A table of legs in whole numbers, and what the search reads from it: neighbours, and a typical leg."""

from collections.abc import Callable
from typing import Any

import numpy as np

from gpu_vansas.search.routing.problem import FORBIDDEN

NEAR_SUPPLIERS, NEAR_SITES = 128, 32
ROWS_AT_ONCE = 256  # bounds the temporary arrays


def blocks_of(places: int) -> list[slice]:
    return [slice(start, start + ROWS_AT_ONCE) for start in range(0, places, ROWS_AT_ONCE)]


def whole(costs: np.ndarray, units: float) -> np.ndarray:
    return np.where(np.isinf(costs), FORBIDDEN, np.minimum(np.rint(costs * units), FORBIDDEN // 2)).astype(np.int32)


def whole_costs(costs_from: Callable[[Any], np.ndarray], places: int, units: float) -> np.ndarray:
    cost = np.empty((places, places), np.int32)
    for rows in blocks_of(places):
        cost[rows] = whole(costs_from(rows), units)
    np.fill_diagonal(cost, 0)
    return cost


def typical_leg(cost: np.ndarray, near_suppliers: np.ndarray) -> int:
    legs = cost[np.arange(len(cost))[:, None], near_suppliers[:, :10]]
    legs = legs[(legs > 0) & (legs < FORBIDDEN)]
    return int(legs.mean()) if legs.size else 1


def nearest(cost: np.ndarray, cost_into: np.ndarray, places: np.ndarray, count: int) -> np.ndarray:
    """For every place, the `count` nearest of `places` by the round trip; ties go by index."""
    count = min(count, len(places))
    near = np.empty((len(cost), count), np.uint16)
    for start in range(0, len(cost) if count else 0, ROWS_AT_ONCE):
        rows = slice(start, start + ROWS_AT_ONCE)
        keyed = (cost[rows] + cost_into[rows]).take(places, axis=1).astype(np.int64) << 16 | places
        near[rows] = np.sort(np.partition(keyed, count - 1)[:, :count]) & 0xFFFF
    return near


def is_nearly_metric(cost: np.ndarray, near_suppliers: np.ndarray) -> bool:
    """Whether no two short legs in a row cost under half of the leg that joins their ends."""
    start = np.arange(len(cost))[:, None, None]
    via = near_suppliers[:, :8, None]
    end = near_suppliers[near_suppliers[:, :8], :8]
    return bool((cost[start, end] <= 2 * (cost[start, via] + cost[via, end]) + 2).all())
