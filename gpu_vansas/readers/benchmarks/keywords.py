"""The layout of TSPLIB and VRPLIB files: lines of a keyword and its value, and sections of numbers."""

import re
import warnings
from pathlib import Path

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.arguments import LARGEST_FIGURE
from gpu_vansas.readers.benchmarks.numbers import Numbers

KEYWORD = re.compile(r"\n[ \t]*([A-Za-z]\w*)[ \t]*(:[^\n]*|(?<=_SECTION)|(?<=\bEOF))", re.IGNORECASE)
STRAY = re.compile(r"[^0-9 \t\n.eE+\-\f\v]")
# Which triangle a table fills row by row, and from which diagonal. By columns, each is the other's mirror.
TRIANGLES = {
    **dict.fromkeys(("LOWER_ROW", "UPPER_COL"), (np.tril, -1)),
    **dict.fromkeys(("LOWER_DIAG_ROW", "UPPER_DIAG_COL"), (np.tril, 0)),
    **dict.fromkeys(("UPPER_ROW", "LOWER_COL"), (np.triu, 1)),
    **dict.fromkeys(("UPPER_DIAG_ROW", "LOWER_DIAG_COL"), (np.triu, 0)),
}


class Keywords:
    """No section's numbers are read until they are asked for, so that a refusal is quick."""

    def __init__(self, path: Path, content: str) -> None:
        self.path, self.values = path, dict[str, str]()
        self._text = re.sub(r"\n[ \t]*#[^\n]*", "\n", "\n" + content.replace("\r\n", "\n").replace("\r", "\n"))
        self._starts: dict[str, int] = {}
        self._ends: dict[str, int] = {}
        name = ""
        for found in KEYWORD.finditer(self._text):
            self._ends[name], name = found.start(), found[1].upper()
            if name == "EOF":
                break
            if name in self._starts and name != "COMMENT":
                raise InputError(f"{path}, line {self._line(found.end())}: {name} is given twice")
            self._starts[name], self.values[name] = found.start(2) + bool(found[2]), found[2][1:].strip().strip('"')
        self._ends[name] = len(self._text)

    def numbers(self, name: str) -> Numbers:
        return Numbers(self.path, self._content(name), self._line(self._starts[name]))

    def figure(self, name: str, is_count: bool = False) -> float:
        numbers = self.numbers(name)
        figure = numbers.count(name) if is_count else numbers.take(name)
        if numbers.left():
            raise InputError(f"{self.path}, line {numbers.line}: {name} must be one number")
        return figure

    def rows(self, name: str, count: int, fields: tuple[str, ...]) -> np.ndarray:
        """In the order of their ids, which run from 1, or from 0."""
        numbers, rows = self.numbers(name), dict[float, list[float]]()
        while numbers.left():
            row, line = numbers.take(f"an id in {name}"), numbers.line
            if row in rows or row > count or row % 1:
                cause = "is listed twice" if row in rows else f"is not one of the {count:,} that the file states"
                raise InputError(f"{self.path}, line {line}: in {name}, {row:g} {cause}")
            rows[row] = [numbers.take(f"the {field} of {row:g}", signed=field in ("x", "y")) for field in fields]
            if numbers.line != line or numbers.left_on_line():
                raise InputError(f"{self.path}, line {line}: a row of {name} holds an id and {' and '.join(fields)}")
        first = int(0 not in rows)
        if len(rows) != count or count + first - 1 not in rows or max(rows) >= count + first:
            missing = next((row for row in range(first, first + count) if row not in rows), None)
            cause = f"has no row for {missing}" if missing is not None else f"has more than {count:,} rows"
            raise InputError(f"{self.path}, line {numbers.line}: {name} {cause}")
        return np.array([rows[row] for row in sorted(rows)])

    def lists(self, name: str, count: int, size: int) -> list[frozenset[int]]:
        """For each of `count` ids from 1, the nodes on its row, counted from 0."""
        numbers, rows = self.numbers(name), dict[int, frozenset[int]]()
        while numbers.left():
            row = numbers.count(f"an id in {name}")
            nodes = [numbers.count(f"a node in {name}") - 1 for _ in range(numbers.left_on_line())]
            if row in rows or row > count or max(nodes, default=0) >= size:
                raise InputError(f"{self.path}, line {numbers.line}: {name} repeats a vehicle, or has an unknown id")
            rows[row] = frozenset(nodes)
        if len(rows) < count:
            raise InputError(f"{self.path}: {name} has no row for {min(set(range(1, count + 1)) - rows.keys())}")
        return [rows[row] for row in sorted(rows)]

    def square(self, name: str, size: int, layout: str) -> np.ndarray:
        is_given = np.ones((size, size), bool)
        if layout != "FULL_MATRIX":
            triangle, diagonal = TRIANGLES[layout]
            is_given = triangle(is_given, diagonal)
        figures, table = self._many(name), np.zeros((size, size))
        if len(figures) != is_given.sum():
            raise InputError(
                f"{self.path}, line {self._line(self._starts[name])}: {name} has {len(figures):,} numbers, "
                f"and a {layout} of {size:,} nodes has {is_given.sum():,}"
            )
        table[is_given] = figures
        return np.where(is_given, table, table.T)

    def _many(self, name: str) -> np.ndarray:
        """At once if all are good, and otherwise line by line, to find the one at fault."""
        content = self._content(name)
        stray = STRAY.search(content)
        if stray or (figures := _at_once(content)) is None:
            skipped = content.rfind("\n", 0, stray.start()) + 1 if stray else 0
            for line, text in enumerate(content[skipped:].split("\n"), self._line(self._starts[name] + skipped)):
                numbers = Numbers(self.path, "" if _at_once(text) is not None else text, line)
                while numbers.left():
                    numbers.take("a distance")
            raise InputError(f"{self.path}: {name} holds something other than plain numbers")
        return figures

    def _content(self, name: str) -> str:
        if name not in self._starts:
            raise InputError(f"{self.path}: this VRPLIB file is damaged: it has no {name}")
        return self._text[self._starts[name] : self._ends[name]]

    def _line(self, position: int) -> int:
        return self._text.count("\n", 0, position)


def _at_once(text: str) -> np.ndarray | None:
    with warnings.catch_warnings(action="error"):
        try:
            figures = np.fromstring(text, sep=" ") if text.strip() else np.zeros(0)
        except (ValueError, DeprecationWarning):
            return None
    return figures if ((figures >= 0) & (figures <= LARGEST_FIGURE)).all() else None
