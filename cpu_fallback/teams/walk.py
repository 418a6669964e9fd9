"""A team's rounds, on any number of threads, none of which ever waits for another.

Each thread has its own copy of the plan, and commits every round's changes to it. It tries its share of the members'
steps and posts their outcomes. Any other outcome it reads if that is posted, and otherwise works out for itself.
"""

from typing import NamedTuple

import numpy as np

from gpu_vansas.cpu_fallback.teams.changes import change_words, record_change
from gpu_vansas.cpu_fallback.teams.claims import START
from gpu_vansas.cpu_fallback.teams.commit import commit
from gpu_vansas.cpu_fallback.teams.draft import Draft, roll_back
from gpu_vansas.cpu_fallback.teams.steering import steer
from gpu_vansas.cpu_fallback.teams.step import try_step
from gpu_vansas.search.native.atomics import peek, post
from gpu_vansas.search.native.jit import by_reference, compiled, inlined
from gpu_vansas.search.native.streams import branch, track_stream
from gpu_vansas.search.tracks.walking import (
    NOWHERE,
    PROPOSED,
    Stint,
    WalkTables,
)

UNKNOWN, NO_CHANGE = 0, -1  # any other outcome is 1 more than where its change lies on the board


@by_reference
class Board(NamedTuple):
    """What the threads of one team post for each other."""

    outcomes: np.ndarray  # [step]
    changes: np.ndarray  # an equal part for each thread
    halt: np.ndarray
    threads: int
    first: int  # the rounds
    last: int


@compiled
def walk(tables: WalkTables, draft: Draft, stint: Stint, track: int, board: Board, thread: int) -> int:
    """Returns the round that it stopped before, which is early after a halt, or if its part of the board ran out."""
    team, part = stint.team, len(board.changes) // board.threads
    used, end = thread * part, (thread + 1) * part - change_words(tables, len(draft.edited))
    rounds = stint.last - stint.first
    own_first, own_last = team * thread // board.threads, team * (thread + 1) // board.threads
    for round_ in range(board.first, board.last):
        if board.halt[0]:
            return round_
        stream, outcomes = track_stream(stint.seed, ~round_, track), board.outcomes[(round_ - board.first) * team :]
        round_stream = track_stream(stint.seed, ~round_, NOWHERE)
        temperature = stint.hot - ((stint.hot - stint.cold) * ((round_ - stint.first) * 1024 // rounds) >> 10)
        for turn in range(team):
            # Its own share forward, and then the others' backward, so as to meet them halfway.
            member = own_first + turn if own_first + turn < own_last else own_last - 1 - turn
            member += team if member < 0 else 0
            if peek(outcomes, member) != UNKNOWN:
                continue
            if used > end:
                return round_
            proposed = int(draft.tally[PROPOSED]) if member == 0 else NOWHERE
            draft.state[0], draft.state[1] = branch(stream, member), round_stream
            is_accepted = try_step(tables, draft, temperature, _farm_of(tables, team, member, round_), proposed)
            entries = (
                record_change(tables, draft, board.changes[used:], member, proposed != NOWHERE) if is_accepted else 0
            )
            roll_back(tables, draft)
            post(outcomes, member, used + 1 if entries else NO_CHANGE)
            used += change_words(tables, entries) if entries else 0
        _commit_all(tables, draft, board.changes, outcomes[:team])
        steer(tables, stint, draft.tally, round_)
        if board.threads == 1:  # no other reads it
            used = 0
    return board.last


@inlined
def _farm_of(tables: WalkTables, team: int, member: int, round_: int) -> int:
    """Members keep their distance as they go round the farms, so they seldom meet and each finds its data in cache."""
    turn = (round_ & 0x7FFFFFFF) + member * tables.supplier_count // team
    return int(tables.suppliers[turn % tables.supplier_count])


@inlined
def _commit_all(tables: WalkTables, draft: Draft, changes: np.ndarray, outcomes: np.ndarray) -> None:
    count = 0
    for member in range(len(outcomes)):
        outcome = peek(outcomes, member)
        if outcome != NO_CHANGE:
            draft.changes[count, START], count = outcome - 1, count + 1
    commit(tables, draft, changes, count)
