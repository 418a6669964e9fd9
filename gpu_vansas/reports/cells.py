"""What the cells of our tables hold."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from gpu_vansas.common.text import printable
from gpu_vansas.model.instance import Instance

Rows = list[list[Any]]  # the headings, then text, numbers and None


class Money(float):
    """Reports give it two decimals."""


class Load(float):
    """A CSV file gives it in full, so that loads still add up when they are read back."""


class Count(int):
    """It never gets decimals, whatever shares its column."""


class Label(str):
    """One of our own words in a table's body, which may be translated."""


class Total(Label):
    """It heads a row that sums those above, or that follows such a row."""


class Remark(str):
    """One of our own sentences, with figures in it."""


class Units(NamedTuple):
    load: str
    distance: str
    money: str

    @classmethod
    def of(cls, instance: Instance) -> "Units":
        return cls(instance.load_unit, "km", instance.currency) if instance.has_units else cls("", "", "")


def heading(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def applying(headings: Mapping[str, object]) -> list[str]:
    return [name for name, applies in headings.items() if applies]


def dotted(*parts: object) -> str:
    """Those that say anything, on one line."""
    return " · ".join(str(part) for part in parts if part)


def figure(value: float, decimals: int = 3) -> str:
    return f"{value:,}" if isinstance(value, int) else f"{value:,.{decimals}f}"


def amount(value: float) -> str:
    """For running text, with no more decimals than it needs."""
    return f"{round(value, 2) or value:,.12g}"


def has_figures(column: Sequence[Any]) -> bool:
    return any(isinstance(value, int | float) for value in column)


def decimals_of(column: Sequence[Any], most: int) -> int:
    """The fewest that show every figure in full, up to `most`. At two, money always gets both."""
    figures = [value for value in column if isinstance(value, float)]
    if most == 2 and any(isinstance(value, Money) for value in figures):
        return most
    return next((d for d in range(most) if all(abs(round(value, d) - value) < 1e-9 for value in figures)), most)


def format_cells(column: Sequence[Any], most_decimals: int) -> list[str]:
    """One number of decimals for a whole column, but none for a count."""
    decimals = decimals_of(column, most_decimals)

    def text(value: Any) -> str:
        if isinstance(value, int | float):
            return f"{value:,.{0 if isinstance(value, Count) else decimals}f}"
        return printable(value or "")

    return list(map(text, column))


def plain_rows(rows: Rows) -> Rows:
    """Without totals, and with Python's own types."""

    def plain(cell: Any) -> Any:
        return next((kind(cell) for kind in (str, int, float) if isinstance(cell, kind)), cell)

    return [list(map(plain, row)) for row in rows if not isinstance(row[0], Total)]
