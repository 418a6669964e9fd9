"""What a page shows of one day: its answer, a map linked to the routes, and a sheet for each driver."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import zip_longest
from typing import NamedTuple

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Stop, Trip
from gpu_vansas.reports import calls, change_tables, day_tables, haul_tables, loads, remarks, tables
from gpu_vansas.reports.cells import Label, Rows, Units, amount, dotted, heading
from gpu_vansas.reports.dates import full_date
from gpu_vansas.reports.drawing import Drawing, PlanMap
from gpu_vansas.reports.html_tables import HtmlTable, html_table
from gpu_vansas.reports.itineraries import Itinerary, TripOrHaul, itineraries_of
from gpu_vansas.reports.layout import MAP_CREDIT
from gpu_vansas.reports.period_tables import is_paid_once
from gpu_vansas.reports.periods import Days, PlanOfDay, days_of
from gpu_vansas.reports.rendering import cell_macros
from gpu_vansas.reports.sheets import DriverSheet, driver_sheet
from gpu_vansas.reports.timeline import Timeline, timeline
from gpu_vansas.reports.totals import totals_of
from gpu_vansas.reports.words import Words

MOST_SHEETS_SHOWN = 12  # with more, one shows only when it is asked for


class Summary(NamedTuple):
    date: str
    totals: dict[str, str]
    findings: list[str]
    notes: list[str]


class DayView(NamedTuple):
    prefix: str  # of its ids, where a page has several days
    summary: Summary
    centres: dict[int, str]  # these two are what it can be filtered by
    vehicles: dict[int, str]
    map: PlanMap
    trips: HtmlTable
    hauls: HtmlTable | None
    further_tables: dict[str, HtmlTable]
    timeline: Timeline | None
    sheets: list[DriverSheet]
    most_sheets_shown: int = MOST_SHEETS_SHOWN


def summary_of(instance: Instance, plan: Plan, days: Days, say: Words) -> Summary:
    """One day of several leaves the notes to the whole plan, but its map needs its credit."""
    findings = list(map(say.remark, remarks.findings(instance, plan)))
    if isinstance(plan, PlanOfDay):
        notes = [MAP_CREDIT] if instance.roads else []
    else:
        notes = [*map(say.remark, remarks.notes(instance, plan)), *say.caveat()]
    return Summary(full_date(plan, say), totals_of(instance, plan, days), findings, notes)


def day_view(drawing: Drawing, prefix: str, say: Words) -> DayView:
    instance, plan = drawing.instance, drawing.plan
    itineraries = itineraries_of(instance, plan, drawing.routes)
    trips, hauls = drawing.routes[: len(plan.trips)], drawing.routes[len(plan.trips) :]
    table = partial(_route_table, drawing=drawing, itineraries=itineraries, prefix=prefix, say=say)
    return DayView(
        prefix=prefix,
        summary=summary_of(instance, plan, days_of(instance, plan), say),
        centres={instance.index[centre.id]: tables.titled(instance, centre.id) for centre in plan.centres},
        vehicles={order: dotted(one.name, one.driver) for order, one in enumerate(itineraries, 1) if one.vehicle},
        map=drawing.plan_map(),
        trips=table(_trip_rows(instance, plan), trips),
        hauls=table(haul_tables.hauls(instance, plan), hauls) if hauls else None,
        further_tables=_further_tables(instance, plan, say),
        timeline=timeline(instance, plan, drawing.colours, say) if plan.vehicles and instance.has_times else None,
        sheets=[driver_sheet(drawing, itinerary, say) for itinerary in itineraries],
    )


def _trip_rows(instance: Instance, plan: Plan) -> Rows:
    """Vehicles go by name. The sheets and the timeline give their hours, and a route has its products beneath it."""
    rows, hidden = tables.routes(instance, plan), {"Products", "Fullest in"}
    hidden.add(heading("Delivered", Units.of(instance).load))
    if plan.vehicles:
        hidden |= {"Hours", tables.WAY_HOME, "Truck", "Vehicle", "Shift", "Unload"}
    rows = [[cell for cell, name in zip(row, rows[0], strict=True) if name not in hidden] for row in rows]
    names = ["Vehicle", *(day_tables.vehicle_name(instance, trip.truck, trip.vehicle) for trip in plan.trips)]
    return [[*row, name] for row, name in zip_longest(rows, names)] if plan.vehicles else rows


def _path(instance: Instance, trip: Trip, shows_loads: bool, say: Words) -> str:
    places, positions = calls.places_of(trip), calls.call_positions(trip)
    parts = {at: _part(instance, call, say) for at, call in zip(positions, trip.calls, strict=True) if shows_loads}
    listed = [(instance.index[place], tables.titled(instance, place), parts.get(at)) for at, place in enumerate(places)]
    return cell_macros(say).path(listed, places.index(trip.centre), _cargo(instance, trip, say) if shows_loads else "")


def _part(instance: Instance, call: Sequence[Stop], say: Words) -> str:
    """What a call takes, if the farm has more."""
    if math.isclose(sum(stop.load for stop in call), instance.quantities[instance.index[call[0].farm]]):
        return ""
    taken = [f"{stop.product or ''} {amount(stop.load)}".strip() for stop in call if stop.load]
    return ", ".join(taken) or say("delivery")


def _cargo(instance: Instance, trip: Trip, say: Words) -> str:
    _, limit = loads.fullness(instance, trip)
    return dotted(
        *(f"{product} {amount(weight)}" for product, weight in loads.by_product(instance, trip.stops).items()),
        trip.delivered and say("delivers {0}", amount(trip.delivered)),
        limit is not loads.WEIGHT and say("fullest in {0}", say(limit) if isinstance(limit, Label) else limit),
    )


def _route_table(
    rows: Rows,
    routes: Sequence[TripOrHaul],
    drawing: Drawing,
    itineraries: Sequence[Itinerary],
    prefix: str,
    say: Words,
) -> HtmlTable:
    """A route shows its centre in bold, so that column goes. Centres with no trips follow the routes."""
    instance, cells = drawing.instance, cell_macros(say)
    for row, route in zip_longest(rows[1:-1], routes):
        shows_loads = bool(route) and not route.is_haul and loads.has_rules(instance)
        row[0] = cells.link_to_sheet(route, prefix) if route else None
        row[2] = _path(instance, route.trip if route else Trip(row[1], ()), shows_loads, say)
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


def _of_the_day(rows: Rows) -> Rows:
    """Without the opening costs, which are no part of any one day."""
    kept = [i for i, name in enumerate(rows[0]) if not name.startswith("Opening cost")]
    return [[row[i] for i in kept] for row in rows if not is_paid_once(row)]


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
        title: html_table(_of_the_day(rows) if isinstance(plan, PlanOfDay) else rows, say, wide)
        for title, table, applies, wide in listed
        if applies and len(rows := table(instance, plan)) > 1
    }
