"""Tables of legs: square, one triangle, or from/to rows. NaN marks a leg that is not given."""

from collections.abc import Callable, Mapping
from contextlib import suppress

import numpy as np

from gpu_vansas.readers.columns import LENGTH, Column, Records, find_header, key
from gpu_vansas.readers.numbers import decimal_marks, parse_amount, settle_mark
from gpu_vansas.readers.places import Directory
from gpu_vansas.readers.square import find_labels, read_square
from gpu_vansas.readers.tables import Cell, Table, text

COLUMNS = {
    "from": Column("from from_id origin origin_id source start from_farm จาก"),
    "to": Column("to to_id destination destination_id target end to_farm ถึง"),
    "distance": Column("distance_km distance dist length ระยะทาง km", LENGTH),
    "road type": Column("road_type road type road_class ประเภทถนน"),
}
NOT_GIVEN = dict.fromkeys(("", "-", "--", "\u2013", "\u2014", "na", "n/a", "#n/a", "nan", "null", "none"), np.nan)
NO_ROAD = NOT_GIVEN | dict.fromkeys(("x", "inf", "infinity", "∞", "closed", "forbidden"), np.inf)
EVIDENCE_COLUMNS = 100


def is_list_of_legs(table: Table, *more_columns: str) -> bool:
    return find_header(table, COLUMNS, ["from", "to", *more_columns]) is not None


def read_distances(table: Table, places: Directory, decimal: str | None, faults: list[str]) -> np.ndarray:
    if is_list_of_legs(table):
        records = Records(table, COLUMNS, ["from", "to", "distance"], decimal, faults)

        def distance(row: int, record: Mapping[str, Cell]) -> float:
            no_road = NO_ROAD.get(text(record["distance"]).lower())
            return records.amount(row, record, "distance") if no_road is None else no_road

        return _read_list(records, places, distance)

    header_row, header, margin = find_labels(table, places)
    corner = COLUMNS["distance"].match(header[margin])  # it may name the unit, as in "distance (m)"
    unit = corner[1] if corner else LENGTH.get(key(header[margin]), 1.0)
    cells = (cell for number, row in table.head() if number > header_row for cell in row[1:EVIDENCE_COLUMNS])
    marks = decimal_marks(cells, ["km"])
    mark = settle_mark(decimal, marks, marks, table.delimiter)

    def read_cell(cell: Cell) -> float:
        no_road = NO_ROAD.get(text(cell).lower())
        return parse_amount(cell, mark, ["km"]) if no_road is None else no_road

    def read_line(line: str) -> np.ndarray | None:
        gap = table.delimiter
        if mark == "," and gap != "," and "." not in line:
            line = line.replace(",", ".")
        elif mark not in (".", ""):
            return None
        line = f"{gap}{line}{gap}"
        for blank in ("-", "", ""):  # twice, since neighbours share a delimiter
            line = line.replace(f"{gap}{blank}{gap}", f"{gap}nan{gap}")
        with suppress(ValueError):
            values = np.loadtxt([line[1:-1]], delimiter=gap, comments=None, ndmin=1)
            if not ((values < 0) | (values > 1e15)).any():
                return values
        return None

    distances = read_square(table, places, read_line, read_cell, faults)
    return distances if unit == 1 else distances * unit


def read_fuel_rates(table: Table, places: Directory, rates: Mapping[str, float], faults: list[str]) -> np.ndarray:
    """Litres per km for each leg, from a table of road types."""
    known: dict[str, float] = {
        **NO_ROAD,
        "0": np.nan,
        **{name.lower(): rate for name, rate in rates.items()},
    }

    def read_cell(cell: Cell) -> float:
        if text(cell).lower() not in known:
            raise ValueError(f"road type {text(cell)[:40]!r} has no fuel rate; the types are {', '.join(rates)}")
        return known[text(cell).lower()]

    by_letter = np.array([known.get(chr(code).lower(), -1.0) for code in range(256)])

    def read_line(line: str) -> np.ndarray | None:
        if line.isascii() and line[1::2] == table.delimiter * (len(line) // 2) and len(line) % 2:
            values = by_letter[np.frombuffer(line[::2].encode(), np.uint8)]
        else:
            values = np.array([known.get(cell, -1.0) for cell in line.lower().split(table.delimiter)])
        return None if (values < 0).any() else values

    if not is_list_of_legs(table):
        return read_square(table, places, read_line, read_cell, faults)
    records = Records(table, COLUMNS, ["from", "to", "road type"], None, faults)

    def rate(row: int, record: Mapping[str, Cell]) -> float:
        try:
            return read_cell(record["road type"])
        except ValueError as error:
            records.fault(row, str(error))
            return 0.0

    return _read_list(records, places, rate)


def _read_list(records: Records, places: Directory, read: Callable[[int, Mapping[str, Cell]], float]) -> np.ndarray:
    size = len(places.ids)
    legs, listed = np.full((size, size), np.nan), np.eye(size, dtype=bool)
    for row, record in records:
        origin, destination = places.find(record["from"]), places.find(record["to"])
        if origin is None or destination is None:
            records.fault(row, f"{text(record['from' if origin is None else 'to'])!r} is not the id of a farm or site")
        elif origin != destination:
            value, earlier = read(row, record), legs[origin, destination]
            if not np.isnan(earlier) and earlier != value:
                leg = f"{places.ids[origin]} to {places.ids[destination]}"
                records.fault(row, f"the leg from {leg} is listed twice, with different values")
            legs[origin, destination], listed[origin, destination] = value, True
    lists_each_pair_once = (listed & listed.T).sum() == size
    return np.fmin(legs, legs.T) if lists_each_pair_once else legs
