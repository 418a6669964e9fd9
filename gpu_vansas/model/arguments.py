"""A caller's arguments as checked, read-only arrays and numbers."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError

LARGEST_FIGURE = 1e15


def is_figure(values: np.ndarray) -> np.ndarray:
    return (values >= 0) & (values <= LARGEST_FIGURE)


def as_array(label: str, values: Any, shape: tuple[int, ...] | None = None, kind: type = float) -> np.ndarray:
    """A read-only copy; a single value is spread over `shape` without taking memory."""
    try:
        array: np.ndarray = np.array(values, dtype=kind, order="C")
    except (TypeError, ValueError) as error:
        raise InputError(f"{label} must hold numbers: {error}") from None
    if shape is not None and array.shape not in ((), shape):
        raise InputError(f"{label} has shape {array.shape}, but {shape[0]} places need {shape}")
    return np.broadcast_to(array, array.shape if shape is None else shape)


def as_legs(label: str, values: Any, size: int, uniform: bool = False) -> np.ndarray:
    legs = as_array(label, values, (size, size))
    assert legs.base is not None
    if legs.base.ndim:
        np.fill_diagonal(legs.base, 0.0)
    elif not uniform:
        raise InputError(f"{label} must be a table of {size} by {size}")
    return legs


def as_labels(label: str, values: Sequence[object], size: int) -> tuple[str, ...]:
    if len(values) != size:
        raise InputError(f"there are {len(values)} {label} for {size} places")
    return tuple(str(value) for value in values)


def as_names(values: Any) -> list[str]:
    """From one, or from a list."""
    return [str(value) for value in ([values] if np.isscalar(values) else values)]


def as_number(label: str, value: Any, zero: bool = False) -> float:
    try:
        number = float(value)
    except (TypeError, ValueError):
        number = math.nan
    if not 0 <= number <= LARGEST_FIGURE or (number == 0 and not zero):
        raise InputError(f"{label} must be a number {'of 0 or more' if zero else 'above 0'}, not {value!r}")
    return number
