"""A network in which no path takes a banned turn.

An arc that begins a ban leads to a copy of its head, which has only the arcs that may follow. A ban along other ways
needs a copy for each start of its run. The arcs just past a ban lead to copies too, so that no path dodges it by
turning back. Elsewhere a best path has no cause to turn back, so nodes stay whole and the network hardly grows.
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
    starts = sorted({run[:length] for run in bans.weights for length in range(1, len(run))})
    arriving = _just_past(arcs, nodes, np.unique([run[-1] for run in starts]))
    heads = arcs.head.copy()
    heads[arriving] = nodes + np.arange(len(arriving))
    longer = [run for run in starts if len(run) > 1]
    copy_of: dict[Run, int] = {run: heads.item(run[0]) for run in starts if len(run) == 1}
    copy_of.update({run: nodes + len(arriving) + i for i, run in enumerate(longer)})
    last_arcs = np.append(arriving, [run[-1] for run in longer]).astype(int)  # of each copy

    copies, onward, leads_on = _turns(arcs, nodes, last_arcs)
    is_dead_end = np.bincount(copies, leads_on, len(last_arcs)) == 0
    added = np.where(leads_on | is_dead_end[copies], 0, np.inf)  # to each turn's weight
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
    return _with_destinations(_joined(arcs._replace(head=heads), allowed), nodes, stands_for, places)


def _just_past(arcs: Arcs, nodes: int, in_bans: np.ndarray) -> np.ndarray:
    """These arcs, and those that follow them short of a junction where a truck may turn back, or a one-way road."""
    roads = csr_array((np.ones(len(arcs.tail), bool), (arcs.tail, arcs.head)), (nodes, nodes))
    is_junction = np.diff((roads + roads.T).indptr) > 2
    before, after, leads_on = _turns(arcs, nodes, np.arange(len(arcs.tail)))
    follows = leads_on & roads[arcs.head, arcs.tail][after]
    before, after = before[follows].astype(np.int32), after[follows].astype(np.int32)
    junctions = csr_array((is_junction[arcs.head[after]] + 1e-9, (before, after)), (len(arcs.tail),) * 2)
    passed = dijkstra(junctions, indices=in_bans, min_only=True, limit=JUNCTIONS_TO_TURN - 0.5)
    return np.flatnonzero(np.isfinite(passed))


def _turns(arcs: Arcs, nodes: int, last_arcs: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each position in `last_arcs` with each arc that follows, and whether that leads on or back."""
    by_tail = np.argsort(arcs.tail, kind="stable")
    positions, onward = arcs_from(arcs.tail[by_tail], arcs.head[last_arcs], nodes)
    return positions, by_tail[onward], arcs.head[by_tail[onward]] != arcs.tail[last_arcs[positions]]


def _endings(run: Run) -> list[Run]:
    """Those of two arcs or more, from the longest."""
    return [run[first:] for first in range(len(run) - 1)]


def _with_destinations(arcs: Arcs, nodes: int, stands_for: np.ndarray, places: np.ndarray) -> Split:
    """A place at a split node is reached from any copy. No arc leads on, or passing trucks would turn in its yard."""
    split = np.intersect1d(places, stands_for[nodes:])
    destination = np.arange(nodes)
    destination[split] = len(stands_for) + np.arange(len(split))
    tails = np.flatnonzero(np.isin(stands_for, split))
    stops = Arcs(tails, destination[stands_for[tails]], np.zeros((len(tails), arcs.sums.shape[1])))
    return Split(_joined(arcs, stops), np.append(stands_for, split), destination[places])


def _joined(arcs: Arcs, more: Arcs) -> Arcs:
    return Arcs(*(np.concatenate([old, new.astype(old.dtype)]) for old, new in zip(arcs, more, strict=True)))
