"""What a member hands in when its step is accepted.

A change is its number of entries, its rank, what it adds to the tallies, and then for each entry a node, the node's
old record and its new one. Ranks are drawn by lot: ranking by gain would act as a lower temperature.
"""

import numpy as np

from gpu_vansas.cpu_fallback.teams.draft import EDITED, MEMBER_BITS, Draft, below, owner, read, record_words
from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.tracks.walking import NOWHERE, PLAIN_WORDS, SUMS, WalkTables

ENTRIES, RANK, ADDED = range(3)
LOTS = 1 << 18


@inlined
def change_words(tables: WalkTables, entries: int) -> int:
    return ADDED + SUMS + entries * (1 + 2 * record_words(tables))


@inlined
def old_word(entry: np.ndarray, field: int) -> int:
    return entry[1 + field]


@inlined
def new_word(tables: WalkTables, entry: np.ndarray, field: int) -> int:
    return entry[1 + record_words(tables) + field]


@inlined
def is_head(tables: WalkTables, node: int) -> bool:
    return tables.places <= node < 2 * tables.places


@helper
def record_change(tables: WalkTables, draft: Draft, change: np.ndarray, member: int, is_proposed: bool) -> int:
    """Returns its entries. Most accepted steps put every farm back where it was, and have none.

    On a route that is altered, every edited stop gets an entry. The inside of a moved string looks as it did, but
    another change there could part the ring.
    """
    entries, width = 0, record_words(tables)
    for entry in range(draft.counts[EDITED]):
        if _differs(tables, draft, entry):
            draft.is_altered[_unit(tables, draft, entry)], entries = True, 1
    if not entries:
        return 0
    entries = 0
    for entry in range(draft.counts[EDITED]):
        if draft.is_altered[_unit(tables, draft, entry)]:
            at, entries = change_words(tables, entries), entries + 1
            change[at] = node = draft.edited[entry]
            for field in range(width):
                change[at + 1 + field] = draft.originals[entry * width + field]
                change[at + 1 + width + field] = read(tables, draft, node, field)
    for entry in range(draft.counts[EDITED]):
        draft.is_altered[draft.edited[entry]] = False
    lot = LOTS + 1 if is_proposed else 1 + below(draft, LOTS)
    change[ENTRIES], change[RANK] = entries, lot << MEMBER_BITS | member
    for i in range(SUMS):
        change[ADDED + i] = draft.change[i]
    return entries


@inlined
def _unit(tables: WalkTables, draft: Draft, entry: int) -> int:
    """A stop's head, and any other node itself."""
    node = int(draft.edited[entry])
    head = owner(tables, draft, node) if node < tables.places else NOWHERE
    return head if head >= tables.places else node


@inlined
def _differs(tables: WalkTables, draft: Draft, entry: int) -> bool:
    node, differs = draft.edited[entry], False
    is_stop = _unit(tables, draft, entry) != node
    for field in range(PLAIN_WORDS if is_stop else record_words(tables)):  # a stop's marks are only hints
        differs |= draft.originals[entry * record_words(tables) + field] != read(tables, draft, node, field)
    return differs
