"""Random numbers for the boxes: SplitMix64, with its state in a one-element array."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.native.streams import GOLDEN, mix


@inlined
def uniform(state: np.ndarray) -> float:
    """From 0 up to, but not including, 1."""
    state[0] += GOLDEN
    return np.int64(mix(state[0]) >> np.uint64(11)) * 2.0**-53


@inlined
def below(state: np.ndarray, bound: int) -> int:
    return int(uniform(state) * bound)


@inlined
def any_of(state: np.ndarray, stack: np.ndarray) -> int:
    return stack[1 + below(state, stack[0])]


@helper
def shuffle(state: np.ndarray, stack: np.ndarray) -> None:
    for i in range(stack[0], 1, -1):
        j = 1 + below(state, i)
        stack[i], stack[j] = stack[j], stack[i]
