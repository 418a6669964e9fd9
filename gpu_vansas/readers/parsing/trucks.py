"""The table of trucks: a row for each type, or for each named truck."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from gpu_vansas.fields import FIELDS
from gpu_vansas.model.arguments import as_number
from gpu_vansas.readers.finding.tables import Cell, Table, text
from gpu_vansas.readers.naming.columns import CHOSEN, find_header, flag
from gpu_vansas.readers.naming.vocabulary import COLUMNS, WORDS, key
from gpu_vansas.readers.parsing.breaks import Rest, read_rests
from gpu_vansas.readers.parsing.compartments import parse_compartments
from gpu_vansas.readers.parsing.durations import is_by_the_clock
from gpu_vansas.readers.parsing.records import Record, Records
from gpu_vansas.readers.parsing.repeats import OF_BREAKS, adopt_repeats
from gpu_vansas.readers.parsing.service import Service
from gpu_vansas.readers.parsing.times import Window, meaning_of
from gpu_vansas.readers.reading import Reading

OF_TRUCKS = [field for field in FIELDS.values() if field.trucks]
DIMENSIONS = [field.name for field in OF_TRUCKS if field.group == "roads"]
COUNTS = [field.column for field in OF_TRUCKS if field.unit == "count"]
FIGURES = [
    field.column for field in OF_TRUCKS if field.unit in ("money", "factor", "rate", "economy", "hours", "length")
]
LONGEST_USUAL_DAY = 12  # hours
NUMBERED = re.compile(r"(?i)(?!.*\d\s*-?\s*(wheel|ล้อ|t\b|ton|kg|ตัน)).*\d")  # as a plate is, and "6-wheel" is not


@dataclass
class TruckRow:
    where: str
    figures: dict[str, Any]  # as `Instance` takes them, but for the shifts, the breaks and the base
    shifts: list[Window]
    base: str
    kind: str  # of a named truck, if its table says
    dimensions: dict[str, float] = field(default_factory=dict)  # for the limits of roads
    drivers: list[str] = field(default_factory=list)  # by vehicle
    in_service: int = 1  # of the rows that list it
    rests: list[Rest] = field(default_factory=list)
    usual_rest: Rest = field(default_factory=Rest)  # of the settings
    tables: dict[str, str] = field(default_factory=dict)  # the names of its own tables of legs, by role

    @property
    def names(self) -> list[str]:
        """A named truck also answers to its type."""
        own = str(self.figures.get("type", "")) if isinstance(self.figures, Mapping) else ""
        return list(dict.fromkeys(filter(None, (own, self.kind))))


def open_trucks(table: Table, reading: Reading) -> Records:
    columns = COLUMNS["trucks"]
    label = "type" if find_header(table, columns, ["type", "capacity"], reading) else "plate"
    label = label if find_header(table, columns, [label, "capacity"], reading) else "type"
    records = Records(table, columns, [label, "capacity"], reading)
    adopt_repeats(records, (*OF_BREAKS, "start", "end", "shift", "compartments"))
    return records


def read_trucks(records: Records) -> list[TruckRow]:
    table, reading, service = records.table, records.reading, Service(records)
    rows, capacities = [], dict[str, Cell]()
    for number, record in records:
        if plate := key(record.get("plate", "")):  # the row of a second shift may leave it blank
            record["capacity"] = record["capacity"] if text(record["capacity"]) else capacities.get(plate, "")
            capacities.setdefault(plate, record["capacity"])
        rows += [] if _is_total(record) else [_row(records, number, record, service)]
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
    row = TruckRow(where, dict(truck) if isinstance(truck, Mapping) else truck, [], "", "")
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
    figures |= _of_loads(records, row, record, figures["capacity"]) | _of_drivers(records, row, record, figures)
    shifts = list(records.windows(row, record, "start", "end", "shift"))
    tables = {role: name for role in ("distances", "minutes") if key(name := text(record.get(f"own_{role}", "")))}
    dimensions = {name: value for name in DIMENSIONS if (value := records.optional(row, record, name)) is not None}
    base, driver = text(record.get("base", "")), text(record.get("driver", ""))
    where, figures = records.table.at(row), {"type": plate or kind, **figures}
    in_service = int(not service.is_out(row, record))
    drivers, rests = [driver] * in_service, read_rests(records, row, record)
    return TruckRow(where, figures, shifts, base, kind, dimensions, drivers, in_service, rests, tables=tables)


def _of_loads(records: Records, row: int, record: Record, capacity: float) -> dict[str, Any]:
    limits = {name.split()[1]: records.optional(row, record, name) for name in records.names_like("measure")}
    limits = {name: limit for name, limit in limits.items() if limit is not None}
    figures: dict[str, Any] = {"capacities": limits} if limits else {}
    names = [name for name in records.names_like("compartments") if text(record[name]) not in ("", "-")]
    sizes = [name for name in names if name != "compartments" and key(record[name]) != "0"]
    if names := sizes or names:  # beside a column for each, the plain one only counts them
        cell, heading = "+".join(text(record[name]) for name in names), records.named[names[0]].heading
        mark, load_unit = records.decimal_mark(names[0]), records.reading.load_unit
        unit = records.columns[names[0]].stated_unit(heading)
        try:
            figures["compartments"], inferred = parse_compartments(cell, capacity, unit, mark, load_unit)
        except ValueError as error:
            records.fault(row, f"{heading} {error}")
        else:
            if inferred:
                records.reading.warn(f"{records.table.at(row)}: {inferred}.")
    return figures


def _of_drivers(records: Records, row: int, record: Record, figures: Mapping[str, Any]) -> dict[str, Any]:
    if figures.get("overtime_after_hours", 0) > LONGEST_USUAL_DAY and is_by_the_clock(record["overtime_after_hours"]):
        cause = f"{text(record['overtime_after_hours'])!r} looks like a time of day. Give the hours of work, such as 8"
        records.fault(row, f"{records.named['overtime_after_hours'].heading} {cause}")
    said = key(record.get("returns", ""))
    if said and said not in WORDS["yes"] | WORDS["no"] | {"กลับ", "ไม่กลับ"}:
        records.fault(row, f"{records.named['returns'].heading} is {text(record['returns'])!r}: write yes or no")
    return {"returns": False} if said in WORDS["no"] | {"ไม่กลับ"} else {}


def _terms(row: TruckRow) -> object:
    return {**row.figures, "type": ""}, meaning_of([row.shifts, row.rests]), row.base, row.dimensions, row.tables


def _merged(rows: list[TruckRow], records: Records) -> list[TruckRow]:
    """A type on several rows that agree in all else is that many trucks. A plate on several rows has several shifts."""
    merged: dict[str, TruckRow] = {}
    are_plates = "plate" in records.named or _are_numbered(rows, records)
    is_counted = False
    for row in rows:
        name = row.figures["type"]
        if (first := merged.setdefault(_plate(name) if are_plates else name, row)) is row:
            continue
        if are_plates and row.shifts and first.shifts and meaning_of(row.shifts[0]) not in meaning_of(first.shifts):
            _add_shift(first, row, records.reading)
            continue
        first.drivers, first.in_service = first.drivers + row.drivers, first.in_service + row.in_service
        is_counted = True
        if _terms(row) != _terms(first) or not {"plate", "count", "trips"}.isdisjoint(records.named):
            records.reading.faults.append(f"{row.where}: the type {name!r} is listed twice")
    if is_counted:
        records.reading.infer(f"{records.table.source} repeats its types, so each row is taken as one truck.")
        for row in merged.values():
            row.figures["count"] = row.in_service
    return list(merged.values())


def _add_shift(truck: TruckRow, row: TruckRow, reading: Reading) -> None:
    """Each row has its own hours, breaks and driver. Its other cells must agree, or be blank."""
    known, stated = (
        {**one.figures, **one.dimensions, **one.tables, "base": one.base, "type": one.kind} for one in (truck, row)
    )
    for name, value in stated.items():
        if value != "" and known.get(name, "") not in ("", value):
            reading.faults.append(
                f"{row.where}: {truck.figures['type']} differs in its {name.replace('_', ' ')} from {truck.where}. "
                "The rows of one truck's shifts must agree, or leave the cell blank"
            )
    truck.figures, truck.tables = row.figures | truck.figures, row.tables | truck.tables
    truck.dimensions, truck.base, truck.kind = (
        row.dimensions | truck.dimensions,
        truck.base or row.base,
        truck.kind or row.kind,
    )
    if row.in_service and truck.in_service:
        further = [rest for rest in row.rests if meaning_of(rest) not in meaning_of(truck.rests)]
        truck.shifts, truck.rests = truck.shifts + row.shifts, truck.rests + further
        truck.drivers = [" / ".join(dict.fromkeys(filter(None, truck.drivers + row.drivers)))]
        reading.infer(f"{row.where}: {truck.figures['type']} is one vehicle, with several shifts.")
    elif row.in_service:
        truck.shifts, truck.rests, truck.drivers, truck.in_service = row.shifts, row.rests, row.drivers, 1


def _are_numbered(rows: list[TruckRow], records: Records) -> bool:
    says_type = re.search("type|class|model|kind|ประเภท", key(records.named["type"].heading))
    return not says_type and all(NUMBERED.match(row.figures["type"]) for row in rows)


def _are_named(rows: list[TruckRow], records: Records) -> bool:
    """Types differ from each other, and are seldom numbered."""
    if "count" in records.named or any("count" in row.figures for row in rows):
        return False
    if "plate" in records.named:
        return True
    if "trips" in records.named:
        return False
    has_twins = len({repr(_terms(row)) for row in rows}) < len(rows)
    return has_twins or _are_numbered(rows, records)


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
    usual = headings.get("overtime_after_hours", "")
    if re.search("regular|normal|standard|ปกติ", key(usual)) and "overtime_cost" not in records.named:
        flags = flag("max_hours", usual), flag("overtime_after_hours", usual)
        records.reading.faults.append(
            f"{source}: {usual!r} could limit the day, or say when overtime begins. Add {' or '.join(flags)}"
        )
    if key(headings.get("count", "")) == "number" and len(rows) > 2 and counts == list(range(1, len(rows) + 1)):
        flags = flag("count", headings["count"]), flag("plate", headings["count"])
        records.reading.faults.append(
            f"{source}: {headings['count']!r} could count the trucks, or number them. Add {' or '.join(flags)}"
        )


def _plate(name: str) -> str:
    """Case, spaces and hyphens make no difference, but 1-234 is not 12-34."""
    return " ".join(re.findall(r"\d+|[^\s\d-]+", name.casefold()))
