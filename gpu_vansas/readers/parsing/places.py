"""The table of farms, and of sites that are not farms."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from gpu_vansas.model.places import ROLES
from gpu_vansas.model.size import check_size
from gpu_vansas.readers.finding.tables import HEADER_SEARCH, Table, text
from gpu_vansas.readers.naming.columns import CHOSEN, flag, ignore_flag
from gpu_vansas.readers.naming.vocabulary import WORDS, Column, key, words_of
from gpu_vansas.readers.parsing.coordinates import with_coordinates_apart
from gpu_vansas.readers.parsing.load_columns import FARM_COLUMNS, adopt_marks, columns_of_farms
from gpu_vansas.readers.parsing.loads import Load, LoadReader
from gpu_vansas.readers.parsing.numbers import parse_angle
from gpu_vansas.readers.parsing.records import Record, Records
from gpu_vansas.readers.parsing.repeats import adopt_repeats
from gpu_vansas.readers.parsing.service import Service
from gpu_vansas.readers.parsing.times import Time, Window
from gpu_vansas.readers.parsing.visit_columns import adopt_visits, days_of, stated
from gpu_vansas.readers.reading import Reading

OF_WINDOWS = ("opens", "closes", "hours", "earliest", "latest", "window")
# Among sites, "depot" heads the ids, and a plain "cost" can mean only one thing.
SITE_COLUMNS = {
    name: column for name, column in FARM_COLUMNS.items() if name not in ("depot", "way", "visits", "on")
} | {
    "opening_cost": Column(FARM_COLUMNS["opening_cost"].names + " cost costs", "money", hints="cost"),
    "quantity": Column("quantity_kg quantity demand", "weight"),
}
FACTORY_COLUMNS = SITE_COLUMNS | {"id": Column(SITE_COLUMNS["id"].names + " factory mill plant โรงงาน")}
LISTINGS = {"farms": (FARM_COLUMNS, ""), "sites": (SITE_COLUMNS, "S"), "factories": (FACTORY_COLUMNS, "F")}


@dataclass(frozen=True)
class Place:
    where: str
    id: str
    name: str
    loads: tuple[Load, ...]
    delivery: float
    purpose: tuple[str, bool] | None  # see `Work`
    is_farm: bool
    is_depot: bool  # called a depot, warehouse or facility, and so meant to be among the only centres
    role: str | None  # None unless stated
    capacity: float | None
    opening_cost: float | None
    service_minutes: float | None
    max_trip_hours: float | None
    max_trips: float | None
    max_vehicles: float | None
    coordinates: tuple[float, float] | None  # longitude and latitude, or x and y
    own_id: str  # as its table has it, before any letter is added
    dates: Window  # the day of its order
    windows: tuple[Window, ...]
    hours: tuple[Window, ...]  # as a centre
    deliver_by: Time | None
    unload_minutes: float | None
    max_truck: float | None
    skip_cost: float | None
    trucks: str  # as the cells list them
    deliver_to: str
    accepts: str
    is_garage: bool
    is_factory: bool
    phone: str
    note: str
    kind: str  # as written
    visits: str  # as the cells have them
    on: str
    is_in_service: bool = True
    day: str = ""  # of its order, if each of several days has its own
    orders: tuple["Place", ...] = ()  # the farm as it is on each such day

    @property
    def quantity(self) -> float:
        return sum(load.weight for load in self.loads)

    @property
    def has_work(self) -> bool:
        return bool(self.delivery) or any(load.weight or any(load.sizes.values()) for load in self.loads)

    @property
    def builds_up(self) -> bool:
        return any(load.builds_up for load in self.loads if load.weight)

    @property
    def is_only_a_delivery(self) -> bool:
        """Its rows say nothing of collecting, so its deadline is for the delivery."""
        return bool(self.delivery) and not self.loads

    @property
    def deadlines(self) -> list[Time]:
        return [time for time in (self.deliver_by, *(load.deliver_by for load in self.loads)) if time]


@dataclass
class Listing:
    role: str  # of its table
    records: Records
    places: list[Place] = field(default_factory=list)
    beside: Records | None = None  # the table of farms, if this is one of their orders

    @property
    def positions(self) -> Records:
        return self.beside or self.records

    @property
    def is_planar(self) -> bool:
        return "lat" not in self.positions.named and {"x", "y"} <= set(self.positions.named)


def open_listing(table: Table, role: str, reading: Reading, has_loads: bool = True) -> Listing:
    """With its columns named, and no row read yet."""
    check_size(0, table.length - HEADER_SEARCH, table.source, at_least=True)
    columns, (table, position_heading) = LISTINGS[role][0], with_coordinates_apart(table, reading)
    has_loads &= role == "farms"
    ours, needed = columns_of_farms(table, reading) if has_loads else (columns, _label_of(table, columns, reading))
    records = Records(table, ours, [needed], reading)
    for name in records.named.keys() & {"lat", "lon"} if position_heading else ():
        records.named[name] = records.named[name]._replace(heading=position_heading)
    adopt_repeats(records, OF_WINDOWS)
    if role == "farms":
        adopt_visits(records)
        adopt_marks(records)
    return Listing(role, records)


def read_places(listing: Listing) -> None:
    records, places, farms = listing.records, listing.places, listing.role == "farms"
    table, reading, faults = records.table, records.reading, records.reading.faults
    for one, other in (("lat", "lon"), ("lon", "lat")):
        if one in records.named and other not in records.named:
            faults.append(
                f"{table.source}: there is a column for {one} but none for {other}: {records.how_to_name(other)}"
            )
    prefix = None if {"id", "name"} & set(records.named) else LISTINGS[listing.role][1]
    if prefix is not None and records.could_be_ids() and "" not in reading.columns.get("id", ()):
        faults.append(
            f"{table.source}: no id column, nor a name to stand in for it: {records.how_to_name('id')}. "
            f"To number the rows, add {flag('id', '')}"
        )
        return
    if prefix is not None:
        reading.infer(f"{table.source} has no ids, so its rows are called {prefix}1, {prefix}2 and so on.")
    if farms and "quantity" in records.named:
        _notice_load_unit(records)
    are_depots, service, idle = not farms and _says_depot(table.name), Service(records), set()
    loads, totals = LoadReader(records), dict[str, list[float]]()
    for row, record in records:
        if key(text(record.get("id", "")) or text(record.get("name", ""))) in WORDS["total"]:
            if farms and not faults:
                _check_totals(records, row, record, totals)
            continue
        if prefix is not None:
            record["id"] = f"{prefix}{len(places) + 1}"
        if listing.role == "factories":
            record["kind"] = "factory"
        if service.is_out(row, record):
            idle.add(len(places))
            record |= dict.fromkeys(loads.names, 0.0)
        places.append(_place(listing, loads, row, record, are_depots))
        for name in () if faults else loads.figures:
            totals.setdefault(name, []).append(loads.figures[name])
        if len(places) % 1000 == 1:  # so that a huge file is refused before it has all been read
            check_size(sum(place.is_farm for place in places), len(places), table.source, at_least=True)
    _refuse_unknown_kinds(places, records)
    for i in idle:
        places[i] = out_of_service(places[i], reading)
    if farms and not places and not faults:
        faults.append(f"{table.source}: there are no farms under the headings")


def rules_of(records: Records, row: int, record: Record) -> dict[str, Any]:
    """The fields of a `Place` that any table with its id may state."""
    figures = (
        "capacity",
        "opening_cost",
        "service_minutes",
        "max_trip_hours",
        "unload_minutes",
        "max_truck",
        "skip_cost",
    )
    return {
        **{name: records.optional(row, record, name) for name in figures},
        **{name: records.whole(row, record, name) for name in ("max_trips", "max_vehicles")},
        **{name: text(record.get(name, "")) for name in ("trucks", "deliver_to", "accepts", "phone", "note")},
        "visits": stated(record, "visits"),
        "on": days_of(records, row, record),
        "dates": records.whole_day(row, record, "date"),
        "windows": records.windows(row, record, "earliest", "latest", "window"),
        "hours": records.windows(row, record, "opens", "closes", "hours"),
        "deliver_by": records.time(row, record, "deliver_by"),
    }


def out_of_service(place: Place, reading: Reading) -> Place:
    """It stays, since other tables may name it."""
    if place.role == "must":
        reading.faults.append(f"{place.where}: {place.id} must be a centre, but is not in service")
    return replace(place, loads=(), delivery=0.0, role="never", is_in_service=False)


def _refuse_unknown_kinds(places: Sequence[Place], records: Records) -> None:
    """A kind of row that never has a quantity may be the depots, under a word that we do not know."""
    supplying = {place.kind for place in places if place.has_work}
    for place in places if supplying else ():
        is_unknown = place.kind and place.kind not in supplying and WORDS["farm"].isdisjoint(words_of(place.kind))
        if is_unknown and place.is_farm and not (place.is_factory or place.role in ("must", "never")):
            supplying.add(place.kind)
            records.reading.faults.append(
                f"{place.where}: no row of the kind {place.kind!r} has a quantity, and we do not know what it is. "
                f"Write depot, garage, factory or farm there; or add {ignore_flag(records.named['kind'].heading)}"
            )


def _label_of(table: Table, columns: Mapping[str, Column], reading: Reading) -> str:
    """The column by which to know the headings of a table of sites."""
    cells = [cell for _, row in table.head()[:5] for cell in row]
    for name in ("id", "name", "lat", "x"):
        chosen = {key(heading) for heading in reading.columns.get(name, ()) if heading}
        is_wanted = "" not in reading.columns.get(name, ())
        if any((is_wanted and columns[name].match(cell)) or key(cell) in chosen for cell in cells):
            return name
    return "id"


def _notice_load_unit(records: Records) -> None:
    """A column that the user chose may count crates or cubic metres, which reports must not call kilograms."""
    _, heading, match = records.named["quantity"]
    if match.rank == CHOSEN and not match.unit:
        bracketed = re.search(r"[(\[](.{1,20})[)\]]", heading)
        if bracketed or re.search("vol|m3|litre|pallet|crate|box|case|unit", key(heading)):
            records.reading.load_unit = bracketed[1] if bracketed else heading
            records.reading.warn(f"Quantities are the figures under {heading!r}, and capacities are in the same unit.")


def _check_totals(records: Records, row: int, record: Record, above: Mapping[str, Sequence[float]]) -> None:
    for name, figures in above.items():
        is_needed = len(above) == 1
        stated = records.amount(row, record, name) if is_needed else records.optional(row, record, name)
        if (
            stated is not None
            and not math.isclose(math.fsum(figures), stated, rel_tol=1e-4)
            and not records.reading.faults
        ):
            under = "" if is_needed else f" under {records.named[name].heading!r}"
            records.fault(
                row, f"the total{under} is {stated:,.12g} but the farms above add up to {math.fsum(figures):,.12g}"
            )


def _says_depot(label: str) -> bool:
    words = [word.rstrip("0123456789") for word in words_of(label)]
    return not WORDS["depot"].isdisjoint([*words, "".join(words), "".join(words).removesuffix("s")])


def _place(listing: Listing, loads: LoadReader, row: int, record: Record, among_depots: bool) -> Place:
    records, farms = listing.records, listing.role == "farms"

    def given(name: str) -> str:
        return text(record.get(name, ""))

    place_id = given("id") if "id" in record else given("name")
    if not place_id:
        records.fault(row, "the id is blank")
    kind, stated_role = given("kind"), given("centre") or given("role") or given("depot_role")
    if key(stated_role) in WORDS["depot"] | WORDS["farm"] | WORDS["garage"] | WORDS["factory"]:
        kind, stated_role = stated_role, ""
    role = next((role for role in ROLES if key(stated_role) in WORDS[role]), None)
    if role is None and key(stated_role):
        records.fault(row, f"centre is {stated_role!r}: write must, may or never")

    has_nothing = loads.is_empty(record)
    is_flagged = key(given("depot")) in WORDS["yes"]
    if key(given("depot")) and not is_flagged and key(given("depot")) not in WORDS["no"]:
        records.fault(row, f"{records.named['depot'].heading} is {given('depot')!r}: write yes or no")
    is_named = has_nothing and key(kind) not in WORDS["farm"] and _says_depot(f"{place_id} {given('name')}")
    is_depot = (
        among_depots
        or is_flagged
        or _says_depot(kind)
        or key(kind) in WORDS["collection_centre"]
        or (farms and is_named)
    )
    is_farm = farms and key(kind) not in WORDS["site"] and (not is_depot or (is_flagged and not has_nothing))
    if is_garage := key(kind) in WORDS["garage"]:
        is_farm, is_depot, role = False, False, "never"
    work, rules = loads.read(row, record, place_id, is_farm), rules_of(records, row, record)
    lists_products = "product" in record and key(records.named["product"].heading) == "products"
    if not is_farm or (role == "must" and has_nothing and lists_products):  # its product is then what it takes
        rules["accepts"] = rules["accepts"] or (given("product") if given("product") != kind else "")
        work = work._replace(loads=(), purpose=None)
    return Place(
        where=records.table.at(row),
        id=place_id,
        name=given("name") if "id" in record else "",
        **work._asdict(),
        is_farm=is_farm,
        is_depot=is_depot,
        role=role,
        coordinates=(_position if listing.is_planar else _angles)(records, row, record),
        own_id=place_id,
        is_garage=is_garage,
        is_factory=key(kind) in WORDS["factory"],
        kind=kind,
        **rules,
    )


def _position(records: Records, row: int, record: Record) -> tuple[float, float] | None:
    if not (text(record["x"]) or text(record["y"])):
        return None
    return records.amount(row, record, "x", signed=True), records.amount(row, record, "y", signed=True)


def _angles(records: Records, row: int, record: Record) -> tuple[float, float] | None:
    if not {"lat", "lon"} <= set(record) or not (text(record["lat"]) or text(record["lon"])):
        return None
    if (heading := records.named["lat"].heading) == records.named["lon"].heading and not text(record["lon"]):
        records.fault(row, f"{heading} {text(record['lat'])[:40]!r} is not a position. Write it as 7.0123, 100.4567")
        return 0.0, 0.0
    angles = []
    for name, hemispheres in (("lon", "EW"), ("lat", "NS")):
        try:
            angles.append(parse_angle(record[name], hemispheres))
        except ValueError as error:
            records.fault(row, f"{records.named[name].heading} {error}")
            return 0.0, 0.0
    longitude, latitude = angles
    if abs(longitude) <= 90 < abs(latitude) <= 180:
        records.fault(row, f"latitude {latitude:g} is beyond 90: latitude and longitude look swapped")
    elif abs(latitude) > 90 or abs(longitude) > 180:
        records.fault(row, f"latitude {latitude:g} and longitude {longitude:g} are not degrees on Earth")
    elif latitude == longitude == 0:
        records.fault(row, "latitude and longitude are both 0, which is in the Atlantic")
    return longitude, latitude
