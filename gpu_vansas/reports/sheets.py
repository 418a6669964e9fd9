"""The drivers' sheets: one for each vehicle's day, or with no vehicles, for each trip."""

from collections.abc import Sequence
from itertools import accumulate, islice, pairwise, zip_longest
from typing import Any

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Trip, Vehicle
from gpu_vansas.model.pricing import tidy
from gpu_vansas.reports import day_tables, tables
from gpu_vansas.reports.cells import Label, Rows, Units, heading
from gpu_vansas.reports.drawing import Drawing, safe
from gpu_vansas.reports.markup import Markup, html_table
from gpu_vansas.reports.words import Words

MAP_LINK = "https://www.google.com/maps/search/?api=1&amp;query="  # opens a map app on both kinds of phone


def sheets(drawing: Drawing, say: Words) -> str:
    if drawing.plan.vehicles:
        return "".join(
            _day_sheet(drawing, order, *day, say) for order, day in enumerate(day_tables.days(drawing.plan), 1)
        )
    return "".join(
        f'<article style="--colour:{colour}">{_trip(drawing, number, "h3", say)}{_signing(say)}</article>'
        for number, colour in enumerate(drawing.colours, 1)
    )


def trip_title(instance: Instance, trip: Trip, number: int, say: Words) -> str:
    return say(
        "Trip {}, unloading at {}" if trip.origin else "Trip {} from {}", number, tables.titled(instance, trip.centre)
    )


def _day_sheet(drawing: Drawing, order: int, vehicle: Vehicle, trips: list[tuple[int, Trip]], say: Words) -> str:
    instance, units = drawing.instance, Units.of(drawing.instance)
    hours = vehicle.leave is not None and f"{day_tables.at(vehicle.leave)}\u2013{day_tables.at(vehicle.finish)}"
    facts = tables.titled(instance, vehicle.base), hours, f"{vehicle.distance:,.1f} {say(units.distance)}"
    name = say("Day sheet: {}", day_tables.vehicle_name(instance, vehicle.truck, vehicle.number))
    parts = "".join(
        f'<section style="--colour:{drawing.colours[number - 1]}">'
        f"{_trip(drawing, number, 'h4', say, vehicle.finish)}</section>"
        for number, _ in trips
    )
    return f'<article class="day" id="vehicle-{order}">{_heading("h3", name, facts)}{parts}{_signing(say)}</article>'


def _trip(drawing: Drawing, number: int, level: str, say: Words, finish: float | None = None) -> str:
    instance, trip = drawing.instance, drawing.plan.trips[number - 1]
    facts = [
        trip.truck
        if trip.vehicle is None
        else trip.leave is not None and f"{say('Leave')} {day_tables.at(trip.leave)}",
        f"{trip.distance:,.1f} {say(Units.of(instance).distance)}",
        trip.vehicle is None and trip.hours is not None and f"{trip.hours:.2f} {say('h')}",
    ]
    credit = "<small>© OpenStreetMap contributors</small>" * (instance.roads is not None)
    calls = html_table(_calls(instance, trip, finish, say), say, wide=1)
    return _heading(level, trip_title(instance, trip, number, say), facts) + drawing.of_trip(number) + credit + calls


def _calls(instance: Instance, trip: Trip, finish: float | None, say: Words) -> Rows:
    """Its stops, its centre, and any garage."""
    units, path, day = Units.of(instance), trip.path, instance.day
    loads, farms = [stop.load for stop in trip.stops], [instance.index[stop.farm] for stop in trip.stops]
    centre, ending = instance.index[trip.centre], [Label("Unload" if trip.vehicle else "Back"), Label("Home")]
    columns: dict[str, list[Any]] = {
        "Stop": [*map(str, range(1, len(loads) + 1)), *ending],
        "Farm": [Markup(f"<b>{safe(tables.titled(instance, p))}</b>{_position(instance, p, say)}") for p in path[1:]],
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
    columns["Done"] = ["☐"] * len(path)
    return [list(columns), *map(list, islice(zip_longest(*columns.values()), len(path) - 1))]


def _heading(level: str, title: str, facts: Sequence[object]) -> str:
    return f"<{level}>{safe(title)}<small>{safe(' · '.join(str(fact) for fact in facts if fact))}</small></{level}>"


def _signing(say: Words) -> str:
    return f"<p><label>{say('Driver')} <span></span></label> <label>{say('Date')} <span></span></label></p>"


def _position(instance: Instance, place: str, say: Words) -> str:
    if instance.coordinates is None or not instance.geographic:
        return ""
    longitude, latitude = instance.coordinates[instance.index[place]]
    at = f"{latitude:.5f},{longitude:.5f}"
    return (
        f'<br><small><a href="geo:{at}?q={at}">{at}</a> <a class="hint" href="{MAP_LINK}{at}">{say("Map")}</a></small>'
    )
