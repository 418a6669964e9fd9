"""Set partitioning with HiGHS: the cheapest columns that cover each row once."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.search.control.highs import has_solution, new_highs

COLUMNS_A_ROW = 2  # that go on from the relaxation to branching
MOST_NODES = 50


class Partition(NamedTuple):
    costs: np.ndarray  # [column]
    covered: np.ndarray  # the columns' rows, end to end
    lengths: np.ndarray  # [column]
    is_needed: np.ndarray  # [row]: any other is covered once at the most
    uses: np.ndarray  # [limit, column]
    limits: np.ndarray


def improve(model: Partition, chosen: np.ndarray, is_over: Callable[[], bool]) -> np.ndarray:
    """`chosen` marks the columns of a solution, and so does the result, which costs no more."""
    import highspy

    highs, cost = _loaded(model, is_over), model.costs[chosen].sum()
    highs.run()
    gap = cost - highs.getInfo().objective_function_value
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal or gap < 1e-6:
        return chosen
    # A column whose reduced cost is above the gap is in no better solution.
    reduced = np.where(chosen, -np.inf, highs.getSolution().col_dual)
    hopeful = np.argsort(reduced, kind="stable")[: COLUMNS_A_ROW * len(model.is_needed)]
    kept = np.sort(hopeful[reduced[hopeful] < gap])
    dropped, columns = np.setdiff1d(np.arange(len(chosen)), kept).astype(np.int32), np.arange(len(kept), dtype=np.int32)
    highs.deleteCols(len(dropped), dropped)
    highs.changeColsIntegrality(len(kept), columns, np.ones(len(kept), np.uint8))
    highs.setSolution(len(kept), columns, chosen[kept].astype(float))
    highs.run()
    if not has_solution(highs):
        return chosen
    found = np.isin(np.arange(len(chosen)), kept[np.array(highs.getSolution().col_value) > 0.5])
    return found if model.costs[found].sum() < cost else chosen


def _loaded(model: Partition, is_over: Callable[[], bool]) -> Any:
    highs, rows, columns = new_highs(is_over, mip_max_nodes=MOST_NODES), len(model.is_needed), len(model.costs)
    highs.addRows(rows, model.is_needed.astype(float), np.ones(rows), 0, [], [], [])
    starts, ones = np.cumsum(model.lengths) - model.lengths, np.ones(len(model.covered))
    highs.addCols(columns, model.costs, np.zeros(columns), np.ones(columns), len(ones), starts, model.covered, ones)
    for uses, limit in zip(model.uses, model.limits, strict=True):
        users = np.flatnonzero(uses)
        highs.addRow(0, limit, len(users), users, uses[users].astype(float))
    return highs
