"""One member's step in the making: the records that it has changed, and what that does to the tallies.

A warp lays its changed records over the team's plan. A thread has a copy of the plan, which it changes and puts back.
"""

from typing import NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference, inlined, only_if_ruled
from gpu_vansas.search.native.streams import GOLDEN, mix
from gpu_vansas.search.tracks.walking import (
    CENTRE_EXCESS,
    CENTRE_LEVEL,
    COST,
    LINKS,
    LONGEST_TAIL,
    NEIGHBOURS,
    OWNER,
    PLAIN_WORDS,
    RULED_WORDS,
    SUMS,
    TRUCK_EXCESS,
    TRUCK_LEVEL,
    WalkTables,
)

MOST_UNPLACED, MOST_LISTED = 32, 8
MEMBER_BITS = 12
EDITED, UNPLACED, ROUTES, SEEN, NEAR_CENTRES, PINNED = range(6)
DEAREST_PENALTY = np.float32(2**45)


@by_reference
class Draft(NamedTuple):
    plan: np.ndarray
    tally: np.ndarray  # the track's, as the round began
    change: np.ndarray  # in the tallies
    counts: np.ndarray  # of the lists below; and the PINNED head, whose type may not change
    edited: np.ndarray  # nodes
    originals: np.ndarray  # their records
    is_edited: np.ndarray  # [node]
    is_altered: np.ndarray  # [node]
    claims: np.ndarray  # [thing], of a round's changes
    changes: np.ndarray  # where each of those starts, and its standing
    unplaced: np.ndarray
    routes: np.ndarray  # the first few heads that the step touched
    seen: np.ndarray  # those that a search among neighbours has met
    near_centres: np.ndarray
    ranks: np.ndarray  # of the neighbours beside which a farm is tried
    tails: np.ndarray  # the stops of two
    state: np.ndarray  # of the member's own random numbers, and of those that all the members draw alike


def new_draft(tables: WalkTables, plan: np.ndarray, tally: np.ndarray) -> Draft:
    return Draft(
        plan=plan,
        tally=tally,
        change=np.zeros(SUMS, np.int64),
        counts=np.zeros(PINNED + 1, np.int64),
        edited=np.zeros(tables.most_edits, np.int64),
        originals=np.zeros(tables.most_edits * tables.record_words, np.int32),
        is_edited=np.zeros(tables.nodes, bool),
        is_altered=np.zeros(tables.nodes, bool),
        claims=np.zeros((tables.things, 4), np.int64),
        changes=np.zeros((1 << MEMBER_BITS, 2), np.int64),
        unplaced=np.zeros(MOST_UNPLACED, np.int64),
        routes=np.zeros(MOST_LISTED, np.int64),
        seen=np.zeros(MOST_LISTED, np.int64),
        near_centres=np.zeros(MOST_LISTED, np.int64),
        ranks=np.zeros(NEIGHBOURS, np.int64),
        tails=np.zeros((2, LONGEST_TAIL), np.int64),
        state=np.zeros(2, np.uint64),
    )


@inlined
def _next_below(draft: Draft, stream: int, bound: int) -> int:
    draft.state[stream] += GOLDEN
    return np.int64(mix(draft.state[stream]) >> np.uint64(32)) * bound >> 32  # type: ignore[return-value]


@inlined
def below(draft: Draft, bound: int) -> int:
    return _next_below(draft, 0, bound)


@inlined
def below_for_all(draft: Draft, bound: int) -> int:
    """For the kind and the size of a step. A round waits for its slowest step, so they should take equally long."""
    return _next_below(draft, 1, bound)


@only_if_ruled
def _rule_words(tables: WalkTables) -> int:
    return RULED_WORDS - PLAIN_WORDS


@inlined
def record_words(tables: WalkTables) -> int:
    return PLAIN_WORDS + _rule_words(tables)


