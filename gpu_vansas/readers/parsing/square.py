"""A square table of legs, or one triangle of it, labelled by id. NaN marks a leg that is not given."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from gpu_vansas.common.errors import MOST_FAULTS_SHOWN
from gpu_vansas.readers.finding.tables import Cell, Table, text
from gpu_vansas.readers.parsing.directory import Directory
from gpu_vansas.readers.parsing.labels import find_labels
from gpu_vansas.readers.reading import Reading

LineReader = Callable[[str], np.ndarray | None]  # a clean row's values straight from its text, or None
CellReader = Callable[[Cell], float]


def read_square(
    table: Table, places: Directory, read_line: LineReader, read_cell: CellReader, reading: Reading
) -> np.ndarray:
    faults = reading.faults
    header_row, header, margin = find_labels(table, places)
    labels = header[margin + 1 : max(i for i, cell in enumerate(header) if text(cell)) + 1]
    columns = np.array([-1 if (place := places.find(label)) is None else place for label in labels])
    for twice in np.flatnonzero(np.bincount(columns[columns >= 0]) > 1).tolist():
        faults.append(f"{table.at(header_row)}: two columns are headed {places.ids[twice]}")
    size, unused = len(places.ids), [text(labels[i]) for i in np.flatnonzero(columns < 0)]
    legs = np.full((size, size + 1), np.nan)  # columns of unknown places land in the last
    rows: dict[int, int] = {}
    short_rows = []
    for number, label, values in _rows(table, header_row, margin, len(labels), read_line):
        origin = places.find(label)
        if origin is None:
            unused.append(text(label))
        elif rows.setdefault(origin, number) != number:
            faults.append(f"{table.at(number)}: {places.ids[origin]} already has row {rows[origin]}")
        elif any(map(text, values[len(labels) :])):
            faults.append(f"{table.at(number)}: there are more cells than the {len(labels)} ids in the heading")
        elif len(faults) <= 10 * MOST_FAULTS_SHOWN:
            if isinstance(values, list):
                wanted = [cell if place >= 0 else "" for cell, place in zip(values, columns, strict=False)]
                values = _read_cells(table.at(number), labels, wanted, read_cell, faults)
            legs[origin, columns[: len(values)]] = values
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
        reading.warn(f"{table.source}: not among the farms, so not used: {', '.join(list(dict.fromkeys(unused))[:20])}")
    return np.fmin(legs, legs.T) if is_triangle else legs


def _rows(
    table: Table, header_row: int, margin: int, width: int, read_line: LineReader
) -> Iterator[tuple[int, Cell, Any]]:
    """Each row's number, label, and cells or ready values. Cell by cell, 5,000 farms would take a minute."""
    lines = table.lines() if table.lines and margin == 0 else None
    if lines is None:
        yield from (
            (number, [*cells, *[""] * margin][margin], cells[margin + 1 :]) for number, cells in table.body(header_row)
        )
    for number, line in enumerate(lines or (), 1):
        label, _, rest = line.rstrip("\r\n").partition(table.delimiter)
        if number > header_row and line.replace(table.delimiter, " ").strip():
            values = read_line(rest) if rest else None
            cells = rest.split(table.delimiter) if values is None or len(values) > width else values
            yield number, label, cells if rest else []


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
