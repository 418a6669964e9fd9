"""The drivers' sheets: one for each vehicle's day, or with no vehicles, for each trip; and one for each haul."""

import re
from itertools import accumulate, islice, pairwise, zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from gpu_vansas.common.own_files import SHEET_MARK
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.reports import day_tables, tables
from gpu_vansas.reports.cells import Label, Rows, Units, dotted, heading
from gpu_vansas.reports.dates import full_date, short_date
from gpu_vansas.reports.drawing import Drawing, RouteMap
from gpu_vansas.reports.gpx import write_itinerary
from gpu_vansas.reports.html_tables import HtmlTable, html_table
from gpu_vansas.reports.itineraries import Itinerary, TripOrHaul, itineraries_of
from gpu_vansas.reports.layout import MAP_CREDIT
from gpu_vansas.reports.rendering import cell_macros, write_html
from gpu_vansas.reports.sheet_files import file_names
from gpu_vansas.reports.words import Words

PHONE_NUMBER, NOT_DIALLED = re.compile(r"(\+?\d[\d ().-]{4,}\d)"), re.compile("[^+0-9]")
BOXES = 2  # the last columns, which are filled in by hand


class SheetHeading(NamedTuple):
    title: str
    facts: str


class SheetSection(NamedTuple):
    """One trip or haul."""

    number: int
    heading: SheetHeading
    map: RouteMap
    credit: str  # for the map
    stops: HtmlTable
    on_each_page: str


class DriverSheet(NamedTuple):
    date: str
    is_for_a_date: bool
    driver: str
    day: SheetHeading | None  # if it is for a vehicle's day
    sections: list[SheetSection]


def write_sheets(instance: Instance, plan: Plan, folder: Path, say: Words) -> None:
    """Each file holds its own driver's stops, and nothing of the plan's other trips, its prices or its notes."""
    drawing, footer = Drawing(instance, plan), [instance.name, *say.caveat()]
    itineraries = itineraries_of(instance, plan, drawing.routes)
    for itinerary, name in zip(itineraries, file_names(itineraries), strict=True):
        write_html(
            folder / f"{name}.html",
            "driver.html",
            say,
            title=dotted(itinerary.title(say), itinerary.driver, short_date(plan, say)),
            generator=SHEET_MARK,
            sheet=driver_sheet(drawing, itinerary, say, is_alone=True),
            footer=footer,
        )
        if instance.geographic:
            write_itinerary(itinerary, plan, folder / f"{name}.gpx", say)


def driver_sheet(drawing: Drawing, itinerary: Itinerary, say: Words, is_alone: bool = False) -> DriverSheet:
    """One that `is_alone` in its file draws its own lines and roads."""
    instance, plan, day = drawing.instance, drawing.plan, None
    if vehicle := itinerary.vehicle:
        hours = "" if vehicle.leave is None else f"{day_tables.at(vehicle.leave)}\u2013{day_tables.at(vehicle.finish)}"
        distance = f"{vehicle.distance:,.1f} {say(Units.of(instance).distance)}"
        day = SheetHeading(itinerary.title(say), dotted(tables.titled(instance, vehicle.base), hours, distance))
    sections = [_section(drawing, itinerary, route, say, is_alone) for route in itinerary.routes]
    return DriverSheet(full_date(plan, say), plan.date is not None, itinerary.driver, day, sections)


def _section(drawing: Drawing, itinerary: Itinerary, route: TripOrHaul, say: Words, is_alone: bool) -> SheetSection:
    trip, title, vehicle = route.trip, route.title(say), itinerary.vehicle
    facts = dotted(
        trip.truck if trip.vehicle is None else "",
        f"{say('Leave')} {day_tables.at(trip.leave)}" if trip.leave is not None else "",
        f"{trip.distance:,.1f} {say(Units.of(route.level).distance)}",
        f"{trip.hours:.2f} {say('h')}" if trip.vehicle is None and trip.hours is not None else "",
    )
    full_title = f"{itinerary.name}: {title}" if vehicle else title
    return SheetSection(
        number=route.number,
        heading=SheetHeading(title, facts),
        map=drawing.route_map(route, is_alone),
        credit="" if route.level.roads is None else MAP_CREDIT,
        stops=html_table(_stops(route, vehicle.finish if vehicle else None, say), say, wide=1, boxes=BOXES),
        on_each_page=dotted(full_title, itinerary.driver, short_date(drawing.plan, say)),
    )


def _stops(route: TripOrHaul, finish: float | None, say: Words) -> Rows:
    """Its farms, its centre, and any garage."""
    instance, trip = route.level, route.trip
    units, path, loads = Units.of(instance), trip.path, [stop.load for stop in trip.stops]
    columns: dict[str, list[Any]] = {
        "Stop": [*map(str, range(1, len(loads) + 1)), Label("Unload" if trip.vehicle else "Back"), Label("Home")],
        "Centre" if route.is_haul else "Farm": [_place(instance, place, say) for place in path[1:]],
        heading("Leg", units.distance): [
            round(float(instance.legs[instance.index[a], instance.index[b]]), 1) for a, b in pairwise(path)
        ],
    }
    if trip.hours is not None:
        columns[tables.arrival_heading(instance)] = [*_arrivals(instance, trip, say), day_tables.at(finish)]
    columns[heading("Load", units.load)] = list(map(tidy, loads))
    columns[heading("Running load", units.load)] = list(map(tidy, accumulate([*loads, 0])))
    columns[heading("Weighed", units.load)] = columns["Signature"] = []
    return [list(columns), *map(list, islice(zip_longest(*columns.values()), len(path) - 1))]


def _arrivals(instance: Instance, trip: Trip, say: Words) -> list[Any]:
    """At each farm and then at the centre, with any window and any wait."""
    times, day = tables.arrivals(instance, trip), instance.day
    if not instance.has_windows:
        return times
    farms, centre = [instance.index[stop.farm] for stop in trip.stops], instance.index[trip.centre]
    due = day.deliver_by[farms].min(initial=day.closes[centre])
    windows = [*zip(day.earliest[farms], day.latest[farms], strict=True), (day.opens[centre], due)]
    calls = [*((stop.arrive, stop.begin) for stop in trip.stops), (trip.arrive, trip.unload)]
    return [
        cell_macros(say).arrival(time, day_tables.window(*window), wait=round((begin or 0) - (arrive or 0)))
        for time, window, (arrive, begin) in zip(times, windows, calls, strict=True)
    ]


def _place(instance: Instance, place: str, say: Words) -> str:
    index, position = instance.index[place], ""
    if instance.coordinates is not None and instance.geographic:
        longitude, latitude = instance.coordinates[index]
        position = f"{latitude:.5f},{longitude:.5f}"
    phone, note = _phone_parts(instance.phones[index]), instance.farm_notes[index]
    return cell_macros(say).place(tables.titled(instance, place), phone, note, position)


def _phone_parts(cell: str) -> list[tuple[str, str]]:
    """Each piece of the text, and if it is a phone number, the digits to dial."""
    parts = enumerate(PHONE_NUMBER.split(cell))
    return [(part, NOT_DIALLED.sub("", part) if i % 2 else "") for i, part in parts if part]
