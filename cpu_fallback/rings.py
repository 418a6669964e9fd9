"""A walking track's plan, and the smallest changes to it. The twin of `kernels/rings.cuh`."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled
from gpu_vansas.search.native.reference import by_reference
from gpu_vansas.search.native.streams import GOLDEN, branch, mix
from gpu_vansas.search.tracks.walking import (
    CARRIED,
    CENTRE_EXCESS,
    CENTRE_PENALTY,
    CENTRES,
    COST,
    FLEET,
    HELD,
    NOWHERE,
    PENALTY_BITS,
    SIGNATURE,
    TALLIES,
    TRUCK_EXCESS,
    TRUCK_PENALTY,
    WalkTables,
)

JOURNAL = 320  # words that one step may change; a step that needs more is given up
WORDS_A_MOVE = 28  # at the most
MOST_UNPLACED, MOST_NEAR_CENTRES = 32, 8
NOTED, UNPLACED, NEAR_CENTRES = range(3)


@by_reference
class Walker(NamedTuple):
    plan: np.ndarray
    tally: np.ndarray
    saved: np.ndarray  # the tallies at the start of the step
    journal: np.ndarray  # a word's index, then what it held
    counts: np.ndarray  # [NOTED, UNPLACED, NEAR_CENTRES]
    unplaced: np.ndarray
    near_centres: np.ndarray
    ruined: np.ndarray  # heads
    state: np.ndarray


def new_walker(tables: WalkTables) -> Walker:
    return Walker(
        plan=np.zeros(tables.words, np.int32),
        tally=np.zeros(TALLIES, np.int64),
        saved=np.zeros(TALLIES, np.int64),
        journal=np.zeros(2 * JOURNAL, np.int32),
        counts=np.zeros(3, np.int64),
        unplaced=np.zeros(MOST_UNPLACED, np.int64),
        near_centres=np.zeros(MOST_NEAR_CENTRES, np.int64),
        ruined=np.zeros(MOST_UNPLACED, np.int64),
        state=np.zeros(1, np.uint64),
    )


@inlined
def below(walker: Walker, bound: int) -> int:
    walker.state[0] += GOLDEN
    return np.int64(mix(walker.state[0]) >> np.uint64(32)) * bound >> 32  # type: ignore[return-value]


@inlined
def read(walker: Walker, word: int) -> int:
    """An unsigned index spares numba its test for a negative one."""
    return walker.plan[np.uint64(word)]


@inlined
def write(walker: Walker, word: int, value: int) -> None:
    entry = np.uint64(2 * walker.counts[NOTED])
    walker.journal[entry], walker.journal[entry + np.uint64(1)] = word, read(walker, word)
    walker.counts[NOTED] += 1
    walker.plan[np.uint64(word)] = value


@inlined
def can_move(walker: Walker) -> bool:
    return walker.counts[NOTED] <= JOURNAL - WORDS_A_MOVE


@inlined
def after(walker: Walker, node: int) -> int:
    return read(walker, node) & 0xFFFF


@inlined
def before(walker: Walker, node: int) -> int:
    return read(walker, node) >> 16 & 0xFFFF


@inlined
def owner(tables: WalkTables, walker: Walker, node: int) -> int:
    return read(walker, tables.owners + node)


@inlined
def room(tables: WalkTables, walker: Walker, node: int) -> int:
    return read(walker, tables.rooms + node)


@inlined
def leg(tables: WalkTables, origin: int, destination: int) -> int:
    return tables.cost[np.uint64(origin), np.uint64(destination)]


@inlined
def detour(tables: WalkTables, origin: int, place: int, destination: int) -> int:
    into = tables.cost_into[np.uint64(place), np.uint64(origin)]
    return into + leg(tables, place, destination) - leg(tables, origin, destination)


@inlined
def direct_cost(tables: WalkTables, farm: int, centre: int) -> int:
    if tables.direct_loads[farm] == 0:
        return 0
    return tables.direct_loads[farm] * (tables.trip_cost + detour(tables, centre, farm, centre))


@inlined
def added_excess(room: int, amount: int) -> int:
    return max(amount - room, 0) - max(-room, 0)


@inlined
def penalty(walker: Walker, centre_excess: int, truck_excess: int) -> int:
    return centre_excess * walker.tally[CENTRE_PENALTY] + truck_excess * walker.tally[TRUCK_PENALTY] >> PENALTY_BITS


@inlined
def score(walker: Walker) -> int:
    return walker.tally[COST] + penalty(walker, walker.tally[CENTRE_EXCESS], walker.tally[TRUCK_EXCESS])


@inlined
def unlink(walker: Walker, node: int) -> None:
    left, right = before(walker, node), after(walker, node)
    write(walker, left, before(walker, left) << 16 | right)
    write(walker, right, left << 16 | after(walker, right))


@inlined
def link(walker: Walker, node: int, left: int) -> None:
    right = after(walker, left)
    write(walker, node, left << 16 | right)
    write(walker, left, before(walker, left) << 16 | node)
    write(walker, right, node << 16 | after(walker, right))


@inlined
def fill(tables: WalkTables, walker: Walker, node: int, amount: int, excess: int) -> None:
    walker.tally[excess] += added_excess(room(tables, walker, node), amount)
    write(walker, tables.rooms + node, room(tables, walker, node) - amount)


@inlined
def _time_detour(tables: WalkTables, origin: int, place: int, destination: int) -> int:
    return tables.time[origin, place] + tables.time[place, destination] - tables.time[origin, destination]


@only_if_ruled
def stop_time(tables: WalkTables, origin: int, farm: int, destination: int) -> int:
    return _time_detour(tables, origin, farm, destination) + tables.service[farm] if tables.is_timed else 0


@only_if_ruled
def cut_time(tables: WalkTables, walker: Walker, head: int, centre: int, cut: int) -> int:
    """The change in a route's time if it is given to a centre, and ends after `cut`."""
    if not tables.is_timed:
        return 0
    first, last, following = after(walker, head), before(walker, head), after(walker, cut)
    added = _time_detour(tables, cut, centre, first if following == head else following)
    return added - _time_detour(tables, last, owner(tables, walker, head), first)


