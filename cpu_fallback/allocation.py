"""The decoder for choosing among depots. The twin of `kernels/allocation.cu`.

Rough routes cost several percent more or less by luck, which hides the differences between good sets
of depots. So this decoder builds none: it shares the quantities out, and estimates their haulage.
"""

from typing import Any

import numpy as np

from gpu_vansas.cpu_fallback.decoded import Decoded, close_accounts, is_in_use, open_centres, wanted_centres
from gpu_vansas.search.native.jit import compiled, helper, inlined
from gpu_vansas.search.tracks.encoding import Encoding

SLOT_BITS = 16  # a candidate is a round trip, with its slot in the low bits
FULL = 1 << 60  # puts a full centre's candidate behind the rest
END = -1


@compiled
def price_by_allocation(
    encoding: Encoding, keys: np.ndarray, costs: np.ndarray, signatures: np.ndarray, decoded: Decoded
) -> None:
    for track in range(len(keys)):
        costs[track], signatures[track] = close_accounts(
            encoding, decoded, decode_by_allocation(encoding, keys[track], decoded)
        )


@helper
def decode_by_allocation(encoding: Encoding, keys: np.ndarray, decoded: Decoded) -> int:
    """Returns the estimated cost of the trips."""
    centres = open_centres(encoding, keys, decoded, wanted_centres(encoding, keys[len(encoding.sites)]))
    decoded.centre[centres] = END
    haulage = 0
    for farm in encoding.farms.view(np.uint32):
        left = 0 if decoded.is_centre[farm] else encoding.quantity[farm]
        while left > 0:
            slot, round_trip = _nearest_with_room(encoding, decoded, farm)
            taken = min(left, decoded.room[slot]) if decoded.room[slot] > 0 else left
            decoded.room[slot] -= taken
            haulage += taken * round_trip
            left -= taken
    # A load pays its share of a round trip, less a quarter: some of that way leads from farm to farm anyway.
    return haulage // encoding.vehicle_capacity * 3 // 4 + _packing_cost(encoding, decoded, centres)


@inlined
def _nearest_with_room(encoding: Encoding, decoded: Decoded, farm: Any) -> tuple[np.uint64, int]:
    """The slot and its round trip. If every centre is full, the nearest."""
    into, onward = encoding.cost_into[farm], encoding.cost[farm]
    least, slot = 2 * FULL, np.uint64(0)
    while decoded.centre[slot] != END:  # a mark, not a count, as in the insertion decoder
        centre = np.uint32(decoded.centre[slot])
        full = (decoded.room[slot] - 1) & FULL
        least = min(least, (into[centre] + onward[centre]) << SLOT_BITS | np.int64(slot) | full)
        slot += np.uint64(1)
    return np.uint64(least & (1 << SLOT_BITS) - 1), (least & FULL - 1) >> SLOT_BITS


@inlined
def _packing_cost(encoding: Encoding, decoded: Decoded, centres: int) -> int:
    """Real farms cannot be split, so centres with little to spare force detours: over a leg each at worst."""
    used = spare = 0
    for slot in range(centres):
        if is_in_use(encoding, decoded, slot):
            used += 1
            spare += max(decoded.room[slot], 0)
    one_farm_each = max(used, 1) * encoding.typical_quantity
    return used * (encoding.overload_cost // 6 * one_farm_each // (one_farm_each + 6 * spare))
