"""The prices that adapt as a track walks: the penalties for overload, and the rent on centres."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.tracks.walking import (
    CENTRE_EXCESS,
    CENTRE_LEVEL,
    CENTRES,
    CENTRES_OVER,
    NOWHERE,
    PROPOSED,
    RENT,
    TRUCK_EXCESS,
    TRUCK_LEVEL,
    TRUCKS_OVER,
    Stint,
    WalkTables,
)

OVERLOADED_PERCENT = 43  # of rounds; the penalties steer to it


@helper
def steer(tables: WalkTables, stint: Stint, tally: np.ndarray, round_: int) -> None:
    """While all the centres allowed are open, the rent rises until the least useful one closes.

    It then falls until the best site anywhere takes that one's place.
    """
    tally[CENTRES_OVER] += tally[CENTRE_EXCESS] > 0
    tally[TRUCKS_OVER] += tally[TRUCK_EXCESS] > 0
    tally[PROPOSED] = NOWHERE
    window = 1 + (50 + tables.supplier_count // 4) // stint.team
    if (round_ + 1 & 0xFFFFFFFF) % window == 0:
        _adapt(tables, tally, CENTRE_LEVEL, CENTRES_OVER, window, stint.least_centre_level)
        _adapt(tables, tally, TRUCK_LEVEL, TRUCKS_OVER, window, stint.least_truck_level)
        rise = stint.rent_rise if tally[CENTRES] == tables.max_centres else -2 * stint.rent_rise
        tally[RENT] = max(tally[RENT] + rise, 0) if rise else 0


@inlined
def _adapt(tables: WalkTables, tally: np.ndarray, level: int, overloaded: int, window: int, least: int) -> None:
    """With a least level, overload is not wanted at all, so the penalty only rises."""
    is_too_often = 100 * tally[overloaded] > (0 if least else OVERLOADED_PERCENT) * window
    tally[level] = min(max(tally[level] + (1 if is_too_often else 0 if least else -1), least), tables.levels - 1)
    tally[overloaded] = 0
