"""Shrinking a network without changing any path between places.

Most nodes only bend a road, end a lane or join three ways. Such a node can go, if each way through it becomes a
shortcut. Once arcs that no best path uses are dropped, busier junctions can follow. What is left is a hundred times
smaller, and Dijkstra's search far quicker.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from gpu_vansas.roads.network import Arcs, arcs_from

LEAST_GAIN = 0.02  # of the nodes, for another round to be worth its time
MOST_WAYS_THROUGH = (9, 100)  # a node that may go: at first, and once useless arcs are dropped
NO_PART = -1


class Contracted(NamedTuple):
    arcs: Arcs  # sorted by tail and head, one to a pair
    ids: np.ndarray  # each arc's row in `parts`
    parts: np.ndarray  # the two arcs that a shortcut joins, or for a real arc NO_PART and its head


def contract(arcs: Arcs, nodes: int, kept: np.ndarray, weight: int) -> Contracted:
    """Where two arcs join the same nodes, the one with the least of the sum `weight` stays."""
    parts = [np.column_stack([np.full(len(arcs.head), NO_PART), arcs.head]).astype(np.int32)]
    ids, made, rng = np.arange(len(arcs.head), dtype=np.int32), len(arcs.head), np.random.default_rng(0)
    quiet, busy = MOST_WAYS_THROUGH
    most = quiet
    while True:
        best = _best_of_each_pair(arcs, nodes, weight)
        arcs, ids = _some(arcs, best), ids[best]
        if most == busy:
            useful = _unbeaten(arcs, nodes, weight)
            arcs, ids = _some(arcs, useful), ids[useful]
        goes = _independent_set(arcs, nodes, kept, most, rng)
        if goes.sum() <= LEAST_GAIN * np.count_nonzero(np.diff(arcs.tail, prepend=-1)):
            if most == busy:
                return Contracted(arcs, ids, np.concatenate(parts))
            most = busy
        into, onward = _ways_through(arcs, goes)
        stays = ~(goes[arcs.tail] | goes[arcs.head])
        shortcuts = Arcs(arcs.tail[into], arcs.head[onward], arcs.sums[into] + arcs.sums[onward])
        parts.append(np.column_stack([ids[into], ids[onward]]))
        arcs = Arcs(*(np.concatenate([old[stays], new]) for old, new in zip(arcs, shortcuts, strict=True)))
        ids, made = np.concatenate([ids[stays], made + np.arange(len(into), dtype=np.int32)]), made + len(into)


def unpack(parts: np.ndarray, ids: list[int]) -> list[int]:
    """The nodes that a run of arcs leads through, after its start."""
    nodes, waiting = [], ids[::-1]
    while waiting:
        first, second = parts[waiting.pop()].tolist()
        if first == NO_PART:
            nodes.append(second)
        else:
            waiting += [second, first]
    return nodes


def arc_numbers(tail: np.ndarray, head: np.ndarray, nodes: int) -> csr_array:
    """[tail, head]: from 1, or 0 where there is no arc."""
    return csr_array((np.arange(1, len(tail) + 1, dtype=np.int32), (tail, head)), (nodes, nodes))


def _some(arcs: Arcs, chosen: np.ndarray) -> Arcs:
    return Arcs(*(column.take(chosen, axis=0) for column in arcs))


def _unbeaten(arcs: Arcs, nodes: int, weight: int) -> np.ndarray:
    """The arcs that no path of two others undercuts."""
    ways = np.bincount(arcs.head, minlength=nodes) * np.bincount(arcs.tail, minlength=nodes)
    into, onward = _ways_through(arcs, ways <= 4 * MOST_WAYS_THROUGH[1])
    is_beaten, weights = np.zeros(len(arcs.tail) + 1, bool), np.append(0.0, arcs.sums[:, weight])
    if len(into):
        direct = arc_numbers(arcs.tail, arcs.head, nodes)[arcs.tail[into], arcs.head[onward]]
        is_beaten[direct[weights[into + 1] + weights[onward + 1] < weights[direct]]] = True
    return np.flatnonzero(~is_beaten[1:])


def _best_of_each_pair(arcs: Arcs, nodes: int, weight: int) -> np.ndarray:
    pair = arcs.tail.astype(np.int64) * nodes + arcs.head
    order = np.argsort(pair, kind="stable")
    starts = np.flatnonzero(np.diff(pair[order], prepend=-1))
    if not len(starts):
        return order
    weights = arcs.sums[order, weight]
    is_least = weights == np.repeat(np.minimum.reduceat(weights, starts), np.diff(starts, append=len(order)))
    best = order[is_least]
    return best[(np.diff(pair[best], prepend=-1) != 0) & (arcs.tail[best] != arcs.head[best])]


def _independent_set(arcs: Arcs, nodes: int, kept: np.ndarray, most: int, rng: np.random.Generator) -> np.ndarray:
    """Nodes of few roads, no two of them neighbours. The fewer its roads, the sooner a node goes."""
    into, out = np.bincount(arcs.head, minlength=nodes), np.bincount(arcs.tail, minlength=nodes)
    may_go = (into + out > 0) & (into * out <= most)
    may_go[kept] = False
    turn = into * out + rng.random(nodes)
    both = np.flatnonzero(may_go[arcs.tail] & may_go[arcs.head])
    tail, head = arcs.tail[both], arcs.head[both]
    may_go[np.where(turn[tail] > turn[head], tail, head)] = False
    return may_go


def _ways_through(arcs: Arcs, goes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each pair of an arc into a node that goes and an arc out of it, but for turning back."""
    arriving = np.flatnonzero(goes[arcs.head])
    position, onward = arcs_from(arcs.tail, arcs.head[arriving], len(goes))
    into = arriving[position]
    leads_on = arcs.tail[into] != arcs.head[onward]
    return into[leads_on], onward[leads_on]
