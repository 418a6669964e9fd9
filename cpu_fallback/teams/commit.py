"""How a round's changes join the team's plan. Those that are kept may be applied in any order, or all at once."""

import numpy as np

from gpu_vansas.cpu_fallback.teams.changes import ADDED, ENTRIES, change_words, is_head, new_word, old_word
from gpu_vansas.cpu_fallback.teams.claims import KEPT, STANDING, START, is_shared, left_and_drawn, settle_claims
from gpu_vansas.cpu_fallback.teams.draft import Draft, add, added_excess, read, record_words, roster_word, write
from gpu_vansas.cpu_fallback.teams.sums import mark_stops
from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled
from gpu_vansas.search.tracks.walking import (
    ACCEPTED,
    CENTRE_EXCESS,
    COMMITTED,
    NOWHERE,
    OWNER,
    ROOM,
    SUMS,
    TRIPS,
    TRUCK_EXCESS,
    WalkTables,
)


@helper
def commit(tables: WalkTables, draft: Draft, changes: np.ndarray, count: int) -> None:
    """The draft lists where the round's `count` changes start."""
    draft.tally[ACCEPTED] += count
    settle_claims(tables, draft, changes, count)
    for i in range(count):
        if draft.changes[i, STANDING] == KEPT:
            _apply(tables, draft, changes[draft.changes[i, START] :])


@helper
def _apply(tables: WalkTables, draft: Draft, change: np.ndarray) -> None:
    for i in range(change[ENTRIES]):
        entry = change[change_words(tables, i) :]
        node, centre = entry[0], new_word(tables, entry, OWNER)
        if is_shared(tables, entry):
            _add_to_pool(tables, draft, entry)
            continue
        for field in range(record_words(tables)):
            write(tables, draft, node, field, new_word(tables, entry, field))
        if is_head(tables, node) and old_word(entry, OWNER) != centre:
            enrol(tables, draft, node, centre)
    for i in range(change[ENTRIES]):
        _mark_route(tables, draft, change[change_words(tables, i)])
    for i in range(SUMS):
        draft.tally[i] += change[ADDED + i]
    draft.tally[COMMITTED] += 1


@inlined
def _add_to_pool(tables: WalkTables, draft: Draft, entry: np.ndarray) -> None:
    """Other changes may have eased an overload that this one paid for."""
    eased = _unforeseen_excess(tables, draft, entry, ROOM) + _unforeseen_trips(tables, draft, entry)
    draft.tally[CENTRE_EXCESS if entry[0] < tables.places else TRUCK_EXCESS] += eased
    for field in range(record_words(tables)):
        add(tables, draft, entry[0], field, new_word(tables, entry, field) - old_word(entry, field))


@inlined
def _unforeseen_excess(tables: WalkTables, draft: Draft, entry: np.ndarray, field: int) -> int:
    (left, drawn), now = left_and_drawn(tables, entry, field), read(tables, draft, entry[0], field)
    now = tables.vehicle_capacity - now if is_head(tables, entry[0]) else now
    return added_excess(now, drawn) - added_excess(left, drawn)


@only_if_ruled
def _unforeseen_trips(tables: WalkTables, draft: Draft, entry: np.ndarray) -> int:
    return _unforeseen_excess(tables, draft, entry, TRIPS) * tables.rules.load_a_trip


@inlined
def _relink(tables: WalkTables, draft: Draft, left: int, right: int) -> None:
    plan, ahead, behind = draft.plan, roster_word(tables, left), roster_word(tables, right)
    plan[ahead] = np.int32(np.int64(plan[ahead]) & ~0xFFFF | right)
    plan[behind] = np.int32(np.int64(left << 16) | plan[behind] & np.int64(0xFFFF))


@helper
def enrol(tables: WalkTables, draft: Draft, head: int, centre: int) -> None:
    """Take a head out of its centre's ring, and put it last in that of `centre`, unless that is NOWHERE."""
    links = int(draft.plan[roster_word(tables, head)])
    _relink(tables, draft, links >> 16 & 0xFFFF, links & 0xFFFF)
    last = head if centre == NOWHERE else int(draft.plan[roster_word(tables, centre)]) >> 16 & 0xFFFF
    _relink(tables, draft, last, head)
    _relink(tables, draft, head, head if centre == NOWHERE else centre)


@only_if_ruled
def _mark_route(tables: WalkTables, draft: Draft, node: int) -> None:
    if tables.rules.is_loaded and is_head(tables, node):
        mark_stops(tables, draft, node)
