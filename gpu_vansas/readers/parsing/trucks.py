"""The table of trucks: a row for each type, or for each named truck."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from gpu_vansas.fields import FIELDS
from gpu_vansas.model.arguments import as_number
from gpu_vansas.readers.finding.tables import Table, text
from gpu_vansas.readers.naming.columns import CHOSEN, find_header, flag
from gpu_vansas.readers.naming.vocabulary import COLUMNS, WORDS, key
from gpu_vansas.readers.parsing.records import Record, Records
from gpu_vansas.readers.parsing.service import Service
from gpu_vansas.readers.parsing.times import OPEN, Window
from gpu_vansas.readers.reading import Reading

OF_TRUCKS = [field for field in FIELDS.values() if field.trucks]
DIMENSIONS = [field.name for field in OF_TRUCKS if field.group == "roads"]
COUNTS = [field.column for field in OF_TRUCKS if field.unit == "count"]
FIGURES = [
    field.column for field in OF_TRUCKS if field.unit in ("money", "factor", "rate", "economy", "hours", "length")
]
NUMBERED = re.compile(r"(?i)(?!.*\d\s*-?\s*(wheel|ล้อ|t\b|ton|kg|ตัน)).*\d")  # as a plate is, and "6-wheel" is not


@dataclass
class TruckRow:
    where: str
    figures: dict[str, Any]  # as `Instance` takes them, but for the shift and the base
    shift: Window
    base: str
    kind: str  # of a named truck, if its table says
    dimensions: dict[str, float] = field(default_factory=dict)  # for the limits of roads
    drivers: list[str] = field(default_factory=list)  # by vehicle
    in_service: int = 1  # of the rows that list it

    @property
    def names(self) -> list[str]:
        """A named truck also answers to its type."""
        own = str(self.figures.get("type", "")) if isinstance(self.figures, Mapping) else ""
        return list(dict.fromkeys(filter(None, (own, self.kind))))


def open_trucks(table: Table, reading: Reading) -> Records:
    columns = COLUMNS["trucks"]
    label = "type" if find_header(table, columns, ["type", "capacity"], reading) else "plate"
    label = label if find_header(table, columns, [label, "capacity"], reading) else "type"
    return Records(table, columns, [label, "capacity"], reading)


def read_trucks(records: Records) -> list[TruckRow]:
    table, reading, service = records.table, records.reading, Service(records)
    rows = [_row(records, row, record, service) for row, record in records if not _is_total(record)]
    rows = _merged(rows, records)
    are_named = _are_named(rows, records)
    for row in rows if are_named else ():
        row.figures.setdefault("count", 1)
    _settle_doubts(rows, records)
    for row in rows:
        if not row.in_service:
            row.figures["count"] = 0
            reading.infer(f"{row.where}: {row.figures['type']} is not in service, and is not used.")
    if rows and not any(row.in_service for row in rows):
        reading.faults.append(f"{table.source}: no truck is in service")
    if rows:
        what = "named truck(s), one of each" if are_named else "type(s) of truck"
        plenty = "" if any("count" in row.figures for row in rows) else ", as many of each as are needed"
        reading.understood.append(f"{table.source}: {len(rows)} {what}{plenty}; {records.describe()}.")
        reading.has_inferred |= are_named
    return rows


def of_mapping(where: str, truck: Any) -> TruckRow:
    """A truck as Python gives it. `Instance` says what is wrong with one that is no mapping."""
    row = TruckRow(where, dict(truck) if isinstance(truck, Mapping) else truck, OPEN, "", "")
    for heading in list(truck) if isinstance(truck, Mapping) else ():
        for name in (*DIMENSIONS, "driver"):
            if match := COLUMNS["trucks"][name].match(str(heading), qualified=False):
                value = row.figures.pop(heading)
                if name == "driver":
                    row.drivers = [value] if isinstance(value, str) else []
                elif value is not None and value == value:
                    row.dimensions[name] = as_number(f"{where}: {heading}", value) * match.factor
    return row


def _is_total(record: Record) -> bool:
    names = [key(name) for column in ("type", "plate") if (name := text(record.get(column, "")))]
    return any(name in WORDS["total"] for name in names)


def _row(records: Records, row: int, record: Record, service: Service) -> TruckRow:
    figures: dict[str, Any] = {"capacity": records.amount(row, record, "capacity")}
    figures |= {name: value for name in COUNTS if (value := records.whole(row, record, name)) is not None}
    figures |= {name: value for name in FIGURES if (value := records.optional(row, record, name)) is not None}
    if "km_per_litre" in figures:
        if not figures["km_per_litre"] or "litres_per_km" in figures:
            records.fault(row, "give its fuel as km a litre above 0, or as litres a km, but not both")
        figures["litres_per_km"] = 1 / (figures.pop("km_per_litre") or 1)
    kind, plate = text(record.get("type", "")), text(record.get("plate", ""))
    if not (plate or kind):
        records.fault(row, "the type '' is blank")
    shift = records.window(row, record, "start", "end", "shift")
    dimensions = {name: value for name in DIMENSIONS if (value := records.optional(row, record, name)) is not None}
    base, driver = text(record.get("base", "")), text(record.get("driver", ""))
    where, figures = records.table.at(row), {"type": plate or kind, **figures}
    in_service = int(not service.is_out(row, record))
    return TruckRow(where, figures, shift, base, kind, dimensions, [driver] * in_service, in_service)


def _shift_of(row: TruckRow) -> list[str | None]:
    return [time.written if time else None for time in row.shift]


def _terms(row: TruckRow) -> object:
    return {**row.figures, "type": ""}, _shift_of(row), row.base, row.dimensions


def _merged(rows: list[TruckRow], records: Records) -> list[TruckRow]:
    """A type on several rows that agree in all else is that many trucks."""
    merged: dict[str, TruckRow] = {}
    for row in rows:
        name = row.figures["type"]
        if (first := merged.setdefault(name, row)) is row:
            continue
        first.drivers, first.in_service = first.drivers + row.drivers, first.in_service + row.in_service
        if "plate" in records.named and _shift_of(row) != _shift_of(first):
            cause = f"{name!r} has a second shift, and we cannot plan split shifts. Keep one, or one that spans both"
            records.reading.faults.append(f"{row.where}: {cause}")
        elif _terms(row) != _terms(first) or not {"plate", "count", "trips"}.isdisjoint(records.named):
            records.reading.faults.append(f"{row.where}: the type {name!r} is listed twice")
    if len(merged) < len(rows):
        records.reading.infer(f"{records.table.source} repeats its types, so each row is taken as one truck.")
        for row in merged.values():
            row.figures["count"] = row.in_service
    return list(merged.values())


def _are_named(rows: list[TruckRow], records: Records) -> bool:
    """Types differ from each other, and are seldom numbered."""
    if "count" in records.named or any("count" in row.figures for row in rows):
        return False
    if "plate" in records.named:
        return True
    if "trips" in records.named:
        return False
    has_twins = len({repr(_terms(row)) for row in rows}) < len(rows)
    says_type = re.search("type|class|model|kind|ประเภท", key(records.named["type"].heading))
    return has_twins or (not says_type and all(NUMBERED.match(row.figures["type"]) for row in rows))


def _settle_doubts(rows: list[TruckRow], records: Records) -> None:
    """Headings that mean one thing for types, and may mean another for vehicles."""
    source, counts = records.table.source, [row.figures.get("count", 0) for row in rows]
    headings = {name: found.heading for name, found in records.named.items() if found.match.rank != CHOSEN}
    if any(counts) and key(headings.get("trip_cost", "")).startswith("fixedcost") and "day_cost" not in records.named:
        heading = headings["trip_cost"]
        records.reading.warn(
            f"{source}: {heading!r} is paid for each vehicle. If for each trip, add {flag('trip_cost', heading)}"
        )
        for row in rows:
            row.figures["day_cost"] = row.figures.pop("trip_cost", 0)
    if max(counts, default=0) > 1 and key(headings.get("trips", "")) == "maxtrips":
        flags = flag("trips_each", headings["trips"]), flag("trips", headings["trips"])
        records.reading.faults.append(
            f"{source}: {headings['trips']!r} could be for each vehicle, or for the type. Add {' or '.join(flags)}"
        )
    if key(headings.get("count", "")) == "number" and len(rows) > 2 and counts == list(range(1, len(rows) + 1)):
        flags = flag("count", headings["count"]), flag("plate", headings["count"])
        records.reading.faults.append(
            f"{source}: {headings['count']!r} could count the trucks, or number them. Add {' or '.join(flags)}"
        )
