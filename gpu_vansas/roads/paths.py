"""The best path between every two places, and its sums."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from gpu_vansas.roads.contraction import arc_numbers, contract, unpack
from gpu_vansas.roads.network import Arcs

NODES_AT_ONCE = 2_000_000  # origins times nodes, which bounds the memory of a search
LEAST_WEIGHT = 1e-12  # SciPy reads 0 as no arc


@dataclass
class Router:
    """A contracted network, renumbered. All its fields are arrays, so that it can be cached."""

    tail: np.ndarray
    head: np.ndarray
    sums: np.ndarray
    weights: np.ndarray
    ids: np.ndarray
    parts: np.ndarray
    origins: np.ndarray  # each place's node, for leaving it
    destinations: np.ndarray  # and for arriving

    @classmethod
    def of(cls, arcs: Arcs, nodes: int, origins: np.ndarray, destinations: np.ndarray, weight: int) -> "Router":
        kept = np.concatenate([origins, destinations])
        arcs, ids, parts = contract(arcs, nodes, kept, weight)
        left = np.unique(np.concatenate([arcs.tail, arcs.head, kept]))
        tail, head, origins, destinations = (
            np.searchsorted(left, node).astype(np.int32) for node in (arcs.tail, arcs.head, origins, destinations)
        )
        return cls(tail, head, arcs.sums, arcs.sums[:, weight] + LEAST_WEIGHT, ids, parts, origins, destinations)

    @cached_property
    def _graph(self) -> csr_array:
        nodes = 1 + int(np.concatenate([self.tail, self.head, self.origins, self.destinations]).max())
        return csr_array((self.weights, (self.tail, self.head)), (nodes, nodes))

    @cached_property
    def _arc(self) -> csr_array:
        return arc_numbers(self.tail, self.head, self._graph.shape[0])

    def table(self, advance: Callable[[int], object]) -> np.ndarray:
        """[sum, from, to], infinite where no path leads."""
        size, at_once = len(self.origins), max(1, NODES_AT_ONCE // self._graph.shape[0])
        table = np.empty((self.sums.shape[1], size, size))
        for first in range(0, size, at_once):
            reach, previous = dijkstra(
                self._graph, indices=self.origins[first : first + at_once], return_predecessors=True
            )
            sums = self._sums_along(previous)
            table[:, first : first + at_once] = np.where(
                np.isinf(reach[:, self.destinations]), np.inf, sums.transpose(2, 0, 1)
            )
            advance(len(previous))
        return table

    def place_parts(self) -> np.ndarray:
        """Each place's part, within which trucks can get anywhere and back: from 0 for that with the most places."""
        stops = csr_array((np.ones(len(self.origins)), (self.destinations, self.origins)), self._graph.shape)
        labels = connected_components(self._graph + stops, connection="strong")[1][self.origins]
        _, first, parts, sizes = np.unique(labels, return_index=True, return_inverse=True, return_counts=True)
        return np.argsort(np.lexsort((first, -sizes)))[parts]

    def _sums_along(self, previous: np.ndarray) -> np.ndarray:
        """Paths from one origin share most of their arcs. So each arc is met once, and the sums are doubled up."""
        origins, nodes = previous.shape
        flat = previous.ravel()
        ends = (np.arange(origins)[:, None] * nodes + self.destinations).ravel()
        number, front, met = np.full(len(flat), -1, np.int32), np.unique(ends), 0
        on_paths = []
        while len(front):
            number[front] = met + np.arange(len(front))
            on_paths.append(front)
            met += len(front)
            front = front[flat[front] >= 0]
            front = front - front % nodes + flat[front]
            front = front[number[front] < 0]
            number[front] = ranks = np.arange(len(front))  # a node reached twice keeps one of its ranks
            front = front[number[front] == ranks]
        node = np.concatenate(on_paths)
        has_arc = flat[node] >= 0
        parent = number[np.where(has_arc, node - node % nodes + flat[node], node)]
        sums = np.zeros((met, self.sums.shape[1]))
        if has_arc.any():
            sums[has_arc] = self.sums.take(self._arc[flat[node[has_arc]], node[has_arc] % nodes] - 1, axis=0)
        while (parent != (grandparent := parent.take(parent))).any():
            sums += sums.take(parent, axis=0)
            parent = grandparent
        return sums[number[ends]].reshape(origins, len(self.destinations), -1)

    def path(self, origin: int, destination: int, limit: float) -> list[int]:
        """The original nodes after the origin's. `limit` is the path's weight, where the search can end."""
        _, previous = dijkstra(
            self._graph, indices=self.origins[origin], return_predecessors=True, limit=limit * 1.001 + 1e-3
        )
        nodes = [int(self.destinations[destination])]
        while previous[nodes[-1]] >= 0:
            nodes.append(int(previous[nodes[-1]]))
        arcs = self._arc[nodes[:0:-1], nodes[-2::-1]] - 1 if len(nodes) > 1 else []
        return unpack(self.parts, self.ids[arcs].tolist())
