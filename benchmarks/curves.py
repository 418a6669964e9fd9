"""Gap against time, beside PyVRP. Each point is a run of its own, since annealing cools to suit its limit.

python -m benchmarks.curves SMALL.vrp BEST_KNOWN LARGE.vrp BEST_KNOWN --output gaps.png
"""

from itertools import product
from pathlib import Path

import click
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks.quality import PATH, measure
from benchmarks.report import show

LIMITS = (1, 3, 10), (3, 10, 30)  # seconds, for the small file and the large
SOLVERS = {"gpu-vansas": "#0072b2", "PyVRP": "#d55e00"}


@click.command(help=__doc__)
@click.argument("small", type=(PATH, float))
@click.argument("large", type=(PATH, float))
@click.option("--seeds", default=3)
@click.option("--output", type=PATH, default="gaps.png")
def main(small: tuple[Path, float], large: tuple[Path, float], seeds: int, output: Path) -> None:
    figure = Figure(figsize=(9, 3.6), layout="constrained")
    for axes, (file, best), limits in zip(figure.subplots(1, 2), (small, large), LIMITS, strict=True):
        rows = [
            (solver, limit, 100 * (measure(file, solver, seed, best, output.parent, limit)["cost"] / best - 1))
            for seed, limit, solver in product(range(1, seeds + 1), limits, SOLVERS)
        ]
        runs = pd.DataFrame(rows, columns=["solver", "seconds", "gap"])
        show(gaps := runs.groupby(["solver", "seconds"]).gap.agg(["mean", "min", "max"]))
        draw(axes, gaps, file.stem)
    figure.supxlabel(f"Seconds on two CPU cores. Means and ranges of {seeds} seeds", fontsize="medium")
    figure.savefig(output, dpi=110)


def draw(axes: Axes, gaps: pd.DataFrame, title: str) -> None:
    for solver, colour in SOLVERS.items():
        own = gaps.loc[solver]
        axes.plot(own.index, own["mean"], "o-", color=colour, label=solver)
        axes.fill_between(own.index, own["min"], own["max"], color=colour, alpha=0.15, linewidth=0)
    axes.set(title=title, xscale="log", ylabel="Gap to the best known, %", ylim=(0, None))
    axes.set_xticks(own.index, map(str, own.index))
    axes.minorticks_off()
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False)


if __name__ == "__main__":
    main()
