"""Where an unplaced farm goes. On a device each lane bids for a few positions, and the least bid wins.

Every bid has a floor that is quick to work out. A thread passes over the positions whose floor is already beaten.
"""

from gpu_vansas.cpu_fallback.teams.accounts import centre_price
from gpu_vansas.cpu_fallback.teams.draft import (
    DEAREST_PENALTY,
    NEAR_CENTRES,
    PINNED,
    ROUTES,
    Draft,
    after,
    before,
    owner,
    read,
)
from gpu_vansas.cpu_fallback.teams.legs import f32, round_trip
from gpu_vansas.cpu_fallback.teams.rings import free_head, insert, leg_between, start_route
from gpu_vansas.cpu_fallback.teams.sums import overload, sums_alone, sums_of, with_stop
from gpu_vansas.cpu_fallback.teams.trucks import best_truck, pin_any_truck, truck_price, upgrade
from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled, unless_ruled
from gpu_vansas.search.tracks.walking import INWARD, LOAD, NEIGHBOURS, NOWHERE, ONWARD, TRUCK, TRUCK_LEVEL, WalkTables

NO_BID = 1 << 62
OFF_ROUTE = 3 << 60  # above any floor of a stop, and below that of a neighbour on no route
NO_FLOOR = -(1 << 40)
NODE_BITS = 16  # a bid is its cost, with the node to follow in the low bits; for a new route, that is the centre
NODE_MASK = (1 << NODE_BITS) - 1
BLINKS = 64  # one position in this many is overlooked


@inlined
def _bid(cost: int, node: int) -> int:
    return min(cost, (1 << 46) - 1) * (1 << NODE_BITS) + node


@inlined
def _ruled_floor(tables: WalkTables, detour: int) -> int:
    return int(f32(detour) * tables.rules.least_factor) if detour > 0 else NO_FLOOR


@unless_ruled(_ruled_floor)
def _floor(tables: WalkTables, detour: int) -> int:
    return detour


@inlined
def _slack(tables: WalkTables, draft: Draft, stop: int) -> tuple[int, int]:
    """For the legs out of a stop and into it: how far a detour may fall below twice the way to the stop.

    A leg between stops is priced from its nearer end, so that is the leg. One to the centre may be twice itself.
    """
    onward = read(tables, draft, stop, ONWARD) << (after(tables, draft, stop) >= tables.places)
    return onward, read(tables, draft, stop, INWARD) << (before(tables, draft, stop) >= tables.places)


@inlined
def _ruled_price(tables: WalkTables, draft: Draft, head: int, left: int, farm: int, inward: int, onward: int) -> int:
    truck, centre = read(tables, draft, head, TRUCK), owner(tables, draft, head)
    sums = with_stop(tables, draft, head, left, farm, inward, onward)
    now = truck_price(tables, draft, truck, centre, sums_of(tables, draft, head))
    if overload(tables, truck, sums) > 0 and head != draft.counts[PINNED]:
        return best_truck(tables, draft, truck, centre, sums)[0] - now
    return truck_price(tables, draft, truck, centre, sums) - now


@unless_ruled(_ruled_price)
def _route_price(tables: WalkTables, draft: Draft, head: int, left: int, farm: int, inward: int, onward: int) -> int:
    """Beyond the detour."""
    return _overload(tables, draft, head, farm)


@inlined
def _overload(tables: WalkTables, draft: Draft, head: int, farm: int) -> int:
    """The penalty even on the largest truck."""
    load = int(tables.last_load[farm])
    over = max(read(tables, draft, head, LOAD) + load - tables.vehicle_capacity, 0)
    return int(min(f32(over) * tables.penalties[draft.tally[TRUCK_LEVEL]], DEAREST_PENALTY))


@inlined
def _bid_after(tables: WalkTables, draft: Draft, farm: int, head: int, left: int, floor: int, least: int) -> int:
    """The lesser of `least` and the bid for the leg out of `left`."""
    centre = owner(tables, draft, head)
    at_centre = centre_price(tables, draft, farm, centre, 0)
    if _bid(floor + at_centre, 0) > least:
        return least
    inward = leg_between(tables, centre, left, farm)
    onward = leg_between(tables, centre, farm, after(tables, draft, left))
    detour = inward + onward - read(tables, draft, left, ONWARD)
    price = detour + _route_price(tables, draft, head, left, farm, inward, onward)
    return min(least, _bid(max(price, floor) + at_centre, left))


