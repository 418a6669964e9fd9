"""Where the evaluator keeps its segments, each under a number. All follow from the plan, so none is in the journal."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference
from gpu_vansas.search.routing.problem.rules import Rules, record

# A run of stops, from the first to the last. Its sums hold on any truck and from any centre.
SEGMENT = record(
    whole="first last closed_legs is_full_load",
    # `hauled` is each leg's cost times the weight aboard. `minutes` are those of driving and loading, without waiting.
    real="legs hauled km km_hauled minutes release due",
    times="time",
)
# How many of a route's prefixes and suffixes are up to date; how many of its first and its last stops are as they were
# at the last commit; and the position before its last change.
KNOWN = record(whole="prefixes suffixes same_first same_last last_change")
DAY_SEGMENT = record(real="cost excess km trips", times="time")  # a run of one vehicle's trips
# A place for a stop: the leg that it would break, and the weight aboard there; the cost of the legs after that one;
# the soonest that the truck could leave, and the latest that it may arrive at the next stop, and how late it now is.
GAP = record(real="leg aboard ahead opens closes warp")


@by_reference
class Segments(NamedTuple):
    """Those of whole trips come first, under their trips' numbers."""

    rows: np.ndarray  # of SEGMENT
    loads: np.ndarray  # [segment, measure]
    barred: np.ndarray  # [segment, word]
    # Where the others begin: each farm alone, its route up to it, and its route from it on; and one for trying things.
    alone: int
    prefixes: int
    suffixes: int
    spare: int
    known: np.ndarray  # [route], of KNOWN

    day_prefixes: np.ndarray  # [trip]: its vehicle's day until it is unloaded
    day_suffixes: np.ndarray  # [trip]: and from when it sets out
    is_day_known: np.ndarray  # [vehicle]

    gaps: np.ndarray  # after each farm, and then at the start of each route
    are_gaps_known: np.ndarray  # [trip]


def new_segments(rules: Rules, routes: int) -> Segments:
    places, trips = len(rules.places), rules.trip_slots
    length = trips + 3 * places + 1
    return Segments(
        rows=np.zeros(length, SEGMENT),
        loads=np.zeros((length, rules.loads.shape[1])),
        barred=np.zeros((length, rules.barred.shape[1]), np.int64),
        alone=trips,
        prefixes=trips + places,
        suffixes=trips + 2 * places,
        spare=length - 1,
        known=np.zeros(routes, KNOWN),
        day_prefixes=np.zeros(trips, DAY_SEGMENT),
        day_suffixes=np.zeros(trips, DAY_SEGMENT),
        is_day_known=np.zeros(trips, bool),
        gaps=np.zeros(places + routes, GAP),
        are_gaps_known=np.zeros(trips, bool),
    )
