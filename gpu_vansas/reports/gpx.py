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
from gpu_vansas.reports.itineraries import Itinerary, TripOrHaul, itineraries_of, trips_and_hauls
from gpu_vansas.reports.layout import MAP_CREDIT, trip_line
from gpu_vansas.reports.words import Words

LONGEST_TEXT = 4000  # characters; GDAL gives up on a file with a very long element or attribute
FORMAT = {"version": "1.1", "xmlns": "http://www.topografix.com/GPX/1/1"}


def write_gpx(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    """It goes to navigators, so it holds no prices and none of the office's notes."""
    root, routes = Element("gpx", FORMAT, creator="gpu-vansas"), trips_and_hauls(instance, plan)
    date = short_date(plan, say)
    about = _metadata(root, instance, dotted(instance.name, date), full_date(plan, say))
    stored = SubElement(SubElement(about, "extensions"), "plan", xmlns="urn:gpu-vansas")
    text = embedded_without_prices(plan)
    for start in range(0, len(text), LONGEST_TEXT):
        SubElement(stored, "plan-part").text = text[start : start + LONGEST_TEXT]
    for place in dict.fromkeys([*(centre.id for centre in plan.centres), *_places_of(routes)]):
        _point(root, "wpt", instance, place, instance.quantities[instance.index[place]], say)
    labels = {
        one.number: dotted(itinerary.driver, date)
        for itinerary in itineraries_of(instance, plan, routes)
        for one in itinerary.routes
    }
    _write_routes(root, {dotted(one.title(say), labels[one.number]): one for one in routes}, path, say)


def write_itinerary(itinerary: Itinerary, plan: Plan, path: Path, say: Words) -> None:
    root, level = Element("gpx", FORMAT, creator=SHEET_MARK), itinerary.routes[0].level
    label = dotted(itinerary.driver, short_date(plan, say))
    _metadata(root, level, dotted(itinerary.title(say), label), full_date(plan, say))
    loads = dict.fromkeys(_places_of(itinerary.routes), 0.0)
    for route in itinerary.routes:
        for stop in route.trip.stops:
            loads[stop.farm] += stop.load
    for place, load in loads.items():
        _point(root, "wpt", level, place, load, say)
    _write_routes(root, {dotted(one.title(say), label): one for one in itinerary.routes}, path, say)


def _metadata(root: Element, instance: Instance, name: str, date: str) -> Element:
    return _child(root, "metadata", name=name, desc=date if instance.roads is None else dotted(date, MAP_CREDIT))


def _places_of(routes: Iterable[TripOrHaul]) -> list[str]:
    return [place for route in routes for place in route.trip.path]


def _write_routes(root: Element, routes: Mapping[str, TripOrHaul], path: Path, say: Words) -> None:
    """By name, which is all that a navigator's list shows."""
    for name, (_, _, trip, level, _) in routes.items():
        element = _child(root, "rte", name=name)
        for place, load in zip_longest(trip.path, [0, *(stop.load for stop in trip.stops)], fillvalue=0):
            _point(element, "rtept", level, str(place), load, say)
    for name, (_, _, trip, level, _) in routes.items():
        if level.roads:
            segment = _child(_child(root, "trk", name=name), "trkseg")
            for at in trip_line(level, trip).tolist():
                _child(segment, "trkpt", at)
    with write_atomically(path) as file:
        ElementTree(root).write(file, "utf-8", xml_declaration=True)


def _point(parent: Element, tag: str, instance: Instance, place: str, load: float, say: Words) -> None:
    assert instance.coordinates is not None
    index = instance.index[place]
    amount = f"{load:,.12g} {say(tables.Units.of(instance).load)}" if load else ""
    about = dotted(amount, instance.phones[index], instance.farm_notes[index])[:LONGEST_TEXT]
    texts = {"name": tables.titled(instance, place)} | ({"desc": about} if about else {})
    _child(parent, tag, instance.coordinates[index].tolist(), **texts)


def _child(parent: Element, tag: str, at: list[float] | None = None, /, **texts: str) -> Element:
    child = SubElement(parent, tag, {"lat": f"{at[1]:.7f}", "lon": f"{at[0]:.7f}"} if at else {})
    for name, text in texts.items():
        SubElement(child, name).text = printable(text)
    return child
