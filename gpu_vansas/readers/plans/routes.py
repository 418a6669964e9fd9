"""A table of trips, with a row for each route, such as 2-3-4-2, or a row for each stop."""

import re
from collections.abc import Iterable, Sequence

from gpu_vansas.common.text import printable
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.readers.finding.tables import Cell, Table, text
from gpu_vansas.readers.naming.columns import find_header
from gpu_vansas.readers.naming.vocabulary import COLUMNS, WORDS, key
from gpu_vansas.readers.parsing.directory import Directory
from gpu_vansas.readers.parsing.records import Record, Records
from gpu_vansas.readers.plans.loads import TypedStop, TypedTrip
from gpu_vansas.readers.plans.periods import PeriodReader
from gpu_vansas.readers.reading import Reading

ARROW = re.compile(r"(?<= )>+(?= )")
SEPARATOR = re.compile(r"(\s*(?:->|[-\u2013>→,;/|])\s*|\s+)")
MOST_PIECES_IN_AN_ID = 24
DATE = re.compile(
    r"(19|2\d)\d\d-\d\d-\d\d([ T]\d\d:\d\d.*)?|\d\d?[-/.]\d\d?[-/.](19|2\d)\d\d( .*)?"
    r"|(\d\d?[- /])?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)([- /]\d+)*|[34]\d{4}",
    re.IGNORECASE,
)

Row = tuple[int, Record]


def read_typed(table: Table, instance: Instance, reading: Reading, allows_strangers: bool) -> list[TypedTrip]:
    by_stop = find_header(table, COLUMNS["stops"], ["trip", "centre", "farm"], reading)
    layout, needed = ("stops", ["trip", "centre", "farm"]) if by_stop else ("routes", ["route"])
    in_force = {"product": instance.goods.products, "delivered": "deliveries" in instance.day_rules}
    columns = {name: column for name, column in COLUMNS[layout].items() if in_force.get(name, True)}
    reader = _Reader(Records(table, columns, needed, reading), instance, allows_strangers)
    return reader.trips(bool(by_stop))


class _Labels:
    """Finds an id or a type from how a table holds it, where a control character has become a space."""

    def __init__(self, ids: Iterable[str], names: Iterable[str]) -> None:
        self._ids = list(ids)
        self._directory = Directory([text(printable(one)) for one in self._ids], list(map(printable, names)))

    def find(self, label: Cell) -> str | None:
        found = self._directory.find(printable(text(label)))
        return None if found is None else self._ids[found]


