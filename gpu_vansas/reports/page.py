"""One HTML file that works offline: the answer, a map linked to the routes, and a sheet for each driver."""

from collections.abc import Sequence
from itertools import zip_longest
from pathlib import Path

from gpu_vansas import __version__
from gpu_vansas.common.writing import write_atomically
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import change_tables, day_tables, haul_tables, remarks, tables
from gpu_vansas.reports.cells import dotted
from gpu_vansas.reports.dates import full_date, short_date
from gpu_vansas.reports.document import embedded
from gpu_vansas.reports.drawing import Drawing, safe
from gpu_vansas.reports.journeys import Duty, Journey, duties_of
from gpu_vansas.reports.markup import Markup, document, html_table
from gpu_vansas.reports.sheets import sheet
from gpu_vansas.reports.timeline import timeline
from gpu_vansas.reports.words import Words

MOST_SHOWN = 12  # sheets; with more, one shows only when it is asked for
HOW_TO_SEE = "To see a sheet, click its trip's number. Print gives every sheet that the filters leave."


def write_page(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    drawing, title = Drawing(instance, plan), say("{}: collection plan", instance.name)
    duties = duties_of(instance, plan, drawing.journeys)
    findings = "".join(f'<p class="finding">{safe(say.remark(one))}</p>' for one in remarks.findings(instance, plan))
    sheets = "".join(sheet(drawing, duty, order, say) for order, duty in enumerate(duties, 1))
    body = f"""<body>
<header><h1>{safe(title)}</h1><button id="print">{say("Print")}</button></header>
<div id="plan"><p class="dated"><b>{full_date(plan, say)}</b></p>
<dl class="totals">{_totals(instance, plan, say)}</dl>{findings}{_notes(instance, plan, say)}
{_finder(instance, plan, duties, say)}
<main><figure>{drawing.whole(say("Map of the routes"))}
<figcaption>{say(drawing.layout.caption)} {say("Dashed lines are hauls to the factories.") * bool(plan.hauls)}
<span class="hint">{say("Click a route or a row; scroll to zoom, drag to move.")}</span>
<button id="reset">{say("Whole map")}</button></figcaption></figure>
<section id="routes">{_routes(drawing, duties, say)}</section></main>
{_further_tables(drawing, say)}</div>
<h2 class="hint">{say("Route sheets")}</h2>
<p class="hint" id="more">{say(HOW_TO_SEE)}</p>
<div class="sheets{" many" * (len(duties) > MOST_SHOWN)}" data-most="{MOST_SHOWN}">{sheets}</div>
<footer>{say("Checked against the instance by gpu-vansas {}.", __version__)}</footer>"""
    title = dotted(title, short_date(plan, say))
    with write_atomically(path) as file:
        file.write(document(title, body, say, {"gpu-vansas-plan": embedded(plan)}, has_script=True).encode())


def _totals(instance: Instance, plan: Plan, say: Words) -> str:
    units = tables.Units.of(instance)
    totals = {
        tables.heading("Cost", units.money): float(plan.cost),
        "Centres": len(plan.centres),
        **({"Vehicles": len(plan.vehicles)} if plan.vehicles else {}),
        "Trips": len(plan.trips),
        **({"Hauls": len(plan.hauls)} if plan.hauls else {}),
    }
    figures = {"distance": tables.heading("Distance", units.distance), "litres": "Fuel (L)"}
    for field in list(figures)[: 1 if instance.fuel_rates is None else 2]:
        totals[figures[field]] = tables.total(plan, field) + sum(getattr(haul, field) or 0 for haul in plan.hauls)
    totals[tables.heading("Carried", units.load)] = tables.total(plan, "load")
    return "".join(
        f"<div><dt>{safe(say(name))}</dt><dd>{tables.figure(value, 2)}</dd></div>" for name, value in totals.items()
    )


def _finder(instance: Instance, plan: Plan, duties: Sequence[Duty], say: Words) -> str:
    """Hidden until the script has run, since it is nothing without one."""

    def choice(name: str, label: str, options: dict[int, str]) -> str:
        listed = "".join(f'<option value="{value}">{safe(text)}</option>' for value, text in options.items())
        return f'<select id="{name}" aria-label="{label}"><option value="">{label}</option>{listed}</select>'

    centres = {instance.index[centre.id]: tables.titled(instance, centre.id) for centre in plan.centres}
    vehicles = {order: dotted(duty.name, duty.driver) for order, duty in enumerate(duties, 1) if duty.vehicle}
    return (
        f'<div id="finder" hidden><input id="farm" type="search" placeholder="{say("Find a farm")}" '
        f'aria-label="{say("Find a farm")}">{choice("centre", say("All centres"), centres)}'
        f"{choice('vehicle', say('All vehicles'), vehicles) * bool(vehicles)}"
        f'<output id="found" data-none="{say("No trip matches.")}"></output></div>'
    )


def _routes(drawing: Drawing, duties: Sequence[Duty], say: Words) -> str:
    instance, plan = drawing.instance, drawing.plan
    order_of = {one.number: order for order, duty in enumerate(duties, 1) for one in duty.journeys}

    def attributes(journey: Journey) -> str:
        centres = [stop.farm for stop in journey.trip.stops] if journey.is_haul else [journey.trip.centre]
        return (
            f' data-trip="{journey.number}" data-centres="{" ".join(str(instance.index[one]) for one in centres)}"'
            f' data-duty="{order_of[journey.number]}" tabindex="0"'
            f' style="--colour:{drawing.colours[journey.number - 1]}"'
        )

    def table(rows: tables.Rows, journeys: Sequence[Journey]) -> str:
        """A route shows its centre in bold, so that column goes."""
        for row, journey in zip_longest(rows[1:-1], journeys):
            path = journey.trip.path if journey else [row[1]]
            row[2] = Markup(" → ".join(_stop(instance, p, i == path.index(row[1])) for i, p in enumerate(path)))
            row[0] = journey and Markup(f'<a href="#sheet-{journey.number}">{safe(journey.name)}</a>')
        return html_table([[row[0], *row[2:]] for row in rows], say, list(map(attributes, journeys)), wide=1)

    trips, hauls = drawing.journeys[: len(plan.trips)], drawing.journeys[len(plan.trips) :]
    upper = f"<h3>{say('Hauls')}</h3>{table(haul_tables.hauls(instance, plan), hauls)}" if hauls else ""
    return table(_with_vehicles(instance, plan, tables.routes(instance, plan)), trips) + upper


def _stop(instance: Instance, place: str, is_centre: bool) -> str:
    tag = "b" if is_centre else "span"
    return f'<{tag} data-place="{instance.index[place]}">{safe(tables.titled(instance, place))}</{tag}>'


def _with_vehicles(instance: Instance, plan: Plan, rows: tables.Rows) -> tables.Rows:
    """By name. The sheets and the timeline give the hours."""
    if not plan.vehicles:
        return rows
    names = ["Vehicle", *(day_tables.vehicle_name(instance, trip.truck, trip.vehicle) for trip in plan.trips)]
    kept = [i for i, name in enumerate(rows[0]) if name not in ("Hours", "Truck", "Vehicle", "Unload")]
    return [[*(row[i] for i in kept), name] for row, name in zip_longest(rows, names)]


def _notes(instance: Instance, plan: Plan, say: Words) -> str:
    notes = [*map(say.remark, remarks.notes(instance, plan)), *say.caveat()]
    listed = "".join(f"<li>{safe(note)}</li>" for note in notes)
    return f'<ul id="notes" aria-label="{say("Notes")}">{listed}</ul>' * bool(notes)


def _further_tables(drawing: Drawing, say: Words) -> str:
    instance, plan, parts = drawing.instance, drawing.plan, []
    shown = (
        ("Changes", change_tables.changes, change_tables.stored(plan), 1),
        ("Farms left", day_tables.left, plan.left, 2),
        ("Vehicles", day_tables.vehicles, plan.vehicles, 0),
        ("Centres", tables.centres, True, 1),
        ("Factories", haul_tables.factories, plan.hauls, 1),
        ("Costs", tables.costs, True, 0),
    )
    for title, table, applies, wide in shown:
        if applies and len(rows := table(instance, plan)) > 1:
            bars = timeline(instance, plan, drawing.colours, say) if title == "Vehicles" and instance.has_times else ""
            listed = f'<div class="long">{html_table(rows, say, wide=wide)}</div>'
            parts.append(f'<section class="whole-plan"><h2>{say(title)}</h2>{bars}{listed}</section>')
    return "".join(parts)
