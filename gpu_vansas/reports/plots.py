"""The convergence plot and the sweep plot."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator, PercentFormatter

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import tables
from gpu_vansas.reports.figures import drawing, label
from gpu_vansas.reports.layout import (
    COLOURS,
)
from gpu_vansas.reports.words import Words

SHARE_BINS = 40


def write_convergence(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    """The paper's Figure 10, over the share of tracks that entered each box."""
    try:
        trace = plan.run.get("trace", {})
        if "stopped" in plan.run and not trace.get("seconds"):  # it ended before its first iteration
            trace = {"seconds": [0], "cost": [plan.cost], "visits": {"": [0]}}
        seconds, costs = np.array(trace["seconds"], float), np.array(trace["cost"], float)
        names, visits = list(trace["visits"]), np.array(list(trace["visits"].values()), float)
        bins = np.array_split(np.arange(len(seconds)), min(SHARE_BINS, len(seconds)))
        shares = np.array([visits[:, rows].sum(axis=1) / max(visits[:, rows].sum(), 1) for rows in bins]).T
        edges = [0.0, *(seconds[rows[-1]] for rows in bins)]
        costs = costs.reshape(seconds.shape)
    except (KeyError, TypeError, ValueError, IndexError, AttributeError):
        raise InputError(f"{path}: the plan holds no trace of a VaNSAS run to plot") from None
    with drawing(path, 9, 6) as figure:
        has_visits = bool(visits.any())  # teams enter no box
        heights = (2, 1) if has_visits else (2,)
        top, *below = np.atleast_1d(figure.subplots(len(heights), sharex=True, height_ratios=heights))
        top.set_title(f"{label(instance.name)}: {tables.summary(instance, plan)}", loc="left", weight="bold")
        top.step(seconds, costs, where="post", color=COLOURS[-1], marker="." if len(seconds) < 20 else "")
        top.set_ylabel(tables.heading("Best cost", tables.Units.of(instance).money))
        top.grid(alpha=0.3)
        if not has_visits:
            top.set_xlabel("Seconds")
            return
        (bottom,) = below
        stepped = np.column_stack([shares, shares[:, -1]])
        bottom.stackplot(edges, stepped, labels=[label(name) for name in names], step="post", colors=COLOURS)
        bottom.set(xlabel="Seconds", ylabel="Share of visits", ylim=(0, 1), xlim=(0, max(edges[-1], 1e-3)))
        bottom.yaxis.set_major_formatter(PercentFormatter(1))
        figure.legend(loc="outside lower center", ncols=min(len(names), 6), frameon=False)


def write_sweep(
    instance: Instance,
    counts: Sequence[int],
    costs: Sequence[float | None],
    path: Path,
    haulage: Sequence[Any] | None = None,
    verdict: Sequence[str] = (),
) -> None:
    with drawing(path, 8, 4.5) as figure:
        axes = figure.subplots()
        axes.set_title(f"{label(instance.name)}: cost against the number of centres", loc="left", weight="bold")
        axes.plot(counts, np.array(costs, float), marker="o", color=COLOURS[0], label="Total")
        if haulage is not None:
            upper = np.array(haulage, float)
            axes.plot(counts, np.array(costs, float) - upper, marker=".", color=COLOURS[2], label="Collection")
            axes.plot(counts, upper, marker=".", color=COLOURS[1], label="Haulage")
            axes.legend(frameon=False)
        for count, cost in zip(counts, costs, strict=True):
            if cost is None:
                axes.annotate("no plan", (count, 0.03), xycoords=("data", "axes fraction"), ha="center", rotation=90)
            elif len(counts) <= 15:
                axes.annotate(f"{cost:,.0f}", (count, cost), (4, 6), textcoords="offset points", fontsize=8)
        axes.set(xlabel="\n".join(["Centres allowed", *verdict]), xlim=(min(counts) - 0.5, max(counts) + 0.7))
        axes.set_ylabel(tables.heading("Cost", tables.Units.of(instance).money))
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        axes.grid(alpha=0.3)
