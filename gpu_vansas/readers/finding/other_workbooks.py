"""Workbooks of older Excel and of LibreOffice, as a table for each sheet."""

import zipfile
from pathlib import Path

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import MB, check_readable
from gpu_vansas.readers.finding.tables import of_values
from gpu_vansas.readers.finding.workbook import LARGEST_UNPACKED, MOST_CELLS, Workbook, fill_merged


def read_other_workbook(path: Path) -> Workbook:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    check_readable(path, LARGEST_UNPACKED)
    tables = {}
    try:
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
                    raise InputError(f"{path}: it unpacks to over {LARGEST_UNPACKED // MB} MB. Save it as CSV files")
        with path.open("rb") as file:
            book = CalamineWorkbook.from_filelike(file)
        listed = [about for about in book.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet]
        hidden = {about.name for about in listed if about.visible != SheetVisibleEnum.Visible}
        for name in sorted((about.name for about in listed), key=hidden.__contains__):
            sheet, source = book.get_sheet_by_name(name), f"{path}, sheet {name!r}"
            if (sheet.total_height + 1) * (sheet.total_width + 1) > MOST_CELLS:
                raise InputError(f"{source}: over {MOST_CELLS:,} cells. Save it as a CSV file")
            rows = [[None if cell == "" else cell for cell in row] for row in sheet.to_python(skip_empty_area=False)]
            for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
                fill_merged(rows, left + 1, top + 1, right + 1, bottom + 1)
            tables[name] = of_values(source, rows, name)
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        raise InputError(
            f"{path}: cannot open it as a workbook ({error}). Is it damaged or locked, or a text file under this name?"
        ) from None
    return Workbook({name: table for name, table in tables.items() if table.head()}, hidden)
