"""A walk's string removal and reinsertion. The twin of `kernels/walk_strings.cuh`."""

import numpy as np

from gpu_vansas.cpu_fallback.rings import (
    MOST_UNPLACED,
    NEAR_CENTRES,
    UNPLACED,
    Walker,
    added_excess,
    after,
    before,
    below,
    can_move,
    detour,
    direct_cost,
    insert,
    leg,
    owner,
    penalty,
    remove,
    room,
    start_route,
    stop_time,
    time_penalty,
    trips_penalty,
)
from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.tracks.walking import (
    FLEET,
    NOWHERE,
    WalkTables,
)

LANES = 32
MEAN_REMOVED, LONGEST_STRING, LONGEST_GAP = 7, 10, 3
NO_BID = 1 << 62
NODE_BITS = 15  # a bid is its cost, with the node to follow in the low bits; for a new route, that is the centre


@helper
def remove_strings(tables: WalkTables, walker: Walker, place: int) -> None:
    """Unplace one string of stops from each of a few routes that pass near a place."""
    longest = max(1, min(LONGEST_STRING, len(tables.suppliers) // max(walker.tally[FLEET], 1)))
    strings, ruined = 1 + below(walker, 4 * MEAN_REMOVED - 1 - longest) // (1 + longest), 0
    for rank in range(tables.near_suppliers.shape[1]):
        farm = tables.near_suppliers[place, rank]
        head = owner(tables, walker, farm)
        is_fresh = head >= tables.places
        for i in range(ruined):
            is_fresh &= walker.ruined[i] != head
        if is_fresh:
            _remove_string(tables, walker, head, farm, 1 + below(walker, longest))
            walker.ruined[ruined] = head
            ruined += 1
            if ruined == strings:
                return


@inlined
def _remove_string(tables: WalkTables, walker: Walker, head: int, stop: int, length: int) -> None:
    """The string starts at or before `stop`. Half of all strings leave a gap of stops in place."""
    gap = max(0, below(walker, 2 * LONGEST_GAP) + 1 - LONGEST_GAP) if length > 1 else 0
    gap_starts = 1 + below(walker, length - 1)
    for _ in range(below(walker, length + gap)):
        if before(walker, stop) != head:
            stop = before(walker, stop)
    for i in range(length + gap):
        if stop == head or walker.counts[UNPLACED] == MOST_UNPLACED or not can_move(walker):
            return
        following = after(walker, stop)
        if not gap_starts <= i < gap_starts + gap:
            remove(tables, walker, stop)
            walker.unplaced[walker.counts[UNPLACED]] = stop
            walker.counts[UNPLACED] += 1
        stop = following


@helper
def order_unplaced(tables: WalkTables, walker: Walker, centre: int) -> None:
    """At odds of 4:4:2:1: random, largest first, farthest first, nearest first. A rank goes above each index."""
    rule, unplaced = below(walker, 11), walker.unplaced
    for i in range(walker.counts[UNPLACED]):
        farm = unplaced[i]
        if rule < 4:
            rank = below(walker, 1 << 16)
        else:
            rank = -tables.quantity[farm] if rule < 8 else leg(tables, centre, farm) * (-1 if rule < 10 else 1)
        entry, slot = rank * (1 << 16) + farm, i
        while slot > 0 and unplaced[slot - 1] > entry:
            unplaced[slot] = unplaced[slot - 1]
            slot -= 1
        unplaced[slot] = entry


@inlined
def _bid(cost: int, node: int) -> int:
    return min(cost, 1 << 46) * (1 << NODE_BITS) + node


@inlined
def _stop_cost(tables: WalkTables, walker: Walker, head: int, origin: int, farm: int, destination: int) -> int:
    late = time_penalty(tables, walker, head, stop_time(tables, origin, farm, destination))
    return detour(tables, origin, farm, destination) + late


@inlined
def cheapest_bid(tables: WalkTables, walker: Walker, farm: int, far_farm: int, blink: int, starts_route: bool) -> int:
    """On a device each lane takes one neighbour and one centre. The least bid is the same in any order."""
    least, quantity, load = NO_BID, tables.quantity[farm], tables.last_load[farm]
    for lane in range(walker.counts[NEAR_CENTRES]):
        centre = walker.near_centres[lane]
        if owner(tables, walker, centre) == centre:
            cost = tables.trip_cost + detour(tables, centre, farm, centre) + direct_cost(tables, farm, centre)
            cost += time_penalty(tables, walker, NOWHERE, stop_time(tables, centre, farm, centre))
            cost += trips_penalty(tables, walker, centre, tables.direct_loads[farm] + 1)
            least = min(
                least, _bid(cost + penalty(walker, added_excess(room(tables, walker, centre), quantity), 0), centre)
            )
    for lane in range(0 if starts_route else min(LANES, tables.near_suppliers.shape[1])):
        neighbour = tables.near_suppliers[np.uint64(farm), np.uint64(lane)] if lane else far_farm
        head = owner(tables, walker, neighbour)
        if head < tables.places or lane == blink:
            continue
        centre = owner(tables, walker, head)
        centre_excess = added_excess(room(tables, walker, centre), quantity)
        fixed = penalty(walker, centre_excess, added_excess(room(tables, walker, head), load))
        if fixed > 0 and _bid(fixed, 0) >= least:
            continue
        # An overload never earns a discount, which is what lets the test above pass over most full trucks.
        floor, fixed = 0 if fixed > 0 else -NO_BID, fixed + direct_cost(tables, farm, centre)
        fixed += trips_penalty(tables, walker, centre, tables.direct_loads[farm])
        right = after(walker, neighbour)
        onward = _stop_cost(tables, walker, head, neighbour, farm, centre if right == head else right)
        least = min(least, _bid(fixed + max(onward, floor), neighbour))
        if before(walker, neighbour) == head:
            least = min(
                least, _bid(fixed + max(_stop_cost(tables, walker, head, centre, farm, neighbour), floor), head)
            )
    return least


@inlined
def accept_bid(tables: WalkTables, walker: Walker, farm: int, bid: int) -> None:
    node = bid & (1 << NODE_BITS) - 1
    is_centre = node < tables.places and owner(tables, walker, node) == node
    insert(tables, walker, farm, start_route(tables, walker, node) if is_centre else node)
