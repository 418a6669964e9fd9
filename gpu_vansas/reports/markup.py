"""A table as HTML."""

from collections.abc import Sequence

from gpu_vansas.reports import tables
from gpu_vansas.reports.drawing import safe
from gpu_vansas.reports.terminal import format_cells
from gpu_vansas.reports.words import Words


class Markup(str):
    """A cell that is already safe."""


def html_table(rows: tables.Rows, say: Words, attributes: Sequence[str] = (), wide: int = -1) -> str:
    """Where the table has too little room, each row folds: the `wide` column takes a line, and cells get labels."""
    rows = tables.translated(rows, say)
    columns = list(zip(*rows, strict=True))
    is_figure = [any(isinstance(value, int | float) for value in column) for column in columns]
    kinds = [" class=wide" if i == wide else " class=n" * figure for i, figure in enumerate(is_figure)]
    texts = [
        [
            value if isinstance(value, Markup) else safe(cell)
            for value, cell in zip(column, format_cells(column, 2), strict=True)
        ]
        for column in columns
    ]
    head, *body = zip(*texts, strict=True)
    labels = ";".join(f"--label-{i}:'{_in_css(name)}'" for i, name in enumerate(rows[0], 1) if i - 1 > wide)
    headings = "".join(f"<th{kind}>{name}</th>" for kind, name in zip(kinds, head, strict=True))
    lines = [f"<thead><tr>{headings}</tr></thead><tbody>"]
    for i, cells in enumerate(body):
        extra = (
            attributes[i]
            if i < len(attributes)
            else ' class="total"' * (isinstance(rows[i + 1][0], tables.Label) and cells[0] == say("Total"))
        )
        lines.append(
            f"<tr{extra}>{''.join(f'<td{kind}>{cell}</td>' for kind, cell in zip(kinds, cells, strict=True))}</tr>"
        )
    return f'<div class="table"><table style="{labels}">{"".join(lines)}</tbody></table></div>'


def _in_css(text: str) -> str:
    return "".join(letter if letter.isalnum() or letter in " ()." else f"\\{ord(letter):06x}" for letter in text)
