"""A table's rows as dictionaries, by our names for its columns."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.readers.finding.tables import Cell, Table, Uncalculated, text
from gpu_vansas.readers.naming.columns import (
    CHOSEN,
    find_header,
    flag,
    how_to_name,
    is_data,
    lacks_headings,
    name_columns,
    no_header,
)
from gpu_vansas.readers.naming.vocabulary import ASIDES, CURRENCIES, Column, key
from gpu_vansas.readers.parsing.numbers import decimal_marks, parse_amount, parse_number, settle_mark
from gpu_vansas.readers.parsing.times import Time, parse_time, parse_window
from gpu_vansas.readers.reading import Reading

EVIDENCE_ROWS = 20_000
FORMATS_BY_SIZE = {0: "clock", 1: "minutes", 60: "hours"}  # of a heading's unit of time
LIKE_A_RULE = re.compile(
    "window|^tw|ready|due|deadline|earliest|latest|shift|break|lunch|priority|skill|allowed|forbid|restrict|compartment|"
    "^max|^min(?!utes)|limit|range|penalty|open|clos(e|ing)|^start|^end|time|hours|release|speed|volume|เวลา"
)

Record = Mapping[str, Cell]


class Records:
    def __init__(self, table: Table, columns: Mapping[str, Column], needed: Sequence[str], reading: Reading) -> None:
        header = find_header(table, columns, needed, reading)
        if header is None:
            raise InputError(no_header(table, columns, needed, reading))
        self.table, self.reading, self._columns, self._header = table, reading, columns, header
        self.sample = [cells for _, cells in islice(table.body(header.row), EVIDENCE_ROWS)]
        if is_data(header.cells, self.sample) and not any(
            key(cell) == key(c.ours) for cell in header.cells for c in columns.values()
        ):
            raise InputError(lacks_headings(table.at(header.row), columns, needed))
        self.named = name_columns(table, header, columns, self.sample, reading)
        self._units = {name: self._cell_units(name) for name in self.named if columns[name].units}
        marks = {name: decimal_marks(self.cells(name), units) for name, units in self._units.items()}
        in_table = set().union(*marks.values())
        self._mark = {name: settle_mark(reading.decimal, marks[name], in_table, table.delimiter) for name in marks}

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
            elif list(map(text, cells)) != headings:
                yield number, record

    def cells(self, name: str) -> Iterator[Cell]:
        """The first of a column's cells."""
        position = self.named[name].position
        return (row[position] for row in self.sample if position < len(row))

    def fault(self, row: int, cause: str) -> None:
        self.reading.faults.append(f"{self.table.at(row)}: {cause}")

    def amount(self, row: int, record: Record, name: str, signed: bool = False) -> float:
        """A number in our unit, of 0 or more unless `signed`. After a fault, 0."""
        _, heading, match = self.named[name]
        try:
            amount = (parse_number if signed else parse_amount)(record[name], self._mark[name], self._units[name])
        except ValueError as error:
            self.fault(row, f"{heading} {error}")
            return 0.0
        return amount if match.factor == 1 else float(f"{amount * match.factor:.14g}")

    def optional(self, row: int, record: Record, name: str) -> float | None:
        return None if text(record.get(name, "")) in ("", "-") else self.amount(row, record, name)

    def whole(self, row: int, record: Record, name: str) -> float | None:
        count = self.optional(row, record, name)
        if count is not None and count % 1:
            self.fault(row, f"{self.named[name].heading} {count:g} is not a whole number")
        return count

    def time(self, row: int, record: Record, name: str) -> Time | None:
        return self._times(row, record, name, lambda where, cell: [parse_time(where, cell)])[0]

    def window(self, row: int, record: Record, first: str, last: str, both: str) -> tuple[Time | None, Time | None]:
        """From a column for each end, or from one that holds both."""
        apart, together = (
            (self.time(row, record, first), self.time(row, record, last)),
            self._times(row, record, both, parse_window),
        )
        if any(apart) and any(together):
            self.fault(row, f"{self.named[both].heading} repeats what other columns say; give the times once")
        return apart if any(apart) else (together[0], together[1])

    def _times(self, row: int, record: Record, name: str, parse: Callable[[str, Cell], Any]) -> list[Time | None]:
        if name not in record:
            return [None, None]
        _, heading, match = self.named[name]
        stated = (
            FORMATS_BY_SIZE.get(int(match.factor) if match.factor % 1 == 0 else -1, "seconds") if match.unit else ""
        )
        try:
            times = parse(f"{self.table.at(row)}: {heading}", record[name])
        except ValueError as error:
            self.fault(row, f"{heading} {error}. To ignore the column, add {flag(name, '')}")
            return [None, None]
        return [self.reading.times.add(self.table.source, stated, time) for time in times]

    def notice_unused(self) -> None:
        """A misspelt heading must not pass in silence."""
        source, unused = self.table.source, self.unused()
        if rules := [heading for heading in unused if LIKE_A_RULE.search(key(heading))]:
            self.reading.warn(
                f"{source}: the plan ignores {', '.join(rules[:20])}, which may be a rule. "
                "If it is one that we know, name it with --column."
            )
        if others := [heading for heading in unused if heading not in rules]:
            self.reading.warn(f"{source}: these columns are not used: {', '.join(others[:20])}")

    def need_unit(self, name: str, ours: str, assume: bool = False, example: str = "min") -> None:
        """For a heading that names no unit, where several are usual."""
        if name in self.named and not self.named[name].match.unit and self.named[name].match.rank != CHOSEN:
            heading = self.named[name].heading
            if assume:
                self.reading.warn(f"{self.table.source}: {heading!r} names no unit, and is taken as {ours}.")
            else:
                self.reading.faults.append(
                    f"{self.table.source}: {heading!r} names no unit. Add it, as in '{heading} ({example})', "
                    f"or if it is in {ours}, add {flag(name, heading)}"
                )

    def unused(self) -> list[str]:
        taken = {named.position for named in self.named.values()}
        return [text(cell) for i, cell in enumerate(self._header.cells) if i not in taken and text(cell)]

    def could_be_ids(self) -> bool:
        """Whether an unused column tells all the rows apart."""
        spare = set(range(len(self._header.cells))) - {named.position for named in self.named.values()}
        columns = ({text(row[i]) for row in self.sample if i < len(row)} - {""} for i in spare)
        return any(len(cells) == len(self.sample) for cells in columns)

    def how_to_name(self, name: str) -> str:
        return how_to_name(name, self._columns[name], self.unused(), self.reading)

    def describe(self) -> str:
        """The columns in use, with the user's heading and unit wherever they are not ours."""
        parts = []
        for name, (_, heading, match) in self.named.items():
            is_ours = key(heading) == key(self._columns[name].ours) and match.factor == 1
            unit = f" in {match.unit}" * (match.factor != 1)
            parts.append(heading if is_ours else f"{name.replace('_', ' ')} from {heading!r}{unit}")
            self.reading.has_inferred |= not is_ours
        return ", ".join(parts)

    def _cell_units(self, name: str) -> list[str]:
        """What a cell may hold beside its number. If all name one unit and the heading none, that is the unit."""
        column, named = self._columns[name], self.named[name]
        written = {_unit_of(cell) for cell in self.cells(name) if isinstance(cell, str) and any(map(str.isdigit, cell))}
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