@only_if_ruled
def spend(tables: WalkTables, walker: Walker, head: int, time: int, centre: int, trips: int) -> None:
    if time != 0:
        fill(tables, walker, tables.rules + head, time, TRUCK_EXCESS)
    if trips != 0:
        fill(tables, walker, tables.rules + centre, trips * tables.load_a_trip, CENTRE_EXCESS)


@only_if_ruled
def time_penalty(tables: WalkTables, walker: Walker, head: int, time: int) -> int:
    """For a new route, `head` is NOWHERE."""
    left = tables.time_room if head == NOWHERE else room(tables, walker, tables.rules + head)
    return penalty(walker, 0, added_excess(left, time))


@only_if_ruled
def trips_penalty(tables: WalkTables, walker: Walker, centre: int, trips: int) -> int:
    return penalty(walker, added_excess(room(tables, walker, tables.rules + centre), trips * tables.load_a_trip), 0)


@only_if_ruled
def trips_of(tables: WalkTables, walker: Walker, head: int) -> int:
    trips, stop = 1, after(walker, head)
    while stop != head:
        trips, stop = trips + tables.direct_loads[stop], after(walker, stop)
    return trips


@only_if_ruled
def _clear_limits(tables: WalkTables, walker: Walker) -> None:
    for node in range(tables.rules):
        walker.plan[tables.rooms + tables.rules + node] = (
            tables.trip_room[node] if node < tables.places else tables.time_room
        )


@inlined
def _account(tables: WalkTables, walker: Walker, farm: int, head: int, sign: int) -> None:
    """Count a linked stop in, or with a sign of -1, out."""
    centre, left, right = owner(tables, walker, head), before(walker, farm), after(walker, farm)
    is_alone, left, right = left == right, centre if left == head else left, centre if right == head else right
    walker.tally[COST] += sign * (detour(tables, left, farm, right) + direct_cost(tables, farm, centre))
    spend(
        tables,
        walker,
        head,
        sign * stop_time(tables, left, farm, right),
        centre,
        sign * (tables.direct_loads[farm] + is_alone),
    )
    walker.tally[CARRIED] += sign * tables.last_load[farm]
    fill(tables, walker, head, sign * tables.last_load[farm], TRUCK_EXCESS)
    fill(tables, walker, centre, sign * tables.quantity[farm], CENTRE_EXCESS)


@helper
def insert(tables: WalkTables, walker: Walker, farm: int, left: int) -> None:
    """Put a farm after a stop or a head."""
    head = left if left >= tables.places else owner(tables, walker, left)
    link(walker, farm, left)
    write(walker, tables.owners + farm, head)
    _account(tables, walker, farm, head, 1)


