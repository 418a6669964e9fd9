"""A list of bounded length that needs no allocation: an array whose first element is the count."""

import numpy as np
from numba import njit

from gpu_vansas.search.native.jit import inlined


def new_stack(capacity: int) -> np.ndarray:
    return np.zeros(capacity + 1, np.int64)


def stack_of(values: np.ndarray) -> np.ndarray:
    return np.concatenate([[len(values)], values]).astype(np.int64)


@njit(inline="always")  # without reference counts, no real function can return a view
def items(stack: np.ndarray) -> np.ndarray:
    return stack[1 : stack[0] + 1]


@inlined
def count(stack: np.ndarray) -> int:
    return stack[0]


@inlined
def clear(stack: np.ndarray) -> None:
    stack[0] = 0


@inlined
def push(stack: np.ndarray, item: int) -> None:
    stack[0] += 1
    stack[stack[0]] = item


@inlined
def holds(stack: np.ndarray, item: int) -> bool:
    for i in range(stack[0]):  # noqa: SIM110  numba has no generator expressions
        if stack[i + 1] == item:
            return True
    return False


@inlined
def push_new(stack: np.ndarray, item: int) -> None:
    if not holds(stack, item):
        push(stack, item)


@inlined
def discard(stack: np.ndarray, item: int) -> None:
    for i in range(1, stack[0] + 1):
        if stack[i] == item:
            stack[i] = stack[stack[0]]
            stack[0] -= 1
            return


@inlined
def copy_stack(source: np.ndarray, target: np.ndarray) -> None:
    for i in range(source[0] + 1):
        target[i] = source[i]
