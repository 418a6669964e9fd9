"""One HTML file that works offline: totals, a map linked to the routes, and a sheet for each driver."""

import base64
import hashlib
import html
from collections import defaultdict
from pathlib import Path

import numpy as np

from gpu_vansas import __version__
from gpu_vansas.common.files import write_atomically
from gpu_vansas.common.text import printable
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import tables
from gpu_vansas.reports.document import embedded
from gpu_vansas.reports.layout import Layout, centre_colours, lay_out, scale_bar_length
from gpu_vansas.reports.terminal import format_cells

SIDE, MARGIN = 1000, 50  # of the map, in its own units
LABELLED_FARMS = 120


def write_page(instance: Instance, plan: Plan, path: Path) -> None:
    style, script = ((Path(__file__).parent / name).read_text(encoding="utf-8") for name in ("page.css", "page.js"))
    # The browser will run our script and no other, and fetch nothing.
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    layout = lay_out(instance)
    colours = centre_colours(instance, plan, layout.points)
    linked = [
        f' data-trip="{n}" tabindex="0" style="--colour:{colours[t.centre]}"' for n, t in enumerate(plan.trips, 1)
    ]
    page = f"""<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="gpu-vansas-plan" content="{html.escape(embedded(plan))}">
<title>{_safe(instance.name)}: collection plan</title><style>{style}</style></head><body>
<header><h1>{_safe(instance.name)}: collection plan</h1><button id="print">Print</button></header>
<dl class="totals">{_totals(instance, plan)}</dl>
{"".join(f'<p class="remark">{_safe(remark)}</p>' for remark in tables.remarks(instance, plan))}
<main><figure>{_map(instance, plan, layout, colours)}
<figcaption>{layout.caption} <span class="hint">Click a route or a row; scroll to zoom, drag to move.</span>
<button id="reset">Whole map</button></figcaption></figure>
<section id="routes">{_table(tables.routes(instance, plan), linked)}</section></main>
<h2>Centres</h2>{_table(tables.centres(instance, plan))}
<h2>Costs</h2>{_table(tables.costs(instance, plan))}
<h2 class="hint">Route sheets</h2><div class="sheets">{_route_sheets(instance, plan, colours)}</div>
<footer>Checked against the instance by gpu-vansas {__version__}.</footer>
<script>{script}</script></body></html>
"""
    with write_atomically(path) as file:
        file.write(page.encode())


def _safe(text: str) -> str:
    return html.escape(printable(text))


def _titled(instance: Instance, place: str) -> str:
    return _safe(f"{place} {tables.name_of(instance, place)}".strip())


def _totals(instance: Instance, plan: Plan) -> str:
    units = tables.Units.of(instance)
    totals = {
        tables.heading("Cost", units.money): plan.cost,
        "Centres": len(plan.centres),
        "Trips": len(plan.trips),
    }
    totals[tables.heading("Distance", units.distance)] = tables.total(plan, "distance")
    if instance.fuel_rates is not None:
        totals["Fuel (L)"] = tables.total(plan, "litres")
    totals[tables.heading("Carried", units.load)] = tables.total(plan, "load")
    return "".join(f"<div><dt>{name}</dt><dd>{tables.figure(value, 2)}</dd></div>" for name, value in totals.items())


def _table(rows: tables.Rows, attributes: list[str] | None = None) -> str:
    columns = list(zip(*rows, strict=True))
    kinds = [' class="n"' if any(isinstance(value, int | float) for value in column) else "" for column in columns]
    head, *body = zip(*map(format_cells, columns), strict=True)
    attributes = attributes or []

    def row(tag: str, cells: tuple[str, ...], extra: str = "") -> str:
        extra += ' class="total"' if cells[0] == "Total" else ""
        return f"<tr{extra}>{''.join(f'<{tag}{k}>{_safe(c)}</{tag}>' for k, c in zip(kinds, cells, strict=True))}</tr>"

    lines = (row("td", cells, attributes[i] if i < len(attributes) else "") for i, cells in enumerate(body))
    return f"<table><thead>{row('th', head)}</thead><tbody>{''.join(lines)}</tbody></table>"


