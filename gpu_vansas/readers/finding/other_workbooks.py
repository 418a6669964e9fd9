"""Workbooks of older Excel and of LibreOffice, as a table for each sheet."""

import zipfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import MB, check_readable
from gpu_vansas.readers.finding.tables import of_values
from gpu_vansas.readers.finding.workbook import LARGEST_UNPACKED, MOST_CELLS, Workbook, fill_merged

ODF = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"

Range = tuple[tuple[int, int], tuple[int, int]]  # the first and the last cell, as row and column from 0


def read_other_workbook(path: Path) -> Workbook:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    check_readable(path, LARGEST_UNPACKED)
    tables, spans, is_ods = {}, {}, False
    try:
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
                    raise InputError(f"{path}: it unpacks to over {LARGEST_UNPACKED // MB} MB. Save it as CSV files")
                is_ods = "content.xml" in archive.namelist()
                spans = _merged_in_ods(archive.read("content.xml")) if is_ods else {}
        with path.open("rb") as file:
            book = CalamineWorkbook.from_filelike(file)
        listed = [about for about in book.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet]
        hidden = {about.name for about in listed if about.visible != SheetVisibleEnum.Visible}
        for name in sorted((about.name for about in listed), key=hidden.__contains__):
            sheet, source = book.get_sheet_by_name(name, load_merged_cells=not is_ods), f"{path}, sheet {name!r}"
            if (sheet.total_height + 1) * (sheet.total_width + 1) > MOST_CELLS:
                raise InputError(f"{source}: over {MOST_CELLS:,} cells. Save it as a CSV file")
            rows = [[None if cell == "" else cell for cell in row] for row in sheet.to_python(skip_empty_area=False)]
            for (top, left), (bottom, right) in spans.get(name, []) if is_ods else sheet.merged_cell_ranges:
                fill_merged(rows, left + 1, top + 1, right + 1, bottom + 1)
            tables[name] = of_values(source, rows, name)
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        raise InputError(
            f"{path}: cannot open it as a workbook ({error}). Is it damaged or locked, or a text file under this name?"
        ) from None
    return Workbook({name: table for name, table in tables.items() if table.head()}, hidden)


def _merged_in_ods(content: bytes) -> dict[str, list[Range]]:
    """By sheet. Calamine lists merged cells only for Excel's formats."""
    if b"-spanned=" not in content:
        return {}
    sheets = ElementTree.fromstring(content).iter(f"{ODF}table")
    return {sheet.get(f"{ODF}name", ""): list(_ranges_of(sheet)) for sheet in sheets}


def _ranges_of(sheet: ElementTree.Element) -> Iterator[Range]:
    def count(element: ElementTree.Element, what: str) -> int:
        return int(element.get(f"{ODF}number-{what}", 1))

    top = 0
    for row in sheet.iter(f"{ODF}table-row"):
        left = 0
        for cell in row:
            height, width = count(cell, "rows-spanned"), count(cell, "columns-spanned")
            if height * width > 1:
                yield (top, left), (top + height - 1, left + width - 1)
            left += count(cell, "columns-repeated")
        top += count(row, "rows-repeated")