@inlined
def read(tables: WalkTables, draft: Draft, node: int, field: int) -> int:
    return int(draft.plan[node * record_words(tables) + field])


@inlined
def write(tables: WalkTables, draft: Draft, node: int, field: int, value: int) -> None:
    """Within a step, only after `edit`."""
    draft.plan[node * record_words(tables) + field] = np.int32(np.int64(value))


@inlined
def add(tables: WalkTables, draft: Draft, node: int, field: int, amount: int) -> None:
    write(tables, draft, node, field, read(tables, draft, node, field) + amount)


@inlined
def copy_record(tables: WalkTables, target: np.ndarray, to: int, source: np.ndarray, origin: int) -> None:
    """Spelled out, since loops are not unrolled."""
    for first in range(0, record_words(tables), PLAIN_WORDS):
        a, b = to * record_words(tables) + first, origin * record_words(tables) + first
        target[a], target[a + 1], target[a + 2], target[a + 3] = source[b], source[b + 1], source[b + 2], source[b + 3]


@inlined
def edit(tables: WalkTables, draft: Draft, node: int) -> None:
    if not draft.is_edited[node]:
        entry = draft.counts[EDITED]
        draft.counts[EDITED] += 1
        draft.is_edited[node], draft.edited[entry] = True, node
        copy_record(tables, draft.originals, entry, draft.plan, node)


@inlined
def roll_back(tables: WalkTables, draft: Draft) -> None:
    for entry in range(draft.counts[EDITED]):
        node = draft.edited[entry]
        draft.is_edited[node] = False
        copy_record(tables, draft.plan, node, draft.originals, entry)
    draft.counts[EDITED] = 0


@inlined
def after(tables: WalkTables, draft: Draft, node: int) -> int:
    return read(tables, draft, node, LINKS) & 0xFFFF


@inlined
def before(tables: WalkTables, draft: Draft, node: int) -> int:
    return read(tables, draft, node, LINKS) >> 16 & 0xFFFF


@inlined
def along(tables: WalkTables, draft: Draft, node: int, way: int) -> int:
    return read(tables, draft, node, LINKS) >> 16 * way & 0xFFFF


@inlined
def owner(tables: WalkTables, draft: Draft, node: int) -> int:
    return read(tables, draft, node, OWNER)


@inlined
def centre_serving(tables: WalkTables, draft: Draft, place: int) -> int:
    node = owner(tables, draft, place)
    return owner(tables, draft, node) if node >= tables.places else node


@inlined
def roster_word(tables: WalkTables, node: int) -> int:
    return tables.roster + node


@inlined
def next_route(tables: WalkTables, draft: Draft, node: int) -> int:
    """Round a centre's ring, as it was when the round began."""
    return int(draft.plan[roster_word(tables, node)]) & 0xFFFF


@inlined
def enlist(draft: Draft, nodes: np.ndarray, count: int, node: int) -> bool:
    """True if it was not yet listed, and there was room."""
    listed = draft.counts[count]
    for i in range(listed):
        if nodes[i] == node:
            return False
    if listed == MOST_LISTED:
        return False
    nodes[listed], draft.counts[count] = node, listed + 1
    return True


@inlined
def added_excess(room: int, amount: int) -> int:
    return max(amount - room, 0) - max(-room, 0)


@inlined
def penalty(tables: WalkTables, draft: Draft, centre_excess: int, truck_excess: int) -> int:
    price = np.float32(centre_excess) * tables.penalties[draft.tally[CENTRE_LEVEL]]
    price += np.float32(truck_excess) * tables.penalties[draft.tally[TRUCK_LEVEL]]
    return int(min(max(price, -DEAREST_PENALTY), DEAREST_PENALTY))


@inlined
def score(tables: WalkTables, draft: Draft) -> int:
    """What the step has added so far."""
    return draft.change[COST] + penalty(tables, draft, draft.change[CENTRE_EXCESS], draft.change[TRUCK_EXCESS])
