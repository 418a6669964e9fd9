"""The keys of a spec, and their values."""

from collections.abc import Mapping
from typing import Any

from gpu_vansas.common.errors import InputError


def allow(table: Mapping[str, Any], known: set[str]) -> None:
    if unknown := sorted(set(table) - known):
        raise InputError(f"there is no key called {unknown[0]!r}; the keys are {', '.join(sorted(known))}")


def levels_of(name: str, value: Any) -> list[Any]:
    """A list gives a run for each of its values."""
    if value == []:
        raise InputError(f"{name} is an empty list")
    is_one = not isinstance(value, list) or (name == "boxes" and not isinstance(value[0], list))
    return [value] if is_one else value


def names_in(table: Mapping[str, Any], key: str) -> list[str]:
    names = table.get(key, [])
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names) or (key in table and not names):
        raise InputError(f"{key} must list instances, patterns or groups, not {names!r}")
    return names


def seconds_in(table: Mapping[str, Any], key: str) -> float:
    value = table[key]
    if type(value) not in (int, float) or not 0 < value < 1e9:
        raise InputError(f"{key} must be a number of seconds above 0, not {value!r}")
    return float(value)
