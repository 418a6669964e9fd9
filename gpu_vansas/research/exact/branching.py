"""HiGHS's branch and bound. On a large MILP it can go many seconds without a look at the clock, so there it runs in
a process that can be killed, and reports each gain as it goes."""

import math
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

import highspy
import numpy as np

from gpu_vansas.common.processes import start_helper

LARGEST_IN_PROCESS = 20_000  # nonzeros
POLL_SECONDS = 0.05


class Milp(NamedTuple):
    figures: tuple[Any, ...]  # as `passModel` takes them
    options: dict[str, Any]
    binaries: np.ndarray
    start: np.ndarray | None  # the binaries' values in a known solution

    @classmethod
    def of(cls, highs: Any, options: dict[str, Any], binaries: list[int], start: np.ndarray | None) -> "Milp":
        highs.ensureColwise()
        lp = highs.getLp()
        matrix, is_whole = lp.a_matrix_, np.isin(np.arange(lp.num_col_), binaries)
        bounds = (lp.col_cost_, lp.col_lower_, lp.col_upper_, lp.row_lower_, lp.row_upper_)
        arrays = (*map(np.array, (*bounds, matrix.start_, matrix.index_, matrix.value_)), is_whole.astype(np.int32))
        by_columns, least = int(highspy.MatrixFormat.kColwise), int(highspy.ObjSense.kMinimize)
        figures = (lp.num_col_, lp.num_row_, highs.getNumNz(), by_columns, least, 0.0, *arrays)
        return cls(figures, options, np.array(binaries, np.int32), start)


class Progress(NamedTuple):
    ones: list[int] | None = None  # the binaries at 1 in the best solution, if there is one
    bound: float = 0.0  # infinite if the model is infeasible
    is_solved: bool = False


def branch(milp: Milp, is_over: Callable[[], object]) -> Progress:
    reports = [Progress()]
    if milp.figures[2] <= LARGEST_IN_PROCESS:
        _run(milp, reports.append, is_over)
        return reports[-1]

    def listen() -> None:
        assert helper.stdin and helper.stdout
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            with helper.stdin:
                pickle.dump(milp, helper.stdin)
            while True:
                reports[0] = pickle.load(helper.stdout)

    with start_helper(serve, pipes=subprocess.PIPE) as helper:
        listener = threading.Thread(target=listen)
        listener.start()
        try:
            while listener.is_alive() and not is_over():
                listener.join(POLL_SECONDS)
        finally:
            helper.kill()
            listener.join()
    return reports[0]


def serve() -> None:
    def report(progress: Progress) -> None:
        pickle.dump(progress, sys.stdout.buffer)
        sys.stdout.buffer.flush()

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _run(pickle.load(sys.stdin.buffer), report, bool)


def _run(milp: Milp, report: Callable[[Progress], None], is_over: Callable[[], object]) -> None:
    highs, latest = highspy.Highs(), Progress()

    def tell(values: Any, bound: float, is_solved: bool = False) -> None:
        nonlocal latest
        ones = latest.ones if values is None else milp.binaries[np.array(values)[milp.binaries] > 0.5].tolist()
        now = Progress(ones, bound if math.isfinite(bound) else latest.bound, is_solved)
        if now != latest:
            report(latest := now)

    for name, value in ({"output_flag": False} | milp.options).items():
        highs.setOptionValue(name, value)
    highs.passModel(*milp.figures)
    if milp.start is not None:
        highs.setSolution(len(milp.start), milp.binaries, milp.start)
    highs.cbMipImprovingSolution.subscribe(lambda event: tell(event.data_out.mip_solution, latest.bound))
    highs.cbMipInterrupt.subscribe(lambda event: tell(None, event.data_out.mip_dual_bound))
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(bool(is_over())))
    highs.run()
    status, info = highs.getModelStatus(), highs.getInfo()
    if status == highspy.HighsModelStatus.kInfeasible:
        report(Progress(None, math.inf, True))
    else:
        has_solution = info.primal_solution_status == highspy.kSolutionStatusFeasible
        values = highs.getSolution().col_value if has_solution else None
        tell(values, info.mip_dual_bound, status == highspy.HighsModelStatus.kOptimal)
