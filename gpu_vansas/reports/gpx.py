"""A plan as GPX, for a driver's navigator: waypoints, a route for each trip, and its track if there is a map."""

from itertools import zip_longest
from pathlib import Path
from xml.etree.ElementTree import Element, ElementTree, SubElement

from gpu_vansas.common.files import write_atomically
from gpu_vansas.common.text import printable
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import tables
from gpu_vansas.reports.document import embedded
from gpu_vansas.reports.layout import trip_line
from gpu_vansas.reports.sheets import trip_title
from gpu_vansas.reports.words import Words

LONGEST_TEXT = 4000  # characters; GDAL gives up on a file with a very long element or attribute


def write_gpx(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    assert instance.coordinates is not None
    position = dict(zip(instance.ids, instance.coordinates.tolist(), strict=True))
    root = Element("gpx", version="1.1", creator="gpu-vansas", xmlns="http://www.topografix.com/GPX/1/1")
    about = _child(root, "metadata", name=instance.name, desc=" ".join(tables.remarks(instance, plan)))
    stored, text = SubElement(SubElement(about, "extensions"), "plan", xmlns="urn:gpu-vansas"), embedded(plan)
    for start in range(0, len(text), LONGEST_TEXT):
        SubElement(stored, "plan-part").text = text[start : start + LONGEST_TEXT]
    unit, titles = say(tables.Units.of(instance).load), []

    def point(parent: Element, tag: str, place: str, load: float = 0) -> None:
        remark = {"desc": f"{load:,.12g} {unit}"} if load else {}
        _child(parent, tag, position[place], name=tables.titled(instance, place), **remark)

    centres = [centre.id for centre in plan.centres]
    for place in dict.fromkeys(centres + [stop.farm for trip in plan.trips for stop in trip.stops]):
        point(root, "wpt", place, instance.quantities[instance.index[place]])
    for number, trip in enumerate(plan.trips, 1):
        titles.append(trip_title(instance, trip, number, say))
        route = _child(root, "rte", name=titles[-1])
        for place, load in zip_longest(trip.path, [0, *(stop.load for stop in trip.stops)], fillvalue=0):
            point(route, "rtept", str(place), load)
    for title, trip in zip(titles, plan.trips if instance.roads else (), strict=False):
        segment = _child(_child(root, "trk", name=title), "trkseg")
        for at in trip_line(instance, trip).tolist():
            _child(segment, "trkpt", at)
    with write_atomically(path) as file:
        ElementTree(root).write(file, "utf-8", xml_declaration=True)


def _child(parent: Element, tag: str, at: list[float] | None = None, /, **texts: str) -> Element:
    child = SubElement(parent, tag, {"lat": f"{at[1]:.7f}", "lon": f"{at[0]:.7f}"} if at else {})
    for name, text in texts.items():
        SubElement(child, name).text = printable(text)
    return child
