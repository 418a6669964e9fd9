"""Where an unplaced farm goes. On a device each lane prices a few positions, and the cheapest candidate wins.

Every candidate has a floor that is quick to work out. A thread passes over the positions whose floor is already beaten.
"""

from gpu_vansas.cpu_fallback.teams.accounts import centre_price
from gpu_vansas.cpu_fallback.teams.draft import (
    NEAR_CENTRES,
    PINNED,
    ROUTES,
    Draft,
    after,
    along,
    before,
    owner,
    read,
)
from gpu_vansas.cpu_fallback.teams.legs import f32, leg, round_trip
from gpu_vansas.cpu_fallback.teams.rings import free_head, insert, leg_between, start_route
from gpu_vansas.cpu_fallback.teams.sums import overload, sums_alone, sums_of, with_stop
from gpu_vansas.cpu_fallback.teams.trucks import best_truck, pin_any_truck, truck_price, upgrade
from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled, unless_ruled
from gpu_vansas.search.tracks.walking import BACKWARD, FORWARD, LOAD, NEIGHBOURS, NOWHERE, ONWARD, TRUCK, WalkTables

NO_CANDIDATE = 1 << 62
NO_FLOOR = -(1 << 40)
NODE_BITS = 16  # a candidate is its cost, with the node to follow in the low bits; for a new route, that is the centre
NODE_MASK = (1 << NODE_BITS) - 1
BLINKS = 64  # one position in this many is overlooked


@inlined
def _candidate(cost: int, node: int) -> int:
    return min(cost, (1 << 46) - 1) * (1 << NODE_BITS) + node


@inlined
def _ruled_floor(tables: WalkTables, detour: int) -> int:
    return int(f32(detour) * tables.rules.least_factor) if detour > 0 else NO_FLOOR


@unless_ruled(_ruled_floor)
def _floor(tables: WalkTables, detour: int) -> int:
    return detour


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
    return 0


@only_if_ruled
def _leeway(tables: WalkTables) -> int:
    """Where trips are limited, an overload may be the only way to do with one fewer."""
    return tables.typical_quantity


@inlined
def _candidate_beside(
    tables: WalkTables, draft: Draft, farm: int, node: int, way: int, reach: int, floor: int, least: int
) -> int:
    """The lesser of `least` and the candidate for the leg on one side of a node, which is `reach` from the farm."""
    head = node if node >= tables.places else owner(tables, draft, node)
    centre, other = owner(tables, draft, head), along(tables, draft, node, way)
    left, right = (node, other) if way == FORWARD else (other, node)
    if tables.is_directed:
        inward, onward = leg_between(tables, centre, left, farm), leg_between(tables, centre, farm, right)
    else:
        farther = leg(tables, farm, centre if other == head else other)
        inward, onward = (reach, farther) if way == FORWARD else (farther, reach)
    price = inward + onward - read(tables, draft, left, ONWARD)
    price = max(price + _route_price(tables, draft, head, left, farm, inward, onward), floor)
    return (
        least
        if price > least >> NODE_BITS
        else min(least, _candidate(price + centre_price(tables, draft, farm, centre, 0), left))
    )


@inlined
def _candidate_by(tables: WalkTables, draft: Draft, farm: int, node: int, reach: int, blink: int, least: int) -> int:
    """The lesser of `least` and the candidates for both sides of a node. Those of a head are the two ends of its route.

    A leg between stops is priced from its nearer end, so its detour is at least twice the reach less the leg.
    A leg to the centre is priced from either end, so it counts double.
    """
    left, right, places = before(tables, draft, node), after(tables, draft, node), tables.places
    floor = _floor(tables, 2 * reach - (read(tables, draft, node, ONWARD) << (max(node, right) >= places)))
    if floor <= least >> NODE_BITS and (node + blink) % BLINKS:
        least = _candidate_beside(tables, draft, farm, node, FORWARD, reach, floor, least)
    floor = _floor(tables, 2 * reach - (read(tables, draft, left, ONWARD) << (max(left, node) >= places)))
    if floor <= least >> NODE_BITS and (left + blink) % BLINKS:
        least = _candidate_beside(tables, draft, farm, node, BACKWARD, reach, floor, least)
    return least


