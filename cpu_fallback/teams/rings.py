"""The smallest changes to a plan: stops in and out of routes, routes to other centres, and centres open and shut."""

import numpy as np

from gpu_vansas.cpu_fallback.teams.accounts import count_farm, count_route, count_trip, spend_trips, sum_again
from gpu_vansas.cpu_fallback.teams.draft import (
    ROUTES,
    UNPLACED,
    Draft,
    add,
    after,
    along,
    before,
    edit,
    enlist,
    owner,
    read,
    record_words,
    write,
)
from gpu_vansas.cpu_fallback.teams.legs import leg
from gpu_vansas.cpu_fallback.teams.sums import marks_after, put_sums, with_stop
from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled
from gpu_vansas.search.native.streams import branch
from gpu_vansas.search.tracks.walking import (
    ABOARD,
    AHEAD,
    BACKWARD,
    CARRIED,
    CENTRES,
    COST,
    FORWARD,
    HELD,
    INWARD,
    LINKS,
    LOAD,
    LONGEST_TAIL,
    NOWHERE,
    ONWARD,
    OWNER,
    ROOM,
    SIGNATURE,
    TRIPS,
    TRUCK,
    WalkTables,
)


@inlined
def leg_between(tables: WalkTables, centre: int, left: int, right: int) -> int:
    """Either node may be the route's head, which stands for its centre."""
    return leg(tables, centre if left >= tables.places else left, centre if right >= tables.places else right)


@inlined
def join(tables: WalkTables, draft: Draft, left: int, right: int, cost: int) -> None:
    """A new leg, in place of the one out of `left`."""
    edit(tables, draft, left)
    edit(tables, draft, right)
    draft.change[COST] += cost - read(tables, draft, left, ONWARD)
    write(tables, draft, left, LINKS, before(tables, draft, left) << 16 | right)
    write(tables, draft, left, ONWARD, cost)
    write(tables, draft, right, LINKS, left << 16 | after(tables, draft, right))
    if right < tables.places:
        write(tables, draft, right, INWARD, cost)


@inlined
def reset(tables: WalkTables, draft: Draft, node: int, new_owner: int) -> None:
    edit(tables, draft, node)
    for field in range(ONWARD, record_words(tables)):
        write(tables, draft, node, field, 0)
    write(tables, draft, node, LINKS, node << 16 | node)
    write(tables, draft, node, OWNER, new_owner)


@inlined
def begin_change(tables: WalkTables, draft: Draft, head: int) -> None:
    edit(tables, draft, head)
    enlist(draft, draft.routes, ROUTES, head)
    count_route(tables, draft, head, -1)


@inlined
def end_change(tables: WalkTables, draft: Draft, head: int) -> None:
    """A route that is left empty is freed."""
    if after(tables, draft, head) == head:
        count_trip(tables, draft, head, -1)
        reset(tables, draft, head, NOWHERE)
    else:
        sum_again(tables, draft, head)
        count_route(tables, draft, head, 1)


@helper
def cut(tables: WalkTables, draft: Draft, head: int, stop: int, most: int) -> int:
    """Unplace `most` stops in a row, or those up to the route's end. Returns the node that follows them."""
    left, centre = before(tables, draft, stop), owner(tables, draft, head)
    for _ in range(most):
        if stop == head:
            break
        following = after(tables, draft, stop)
        draft.change[COST] -= read(tables, draft, stop, ONWARD)
        add(tables, draft, head, LOAD, -int(tables.last_load[stop]))
        count_farm(tables, draft, stop, centre, -1)
        reset(tables, draft, stop, NOWHERE)
        draft.unplaced[draft.counts[UNPLACED]] = stop
        draft.counts[UNPLACED] += 1
        stop = following
    join(tables, draft, left, stop, leg_between(tables, centre, left, stop))
    return stop


@helper
def unplace(tables: WalkTables, draft: Draft, head: int, stop: int, most: int) -> None:
    begin_change(tables, draft, head)
    cut(tables, draft, head, stop, most)
    end_change(tables, draft, head)


@only_if_ruled
def _sum_stop(tables: WalkTables, draft: Draft, left: int, farm: int, inward: int, onward: int) -> None:
    head = owner(tables, draft, farm)
    if tables.rules.is_loaded:
        aboard, ahead = marks_after(tables, draft, head, left)
        write(tables, draft, farm, ABOARD, aboard + int(tables.last_load[farm]))
        write(tables, draft, farm, AHEAD, ahead)
    if tables.rules.is_summed:
        put_sums(tables, draft, head, with_stop(tables, draft, head, left, farm, inward, onward))


