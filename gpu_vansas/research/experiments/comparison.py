"""Solvers against the best-known costs: for each run, for each instance, and for each set."""

from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from gpu_vansas.common.files import read_json
from gpu_vansas.research.experiments.statistics import SAME_COST, percent

WORST_GAP = 10.0  # per cent; a run counts as this far off until it has a better plan, as in the DIMACS challenge
SET = ["group", "held_out"]


def measured(results: pd.DataFrame) -> pd.DataFrame:
    """The runs that did not fail, each with its `reference`, `gap`, `trace` and measures of speed."""
    runs = results[results.status != "failed"].copy()
    by_instance = runs.groupby("instance")
    runs["reference"] = runs.best_known.fillna(by_instance.cost.transform("min"))
    runs["gap"] = [percent(cost - known, known) for cost, known in zip(runs.cost, runs.reference, strict=True)]
    runs["is_record"] = (runs.cost < runs.best_known - runs.best_known.map(_rounding)) & ~runs.weak_reference
    runs["trace"] = pd.Series(list(map(_trace, runs.itertuples())), runs.index, object)
    horizons = by_instance.seconds.transform("max")
    runs["primal_integral"] = [primal_integral(*pair) for pair in zip(runs.trace, horizons, strict=True)]
    runs["seconds_to_target"] = [seconds_to(*pair) for pair in zip(runs.trace, runs.target, strict=True)]
    return runs.astype({"gap": float, "primal_integral": float, "seconds_to_target": float})


def _rounding(known: float) -> float:
    """How much less than a published cost the plan behind it may cost."""
    if np.isnan(known):
        return 0.0
    decimals = max(-int(Decimal(repr(float(known))).normalize().as_tuple().exponent), 0)
    return max(0.5 * 10.0**-decimals, 10 * SAME_COST * known)


def _trace(run: Any) -> np.ndarray:
    """A row of seconds and gap for each plan on the way. A solver that keeps no trace has only its last."""
    if np.isnan(run.cost):
        return np.zeros((0, 2))
    trace = read_json(Path(run.file))["plan"]["run"].get("trace") or {"seconds": [], "cost": []}
    points = [*zip(trace["seconds"], trace["cost"], strict=True), (run.seconds, run.cost)]
    gaps = [(seconds, percent(cost - run.reference, run.reference)) for seconds, cost in points if cost is not None]
    seconds, gap = np.array(sorted(gaps), float).T
    return np.column_stack([seconds, np.minimum.accumulate(gap)])


def primal_integral(trace: np.ndarray, horizon: float) -> float:
    """The mean over time of the best gap so far."""
    if not horizon > 0:
        return min(trace[-1, 1], WORST_GAP) if len(trace) else WORST_GAP
    durations = np.diff([0, *np.minimum(trace[:, 0], horizon), horizon])
    return float(durations @ np.minimum([WORST_GAP, *trace[:, 1]], WORST_GAP) / horizon)


def seconds_to(trace: np.ndarray, target: float) -> float:
    """Infinite if the run never came that near."""
    return float(trace[trace[:, 1] <= target, 0].min(initial=np.inf))


def by_instance(runs: pd.DataFrame) -> pd.DataFrame:
    table = runs.groupby([*SET, "instance", "solver"], sort=False).agg(
        best_known=("best_known", "first"),
        runs=("status", "size"),
        plans=("cost", "count"),
        best=("cost", "min"),
        mean=("cost", "mean"),
        spread=("cost", "std"),
        best_gap=("gap", "min"),
        mean_gap=("gap", "mean"),
        seconds=("seconds", "mean"),
        primal_integral=("primal_integral", "mean"),
        is_record=("is_record", "any"),
    )
    return table.reset_index()


def by_set(runs: pd.DataFrame) -> pd.DataFrame:
    """Gaps are means over the runs that found a plan, so `plans` must be read beside them."""
    runs = runs.assign(
        seed_mean=runs.groupby([*SET, "solver", "seed"], dropna=False).gap.transform("mean"),
        on_target=np.isfinite(runs.seconds_to_target),
        record=runs.instance.where(runs.is_record),
    )
    table = runs.groupby([*SET, "solver"], sort=False).agg(
        instances=("instance", "nunique"),
        runs=("status", "size"),
        plans=("cost", "count"),
        mean_gap=("gap", "mean"),
        best_seed=("seed_mean", "min"),
        worst_seed=("seed_mean", "max"),
        worst_gap=("gap", "max"),
        seconds=("seconds", "mean"),
        primal_integral=("primal_integral", "mean"),
        on_target=("on_target", "sum"),
        records=("record", "nunique"),
    )
    return table.reset_index().sort_values("held_out", kind="stable")


def by_population(runs: pd.DataFrame) -> pd.DataFrame:
    """For the runs that vary the number of tracks."""
    varying = runs[runs.varied.map(lambda varied: "tracks" in varied.split(",")).astype(bool) & runs.cost.notna()]
    figures = ("generations", "tracks_a_second", "megabytes", "diversity", "seconds")
    table = varying.groupby(["instance", "solver", "tracks"], sort=False).agg(
        mean_gap=("gap", "mean"), standard_error=("gap", "sem"), **{name: (name, "mean") for name in figures}
    )
    return table.reset_index().astype({"tracks": int})
