"""Between a track's row and a giant tour. A route's mark also holds its head, so that the row comes back the same."""

import numpy as np

from gpu_vansas.cpu_fallback.teams.accounts import count_route, sum_again, type_node
from gpu_vansas.cpu_fallback.teams.commit import enrol
from gpu_vansas.cpu_fallback.teams.draft import (
    Draft,
    after,
    next_route,
    owner,
    read,
    record_words,
    roster_word,
    write,
)
from gpu_vansas.cpu_fallback.teams.rings import count_centre, insert, start_route
from gpu_vansas.cpu_fallback.teams.sums import mark_stops
from gpu_vansas.search.native.jit import compiled, helper, inlined, only_if_ruled
from gpu_vansas.search.tracks.walking import (
    CARRIED,
    CENTRE_EXCESS,
    COST,
    HEAD_BIT,
    LINKS,
    NOWHERE,
    OWNER,
    SUMS,
    TRIPS,
    TRUCK,
    TRUCK_BIT,
    TRUCK_EXCESS,
    WalkTables,
)


@compiled
def lay_out(tables: WalkTables, draft: Draft, tour: np.ndarray) -> None:
    """Fill the draft's row and the sums of its tallies. A route with no head gets that of its first stop."""
    _clear(tables, draft)
    for i in range(1, tour[0] + 1):
        if tour[i] < 0 and owner(tables, draft, ~tour[i] & 0xFFFF) == NOWHERE:
            count_centre(tables, draft, ~tour[i] & 0xFFFF, 1)
    _lay_out_routes(tables, draft, tour, 1, tour[0])
    for i in range(SUMS):
        draft.tally[i] = draft.change[i]
    for node in range(len(draft.is_edited)):
        draft.is_edited[node] = False


@compiled
def price_catchments(
    tables: WalkTables, draft: Draft, entries: np.ndarray, lengths: np.ndarray, prices: np.ndarray, excess: np.ndarray
) -> None:
    """Each is one centre's piece of a tour, and is laid out over the last. The row is left in no useful state."""
    _clear(tables, draft)
    first = 0
    for i in range(len(lengths)):
        draft.change[COST] = draft.change[CENTRE_EXCESS] = draft.change[TRUCK_EXCESS] = 0
        _grant_types(tables, draft)
        count_centre(tables, draft, ~entries[first] & 0xFFFF, 1)
        _lay_out_routes(tables, draft, entries, first, first + lengths[i] - 1)
        prices[i], excess[i] = draft.change[COST], draft.change[CENTRE_EXCESS] + draft.change[TRUCK_EXCESS]
        first += lengths[i]


@helper
def _lay_out_routes(tables: WalkTables, draft: Draft, tour: np.ndarray, first: int, last: int) -> None:
    left = NOWHERE
    for i in range(first, last + 1):
        if tour[i] < 0:
            continue
        if tour[i - 1] < 0:
            mark = int(~tour[i - 1])
            left = mark >> HEAD_BIT or tables.places + int(tour[i])
            start_route(tables, draft, left, mark & 0xFFFF, mark >> TRUCK_BIT & 0xFFFF)
            enrol(tables, draft, left, mark & 0xFFFF)
        insert(tables, draft, tour[i], left)
        left = int(tour[i])
        if i == last or tour[i + 1] < 0:
            _settle(tables, draft, owner(tables, draft, left))


@inlined
def _clear(tables: WalkTables, draft: Draft) -> None:
    for node in range(len(draft.is_edited)):
        draft.is_edited[node] = True  # so that nothing is noted for putting back
        for field in range(record_words(tables)):
            write(tables, draft, node, field, 0)
        write(tables, draft, node, OWNER, NOWHERE)
        write(tables, draft, node, LINKS, node << 16 | node)
        draft.plan[roster_word(tables, node)] = read(tables, draft, node, LINKS)
    for i in range(SUMS):
        draft.change[i] = 0
    for farm in tables.suppliers:
        draft.change[CARRIED] += tables.last_load[farm]
    _grant_types(tables, draft)


@only_if_ruled
def _grant_types(tables: WalkTables, draft: Draft) -> None:
    for truck in range(tables.rules.types):
        write(tables, draft, type_node(tables, truck), TRIPS, tables.rules.type_trips[truck])


@only_if_ruled
def _settle(tables: WalkTables, draft: Draft, head: int) -> None:
    count_route(tables, draft, head, -1)
    sum_again(tables, draft, head)
    count_route(tables, draft, head, 1)
    if tables.rules.is_loaded:
        mark_stops(tables, draft, head)


@only_if_ruled
def _truck_of(tables: WalkTables, draft: Draft, head: int) -> int:
    return read(tables, draft, head, TRUCK) & 0xFFFF


@compiled
def write_tour(tables: WalkTables, draft: Draft, tour: np.ndarray) -> bool:
    """False if the rings are broken, as a faulty device might leave them. The tour has a word for each node."""
    size, places = 0, tables.places
    for centre in range(places):
        if owner(tables, draft, centre) != centre:
            continue
        head = next_route(tables, draft, centre)
        if head == centre and size + 1 < len(tour):
            size += 1
            tour[size] = ~centre
        while head != centre:
            if not places <= head < 2 * places or size + 1 == len(tour):
                return False
            size += 1
            tour[size] = ~(centre | _truck_of(tables, draft, head) << TRUCK_BIT | head << HEAD_BIT)
            stop = after(tables, draft, head)
            while stop != head:
                if stop >= places or size + 1 == len(tour):
                    return False
                size += 1
                tour[size], stop = stop, after(tables, draft, stop)
            head = next_route(tables, draft, head)
    tour[0] = size
    return True
