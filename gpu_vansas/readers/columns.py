"""Finding columns by what people call them, and reading a table by those columns."""

import logging
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice

from gpu_vansas.common.errors import InputError
from gpu_vansas.readers.numbers import decimal_marks, parse_amount, settle_mark
from gpu_vansas.readers.tables import Cell, Table, text

log = logging.getLogger("gpu_vansas")

WEIGHT = {"kg": 1.0, "kgs": 1.0, "kilograms": 1.0, "กก": 1.0, "กิโลกรัม": 1.0}
WEIGHT |= dict.fromkeys(("t", "ton", "tons", "tonne", "tonnes", "ตัน"), 1000.0)
LENGTH = {
    "km": 1.0,
    "กม": 1.0,
    "m": 0.001,
    "metres": 0.001,
    "meters": 0.001,
    "mi": 1.609344,
    "miles": 1.609344,
}
MONEY = {"baht": 1.0, "thb": 1.0, "บาท": 1.0, "฿": 1.0}
EVIDENCE_ROWS = 20_000


@lru_cache(maxsize=4096)
def key(cell: Cell) -> str:
    """A heading without case, spaces or punctuation, in one spelling."""
    letters = unicodedata.normalize("NFKC", text(cell)).casefold()
    kept = "".join(letter for letter in letters if unicodedata.category(letter)[0] in "LMN")
    return kept.replace("center", "centre").replace("liter", "litre")


@dataclass(frozen=True)
class Column:
    """`names` are separated by spaces, the most telling first. Any may be followed by one of `units`."""

    names: str
    units: Mapping[str, float] = field(default_factory=dict)

    def match(self, heading: Cell) -> tuple[int, float] | None:
        """The rank of the name that matches, and the factor from the heading's unit to ours."""
        if isinstance(heading, float) or heading[:1].isdigit():  # a table of distances holds thousands of these
            return None
        heading = key(heading)
        for rank, name in enumerate(map(key, self.names.split())):
            unit = heading.removeprefix(name).removeprefix("in")
            if heading.startswith(name) and (heading == name or unit in self.units):
                return rank, self.units.get(unit, 1.0)
        return None

    def cell_units(self, factor: float) -> list[str]:
        return sorted((unit for unit, size in self.units.items() if size == factor), key=len, reverse=True)


def find_header(table: Table, columns: Mapping[str, Column], needed: Sequence[str]) -> tuple[int, list[Cell]] | None:
    """The first row that names every needed column; title rows above it are passed over."""
    for number, cells in table.head():
        if all(any(columns[name].match(cell) for cell in cells[:100]) for name in needed):
            return number, cells
    return None


class Records:
    """A table's rows as dictionaries. Faults are collected, so that all can be reported at once."""

    def __init__(
        self,
        table: Table,
        columns: Mapping[str, Column],
        needed: Sequence[str],
        decimal: str | None,
        faults: list[str],
    ) -> None:
        self.table, self.faults, self._columns = table, faults, columns
        header = find_header(table, columns, needed)
        if header is None:
            raise InputError(_no_header(table, columns, needed))
        self._header_row, self._header = header
        self.position: dict[str, int] = {}
        self._factor: dict[str, float] = {}
        for name, column in columns.items():
            found = sorted((*match, i) for i, cell in enumerate(self._header) if (match := column.match(cell)))
            if len(found) > 1 and found[0][0] == found[1][0]:
                raise InputError(f"{table.at(self._header_row)}: two columns give the {name}; keep one")
            if found:
                _, self._factor[name], self.position[name] = found[0]
        rows = [cells for _, cells in islice(table.body(self._header_row), EVIDENCE_ROWS)]
        marks = {
            name: decimal_marks((row[i] for row in rows if i < len(row)), self._units(name))
            for name, i in self.position.items()
            if columns[name].units
        }
        in_table = set().union(*marks.values())
        self._mark = {name: settle_mark(decimal, marks[name], in_table, table.delimiter) for name in marks}

    def __iter__(self) -> Iterator[tuple[int, dict[str, Cell]]]:
        width = max(i for i, cell in enumerate(self._header) if text(cell)) + 1
        headings = list(map(text, self._header))
        for number, cells in self.table.body(self._header_row):
            if self.table.delimiter and any(map(text, cells[width:])):
                self.fault(number, f"{len(cells)} cells under {width} headings; put quotes round any with a comma")
            elif list(map(text, cells)) != headings:
                yield number, {name: cells[i] if i < len(cells) else "" for name, i in self.position.items()}

    def fault(self, row: int, cause: str) -> None:
        self.faults.append(f"{self.table.at(row)}: {cause}")

    def amount(self, row: int, record: Mapping[str, Cell], name: str) -> float:
        """A number of 0 or more, in our unit. After a fault, 0."""
        try:
            amount = parse_amount(record[name], self._mark[name], self._units(name))
        except ValueError as error:
            self.fault(row, f"{text(self._header[self.position[name]])} {error}")
            return 0.0
        return amount if self._factor[name] == 1 else float(f"{amount * self._factor[name]:.14g}")

    def notice_unused(self) -> None:
        """A misspelt heading must not pass in silence."""
        unused = [text(cell) for i, cell in enumerate(self._header) if i not in self.position.values() and text(cell)]
        if unused:
            log.warning("%s: these columns are not used: %s", self.table.source, ", ".join(unused[:20]))

    def _units(self, name: str) -> list[str]:
        return self._columns[name].cell_units(self._factor[name])


def _no_header(table: Table, columns: Mapping[str, Column], needed: Sequence[str]) -> str:
    def missing(cells: Sequence[Cell]) -> list[str]:
        return [name for name in needed if not any(columns[name].match(cell) for cell in cells[:100])]

    number, cells = min(table.head(), key=lambda row: (len(missing(row[1])), -len(row[1])), default=(1, []))
    wanted = "; ".join(f"no {name} column (call it {columns[name].names.split()[0]})" for name in missing(cells))
    return f"{table.at(number)}: {wanted}. The row holds: {', '.join(text(cell)[:30] for cell in cells[:12])}"
