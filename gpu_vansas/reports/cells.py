"""What the cells of our tables hold."""

from typing import Any, NamedTuple

from gpu_vansas.model.instance import Instance

Rows = list[list[Any]]  # the headings, then text, numbers and None


class Money(float):
    """Reports give it two decimals."""


class Count(int):
    """It never gets decimals, whatever shares its column."""


class Label(str):
    """One of our own words in a table's body, which may be translated."""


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


def figure(value: float, decimals: int = 3) -> str:
    return f"{value:,}" if isinstance(value, int) else f"{value:,.{decimals}f}"
