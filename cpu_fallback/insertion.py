"""The decoder for farms: cheapest insertion in the order of group B. The twin of `kernels/insertion.cu`."""

from typing import Any

import numpy as np

from gpu_vansas.cpu_fallback.draft import (
    LEGS,
    Draft,
    add_empty_route,
    close_accounts,
    direct_cost,
    open_centres,
    split_leg,
    wanted_centres,
)
from gpu_vansas.cpu_fallback.ranking import rank_keys
from gpu_vansas.search.native.jit import compiled, helper, inlined
from gpu_vansas.search.tracks.encoding import Encoding

DEAREST_DIRECT = 1 << 29
LEG_BITS = 16  # a candidate is its added cost, with its leg in the low bits
OVERLOADING, NO_FIT = 1 << 56, 1 << 60  # put a full centre's candidates, and then a full truck's, behind the rest
END = 1 << 30


@compiled
def price_by_insertion(
    encoding: Encoding, keys: np.ndarray, costs: np.ndarray, signatures: np.ndarray, draft: Draft
) -> None:
    for track in range(len(keys)):
        costs[track], signatures[track] = close_accounts(
            encoding, draft, decode_by_insertion(encoding, keys[track], draft)
        )


@helper
def decode_by_insertion(encoding: Encoding, keys: np.ndarray, draft: Draft) -> int:
    """Returns the cost of the trips."""
    sites, farms = len(encoding.sites), len(encoding.farms)
    centres = open_centres(encoding, keys, draft, wanted_centres(encoding, keys[sites + farms]))
    for slot in range(centres):
        add_empty_route(encoding, draft, slot, slot)
    rank_keys(keys[sites : sites + farms], draft.order, draft.scratch)
    cost, legs = 0, centres
    for rank in range(farms):
        farm = np.uint32(encoding.farms[draft.order[rank]])
        if draft.is_centre[farm] or encoding.quantity[farm] == 0:
            continue
        leg = _cheapest_leg(encoding, draft, legs, farm)
        starts_route = draft.tail[leg] == draft.head[leg]
        cost += split_leg(encoding, draft, leg, legs, farm)
        legs += 1
        if starts_route:
            add_empty_route(encoding, draft, legs, draft.slot[leg])
            legs += 1
    draft.counts[LEGS] = legs
    return cost


@inlined
def _cheapest_leg(encoding: Encoding, draft: Draft, legs: int, farm: Any) -> int:
    """The first cheapest leg with room for the farm. If every centre is full, one is overloaded.

    The scan has no branch to mispredict. It ends on a mark, not a count, which keeps LLVM from
    using gathers: many processors now run those slower than plain loads.
    """
    into, onward = encoding.cost_into[farm], encoding.cost[farm]
    load, quantity, goes_direct = (
        encoding.last_load[farm],
        encoding.quantity[farm],
        encoding.direct_loads[farm] > 0,
    )
    draft.tail[legs] = END
    least, leg = 2 * NO_FIT, np.uint64(0)
    while draft.tail[leg] != END:
        added = into[draft.tail[leg]] + onward[draft.head[leg]] - draft.length[leg]
        if goes_direct:
            added += min(direct_cost(encoding, farm, draft.centre[draft.slot[leg]]), DEAREST_DIRECT)
        # Room that falls short is negative, and so has every high bit set.
        unfit = (draft.truck_room[draft.route[leg]] - load) & NO_FIT
        overloading = (draft.room[draft.slot[leg]] - quantity) & OVERLOADING
        least = min(least, (added << LEG_BITS | np.int64(leg)) + (unfit | overloading))
        leg += np.uint64(1)
    return least & (1 << LEG_BITS) - 1