@inlined
def _has_room(tables: WalkTables, draft: Draft, stop: int, heaviest: int) -> bool:
    """With no branch, which would be mispredicted."""
    head = owner(tables, draft, stop)
    return (head >= tables.places) & (read(tables, draft, max(head, 0), LOAD) <= heaviest)


@only_if_ruled
def _new_route_surplus(tables: WalkTables, draft: Draft, farm: int, centre: int) -> int:
    return best_truck(tables, draft, NOWHERE, centre, sums_alone(tables, centre, farm, False))[0]


@only_if_ruled
def _new_route_truck(tables: WalkTables, draft: Draft, farm: int, centre: int) -> int:
    return best_truck(tables, draft, NOWHERE, centre, sums_alone(tables, centre, farm, False))[1]


@helper
def new_route_candidate(tables: WalkTables, draft: Draft, farm: int, share: int, least: int) -> int:
    """The farm bears only a share of the trip, in 64ths, since later stops may bear the rest."""
    for i in range(draft.counts[NEAR_CENTRES]):
        centre = int(draft.near_centres[i])
        if owner(tables, draft, centre) == centre:
            cost = tables.trip_cost + round_trip(tables, centre, farm) + _new_route_surplus(tables, draft, farm, centre)
            if cost * share >> 6 <= least >> NODE_BITS:
                least = min(
                    least, _candidate((cost * share >> 6) + centre_price(tables, draft, farm, centre, 1), centre)
                )
    return least


@helper
def cheapest_candidate(tables: WalkTables, draft: Draft, farm: int, far_farm: int, blink: int, share: int) -> int:
    """Of a new route from each listed centre, and both sides of some nodes whose routes have room.

    Those nodes are the heads of the listed routes, a farm from anywhere, and the nearest few of the farm's neighbours.
    """
    heaviest = tables.vehicle_capacity - int(tables.last_load[farm]) + _leeway(tables)
    near, reaches, listed = tables.near_suppliers[farm], tables.near_legs[farm], draft.counts[ROUTES]
    ranks, found = min(tables.near_supplier_count, NEIGHBOURS - listed), 0
    for rank in range(1, ranks):
        draft.ranks[found] = rank
        found += _has_room(tables, draft, int(near[rank]), heaviest)
        if found == tables.most_neighbours:
            break
    least = NO_CANDIDATE
    for i in range(found):
        rank = draft.ranks[i]
        least = _candidate_by(tables, draft, farm, int(near[rank]), int(reaches[rank]), blink, least)
    centre, reach = NOWHERE, 0
    for i in range(listed):
        head = int(draft.routes[i])
        if owner(tables, draft, head) != NOWHERE and read(tables, draft, head, LOAD) <= heaviest:
            if owner(tables, draft, head) != centre:
                centre, reach = owner(tables, draft, head), leg(tables, owner(tables, draft, head), farm)
            least = _candidate_by(tables, draft, farm, head, reach, blink, least)
    if _has_room(tables, draft, far_farm, heaviest):  # the last free room may be far away
        least = _candidate_by(tables, draft, farm, far_farm, leg(tables, far_farm, farm), blink, least)
    return new_route_candidate(tables, draft, farm, share, least)


@helper
def accept_candidate(tables: WalkTables, draft: Draft, farm: int, candidate: int, is_forced: bool) -> None:
    left = candidate & NODE_MASK
    if left < tables.places and owner(tables, draft, left) == left:
        centre, left = left, free_head(tables, draft, farm)
        start_route(tables, draft, left, centre, _new_route_truck(tables, draft, farm, centre))
        if is_forced:
            pin_any_truck(tables, draft, left)
    insert(tables, draft, farm, left)
    upgrade(tables, draft, owner(tables, draft, farm))
