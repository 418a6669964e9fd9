"""A table of legs in whole numbers, and what the search reads from it: neighbours, and a typical leg."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from gpu_vansas.model.straight_lines import StraightLines
from gpu_vansas.search.routing.problem import FORBIDDEN

NEAR_SUPPLIERS, NEAR_SITES = 128, 32
ROWS_AT_ONCE = 256  # bounds the temporary arrays; a square block of them stays in the processor's cache

Figures = Callable[[Any], np.ndarray]  # for any index into a table of legs
Spread = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]  # `map`, or that of a pool of threads


def blocks_of(places: int) -> list[slice]:
    return [slice(start, start + ROWS_AT_ONCE) for start in range(0, places, ROWS_AT_ONCE)]


def whole(costs: np.ndarray, units: float) -> np.ndarray:
    return np.where(np.isinf(costs), FORBIDDEN, np.minimum(np.rint(costs * units), FORBIDDEN // 2)).astype(np.int32)


def square_table(figures: Figures, places: int, kind: type, is_symmetric: bool, spread: Spread) -> np.ndarray:
    table: np.ndarray = np.empty((places, places), kind)

    def fill(rows: slice) -> None:
        for columns in blocks_of(rows.stop if is_symmetric else places):
            table[rows, columns] = block = figures((rows, columns))
            if is_symmetric:
                table[columns, rows] = block.T

    list(spread(fill, reversed(blocks_of(places))))
    return table


class CostTable:
    """`lines` are the legs, if every cost is in proportion to a straight line."""

    def __init__(self, costs: Figures, places: int, units: float, lines: StraightLines | None, spread: Spread) -> None:
        self._lines, self._spread = lines, spread
        self.cost = cost = square_table(lambda legs: whole(costs(legs), units), places, np.int32, bool(lines), spread)
        np.fill_diagonal(cost, 0)
        blocks = blocks_of(places)
        if lines or all(np.array_equal(cost[one, other], cost[other, one].T) for one in blocks for other in blocks):
            self.cost_into = cost
        else:
            self.cost_into = square_table(lambda legs: cost.T[legs], places, np.int32, False, spread)

    def nearest(self, places: np.ndarray, count: int) -> np.ndarray:
        """For every place, the `count` nearest of `places` by the round trip. In a table, ties go by index."""
        count = min(count, len(places))
        if not count:
            return np.empty((len(self.cost), 0), np.uint16)
        if self._lines:
            return self._lines.nearest(places, count).astype(np.uint16)

        def nearest_to(rows: slice) -> np.ndarray:
            keyed = (self.cost[rows] + self.cost_into[rows]).take(places, axis=1).astype(np.int64) << 16 | places
            return (np.sort(np.partition(keyed, count - 1)[:, :count]) & 0xFFFF).astype(np.uint16)

        return np.concatenate(list(self._spread(nearest_to, blocks_of(len(self.cost)))))


def typical_leg(cost: np.ndarray, near_suppliers: np.ndarray) -> int:
    legs = cost[np.arange(len(cost))[:, None], near_suppliers[:, :10]]
    legs = legs[(legs > 0) & (legs < FORBIDDEN)]
    return int(legs.mean()) if legs.size else 1


def is_nearly_metric(cost: np.ndarray, near_suppliers: np.ndarray) -> bool:
    """Whether no two short legs in a row cost under half of the leg that joins their ends."""
    start = np.arange(len(cost))[:, None, None]
    via = near_suppliers[:, :8, None]
    end = near_suppliers[near_suppliers[:, :8], :8]
    return bool((cost[start, end] <= 2 * (cost[start, via] + cost[via, end]) + 2).all())
