"""A network in which no path takes a banned turn.

Near a ban, a node is split into a copy for each arc that arrives, and each copy gets only the arcs that may follow.
A ban that leads along other ways needs further copies, one for each start of its run. Elsewhere nodes stay whole, since
a best path has no cause to turn back there, and so the network hardly grows.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from gpu_vansas.roads.network import WEIGHT, Arcs, arcs_from
from gpu_vansas.roads.turn_bans import Bans, Run

JUNCTIONS_TO_TURN = 3  # short of so many junctions from a ban, a truck turns back only at a dead end


class Split(NamedTuple):
    arcs: Arcs
    stands_for: np.ndarray  # [node]: itself, or the node that it is a copy of
    destinations: np.ndarray  # [place]: where paths to it end. They start from its own node, in any direction


def with_turns(arcs: Arcs, nodes: int, bans: Bans, places: np.ndarray) -> Split:
    if not bans.weights:
        return Split(arcs, np.arange(nodes), places)
    is_split = _near(arcs, nodes, bans.nodes)
    arriving = np.flatnonzero(is_split[arcs.head])
    heads = arcs.head.copy()
    heads[arriving] = nodes + np.arange(len(arriving))
    starts = sorted({run[:length] for run in bans.weights for length in range(1, len(run))})
    longer = [run for run in starts if len(run) > 1]
    copy_of = {run: heads.item(run[0]) for run in starts if len(run) == 1}
    copy_of |= {run: nodes + len(arriving) + i for i, run in enumerate(longer)}
    last_arcs = np.append(arriving, [run[-1] for run in longer]).astype(int)  # of each copy

    copies, onward, added = _turns(arcs, nodes, last_arcs)
    turns = Arcs(nodes + copies, heads[onward], arcs.sums[onward])
    for run, copy in copy_of.items():
        for turn in range(*turns.tail.searchsorted([copy, copy + 1]).tolist()):
            endings = _endings((*run, onward.item(turn)))
            if endings[-1] in bans.required:
                added[turn] = 0
            added[turn] += max(bans.weights.get(ending, 0) for ending in endings)
            turns.head[turn] = next((copy_of[ending] for ending in endings if ending in copy_of), turns.head[turn])
    turns.sums[:, WEIGHT] += added
    allowed = Arcs(*(column[np.isfinite(added)] for column in turns))
    stands_for = np.append(np.arange(nodes), arcs.head[last_arcs])
    return _with_destinations(_joined(arcs._replace(head=heads), allowed), stands_for, places, is_split)


def _near(arcs: Arcs, nodes: int, at_bans: np.ndarray) -> np.ndarray:
    """For each node, whether it lies short of the junctions at which a truck may turn back."""
    roads = csr_array((np.ones(len(arcs.tail)), (arcs.tail, arcs.head)), (nodes, nodes))
    is_junction = np.diff((roads + roads.T).indptr) > 2
    roads.data = is_junction[roads.indices] + 1e-9
    return np.isfinite(dijkstra(roads, indices=at_bans, min_only=True, limit=JUNCTIONS_TO_TURN - 0.5))


def _turns(arcs: Arcs, nodes: int, last_arcs: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each copy with each arc that leaves its node, and an infinite weight where that turns back in mid-road."""
    by_tail = np.argsort(arcs.tail, kind="stable")
    copies, onward = arcs_from(arcs.tail[by_tail], arcs.head[last_arcs], nodes)
    leads_on = arcs.head[by_tail[onward]] != arcs.tail[last_arcs[copies]]
    is_dead_end = np.bincount(copies, leads_on, len(last_arcs)) == 0
    return copies, by_tail[onward], np.where(leads_on | is_dead_end[copies], 0, np.inf)


def _endings(run: Run) -> list[Run]:
    """Those of two arcs or more, from the longest."""
    return [run[first:] for first in range(len(run) - 1)]


def _with_destinations(arcs: Arcs, stands_for: np.ndarray, places: np.ndarray, is_split: np.ndarray) -> Split:
    """A place at a split node is reached from any copy. No arc leads on, or passing trucks would turn in its yard."""
    split = np.unique(places[is_split[places]])
    destination = np.arange(len(is_split))
    destination[split] = len(stands_for) + np.arange(len(split))
    tails = np.flatnonzero(np.isin(stands_for, split))
    stops = Arcs(tails, destination[stands_for[tails]], np.zeros((len(tails), arcs.sums.shape[1])))
    return Split(_joined(arcs, stops), np.append(stands_for, split), destination[places])


def _joined(arcs: Arcs, more: Arcs) -> Arcs:
    return Arcs(*(np.concatenate([old, new.astype(old.dtype)]) for old, new in zip(arcs, more, strict=True)))
