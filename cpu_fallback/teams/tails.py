"""Two routes of one centre trade their tails (2-opt*). Strings alone seldom pair the halves of long routes anew.

A tail runs from a stop to either end of its route. A trade may overload a truck a little, for strings to mend.
"""

from gpu_vansas.cpu_fallback.teams.draft import Draft, add, along, below, owner, read
from gpu_vansas.cpu_fallback.teams.legs import f32
from gpu_vansas.cpu_fallback.teams.rings import begin_change, end_change, lay, leg_between, list_tail
from gpu_vansas.search.native.jit import helper, inlined, unless_ruled
from gpu_vansas.search.tracks.walking import BACKWARD, LOAD, LONGEST_TAIL, ONWARD, TRUCK, WalkTables

PARTNERS = 12  # neighbours, each with two tails
MENDABLE_FARMS, MENDABLE_LEGS = 3, 2  # typical ones, of overload and of cost
TURN_BITS = 5  # a candidate is a change in cost, with the partner's rank and way in the low bits


@inlined
def _own_capacity(tables: WalkTables, draft: Draft, head: int) -> int:
    return int(tables.rules.truck_capacity[read(tables, draft, head, TRUCK)])


@unless_ruled(_own_capacity)
def _capacity(tables: WalkTables, draft: Draft, head: int) -> int:
    return tables.vehicle_capacity


@inlined
def _overload_with(tables: WalkTables, draft: Draft, head: int, added: int) -> int:
    return max(read(tables, draft, head, LOAD) + added - _capacity(tables, draft, head), 0)


@inlined
def _leg_from(tables: WalkTables, draft: Draft, node: int, way: int) -> int:
    return read(tables, draft, along(tables, draft, node, way) if way == BACKWARD else node, ONWARD)


@inlined
def _partner(tables: WalkTables, stop: int, turn: int) -> tuple[int, int]:
    return int(tables.near_suppliers[stop, 1 + turn // 2]), turn % 2


@helper
def trade_tails(tables: WalkTables, draft: Draft, stop: int, threshold: int) -> None:
    """A route goes on from `stop` by the tail of the neighbour that suits it best, if any is worth trying."""
    head, way, ours, theirs = owner(tables, draft, stop), below(draft, 2), draft.tails[0], draft.tails[1]
    our_stops, our_load = list_tail(tables, draft, head, along(tables, draft, stop, way), way, ours)
    if our_stops > LONGEST_TAIL:
        return
    limit = threshold + MENDABLE_LEGS * tables.typical_leg << TURN_BITS
    candidate = _best_trade(tables, draft, stop, way, our_load, limit)
    if candidate == limit:
        return
    partner, their_way = _partner(tables, stop, candidate & (1 << TURN_BITS) - 1)
    other, kept = owner(tables, draft, partner), along(tables, draft, partner, 1 - their_way)
    their_stops, their_load = list_tail(tables, draft, other, partner, their_way, theirs)
    begin_change(tables, draft, head)
    begin_change(tables, draft, other)
    lay(tables, draft, head, stop, way, theirs[:their_stops])
    lay(tables, draft, other, kept, their_way, ours[:our_stops])
    add(tables, draft, head, LOAD, their_load - our_load)
    add(tables, draft, other, LOAD, our_load - their_load)
    end_change(tables, draft, head)
    end_change(tables, draft, other)


@inlined
def _best_trade(tables: WalkTables, draft: Draft, stop: int, way: int, our_load: int, least: int) -> int:
    """The lesser of `least` and the best candidate. Candidates take a leg to cost the same both ways."""
    head, first, parted = (
        owner(tables, draft, stop),
        along(tables, draft, stop, way),
        _leg_from(tables, draft, stop, way),
    )
    centre = owner(tables, draft, head)
    for turn in range(2 * min(PARTNERS, tables.near_supplier_count - 1)):
        partner, their_way = _partner(tables, stop, turn)
        other = owner(tables, draft, partner)
        if other < tables.places or other == head or owner(tables, draft, other) != centre:
            continue
        kept = along(tables, draft, partner, 1 - their_way)
        change = int(tables.near_legs[stop, 1 + turn // 2]) + leg_between(tables, centre, kept, first)
        change -= parted + _leg_from(tables, draft, kept, their_way)
        if change << TURN_BITS >= least:
            continue
        stops, load = list_tail(tables, draft, other, partner, their_way, draft.tails[1])
        over = _overload_with(tables, draft, head, load - our_load)
        over += _overload_with(tables, draft, other, our_load - load)
        if stops <= LONGEST_TAIL and over <= MENDABLE_FARMS * tables.typical_quantity:
            change += int(f32(over) * f32(tables.typical_leg) / f32(2 * tables.typical_quantity))
            least = min(least, (change << TURN_BITS) + turn)
    return least
