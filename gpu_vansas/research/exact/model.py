"""A linear model whose rows and columns have keys, over highspy."""

import math
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

import highspy
import numpy as np

from gpu_vansas.research.exact.branching import Milp, branch
from gpu_vansas.search.control.stop import StoppingRule

Terms = Iterable[tuple[Hashable, float]]
RELATIVE_GAP = 1e-7
GRACE = 1.0  # seconds for HiGHS to start, and to stop by itself


class MipResult(NamedTuple):
    chosen: list[Any] | None  # the keys of the whole-number columns at 1, if there is a solution
    bound: float  # infinite if the model is infeasible
    is_solved: bool


class Model:
    def __init__(self, stop: StoppingRule) -> None:
        self.highs = highspy.Highs()
        self.highs.setOptionValue("output_flag", False)
        self.rows: dict[Any, int] = {}
        self.columns: dict[Any, int] = {}
        self._binaries: list[int] = []
        self._stop = stop
        self.highs.cbSimplexInterrupt.subscribe(lambda event: event.interrupt(stop.cut_short() is not None))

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

    def solve_whole(self, start: Iterable[Hashable], share: float = 1.0, **options: Any) -> MipResult:
        """`start` lists the binaries at 1 in a known solution. It takes at most `share` of the time left."""
        stop = self._stop
        seconds = share * ((stop.time_limit or math.inf) - stop.elapsed())
        tight = {"mip_rel_gap": RELATIVE_GAP, "mip_abs_gap": 0.0, "mip_feasibility_tolerance": 1e-9}
        ones, deadline = [self.columns[key] for key in start], stop.elapsed() + seconds + GRACE
        values = np.isin(self._binaries, ones).astype(float) if ones else None
        milp = Milp.of(self.highs, tight | {"time_limit": max(seconds, 0.01)} | options, self._binaries, values)
        chosen, bound, is_solved = branch(milp, lambda: stop.cancel.is_set() or stop.elapsed() > deadline)
        keys = list(self.columns)
        return MipResult(None if chosen is None else [keys[column] for column in chosen], bound, is_solved)


def _sparse(numbers: Mapping[Hashable, int], terms: Terms) -> tuple[int, np.ndarray, np.ndarray]:
    summed: dict[int, float] = {}
    for key, value in terms:
        if key in numbers:
            summed[numbers[key]] = summed.get(numbers[key], 0.0) + value
    return len(summed), np.array(list(summed), np.int32), np.array(list(summed.values()), float)
