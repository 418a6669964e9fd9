"""The parts of a network, within each of which a truck can get anywhere and back, and what lies between them."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components, dijkstra

from gpu_vansas.model.fuel import great_circle
from gpu_vansas.roads.network import Stretches, unwrapped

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


def cuts_between(
    points: np.ndarray, stretches: Stretches, obstacles: list[str], nodes: np.ndarray, at_bans: np.ndarray
) -> np.ndarray:
    """In words, what lies between the first of `nodes` and each of them. `at_bans` are the nodes of banned turns."""
    cuts = [""]
    if len(nodes) == 1:
        return np.array(cuts)
    with_any_turn = parts_of(len(points), stretches)
    for node, stretch in zip(nodes[1:], obstacles_between(len(points), stretches, nodes[0], nodes[1:]), strict=True):
        if with_any_turn[node] == with_any_turn[nodes[0]]:
            nearest = at_bans[great_circle(points[at_bans], points[node]).argmin()]
            cuts.append(f"turn restrictions close the way, the nearest at {_position(points[nearest])}")
        elif stretch is None:
            cuts.append("no road on the map joins them")
        else:
            where, obstacle = _position(points[stretches.ends[stretch, 0]]), obstacles[stretches.obstacle[stretch]]
            cuts.append(f"the way is closed at {where} ({obstacle})")
    return np.array(cuts)


def timed_bans_on_the_way(
    points: np.ndarray, stretches: Stretches, obstacles: list[str], nodes: np.ndarray, parts: np.ndarray
) -> np.ndarray:
    """For each place, in words, a ban that cuts it off from most of its part for some of the working hours."""
    words = [""] * len(nodes)
    if not stretches.timed_ban.any():
        return np.array(words)
    stretches = Stretches(*(column[stretches.speeds.any(axis=1)] for column in stretches))
    is_timed = stretches.timed_ban > 0
    meanwhile = stretches._replace(speeds=stretches.speeds * ~is_timed[:, None])
    parts_meanwhile = parts_of(len(points), meanwhile)[nodes]
    for part in np.unique(parts).tolist():
        places = np.flatnonzero(parts == part)
        is_apart = parts_meanwhile[places] != np.bincount(parts_meanwhile[places]).argmax()
        if is_apart.any():
            found = obstacles_between(len(points), meanwhile, nodes[places[~is_apart][0]], nodes[places[is_apart]])
            for place, stretch in zip(places[is_apart].tolist(), found, strict=True):
                if stretch is not None and is_timed[stretch]:
                    where = _position(points[stretches.ends[stretch, 0]])
                    words[place] = f"{obstacles[stretches.timed_ban[stretch]]} at {where}"
                else:  # a one-way road would be a nearer way round
                    words[place] = "a ban that holds at certain times"
    return np.array(words)


def _position(point: np.ndarray) -> str:
    east, north = unwrapped(point[None], 0)[0]
    return f"{north:.5f}, {east:.5f}"
