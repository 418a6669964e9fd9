"""The map, the convergence plot and the sweep plot."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator, PercentFormatter

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import tables
from gpu_vansas.reports.dates import full_date
from gpu_vansas.reports.figures import caption, drawing, label
from gpu_vansas.reports.layout import (
    COLOURS,
    HAUL_COLOUR,
    Layout,
    lay_out,
    place_labels,
    scale_bar_length,
    side_of,
    trip_colours,
)
from gpu_vansas.reports.remarks import remarks
from gpu_vansas.reports.words import Words

LABELLED_FARMS = 120
NAMED_PLACES = 80
WIDTH, LINE = 10, 0.15  # inches
SHARE_BINS = 40
MOST_REMARKS = 12
ALIGNMENTS = ("left", "center", "right")
TO_FACTORIES = "Triangles are factories, and dashed lines hauls. "
GREY = "#8a8f98"
NO_PLAN = Plan(0.0, (), ())


def write_map(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    layout = lay_out(instance, plan)
    lines = len(caption(_caption_lines(instance, plan, layout.caption)).splitlines())
    width, height = _size_of(layout)
    with drawing(path, width, height + LINE * lines) as figure:
        _draw_layout(figure.subplots(), instance, plan, layout, with_notes=True)


def map_size(instance: Instance, plan: Plan | None) -> tuple[float, float]:
    """In inches."""
    return _size_of(lay_out(instance, plan or NO_PLAN))


def draw_map(axes: Any, instance: Instance, plan: Plan | None, with_notes: bool = True) -> None:
    _draw_layout(axes, instance, plan or NO_PLAN, lay_out(instance, plan or NO_PLAN), with_notes)


def _frame(layout: Layout) -> tuple[np.ndarray, float]:
    """The corners of the map, and the longer side of what it shows."""
    low, high = layout.bounds()
    span = max(float((high - low).max()), 1e-6, 1e-9 * float(np.abs(high).max()))
    size = np.maximum(high - low + 0.1 * span, (0.8 * span, 0.4 * span))
    return (low + high) / 2 + np.array([-size, size]) / 2, span


def _size_of(layout: Layout) -> tuple[float, float]:
    width, height = np.ptp(_frame(layout)[0], axis=0)
    return WIDTH, WIDTH * height / width + 0.5


def _draw_layout(axes: Any, instance: Instance, plan: Plan, layout: Layout, with_notes: bool) -> None:
    points, index, colours = layout.points, instance.index, trip_colours(layout)
    factories, trips = list(dict.fromkeys(haul.factory for haul in plan.hauls)), len(plan.trips)
    served = {stop.farm: colour for trip, colour in zip(plan.trips, colours, strict=False) for stop in trip.stops}
    marker_scale, centres = min(1.0, (100 / len(instance)) ** 0.3), [centre.id for centre in plan.centres]
    bounds, span = _frame(layout)
    axes.set(aspect="equal", xlim=bounds[:, 0], ylim=bounds[:, 1], xticks=[], yticks=[], frame_on=False)
    title = f"{label(instance.name)}: {tables.summary(instance, plan)}" if plan is not NO_PLAN else label(instance.name)
    axes.set_title(title, loc="left", weight="bold")
    if with_notes and plan is not NO_PLAN:
        axes.set_xlabel(caption(_caption_lines(instance, plan, layout.caption)), loc="left", fontsize=8.5)
    if plan is NO_PLAN:  # places that can only be centres
        sites = points[instance.sites[~instance.is_farm[instance.sites]]]
        axes.scatter(sites[:, 0], sites[:, 1], 90 * marker_scale**2, "none", marker="s", edgecolors="#1c2126")
    for lines, (shade, width) in zip(layout.roads, (("#e0e3e7", 0.5), ("#c0c5cc", 1.0)), strict=False):
        axes.add_collection(LineCollection(lines, colors=shade, linewidths=width, zorder=1))
    axes.add_collection(LineCollection(layout.lines[:trips], colors=colours, linewidths=1.8 * marker_scale, zorder=2))
    axes.add_collection(
        LineCollection(layout.lines[trips:], colors=HAUL_COLOUR, linestyles="--", linewidths=marker_scale)
    )
    triangles = points[[index[factory] for factory in factories]]
    axes.scatter(triangles[:, 0], triangles[:, 1], 160, "#b42318", marker="^", zorder=4)
    others = sorted(index.keys() - {*centres, *factories}, key=index.__getitem__)
    dots, squares = points[[index[place] for place in others]], points[[index[centre] for centre in centres]]
    axes.scatter(dots[:, 0], dots[:, 1], 26 * marker_scale**2, [served.get(place, GREY) for place in others], zorder=3)
    axes.scatter(
        squares[:, 0], squares[:, 1], 90 * marker_scale**2, "#1c2126", marker="s", edgecolors="white", zorder=4
    )
    _label_places(axes, instance, points, bounds, factories + centres, others)
    if layout.in_km and span > 1e-6:
        length, (left, bottom) = scale_bar_length(span), bounds[0] + 0.015 * span
        axes.plot([left, left + length], [bottom, bottom], color="black", marker="|")
        axes.annotate(f"{length:g} km", (left + length, bottom), (5, -3), textcoords="offset points", fontsize=8)


def _caption_lines(instance: Instance, plan: Plan, about_lines: str) -> list[str]:
    said, key = remarks(instance, plan), f"Squares are centres. {TO_FACTORIES if plan.hauls else ''}{about_lines}"
    if len(said) > MOST_REMARKS:
        said[MOST_REMARKS:] = ["The page and the workbook have more notes."]
    return [f"{full_date(plan, Words('en'))}. {key}", *said]


def _label_places(
    axes: Any, instance: Instance, points: np.ndarray, bounds: np.ndarray, centres: list[str], farms: list[str]
) -> None:
    places, texts = [], []
    for group, count in ((centres, len(centres)), (farms, len(instance))):
        if count <= LABELLED_FARMS:
            places += group
            for place in group:
                name = tables.name_of(instance, place) if count <= NAMED_PLACES else ""
                texts.append(label(name or place, 26))
    fonts = np.array([9.5 if place in centres and len(centres) <= 25 else 7.0 for place in places])
    a_point = np.ptp(bounds[:, 0]) / (WIDTH - 0.4) / 72
    sizes = np.column_stack([[0.68 * len(text) for text in texts], np.full(len(texts), 1.2)]) * fonts[:, None] * a_point
    corners = place_labels(points[[instance.index[place] for place in places]], sizes, bounds, 6 * a_point)
    # In SVG a halo would turn text into outlines.
    halo = [withStroke(linewidth=2.2, foreground="white")] if axes.figure.get_label() == "png" else []
    for place, text, font, size, corner in zip(places, texts, fonts, sizes, corners, strict=True):
        if corner is not None:
            style = {"weight": "bold"} if place in centres else {"color": "#39424b"}
            side = side_of(corner, size, points[instance.index[place]])
            x, y = corner + size * (side / 2, 0.5)
            axes.text(x, y, text, fontsize=font, ha=ALIGNMENTS[side], va="center", zorder=5, path_effects=halo, **style)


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
