"""Tables as an Excel workbook that is fit to read and to print. No text from a user may become a formula."""

import io
import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from gpu_vansas.common.own_files import GUARDED, LONGEST_CELL
from gpu_vansas.common.text import printable
from gpu_vansas.common.writing import write_atomically
from gpu_vansas.reports.cells import Count, Total, decimals_of, has_figures

WIDEST, WIDEST_HEADING, WIDEST_UPRIGHT = 46, 16, 100  # in letters: a column, a heading before it wraps, and a page
PADDING = 4
LINE, TALLEST = 15, 400  # points
SAMPLED_ROWS = 1000


def write_workbook(
    path: Path,
    sheets: Mapping[str, Sequence[Sequence[Any]]],
    remarks: Mapping[str, Sequence[str]] | None = None,
    title: str = "",
) -> None:
    """Each table's first row is its headings. A sheet's remarks go below it. The title heads each printed page."""
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet, columns = book.create_sheet(name), list(zip(*rows[:SAMPLED_ROWS], strict=True))
        widths = list(map(_width, columns)) if len(columns) > 1 else [WIDEST_UPRIGHT]
        _fill(sheet, rows, widths, list(map(_number_format, columns)))
        _add_remarks(sheet, (remarks or {}).get(name, ()), widths)
        _lay_out(sheet, rows, widths)
        sheet.oddHeader.center.text = title or None
    with write_atomically(path) as file:
        book.save(packed := io.BytesIO())  # a zip file that fails on disk complains again when it is collected
        file.write(packed.getbuffer())


def _width(column: Sequence[Any]) -> int:
    heading, *cells = column
    lengths = [len(cell) if isinstance(cell, str) else len(f"{cell:,.2f}") for cell in cells if cell is not None]
    return min(max(min(len(str(heading)), WIDEST_HEADING) + 1, *lengths, 0) + PADDING, WIDEST)


def _number_format(column: Sequence[Any]) -> str | None:
    """The same decimals down a column. None for one of text."""
    return ("#,##0", "#,##0.0", "#,##0.00")[decimals_of(column, 2)] if has_figures(column) else None


def _put(sheet: Any, row: int, column: int, value: Any) -> Any:
    cell = sheet.cell(row, column, printable(value)[:LONGEST_CELL] if isinstance(value, str) else value)
    if isinstance(value, str):
        cell.data_type = "s"  # openpyxl would store "=1+1" as a formula
        cell.quotePrefix = bool(GUARDED.match(value))
    return cell


def _fill(sheet: Any, rows: Sequence[Sequence[Any]], widths: Sequence[int], formats: Sequence[str | None]) -> None:
    """Heights are set here, since not every program fits a row to its wrapped text."""
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

    bold, shade = Font(name="Calibri", size=11, bold=True), PatternFill("solid", fgColor="E3EAF2")
    rule = Border(bottom=Side("thin", color="C6CBD2"))
    alignments = [Alignment("right" if form else "left", "top", wrap_text=True, indent=1) for form in formats]
    for number, row in enumerate(rows, 1):
        for column, (value, alignment, form) in enumerate(zip(row, alignments, formats, strict=True), 1):
            cell = _put(sheet, number, column, value)
            cell.alignment, cell.border = alignment, rule
            if isinstance(value, int | float):
                cell.number_format = form if form and not isinstance(value, Count) else "#,##0"
            if number == 1:
                cell.fill = shade
            if number == 1 or isinstance(row[0], Total):
                cell.font = bold
        texts = ((value, width) for value, width in zip(row, widths, strict=True) if isinstance(value, str))
        if (lines := max((_lines(*text) for text in texts), default=1)) > 1:
            sheet.row_dimensions[number].height = min(LINE * lines, TALLEST)


def _lines(text: str, width: int) -> int:
    return 1 if len(text) <= width - PADDING else math.ceil(1.1 * len(text) / (width - PADDING))


def _add_remarks(sheet: Any, remarks: Sequence[str], widths: Sequence[int]) -> None:
    from openpyxl.styles import Alignment

    for row, remark in enumerate(remarks, sheet.max_row + 2):
        _put(sheet, row, 1, remark).alignment = Alignment(wrap_text=True, vertical="top")
        sheet.merge_cells(start_row=row, end_row=row, start_column=1, end_column=len(widths))
        sheet.row_dimensions[row].height = min(LINE * _lines(remark, sum(widths)), TALLEST)


def _lay_out(sheet: Any, rows: Sequence[Sequence[Any]], widths: Sequence[int]) -> None:
    """The filter stops short of a total, which must not be sorted in among its parts."""
    from openpyxl.utils import get_column_letter

    for number, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    last = next((number for number, row in enumerate(rows) if isinstance(row[0], Total)), len(rows))
    sheet.freeze_panes, sheet.auto_filter.ref = "A2", f"A1:{get_column_letter(len(widths))}{last}"
    sheet.print_title_rows = "1:1"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    setup, margins = sheet.page_setup, sheet.page_margins
    setup.paperSize, setup.fitToWidth, setup.fitToHeight = sheet.PAPERSIZE_A4, 1, 0
    setup.orientation = "landscape" if sum(widths) > WIDEST_UPRIGHT else "portrait"
    margins.left = margins.right = 0.5
    sheet.oddFooter.center.text = "&A, &P / &N"
