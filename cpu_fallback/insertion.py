"""The decoder for farms: cheapest insertion in the order of group B. The twin of `kernels/insertion.cu`."""

from typing import Any

import numpy as np

from gpu_vansas.cpu_fallback.decoded import (
    LEGS,
    Decoded,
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
    encoding: Encoding, keys: np.ndarray, costs: np.ndarray, signatures: np.ndarray, decoded: Decoded
) -> None:
    for track in range(len(keys)):
        costs[track], signatures[track] = close_accounts(
            encoding, decoded, decode_by_insertion(encoding, keys[track], decoded)
        )


@helper
def decode_by_insertion(encoding: Encoding, keys: np.ndarray, decoded: Decoded) -> int:
    """Returns the cost of the trips."""
    sites, farms = len(encoding.sites), len(encoding.farms)
    centres = open_centres(encoding, keys, decoded, wanted_centres(encoding, keys[sites + farms]))
    for slot in range(centres):
        add_empty_route(encoding, decoded, slot, slot)
    rank_keys(keys[sites : sites + farms], decoded.order, decoded.scratch)
    cost, legs = 0, centres
    for rank in range(farms):
        farm = np.uint32(encoding.farms[decoded.order[rank]])
        if decoded.is_centre[farm] or encoding.quantity[farm] == 0:
            continue
        leg = _cheapest_leg(encoding, decoded, legs, farm)
        starts_route = decoded.tail[leg] == decoded.head[leg]
        cost += split_leg(encoding, decoded, leg, legs, farm)
        legs += 1
        if starts_route:
            add_empty_route(encoding, decoded, legs, decoded.slot[leg])
            legs += 1
    decoded.counts[LEGS] = legs
    return cost


@inlined
def _cheapest_leg(encoding: Encoding, decoded: Decoded, legs: int, farm: Any) -> int:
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
    decoded.tail[legs] = END
    least, leg = 2 * NO_FIT, np.uint64(0)
    while decoded.tail[leg] != END:
        added = into[decoded.tail[leg]] + onward[decoded.head[leg]] - decoded.length[leg]
        if goes_direct:
            added += min(direct_cost(encoding, farm, decoded.centre[decoded.slot[leg]]), DEAREST_DIRECT)
        # Room that falls short is negative, and so has every high bit set.
        unfit = (decoded.truck_room[decoded.route[leg]] - load) & NO_FIT
        overloading = (decoded.room[decoded.slot[leg]] - quantity) & OVERLOADING
        least = min(least, (added << LEG_BITS | np.int64(leg)) + (unfit | overloading))
        leg += np.uint64(1)
    return least & (1 << LEG_BITS) - 1
