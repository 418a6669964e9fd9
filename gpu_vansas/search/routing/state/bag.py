"""A list of bounded length that needs no allocation: an array whose first element is the count."""

import numpy as np
from numba import njit

from gpu_vansas.search.native.jit import inlined


def new_bag(capacity: int) -> np.ndarray:
    return np.zeros(capacity + 1, np.int64)


def bag_of(values: np.ndarray) -> np.ndarray:
    return np.concatenate([[len(values)], values]).astype(np.int64)


@njit(inline="always")  # without reference counts, no real function can return a view
def items(bag: np.ndarray) -> np.ndarray:
    return bag[1 : bag[0] + 1]


@inlined
def count(bag: np.ndarray) -> int:
    return bag[0]


@inlined
def clear(bag: np.ndarray) -> None:
    bag[0] = 0


@inlined
def push(bag: np.ndarray, item: int) -> None:
    bag[0] += 1
    bag[bag[0]] = item


@inlined
def holds(bag: np.ndarray, item: int) -> bool:
    for i in range(bag[0]):  # noqa: SIM110  numba has no generator expressions
        if bag[i + 1] == item:
            return True
    return False


@inlined
def push_new(bag: np.ndarray, item: int) -> None:
    if not holds(bag, item):
        push(bag, item)


@inlined
def discard(bag: np.ndarray, item: int) -> None:
    for i in range(1, bag[0] + 1):
        if bag[i] == item:
            bag[i] = bag[bag[0]]
            bag[0] -= 1
            return


@inlined
def copy_bag(source: np.ndarray, target: np.ndarray) -> None:
    for i in range(source[0] + 1):
        target[i] = source[i]
