"""One shape for every table, whether it came from a CSV file, a sheet or a DataFrame."""

import csv
import io
import math
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import LARGEST_TABLE, MB, read_text

Cell = str | float  # a number only where the source stored one
Row = tuple[int, list[Cell]]

DELIMITERS = "\t;|,"  # the comma loses a tie, since it may be a decimal mark
HEADER_SEARCH = 60  # rows
INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))


class Uncalculated(str):
    """A formula that was saved without its value. It is a fault only where it is needed."""

    FAULT = "is a formula with no stored value. Open the workbook in Excel or LibreOffice, and save it again"


class Struck(str):
    """A cell that is struck through, which may or may not cancel its row."""


class Merged(float):
    """A number that a merged cell shares with the row above."""


@dataclass(frozen=True)
class Table:
    """`rows` starts a fresh pass each time, so that a large table is never held as cells."""

    source: str
    rows: Callable[[], Iterator[Row]]
    delimiter: str = ""
    lines: Callable[[], Iterator[str]] | None = None  # the raw text, if no quotes stand in the way of splitting it
    name: str = ""  # of its file or sheet, which may state a unit
    length: int = 0  # in rows, if it is long and that is known without reading them
    beside: tuple["Table", ...] = ()  # the other sheets, if it was taken alone from a workbook

    @property
    def label(self) -> str:
        return self.name or self.source

    def head(self) -> list[Row]:
        return list(islice(self.rows(), HEADER_SEARCH))

    def body(self, header_row: int) -> Iterator[Row]:
        return (row for row in self.rows() if row[0] > header_row)

    def at(self, row: int) -> str:
        return f"{self.source}, row {row}"


def text(cell: Cell) -> str:
    """A cell as a label: trimmed, with 7.0 from a spreadsheet as "7"."""
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() else repr(cell)
    if cell.isascii() and not cell.startswith('="'):
        return cell.strip()
    if cell.startswith('="') and cell.endswith('"'):  # how exports stop Excel from dropping zeros
        cell = cell[2:-1]
    return unicodedata.normalize("NFC", cell.translate(INVISIBLE).replace("\xa0", " ")).strip()


def of_values(source: str, rows: Iterable[Iterable[Any]], name: str = "") -> Table:
    kept = list(_filled((number, [_cell(value) for value in row]) for number, row in enumerate(rows, 1)))
    return Table(source, lambda: iter(kept), name=name)


def of_frame(source: str, frame: Any, with_index: bool) -> Table:
    values = frame.astype(object).where(frame.notna(), None)
    header = [frame.index.name, *frame.columns] if with_index else list(frame.columns)
    return of_values(source, [header, *values.itertuples(index=with_index, name=None)])


def of_rows(source: str, given: Any, label: str) -> Table:
    """From a DataFrame or mappings. Anything else in the list is a row's label."""
    if hasattr(given, "to_dict"):
        return of_frame(source, given, with_index=given.index.name is not None)
    if isinstance(given, Mapping):  # from each label to its row
        given = [{label: name, **(row if isinstance(row, Mapping) else {})} for name, row in given.items()]
    rows = [row if isinstance(row, Mapping) else {label: row} for row in given]
    names = list(dict.fromkeys(name for row in rows for name in row))
    return of_values(source, [names, *([row.get(name) for name in names] for row in rows)])


def read_csv(path: Path, encoding: str | None) -> Table:
    content = read_text(path, LARGEST_TABLE, encoding)
    declared = content[:8].lstrip('"').lower().startswith("sep=")
    data = content.encode()

    def lines() -> Iterator[str]:
        return io.TextIOWrapper(io.BytesIO(data), "utf-8", newline="")

    def parse(delimiter: str) -> Iterator[Row]:
        reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True)
        number = 1
        try:
            for cells in reader:
                if not (declared and number == 1):
                    yield number, cells  # type: ignore[misc]
                number = reader.line_num + 1
        except csv.Error as error:
            raise InputError(f"{path}, row {number}: {error}; is a quotation mark left open?") from None

    def regularity(delimiter: str) -> int:
        """csv.Sniffer fails on a title or a triangle, and CleverCSV would add 0.2 s to every start."""
        try:
            widths = [len(cells) for _, cells in islice(_filled(parse(delimiter)), HEADER_SEARCH)]
        except InputError:
            return -1
        split = [width for width in widths if width > 1]
        return len(split) + max(Counter(split).values(), default=0) // 2

    delimiter = max(filter(content[:MB].__contains__, DELIMITERS), key=regularity, default=",")
    table = Table(str(path), lambda: _filled(parse(delimiter)), delimiter, None if b'"' in data else lines, path.stem)
    if not table.head():
        raise InputError(f"{path}: the file is empty")
    return table


def _filled(rows: Iterable[Row]) -> Iterator[Row]:
    return (row for row in rows if any(map(text, row[1])))


def _cell(value: Any) -> Cell:
    if isinstance(value, Uncalculated | Struck | Merged):
        return value
    if value is None or isinstance(value, str | bool) or not hasattr(value, "__float__"):
        return "" if value is None else str(value)
    if isinstance(value, int) and abs(value) > 2**53:  # an id, too long for a float
        return str(value)
    return "" if math.isnan(value) else float(value)
