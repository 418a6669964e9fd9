"""An experiment's plots. Each draws on axes that it is given, from the runs of `comparison.measured`."""

from collections.abc import Iterator
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, PercentFormatter, StrMethodFormatter

from gpu_vansas.reports.figures import label
from gpu_vansas.research.experiments.comparison import WORST_GAP

COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")  # Okabe and Ito's
DASHES = ("-", "--", "-.", ":")  # so that lines differ in grey print too, and where they coincide


def _by_solver(runs: pd.DataFrame) -> Iterator[tuple[pd.DataFrame, dict[str, Any]]]:
    """Each one's runs, and the style of its line."""
    for (solver, own), colour, dash in zip(runs.groupby("solver", sort=False), cycle(COLOURS), cycle(DASHES)):
        yield own, {"label": label(str(solver)).lstrip("_"), "color": colour, "linestyle": dash}


def _draw_share(axes: Axes, values: Any, total: int, end: float, style: dict[str, Any]) -> None:
    """The share of `total` whose value is at most each x."""
    reached = np.sort(np.asarray(values, float)[np.isfinite(values)])
    shares = np.arange(len(reached) + 1) / total
    axes.step([0, *reached, end], [*shares, shares[-1]], where="post", **style)
    axes.set(xlim=(-0.01 * end, end), ylim=(0, 1.03))
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    axes.legend(frameon=False, loc="lower right")


def draw_profile(axes: Axes, runs: pd.DataFrame) -> None:
    """Dolan and Moré's performance profile, on the mean cost. An instance counts if every solver was run on it."""
    is_shared = runs.groupby("instance").solver.transform("nunique") == runs.solver.nunique()
    runs = runs[is_shared] if is_shared.any() else runs
    costs = runs.assign(cost=runs.cost.fillna(np.inf)).groupby(["instance", "solver"]).cost.mean().unstack()
    lowest = costs.min(axis=1)
    behind = 100 * costs.sub(lowest, axis=0).div(lowest.where(lowest > 0, 1), axis=0)
    end = 1.05 * max(behind.to_numpy()[np.isfinite(behind)].max(initial=0), 0.01)
    for own, style in _by_solver(runs):
        _draw_share(axes, behind[own.solver.iloc[0]], len(costs), end, style)
    axes.set(xlabel="Mean cost above the best solver's (%)", ylabel="Share of instances")


def draw_time_to_target(axes: Axes, runs: pd.DataFrame) -> None:
    for own, style in _by_solver(runs):
        _draw_share(axes, own.seconds_to_target, len(own), 1.02 * max(runs.seconds.max(), 1e-3), style)
    axes.set(xlabel="Seconds", ylabel=f"Share of runs within {runs.target.iloc[0]:g}% of the reference")


def draw_primal_integrals(axes: Axes, runs: pd.DataFrame) -> None:
    solvers = list(_by_solver(runs))
    for row, (own, style) in enumerate(solvers):
        offsets = np.linspace(-0.25, 0.25, len(own) + 2)[1:-1]
        axes.scatter(own.primal_integral, row + offsets, 14, style["color"], alpha=0.6, linewidths=0)
        axes.vlines(own.primal_integral.mean(), row - 0.35, row + 0.35, "black")
    axes.set_yticks(range(len(solvers)), [style["label"] for _, style in solvers])
    axes.set(xlabel="Primal integral (%), for each run and their mean", ylim=(len(solvers) - 0.4, -0.6))


def draw_convergence(axes: Axes, runs: pd.DataFrame) -> None:
    """For one instance. A line begins once every seed has a plan."""
    highest = 0.0
    for own, style in _by_solver(runs):
        traces = [trace for trace in own.trace if len(trace)]
        seconds = np.linspace(0, max((trace[-1, 0] for trace in traces), default=0), 400)
        gaps = [np.append(np.nan, trace[:, 1])[np.searchsorted(trace[:, 0], seconds, "right")] for trace in traces]
        if gaps:
            axes.plot(seconds, np.mean(gaps, axis=0), marker="o", markevery=[-1], markersize=4, **style)
            axes.fill_between(seconds, np.min(gaps, 0), np.max(gaps, 0), color=style["color"], alpha=0.18, linewidth=0)
            highest = max(highest, *(trace[-1, 1] for trace in traces))
    top = min(axes.get_ylim()[1], max(WORST_GAP, 1.5 * highest))  # first plans would squeeze all the rest
    bottom = min(runs.gap.min(), 0) - 0.03 * top
    axes.set(
        title=label(runs.instance.iloc[0]), xlabel="Seconds", ylabel="Gap to the reference (%)", ylim=(bottom, top)
    )
    axes.legend(frameon=False)


def draw_populations(figure: Figure, table: pd.DataFrame) -> None:
    """From `comparison.by_population`."""
    panels = {"mean_gap": "Gap (%), with standard error", "generations": "Generations", "diversity": "Diversity"}
    series = table.solver.str.replace(r" ?tracks=\d+", "", regex=True)
    for axes, (column, title) in zip(figure.subplots(1, len(panels)), panels.items(), strict=True):
        for (instance, solver), own in table.sort_values("tracks").groupby(["instance", series], sort=False):
            error = own.standard_error if column == "mean_gap" else None
            name = label(f"{instance}, {solver}" if series.nunique() > 1 else str(instance))
            axes.errorbar(own.tracks, own[column], error, marker="o", capsize=3, label=name)
        axes.set(xscale="log", xlabel="Tracks", ylabel=title)
        axes.xaxis.set(major_formatter=StrMethodFormatter("{x:,.0f}"), minor_formatter=NullFormatter())
        axes.set_ylim(bottom=None if column == "mean_gap" else 0)
        axes.tick_params("x", labelrotation=30)
    figure.axes[0].legend(frameon=False)


def draw_effects(figure: Figure, effects: pd.DataFrame) -> None:
    """From `statistics.main_effects`."""
    panels = figure.subplots(1, effects.factor.nunique(), sharey=True, squeeze=False)[0]
    for axes, (factor, own) in zip(panels, effects.groupby("factor", sort=False), strict=True):
        axes.plot(own.level, own.mean_gap, marker="o")
        axes.set(title=f"{factor} (p = {own.p.iloc[0]:.2f})", xticks=own.level)
    panels[0].set_ylabel("Mean gap to the best run (%)")
