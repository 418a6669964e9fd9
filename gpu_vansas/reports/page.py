"""One HTML file that works offline: the answer, a map linked to the routes, and a sheet for each driver."""

from collections.abc import Sequence
from itertools import zip_longest
from pathlib import Path

from gpu_vansas import __version__
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import change_tables, day_tables, haul_tables, remarks, tables
from gpu_vansas.reports.cells import Rows, Units, dotted, figure, heading
from gpu_vansas.reports.dates import full_date, short_date
from gpu_vansas.reports.document import embedded
from gpu_vansas.reports.drawing import Drawing
from gpu_vansas.reports.html_tables import HtmlTable, html_table
from gpu_vansas.reports.itineraries import Itinerary, TripOrHaul, itineraries_of
from gpu_vansas.reports.rendering import cell_macros, write_html
from gpu_vansas.reports.sheets import driver_sheet
from gpu_vansas.reports.timeline import timeline
from gpu_vansas.reports.words import Words

MOST_SHEETS_SHOWN = 12  # with more, one shows only when it is asked for


def write_page(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    drawing, title = Drawing(instance, plan), say("{}: collection plan", instance.name)
    itineraries = itineraries_of(instance, plan, drawing.routes)
    trips, hauls = drawing.routes[: len(plan.trips)], drawing.routes[len(plan.trips) :]
    write_html(
        path,
        "page.html",
        say,
        title=dotted(title, short_date(plan, say)),
        embedded_plan=embedded(plan),
        heading=title,
        date=full_date(plan, say),
        totals=totals_of(instance, plan),
        findings=map(say.remark, remarks.findings(instance, plan)),
        notes=[*map(say.remark, remarks.notes(instance, plan)), *say.caveat()],
        centres={instance.index[centre.id]: tables.titled(instance, centre.id) for centre in plan.centres},
        vehicles={order: dotted(one.name, one.driver) for order, one in enumerate(itineraries, 1) if one.vehicle},
        map=drawing.plan_map(),
        trips=_route_table(_trip_rows(instance, plan), trips, drawing, itineraries, say),
        hauls=_route_table(haul_tables.hauls(instance, plan), hauls, drawing, itineraries, say) if hauls else None,
        further_tables=_further_tables(instance, plan, say),
        vehicles_days=timeline(instance, plan, drawing.colours, say) if plan.vehicles and instance.has_times else None,
        sheets=[driver_sheet(drawing, itinerary, say) for itinerary in itineraries],
        most_sheets_shown=MOST_SHEETS_SHOWN,
        version=__version__,
    )


def totals_of(instance: Instance, plan: Plan) -> dict[str, str]:
    def with_hauls(field: str) -> float:
        return tables.total(plan, field) + sum(getattr(haul, field) or 0 for haul in plan.hauls)

    units = Units.of(instance)
    totals = {
        heading("Cost", units.money): float(plan.cost),
        "Centres": len(plan.centres),
        "Vehicles": len(plan.vehicles) or None,
        "Trips": len(plan.trips),
        "Hauls": len(plan.hauls) or None,
        heading("Distance", units.distance): with_hauls("distance"),
        "Fuel (L)": None if instance.fuel_rates is None else with_hauls("litres"),
        heading("Carried", units.load): tables.total(plan, "load"),
    }
    return {name: figure(value, 2) for name, value in totals.items() if value is not None}


def _trip_rows(instance: Instance, plan: Plan) -> Rows:
    """Vehicles go by name. The sheets and the timeline give their hours."""
    rows = tables.routes(instance, plan)
    if not plan.vehicles:
        return rows
    names = ["Vehicle", *(day_tables.vehicle_name(instance, trip.truck, trip.vehicle) for trip in plan.trips)]
    kept = [i for i, name in enumerate(rows[0]) if name not in ("Hours", "Truck", "Vehicle", "Unload")]
    return [[*(row[i] for i in kept), name] for row, name in zip_longest(rows, names)]


def _route_table(
    rows: Rows, routes: Sequence[TripOrHaul], drawing: Drawing, itineraries: Sequence[Itinerary], say: Words
) -> HtmlTable:
    """A route shows its centre in bold, so that column goes. Centres with no trips follow the routes."""
    instance, cells = drawing.instance, cell_macros(say)
    for row, route in zip_longest(rows[1:-1], routes):
        centre = row[1]
        path = route.trip.path if route else [centre]
        places = [(instance.index[place], tables.titled(instance, place)) for place in path]
        row[0], row[2] = cells.link_to_sheet(route) if route else None, cells.path(places, path.index(centre))
    driver_of = {route.number: order for order, one in enumerate(itineraries, 1) for route in one.routes}
    attributes = []
    for route in routes:
        centres = [stop.farm for stop in route.trip.stops] if route.is_haul else [route.trip.centre]
        attributes.append(
            {
                "data-trip": route.number,
                "data-centres": " ".join(str(instance.index[centre]) for centre in centres),
                "data-driver": driver_of[route.number],
                "tabindex": 0,
                "style": f"--colour:{drawing.colours[route.number - 1]}",
            }
        )
    return html_table([[row[0], *row[2:]] for row in rows], say, wide=1, attributes=attributes)


def _further_tables(instance: Instance, plan: Plan, say: Words) -> dict[str, HtmlTable]:
    listed = (
        ("Changes", change_tables.changes, change_tables.stored(plan), 1),
        ("Farms left", day_tables.left, plan.left, 2),
        ("Vehicles", day_tables.vehicles, plan.vehicles, 0),
        ("Centres", tables.centres, True, 1),
        ("Factories", haul_tables.factories, plan.hauls, 1),
        ("Costs", tables.costs, True, 0),
    )
    return {
        title: html_table(rows, say, wide)
        for title, table, applies, wide in listed
        if applies and len(rows := table(instance, plan)) > 1
    }