@helper
def insert(tables: WalkTables, draft: Draft, farm: int, left: int) -> None:
    """Put a farm after a stop or a head."""
    head = left if left >= tables.places else owner(tables, draft, left)
    centre, right = owner(tables, draft, head), after(tables, draft, left)
    inward, onward = leg_between(tables, centre, left, farm), leg_between(tables, centre, farm, right)
    begin_change(tables, draft, head)
    reset(tables, draft, farm, head)
    _sum_stop(tables, draft, left, farm, inward, onward)
    join(tables, draft, left, farm, inward)
    join(tables, draft, farm, right, onward)
    add(tables, draft, head, LOAD, int(tables.last_load[farm]))
    count_route(tables, draft, head, 1)
    count_farm(tables, draft, farm, centre, 1)


@only_if_ruled
def _put_truck(tables: WalkTables, draft: Draft, head: int, truck: int) -> None:
    write(tables, draft, head, TRUCK, truck)


@helper
def start_route(tables: WalkTables, draft: Draft, head: int, centre: int, truck: int) -> None:
    reset(tables, draft, head, centre)
    _put_truck(tables, draft, head, truck)
    count_trip(tables, draft, head, 1)
    count_route(tables, draft, head, 1)


@helper
def free_head(tables: WalkTables, draft: Draft, farm: int) -> int:
    """One that this step has freed, or else the first from the farm's own, so that members seldom pick the same."""
    for i in range(draft.counts[ROUTES]):
        if owner(tables, draft, draft.routes[i]) == NOWHERE:
            return int(draft.routes[i])
    head = tables.places + farm
    while owner(tables, draft, head) != NOWHERE:
        head = head + 1 if head + 1 < 2 * tables.places else tables.places
    return head


@helper
def transfer_route(tables: WalkTables, draft: Draft, head: int, centre: int, last: int) -> None:
    """Give a route to a centre, with its ring opened after the stop `last`."""
    source, stop = owner(tables, draft, head), after(tables, draft, head)
    begin_change(tables, draft, head)
    while stop != head:
        count_farm(tables, draft, stop, source, -1)
        count_farm(tables, draft, stop, centre, 1)
        stop = after(tables, draft, stop)
    spend_trips(tables, draft, source, -1)
    spend_trips(tables, draft, centre, 1)
    write(tables, draft, head, OWNER, centre)
    old_last, old_first = before(tables, draft, head), after(tables, draft, head)
    first = old_first if last == old_last else after(tables, draft, last)
    if last != old_last:
        join(tables, draft, old_last, old_first, leg(tables, old_last, old_first))
    join(tables, draft, last, head, leg(tables, last, centre))
    join(tables, draft, head, first, leg(tables, centre, first))
    end_change(tables, draft, head)


@inlined
def list_tail(tables: WalkTables, draft: Draft, head: int, stop: int, way: int, stops: np.ndarray) -> tuple[int, int]:
    """The number of stops from this one to an end of its route, and their load. It gives up past `LONGEST_TAIL`."""
    count = load = 0
    while stop != head and count < LONGEST_TAIL:
        stops[count] = stop
        count, load, stop = count + 1, load + int(tables.last_load[stop]), along(tables, draft, stop, way)
    return count + (stop != head), load


@helper
def lay(tables: WalkTables, draft: Draft, head: int, kept: int, way: int, stops: np.ndarray) -> None:
    """Beyond the node `kept`, a route now has these stops. They must be of its centre."""
    centre = owner(tables, draft, head)
    for i in range(len(stops) + 1):
        node = int(stops[i]) if i < len(stops) else head
        left, right = (kept, node) if way == FORWARD else (node, kept)
        join(tables, draft, left, right, leg_between(tables, centre, left, right))
        if node != head:
            write(tables, draft, node, OWNER, head)
        kept = node


@helper
def reverse(tables: WalkTables, draft: Draft, head: int) -> None:
    """Unless it is too long."""
    count = list_tail(tables, draft, head, before(tables, draft, head), BACKWARD, draft.tails[0])[0]
    if count <= LONGEST_TAIL:
        begin_change(tables, draft, head)
        lay(tables, draft, head, head, FORWARD, draft.tails[0][:count])
        end_change(tables, draft, head)


@only_if_ruled
def _grant_trips(tables: WalkTables, draft: Draft, site: int) -> None:
    write(tables, draft, site, TRIPS, tables.rules.centre_trips[site])


@helper
def count_centre(tables: WalkTables, draft: Draft, site: int, sign: int) -> None:
    """Open a site that is on no route, or with a sign of -1, close a centre that has none."""
    reset(tables, draft, site, site if sign > 0 else NOWHERE)
    if sign > 0:
        write(tables, draft, site, ROOM, tables.capacity[site] - tables.quantity[site])
        _grant_trips(tables, draft, site)
    draft.change[COST] += sign * int(tables.opening_cost[site])
    draft.change[CENTRES] += sign
    draft.change[CARRIED] -= sign * int(tables.last_load[site])
    draft.change[HELD] += sign * int(tables.capacity[site])
    draft.change[SIGNATURE] += sign * np.int64(branch(np.uint64(0), site) >> np.uint64(20))
