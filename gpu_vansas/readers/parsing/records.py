"""A table's rows as dictionaries, by our names for its columns."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice
from typing import Any, NamedTuple

from gpu_vansas.common.errors import InputError
from gpu_vansas.readers.finding.tables import Cell, Struck, Table, Uncalculated, text
from gpu_vansas.readers.naming.columns import (
    CHOSEN,
    WIDEST_HEADER,
    Named,
    find_header,
    flag,
    how_to_name,
    ignore_flag,
    is_data,
    lacks_headings,
    name_columns,
    no_header,
)
from gpu_vansas.readers.naming.vocabulary import ASIDES, CURRENCIES, Column, Heading, key
from gpu_vansas.readers.parsing.dates import parse_date
from gpu_vansas.readers.parsing.durations import is_by_the_clock, parse_duration
from gpu_vansas.readers.parsing.numbers import decimal_marks, parse_amount, parse_number, settle_mark
from gpu_vansas.readers.parsing.times import OPEN, Time, Window, parse_time, parse_windows
from gpu_vansas.readers.reading import Reading

EVIDENCE_ROWS = 32_000  # every row of a table of places
FORMATS_BY_SIZE = {0: "clock", 1: "minutes", 60: "hours"}  # of a heading's unit of time

Record = Mapping[str, Cell]


class Cells(NamedTuple):
    heading: str
    rows: dict[str, int]  # each text that the column holds, and the first row that has it
    has_blanks: bool
    position: int


class Records:
    def __init__(self, table: Table, columns: Mapping[str, Column], needed: Sequence[str], reading: Reading) -> None:
        reading.tables.setdefault(table.source, table)
        header = find_header(table, columns, needed, reading)
        if header is None:
            raise InputError(no_header(table, columns, needed, reading))
        self.table, self.reading, self.columns, self._header = table, reading, columns, header
        self._rows = list(islice(table.body(header.row), EVIDENCE_ROWS))
        self.sample = [cells for _, cells in self._rows]
        if is_data(header.cells, self.sample) and not any(
            key(cell) == key(c.ours) for cell in header.cells for c in columns.values()
        ):
            raise InputError(lacks_headings(table.at(header.row), columns, needed))
        self._headings = ["" if reading.ignores(cell, table.label) else cell for cell in header.cells]
        self.named = name_columns(table, header._replace(cells=self._headings), columns, self.sample, reading)
        if missing := [name for name in needed if name not in self.named]:
            raise InputError(f"{table.at(header.row)}: no {missing[0]} column: {self.how_to_name(missing[0])}")
        reading.opened.append(self)
        reading.records[table.source] = self
        self._figures: dict[str, list[float]] = {}
        self._tags: dict[tuple[str, ...], list[str]] = {}
        self.crosses_mean_no = False  # in its columns of ticks
        self._columns_at: dict[int, Cells] = {}
        self._units = {name: self._cell_units(name) for name in self.named if columns[name].units}
        marks = {name: decimal_marks(self.cells(name), units) for name, units in self._units.items()}
        self._marks = set[str]().union(*marks.values())
        self._mark = {name: settle_mark(reading.decimal, marks[name], self._marks, table.delimiter) for name in marks}

    def adopt(self, name: str, cells: Cells, column: Heading) -> None:
        """Read a column that only its cells, or another table, could tell us the use of."""
        self.columns = {**self.columns, name: column}
        self.named[name] = Named(cells.position, cells.heading, column.own_match)
        if column.units:
            self._units[name] = units = self._cell_units(name)
            marks = decimal_marks(self.cells(name), units)
            self._mark[name] = settle_mark(self.reading.decimal, marks, self._marks | marks, self.table.delimiter)

    def names_like(self, name: str) -> list[str]:
        """A column and its repeats, such as "latest" and "latest 2"."""
        return [one for one in self.named if one == name or one.startswith(f"{name} ")]

    def tags_of(self, *names: str) -> list[str]:
        """What follows any of these names in the table, such as "" and " 2"."""
        return list(dict.fromkeys(one[len(name) :] for name in names for one in self.names_like(name)))

    def where(self, row: int, name: str) -> str:
        return f"{self.table.at(row)}: {self.named[name].heading}"

    def decimal_mark(self, name: str) -> str | None:
        return self._mark[name]

    def __iter__(self) -> Iterator[tuple[int, dict[str, Cell]]]:
        headings = list(map(text, self._header.cells))
        width = max(i for i, heading in enumerate(headings) if heading) + 1
        for number, cells in self.table.body(self._header.row):
            record = {name: cells[i] if i < len(cells) else "" for name, (i, _, _) in self.named.items()}
            for name in ASIDES.intersection(record):
                if isinstance(record[name], Uncalculated):
                    record[name], heading = "", self.named[name].heading
                    self.reading.warn(
                        f"{self.table.source}: formulas with no stored value under {heading} are left out."
                    )
            if self.table.delimiter and any(map(text, cells[width:])):
                self.fault(number, f"{len(cells)} cells under {width} headings; put quotes round any with a comma")
            elif unknown := [name for name, cell in record.items() if isinstance(cell, Uncalculated)]:
                self.fault(number, f"{self.named[unknown[0]].heading} {Uncalculated.FAULT}")
            elif struck := [name for name, cell in record.items() if isinstance(cell, Struck) and name not in ASIDES]:
                self.fault(
                    number, f"{self.named[struck[0]].heading} is struck through. Delete it, or the line through it"
                )
            elif text(cells[0]) != headings[0] or list(map(text, cells)) != headings:
                yield number, record

    @property
    def header_row(self) -> int:
        return self._header.row

    @property
    def titles(self) -> list[tuple[int, str]]:
        """The texts above the headings, with their rows."""
        above = (row for row in self.table.head() if row[0] < self._header.row)
        return [(number, text(cell)) for number, cells in above for cell in cells if text(cell)]

    def cells(self, name: str) -> Iterator[Cell]:
        """The first of a column's cells."""
        position = self.named[name].position
        return (row[position] for row in self.sample if position < len(row))

    def fault(self, row: int, cause: str) -> None:
        self.reading.faults.append(f"{self.table.at(row)}: {cause}")

    def amount(self, row: int, record: Record, name: str, signed: bool = False) -> float:
        """A number in our unit, of 0 or more unless `signed`. After a fault, 0."""
        (_, heading, match), kind = self.named[name], self.columns[name].unit
        try:
            if kind in ("minutes", "hours") and is_by_the_clock(record[name]):
                return parse_duration(record[name], kind)
            factor = self._factor_of(record, name)
            units = self._units[name] if factor == match.factor else self.columns[name].cell_units(factor)
            amount = (parse_number if signed else parse_amount)(record[name], self._mark[name], units)
        except ValueError as error:
            self.fault(row, f"{heading} {error}")
            return 0.0
        return amount if factor == 1 else float(f"{amount * factor:.14g}")

    def _factor_of(self, record: Record, name: str) -> float:
        """A cell's own unit, or its row's, takes the place of a heading's."""
        cell, column, match = record[name], self.columns[name], self.named[name].match
        if column.unit == "weight" and (unit := key(record.get("unit", ""))):
            if unit not in column.units or (match.unit and column.units[unit] != match.factor):
                raise ValueError(f"cannot be in {text(record['unit'])!r}, as {self.named['unit'].heading} says")
            return column.units[unit]
        has_own = isinstance(cell, str) and not cell[-1:].isdigit() and match.unit and column.unit != "money"
        return column.units.get(_unit_of(str(cell)), match.factor) if has_own else match.factor

    def figures(self, name: str) -> list[float]:
        """Those of a column that are above 0, as they are written."""
        if name not in self._figures:
            self._figures[name] = figures = []
            for cell in self.cells(name):
                with suppress(ValueError):
                    if figure := parse_amount(cell, self._mark[name], self._units[name]):
                        figures.append(figure)
        return self._figures[name]

    def take_as(self, name: str, unit: str) -> None:
        """For a column that names no unit."""
        named, column = self.named[name], self.columns[name]
        self.named[name] = named._replace(match=named.match._replace(factor=column.units[unit], unit=unit))
        self._units[name] = column.cell_units(column.units[unit])
        self._figures.pop(name, None)  # other cells can now be read

    def optional(self, row: int, record: Record, name: str) -> float | None:
        return None if name not in record or text(record[name]) in ("", "-") else self.amount(row, record, name)

    def whole(self, row: int, record: Record, name: str) -> float | None:
        count = self.optional(row, record, name)
        if count is not None and count % 1:
            self.fault(row, f"{self.named[name].heading} {count:g} is not a whole number")
        return count

    def time(self, row: int, record: Record, name: str) -> Time | None:
        return next(iter(self._times(row, record, name, lambda where, cell: [parse_time(where, cell)])), None)

    def windows(self, row: int, record: Record, first: str, last: str, both: str) -> tuple[Window, ...]:
        """From a column for each end, or from one that holds both; and from any repeats of those."""
        if (first, last, both) not in self._tags:
            self._tags[first, last, both] = self.tags_of(first, last, both)
        windows: list[Window] = []
        for tag in self._tags[first, last, both]:
            apart = self.time(row, record, first + tag), self.time(row, record, last + tag)
            ends = self._times(row, record, both + tag, lambda *cell: list(chain(*parse_windows(*cell))))
            if any(apart) and ends:
                self.fault(row, f"{self.named[both + tag].heading} repeats what other columns say; give the times once")
            if any(apart) and windows and not all(chain(apart, *windows)):
                self.fault(row, "there are several spans of time, so each needs both its ends")
            windows += [apart] if any(apart) else zip(ends[::2], ends[1::2], strict=True)
        return tuple(windows)

    def whole_day(self, row: int, record: Record, name: str) -> Window:
        """The day that a cell gives as a date."""
        if (written := text(record.get(name, ""))) in ("", "-"):
            return OPEN
        where = self.where(row, name)
        try:
            day = Time(where, written.removesuffix(" 00:00:00"), date=parse_date(written))
        except ValueError:
            self.reading.faults.append(f"{where} {written[:40]!r} is not a date. Write it as 2026-03-02")
            return OPEN
        return day, replace(day)

    def _times(self, row: int, record: Record, name: str, parse: Callable[[str, Cell], Any]) -> list[Time | None]:
        if name not in record:
            return []
        try:
            return self.note_times(name, parse(self.where(row, name), record[name]))
        except ValueError as error:
            heading = self.named[name].heading
            self.fault(row, f"{heading} {error}. To leave the column out, add {ignore_flag(heading)}")
            return []

    def note_times(self, name: str, times: Sequence[Time | None]) -> list[Time | None]:
        """So that bare figures among them are settled with the table's others."""
        match = self.named[name].match
        stated = (
            FORMATS_BY_SIZE.get(int(match.factor) if match.factor % 1 == 0 else -1, "seconds") if match.unit else ""
        )
        return [self.reading.times.add(self.table.source, stated, time) for time in times]

    def lacks_unit(self, name: str) -> bool:
        """Whether a column holds bare figures under a heading that names no unit."""
        return name in self.named and not self.named[name].match.unit and bool(self.figures(name))

    def need_unit(self, name: str, ours: str, example: str = "min") -> None:
        """Where several units are usual. A column that the user named is taken to be in ours."""
        if self.lacks_unit(name) and self.named[name].match.rank != CHOSEN:
            heading = self.named[name].heading
            self.reading.faults.append(
                f"{self.table.source}: {heading!r} names no unit. Add it, as in '{heading} ({example})', "
                f"or if it is in {ours}, add {flag(name, heading)}"
            )

    def column_at(self, position: int) -> Cells:
        if position not in self._columns_at:
            self._columns_at[position] = self._read_column(position)
        return self._columns_at[position]

    def _read_column(self, position: int) -> Cells:
        heading = text(self._header.cells[position]) if position < len(self._header.cells) else ""
        rows: dict[str, int] = {}
        for number, cells in self._rows:
            cell = cells[position] if position < len(cells) else ""
            rows.setdefault("" if isinstance(cell, Uncalculated) else text(cell), number)
        filled = {cell: number for cell, number in rows.items() if cell not in ("", "-", heading)}
        return Cells(heading or f"column {position + 1}", filled, "" in rows, position)

    def unused(self) -> list[Cells]:
        """The columns that are neither read nor left out by the user."""
        blanked = [self.columns[name] for name in self.columns if "" in self.reading.columns.get(name, ())]
        taken = {named.position for named in self.named.values()}
        width = min(max(map(len, [self._headings, *self.sample])), WIDEST_HEADER)
        spare = (self.column_at(position) for position in range(width) if position not in taken)
        return [
            column
            for column in spare
            if (column.rows or column.heading in self._headings)
            and not self.reading.ignores(column.heading, self.table.label)
            and not any(ours.match(column.heading) or ours.is_hinted_by(column.heading) for ours in blanked)
        ]

    def could_be_ids(self) -> bool:
        """Whether an unused column tells all the rows apart."""
        spare = set(range(len(self._header.cells))) - {named.position for named in self.named.values()}
        columns = ({text(row[i]) for row in self.sample if i < len(row)} - {""} for i in spare)
        return any(len(cells) == len(self.sample) for cells in columns)

    def how_to_name(self, name: str) -> str:
        return how_to_name(name, self.columns[name], [column.heading for column in self.unused()], self.reading)

    def describe(self) -> str:
        """The columns in use, with the user's heading and unit wherever they are not ours."""
        parts = []
        for name, (_, heading, match) in self.named.items():
            is_ours = key(heading) == key(self.columns[name].ours) and match.factor == 1
            unit = f" in {match.unit}" if match.factor != 1 and match.unit else ""
            label = getattr(self.columns[name], "label", "") or name.replace("_", " ")
            if when := getattr(self.columns[name], "when", ""):
                label = f"{getattr(self.columns[name], 'label', '') or 'quantity'} for {when}"
            parts.append(heading if is_ours or key(heading) == key(label) else f"{label} from {heading!r}{unit}")
            self.reading.has_inferred |= not is_ours
        return ", ".join(parts)

    def _cell_units(self, name: str) -> list[str]:
        """What a cell may hold beside its number. If all name one unit and the heading none, that is the unit."""
        column, named = self.columns[name], self.named[name]
        texts = {cell for cell in self.cells(name) if isinstance(cell, str) and any(map(str.isdigit, cell))}
        is_duration = column.unit in ("minutes", "hours")
        written = {_unit_of(cell) for cell in texts if not (is_duration and is_by_the_clock(cell))}
        if column.unit == "money":
            for unit in {named.match.unit, *written} & CURRENCIES.keys():
                self.reading.currencies[CURRENCIES[unit]] = f"{self.table.source}, column {named.heading!r}"
        elif (
            column.unit != "time"
            and not named.match.unit
            and len(written) == 1
            and (unit := written.pop()) in column.units
        ):
            self.named[name] = named._replace(match=named.match._replace(factor=column.units[unit], unit=unit))
        return column.cell_units(self.named[name].match.factor)


def _unit_of(cell: str) -> str:
    return key(re.sub(r"\d", "", cell))
