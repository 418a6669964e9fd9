"""A linear model whose rows and columns have keys, over highspy."""

import math
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

import highspy
import numpy as np

from gpu_vansas.search.control.stop import Stop

Terms = Iterable[tuple[Hashable, float]]
RELATIVE_GAP = 1e-7


class Outcome(NamedTuple):
    chosen: list[Any] | None  # the keys of the whole-number columns at 1, if there is a solution
    bound: float  # infinite if the model is infeasible
    is_solved: bool


class Model:
    def __init__(self, stop: Stop) -> None:
        self.highs = highspy.Highs()
        self.highs.setOptionValue("output_flag", False)
        self.rows: dict[Any, int] = {}
        self.columns: dict[Any, int] = {}
        self._binaries: list[int] = []
        self._stop = stop
        for callback in (self.highs.cbMipInterrupt, self.highs.cbSimplexInterrupt):
            callback.subscribe(lambda event: event.interrupt(stop.cut_short() is not None))

    def add_row(self, key: Hashable, lower: float, upper: float, terms: Terms = ()) -> None:
        """Terms whose column does not exist are left out."""
        self.rows[key] = len(self.rows)
        self.highs.addRow(lower, upper, *_sparse(self.columns, terms))

    def add_column(
        self,
        key: Hashable,
        cost: float,
        terms: Terms = (),
        lower: float = 0,
        upper: float = 1,
        binary: bool = True,
    ) -> None:
        """`binary` counts only in `solve_whole`. Terms whose row does not exist are left out."""
        self.columns[key] = len(self.columns)
        self.highs.addCol(cost, lower, upper, *_sparse(self.rows, terms))
        if binary:
            self._binaries.append(self.columns[key])

    def solve_relaxation(self) -> bool:
        self.highs.run()
        return self.highs.getModelStatus() == highspy.HighsModelStatus.kOptimal

    def make_whole(self) -> None:
        self.highs.changeColsIntegrality(
            len(self._binaries), np.array(self._binaries, np.int32), np.ones(len(self._binaries), np.uint8)
        )

    def solve_whole(self, start: Iterable[Hashable], share: float = 1.0, **options: Any) -> Outcome:
        """`start` lists the binaries at 1 in a known solution. It takes at most `share` of the time left."""
        self.make_whole()
        left = max((self._stop.time_limit or math.inf) - self._stop.elapsed(), 0.01)
        tight = {"mip_rel_gap": RELATIVE_GAP, "mip_abs_gap": 0.0, "mip_feasibility_tolerance": 1e-9}
        for name, value in (tight | {"time_limit": share * left} | options).items():
            self.highs.setOptionValue(name, value)
        if ones := [self.columns[key] for key in start]:
            values = np.isin(self._binaries, ones).astype(float)
            self.highs.setSolution(len(values), np.array(self._binaries, np.int32), values)
        self.highs.run()
        status, info = self.highs.getModelStatus(), self.highs.getInfo()
        if status == highspy.HighsModelStatus.kInfeasible:
            return Outcome(None, math.inf, True)
        chosen = None
        if info.primal_solution_status == highspy.kSolutionStatusFeasible:
            keys, solution = list(self.columns), self.highs.getSolution().col_value
            chosen = [keys[column] for column in self._binaries if solution[column] > 0.5]
        bound = info.mip_dual_bound if math.isfinite(info.mip_dual_bound) else 0.0
        return Outcome(chosen, bound, status == highspy.HighsModelStatus.kOptimal)


def _sparse(numbers: Mapping[Hashable, int], terms: Terms) -> tuple[int, np.ndarray, np.ndarray]:
    summed: dict[int, float] = {}
    for key, value in terms:
        if key in numbers:
            summed[numbers[key]] = summed.get(numbers[key], 0.0) + value
    return len(summed), np.array(list(summed), np.int32), np.array(list(summed.values()), float)
