"""A table as HTML, and the file around a page."""

import base64
import hashlib
import html
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

from gpu_vansas.reports import tables
from gpu_vansas.reports.drawing import safe
from gpu_vansas.reports.terminal import format_cells
from gpu_vansas.reports.words import Words


class Markup(str):
    """A cell that is already safe."""


def document(title: str, body: str, say: Words, about: Mapping[str, str], has_script: bool = False) -> str:
    """The browser will run our script and no other, and fetch nothing."""
    script, policy = _own("page.js") * has_script, "default-src 'none'; style-src 'unsafe-inline'"
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy += f"; script-src 'sha256-{digest}'" * has_script
    facts = "".join(f'<meta name="{name}" content="{html.escape(text)}">' for name, text in about.items())
    return f"""<!doctype html>
<html lang="{say.language}"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
{facts}
<title>{safe(title)}</title><style>{_own("page.css")}</style></head>{body}
{f"<script>{script}</script>" * has_script}</body></html>
"""


@cache
def _own(name: str) -> str:
    return (Path(__file__).parent / name).read_text(encoding="utf-8")


def html_table(
    rows: tables.Rows, say: Words, attributes: Sequence[str] = (), wide: int = -1, boxes: int = 0, title: str = ""
) -> str:
    """Where the table has too little room, each row folds: the `wide` column takes a line, and cells get labels.

    On paper alone, the last columns are `boxes` to fill in, and the title heads the table on each page.
    """
    rows = tables.translated(rows, say)
    columns = list(zip(*rows, strict=True))
    is_figure = [any(isinstance(value, int | float) for value in column) for column in columns]
    kinds = [" class=wide" if i == wide else " class=n" * figure for i, figure in enumerate(is_figure)]
    kinds[len(kinds) - boxes :] = [" class=box"] * boxes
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
    repeated = f"<tr class=repeated><th colspan={len(head)}>{safe(title)}</th></tr>" * bool(title)
    lines = [f"<thead>{repeated}<tr>{headings}</tr></thead><tbody>"]
    for i, cells in enumerate(body):
        extra = (
            attributes[i]
            if i < len(attributes)
            else ' class="total"' * (isinstance(rows[i + 1][0], tables.Total) and cells[0] == say("Total"))
        )
        lines.append(
            f"<tr{extra}>{''.join(f'<td{kind}>{cell}</td>' for kind, cell in zip(kinds, cells, strict=True))}</tr>"
        )
    return f'<div class="table"><table style="{labels}">{"".join(lines)}</tbody></table></div>'


def _in_css(text: str) -> str:
    return "".join(letter if letter.isalnum() or letter in " ()." else f"\\{ord(letter):06x}" for letter in text)
