"""The table of trucks: a row for each type, or for each named truck."""

import re
from dataclasses import dataclass, field
from typing import Any

from gpu_vansas.readers.finding.tables import Table, text
from gpu_vansas.readers.naming.columns import CHOSEN, find_header, flag
from gpu_vansas.readers.naming.vocabulary import COLUMNS, WORDS, key
from gpu_vansas.readers.parsing.records import Record, Records
from gpu_vansas.readers.parsing.times import Time
from gpu_vansas.readers.reading import Reading

FIGURES = (
    *("trip_cost", "fuel_factor", "cost_per_km", "litres_per_km", "km_per_litre"),
    *("day_cost", "hour_cost", "max_hours", "max_km"),
)
DIMENSIONS = ("gross_weight", "empty_weight", "axle_load", "truck_height", "truck_width", "truck_length")
COUNTS = ("trips", "count", "trips_each", "max_stops")
NUMBERED = re.compile(r"(?i)(?!.*\d\s*-?\s*(wheel|ล้อ|t\b|ton|kg|ตัน)).*\d")  # as a plate is, and "6-wheel" is not


@dataclass
class TruckRow:
    where: str
    figures: dict[str, Any]  # as `Instance` takes them, but for the shift and the base
    shift: tuple[Time | None, Time | None]
    base: str
    kind: str  # of a named truck, if its table says
    dimensions: dict[str, float] = field(default_factory=dict)  # for the limits of roads
    drivers: list[str] = field(default_factory=list)  # by vehicle


def read_trucks(table: Table, reading: Reading) -> list[TruckRow]:
    columns = COLUMNS["trucks"]
    label = "type" if find_header(table, columns, ["type", "capacity"], reading) else "plate"
    label = label if find_header(table, columns, [label, "capacity"], reading) else "type"
    records = Records(table, columns, [label, "capacity"], reading)
    records.notice_unused()
    records.need_unit("max_hours", "hours")
    records.need_unit("litres_per_km", "litres a km", example="l/100km")
    rows = [_row(records, row, record) for row, record in records if not _is_total(record)]
    rows = _merged(rows, records)
    are_named = _are_named(rows, records)
    for row in rows if are_named else ():
        row.figures.setdefault("count", 1)
    _settle_doubts(rows, records)
    if rows:
        what = "named truck(s), one of each" if are_named else "type(s) of truck"
        plenty = ", as many of each as are needed" * (not any("count" in row.figures for row in rows))
        reading.understood.append(f"{table.source}: {len(rows)} {what}{plenty}; {records.describe()}.")
        reading.has_inferred |= are_named
    return rows


def _is_total(record: Record) -> bool:
    names = [key(name) for column in ("type", "plate") if (name := text(record.get(column, "")))]
    return any(name in WORDS["total"] for name in names)


def _row(records: Records, row: int, record: Record) -> TruckRow:
    figures = {"capacity": records.amount(row, record, "capacity")}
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
    return TruckRow(records.table.at(row), {"type": plate or kind, **figures}, shift, base, kind, dimensions, [driver])


def _terms(row: TruckRow) -> object:
    return {**row.figures, "type": ""}, [time and time.written for time in row.shift], row.base, row.dimensions


def _merged(rows: list[TruckRow], records: Records) -> list[TruckRow]:
    """A type on several rows that agree in all else is that many trucks."""
    first, counts = dict[str, TruckRow](), dict[str, int]()
    for row in rows:
        name = row.figures["type"]
        counts[name] = counts.get(name, 0) + 1
        if first.setdefault(name, row) is not row and (
            _terms(row) != _terms(first[name]) or not {"plate", "count", "trips"}.isdisjoint(records.named)
        ):
            records.reading.faults.append(f"{row.where}: the type {name!r} is listed twice")
        if first[name] is not row:
            first[name].drivers += row.drivers
    if len(first) < len(rows):
        records.reading.infer(f"{records.table.source} repeats its types, so each row is taken as one truck.")
        for name, row in first.items():
            row.figures["count"] = counts[name]
    return list(first.values())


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
