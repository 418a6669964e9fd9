"""Excel workbooks, as a table for each sheet."""

import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import MB, check_readable
from gpu_vansas.readers.tables import Table, of_values

LARGEST_UNPACKED = 256 * MB
MOST_CELLS = 10_000_000


def read_workbook(path: Path) -> dict[str, Table]:
    """The visible sheets that hold anything, by name."""
    import openpyxl

    check_readable(path, LARGEST_UNPACKED)
    try:
        with zipfile.ZipFile(path) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > LARGEST_UNPACKED:
            raise InputError(
                f"{path}: the workbook unpacks to {unpacked // MB:,} MB, and the limit is "
                f"{LARGEST_UNPACKED // MB} MB. Save its large tables as CSV files"
            )
        with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(file, read_only=True, data_only=True)
            tables = {
                sheet.title: of_values(f"{path}, sheet {sheet.title!r}", _values(path, sheet))
                for sheet in book.worksheets
                if sheet.sheet_state == "visible"
            }
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in zipfile, zlib, the XML parser or openpyxl
        raise InputError(
            f"{path}: cannot open it as an .xlsx workbook ({error}). Is it damaged, or locked with a password?"
        ) from None
    return {name: table for name, table in tables.items() if table.head()}


def _values(path: Path, sheet: Any) -> Iterator[list[Any]]:
    sheet.reset_dimensions()  # the stored size is often wrong
    cells = 0
    for row in sheet.iter_rows():
        cells += len(row) + 1
        if cells > MOST_CELLS:
            raise InputError(f"{path}, sheet {sheet.title!r}: over {MOST_CELLS:,} cells. Save it as a CSV file")
        yield [_as_shown(cell) for cell in row]


def _as_shown(cell: Any) -> Any:
    """7 in the format 000 is the id 007."""
    if type(cell.value) is int and cell.number_format.startswith("00") and not cell.number_format.strip("0"):
        return str(cell.value).zfill(len(cell.number_format))
    return cell.value
