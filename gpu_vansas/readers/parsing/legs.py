"""Tables of legs: square, one triangle, or from/to rows. NaN marks a leg that is not given."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.readers.finding.tables import Cell, Table, text
from gpu_vansas.readers.naming.columns import find_header
from gpu_vansas.readers.naming.vocabulary import COLUMNS, UNITS, WORDS, key, words_of
from gpu_vansas.readers.parsing.directory import Directory
from gpu_vansas.readers.parsing.labels import find_labels, with_labels
from gpu_vansas.readers.parsing.numbers import decimal_marks, parse_amount, settle_mark
from gpu_vansas.readers.parsing.records import Record, Records
from gpu_vansas.readers.parsing.square import read_square
from gpu_vansas.readers.reading import Reading

LEG_COLUMNS = COLUMNS["legs"]
NOT_GIVEN = dict.fromkeys(("", "-", "--", "\u2013", "\u2014", "na", "n/a", "#n/a", "nan", "null", "none"), np.nan)
NO_ROAD = NOT_GIVEN | dict.fromkeys(("x", "inf", "infinity", "∞", "closed", "forbidden"), np.inf)
NOT_ZERO = re.compile("[1-9]")
EVIDENCE_COLUMNS = 100


@dataclass
class Legs:
    source: str
    km: np.ndarray
    km_a_unit: float  # of the file's figures
    states_unit: bool
    snapped: np.ndarray | None = None  # km that a router moved each place
    litres: np.ndarray | None = None
    minutes: np.ndarray | None = None


def is_list_of_legs(table: Table, reading: Reading, *more_columns: str) -> bool:
    return find_header(table, LEG_COLUMNS, ["from", "to", *more_columns], reading) is not None


def settle_unit(source: str, stated: str, given: str | None, default: str = "km") -> float:
    """Kilometres in one of a file's units, from what it states and what the user gave."""
    lengths = UNITS["length"]
    if stated and given and lengths[stated] != lengths[given]:
        raise InputError(f"{source}: the file says {stated}, but distance_unit is {given}; correct one of them")
    return lengths[stated or given or default]


def read_distances(table: Table, places: Directory, unit: str | None, reading: Reading) -> Legs:
    if is_list_of_legs(table, reading):
        if not is_list_of_legs(table, reading, "distance"):
            header = find_header(table, LEG_COLUMNS, ["from", "to"], reading)
            _refuse_times(table, [word for cell in (header.cells if header else ()) for word in words_of(cell)])
        records = Records(table, LEG_COLUMNS, ["from", "to", "distance"], reading)
        _, heading, match = records.named["distance"]
        _refuse_times(table, words_of(heading) if match.unit else [*words_of(heading), *words_of(table.name)])
        stated = match.unit or _unit_among(words_of(table.name), "length")
        factor = settle_unit(table.source, stated, unit)
        # A time in no stated unit is of no use.
        names = [name for name in ("distance", "litres", "minutes") if name in records.named]
        names = [
            name
            for name in names
            if name != "minutes" or records.named[name].match.unit or "minutes" in reading.columns
        ]
        values, *more = _read_list(records, places, [_figure_reader(records, name) for name in names])
        values, extras = values * (factor / match.factor), dict(zip(names[1:], more, strict=True))
    else:
        table = with_labels(table, places, reading)
        said = _said_about(table, places)
        _refuse_times(table, said)
        stated = _unit_among(said, "length")
        factor = settle_unit(table.source, stated, unit)
        values = _read_figures(table, places, LEG_COLUMNS["distance"].cell_units(factor), reading)
        values *= factor
        extras = {}
    reading.understood.append(f"{table.source}: distances in {stated or unit or 'km'}.")
    reading.has_inferred |= factor != 1
    return Legs(table.source, values, factor, bool(stated), **extras)


def read_minutes(table: Table, places: Directory, reading: Reading) -> np.ndarray:
    """In minutes, unless the table states another unit."""
    if is_list_of_legs(table, reading):
        records = Records(table, LEG_COLUMNS, ["from", "to", "minutes"], reading)
        return _read_list(records, places, [_figure_reader(records, "minutes")])[0]
    table = with_labels(table, places, reading)
    unit = _unit_among(_said_about(table, places), "minutes") or "minutes"
    reading.understood.append(f"{table.source}: driving times in {unit}.")
    factor = UNITS["minutes"][unit]
    return _read_figures(table, places, LEG_COLUMNS["minutes"].cell_units(factor), reading) * factor


