"""A plan's map as a picture, with a panel for each day if it has several."""

import math
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.patheffects import withStroke

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.planned_days import PlannedDay
from gpu_vansas.reports import tables
from gpu_vansas.reports.dates import full_date
from gpu_vansas.reports.figures import caption, drawing, label
from gpu_vansas.reports.layout import (
    HAUL_COLOUR,
    Layout,
    lay_out,
    layouts_of,
    place_labels,
    scale_bar_length,
    side_of,
    trip_colours,
)
from gpu_vansas.reports.periods import days_of, title_of
from gpu_vansas.reports.remarks import remarks
from gpu_vansas.reports.words import Words

LABELLED_FARMS = 120
NAMED_PLACES = 80
WIDTH, LINE = 10, 0.15  # inches
PANEL, WIDEST, TALLEST = 3.2, 22, 40  # inches: one day's map among several, and all of them
MOST_REMARKS = 12
ALIGNMENTS = ("left", "center", "right")
TO_FACTORIES = "Triangles are factories, and dashed lines hauls. "
GREY = "#8a8f98"
NO_PLAN = Plan(0.0, (), ())

Maps = list[tuple[PlannedDay, Layout]]


def write_map(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    layouts = _layouts(instance, plan)
    lines = len(caption(_caption_lines(instance, plan, layouts[0][1].caption)).splitlines())
    width, height = _size_of(instance, layouts)
    with drawing(path, width, height + LINE * lines) as figure:
        _draw_all(figure.subplots(), instance, plan, layouts, with_notes=True)


def map_size(instance: Instance, plan: Plan | None) -> tuple[float, float]:
    """In inches."""
    return _size_of(instance, _layouts(instance, plan or NO_PLAN))


def draw_map(axes: Any, instance: Instance, plan: Plan | None, with_notes: bool = True) -> None:
    _draw_all(axes, instance, plan or NO_PLAN, _layouts(instance, plan or NO_PLAN), with_notes)


def _layouts(instance: Instance, plan: Plan) -> Maps:
    if plan is NO_PLAN:
        return [(PlannedDay(Period(), 1.0, instance, plan, ()), lay_out(instance, plan))]
    days = days_of(instance, plan)
    return list(zip(days, layouts_of(instance, plan, days), strict=True))


def _frame(layout: Layout) -> tuple[np.ndarray, float]:
    """The corners of the map, and the longer side of what it shows."""
    low, high = layout.bounds()
    span = max(float((high - low).max()), 1e-6, 1e-9 * float(np.abs(high).max()))
    size = np.maximum(high - low + 0.1 * span, (0.8 * span, 0.4 * span))
    return (low + high) / 2 + np.array([-size, size]) / 2, span


def _grid_of(instance: Instance, maps: int) -> tuple[int, int]:
    """Its rows and columns. A season's week takes one row."""
    horizon = instance.horizon
    has_weeks = horizon and 1 < horizon.length < maps and horizon.length * PANEL < WIDEST + 1
    columns = horizon.length if horizon and has_weeks else math.ceil(math.sqrt(maps))
    return math.ceil(maps / columns), columns


def _size_of(instance: Instance, maps: Maps) -> tuple[float, float]:
    (width, height), (rows, columns) = np.ptp(_frame(maps[0][1])[0], axis=0), _grid_of(instance, len(maps))
    whole = min(max(WIDTH, PANEL * columns), WIDEST)
    headings = 2 * LINE * rows * (len(maps) > 1)
    return whole, min(whole / columns * height / width * rows + headings, TALLEST) + 0.5


def _draw_all(axes: Any, instance: Instance, plan: Plan, maps: Maps, with_notes: bool) -> None:
    """Several days are panels inside the axes."""
    title = f"{label(instance.name)}: {tables.summary(instance, plan)}" if plan is not NO_PLAN else label(instance.name)
    axes.set_title(title, loc="left", weight="bold")
    if with_notes and plan is not NO_PLAN:
        axes.set_xlabel(caption(_caption_lines(instance, plan, maps[0][1].caption)), loc="left", fontsize=8.5)
    if len(maps) == 1:
        _draw_layout(axes, instance, maps[0][0].plan, maps[0][1], WIDTH)
        return
    axes.set(xticks=[], yticks=[], frame_on=False)
    (rows, columns), (width, height) = _grid_of(instance, len(maps)), _size_of(instance, maps)
    tall = max(1 / rows - 2 * LINE / height, 0.5 / rows)
    for number, (day, layout) in enumerate(maps):
        row, column = divmod(number, columns)
        panel = axes.inset_axes([column / columns, 1 - (row + 1) / rows, 0.98 / columns, tall])
        panel.set_in_layout(False)
        facts = f"{len(day.plan.trips)} trip(s), {tables.total(day.plan, 'load'):,.0f} {tables.Units.of(instance).load}"
        panel.set_title(f"{label(title_of(day.period, Words('en')), 26)}: {facts}", loc="left", fontsize=8.5, pad=2)
        # Minor roads would only grey so small a map.
        _draw_layout(panel, instance, day.plan, layout._replace(roads=[[], *layout.roads[1:]]), width / columns)


def _draw_layout(axes: Any, instance: Instance, plan: Plan, layout: Layout, inches: float) -> None:
    points, index, colours = layout.points, instance.index, trip_colours(layout)
    factories, trips = list(dict.fromkeys(haul.factory for haul in plan.hauls)), len(plan.trips)
    served = {stop.farm: colour for trip, colour in zip(plan.trips, colours, strict=False) for stop in trip.stops}
    marker_scale, centres = min(1.0, (100 / len(instance)) ** 0.3), [centre.id for centre in plan.centres]
    marker_scale *= math.sqrt(inches / WIDTH)
    bounds, span = _frame(layout)
    axes.set(aspect="equal", xlim=bounds[:, 0], ylim=bounds[:, 1], xticks=[], yticks=[], frame_on=False)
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
    axes.scatter(triangles[:, 0], triangles[:, 1], 160 * inches / WIDTH, "#b42318", marker="^", zorder=4)
    others = sorted(index.keys() - {*centres, *factories}, key=index.__getitem__)
    dots, squares = points[[index[place] for place in others]], points[[index[centre] for centre in centres]]
    axes.scatter(dots[:, 0], dots[:, 1], 26 * marker_scale**2, [served.get(place, GREY) for place in others], zorder=3)
    axes.scatter(
        squares[:, 0], squares[:, 1], 90 * marker_scale**2, "#1c2126", marker="s", edgecolors="white", zorder=4
    )
    _label_places(axes, instance, points, bounds, factories + centres, others if inches == WIDTH else [], inches)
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
    axes: Any,
    instance: Instance,
    points: np.ndarray,
    bounds: np.ndarray,
    centres: list[str],
    farms: list[str],
    inches: float,
) -> None:
    places, texts = [], []
    for group, count in ((centres, len(centres)), (farms, len(instance))):
        if count <= LABELLED_FARMS:
            places += group
            for place in group:
                name = tables.name_of(instance, place) if count <= NAMED_PLACES else ""
                texts.append(label(name or place, 26))
    fonts = np.array([9.5 if place in centres and len(centres) <= 25 and inches == WIDTH else 7.0 for place in places])
    a_point = np.ptp(bounds[:, 0]) / (inches - 0.4) / 72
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
