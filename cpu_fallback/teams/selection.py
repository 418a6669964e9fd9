"""What selection among walking tracks needs. The twin of `kernels/teams/selection.cu`."""

import numpy as np

from gpu_vansas.search.native.streams import KEY_STEPS
from gpu_vansas.search.tracks.walking import (
    CENTRE_EXCESS,
    CENTRE_LEVEL,
    COST,
    FIRST_LEVEL,
    NOWHERE,
    OPEN_STEPS,
    OWNER,
    PROPOSED,
    SIGNATURE,
    TRUCK_EXCESS,
    TRUCK_LEVEL,
    Walks,
    WalkTables,
)


def appraise(tables: WalkTables, walks: Walks) -> None:
    tallies = walks.tallies
    rates = tables.penalties[np.maximum(tallies[:, [CENTRE_LEVEL, TRUCK_LEVEL]], FIRST_LEVEL)]
    overload = (tallies[:, [CENTRE_EXCESS, TRUCK_EXCESS]].astype(np.float32) * rates).sum(axis=1)
    walks.costs[:] = tallies[:, COST] + np.minimum(overload, np.float32(2**60)).astype(np.int64)
    walks.signatures[:] = tallies[:, SIGNATURE] + 1
    steps = (walks.keys * KEY_STEPS).astype(np.int32)
    is_open = walks.plans[:, tables.sites * tables.record_words + OWNER] == tables.sites
    moved = np.where(is_open, steps // 4, OPEN_STEPS + 3 * steps)
    walks.keys[:] = np.where(is_open == (steps < OPEN_STEPS), steps, moved) / KEY_STEPS


def propose(tables: WalkTables, walks: Walks, proposals: np.ndarray, tracks: np.ndarray) -> None:
    steps, never = (proposals[tracks] * KEY_STEPS).astype(np.int64), 1 << 62
    is_wanted = (walks.keys[tracks] * KEY_STEPS >= OPEN_STEPS) & (steps < OPEN_STEPS)
    least = np.where(is_wanted, steps << 16 | tables.sites, never).min(axis=1)
    walks.tallies[tracks, PROPOSED] = np.where(least == never, NOWHERE, least & 0xFFFF)
