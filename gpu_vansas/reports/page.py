"""One HTML file that works offline: totals, a map linked to the routes, and a sheet for each driver."""

import base64
import hashlib
import html
from collections.abc import Sequence
from itertools import accumulate, pairwise
from pathlib import Path

from gpu_vansas import __version__
from gpu_vansas.common.files import write_atomically
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.pricing import tidy
from gpu_vansas.reports import tables
from gpu_vansas.reports.document import embedded
from gpu_vansas.reports.drawing import Drawing, safe
from gpu_vansas.reports.terminal import format_cells
from gpu_vansas.reports.words import Words

MAP_LINK = "https://www.google.com/maps/search/?api=1&amp;query="  # opens a map app on both kinds of phone


class Markup(str):
    """A cell that is already safe."""


def write_page(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    style, script = ((Path(__file__).parent / name).read_text(encoding="utf-8") for name in ("page.css", "page.js"))
    # The browser will run our script and no other, and fetch nothing.
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    drawing, title = Drawing(instance, plan), safe(say("{}: collection plan", instance.name))
    linked = [f' data-trip="{n}" tabindex="0" style="--colour:{colour}"' for n, colour in enumerate(drawing.colours, 1)]
    remarks = [*map(say.remark, tables.remarks(instance, plan)), *say.caveat()]
    page = f"""<!doctype html>
<html lang="{say.language}"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="gpu-vansas-plan" content="{html.escape(embedded(plan))}">
<title>{title}</title><style>{style}</style></head><body>
<header><h1>{title}</h1><button id="print">{say("Print")}</button></header>
<dl class="totals">{_totals(instance, plan, say)}</dl>
{"".join(f'<p class="remark">{safe(remark)}</p>' for remark in remarks)}
<main><figure>{drawing.whole(say("Map of the routes"))}
<figcaption>{say(drawing.layout.caption)}
<span class="hint">{say("Click a route or a row; scroll to zoom, drag to move.")}</span>
<button id="reset">{say("Whole map")}</button></figcaption></figure>
<section id="routes">{_table(_routes(instance, plan), say, linked, wide=1)}</section></main>
<h2>{say("Centres")}</h2>{_table(tables.centres(instance, plan), say, wide=1)}
<h2>{say("Costs")}</h2>{_table(tables.costs(instance, plan), say, wide=0)}
<h2 class="hint">{say("Route sheets")}</h2>
<div class="sheets">{"".join(_sheet(drawing, number, say) for number in range(1, len(plan.trips) + 1))}</div>
<footer>{say("Checked against the instance by gpu-vansas {}.", __version__)}</footer>
<script>{script}</script></body></html>
"""
    with write_atomically(path) as file:
        file.write(page.encode())


def _totals(instance: Instance, plan: Plan, say: Words) -> str:
    units = tables.Units.of(instance)
    totals = {
        tables.heading("Cost", units.money): float(plan.cost),
        "Centres": len(plan.centres),
        "Trips": len(plan.trips),
    }
    totals[tables.heading("Distance", units.distance)] = tables.total(plan, "distance")
    if instance.fuel_rates is not None:
        totals["Fuel (L)"] = tables.total(plan, "litres")
    totals[tables.heading("Carried", units.load)] = tables.total(plan, "load")
    return "".join(
        f"<div><dt>{safe(say(name))}</dt><dd>{tables.figure(value, 2)}</dd></div>" for name, value in totals.items()
    )


def _routes(instance: Instance, plan: Plan) -> tables.Rows:
    """A route begins with its centre, so that column goes."""
    rows = tables.routes(instance, plan)
    paths = [*map(tables.path_of, plan.trips), *([centre] for centre in tables.idle_centres(plan))]
    for row, path in zip(rows[1:], paths, strict=False):
        first, *others = (safe(tables.titled(instance, place)) for place in path)
        row[2] = Markup(" → ".join([f"<b>{first}</b>", *others]))
    return [[row[0], *row[2:]] for row in rows]


def _table(rows: tables.Rows, say: Words, attributes: Sequence[str] = (), wide: int = -1) -> str:
    """Where the table has too little room, each row folds: the `wide` column takes a line, and cells get labels."""
    rows = tables.translated(rows, say)
    columns = list(zip(*rows, strict=True))
    is_figure = [any(isinstance(value, int | float) for value in column) for column in columns]
    kinds = [" class=wide" if i == wide else " class=n" * figure for i, figure in enumerate(is_figure)]
    texts = [
        [
            value if isinstance(value, Markup) else safe(cell)
            for value, cell in zip(column, format_cells(column, 2), strict=True)
        ]
        for column in columns
    ]
    head, *body = zip(*texts, strict=True)
    labels = ";".join(f"--label-{i}:'{_in_css(name)}'" for i, name in enumerate(rows[0], 1) if i - 1 > wide)
    headings = "".join(f"<th{kind}>{name}</th>" for kind, name in zip(kinds, head, strict=True))
    lines = [f"<thead><tr>{headings}</tr></thead><tbody>"]
    for i, cells in enumerate(body):
        extra = (
            attributes[i]
            if i < len(attributes)
            else ' class="total"' * (isinstance(rows[i + 1][0], tables.Label) and cells[0] == say("Total"))
        )
        lines.append(
            f"<tr{extra}>{''.join(f'<td{kind}>{cell}</td>' for kind, cell in zip(kinds, cells, strict=True))}</tr>"
        )
    return f'<div class="table"><table style="{labels}">{"".join(lines)}</tbody></table></div>'


def _in_css(text: str) -> str:
    return "".join(letter if letter.isalnum() or letter in " ()." else f"\\{ord(letter):06x}" for letter in text)


def _sheet(drawing: Drawing, number: int, say: Words) -> str:
    instance, trip = drawing.instance, drawing.plan.trips[number - 1]
    units, path, is_timed = tables.Units.of(instance), tables.path_of(trip), trip.hours is not None
    loads = [stop.load for stop in trip.stops]
    columns = {
        "Stop": [*map(str, range(1, len(loads) + 1)), tables.Label("Back")],
        "Farm": [
            Markup(f"<b>{safe(tables.titled(instance, place))}</b>{_position(instance, place, say)}")
            for place in path[1:]
        ],
        tables.heading("Leg", units.distance): [
            round(float(instance.legs[instance.index[a], instance.index[b]]), 1) for a, b in pairwise(path)
        ],
        **({"Arrive (h:mm)": tables.arrivals(instance, trip)} if is_timed else {}),
        tables.heading("Load", units.load): [*map(tidy, loads), None],
        tables.heading("Running load", units.load): list(map(tidy, accumulate([*loads, 0]))),
        "Done": ["☐"] * len(path[1:]),
    }
    facts = [trip.truck, f"{trip.distance:,.1f} {say(units.distance)}", is_timed and f"{trip.hours:.2f} {say('h')}"]
    rows: tables.Rows = [list(columns), *map(list, zip(*columns.values(), strict=True))]
    credit = "<small>© OpenStreetMap contributors</small>" * (instance.roads is not None)
    return (
        f'<article style="--colour:{drawing.colours[number - 1]}">'
        f"<h3>{safe(say('Trip {} from {}', number, tables.titled(instance, trip.centre)))}"
        f"<small>{safe(' · '.join(fact for fact in facts if fact))}</small></h3>"
        f"{drawing.of_trip(number)}{credit}{_table(rows, say, wide=1)}"
        f"<p><label>{say('Driver')} <span></span></label> <label>{say('Date')} <span></span></label></p></article>"
    )


def _position(instance: Instance, place: str, say: Words) -> str:
    if instance.coordinates is None or not instance.geographic:
        return ""
    longitude, latitude = instance.coordinates[instance.index[place]]
    at = f"{latitude:.5f},{longitude:.5f}"
    return (
        f'<br><small><a href="geo:{at}?q={at}">{at}</a> <a class="hint" href="{MAP_LINK}{at}">{say("Map")}</a></small>'
    )
