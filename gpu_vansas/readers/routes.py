"""An existing plan: ours as JSON, or the routes that trucks drive today, typed as a table."""

import re
from collections import defaultdict
from pathlib import Path

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Stop, Trip
from gpu_vansas.model.pricing import price
from gpu_vansas.readers import DECIMAL_MARKS
from gpu_vansas.readers.columns import WEIGHT, Column, Records, find_header, key
from gpu_vansas.readers.locate import read_table
from gpu_vansas.readers.places import TOTAL_WORDS, Directory
from gpu_vansas.readers.tables import text

CENTRE = Column("centre centre_id selected_location depot")
ROUTE_COLUMNS = {"route": Column("route transportation_route stops farms เส้นทาง"), "centre": CENTRE}
STOP_COLUMNS = {
    "trip": Column("trip route trip_no route_no truck"),
    "centre": CENTRE,
    "farm": Column("farm farm_id"),
    "load": Column("load_kg load", WEIGHT),
}
SEPARATOR = re.compile(r"(\s*(?:->|[-\u2013>→,;/|])\s*|\s+)")
MOST_PIECES_IN_AN_ID = 24

TypedTrip = tuple[int, list[tuple[int, float | None]]]  # a centre, and its farms with any stated loads


def read_plan(path: Path, instance: Instance, encoding: str | None = None, decimal: str | None = None) -> Plan:
    """A table has a row for each route, such as 2-3-4-2, or a row for each stop."""
    if path.suffix.lower() == ".json":
        return Plan.load(path)
    table, directory = read_table(path, encoding, "routes"), Directory(instance.ids, instance.names)
    faults: list[str] = []
    if find_header(table, STOP_COLUMNS, ["trip", "centre", "farm"]):
        records = Records(table, STOP_COLUMNS, ["trip", "centre", "farm"], DECIMAL_MARKS[decimal], faults)
        typed = _read_stops(records, directory)
    else:
        typed = _read_routes(Records(table, ROUTE_COLUMNS, ["route"], None, faults), directory)
    refuse(faults)
    if not typed:
        raise InputError(f"{table.source}: there are no routes under the headings")
    centres = list(dict.fromkeys(instance.ids[centre] for centre, _ in typed))
    return price(instance, centres, _with_loads(instance, typed), {})


def _read_routes(records: Records, directory: Directory) -> list[TypedTrip]:
    trips: list[TypedTrip] = []
    for row, record in records:
        route, label = text(record["route"]), text(record.get("centre", ""))
        if not (route or label) or (key(label or route) in TOTAL_WORDS and directory.find(label or route) is None):
            continue
        path = _split_route(route, directory)
        if isinstance(path, str):
            records.fault(row, f"{path!r} in the route is not the id of a farm or site")
        elif label and directory.find(label) is None:
            records.fault(row, f"centre {label!r} is not the id of a farm or site")
        else:
            # Under a merged cell, as in the paper's Table 16, the centre is the one above.
            is_ring = len(path) > 1 and path[0] == path[-1]
            inherited = trips[-1][0] if "centre" in record and trips and not is_ring else path[0] if path else 0
            centre = directory.find(label) if label else inherited
            assert centre is not None
            path = path[1:] if path[:1] == [centre] else path
            path = path[:-1] if path[-1:] == [centre] else path
            trips.append((centre, []))
            for place in path:  # 5-1-5-1-5 is two trips
                if place == centre:
                    trips.append((centre, []))
                else:
                    trips[-1][1].append((place, None))
    return trips


def _split_route(route: str, directory: Directory) -> list[int] | str:
    """The places of a route, or the piece that names none. Ids may hold hyphens, so the longest wins."""
    pieces, path, start = SEPARATOR.split(route), [], 0
    while start < len(pieces):
        ends = range(min(len(pieces), start + 2 * MOST_PIECES_IN_AN_ID + 1), start, -2)
        found = ((end, directory.find("".join(pieces[start:end]))) for end in ends)
        end, place = next(((end, place) for end, place in found if place is not None), (start + 1, None))
        if place is not None:
            path.append(place)
        elif pieces[start].strip("'"):
            return pieces[start]
        start = end + 1
    return path


def _read_stops(records: Records, directory: Directory) -> list[TypedTrip]:
    trips: dict[tuple[str, int], TypedTrip] = {}
    number = label = ""
    for row, record in records:
        number, label = text(record["trip"]) or number, text(record["centre"]) or label
        centre, farm = directory.find(label), directory.find(record["farm"])
        if centre is None or (farm is None and text(record["farm"])):
            unknown = label if centre is None else text(record["farm"])
            records.fault(row, f"{unknown!r} is not the id of a farm or site")
            continue
        stops = trips.setdefault((number, centre), (centre, []))[1]
        if farm is not None and farm != centre:
            stops.append((farm, records.amount(row, record, "load") if text(record.get("load", "")) else None))
    return list(trips.values())


def _with_loads(instance: Instance, typed: list[TypedTrip]) -> list[Trip]:
    """Fill in unstated loads: a farm's last load rides its longest trip, and its other visits are full.

    Direct shipments that the table leaves out are added.
    """
    direct_loads, last_load = instance.split_loads()
    visits = defaultdict(list)
    for number, (_, stops) in enumerate(typed):
        for farm, _ in stops:
            visits[farm].append((len(stops), number))
    ids, trips = instance.ids, []
    for number, (centre, stops) in enumerate(typed):
        filled = []
        for farm, load in stops:
            is_last = max(visits[farm])[1] == number
            if load is None and is_last:
                left_out = max(0, direct_loads[farm] + 1 - len(visits[farm]))
                trips += [Trip(ids[centre], (Stop(ids[farm], instance.vehicle_capacity),))] * left_out
            if load is None:
                load = float(last_load[farm]) if is_last or not direct_loads[farm] else instance.vehicle_capacity
            filled.append(Stop(ids[farm], load))
        if filled:
            trips.append(Trip(ids[centre], tuple(filled)))
    return trips
