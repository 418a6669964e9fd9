"""Excel workbooks, as a table for each sheet."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, cached_property
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import MB, check_readable
from gpu_vansas.readers.finding.tables import Merged, Row, Struck, Table, Uncalculated, of_values

LARGEST_UNPACKED = 256 * MB
MOST_CELLS = 10_000_000
FORMULA, MERGE = re.compile(rb"<(?:\w+:)?f[ >]"), re.compile(rb"<(?:\w+:)?mergeCell ref=.([A-Z]+\d+:[A-Z]+\d+)")
LONG_SHEET, FIRST_ROWS = 10_000, 200  # of a long sheet, only the first rows are parsed until more are needed
HAS_A_VALUE = re.compile(rb"<v>[^<]|<is>")
SHOWN_UNIT = re.compile(r'" ?(t|tons?|tonnes?|ตัน|lbs?)"$')
NEVER_CALCULATED = re.compile(rb"fullCalcOnLoad=.(1|true)")


class Workbook(NamedTuple):
    sheets: dict[str, Table]  # those that hold anything, the visible first
    hidden: set[str]


def read_workbook(path: Path) -> Workbook:
    check_readable(path, LARGEST_UNPACKED)
    with _naming_damage(path):
        book = _Package(path)
        hidden = {sheet.title for sheet in book.values.worksheets if sheet.sheet_state != "visible"}
        sheets = sorted(book.values.worksheets, key=lambda sheet: sheet.title in hidden)
        tables = {sheet.title: book.table_of(sheet) for sheet in sheets}
    return Workbook({name: table for name, table in tables.items() if table.head()}, hidden)


@contextmanager
def _naming_damage(path: Path) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in zipfile, zlib, the XML parser or openpyxl
        raise InputError(
            f"{path}: cannot open it as an .xlsx workbook ({error}). Is it damaged, or locked with a password?"
        ) from None


class _Package:
    """An .xlsx file, held in memory so that a long sheet can be parsed later, or never."""

    def __init__(self, path: Path) -> None:
        self._path, self._data = path, path.read_bytes()
        self._archive = archive = zipfile.ZipFile(io.BytesIO(self._data))
        if (unpacked := sum(member.file_size for member in archive.infolist())) > LARGEST_UNPACKED:
            raise InputError(
                f"{path}: the workbook unpacks to {unpacked // MB:,} MB, and the limit is "
                f"{LARGEST_UNPACKED // MB} MB. Save its large tables as CSV files"
            )
        about = (archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
        self._zeros_are_fake = any(map(NEVER_CALCULATED.search, about))
        self.values = self._load(data_only=True)

    @cached_property
    def _formulas(self) -> Any:
        return self._load(data_only=False)

    def _load(self, data_only: bool) -> Any:
        import openpyxl

        return openpyxl.load_workbook(io.BytesIO(self._data), read_only=True, data_only=data_only)

    def table_of(self, sheet: Any) -> Table:
        source, xml = f"{self._path}, sheet {sheet.title!r}", self._archive.read(sheet._worksheet_path)
        if xml.count(b"</c>") > MOST_CELLS:
            raise InputError(f"{source}: over {MOST_CELLS:,} cells. Save it as a CSV file")
        length = sum(1 for row in xml.split(b"</row>") if HAS_A_VALUE.search(row))

        @cache
        def parsed(most_rows: int | None) -> Table:
            with _naming_damage(self._path):
                return of_values(source, self._rows(source, sheet, xml, most_rows), sheet.title)

        def rows() -> Iterator[Row]:
            yield from parsed(FIRST_ROWS).rows()
            yield from parsed(None).body(FIRST_ROWS)

        return parsed(None) if length <= LONG_SHEET else Table(source, rows, name=sheet.title, length=length)

    def _rows(self, source: str, sheet: Any, xml: bytes, most_rows: int | None) -> list[list[Any]]:
        from openpyxl.utils import range_boundaries

        rows = list(islice(_values(source, sheet), most_rows))
        if FORMULA.search(xml):
            _mark_uncalculated(rows, sheet, self._formulas[sheet.title], self._zeros_are_fake)
        for merged in MERGE.findall(xml):  # openpyxl's quick reader does not list them
            fill_merged(rows, *range_boundaries(merged.decode()))
        return rows


def _values(source: str, sheet: Any) -> Iterator[list[Any]]:
    sheet.reset_dimensions()  # the stored size is often wrong
    cells = 0
    for row in sheet.iter_rows():
        cells += len(row) + 1
        if cells > MOST_CELLS:
            raise InputError(f"{source}: over {MOST_CELLS:,} cells. Save it as a CSV file")
        yield [_as_shown(cell) for cell in row]


def _as_shown(cell: Any) -> Any:
    """7 in the format 000 is the id 007, and in the format 0.0 "t" it is 7 t."""
    if cell.value is not None and cell.font.strike:
        return Struck(cell.value)
    if type(cell.value) in (int, float) and (unit := SHOWN_UNIT.search(cell.number_format)):
        return f"{cell.value:.6f} {unit[1]}"
    if type(cell.value) is int and cell.number_format.startswith("00") and not cell.number_format.strip("0"):
        return str(cell.value).zfill(len(cell.number_format))
    return cell.value


def _mark_uncalculated(rows: list[list[Any]], values: Any, formulas: Any, zeros_are_fake: bool) -> None:
    """Libraries that write workbooks store no value for a formula, or store 0 and ask Excel to calculate."""
    formulas.reset_dimensions()
    for row, stored, written in zip(rows, values.iter_rows(), formulas.iter_rows(), strict=False):
        for column, (value, formula) in enumerate(zip(stored, written, strict=True)):
            is_missing = value.value is None and value.data_type != "str"  # which is a stored empty text
            if formula.data_type == "f" and (is_missing or (zeros_are_fake and value.value == 0)):
                row[column] = Uncalculated(formula.value if isinstance(formula.value, str) else "=")


def fill_merged(rows: list[list[Any]], left: int, top: int, right: int, bottom: int) -> None:
    """Every cell of the range gets its value, except that text, as of a title, does not spread sideways."""
    value = rows[top - 1][left - 1] if top <= len(rows) and left <= len(rows[top - 1]) else None
    is_number = type(value) in (int, float)
    right = min(right, left + 1000) if is_number else left
    for number, row in enumerate(rows[top - 1 : bottom], top):
        if number == top or any(
            cell is not None for cell in row
        ):  # a row that is only part of a taller one stays empty
            row += [None] * (right - len(row))
            row[left - 1 : right] = [Merged(value or 0) if is_number and number > top else value] * (right - left + 1)
