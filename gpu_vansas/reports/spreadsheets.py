"""A plan's tables as CSV and Excel. No text from a user may become a formula in either."""

import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from gpu_vansas.common.own_files import GUARDED, LONGEST_CELL, side_file
from gpu_vansas.common.text import printable
from gpu_vansas.common.writing import write_atomically
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, lasting_facts
from gpu_vansas.reports import change_tables, tables
from gpu_vansas.reports.board import board_tables
from gpu_vansas.reports.cells import Load, Money, Rows
from gpu_vansas.reports.dates import date_lines, full_date
from gpu_vansas.reports.plan_tables import table_names, tables_of
from gpu_vansas.reports.remarks import remarks
from gpu_vansas.reports.words import Words
from gpu_vansas.reports.workbook import write_workbook


def lists_changes(plan: Plan) -> bool:
    return change_tables.stored(plan) is not None


def csv_paths(instance: Instance, has_changes: bool, path: Path) -> dict[str, Path]:
    return {name: path if name == "routes" else side_file(path, name) for name in table_names(instance, has_changes)}


def csv_text(rows: Iterable[Sequence[Any]]) -> str:
    """The byte-order mark is what makes Excel read Thai."""

    def as_data(cell: Any) -> Any:
        if isinstance(cell, str):
            cell = printable(cell)[:LONGEST_CELL]
            return "'" + cell if GUARDED.match(cell) else cell
        if isinstance(cell, Money) and cell.is_integer():
            return int(cell)
        return round(cell, 6) if isinstance(cell, float) and not isinstance(cell, Load) else cell

    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows([as_data(cell) for cell in row] for row in rows)
    return "\ufeff" + text.getvalue()


def write_csv(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    # Opening a CSV file, Excel would turn the route 5-1-5 into a date.
    sheets = _sheets(instance, plan, say, " > ")
    sheets["costs"] += [[line, None, None, None, None] for line in _facts(plan, say) + _remarks(instance, plan, say)]
    for name, file in csv_paths(instance, lists_changes(plan), path).items():
        with write_atomically(file) as output:
            output.write(csv_text(sheets[name]).encode())


def write_excel(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    sheets = _sheets(instance, plan, say, "-")
    sheets |= {name: tables.translated(rows, say) for name, rows in board_tables(instance, plan, say).items()}
    if lines := _remarks(instance, plan, say):
        sheets["notes"] = [[say("Notes")], *([line] for line in lines)]
    write_workbook(path, sheets, {"costs": _facts(plan, say)}, full_date(plan, say))


def _sheets(instance: Instance, plan: Plan, say: Words, link: str) -> dict[str, Rows]:
    return {name: tables.translated(rows, say) for name, rows in tables_of(instance, plan, link).items()}


def _facts(plan: Plan, say: Words) -> list[str]:
    """Those that the tables need if they are to read back as the plan."""
    limit = lasting_facts(plan.run).get("max_centres")
    return date_lines(plan, say) + ([say("Centres allowed: {}", limit)] if limit else [])


def _remarks(instance: Instance, plan: Plan, say: Words) -> list[str]:
    return [*map(say.remark, remarks(instance, plan)), *say.caveat()]
