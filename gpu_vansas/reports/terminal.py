"""Tables as plain text."""

import unicodedata
from typing import Any

from gpu_vansas.common.text import printable
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import change_tables, day_tables, haul_tables, tables
from gpu_vansas.reports.dates import full_date
from gpu_vansas.reports.remarks import remarks
from gpu_vansas.reports.words import Words

WIDEST_PADDING = 60
MOST_CHANGES = 40
DECIMALS = 3  # as in the paper, for comparing costs


def route_table(instance: Instance, plan: Plan) -> str:
    lines = [f"Cost: {tables.summary(instance, plan, DECIMALS)}."]
    if any(cost for item, cost in plan.costs.items() if item != "travel"):
        lines.append(", ".join(f"{item} {tables.figure(cost)}" for item, cost in plan.costs.items()).capitalize() + ".")
    lines += remarks(instance, plan, DECIMALS)
    if plan.date:
        lines.append(f"{full_date(plan, Words('en'))}.")
    shown = [tables.routes(instance, plan)]
    further = ((haul_tables.hauls, plan.hauls), (day_tables.vehicles, plan.vehicles), (day_tables.left, plan.left))
    shown += [table(instance, plan) for table, rows in further if rows]
    headings, *changes = change_tables.changes(instance, plan)
    if more := len(changes[MOST_CHANGES:]):
        changes[MOST_CHANGES:] = [
            ["...", None, f"{more:,} more, which the reports list", *[None] * (len(headings) - 3)]
        ]
    shown += [[headings, *changes]] * bool(changes)
    return "\n\n".join([*map(format_table, shown), "\n".join(map(printable, lines))])


def format_table(rows: tables.Rows) -> str:
    columns = [_format_column(column) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(cells).rstrip() for cells in zip(*columns, strict=True))


def format_cells(column: tuple[Any, ...], most: int = DECIMALS) -> list[str]:
    """One number of decimals for a whole column, but none for a count."""
    numbers = [value for value in column if isinstance(value, int | float)]
    decimals = next((d for d in range(most) if all(abs(round(n, d) - n) < 1e-9 for n in numbers)), most)
    decimals = max(decimals, most * (most < DECIMALS and any(isinstance(n, tables.Money) for n in numbers)))
    return [
        f"{v:,.{0 if isinstance(v, tables.Count) else decimals}f}" if isinstance(v, int | float) else printable(v or "")
        for v in column
    ]


def _format_column(column: tuple[Any, ...]) -> list[str]:
    cells = format_cells(column)
    width = min(max(map(_width, cells)), WIDEST_PADDING)
    if any(isinstance(value, int | float) for value in column):
        return [" " * (width - _width(cell)) + cell for cell in cells]
    return [cell + " " * (width - _width(cell)) for cell in cells]


def _width(cell: str) -> int:
    """Thai vowels and tone marks sit over their consonant, and take no column."""
    return sum(
        0 if unicodedata.category(letter) == "Mn" else 2 if unicodedata.east_asian_width(letter) == "W" else 1
        for letter in cell
    )
