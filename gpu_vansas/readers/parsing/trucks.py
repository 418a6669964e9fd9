"""The table of truck types."""

from typing import Any

from gpu_vansas.model.fleet import Truck, truck_fault
from gpu_vansas.readers.finding.tables import Table, text
from gpu_vansas.readers.naming.vocabulary import COLUMNS
from gpu_vansas.readers.parsing.records import Records
from gpu_vansas.readers.reading import Reading


def read_trucks(table: Table, reading: Reading) -> list[dict[str, Any]]:
    records, trucks = Records(table, COLUMNS["trucks"], ["type", "capacity"], reading), dict[str, dict[str, Any]]()
    if unused := records.unused():
        reading.warn(f"{table.source}: these columns are not used: {', '.join(unused[:20])}")
    for row, record in records:
        name, known_faults = text(record["type"]), len(reading.faults)
        figures = {"capacity": records.amount(row, record, "capacity"), "trips": records.whole(row, record, "trips")}
        figures |= {column: records.optional(row, record, column) for column in ("trip_cost", "fuel_factor")}
        given: dict[str, Any] = {column: figure for column, figure in figures.items() if figure is not None}
        if not name or name in trucks:
            records.fault(row, f"the type {name!r} is {'listed twice' if name else 'blank'}")
        elif len(reading.faults) == known_faults and (fault := truck_fault(Truck(name, **{"trip_cost": 0} | given))):
            records.fault(row, fault)
        trucks[name] = {"type": name, **given}
    if trucks:
        reading.understood.append(f"{table.source}: {len(trucks)} type(s) of truck; {records.describe()}.")
    return list(trucks.values())
