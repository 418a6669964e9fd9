"""A plan as GPX, for a driver's navigator: waypoints, a route for each trip and haul, and with a map its track."""

from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path
from xml.etree.ElementTree import Element, ElementTree, SubElement

from gpu_vansas.common.own_files import SHEET_MARK
from gpu_vansas.common.text import printable
from gpu_vansas.common.writing import write_atomically
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Stop
from gpu_vansas.reports import calls, day_tables, loads, tables
from gpu_vansas.reports.cells import dotted
from gpu_vansas.reports.dates import full_date, short_date
from gpu_vansas.reports.document import embedded_without_prices
from gpu_vansas.reports.instructions import Amount, work_of
from gpu_vansas.reports.itineraries import Itinerary, TripOrHaul, itineraries_of, trips_and_hauls
from gpu_vansas.reports.layout import MAP_CREDIT, trip_line
from gpu_vansas.reports.periods import days_of
from gpu_vansas.reports.words import Words

LONGEST_TEXT = 4000  # characters; GDAL gives up on a file with a very long element or attribute
FORMAT = {"version": "1.1", "xmlns": "http://www.topografix.com/GPX/1/1"}

NamedRoute = tuple[TripOrHaul, str, str]  # with its name and its description


def write_gpx(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    """It goes to navigators, so it holds no prices and none of the office's notes."""
    root, days = Element("gpx", FORMAT, creator="gpu-vansas"), days_of(instance, plan)
    routes = [trips_and_hauls(day.instance, day.plan) for day in days]
    about = _metadata(root, instance, dotted(instance.name, short_date(plan, say)), full_date(plan, say))
    stored = SubElement(SubElement(about, "extensions"), "plan", xmlns="urn:gpu-vansas")
    text = embedded_without_prices(plan)
    for start in range(0, len(text), LONGEST_TEXT):
        SubElement(stored, "plan-part").text = text[start : start + LONGEST_TEXT]
    for place in dict.fromkeys([*(centre.id for centre in plan.centres), *_places_of(chain(*routes))]):
        index = instance.index[place]
        stops = [Stop(place, weight, product=product) for product, weight in instance.goods.at(index)]
        stops.append(Stop(place, 0, delivered=instance.day.deliveries[index]))
        # Over several days a farm has no one amount, so only the routes give any.
        _point(root, "wpt", instance, place, "" if instance.horizon else _amounts(instance, stops, say))
    named = [
        entry
        for day, own in zip(days, routes, strict=True)
        for entry in _named(itineraries_of(day.instance, day.plan, own), short_date(day.plan, say), say)
    ]
    _write_routes(root, named, path, say)


def write_itinerary(itinerary: Itinerary, plan: Plan, path: Path, say: Words) -> None:
    root, level = Element("gpx", FORMAT, creator=SHEET_MARK), itinerary.routes[0].level
    date = short_date(plan, say)
    _metadata(root, level, dotted(itinerary.title(say), itinerary.driver, date), full_date(plan, say))
    stops: dict[str, list[Stop]] = {place: [] for place in _places_of(itinerary.routes_ahead)}
    for route in itinerary.routes_ahead:
        for stop in route.trip.stops:
            stops[stop.farm].append(stop)
    for place, own in stops.items():
        _point(root, "wpt", level, place, _amounts(level, own, say))
    _write_routes(root, _named([itinerary], date, say), path, say)


def _metadata(root: Element, instance: Instance, name: str, date: str) -> Element:
    return _child(root, "metadata", name=name, desc=date if instance.roads is None else dotted(date, MAP_CREDIT))


def _places_of(routes: Iterable[TripOrHaul]) -> list[str]:
    return [place for route in routes for place in route.trip.path]


def _named(itineraries: Iterable[Itinerary], date: str, say: Words) -> list[NamedRoute]:
    """A route's name is all that a navigator's list shows, so it has the driver and the date."""
    listed = []
    for itinerary in itineraries:
        timing = itinerary.timing()
        for route in itinerary.routes_ahead:
            rests = [(one.start, one.end) for one in timing.by_trip.get(route.number, ()) if one.kind == "resting"]
            about = dotted(
                route.trip.shift
                and say("Shift {0}: {1}", route.trip.shift, day_tables.spans([timing.shifts[route.trip.shift]])),
                rests and f"{say('Rest')} {day_tables.spans(rests)}",
            )
            listed.append((route, dotted(route.title(say), itinerary.driver, date), about))
    return sorted(listed, key=lambda entry: entry[0].number)


def _write_routes(root: Element, listed: Sequence[NamedRoute], path: Path, say: Words) -> None:
    for route, name, about in listed:
        element = _child(root, "rte", name=name, **({"desc": about} if about else {}))
        for place, work in zip(calls.places_of(route.trip), _work(route, say), strict=True):
            _point(element, "rtept", route.level, place, work)
    for (_, _, trip, level, _), name, _ in listed:
        if calls.roads_of(level, trip):
            segment = _child(_child(root, "trk", name=name), "trkseg")
            for at in trip_line(level, trip).tolist():
                _child(segment, "trkpt", at)
    with write_atomically(path) as file:
        ElementTree(root).write(file, "utf-8", xml_declaration=True)


def _work(route: TripOrHaul, say: Words) -> list[str]:
    """At each position."""
    instance, trip = route.level, route.trip
    if loads.has_rules(instance):
        return [work.as_text(say(tables.Units.of(instance).load), say) for work in work_of(instance, trip, say)]
    stops = dict(zip(calls.call_positions(trip), trip.calls, strict=True))
    return [_amounts(instance, stops.get(at, ()), say) for at in range(len(calls.places_of(trip)))]


def _amounts(instance: Instance, stops: Sequence[Stop], say: Words) -> str:
    """Of some stops at one place, all told."""
    unit, delivered = say(tables.Units.of(instance).load), sum(stop.delivered or 0 for stop in stops)
    weights = loads.by_product(instance, stops) or {"": sum(stop.load for stop in stops)}
    collected = [" ".join(filter(None, [f"{kg:,.12g}", unit, product])) for product, kg in weights.items() if kg]
    return dotted(*collected, delivered and say("Drop {0}", Amount(delivered).as_text(unit)))


def _point(parent: Element, tag: str, instance: Instance, place: str, amounts: str) -> None:
    assert instance.coordinates is not None
    index = instance.index[place]
    about = dotted(amounts, instance.phones[index], instance.farm_notes[index])[:LONGEST_TEXT]
    texts = {"name": tables.titled(instance, place)} | ({"desc": about} if about else {})
    _child(parent, tag, instance.coordinates[index].tolist(), **texts)


def _child(parent: Element, tag: str, at: list[float] | None = None, /, **texts: str) -> Element:
    child = SubElement(parent, tag, {"lat": f"{at[1]:.7f}", "lon": f"{at[0]:.7f}"} if at else {})
    for name, text in texts.items():
        SubElement(child, name).text = printable(text)
    return child
