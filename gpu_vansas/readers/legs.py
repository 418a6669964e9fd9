"""Tables of legs: square, one triangle, or from/to rows. NaN marks a leg that is not given."""

import logging
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from itertools import chain, islice

import numpy as np

from gpu_vansas.errors import MOST_FAULTS_SHOWN, InputError
from gpu_vansas.readers.columns import LENGTH, Column, Records, find_header
from gpu_vansas.readers.numbers import decimal_marks, parse_amount, settle_mark
from gpu_vansas.readers.places import Directory
from gpu_vansas.readers.tables import Cell, Table, text

log = logging.getLogger("gpu_vansas")

COLUMNS = {
    "from": Column("from from_id origin origin_id source start from_farm จาก"),
    "to": Column("to to_id destination destination_id target end to_farm ถึง"),
    "distance": Column("distance_km distance dist length ระยะทาง km", LENGTH),
    "road type": Column("road_type road type road_class ประเภทถนน"),
}
NOT_GIVEN = dict.fromkeys(("", "-", "--", "\u2013", "\u2014", "na", "n/a", "#n/a", "nan", "null", "none"), np.nan)
NO_ROAD = NOT_GIVEN | dict.fromkeys(("x", "inf", "infinity", "∞", "closed", "forbidden"), np.inf)
EVIDENCE_CELLS = 200_000

RowReader = Callable[[Sequence[Cell]], np.ndarray | None]  # a whole row at once, or None if that fails
CellReader = Callable[[Cell], float]


def is_list_of_legs(table: Table, *more_columns: str) -> bool:
    return find_header(table, COLUMNS, ["from", "to", *more_columns]) is not None


def read_distances(table: Table, places: Directory, decimal: str | None, faults: list[str]) -> np.ndarray:
    if is_list_of_legs(table):
        records = Records(table, COLUMNS, ["from", "to", "distance"], decimal, faults)

        def distance(row: int, record: Mapping[str, Cell]) -> float:
            no_road = NO_ROAD.get(text(record["distance"]).lower())
            return records.amount(row, record, "distance") if no_road is None else no_road

        return _read_list(records, places, distance)

    cells = chain.from_iterable(cells[1:] for _, cells in table.body(_find_labels(table, places)[0]))
    marks = decimal_marks(islice(cells, EVIDENCE_CELLS), ["km"])
    mark = settle_mark(decimal, marks, marks, table.delimiter)

    def read_cell(cell: Cell) -> float:
        no_road = NO_ROAD.get(text(cell).lower())
        return parse_amount(cell, mark, ["km"]) if no_road is None else no_road

    def read_row(cells: Sequence[Cell]) -> np.ndarray | None:
        with suppress(ValueError):
            values = np.array([NO_ROAD.get(cell, cell) for cell in cells], float)  # type: ignore[arg-type]
            if mark in (".", "") and not ((values < 0) | (np.isfinite(values) & (values > 1e15))).any():
                return values
        return None

    return _read_square(table, places, read_row, read_cell, faults)


def read_fuel_rates(table: Table, places: Directory, rates: Mapping[str, float], faults: list[str]) -> np.ndarray:
    """Litres per km for each leg, from a table of road types."""
    known: dict[Cell, float] = {
        **NO_ROAD,
        "0": np.nan,
        **{name.lower(): rate for name, rate in rates.items()},
    }
    known |= {**rates}

    def read_cell(cell: Cell) -> float:
        if text(cell).lower() not in known:
            raise ValueError(f"road type {text(cell)[:40]!r} has no fuel rate; the types are {', '.join(rates)}")
        return known[text(cell).lower()]

    def read_row(cells: Sequence[Cell]) -> np.ndarray | None:
        with suppress(KeyError):
            return np.fromiter(map(known.__getitem__, cells), float, len(cells))
        return None

    if not is_list_of_legs(table):
        return _read_square(table, places, read_row, read_cell, faults)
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


