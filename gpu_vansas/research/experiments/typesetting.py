"""Tables as Markdown and as LaTeX, and a LaTeX document that holds them all. Users' text stays text in each."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import pandas as pd

from gpu_vansas.common.text import printable

PAGE_ROWS = 45
LATEX = str.maketrans(
    {letter: f"\\{letter}" for letter in "&%$#_{}"}
    | {letter: f"{{{letter}}}" for letter in "[]*"}  # which would belong to the line break before them
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}"}
)


class Cell(NamedTuple):
    text: str
    is_figure: bool = False
    is_best: bool = False
    is_record: bool = False
    columns: int = 1


class Row(NamedTuple):
    cells: list[Cell]
    is_heading: bool = False
    is_mean: bool = False


def values_of(table: pd.DataFrame) -> list[list[Any]]:
    """With its headings first, and None for a blank."""
    return [list(table.columns), *table.astype(object).where(table.notna(), None).to_numpy().tolist()]


def rows_of(table: pd.DataFrame) -> list[Row]:
    headings, *body = values_of(table.rename(columns=lambda name: str(name).replace("_", " ")))
    are_figures = [kind.kind in "iuf" for kind in table.dtypes]
    return [
        Row(
            [Cell(_text(value), is_figure) for value, is_figure in zip(values, are_figures, strict=True)],
            values is headings,
        )
        for values in (headings, *body)
    ]


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.1e}" if 0 < abs(value) < 5e-4 else f"{value:.3f}"
    return "" if value is None else printable(str(value))


def markdown(rows: Sequence[Row]) -> str:
    """It has one row of headings, so a heading that spans others goes before the first of them."""

    def text(cell: Cell) -> str:
        escaped = re.sub(r"([|<*\[\\`]|\b_|_\b)", r"\\\1", cell.text)
        return (f"**{escaped}**" if cell.is_best else escaped) + (r"\*" if cell.is_record else "")

    def columns(row: Row) -> list[str]:
        return [part for cell in row.cells for part in (text(cell), *[""] * (cell.columns - 1))]

    headings = zip(*(columns(row) for row in rows if row.is_heading), strict=True)
    lines = [[": ".join(filter(None, stacked)) for stacked in headings]]
    lines.append(["--:" if cell.is_figure else "---" for cell in rows[-1].cells])
    lines += [columns(row) for row in rows if not row.is_heading]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def latex(rows: Sequence[Row]) -> str:
    def text(cell: Cell) -> str:
        escaped = cell.text.translate(LATEX)
        escaped = re.sub("^-", "$-$", escaped) if cell.is_figure else escaped
        marked = (rf"\textbf{{{escaped}}}" if cell.is_best else escaped) + (r"\rlap{$^*$}" if cell.is_record else "")
        return rf"\multicolumn{{{cell.columns}}}{{c}}{{{marked}}}" if cell.columns > 1 else marked

    def line(row: Row) -> str:
        cells = " & ".join(map(text, row.cells)) + r" \\"
        return rf"\hline {cells} \hline" if row.is_mean else cells

    sides = "".join("r" if cell.is_figure else "l" for cell in rows[-1].cells)
    head = [r"\hline", *(line(row) for row in rows if row.is_heading), r"\hline"]
    body = [*(line(row) for row in rows if not row.is_heading), *([] if rows[-1].is_mean else [r"\hline"])]
    return "\n".join([rf"\begin{{tabular}}{{{sides}}}", *head, *body, r"\end{tabular}", ""])


def _pages(rows: Sequence[Row]) -> list[list[Row]]:
    """A long table in parts, each with the headings. A longtable would line up only on a second pass."""
    headings, body = [row for row in rows if row.is_heading], [row for row in rows if not row.is_heading]
    return [headings + body[first : first + PAGE_ROWS] for first in range(0, len(body), PAGE_ROWS)]


def latex_document(sections: Iterable[tuple[str, str, Sequence[Sequence[Row]], str | None]]) -> str:
    """Each section has a title, a caption, any tables, and any picture's file."""
    body = []
    for title, caption, tables, picture in sections:
        heading = [rf"\section*{{{printable(title).translate(LATEX)}}}", printable(caption).translate(LATEX), ""]
        if picture:  # kept on one page with its heading
            graphic = rf"\medskip\includegraphics[height=0.38\textheight]{{{picture}}}"
            body += [r"\noindent\begin{minipage}{\linewidth}", *heading, graphic, r"\end{minipage}\par\bigskip", ""]
        else:
            pages = [page for rows in tables for page in _pages(rows)]
            body += [
                *heading,
                *(rf"\nopagebreak\medskip{{\scriptsize{latex(page)}}}\par\bigskip" for page in pages),
                "",
            ]
    text = "\n".join(body)
    # pdfLaTeX stops at a letter that its fonts lack, as Thai ones are. XeLaTeX and LuaLaTeX take any.
    unknown = [
        rf"\DeclareUnicodeCharacter{{{ord(letter):04X}}}{{?}}" for letter in sorted({*text}) if ord(letter) > 0xFF
    ]
    preamble = [
        r"\documentclass[a4paper]{article}",
        r"\usepackage[landscape,margin=15mm]{geometry}",
        r"\usepackage{graphicx,iftex}",
        *([r"\ifPDFTeX", *unknown, r"\fi"] if unknown else []),
        r"\setlength{\tabcolsep}{4pt}\setlength{\parindent}{0pt}",
    ]
    return "\n".join([*preamble, r"\begin{document}", text, r"\end{document}", ""])
