"""A plan as a table, with a row for each route, such as 2-3-4-2, or a row for each stop."""

import math
import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from gpu_vansas.model.changes import unused_names
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Centre, Plan, Stop, Trip
from gpu_vansas.model.pricing import price, tidy
from gpu_vansas.readers.finding.tables import Cell, Table, text
from gpu_vansas.readers.naming.columns import find_header
from gpu_vansas.readers.naming.vocabulary import COLUMNS, WORDS, key
from gpu_vansas.readers.parsing.directory import Directory
from gpu_vansas.readers.parsing.records import Record, Records
from gpu_vansas.readers.reading import Reading

SEPARATOR = re.compile(r"(\s*(?:->|[-\u2013>→,;/|])\s*|\s+)")
MOST_PIECES_IN_AN_ID = 24
DATE = re.compile(
    r"(19|2\d)\d\d-\d\d-\d\d([ T]\d\d:\d\d.*)?|\d\d?[-/.]\d\d?[-/.](19|2\d)\d\d( .*)?"
    r"|(\d\d?[- /])?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)([- /]\d+)*|[34]\d{4}",
    re.IGNORECASE,
)


class TypedTrip(NamedTuple):
    centre: str
    stops: list[tuple[str, float | None]]  # farms, with any stated loads
    truck: str | None = None
    vehicle: int | None = None
    name: str | None = None


Identify = Callable[[int, Cell], str]


def read_typed(table: Table, instance: Instance, reading: Reading, allows_strangers: bool) -> list[TypedTrip]:
    directory = Directory(instance.ids, instance.names)
    by_stop = find_header(table, COLUMNS["stops"], ["trip", "centre", "farm"], reading)
    layout, needed = ("stops", ["trip", "centre", "farm"]) if by_stop else ("routes", ["route"])
    records = Records(table, COLUMNS[layout], needed, reading)

    def identify(row: int, label: Cell) -> str:
        place = directory.find(label)
        if place is None and not allows_strangers:
            records.fault(row, f"{text(label)!r} {'' if by_stop else 'in the route '}is not the id of a farm or site")
        return text(label) if place is None else instance.ids[place]

    return _read_stops(records, instance, identify) if by_stop else _read_routes(records, instance, directory, identify)


def _read_routes(records: Records, instance: Instance, directory: Directory, identify: Identify) -> list[TypedTrip]:
    trips: list[TypedTrip] = []
    garages = {truck.type: truck.base for truck in instance.trucks if instance.has_garage(truck)}
    for row, record in records:
        route, label = text(record["route"]), text(record.get("centre", ""))
        if not (route or label) or (key(label or route) in WORDS["total"] and directory.find(label or route) is None):
            continue
        pieces = _split_route(route, directory)
        if DATE.fullmatch(route) and any(directory.find(piece) is None for piece in pieces):
            records.fault(
                row,
                f"the route {route!r} looks like a date: a spreadsheet turns 5-1-5 into one. "
                "Type it again as 5 > 1 > 5, or in a column formatted as text",
            )
            continue
        path = [identify(row, piece) for piece in pieces]
        # Under a merged cell, as in the paper's Table 16, the centre is the one above.
        is_ring = len(path) > 1 and path[0] == path[-1]
        inherited = trips[-1].centre if "centre" in record and trips and not is_ring else "".join(path[:1])
        centre = identify(row, label) if label else inherited
        truck, vehicle = _driven_by(records, row, record, instance)
        if garage := garages.get(truck or instance.trucks[0].type):  # it may set out from there, or from another centre
            path = path[:-1] if path[-1:] == [garage] else path
            centre = centre if label or not path else path[-1]
            earlier = [trip.centre for trip in trips if (trip.truck, trip.vehicle) == (truck, vehicle)]
            path = path[1:] if path[:1] in ([garage], earlier[-1:]) else path
        path = path[1:] if path[:1] == [centre] else path
        path = path[:-1] if path[-1:] == [centre] else path
        # Only with several types can the size of a lone load be in doubt.
        load = records.optional(row, record, "load") if len(path) == 1 and len(instance.trucks) > 1 else None
        trips.append(TypedTrip(centre, [], truck, vehicle, text(record.get("trip", "")) or None))
        for place in path:  # 5-1-5-1-5 is two trips
            if place == centre:
                trips.append(TypedTrip(centre, [], truck, vehicle))
            else:
                trips[-1].stops.append((place, load))
    return trips


