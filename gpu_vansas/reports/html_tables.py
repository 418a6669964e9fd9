"""A table, made ready for `templates/table.html`."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from markupsafe import Markup

from gpu_vansas.reports import tables
from gpu_vansas.reports.cells import Rows, Total, format_cells, has_figures
from gpu_vansas.reports.words import Words

Attributes = Mapping[str, object]


class HtmlTable(NamedTuple):
    """Where it has too little room, each row folds: the wide column takes a line, and later cells get labels."""

    headings: list[tuple[str, str]]  # each cell is its class and its content
    rows: list[tuple[Attributes, list[tuple[str, str]]]]
    wide: int


def html_table(rows: Rows, say: Words, wide: int, attributes: Sequence[Attributes] = (), boxes: int = 0) -> HtmlTable:
    """`attributes` are for the first rows. The last columns may be `boxes`, which are printed to be filled in."""
    rows = tables.translated(rows, say)
    columns = []
    for i, values in enumerate(zip(*rows, strict=True)):
        if i >= len(rows[0]) - boxes:
            kind = "box"
        elif i == wide:
            kind = "wide"
        else:
            kind = "n" if has_figures(values) else ""
        cells = zip(values, format_cells(values, 2), strict=True)
        columns.append([(kind, value if isinstance(value, Markup) else text) for value, text in cells])
    headings, *body = map(list, zip(*columns, strict=True))
    of_rows = list(attributes)
    for first, *_ in rows[1 + len(attributes) :]:
        of_rows.append({"class": "total"} if isinstance(first, Total) and first == say("Total") else {})
    return HtmlTable(headings, list(zip(of_rows, body, strict=True)), wide)
