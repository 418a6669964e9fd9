"""The threads that take one track through a stint."""

import threading
from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from gpu_vansas.cpu_fallback.teams.changes import change_words
from gpu_vansas.cpu_fallback.teams.draft import Draft, new_draft
from gpu_vansas.cpu_fallback.teams.walk import Board, walk
from gpu_vansas.search.tracks.walking import Stint, WalkTables

STEPS_A_BOARD = 8192  # for each thread
WORDS_A_STEP = 64  # of changes, as a first guess

Spread = Callable[[Callable[[int], int], range], Iterable[int]]  # `map`, on as many threads as there are numbers
_local = threading.local()


def walk_track(
    tables: WalkTables,
    plan: np.ndarray,
    tally: np.ndarray,
    stint: Stint,
    track: int,
    threads: int,
    spread: Spread,
    halt: np.ndarray,
) -> None:
    copies = [(plan.copy(), tally.copy()) for _ in range(threads - 1)]
    drafts = [_draft(tables, thread, *rows) for thread, rows in enumerate(((plan, tally), *copies))]

    def walk_on(board: Board, thread: int) -> int:
        return walk(tables, drafts[thread], stint, track, board, thread)

    reached, words = stint.first, STEPS_A_BOARD * WORDS_A_STEP + change_words(tables, tables.most_edits)
    while reached < stint.last and not halt[0]:
        last = min(reached + 1 + STEPS_A_BOARD * threads // stint.team, stint.last)
        outcomes = np.zeros((last - reached) * stint.team, np.int32)
        board = Board(outcomes, _changes(words * threads), halt, threads, reached, last)
        ends = list(spread(partial(walk_on, board), range(threads)))
        reached = max(ends)
        for draft, end in zip(drafts, ends, strict=True):
            if end < reached:
                leader = drafts[ends.index(reached)]
                draft.plan[:], draft.tally[:] = leader.plan, leader.tally
        if reached == board.first:  # not even one round's changes had room
            words *= 2


def _draft(tables: WalkTables, thread: int, plan: np.ndarray, tally: np.ndarray) -> Draft:
    """A round leaves a draft's arrays clear, so they serve again. Making new ones would hold up every thread."""
    kept, sizes = vars(_local).setdefault("drafts", {}), (tables.words, tables.things, tables.most_edits)
    if kept.get(thread, (None,))[0] != sizes:
        kept[thread] = sizes, new_draft(tables, plan, tally)
    return kept[thread][1]._replace(plan=plan, tally=tally)


def _changes(words: int) -> np.ndarray:
    """Kept from one stint to the next, since fresh pages are slow to touch."""
    if len(getattr(_local, "changes", ())) < words:
        _local.changes = np.empty(words, np.int64)
    return _local.changes[:words]
