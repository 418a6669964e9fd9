"""CSV and Excel. No text from a user may become a formula in either."""

import csv
import io
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from gpu_vansas.common.files import write_atomically
from gpu_vansas.common.text import printable
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import day_tables, tables
from gpu_vansas.reports.words import Words

SHEETS = {"routes": tables.routes, "stops": tables.stops, "centres": tables.centres, "costs": tables.costs}
FORMULA_STARTS = ("=", "+", "-", "@")
LONGEST_CELL = 32_767


def tables_for(instance: Instance) -> dict[str, Callable[[Instance, Plan], tables.Rows]]:
    further = {"vehicles": day_tables.vehicles} if instance.has_vehicles else {}
    return SHEETS | further | ({"left": day_tables.left} if instance.may_leave.any() else {})  # type: ignore[operator]


def csv_paths(instance: Instance, path: Path) -> dict[str, Path]:
    """A CSV file holds one table, so the others go beside it."""
    return {name: path if name == "routes" else path.with_stem(f"{path.stem}-{name}") for name in tables_for(instance)}


def csv_text(rows: Iterable[Sequence[Any]]) -> str:
    """The byte-order mark is what makes Excel read Thai."""

    def inert(cell: Any) -> Any:
        if isinstance(cell, str):
            cell = printable(cell)
            return "'" + cell if cell.lstrip().startswith(FORMULA_STARTS) else cell
        if isinstance(cell, tables.Money) and cell.is_integer():
            return int(cell)
        return round(cell, 6) if isinstance(cell, float) else cell

    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows([inert(cell) for cell in row] for row in rows)
    return "\ufeff" + text.getvalue()


def write_csv(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    # Opening a CSV file, Excel would turn the route 5-1-5 into a date.
    sheets = _sheets(instance, plan, say, " > ")
    for name, file in csv_paths(instance, path).items():
        with write_atomically(file) as output:
            output.write(csv_text(sheets[name]).encode())


def write_excel(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    write_workbook(path, _sheets(instance, plan, say, "-"))


def write_workbook(path: Path, sheets: Mapping[str, Sequence[Sequence[Any]]]) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell_of(sheet: Any, value: Any, is_heading: bool) -> Any:
        cell = WriteOnlyCell(sheet, printable(value)[:LONGEST_CELL] if isinstance(value, str) else value)
        if isinstance(value, str):
            cell.data_type = "s"  # openpyxl would store "=1+1" as a formula
            cell.quotePrefix = value.startswith(FORMULA_STARTS)
        elif isinstance(value, float):
            cell.number_format = "#,##0.00" if isinstance(value, tables.Money) else "#,##0.0##"
        if is_heading:
            cell.font = Font(bold=True)
        return cell

    book = Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.freeze_panes = "A2"
        for number, column in enumerate(zip(*rows[:200], strict=True), 1):
            width = max(len(value) if isinstance(value, str) else 9 for value in column)
            sheet.column_dimensions[get_column_letter(number)].width = min(width + 3, 70)
        for number, row in enumerate(rows):
            sheet.append([cell_of(sheet, value, number == 0) for value in row])
    with write_atomically(path) as file:
        book.save(file)


def _sheets(instance: Instance, plan: Plan, say: Words, link: str) -> dict[str, tables.Rows]:
    sheets = {name: table(instance, plan) for name, table in tables_for(instance).items() if name != "routes"}
    sheets = {"routes": tables.routes(instance, plan, link, with_names=True)} | sheets
    sheets = {name: tables.translated(rows, say) for name, rows in sheets.items()}
    remarks = [*map(say.remark, tables.remarks(instance, plan)), *say.caveat()]
    sheets["costs"] += [[remark, None, None, None, None] for remark in remarks]
    return sheets
