"""Cheapest paths under a load limit, as ng-routes (Baldacci, Mingozzi and Roberti, 2011).

A path remembers only the visited farms that are near where it is, and may not return to those.
That admits every true route and a few false ones, so the least cost is a lower bound.
"""

from typing import NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference, compiled, helper

MEMORY = 8  # farms, the farm itself being the first
MOST_LABELS = 2_000_000
FULL_TRUCK = 1 + 1e-9


@by_reference
class Labels(NamedTuple):
    """Paths from the centre, as a tree."""

    farm: np.ndarray
    parent: np.ndarray
    memory: np.ndarray  # a bit for each of the farm's neighbours
    load: np.ndarray
    cost: np.ndarray
    queue: np.ndarray  # a heap, by load
    kept: np.ndarray  # the labels that nothing dominates, by load
    least: np.ndarray  # [farm, memory]: the least cost so far that remembers no more than this


def new_labels(places: int) -> Labels:
    farm, parent, memory, queue, kept = np.empty((5, MOST_LABELS), np.int32)
    load, cost = np.empty((2, MOST_LABELS))
    return Labels(farm, parent, memory, load, cost, queue, kept, np.empty((places, 1 << MEMORY)))


@compiled
def extend_all(
    labels: Labels,
    centre: int,
    step: np.ndarray,
    successors: np.ndarray,
    load: np.ndarray,
    neighbours: np.ndarray,
    bit_of: np.ndarray,
    forgetful: bool,
) -> int:
    """Fill `labels.kept` and return its length, or -1 if there is no room for all the paths.

    `step[a, b]` is the cost of going on to b. `forgetful` compares paths by cost and load alone,
    which is quick but proves nothing. `labels.least` must be infinite.
    """
    made = queued = kept = 0
    label, here, carried, cost, memory = -1, centre, 0.0, 0.0, 0
    while True:
        for there in successors[here] if label >= 0 else successors[-1]:
            if there < 0 or carried + load[there] > FULL_TRUCK or memory & bit_of[here, there]:
                continue
            onward, recalled = cost + step[here, there], 1
            if onward >= labels.least[there, 1]:
                continue
            for bit in range(neighbours.shape[1]):
                if memory >> bit & 1:
                    recalled |= bit_of[there, neighbours[here, bit]]
            if onward < labels.least[there, recalled]:
                if made == len(labels.farm):
                    return -1
                labels.farm[made], labels.parent[made], labels.memory[made] = there, label, recalled
                labels.load[made], labels.cost[made] = carried + load[there], onward
                _enqueue(labels, queued, made)
                made, queued = made + 1, queued + 1
        while True:
            if queued == 0:
                return kept
            label, queued = _dequeue(labels, queued), queued - 1
            here, memory = labels.farm[label], labels.memory[label]
            carried, cost = labels.load[label], labels.cost[label]
            if cost < labels.least[here, memory]:  # lighter paths came first, so this one is not dominated
                break
        labels.kept[kept], kept = label, kept + 1
        for other in range(1, labels.least.shape[1], 2):
            if forgetful or other & memory == memory:
                labels.least[here, other] = min(labels.least[here, other], cost)


@helper
def _enqueue(labels: Labels, size: int, label: int) -> None:
    queue, slot = labels.queue, size
    while slot > 0 and labels.load[queue[(slot - 1) // 2]] > labels.load[label]:
        queue[slot], slot = queue[(slot - 1) // 2], (slot - 1) // 2
    queue[slot] = label


@helper
def _dequeue(labels: Labels, size: int) -> int:
    queue, load = labels.queue, labels.load
    lightest, last, slot = queue[0], queue[size - 1], 0
    while 2 * slot + 1 < size - 1:
        child = 2 * slot + 1
        child += child + 1 < size - 1 and load[queue[child + 1]] < load[queue[child]]
        if load[queue[child]] >= load[last]:
            break
        queue[slot], slot = queue[child], child
    queue[slot] = last
    return lightest