class _Reader:
    def __init__(self, records: Records, instance: Instance, allows_strangers: bool) -> None:
        self._records, self._instance, self._allows_strangers = records, instance, allows_strangers
        self._counts = {truck.type: truck.count for truck in instance.trucks if truck.type}
        self._places = _Labels(instance.ids, instance.names)
        self._types = _Labels(self._counts, [""] * len(self._counts))
        self._products = _Labels(instance.goods.products, [""] * len(instance.goods.products))
        self._periods = PeriodReader(records, instance, allows_strangers)
        self._has_plain_ids = all(map(str.isalnum, instance.ids))

    def trips(self, by_stop: bool) -> list[TypedTrip]:
        """Each day's rows are read as a table of their own."""
        days: dict[Period, list[Row]] = {}
        for row, record in self._records:
            for period in self._periods.of(row, record):
                days.setdefault(period, []).append((row, record))
        read = self._by_stop if by_stop else self._by_route
        return [trip._replace(season=when.season, day=when.day) for when, rows in days.items() for trip in read(rows)]

    def _by_stop(self, rows: Sequence[Row]) -> list[TypedTrip]:
        trips: dict[tuple[str, str], TypedTrip] = {}
        number = label = ""
        for row, record in rows:
            number, label = text(record["trip"]) or number, text(record["centre"]) or label
            centre = self._place(row, label)
            begun = TypedTrip(centre, [], *self._driven_by(row, record), number or None)
            trip = trips.setdefault((number, centre), begun)
            if text(record["farm"]) and (farm := self._place(row, record["farm"])) != centre:
                load, delivered = (self._records.optional(row, record, name) for name in ("load", "delivered"))
                where = self._records.table.at(row)
                if len(products := self._products_in(row, record)) > 1 and load is not None:
                    self._records.fault(row, "it has one load for several products. Give each product a row")
                for order, product in enumerate(products or [None]):
                    trip.stops.append(TypedStop(farm, load, product, None if order else delivered, where))
        return list(trips.values())

    def _by_route(self, rows: Sequence[Row]) -> list[TypedTrip]:
        instance, trips = self._instance, list[TypedTrip]()
        garages = {truck.type: truck.base for truck in instance.trucks if instance.roams(truck)}  # or blanks
        last_centres: dict[object, str] = {}  # by vehicle
        for row, record in rows:
            route, label = text(record["route"]), text(record.get("centre", ""))
            if (path := self._path(row, route, label)) is None:
                continue
            # Under a merged cell, as in the paper's Table 16, the centre is the one above.
            is_ring = len(path) > 1 and path[0] == path[-1]
            inherited = trips[-1].centre if "centre" in record and trips and not is_ring else "".join(path[:1])
            centre = self._place(row, label) if label else inherited
            truck, vehicle = self._driven_by(row, record)
            garage = garages.get(truck or instance.trucks[0].type)
            if garage is not None:  # it sets out from there, from its first farm or from another centre
                path = path[:-1] if path[-1:] == [garage] else path
                centre = centre if label or not path else path[-1]
                path = path[1:] if path[:1] in ([garage], [last_centres.get((truck, vehicle))]) else path
            last_centres[truck, vehicle] = centre
            path = path[1:] if path[:1] == [centre] else path
            path = path[:-1] if path[-1:] == [centre] else path
            load = self._records.optional(row, record, "load") if len(path) == 1 else None
            products = self._products_in(row, record)
            trips.append(TypedTrip(centre, [], truck, vehicle, text(record.get("trip", "")) or None, load, products))
            for place in path:  # 5-1-5-1-5 is two trips
                if place == centre:
                    trips.append(TypedTrip(centre, [], truck, vehicle, products=products))
                else:
                    trips[-1].stops.append(TypedStop(place, where=self._records.table.at(row)))
        return trips

    def _path(self, row: int, route: str, centre: str) -> list[str] | None:
        """None for a row that holds no trip."""
        if not (first := centre or route) or (key(first) in WORDS["total"] and self._places.find(first) is None):
            return None
        if route == centre:  # a centre with no trips
            return []
        pieces = self._split(route)
        if DATE.fullmatch(route) and any(self._places.find(piece) is None for piece in pieces):
            self._records.fault(
                row,
                f"the route {route!r} looks like a date: a spreadsheet turns 5-1-5 into one. "
                "Type it again as 5 > 1 > 5, or in a column formatted as text",
            )
            return None
        return [self._place(row, piece, "in the route ") for piece in pieces]

    def _split(self, route: str) -> list[str]:
        """Ids may hold hyphens and spaces, so the longest that is known wins. An arrow, where there is one, is sure."""
        if arrow := max(ARROW.findall(route), default=None):
            return [piece for piece in route.split(f" {arrow} ") if piece.strip()]
        if self._has_plain_ids and all(piece in self._instance.index for piece in route.split("-")):
            return route.split("-")
        pieces, labels, start = SEPARATOR.split(route), [], 0
        while start < len(pieces):
            ends = range(min(len(pieces), start + 2 * MOST_PIECES_IN_AN_ID + 1), start, -2)
            end = next((end for end in ends if self._places.find("".join(pieces[start:end])) is not None), start + 1)
            if (label := "".join(pieces[start:end])).strip("'"):
                labels.append(label)
            start = end + 1
        return labels

    def _place(self, row: int, label: Cell, where: str = "") -> str:
        place = self._places.find(label)
        if place is None and not self._allows_strangers:
            self._records.fault(row, f"{text(label)!r} {where}is not the id of a farm or site")
        return text(label) if place is None else place

    def _products_in(self, row: int, record: Record) -> tuple[str, ...]:
        """A start plan may name one that has since gone."""
        if (cell := text(record.get("product", ""))) in ("", "-"):
            return ()
        ways = [cell], cell.split(" + "), [piece.strip() for piece in re.split("[+,;/&]", cell) if piece.strip()]
        labels = next((way for way in ways if all(map(self._products.find, way))), ways[1])
        if not (self._allows_strangers or all(map(self._products.find, labels))):
            self._records.fault(
                row, f"{cell[:40]!r} is none of the products: {', '.join(self._instance.goods.products)}"
            )
        return tuple(self._products.find(label) or label for label in labels)

    def _driven_by(self, row: int, record: Record) -> tuple[str | None, int | None]:
        """The type, and the vehicle's number. A named truck needs none, and may stand in either column."""
        truck, vehicle = text(record.get("truck", "")), text(record.get("vehicle", ""))
        if not truck and self._types.find(vehicle):
            truck, vehicle = vehicle, ""
        truck = self._types.find(truck) or truck
        if vehicle.isdecimal() and len(vehicle) < 10 and int(vehicle):
            return truck or None, int(vehicle)
        if vehicle and self._instance.has_vehicles:
            self._records.fault(row, f"the vehicle {vehicle[:40]!r} is neither a truck's name nor a number from 1")
        return truck or None, 1 if self._counts.get(truck) == 1 else None
