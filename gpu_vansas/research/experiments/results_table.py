"""The table that a paper prints: a row for each instance, with the solvers side by side and a mean for each set."""

from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np
import pandas as pd

from gpu_vansas.common.text import printable
from gpu_vansas.research.experiments.comparison import SET
from gpu_vansas.research.experiments.statistics import SAME_COST
from gpu_vansas.research.experiments.typesetting import Cell, Row

SIDE_BY_SIDE = 3  # solvers; more would not fit a page
HEADINGS = ("Best", "Mean", "Spread", "Gap (%)", "Time (s)")


def results_tables(table: pd.DataFrame) -> list[list[Row]]:
    """From `comparison.by_instance`. A cost is bold if no solver in any of the tables has a lower one."""
    lowest = table.groupby("instance")[["best", "mean"]].transform("min")
    table = table.assign(**{f"is_lowest_{name}": table[name] <= lowest[name] * (1 + SAME_COST) for name in lowest})
    solvers = list(table.solver.unique())
    return [_table(table, solvers[first : first + SIDE_BY_SIDE]) for first in range(0, len(solvers), SIDE_BY_SIDE)]


def _table(table: pd.DataFrame, solvers: Sequence[str]) -> list[Row]:
    names = [Cell(""), Cell(""), *(Cell(printable(solver), columns=len(HEADINGS)) for solver in solvers)]
    headings = [Cell("Instance"), *(Cell(heading, True) for heading in ("Best known", *HEADINGS * len(solvers)))]
    sets = table[table.solver.isin(solvers)].sort_values("held_out", kind="stable").groupby(SET, sort=False)
    return [Row(names, True), Row(headings, True), *chain.from_iterable(_set(own, solvers) for _, own in sets)]


def _set(table: pd.DataFrame, solvers: Sequence[str]) -> Iterator[Row]:
    are_whole = (table.best.dropna() % 1 == 0).all() and (table.best_known.dropna() % 1 == 0).all()
    decimals, group = 0 if are_whole else 2, table.group.iloc[0]
    for instance, own in table.groupby("instance", sort=False):
        cells = [Cell(printable(str(instance).removeprefix(f"{group}/"))), _figure(own.best_known.iloc[0], decimals)]
        for solver in solvers:
            cells += _result(own[own.solver == solver], decimals)
        yield Row(cells)
    cells = [Cell(printable(f"Mean of {group}{', held out' if table.held_out.iloc[0] else ''}")), Cell("", True)]
    for solver in solvers:
        own = table[table.solver == solver]
        # A mean over only some of the instances would not compare with its neighbours.
        gap = own.mean_gap.mean() if own.mean_gap.count() == table.instance.nunique() else np.nan
        cells += [*[Cell("", True)] * 3, _figure(gap, 3), _figure(own.seconds.mean(), 1)]
    yield Row(cells, is_mean=True)


def _result(own: pd.DataFrame, decimals: int) -> list[Cell]:
    if own.empty:
        return [Cell("", True)] * len(HEADINGS)
    row = own.iloc[0]
    if not row.plans:
        return [Cell("no plan", True), *[Cell("", True)] * (len(HEADINGS) - 1)]
    mean = _figure(row["mean"], max(decimals, 1))._replace(is_best=bool(row.is_lowest_mean and row.plans == row.runs))
    if row.plans < row.runs:
        mean = mean._replace(text=f"{mean.text} ({row.plans}/{row.runs})")
    best = _figure(row.best, decimals)._replace(is_best=bool(row.is_lowest_best), is_record=bool(row.is_record))
    return [best, mean, _figure(row.spread, max(decimals, 1)), _figure(row.mean_gap, 3), _figure(row.seconds, 1)]


def _figure(value: float, decimals: int) -> Cell:
    return Cell("" if np.isnan(value) else f"{value:z,.{decimals}f}", True)