def _map(instance: Instance, plan: Plan, layout: Layout, colours: dict[str, str]) -> str:
    span = max(float(np.ptp(layout.points, axis=0).max()), 1e-9)
    points = (layout.points * (1, -1) - (layout.points * (1, -1)).min(axis=0)) * SIDE / span + MARGIN
    width, height = np.maximum(points.max(axis=0) + np.array([2, 1.5]) * MARGIN, SIDE / 2)
    at = {place: (f"{x:.1f}", f"{y:.1f}") for place, (x, y) in zip(instance.ids, points, strict=True)}
    served = {stop.farm: (n, trip.centre) for n, trip in enumerate(plan.trips, 1) for stop in trip.stops}
    parts = []
    for number, trip in enumerate(plan.trips, 1):
        line = " ".join(",".join(at[place]) for place in tables.path_of(trip))
        parts.append(
            f'<g data-trip="{number}"><title>Trip {number}</title><polyline class="reach" points="{line}"/>'
            f'<polyline points="{line}" stroke="{colours[trip.centre]}"/></g>'
        )
    for place in sorted(instance.ids, key=colours.__contains__):
        number, centre = served.get(place, (0, place))
        is_centre, (x, y) = place in colours, at[place]
        mark = '<rect x="-9" y="-9" width="18" height="18"/>' if is_centre else '<circle r="5"/>'
        shown = _titled(instance, place) if len(colours if is_centre else instance.ids) <= 25 else _safe(place)
        parts.append(
            f'<g class="{"centre" if is_centre else "farm"}" transform="translate({x} {y})" '
            f'fill="{colours.get(centre, "#8a8f98")}"{f" data-trip={number}" if number else ""}>'
            f'<title>{_titled(instance, place)}</title><g class="mark">{mark}<text x="10" y="-8">{shown}</text></g></g>'
        )
    if layout.in_km and span > 1e-6:
        length = scale_bar_length(span)
        end = MARGIN + length * SIDE / span
        parts.append(f'<polyline points="{MARGIN},{height - 20:.0f} {end:.1f},{height - 20:.0f}" stroke="black"/>')
        parts.append(f'<text x="{end + 8:.0f}" y="{height - 15:.0f}">{length:g} km</text>')
    crowding = min(1.0, (LABELLED_FARMS / len(instance)) ** 0.35)
    return (
        f'<svg id="map" role="img" aria-label="Map of the routes" viewBox="0 0 {width:.0f} {height:.0f}" '
        f'style="--size:{crowding:.2f}"{" class=crowded" * (crowding < 1)}>{"".join(parts)}</svg>'
    )


def _route_sheets(instance: Instance, plan: Plan, colours: dict[str, str]) -> str:
    headings, *stops = tables.stops(instance, plan)
    by_trip = defaultdict(list)
    for row in stops:
        by_trip[row[0]].append([*row[2:], "☐"])
    sheets = []
    for number, trip in enumerate(plan.trips, 1):
        leg = instance.distances[instance.index[trip.stops[-1].farm], instance.index[trip.centre]]
        home = ["Back", trip.centre, tables.name_of(instance, trip.centre), float(leg), None, trip.load, "☐"]
        length = f"{trip.distance:,.1f} {tables.Units.of(instance).distance}"
        sheets.append(
            f'<article style="--colour:{colours[trip.centre]}"><h3>Trip {number} from {_titled(instance, trip.centre)}'
            f"<small>{length}</small></h3>{_table([[*headings[2:], 'Done'], *by_trip[number], home])}"
            "<p>Driver <span></span> Date <span></span></p></article>"
        )
    return "".join(sheets)
