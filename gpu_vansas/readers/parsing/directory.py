"""Finding a place from how another table writes it."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.readers.finding.tables import Cell, text
from gpu_vansas.readers.parsing.numbers import PLAIN, parse_number


class Directory:
    """Finds a place from how another table writes it: in another case, as 7 for 007, or by its name."""

    def __init__(self, ids: Sequence[str], names: Sequence[str], first_site: int = 0, points: Any = None) -> None:
        """`first_site` is where a second table's places begin, if there is one."""
        self.ids, self.first_site, self._points = ids, first_site, points
        self._exact = {place: i for i, place in enumerate(ids)}
        self._loose: dict[str, int | None] = {}
        for i, labels in enumerate(zip(ids, names, strict=True)):
            for label in {loosely(label) for label in labels if label}:
                self._loose[label] = None if label in self._loose else i

    def find(self, cell: Cell) -> int | None:
        label = text(cell)
        return self._exact[label] if label in self._exact else self._loose.get(loosely(label))

    def table_order(self, source: str, first_rows: Sequence[Sequence[Cell]]) -> list[str]:
        """The ids of a table that has none. Its sites may come first or last, which only coordinates can tell."""
        if not self.first_site:
            return list(self.ids)
        orders = [np.roll(np.arange(len(self.ids)), -shift) for shift in (0, self.first_site)]
        if self._points is None:
            raise InputError(
                f"{source}: it has no ids, so the sites could be first or last. Label its rows and columns"
            )
        figures = np.zeros((len(first_rows), len(self.ids)))
        for i, row in enumerate(first_rows):
            for j, cell in enumerate(row[: len(self.ids)]):
                with suppress(ValueError):
                    figures[i, j] = parse_number(cell, ".")

        def misfit(order: np.ndarray) -> float:
            apart = np.linalg.norm(self._points[order[: len(figures)], None] - self._points[order], axis=2)
            known = (figures[: len(apart)] > 0) & (apart > 0)
            return float(np.log(figures[: len(apart)][known] / apart[known]).std()) if known.any() else 0.0

        return [self.ids[place] for place in min(orders, key=misfit).tolist()]


def loosely(label: str) -> str:
    label = " ".join(label.removeprefix("'").casefold().split())
    return repr(float(label)) if PLAIN.fullmatch(label) and len(label) < 16 else label
