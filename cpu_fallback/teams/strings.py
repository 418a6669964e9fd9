"""String removal, from SISR (Christiaens and Vanden Berghe, Transportation Science, 2020)."""

import numpy as np

from gpu_vansas.cpu_fallback.teams.draft import (
    SEEN,
    UNPLACED,
    Draft,
    after,
    before,
    below,
    below_for_all,
    enlist,
    owner,
)
from gpu_vansas.cpu_fallback.teams.legs import leg
from gpu_vansas.cpu_fallback.teams.rings import begin_change, cut, end_change
from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.native.streams import random_step
from gpu_vansas.search.tracks.walking import FLEET, WalkTables

LONGEST_STRING = 10
FEWEST_STRINGS = 2  # one alone mostly goes back as it was
MOST_REMOVED = 16  # a round waits for its slowest step


@helper
def remove_strings(tables: WalkTables, draft: Draft, place: int) -> None:
    """Unplace one string of stops from each of a few routes that pass near a place."""
    longest = max(1, min(LONGEST_STRING, tables.supplier_count // max(draft.tally[FLEET], 1)))
    strings = max(1 + below_for_all(draft, 4 * tables.mean_removed - 1 - longest) // (1 + longest), FEWEST_STRINGS)
    draft.counts[SEEN] = 0
    for rank in range(tables.near_supplier_count):
        farm = int(tables.near_suppliers[place, rank])
        head = owner(tables, draft, farm)
        if head >= tables.places and enlist(draft, draft.seen, SEEN, head):
            length = min(1 + below_for_all(draft, longest), MOST_REMOVED - draft.counts[UNPLACED])
            _remove_string(tables, draft, head, farm, length, longest)
            if draft.counts[SEEN] == strings or draft.counts[UNPLACED] == MOST_REMOVED:
                return


@inlined
def _remove_string(tables: WalkTables, draft: Draft, head: int, stop: int, length: int, longest: int) -> None:
    """The string starts at or before `stop`. Half of all strings leave a gap of stops in place."""
    gap = max(0, below(draft, 2 * longest) + 1 - longest) if length > 1 else 0
    before_gap = 1 + below(draft, length - 1) if gap else length
    back, last = below(draft, length + gap), stop
    for _ in range(length + gap - 1 - back):  # a string that would pass the route's end starts sooner
        if after(tables, draft, last) == head:
            back += 1
        else:
            last = after(tables, draft, last)
    for _ in range(back):
        if before(tables, draft, stop) != head:
            stop = before(tables, draft, stop)
    begin_change(tables, draft, head)
    stop = cut(tables, draft, head, stop, before_gap)
    for _ in range(gap):
        if stop != head:
            stop = after(tables, draft, stop)
    if gap and stop != head:
        cut(tables, draft, head, stop, length - before_gap)
    end_change(tables, draft, head)


@helper
def order_unplaced(tables: WalkTables, draft: Draft, centre: int) -> None:
    """At odds of 4:1:4:2:8: random, largest first, farthest first, nearest first, and along the strings either way.

    Only the last moves a whole string with any ease. To sort, a rank goes above each index.
    """
    rule, unplaced = below(draft, 19), draft.unplaced
    if rule >= 11:
        last = draft.counts[UNPLACED] - 1
        for i in range((last + 1) // 2 if rule >= 15 else 0):
            unplaced[i], unplaced[last - i] = unplaced[last - i], unplaced[i]
        return
    for i in range(draft.counts[UNPLACED]):
        farm = int(unplaced[i])
        if rule < 4:
            rank = int(random_step(draft.state[0], farm))
        else:
            rank = -int(tables.quantity[farm]) if rule < 5 else leg(tables, centre, farm) * (-1 if rule < 9 else 1)
        entry, slot = np.int64(rank) * (1 << 16) + farm, i
        while slot > 0 and unplaced[slot - 1] > entry:
            unplaced[slot] = unplaced[slot - 1]
            slot -= 1
        unplaced[slot] = entry
