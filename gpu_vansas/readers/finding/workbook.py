"""Excel workbooks, as a table for each sheet."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import MB, check_readable
from gpu_vansas.readers.finding.tables import Merged, Struck, Table, Uncalculated, of_values

LARGEST_UNPACKED = 256 * MB
MOST_CELLS = 10_000_000
FORMULA, MERGE = re.compile(rb"<(?:\w+:)?f[ >]"), re.compile(rb"<(?:\w+:)?mergeCell ref=.([A-Z]+\d+:[A-Z]+\d+)")
SHOWN_UNIT = re.compile(r'" ?(t|tons?|tonnes?|ตัน|lbs?)"$')
NEVER_CALCULATED = re.compile(rb"fullCalcOnLoad=.(1|true)")


class Workbook(NamedTuple):
    sheets: dict[str, Table]  # those that hold anything, the visible first
    hidden: set[str]


def read_workbook(path: Path) -> Workbook:
    import openpyxl

    check_readable(path, LARGEST_UNPACKED)
    try:
        with zipfile.ZipFile(path) as archive, path.open("rb") as file, warnings.catch_warnings(action="ignore"):
            unpacked = sum(member.file_size for member in archive.infolist())
            if unpacked > LARGEST_UNPACKED:
                raise InputError(
                    f"{path}: the workbook unpacks to {unpacked // MB:,} MB, and the limit is "
                    f"{LARGEST_UNPACKED // MB} MB. Save its large tables as CSV files"
                )
            values, formulas = (openpyxl.load_workbook(file, read_only=True, data_only=only) for only in (True, False))
            about = [archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml")]
            hidden = {sheet.title for sheet in values.worksheets if sheet.sheet_state != "visible"}
            tables = {}
            for sheet in sorted(values.worksheets, key=lambda sheet: sheet.title in hidden):
                source = f"{path}, sheet {sheet.title!r}"
                rows, xml = list(_values(source, sheet)), archive.read(sheet._worksheet_path)
                if FORMULA.search(xml):
                    _mark_uncalculated(rows, sheet, formulas[sheet.title], any(map(NEVER_CALCULATED.search, about)))
                for merged in MERGE.findall(xml):  # openpyxl's quick reader does not list them
                    fill_merged(rows, *openpyxl.utils.range_boundaries(merged.decode()))
                tables[sheet.title] = of_values(source, rows, sheet.title)
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in zipfile, zlib, the XML parser or openpyxl
        raise InputError(
            f"{path}: cannot open it as an .xlsx workbook ({error}). Is it damaged, or locked with a password?"
        ) from None
    return Workbook({name: table for name, table in tables.items() if table.head()}, hidden)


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
    for row, stored, written in zip(rows, values.iter_rows(), formulas.iter_rows(), strict=True):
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
