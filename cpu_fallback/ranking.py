"""Sorting a group of keys. The twin of `kernels/ranking.cuh`."""

import numpy as np

from gpu_vansas.search.native.jit import helper


@helper
def rank_keys(keys: np.ndarray, order: np.ndarray, starts: np.ndarray) -> None:
    """Fill `order` with the indices of `keys` from least to greatest; ties go by index.

    Keys are spread over [0, 1), so a bucket sort leaves little for insertion sort to do.
    """
    size = len(keys)
    for bucket in range(size + 1):
        starts[bucket] = 0
    for key in keys:
        starts[np.uint32(key * size) + 1] += 1
    total = 0
    for bucket in range(size):
        total += starts[bucket]
        starts[bucket] = total
    for i in range(size):
        own = np.uint32(keys[i] * size)
        order[starts[own]] = i
        starts[own] += 1
    for i in range(1, size):
        index, slot = order[i], i
        while slot > 0 and keys[order[slot - 1]] > keys[index]:
            order[slot] = order[slot - 1]
            slot -= 1
        order[slot] = index
