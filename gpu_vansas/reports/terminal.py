"""Tables as plain text."""

from typing import Any

from gpu_vansas.common.text import printable
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import loads, tables
from gpu_vansas.reports.cells import applying, format_cells, has_figures
from gpu_vansas.reports.dates import full_date
from gpu_vansas.reports.plan_tables import table_makers
from gpu_vansas.reports.remarks import remarks
from gpu_vansas.reports.words import Words

WIDEST_PADDING = 60
MOST_CHANGES = 40
DECIMALS = 3  # as in the paper, for comparing costs


def route_table(instance: Instance, plan: Plan) -> str:
    lines = [f"Cost: {tables.summary(instance, plan, DECIMALS)}."]
    if any(cost for item, cost in plan.costs.items() if item != "travel"):
        items = ", ".join(f"{tables.figure(cost)} for {item}" for item, cost in plan.costs.items() if cost)
        lines.append(f"That is {items}.")
    lines += remarks(instance, plan, DECIMALS)
    if plan.date:
        lines.append(f"{full_date(plan, Words('en'))}.")
    has_goods = instance.goods.products or loads.has_deliveries(instance)
    names = applying(
        {"routes": True, "hauls": plan.hauls, "vehicles": plan.vehicles}
        | {"centres": plan.centres and (has_goods or instance.horizon), "left": plan.left, "days": instance.horizon}
    )
    makers = table_makers(instance, plan)
    shown = [makers[name]() for name in names]
    headings, *changes = makers["changes"]()
    if more := len(changes[MOST_CHANGES:]):
        changes[MOST_CHANGES:] = [
            ["...", None, f"{more:,} more, which the reports list", *[None] * (len(headings) - 3)]
        ]
    if changes:
        shown.append([headings, *changes])
    return "\n\n".join([*map(format_table, shown), "\n".join(map(printable, lines))])


def format_table(rows: tables.Rows) -> str:
    columns = [_format_column(column) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(cells).rstrip() for cells in zip(*columns, strict=True))


def _format_column(column: tuple[Any, ...]) -> list[str]:
    cells = format_cells(column, DECIMALS)
    width = min(max(map(_width, cells)), WIDEST_PADDING)
    if has_figures(column):
        return [" " * (width - _width(cell)) + cell for cell in cells]
    return [cell + " " * (width - _width(cell)) for cell in cells]


def _width(cell: str) -> int:
    """In a terminal's columns: a Thai tone mark takes none, and a Chinese character two."""
    if cell.isascii():  # most tables, which then need not wait for the import
        return len(cell)
    from wcwidth import wcswidth

    return wcswidth(cell)
