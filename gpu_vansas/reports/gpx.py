"""A plan as GPX, for a driver's navigator: waypoints, a route for each trip and haul, and with a map its track."""

from collections.abc import Iterable, Mapping
from itertools import zip_longest
from pathlib import Path
from xml.etree.ElementTree import Element, ElementTree, SubElement

from gpu_vansas.common.own_files import SHEET_MARK
from gpu_vansas.common.text import printable
from gpu_vansas.common.writing import write_atomically
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import tables
from gpu_vansas.reports.cells import dotted
from gpu_vansas.reports.dates import full_date, short_date
from gpu_vansas.reports.document import embedded_without_prices
from gpu_vansas.reports.journeys import Duty, Journey, duties_of, journeys_of
from gpu_vansas.reports.layout import MAP_CREDIT, trip_line
from gpu_vansas.reports.words import Words

LONGEST_TEXT = 4000  # characters; GDAL gives up on a file with a very long element or attribute
FORMAT = {"version": "1.1", "xmlns": "http://www.topografix.com/GPX/1/1"}


def write_gpx(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    """It goes to navigators, so it holds no prices and none of the office's notes."""
    root, journeys = Element("gpx", FORMAT, creator="gpu-vansas"), journeys_of(instance, plan)
    date = short_date(plan, say)
    about = _metadata(root, instance, dotted(instance.name, date), full_date(plan, say))
    stored = SubElement(SubElement(about, "extensions"), "plan", xmlns="urn:gpu-vansas")
    text = embedded_without_prices(plan)
    for start in range(0, len(text), LONGEST_TEXT):
        SubElement(stored, "plan-part").text = text[start : start + LONGEST_TEXT]
    for place in dict.fromkeys([*(centre.id for centre in plan.centres), *_places_of(journeys)]):
        _point(root, "wpt", instance, place, instance.quantities[instance.index[place]], say)
    labels = {
        one.number: dotted(duty.driver, date) for duty in duties_of(instance, plan, journeys) for one in duty.journeys
    }
    _write_routes(root, {dotted(one.title(say), labels[one.number]): one for one in journeys}, path, say)


def write_duty(duty: Duty, plan: Plan, path: Path, say: Words) -> None:
    root, level = Element("gpx", FORMAT, creator=SHEET_MARK), duty.journeys[0].level
    label = dotted(duty.driver, short_date(plan, say))
    _metadata(root, level, dotted(duty.title(say), label), full_date(plan, say))
    loads = dict.fromkeys(_places_of(duty.journeys), 0.0)
    for journey in duty.journeys:
        for stop in journey.trip.stops:
            loads[stop.farm] += stop.load
    for place, load in loads.items():
        _point(root, "wpt", level, place, load, say)
    _write_routes(root, {dotted(one.title(say), label): one for one in duty.journeys}, path, say)


def _metadata(root: Element, instance: Instance, name: str, date: str) -> Element:
    return _child(root, "metadata", name=name, desc=dotted(date, MAP_CREDIT * (instance.roads is not None)))


def _places_of(journeys: Iterable[Journey]) -> list[str]:
    return [place for journey in journeys for place in journey.trip.path]


def _write_routes(root: Element, journeys: Mapping[str, Journey], path: Path, say: Words) -> None:
    """By name, which is all that a navigator's list shows."""
    for name, (_, _, trip, level, _) in journeys.items():
        route = _child(root, "rte", name=name)
        for place, load in zip_longest(trip.path, [0, *(stop.load for stop in trip.stops)], fillvalue=0):
            _point(route, "rtept", level, str(place), load, say)
    for name, (_, _, trip, level, _) in journeys.items():
        if level.roads:
            segment = _child(_child(root, "trk", name=name), "trkseg")
            for at in trip_line(level, trip).tolist():
                _child(segment, "trkpt", at)
    with write_atomically(path) as file:
        ElementTree(root).write(file, "utf-8", xml_declaration=True)


def _point(parent: Element, tag: str, instance: Instance, place: str, load: float, say: Words) -> None:
    assert instance.coordinates is not None
    index, amount = instance.index[place], f"{load:,.12g} {say(tables.Units.of(instance).load)}" * bool(load)
    about = dotted(amount, instance.phones[index], instance.farm_notes[index])[:LONGEST_TEXT]
    texts = {"name": tables.titled(instance, place)} | ({"desc": about} if about else {})
    _child(parent, tag, instance.coordinates[index].tolist(), **texts)


def _child(parent: Element, tag: str, at: list[float] | None = None, /, **texts: str) -> Element:
    child = SubElement(parent, tag, {"lat": f"{at[1]:.7f}", "lon": f"{at[0]:.7f}"} if at else {})
    for name, text in texts.items():
        SubElement(child, name).text = printable(text)
    return child