def _said_about(table: Table, places: Directory) -> list[str]:
    """The words that may state a square table's unit, nearest first: its cells, corner, titles and name."""
    header_row, header, margin = find_labels(table, places)
    head = table.head()
    cells = [cell for number, row in head if number > header_row for cell in row[margin + 1 : EVIDENCE_COLUMNS]]
    figures = "\0".join(cell for cell in cells if isinstance(cell, str) and NOT_ZERO.search(cell))
    in_cells = {key(rest) for rest in set(re.sub(r"\d+", "", figures).split("\0")) if figures}
    titles = [cell for number, row in head[::-1] if number < header_row for cell in row]
    around = [word for cell in (header[margin], *titles, table.name) for word in words_of(cell)]
    return [*(in_cells if len(in_cells) == 1 else ()), *around]


def _unit_among(words: list[str], kind: str) -> str:
    return next((word for word in words if word in UNITS[kind]), "")


def _refuse_times(table: Table, words: list[str]) -> None:
    """The first word that says either decides, so that "distance_km" in "times.csv" is a distance."""
    for word in words:
        if word in UNITS["length"] or word.startswith("dist"):
            return
        if word in WORDS["time"] or (word in UNITS["minutes"] and len(word) > 1):
            raise InputError(f"{table.source}: it says {word!r}, so these are times, not distances. Give a table of km")


def _figure_reader(records: Records, name: str) -> Callable[[int, Record], float]:
    def figure(row: int, record: Record) -> float:
        no_road = NO_ROAD.get(text(record[name]).lower())
        return records.amount(row, record, name) if no_road is None else no_road

    return figure


def _read_figures(table: Table, places: Directory, units: list[str], reading: Reading) -> np.ndarray:
    header_row, _, _ = find_labels(table, places)
    marks = decimal_marks((c for n, row in table.head() if n > header_row for c in row[1:EVIDENCE_COLUMNS]), units)
    mark = settle_mark(reading.decimal, marks, marks, table.delimiter)

    def read_cell(cell: Cell) -> float:
        no_road = NO_ROAD.get(text(cell).lower())
        try:
            return parse_amount(cell, mark, units) if no_road is None else no_road
        except ValueError as error:
            advice = ". If it means no road, write x" if "negative" in str(error) else ""
            raise ValueError(f"{error}{advice}") from None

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

    return read_square(table, places, read_line, read_cell, reading)


def read_road_types(table: Table, places: Directory, types: Sequence[str], reading: Reading) -> np.ndarray:
    """Each leg's position in `types`."""
    known: dict[str, float] = {
        **NO_ROAD,
        "0": np.nan,
        **{name.lower(): position for position, name in enumerate(types)},
    }

    def read_cell(cell: Cell) -> float:
        if text(cell).lower() not in known:
            raise ValueError(f"road type {text(cell)[:40]!r} has no fuel rate; the types are {', '.join(types)}")
        return known[text(cell).lower()]

    by_letter = np.array([known.get(chr(code).lower(), -1.0) for code in range(256)])

    def read_line(line: str) -> np.ndarray | None:
        if line.isascii() and line[1::2] == table.delimiter * (len(line) // 2) and len(line) % 2:
            values = by_letter[np.frombuffer(line[::2].encode(), np.uint8)]
        else:
            values = np.array([known.get(cell, -1.0) for cell in line.lower().split(table.delimiter)])
        return None if (values < 0).any() else values

    if not is_list_of_legs(table, reading):
        return read_square(with_labels(table, places, reading), places, read_line, read_cell, reading)
    records = Records(table, LEG_COLUMNS, ["from", "to", "road_type"], reading)

    def road_type(row: int, record: Record) -> float:
        try:
            return read_cell(record["road_type"])
        except ValueError as error:
            records.fault(row, str(error))
            return 0.0

    return _read_list(records, places, [road_type])[0]


def _read_list(records: Records, places: Directory, readers: Sequence[Callable[[int, Record], float]]) -> np.ndarray:
    """A table for each reader."""
    size, advice = len(places.ids), ". If the table lists road segments between junctions, give it as --roads"
    legs, listed = np.full((len(readers), size, size), np.nan), np.eye(size, dtype=bool)
    one_way = np.zeros((size, size), bool)
    for row, record in records:
        origin, destination = places.find(record["from"]), places.find(record["to"])
        if origin is None or destination is None:
            stranger = text(record["from" if origin is None else "to"])
            records.fault(row, f"{stranger!r} is not the id of a farm or site{advice}")
            advice = ""
        elif origin != destination:
            values = [read(row, record) for read in readers]
            if (
                listed[origin, destination]
                and not np.isnan(earlier := legs[0, origin, destination])
                and earlier != values[0]
            ):
                leg = f"{places.ids[origin]} to {places.ids[destination]}"
                records.fault(row, f"the leg from {leg} is listed twice, with different values")
            legs[:, origin, destination], listed[origin, destination] = values, True
            one_way[origin, destination] = key(record.get("one_way", "")) in WORDS["yes"]
    lists_each_pair_once = (listed & listed.T).sum() == size
    legs = np.fmin(legs, legs.transpose(0, 2, 1)) if lists_each_pair_once else legs
    legs[:, one_way.T & ~listed] = np.inf
    return legs