@inlined
def _bid_beside(tables: WalkTables, draft: Draft, farm: int, stop: int, reach: int, blink: int, least: int) -> int:
    head, left = owner(tables, draft, stop), before(tables, draft, stop)
    over, (onward, inward) = _overload(tables, draft, head, farm), _slack(tables, draft, stop)
    floor = _floor(tables, 2 * reach - onward) + over
    if _bid(floor, 0) <= least and (stop + blink) % BLINKS:
        least = _bid_after(tables, draft, farm, head, stop, floor, least)
    floor = _floor(tables, 2 * reach - inward) + over
    if _bid(floor, 0) <= least and (left + blink) % BLINKS:
        least = _bid_after(tables, draft, farm, head, left, floor, least)
    return least


@only_if_ruled
def _new_route_surplus(tables: WalkTables, draft: Draft, farm: int, centre: int) -> int:
    return best_truck(tables, draft, NOWHERE, centre, sums_alone(tables, centre, farm, tables.last_load[farm]))[0]


@only_if_ruled
def _new_route_truck(tables: WalkTables, draft: Draft, farm: int, centre: int) -> int:
    return best_truck(tables, draft, NOWHERE, centre, sums_alone(tables, centre, farm, tables.last_load[farm]))[1]


@helper
def new_route_bid(tables: WalkTables, draft: Draft, farm: int, share: int, least: int) -> int:
    """The farm bears only a share of the trip, in 64ths, since later stops may bear the rest."""
    for i in range(draft.counts[NEAR_CENTRES]):
        centre = int(draft.near_centres[i])
        if owner(tables, draft, centre) == centre:
            cost = tables.trip_cost + round_trip(tables, centre, farm) + _new_route_surplus(tables, draft, farm, centre)
            least = min(least, _bid((cost * share >> 6) + centre_price(tables, draft, farm, centre, 1), centre))
    return least


@helper
def _neighbours_bid(tables: WalkTables, draft: Draft, farm: int, blink: int) -> int:
    """The neighbour with the lowest floor goes first, and its bid rules out most of the others."""
    floors, near, legs = draft.floors, tables.near_suppliers[farm], tables.near_legs[farm]
    ranks, lowest = min(tables.near_supplier_count, NEIGHBOURS - draft.counts[ROUTES]), NO_BID
    for rank in range(1, ranks):  # with no branch, which would be mispredicted
        stop = int(near[rank])
        head, (onward, inward) = owner(tables, draft, stop), _slack(tables, draft, stop)
        floor = _floor(tables, 2 * int(legs[rank]) - max(onward, inward))
        floor += _overload(tables, draft, max(head, 0), farm)
        floors[rank] = floor * (1 << NODE_BITS) + rank + (head - tables.places & NO_BID)
        lowest = min(lowest, floors[rank])
    if lowest > OFF_ROUTE:
        return NO_BID
    turn = lowest & NODE_MASK
    least, hopeful = _bid_beside(tables, draft, farm, int(near[turn]), int(legs[turn]), blink, NO_BID), 0
    for other in range(1, ranks):
        floors[hopeful] = floor = floors[other]
        hopeful += (floor <= min(least | NODE_MASK, OFF_ROUTE)) & (floor != lowest)
    for i in range(hopeful):
        if floors[i] <= least | NODE_MASK:
            turn = floors[i] & NODE_MASK
            least = _bid_beside(tables, draft, farm, int(near[turn]), int(legs[turn]), blink, least)
    return least


@helper
def cheapest_bid(tables: WalkTables, draft: Draft, farm: int, far_farm: int, blink: int, share: int) -> int:
    """Of both sides of each neighbour, both ends of the listed routes, and a new route from each listed centre."""
    least = _neighbours_bid(tables, draft, farm, blink)
    if owner(tables, draft, far_farm) >= tables.places:  # the last free room may be far away
        least = _bid_beside(tables, draft, farm, far_farm, 0, blink, least)
    for i in range(draft.counts[ROUTES]):
        head = int(draft.routes[i])
        if owner(tables, draft, head) != NOWHERE:
            over = _overload(tables, draft, head, farm)
            for left in (head, before(tables, draft, head)):
                if (left + blink) % BLINKS:
                    least = _bid_after(tables, draft, farm, head, left, over or NO_FLOOR, least)
    return new_route_bid(tables, draft, farm, share, least)


@helper
def accept_bid(tables: WalkTables, draft: Draft, farm: int, bid: int, is_forced: bool) -> None:
    left = bid & NODE_MASK
    if left < tables.places and owner(tables, draft, left) == left:
        centre, left = left, free_head(tables, draft, farm)
        start_route(tables, draft, left, centre, _new_route_truck(tables, draft, farm, centre))
        if is_forced:
            pin_any_truck(tables, draft, left)
    insert(tables, draft, farm, left)
    upgrade(tables, draft, owner(tables, draft, farm))
