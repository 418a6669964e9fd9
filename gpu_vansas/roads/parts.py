"""The parts of a network, within each of which a truck can get anywhere and back, and what lies between them."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components, dijkstra

from gpu_vansas.roads.network import Stretches

SHORTEST_PART_KM = 1.0  # a shorter one is likely a yard, or a slip of the mapper's
SCRAP_SETBACK_KM = 0.1


def parts_of(nodes: int, stretches: Stretches) -> np.ndarray:
    stretch, direction = np.nonzero(stretches.speeds > 0)
    arcs = stretches.ends[stretch, direction], stretches.ends[stretch, 1 - direction]
    return connected_components(coo_array((np.ones(len(stretch), bool), arcs), (nodes, nodes)), connection="strong")[1]


def with_scraps_set_back(nodes: int, stretches: Stretches, only_longest: bool) -> Stretches:
    """A place prefers a road that leads somewhere, if one is almost as near. With `only_longest`, however far it is."""
    ends = parts_of(nodes, stretches)[stretches.ends]
    is_inside = (ends[:, 0] == ends[:, 1]) & stretches.speeds.any(axis=1)
    lengths = np.bincount(ends[:, 0], stretches.km * is_inside * np.isfinite(stretches.setback), 1)
    is_whole = is_inside & (lengths[ends[:, 0]] >= (lengths.max() if only_longest else SHORTEST_PART_KM))
    setback = stretches.setback + np.where(is_whole, 0, np.inf if only_longest else SCRAP_SETBACK_KM)
    return stretches._replace(setback=setback)


def obstacles_between(nodes: int, stretches: Stretches, origin: int, others: np.ndarray) -> list[int | None]:
    """For each of `others`, a closed stretch on its least closed way from `origin` or back. None with no way."""
    tails, heads = stretches.ends.ravel(), stretches.ends[:, ::-1].ravel()
    is_closed = stretches.speeds.ravel() == 0
    order = np.lexsort((is_closed, heads, tails))
    arcs = order[np.append(True, (np.diff(tails[order]) != 0) | (np.diff(heads[order]) != 0))]  # the open one of a pair
    graph = coo_array((1e-6 + is_closed[arcs], (tails[arcs], heads[arcs])), (nodes, nodes)).tocsr()
    closed: dict[tuple[int, ...], int] = {(tails[arc], heads[arc]): arc // 2 for arc in arcs[is_closed[arcs]].tolist()}
    outward, homeward = (dijkstra(one, indices=origin, return_predecessors=True)[1] for one in (graph, graph.T))

    def nearest(node: int, previous: np.ndarray, step: int) -> int | None:
        while previous[node] >= 0:
            if (found := closed.get((previous[node], node)[::step])) is not None:
                return found
            node = previous[node]
        return None

    found = [(nearest(node, outward, 1), nearest(node, homeward, -1)) for node in others.tolist()]
    return [back if there is None else there for there, back in found]
