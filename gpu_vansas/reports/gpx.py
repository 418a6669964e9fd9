"""A plan as GPX, for a driver's navigator: waypoints, a route for each trip and haul, and with a map its track."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest
from pathlib import Path
from xml.etree.ElementTree import Element, ElementTree, SubElement

from gpu_vansas.common.text import printable
from gpu_vansas.common.writing import write_atomically
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import tables
from gpu_vansas.reports.document import embedded
from gpu_vansas.reports.journeys import Duty, Journey, journeys_of
from gpu_vansas.reports.layout import trip_line
from gpu_vansas.reports.remarks import remarks
from gpu_vansas.reports.words import Words

LONGEST_TEXT = 4000  # characters; GDAL gives up on a file with a very long element or attribute
FORMAT = {"version": "1.1", "xmlns": "http://www.topografix.com/GPX/1/1"}


def write_gpx(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    root, journeys = Element("gpx", FORMAT, creator="gpu-vansas"), journeys_of(instance, plan)
    about = _child(root, "metadata", name=instance.name, desc=" ".join(remarks(instance, plan))[:LONGEST_TEXT])
    stored, text = SubElement(SubElement(about, "extensions"), "plan", xmlns="urn:gpu-vansas"), embedded(plan)
    for start in range(0, len(text), LONGEST_TEXT):
        SubElement(stored, "plan-part").text = text[start : start + LONGEST_TEXT]
    for place in dict.fromkeys([*(centre.id for centre in plan.centres), *_places_of(journeys)]):
        _point(root, "wpt", instance, place, instance.quantities[instance.index[place]], say)
    _write_routes(root, journeys, path, say)


def write_duty(duty: Duty, path: Path, say: Words, creator: str) -> None:
    root, level = Element("gpx", FORMAT, creator=creator), duty.journeys[0].level
    _child(root, "metadata", name=duty.title(say))
    for place in dict.fromkeys(_places_of(duty.journeys)):
        load = sum(stop.load for journey in duty.journeys for stop in journey.trip.stops if stop.farm == place)
        _point(root, "wpt", level, place, load, say)
    _write_routes(root, duty.journeys, path, say)


def _places_of(journeys: Iterable[Journey]) -> list[str]:
    return [place for journey in journeys for place in journey.trip.path]


def _write_routes(root: Element, journeys: Sequence[Journey], path: Path, say: Words) -> None:
    for journey in journeys:
        route, trip = _child(root, "rte", name=journey.title(say)), journey.trip
        for place, load in zip_longest(trip.path, [0, *(stop.load for stop in trip.stops)], fillvalue=0):
            _point(route, "rtept", journey.level, str(place), load, say)
    for journey in journeys:
        if journey.level.roads:
            segment = _child(_child(root, "trk", name=journey.title(say)), "trkseg")
            for at in trip_line(journey.level, journey.trip).tolist():
                _child(segment, "trkpt", at)
    with write_atomically(path) as file:
        ElementTree(root).write(file, "utf-8", xml_declaration=True)


def _point(parent: Element, tag: str, instance: Instance, place: str, load: float, say: Words) -> None:
    assert instance.coordinates is not None
    index, amount = instance.index[place], f"{load:,.12g} {say(tables.Units.of(instance).load)}" * bool(load)
    about = " · ".join(filter(None, [amount, instance.phones[index], instance.farm_notes[index]]))[:LONGEST_TEXT]
    texts = {"name": tables.titled(instance, place)} | ({"desc": about} if about else {})
    _child(parent, tag, instance.coordinates[index].tolist(), **texts)


def _child(parent: Element, tag: str, at: list[float] | None = None, /, **texts: str) -> Element:
    child = SubElement(parent, tag, {"lat": f"{at[1]:.7f}", "lon": f"{at[0]:.7f}"} if at else {})
    for name, text in texts.items():
        SubElement(child, name).text = printable(text)
    return child
