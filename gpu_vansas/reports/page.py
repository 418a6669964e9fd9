"""One HTML file that works offline: totals, a map linked to the routes, and a sheet for each driver."""

import base64
import hashlib
import html
from itertools import zip_longest
from pathlib import Path

from gpu_vansas import __version__
from gpu_vansas.common.files import write_atomically
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import day_tables, tables
from gpu_vansas.reports.document import embedded
from gpu_vansas.reports.drawing import Drawing, safe
from gpu_vansas.reports.markup import Markup, html_table
from gpu_vansas.reports.sheets import sheets
from gpu_vansas.reports.timeline import timeline
from gpu_vansas.reports.words import Words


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
<section id="routes">{html_table(_routes(instance, plan), say, linked, wide=1)}</section></main>
{_day(instance, plan, drawing, say)}
<h2>{say("Centres")}</h2>{html_table(tables.centres(instance, plan), say, wide=1)}
<h2>{say("Costs")}</h2>{html_table(tables.costs(instance, plan), say, wide=0)}
<h2 class="hint">{say("Route sheets")}</h2>
<div class="sheets">{sheets(drawing, say)}</div>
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
        **({"Vehicles": len(plan.vehicles)} if plan.vehicles else {}),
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
    """A route shows its centre in bold, so that column goes."""
    rows = tables.routes(instance, plan)
    paths = [*(trip.path for trip in plan.trips), *([centre] for centre in tables.idle_centres(plan))]
    for row, path in zip(rows[1:], paths, strict=False):
        names, bold = [safe(tables.titled(instance, place)) for place in path], path.index(row[1])
        row[2] = Markup(" → ".join(f"<b>{name}</b>" if i == bold else name for i, name in enumerate(names)))
    if plan.vehicles:  # the sheets and the timeline give the hours
        names = ["Vehicle", *(day_tables.vehicle_name(instance, trip.truck, trip.vehicle) for trip in plan.trips)]
        kept = [i for i, name in enumerate(rows[0]) if name not in ("Hours", "Truck", "Vehicle", "Unload")]
        rows = [[*(row[i] for i in kept), name] for row, name in zip_longest(rows, names)]
    return [[row[0], *row[2:]] for row in rows]


def _day(instance: Instance, plan: Plan, drawing: Drawing, say: Words) -> str:
    parts = []
    if plan.vehicles:
        bars = timeline(instance, plan, drawing.colours, say) if instance.has_times else ""
        parts.append(f"<h2>{say('Vehicles')}</h2>{bars}{html_table(day_tables.vehicles(instance, plan), say, wide=0)}")
    if plan.left:
        parts.append(f"<h2>{say('Farms left')}</h2>{html_table(day_tables.left(instance, plan), say, wide=2)}")
    return "".join(parts)
