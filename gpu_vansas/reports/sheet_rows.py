"""The table on a driver's sheet: a row for each place of a trip, and for each rest in its turn."""

import re
from collections.abc import Sequence
from typing import Any

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import DONE, Trip
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.reports import calls, day_tables, loads, tables
from gpu_vansas.reports.activities import Activity
from gpu_vansas.reports.cells import Label, Units, heading
from gpu_vansas.reports.html_tables import HtmlTable, html_table
from gpu_vansas.reports.instructions import Work, work_of
from gpu_vansas.reports.itineraries import TripOrHaul
from gpu_vansas.reports.rendering import cell_macros
from gpu_vansas.reports.words import Words

PHONE_NUMBER, NOT_DIALLED = re.compile(r"(\+?\d[\d ().-]{4,}\d)"), re.compile("[^+0-9]")
BOXES = 2  # the last columns, which are filled in by hand

Columns = dict[str, dict[int, Any]]  # each has its cells by position in the trip


def stop_table(route: TripOrHaul, activities: Sequence[Activity], ends_a_shift: bool, say: Words) -> HtmlTable:
    columns = _columns(route, activities, ends_a_shift, say)
    rows = [(at, True, [cells.get(at) for cells in columns.values()]) for at in sorted(columns["Stop"])]
    for rest in activities:
        if rest.kind == "resting":
            rows.append((rest.position, False, [*_rest(route.level, rest, say), *[None] * (len(columns) - 2)]))
    rows.sort(key=lambda row: row[:2])
    attributes = [{} if is_place else {"class": "rest"} for _, is_place, _ in rows]
    return html_table([list(columns), *(row for *_, row in rows)], say, wide=1, attributes=attributes, boxes=BOXES)


def _columns(route: TripOrHaul, activities: Sequence[Activity], ends_a_shift: bool, say: Words) -> Columns:
    """Any centre at which it loads, its farms, its centre, and any garage."""
    instance, trip = route.level, route.trip
    units, places, positions = Units.of(instance), calls.places_of(trip), calls.call_positions(trip)
    work = work_of(instance, trip, say) if loads.has_rules(instance) else [Work()] * len(places)
    labels: dict[int, str] = {at: str(order) for order, at in enumerate(positions, 1)}
    labels[positions.stop] = Label("Unload" if trip.vehicle else "Back")
    labels |= {positions.start - 1: Label("Load up")} if trip.delivered else {}
    labels |= {positions.stop + 1: Label("Home")} if trip.home else {}
    notices = {at: list(work[at].notices) for at in labels}
    for at, call in zip(positions, trip.calls, strict=True):
        notices[at] += [say("Done")] if all(stop.status == DONE for stop in call) else []
        notices[at] += [say("Take over the load of {0}", name) for name in {one.from_vehicle for one in call} - {None}]
    if not positions.start:
        notices[0].append(say("Work begins here"))
    if ends_a_shift and not trip.home and instance.roams(calls.truck_of(instance, trip)):
        notices[positions.stop].append(say("Work ends here"))
    columns: Columns = {
        "Stop": labels,
        "Centre" if route.is_haul else "Farm": {at: _place(instance, places[at], notices[at], say) for at in labels},
        heading("Leg", units.distance): {
            at: round(float(km), 1) for at, km in enumerate(calls.leg_distances(instance, trip)) if at
        },
    }
    if trip.hours is not None:
        times = {one.position: day_tables.at(one.end) for one in activities if one.kind == "driving" and one.position}
        columns[tables.arrival_heading(instance)] = times | dict(
            enumerate(_arrivals(instance, trip, say), positions.start)
        )
    columns |= _amounts(instance, trip, work, say) if loads.has_rules(instance) else _weights(instance, trip)
    return columns | {heading("Weighed", units.load): {}, "Signature": {}}


def _weights(instance: Instance, trip: Trip) -> Columns:
    unit, first = Units.of(instance).load, calls.call_positions(trip).start
    collected, aboard = [tidy(sum(stop.load for stop in call)) for call in trip.calls], loads.weights_aboard(trip)
    return {
        heading("Load", unit): dict(enumerate(collected, first)),
        heading("Running load", unit): dict(enumerate([*aboard[1:], aboard[-1]], first)),
    }


def _amounts(instance: Instance, trip: Trip, work: Sequence[Work], say: Words) -> Columns:
    listed = {"Drop": [one.dropped for one in work]} if trip.delivered else {}
    listed |= {"Collect": [one.collected for one in work], "Aboard": [one.aboard for one in work]}
    return {
        heading(name, Units.of(instance).load): {
            at: cell_macros(say).amounts(amounts, is_a_task=name != "Aboard")
            for at, amounts in enumerate(own)
            if amounts
        }
        for name, own in listed.items()
    }


def _arrivals(instance: Instance, trip: Trip, say: Words) -> list[Any]:
    """At each farm and then at the centre, with any windows and any wait."""
    times, day, firsts = tables.arrivals(instance, trip), instance.day, [call[0] for call in trip.calls]
    if not instance.has_windows:
        return times
    due = min(instance.due(stop.farm, stop.product) for stop in trip.stops)
    hours = [(first, min(last, due)) for first, last in day.hours_at(instance.index[trip.centre]) if first <= due]
    windows = [*(day.windows_at(instance.index[stop.farm]) for stop in firsts), hours]
    waits = [*((stop.arrive, stop.begin) for stop in firsts), (trip.arrive, trip.unload)]
    return [
        cell_macros(say).arrival(
            time, [day_tables.window(*span) for span in spans], round((begin or 0) - (arrive or 0))
        )
        for time, spans, (arrive, begin) in zip(times, windows, waits, strict=True)
    ]


def _rest(instance: Instance, rest: Activity, say: Words) -> list[str]:
    where = say("on the way to {0}" if rest.is_on_the_way else "at {0}", tables.titled(instance, rest.place))
    return [Label("Rest"), cell_macros(say).rest(day_tables.spans([(rest.start, rest.end)]), where)]


def _place(instance: Instance, place: str, notices: Sequence[str], say: Words) -> str:
    index, position = instance.index[place], ""
    if instance.coordinates is not None and instance.geographic:
        longitude, latitude = instance.coordinates[index]
        position = f"{latitude:.5f},{longitude:.5f}"
    phone, note = _phone_parts(instance.phones[index]), instance.farm_notes[index]
    return cell_macros(say).place(tables.titled(instance, place), phone, note, position, notices)


def _phone_parts(cell: str) -> list[tuple[str, str]]:
    """Each piece of the text, and if it is a phone number, the digits to dial."""
    parts = enumerate(PHONE_NUMBER.split(cell))
    return [(part, NOT_DIALLED.sub("", part) if i % 2 else "") for i, part in parts if part]
