"""A member's accepted change, and how it joins the team's plan unless an earlier one of its round is in the way.

A change is its number of entries, what it adds to the tallies, and then for each entry a node, its old record and its
new one. The rooms and trips of centres and types are pools, which several changes may draw on.
"""

import numpy as np

from gpu_vansas.cpu_fallback.teams.draft import (
    EDITED,
    Draft,
    add,
    added_excess,
    owner,
    read,
    record_words,
    roster_word,
    write,
)
from gpu_vansas.cpu_fallback.teams.sums import mark_stops
from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled
from gpu_vansas.search.tracks.walking import (
    ACCEPTED,
    CENTRE_EXCESS,
    CENTRES,
    COMMITTED,
    LINKS,
    NOWHERE,
    OWNER,
    PLAIN_WORDS,
    ROOM,
    STAMP,
    SUMS,
    TRIPS,
    TRUCK_EXCESS,
    WalkTables,
)

CONFLICT = 1 << 40  # as added overload


@inlined
def change_words(tables: WalkTables, entries: int) -> int:
    return 1 + SUMS + entries * (1 + 2 * record_words(tables))


@helper
def record_change(tables: WalkTables, draft: Draft, change: np.ndarray) -> int:
    """Returns its entries. Most accepted steps put every farm back where it was, and have none."""
    entries, width = 0, record_words(tables)
    for entry in range(draft.counts[EDITED]):
        node, differs = draft.edited[entry], False
        is_stop = node < tables.places and owner(tables, draft, node) >= tables.places
        for field in range(PLAIN_WORDS if is_stop else width):  # a stop's marks are only hints
            differs |= draft.originals[entry, field] != read(tables, draft, node, field)
        if differs:
            at, entries = change_words(tables, entries), entries + 1
            change[at] = node
            for field in range(width):
                change[at + 1 + field] = draft.originals[entry, field]
                change[at + 1 + width + field] = read(tables, draft, node, field)
    change[0] = entries
    for i in range(SUMS):
        change[1 + i] = draft.change[i]
    return entries


@helper
def commit(tables: WalkTables, draft: Draft, change: np.ndarray, stamp: int) -> None:
    """Unless it touches a route of this `stamp`, or breaks a limit that it kept alone."""
    tally, at_centres, of_types = draft.tally, 0, 0
    tally[ACCEPTED] += 1
    if tally[CENTRES] + change[1 + CENTRES] > tables.max_centres:
        return
    for entry in range(change[0]):
        more = _surprise(tables, draft, change[change_words(tables, entry) :], stamp)
        if more > 0:
            return
        is_type = change[change_words(tables, entry)] >= tables.places
        at_centres, of_types = at_centres + more * (not is_type), of_types + more * is_type
    for entry in range(change[0]):
        _apply(tables, draft, change[change_words(tables, entry) :], stamp)
    for entry in range(change[0]):
        _mark_route(tables, draft, change[change_words(tables, entry) :])
    for i in range(SUMS):
        tally[i] += change[1 + i]
    tally[CENTRE_EXCESS] += at_centres
    tally[TRUCK_EXCESS] += of_types
    tally[COMMITTED] += 1


@inlined
def _owners(tables: WalkTables, entry: np.ndarray) -> tuple[int, int]:
    return entry[1 + OWNER], entry[1 + record_words(tables) + OWNER]


@inlined
def _route_of(tables: WalkTables, entry: np.ndarray) -> int:
    """The head of the route that an entry changes, or NOWHERE."""
    node = entry[0] if entry[0] >= tables.places else _owners(tables, entry)[1]
    return node if tables.places <= node < 2 * tables.places else NOWHERE


@inlined
def _is_pool(tables: WalkTables, entry: np.ndarray) -> bool:
    old_owner, new_owner = _owners(tables, entry)
    return entry[0] >= 2 * tables.places or old_owner == new_owner == entry[0]


@inlined
def _drawn(tables: WalkTables, entry: np.ndarray, field: int) -> int:
    return entry[1 + field] - entry[1 + record_words(tables) + field]


@inlined
def _pool_surprise(tables: WalkTables, draft: Draft, entry: np.ndarray, field: int) -> int:
    drawn = _drawn(tables, entry, field)
    return added_excess(read(tables, draft, entry[0], field), drawn) - added_excess(entry[1 + field], drawn)


@only_if_ruled
def _trips_surprise(tables: WalkTables, draft: Draft, entry: np.ndarray) -> int:
    return _pool_surprise(tables, draft, entry, TRIPS) * tables.rules.load_a_trip


@inlined
def _surprise(tables: WalkTables, draft: Draft, entry: np.ndarray, stamp: int) -> int:
    """How much more overload an entry adds than it did alone. Above 0, it is in conflict."""
    node, route, (old_owner, new_owner) = entry[0], _route_of(tables, entry), _owners(tables, entry)
    if route != NOWHERE and draft.plan[roster_word(tables, route, STAMP)] == stamp:
        return CONFLICT
    if (old_owner == node or new_owner == node) and owner(tables, draft, node) != old_owner:
        return CONFLICT
    if _is_pool(tables, entry):
        room, trips = _pool_surprise(tables, draft, entry, ROOM), _trips_surprise(tables, draft, entry)
        return CONFLICT if max(room, trips) > 0 else room + trips
    has_new_routes = old_owner == node and read(tables, draft, node, ROOM) != entry[1 + ROOM]
    return CONFLICT if has_new_routes else 0


@inlined
def _apply(tables: WalkTables, draft: Draft, entry: np.ndarray, stamp: int) -> None:
    node, route, (old_owner, new_owner) = entry[0], _route_of(tables, entry), _owners(tables, entry)
    for field in range(record_words(tables)):
        if _is_pool(tables, entry):
            add(tables, draft, node, field, -_drawn(tables, entry, field))
        else:
            write(tables, draft, node, field, entry[1 + record_words(tables) + field])
    if route != NOWHERE:
        draft.plan[roster_word(tables, route, STAMP)] = stamp
    if route == node and old_owner != new_owner:
        enrol(tables, draft, node, new_owner)


@inlined
def _relink(tables: WalkTables, draft: Draft, left: int, right: int) -> None:
    plan, ahead, behind = draft.plan, roster_word(tables, left, LINKS), roster_word(tables, right, LINKS)
    plan[ahead] = np.int32(np.int64(plan[ahead]) & ~0xFFFF | right)
    plan[behind] = np.int32(np.int64(left << 16) | plan[behind] & np.int64(0xFFFF))


@helper
def enrol(tables: WalkTables, draft: Draft, head: int, centre: int) -> None:
    """Take a head out of its centre's ring, and put it last in that of `centre`, unless that is NOWHERE."""
    links = int(draft.plan[roster_word(tables, head, LINKS)])
    _relink(tables, draft, links >> 16 & 0xFFFF, links & 0xFFFF)
    last = head if centre == NOWHERE else int(draft.plan[roster_word(tables, centre, LINKS)]) >> 16 & 0xFFFF
    _relink(tables, draft, last, head)
    _relink(tables, draft, head, head if centre == NOWHERE else centre)


@only_if_ruled
def _mark_route(tables: WalkTables, draft: Draft, entry: np.ndarray) -> None:
    if tables.rules.is_loaded and _route_of(tables, entry) == entry[0]:
        mark_stops(tables, draft, entry[0])