def _find_labels(table: Table, places: Directory) -> tuple[int, list[Cell], int]:
    """The heading row, and the column that holds the row labels."""
    head = table.head()
    margin = min((next(i for i, cell in enumerate(cells) if text(cell)) for _, cells in head[-2:]), default=0)
    for number, cells in head:
        labels = [places.find(cell) for cell in cells[margin + 1 :] if text(cell)]
        known = len(set(labels) - {None})
        if known and (2 * known > len(labels) or 2 * known > len(places.ids)) and 2 * known >= len(places.ids) - 1:
            return number, cells, margin
    raise InputError(
        f"{table.at(head[0][0] if head else 1)}: no row of farm ids heads the table. Label its rows and columns "
        f"with the ids ({', '.join(places.ids[:3])}, ...), or give columns called from, to and distance"
    )


def _read_square(
    table: Table, places: Directory, read_row: RowReader, read_cell: CellReader, faults: list[str]
) -> np.ndarray:
    header_row, header, margin = _find_labels(table, places)
    labels = header[margin + 1 : max(i for i, cell in enumerate(header) if text(cell)) + 1]
    columns = np.array([-1 if (place := places.find(label)) is None else place for label in labels])
    for place in np.flatnonzero(np.bincount(columns[columns >= 0]) > 1):
        faults.append(f"{table.at(header_row)}: two columns are headed {places.ids[place]}")
    size, unused = len(places.ids), [text(labels[i]) for i in np.flatnonzero(columns < 0)]
    legs = np.full((size, size + 1), np.nan)  # columns of unknown places land in the last
    rows: dict[int, int] = {}
    short_rows = []
    for number, cells in table.body(header_row):
        origin, values = places.find(cells[margin]), cells[margin + 1 : margin + 1 + len(labels)]
        if origin is None:
            unused.append(text(cells[margin]))
        elif rows.setdefault(origin, number) != number:
            faults.append(f"{table.at(number)}: {places.ids[origin]} already has row {rows[origin]}")
        elif any(map(text, cells[margin + 1 + len(labels) :])):
            faults.append(f"{table.at(number)}: there are more cells than the {len(labels)} ids in the heading")
        elif len(faults) <= 100 * MOST_FAULTS_SHOWN:
            parsed = read_row(values)
            if parsed is None:
                parsed = _read_cells(table.at(number), labels, values, read_cell, faults)
            legs[origin, columns[: len(values)]] = parsed
            if len(values) < len(labels) and table.delimiter:
                short_rows.append(f"{table.at(number)}: {len(values)} cells under {len(labels)} ids")
    legs = legs[:, :size]

    no_row = [place for place in range(size) if place not in rows]
    no_column = sorted(set(range(size)) - set(columns.tolist()))
    # A triangle without its diagonal lacks the row of one end and the column of the other.
    order = columns[columns >= 0].tolist()
    is_triangle = _is_triangle(legs, order + no_column) or _is_triangle(legs, order[::-1] + no_column)
    if not is_triangle or len(no_row) > 1 or len(no_column) > 1 or set(no_row) & set(no_column):
        faults += [f"{table.source}: {places.ids[place]} has no row" for place in no_row]
        faults += [f"{table.at(header_row)}: {places.ids[place]} has no column" for place in no_column]
    faults += [] if is_triangle else short_rows
    if unused:
        log.warning(
            "%s: not among the farms, so not used: %s",
            table.source,
            ", ".join(list(dict.fromkeys(unused))[:20]),
        )
    return np.fmin(legs, legs.T) if is_triangle else legs


def _is_triangle(legs: np.ndarray, order: Sequence[int]) -> bool:
    """Whether every leg from a place to a later one is blank."""
    places = np.array(order, int)
    return all(np.isnan(legs[place, places[i + 1 :]]).all() for i, place in enumerate(order))


def _read_cells(
    where: str, labels: Sequence[Cell], cells: Sequence[Cell], read_cell: CellReader, faults: list[str]
) -> np.ndarray:
    values = np.ones(len(cells))
    for i, cell in enumerate(cells):
        try:
            values[i] = read_cell(cell)
        except ValueError as error:
            faults.append(f"{where}, column {text(labels[i])}: {error}")
    return values
