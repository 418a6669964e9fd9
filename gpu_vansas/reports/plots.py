"""The map, the convergence plot and the sweep plot."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator, PercentFormatter

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import tables
from gpu_vansas.reports.figures import caption, drawing, label
from gpu_vansas.reports.layout import COLOURS, centre_colours, lay_out, scale_bar_length

LABELLED_FARMS = 120
NAMED_CENTRES = 25
SHARE_BINS = 40
GREY = "#8a8f98"


def write_map(instance: Instance, plan: Plan, path: Path) -> None:
    layout = lay_out(instance)
    points, index = layout.points, instance.index
    colours = centre_colours(instance, plan, points)
    served = {stop.farm: colours[trip.centre] for trip in plan.trips for stop in trip.stops}
    crowding = min(1.0, (100 / len(instance)) ** 0.3)
    width, height = np.ptp(points, axis=0) + 1e-9
    with drawing(path, 10, float(np.clip(10 * height / width, 5, 11)) + 1) as figure:
        axes = figure.subplots()
        axes.set(aspect="equal", adjustable="datalim", xticks=[], yticks=[], frame_on=False)
        axes.set_title(f"{label(instance.name)}: {tables.summary(instance, plan)}", loc="left", weight="bold")
        axes.set_xlabel(caption([layout.caption, *tables.remarks(instance, plan)]), loc="left", fontsize=8.5)
        lines = [points[[index[place] for place in tables.path_of(trip)]] for trip in plan.trips]
        axes.add_collection(
            LineCollection(lines, colors=[colours[t.centre] for t in plan.trips], linewidths=1.5 * crowding)
        )
        others = [place for place in instance.ids if place not in colours]
        dots = points[[index[place] for place in others]]
        axes.scatter(dots[:, 0], dots[:, 1], 24 * crowding**2, [served.get(p, GREY) for p in others], zorder=3)
        squares = points[[index[centre] for centre in colours]]
        axes.scatter(
            squares[:, 0],
            squares[:, 1],
            110 * crowding**2,
            list(colours.values()),
            marker="s",
            edgecolors="black",
            zorder=4,
        )
        _label_places(axes, instance, points, others, list(colours))
        if layout.in_km and width > 1e-6:
            length = scale_bar_length(max(width, height))
            left, bottom = points.min(axis=0) - (0, 0.04 * max(width, height))
            axes.plot([left, left + length], [bottom, bottom], color="black", marker="|")
            axes.annotate(f"{length:g} km", (left + length, bottom), (5, -3), textcoords="offset points", fontsize=8)
        key = [
            Line2D([], [], color=GREY, marker=marker, markeredgecolor=edge, ls="")
            for marker, edge in (("s", "black"), ("o", GREY))
        ]
        figure.legend(key, ["centre", "farm"], loc="outside upper right", ncols=2, frameon=False)


def _label_places(axes: Any, instance: Instance, points: np.ndarray, farms: list[str], centres: list[str]) -> None:
    halo = [withStroke(linewidth=2.5, foreground="white")]

    def write(place: str, text: str, **style: Any) -> None:
        axes.annotate(text, points[instance.index[place]], (5, 5), textcoords="offset points", zorder=5, **style)

    for farm in farms if len(instance) <= LABELLED_FARMS else ():
        name = tables.name_of(instance, farm) if len(instance) <= NAMED_CENTRES else ""
        write(farm, label(f"{farm} {name}", 24), fontsize=7.5, color="#444444")
    for centre in centres if len(centres) <= LABELLED_FARMS else ():
        if len(centres) <= NAMED_CENTRES:
            text = label(f"{centre} {tables.name_of(instance, centre)}", 28)
            write(
                centre,
                text,
                fontsize=9.5,
                weight="bold",
                bbox={"fc": "white", "ec": "none", "alpha": 0.75, "pad": 1},
            )
        else:
            write(centre, label(centre, 12), fontsize=6.5, path_effects=halo)


def write_convergence(instance: Instance, plan: Plan, path: Path) -> None:
    """The paper's Figure 10, over the share of tracks that entered each box."""
    try:
        trace = plan.run["trace"]
        seconds, costs = np.array(trace["seconds"], float), np.array(trace["cost"], float)
        names, visits = list(trace["visits"]), np.array(list(trace["visits"].values()), float)
        bins = np.array_split(np.arange(len(seconds)), min(SHARE_BINS, len(seconds)))
        shares = np.array([visits[:, rows].sum(axis=1) / visits[:, rows].sum() for rows in bins]).T
        edges = [0.0, *(seconds[rows[-1]] for rows in bins)]
        costs = costs.reshape(seconds.shape)
    except (KeyError, TypeError, ValueError, IndexError, AttributeError):
        raise InputError(f"{path}: the plan holds no trace of a VaNSAS run to plot") from None
    with drawing(path, 9, 6) as figure:
        top, bottom = figure.subplots(2, sharex=True, height_ratios=(2, 1))
        top.set_title(f"{label(instance.name)}: {tables.summary(instance, plan)}", loc="left", weight="bold")
        top.step(seconds, costs, where="post", color=COLOURS[-1], marker="." if len(seconds) < 20 else "")
        top.set_ylabel(tables.heading("Best cost", tables.Units.of(instance).money))
        top.grid(alpha=0.3)
        stepped = np.column_stack([shares, shares[:, -1]])
        bottom.stackplot(edges, stepped, labels=[label(name) for name in names], step="post", colors=COLOURS)
        bottom.set(xlabel="Seconds", ylabel="Share of visits", ylim=(0, 1), xlim=(0, max(edges[-1], 1e-3)))
        bottom.yaxis.set_major_formatter(PercentFormatter(1))
        figure.legend(loc="outside lower center", ncols=min(len(names), 6), frameon=False)


def write_sweep(instance: Instance, counts: Sequence[int], costs: Sequence[float | None], path: Path) -> None:
    with drawing(path, 8, 4.5) as figure:
        axes = figure.subplots()
        axes.set_title(f"{label(instance.name)}: cost against the number of centres", loc="left", weight="bold")
        axes.plot(counts, np.array(costs, float), marker="o", color=COLOURS[0])
        for count, cost in zip(counts, costs, strict=True):
            if cost is None:
                axes.annotate("no plan", (count, 0.03), xycoords=("data", "axes fraction"), ha="center", rotation=90)
            elif len(counts) <= 15:
                axes.annotate(f"{cost:,.0f}", (count, cost), (4, 6), textcoords="offset points", fontsize=8)
        axes.set(xlabel="Centres allowed", xlim=(min(counts) - 0.5, max(counts) + 0.7))
        axes.set_ylabel(tables.heading("Cost", tables.Units.of(instance).money))
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        axes.grid(alpha=0.3)