@helper
def remove(tables: WalkTables, walker: Walker, farm: int) -> None:
    """A route that this empties is freed."""
    head = owner(tables, walker, farm)
    _account(tables, walker, farm, head, -1)
    unlink(walker, farm)
    write(walker, tables.owners + farm, NOWHERE)
    if after(walker, head) == head:
        _hand_over(tables, walker, head, tables.owners - 1, -1)


@helper
def start_route(tables: WalkTables, walker: Walker, centre: int) -> int:
    """Returns its head."""
    head = after(walker, tables.owners - 1) - tables.slots
    write(walker, tables.owners + head, centre)
    _hand_over(tables, walker, head, centre, 1)
    return head


@helper
def _hand_over(tables: WalkTables, walker: Walker, head: int, ring: int, trips: int) -> None:
    unlink(walker, head + tables.slots)
    link(walker, head + tables.slots, ring)
    walker.tally[FLEET] += trips
    walker.tally[COST] += trips * tables.trip_cost


@helper
def cheapest_cut(tables: WalkTables, walker: Walker, head: int, centre: int) -> tuple[int, int, int]:
    """For giving a route to a centre: the change in cost, the stop that would come last, and the route's volume."""
    old_centre, last, stop = owner(tables, walker, head), before(walker, head), after(walker, head)
    change, least, cut, volume = -detour(tables, last, old_centre, stop), 1 << 62, last, 0
    while stop != head:
        added = detour(tables, last, centre, stop)
        if added < least:
            least, cut = added, last
        change += direct_cost(tables, stop, centre) - direct_cost(tables, stop, old_centre)
        volume += tables.quantity[stop]
        last, stop = stop, after(walker, stop)
    return change + least, cut, volume


@helper
def reroot(tables: WalkTables, walker: Walker, head: int, centre: int) -> None:
    change, cut, volume = cheapest_cut(tables, walker, head, centre)
    walker.tally[COST] += change
    trips = trips_of(tables, walker, head)
    spend(tables, walker, head, cut_time(tables, walker, head, centre, cut), centre, trips)
    spend(tables, walker, head, 0, owner(tables, walker, head), -trips)
    fill(tables, walker, owner(tables, walker, head), -volume, CENTRE_EXCESS)
    fill(tables, walker, centre, volume, CENTRE_EXCESS)
    write(walker, tables.owners + head, centre)
    unlink(walker, head)
    link(walker, head, cut)
    _hand_over(tables, walker, head, centre, 0)


@helper
def count_centre(tables: WalkTables, walker: Walker, site: int, sign: int) -> None:
    """Open a site that is on no route, or with a sign of -1, close a centre that has none."""
    write(walker, site, site << 16 | site)
    write(walker, tables.owners + site, site if sign > 0 else NOWHERE)
    walker.tally[COST] += sign * tables.opening_cost[site]
    walker.tally[CENTRES] += sign
    walker.tally[HELD] += sign * tables.capacity[site]
    walker.tally[SIGNATURE] ^= np.int64(branch(np.uint64(0), site) >> np.uint64(2))


@helper
def clear(tables: WalkTables, walker: Walker) -> None:
    """A plan with no centres and no routes."""
    heads, tags, free = tables.places, tables.places + tables.slots, tables.owners - 1
    for node in range(tags):
        walker.plan[node], walker.plan[tables.owners + node] = node << 16 | node, NOWHERE
        is_place = node < heads
        walker.plan[tables.rooms + node] = (
            tables.capacity[node] - tables.quantity[node] if is_place else tables.vehicle_capacity
        )
    for node in range(tags, free + 1):
        walker.plan[node] = (node - 1 if node > tags else free) << 16 | (node + 1 if node < free else tags)
    _clear_limits(tables, walker)
    for i in range(TALLIES):
        walker.tally[i] = 0
    walker.tally[CENTRE_PENALTY] = walker.tally[TRUCK_PENALTY] = tables.first_penalty


@inlined
def begin_step(walker: Walker) -> None:
    walker.counts[NOTED] = walker.counts[UNPLACED] = walker.counts[NEAR_CENTRES] = 0
    for i in range(CENTRE_PENALTY):
        walker.saved[i] = walker.tally[i]


@inlined
def roll_back(walker: Walker) -> None:
    for entry in range(walker.counts[NOTED] - 1, -1, -1):
        walker.plan[np.uint64(walker.journal[np.uint64(2 * entry)])] = walker.journal[np.uint64(2 * entry + 1)]
    for i in range(CENTRE_PENALTY):
        walker.tally[i] = walker.saved[i]
