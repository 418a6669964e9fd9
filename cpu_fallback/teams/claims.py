"""Which of a round's changes are kept. The answer does not depend on the order in which they are looked at.

A change claims the whole of each thing that it needs, or an amount of it. A claim holds if it has the highest rank on
its thing. An amount also holds if all the amounts fit together and no higher rank claims the whole. Many changes lose
only to others that lose in their turn, so those that fit beside the winners get a second pass.

    Thing                            Amount                    What fits
    a stop                           the whole                 nothing
    a centre, or a route             what it draws from them   their room
    one that opens, closes or moves  the whole                 nothing
    a centre's or a type's trips     the trips that it takes   those left
    a centre's ring of routes        1                         nothing
    the number of centres            those that it adds        those still allowed

Under rules a route's price is no sum over its stops, so a route is always claimed whole.
"""

import numpy as np

from gpu_vansas.cpu_fallback.teams.changes import ADDED, ENTRIES, RANK, change_words, is_head, new_word, old_word
from gpu_vansas.cpu_fallback.teams.draft import Draft, record_words
from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.tracks.walking import CENTRES, NOWHERE, OWNER, PLAIN_WORDS, ROOM, THINGS, TRIPS, WalkTables

RECORD, ITS_TRIPS, RING = range(THINGS)
# Of the claims on one thing: the highest rank of all, and of those on the whole of it; and the total of the others.
HIGHEST_RANK, HIGHEST_WHOLE, TOTAL = range(3)
TAKEN = 3  # 0, or 1 more than what the first pass gave away
WHOLE = 1 << 31  # more than any room
CLAIM, CHECK, TAKE, CHECK_FREE, WITHDRAW = range(5)
START, STANDING = range(2)
KEPT, WAITING, DROPPED = range(3)


@inlined
def is_shared(tables: WalkTables, entry: np.ndarray) -> bool:
    """Whether several changes of one round may add to this record."""
    node, was, stays = entry[0], old_word(entry, OWNER), old_word(entry, OWNER) == new_word(tables, entry, OWNER)
    if is_head(tables, node):
        return stays and record_words(tables) == PLAIN_WORDS
    return stays and (was == node or node >= tables.places)


@inlined
def left_and_drawn(tables: WalkTables, entry: np.ndarray, field: int) -> tuple[int, int]:
    """For a shared record's ROOM or TRIPS: what was left as the round began, and what the change takes of it."""
    old, new = old_word(entry, field), new_word(tables, entry, field)
    return (tables.vehicle_capacity - old, new - old) if is_head(tables, entry[0]) else (old, old - new)


@helper
def settle_claims(tables: WalkTables, draft: Draft, changes: np.ndarray, count: int) -> None:
    """Of the first `count` of the draft's changes, those that are kept get that standing."""
    for i in range(count):
        draft.changes[i, STANDING] = WAITING if count > 1 else KEPT
    if count > 1 and _one_pass(tables, draft, changes, count):
        _for_each(tables, draft, changes, count, KEPT, TAKE)
        _for_each(tables, draft, changes, count, WAITING, CHECK_FREE)
        _one_pass(tables, draft, changes, count)


@helper
def _one_pass(tables: WalkTables, draft: Draft, changes: np.ndarray, count: int) -> bool:
    """True if any change is still waiting."""
    _for_each(tables, draft, changes, count, WAITING, CLAIM)
    failures = _for_each(tables, draft, changes, count, WAITING, CHECK)
    for standing in (KEPT, WAITING):
        _for_each(tables, draft, changes, count, standing, WITHDRAW)
    return failures > 0


@helper
def _for_each(tables: WalkTables, draft: Draft, changes: np.ndarray, count: int, standing: int, action: int) -> int:
    """Of the changes that have this standing. Returns how many fail a check."""
    failures = 0
    for i in range(count):
        if draft.changes[i, STANDING] == standing:
            holds = _visit_claims(tables, draft, changes[draft.changes[i, START] :], action)
            failures += not holds
            if action == CHECK and holds:
                draft.changes[i, STANDING] = KEPT
            elif action == CHECK_FREE and not holds:
                draft.changes[i, STANDING] = DROPPED
    return failures


@inlined
def _visit_claims(tables: WalkTables, draft: Draft, change: np.ndarray, action: int) -> bool:
    """False if a claim that is checked fails."""
    rank, spare_centres = change[RANK], tables.max_centres - draft.tally[CENTRES]
    added = change[ADDED + CENTRES]
    holds = added <= 0 or _visit(draft, tables.things - 1, added, spare_centres, rank, action)
    for i in range(change[ENTRIES]):
        entry = change[change_words(tables, i) :]
        node = entry[0]
        if is_shared(tables, entry):
            holds &= _visit_pool(tables, draft, entry, RECORD, rank, action)
            if record_words(tables) > TRIPS:
                holds &= _visit_pool(tables, draft, entry, ITS_TRIPS, rank, action)
            continue
        holds &= _visit(draft, THINGS * node + RECORD, WHOLE, 0, rank, action)
        source, centre = old_word(entry, OWNER), new_word(tables, entry, OWNER)
        if is_head(tables, node) and source != centre:
            for ring in (source, centre):
                if ring != NOWHERE:
                    holds &= _visit(draft, THINGS * ring + RING, 1, 0, rank, action)
    return holds


@inlined
def _visit_pool(tables: WalkTables, draft: Draft, entry: np.ndarray, thing: int, rank: int, action: int) -> bool:
    """In an overloaded pool, it is relief that runs out."""
    left, drawn = left_and_drawn(tables, entry, ROOM + thing)
    return _visit(draft, THINGS * entry[0] + thing, max(drawn if left >= 0 else -drawn, 0), abs(left), rank, action)


@inlined
def _visit(draft: Draft, thing: int, amount: int, spare: int, rank: int, action: int) -> bool:
    claims = draft.claims[thing]
    taken = max(claims[TAKEN] - 1, 0)
    if action == CHECK:
        fits = amount == 0 or (amount < WHOLE and taken + claims[TOTAL] <= spare)
        return claims[HIGHEST_RANK] == rank or (fits and claims[HIGHEST_WHOLE] < rank)
    if action == CHECK_FREE:
        return claims[TAKEN] == 0 or (taken + amount <= spare if amount else taken < WHOLE)
    if action == TAKE:
        claims[TAKEN] = 1 + taken + amount
    elif action == WITHDRAW:
        claims[HIGHEST_RANK] = claims[HIGHEST_WHOLE] = claims[TOTAL] = claims[TAKEN] = 0
    else:
        claims[HIGHEST_RANK] = max(claims[HIGHEST_RANK], rank)
        claims[HIGHEST_WHOLE] = max(claims[HIGHEST_WHOLE], rank if amount == WHOLE else 0)
        claims[TOTAL] += amount if amount < WHOLE else 0
    return True