def _driven_by(records: Records, row: int, record: Record, instance: Instance) -> tuple[str | None, int | None]:
    """The type, and the vehicle's number. A named truck needs none, and may stand in either column."""
    truck, vehicle = text(record.get("truck", "")), text(record.get("vehicle", ""))
    counts = {kind.type: kind.count for kind in instance.trucks}
    if vehicle in counts and vehicle and not truck:
        truck, vehicle = vehicle, ""
    if vehicle.isdecimal() and int(vehicle):
        return truck or None, int(vehicle)
    if vehicle and instance.has_vehicles:
        records.fault(row, f"the vehicle {vehicle[:40]!r} is neither a truck's name nor a number from 1")
    return truck or None, 1 if counts.get(truck) == 1 else None


def _split_route(route: str, directory: Directory) -> list[str]:
    """Ids may hold hyphens and spaces, so the longest that is known wins. An arrow, where there is one, is sure."""
    if " > " in route:
        return [piece for piece in route.split(" > ") if piece.strip()]
    pieces, labels, start = SEPARATOR.split(route), [], 0
    while start < len(pieces):
        ends = range(min(len(pieces), start + 2 * MOST_PIECES_IN_AN_ID + 1), start, -2)
        end = next((end for end in ends if directory.find("".join(pieces[start:end])) is not None), start + 1)
        if (label := "".join(pieces[start:end])).strip("'"):
            labels.append(label)
        start = end + 1
    return labels


def _read_stops(records: Records, instance: Instance, identify: Identify) -> list[TypedTrip]:
    trips: dict[tuple[str, str], TypedTrip] = {}
    number = label = ""
    for row, record in records:
        number, label = text(record["trip"]) or number, text(record["centre"]) or label
        centre = identify(row, label)
        stops = trips.setdefault(
            (number, centre), TypedTrip(centre, [], *_driven_by(records, row, record, instance), number or None)
        ).stops
        if text(record["farm"]) and (farm := identify(row, record["farm"])) != centre:
            stops.append((farm, records.optional(row, record, "load")))
    return list(trips.values())


def plan_of(instance: Instance, typed: list[TypedTrip]) -> Plan:
    centres = list(dict.fromkeys(trip.centre for trip in typed))
    trips = _named(_with_loads(instance, typed))
    if {*centres, *(stop.farm for trip in trips for stop in trip.stops)} <= instance.index.keys():
        return price(instance, centres, trips, {})
    return Plan(0.0, tuple(map(Centre, centres)), tuple(trips))


def _named(trips: list[Trip]) -> list[Trip]:
    """Names are kept only where they say more than the order does."""
    if len({trip.name for trip in trips if trip.name}) < sum(bool(trip.name) for trip in trips):
        return [replace(trip, name=None) for trip in trips]
    if all(trip.name in (None, str(number)) for number, trip in enumerate(trips, 1)):
        return [replace(trip, name=None) for trip in trips]
    fresh = unused_names([trip.name for trip in trips if trip.name])
    return [replace(trip, name=trip.name or next(fresh)) for trip in trips]


def _with_loads(instance: Instance, typed: list[TypedTrip]) -> list[Trip]:
    """Fill in unstated loads: a farm's last load rides its longest trip, and its other visits are full.

    Direct shipments that the table leaves out are added.
    """
    quantities, largest = dict(zip(instance.ids, instance.quantities.tolist(), strict=True)), instance.vehicle_capacity
    capacities = {truck.type: truck.capacity for truck in instance.trucks if instance.splits_on_any_type}
    visits = defaultdict(list)
    for number, (_, stops, truck, *_) in enumerate(typed):
        for farm, load in stops:
            full = min(capacities.get(truck or "", largest), quantities.get(farm, 0.0))
            visits[farm].append((load is None, len(stops), full, number, full if load is None else load))
    trips = []
    for number, (centre, stops, truck, vehicle, name) in enumerate(typed):
        filled = []
        for farm, load in stops:
            *others, last = sorted(visits[farm])
            if load is None and last[3] == number:
                load = quantities.get(farm, 0.0) - sum(visit[-1] for visit in others)
                left_out = max(math.ceil(load / largest * (1 - 1e-12)) - 1, 0)
                trips += [Trip(centre, (Stop(farm, largest),))] * left_out
                load = tidy(load - left_out * largest) if load > 0 or not others else last[-1]
            filled.append(
                Stop(farm, next(visit[-1] for visit in others if visit[3] == number) if load is None else load)
            )
        if filled:
            truck = truck if instance.has_truck_types else None
            trips.append(Trip(centre, tuple(filled), truck=truck, vehicle=vehicle, name=name))
    return trips
