"""Choosing a route's type of truck."""

from gpu_vansas.cpu_fallback.teams.accounts import count_route, spend_type, sum_again, trips_excess, type_node
from gpu_vansas.cpu_fallback.teams.draft import (
    EDITED,
    MOST_UNPLACED,
    PINNED,
    ROUTES,
    UNPLACED,
    Draft,
    after,
    below,
    owner,
    penalty,
    read,
    write,
)
from gpu_vansas.cpu_fallback.teams.rings import begin_change, unplace
from gpu_vansas.cpu_fallback.teams.sums import Sums, excess, overload, sums_of, surplus_cost
from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled
from gpu_vansas.search.tracks.walking import LOAD, NOWHERE, TRIPS, TRUCK, WalkTables

RETYPED_ONE_IN = 10  # steps
HOPE = 3  # typical legs


@inlined
def truck_price(tables: WalkTables, draft: Draft, truck: int, centre: int, sums: Sums) -> int:
    over = excess(tables, truck, centre, sums)
    return surplus_cost(tables, truck, sums) + (penalty(tables, draft, 0, over) if over else 0)


@helper
def best_truck(tables: WalkTables, draft: Draft, present: int, centre: int, sums: Sums) -> tuple[int, int]:
    """The price and the type, where a route would give up its `present` type, if it has one."""
    least, best, spared = 1 << 62, 0, 0
    if present != NOWHERE and read(tables, draft, type_node(tables, present), TRIPS) < 0:
        spared = tables.rules.load_a_trip
    for truck in range(tables.rules.types):
        over = 0 if truck == present else trips_excess(tables, draft, type_node(tables, truck), 1) - spared
        price = truck_price(tables, draft, truck, centre, sums) + (penalty(tables, draft, 0, over) if over else 0)
        if price < least:
            least, best = price, truck
    return least, best


@helper
def retype(tables: WalkTables, draft: Draft, head: int, truck: int) -> None:
    if truck != read(tables, draft, head, TRUCK):
        begin_change(tables, draft, head)
        spend_type(tables, draft, head, -1)
        write(tables, draft, head, TRUCK, truck)
        spend_type(tables, draft, head, 1)
        count_route(tables, draft, head, 1)


@inlined
def choose_truck(tables: WalkTables, draft: Draft, head: int) -> None:
    present, centre = read(tables, draft, head, TRUCK), owner(tables, draft, head)
    retype(tables, draft, head, best_truck(tables, draft, present, centre, sums_of(tables, draft, head))[1])


@only_if_ruled
def upgrade(tables: WalkTables, draft: Draft, head: int) -> None:
    """After a stop that the route's truck cannot hold."""
    is_over = overload(tables, read(tables, draft, head, TRUCK), sums_of(tables, draft, head)) > 0
    if is_over and head != draft.counts[PINNED]:
        choose_truck(tables, draft, head)


@only_if_ruled
def pin_any_truck(tables: WalkTables, draft: Draft, head: int) -> None:
    """A large truck never pays for its first few stops, and a small one is never chosen while a large has room."""
    if tables.rules.types > 1 and draft.counts[PINNED] == NOWHERE and owner(tables, draft, head) != NOWHERE:
        draft.counts[PINNED] = head
        retype(tables, draft, head, below(draft, tables.rules.types))


@only_if_ruled
def try_other_truck(tables: WalkTables, draft: Draft) -> None:
    """Now and then, for the first route that lost a string. It sheds its first stops until the rest fit."""
    if draft.counts[ROUTES] == 0 or below(draft, RETYPED_ONE_IN) > 0:
        return
    head = int(draft.routes[0])
    pin_any_truck(tables, draft, head)
    over = read(tables, draft, head, LOAD) - int(tables.rules.truck_capacity[read(tables, draft, head, TRUCK)])
    shed, stop = 0, after(tables, draft, head)
    while over > 0 and stop != head and shed < MOST_UNPLACED - draft.counts[UNPLACED]:
        shed, over, stop = shed + 1, over - int(tables.last_load[stop]), after(tables, draft, stop)
    if shed > 0:
        unplace(tables, draft, head, after(tables, draft, head), shed)


@only_if_ruled
def hope_of_trucks(tables: WalkTables) -> int:
    """What `settle_routes` may well save."""
    return HOPE * tables.typical_leg if tables.rules.types > 1 else 0


@only_if_ruled
def settle_routes(tables: WalkTables, draft: Draft) -> None:
    """Make every changed route's sums exact. The listed ones then choose their types, and trade scarce ones."""
    for entry in range(draft.counts[EDITED] if tables.rules.is_summed else 0):
        head = draft.edited[entry]
        if tables.places <= head < 2 * tables.places and owner(tables, draft, head) != NOWHERE:
            count_route(tables, draft, head, -1)
            sum_again(tables, draft, head)
            count_route(tables, draft, head, 1)
    for i in range(draft.counts[ROUTES] if tables.rules.types > 1 else 0):
        if owner(tables, draft, draft.routes[i]) != NOWHERE:
            choose_truck(tables, draft, draft.routes[i])
            for j in range(i if tables.rules.has_type_limits else 0):
                _trade(tables, draft, draft.routes[i], draft.routes[j])


@inlined
def _gain(tables: WalkTables, draft: Draft, head: int, truck: int) -> int:
    centre, sums = owner(tables, draft, head), sums_of(tables, draft, head)
    now = truck_price(tables, draft, read(tables, draft, head, TRUCK), centre, sums)
    return now - truck_price(tables, draft, truck, centre, sums)


@helper
def _trade(tables: WalkTables, draft: Draft, head: int, other: int) -> None:
    ours, theirs = read(tables, draft, head, TRUCK), read(tables, draft, other, TRUCK)
    if (
        owner(tables, draft, other) != NOWHERE
        and _gain(tables, draft, head, theirs) + _gain(tables, draft, other, ours) > 0
    ):
        retype(tables, draft, head, theirs)
        retype(tables, draft, other, ours)
