"""The drivers' sheets: one for each vehicle's day, or with no vehicles, for each trip; and one for each haul."""

import re
from collections.abc import Sequence
from itertools import accumulate, islice, pairwise, zip_longest
from typing import Any

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.pricing import tidy
from gpu_vansas.reports import day_tables, tables
from gpu_vansas.reports.cells import Label, Rows, Units, dotted, heading
from gpu_vansas.reports.dates import full_date, short_date
from gpu_vansas.reports.drawing import Drawing, safe
from gpu_vansas.reports.journeys import Duty, Journey
from gpu_vansas.reports.layout import MAP_CREDIT
from gpu_vansas.reports.markup import Markup, html_table
from gpu_vansas.reports.words import Words

MAP_LINK = "https://www.google.com/maps/search/?api=1&amp;query="  # opens a map app on both kinds of phone
PHONE_NUMBER, NOT_DIALLED = re.compile(r"(\+?\d[\d ().-]{4,}\d)"), re.compile("[^+0-9]")
BOXES = 2  # the last columns, which are filled in by hand


def sheet(drawing: Drawing, duty: Duty, order: int, say: Words, is_alone: bool = False) -> str:
    """One that `is_alone` in its file draws its own lines and roads."""
    instance, vehicle, title = drawing.instance, duty.vehicle, ""
    if vehicle:
        hours = vehicle.leave is not None and f"{day_tables.at(vehicle.leave)}\u2013{day_tables.at(vehicle.finish)}"
        distance = f"{vehicle.distance:,.1f} {say(Units.of(instance).distance)}"
        title = _heading("h3", duty.title(say), (tables.titled(instance, vehicle.base), hours, distance))
    parts = "".join(_section(drawing, duty, journey, say, is_alone) for journey in duty.journeys)
    back = "" if is_alone else f'<a class="hint" href="#routes">{say("Back to the routes")}</a>'
    driver = f"<span>{say('Driver')}: <b>{safe(duty.driver)}</b></span>" * bool(duty.driver)
    dated = f'<p class="dated"><b>{full_date(drawing.plan, say)}</b> {driver}</p>'
    blanks = ["Driver"] * (not duty.driver) + ["Date"] * (not drawing.plan.date)
    signing = "".join(f"<label>{say(name)} <span></span></label> " for name in blanks)
    kind = ' class="day"' * bool(vehicle)
    return f'<article{kind} id="duty-{order}">{dated}{title}{parts}<p>{signing}{back}</p></article>'


def _section(drawing: Drawing, duty: Duty, journey: Journey, say: Words, is_alone: bool) -> str:
    trip, number, title = journey.trip, journey.number, journey.title(say)
    facts = [
        trip.vehicle is None and trip.truck,
        trip.leave is not None and f"{say('Leave')} {day_tables.at(trip.leave)}",
        f"{trip.distance:,.1f} {say(Units.of(journey.level).distance)}",
        trip.vehicle is None and trip.hours is not None and f"{trip.hours:.2f} {say('h')}",
    ]
    credit = f"<small>{MAP_CREDIT}</small>" * (journey.level.roads is not None)
    rows = _calls(journey, duty.vehicle.finish if duty.vehicle else None, say)
    on_each_page = (f"{duty.name}: {title}" if duty.vehicle else title, duty.driver, short_date(drawing.plan, say))
    calls = html_table(rows, say, wide=1, boxes=BOXES, title=dotted(*on_each_page))
    return (
        f'<section id="sheet-{number}" style="--colour:{drawing.colours[number - 1]}">'
        f"{_heading('h4' if duty.vehicle else 'h3', title, facts)}{drawing.of_trip(number, is_alone)}{credit}{calls}"
        "</section>"
    )


def _calls(journey: Journey, finish: float | None, say: Words) -> Rows:
    """Its stops, its centre, and any garage."""
    instance, trip = journey.level, journey.trip
    units, path, day = Units.of(instance), trip.path, instance.day
    loads, farms = [stop.load for stop in trip.stops], [instance.index[stop.farm] for stop in trip.stops]
    centre, ending = instance.index[trip.centre], [Label("Unload" if trip.vehicle else "Back"), Label("Home")]
    columns: dict[str, list[Any]] = {
        "Stop": [*map(str, range(1, len(loads) + 1)), *ending],
        "Centre" if journey.is_haul else "Farm": [_place(instance, place, say) for place in path[1:]],
        heading("Leg", units.distance): [
            round(float(instance.legs[instance.index[a], instance.index[b]]), 1) for a, b in pairwise(path)
        ],
    }
    if trip.hours is not None:
        columns[tables.arrival_heading(instance)] = [*tables.arrivals(instance, trip), day_tables.at(finish)]
    if instance.has_windows:
        due = day.deliver_by[farms].min(initial=day.closes[centre])
        windows = [*zip(day.earliest[farms], day.latest[farms], strict=True), (day.opens[centre], due)]
        calls = [*((stop.arrive, stop.begin) for stop in trip.stops), (trip.arrive, trip.unload)]
        for i, (window, (arrive, begin)) in enumerate(zip(windows, calls, strict=True)):
            wait = round((begin or 0) - (arrive or 0))
            remarks = filter(None, [day_tables.window(*window), wait and say("wait {} min", wait)])
            columns["Arrive"][i] = Markup(
                columns["Arrive"][i] + "".join(f"<small class=aside>{r}</small>" for r in remarks)
            )
    columns[heading("Load", units.load)] = list(map(tidy, loads))
    columns[heading("Running load", units.load)] = list(map(tidy, accumulate([*loads, 0])))
    columns[heading("Weighed", units.load)] = columns["Signature"] = []
    return [list(columns), *map(list, islice(zip_longest(*columns.values()), len(path) - 1))]


def _heading(level: str, title: str, facts: Sequence[object]) -> str:
    return f"<{level}>{safe(title)}<small>{safe(dotted(*facts))}</small></{level}>"


def _place(instance: Instance, place: str, say: Words) -> Markup:
    """With all that a driver needs to find it, and to call ahead."""
    index = instance.index[place]
    lines = [f"<b>{safe(tables.titled(instance, place))}</b>", _phone(instance.phones[index])]
    lines.append(instance.farm_notes[index] and f'<span class="note">{safe(instance.farm_notes[index])}</span>')
    if instance.coordinates is not None and instance.geographic:
        at = "{1:.5f},{0:.5f}".format(*instance.coordinates[index])
        links = f'<a href="geo:{at}?q={at}">{at}</a> <a class="hint" href="{MAP_LINK}{at}">{say("Map")}</a>'
        lines.append(f"<small>{links}</small>")
    return Markup("<br>".join(filter(None, lines)))


def _phone(cell: str) -> str:
    """Each number in it can be dialled. Only its digits go into the link."""
    return "".join(
        f'<a href="tel:{NOT_DIALLED.sub("", part)}">{safe(part)}</a>' if i % 2 else safe(part)
        for i, part in enumerate(PHONE_NUMBER.split(cell))
    )
