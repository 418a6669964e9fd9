"""Where the evaluator keeps its segments, each under a number. All follow from the plan, so none is in the journal."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference
from gpu_vansas.search.routing.problem.rules import Rules, record
from gpu_vansas.search.routing.state.stack import new_stack

# A run of stops, from the first to the last. Its sums hold on any truck and from any centre.
SEGMENT = record(
    whole="first last closed_legs is_full_load",
    # `hauled` is each leg's cost times the weight aboard. `minutes` are those of driving and loading, without waiting.
    # `peak` is the most weight aboard, for these stops alone. A lone stop's `amount` is what it takes.
    real="legs hauled km km_hauled minutes release due delivered peak amount",
    times="time",
)
# How many of a route's prefixes and suffixes are up to date; how many of its first and its last stops are as they were
# at the last commit; and the position before its last change.
KNOWN = record(whole="prefixes suffixes same_first same_last last_change")
DAY_SEGMENT = record(real="cost excess km trips", times="time")  # a run of one vehicle's trips
# A place for a stop: the leg that it would break, and the weight aboard there; the cost of the legs after that one;
# the soonest that the truck could leave, and the latest that it may arrive at the next stop, and how late it now is;
# and the most weight aboard until there, and from there on.
GAP = record(real="leg aboard ahead opens closes warp peak_before peak_after")
# A trip of a day that is timed by stop, with the best that the shifts so far could do with the trips before it.
TURN = np.dtype((np.record, [("segment", np.int64), ("centre", np.int64), ("before", DAY_SEGMENT)]), align=True)
LABEL = record(whole="rest", times="time")
OFFER = record(whole="route position centre", real="room first_price price")  # of a route, for a part of an order
MOST_LABELS, MOST_OFFERS = 12, 24


@by_reference
class Labels(NamedTuple):
    rows: np.ndarray  # [row, label], of LABEL
    counts: np.ndarray  # [row]


@by_reference
class Segments(NamedTuple):
    """Those of whole trips come first, under their trips' numbers."""

    rows: np.ndarray  # of SEGMENT
    loads: np.ndarray  # [segment, measure]
    barred: np.ndarray  # [segment, word]
    # Where the others begin: each farm alone, its route up to it, and its route from it on; and two for trying things.
    alone: int
    prefixes: int
    suffixes: int
    spare: int
    retyped: int
    known: np.ndarray  # [route], of KNOWN

    day_prefixes: np.ndarray  # [trip]: its vehicle's day until it is unloaded
    day_suffixes: np.ndarray  # [trip]: and from when it sets out
    is_day_known: np.ndarray  # [vehicle]

    gaps: np.ndarray  # after each farm, and then at the start of each route
    are_gaps_known: np.ndarray  # [trip]

    # Room to work in.
    spare_stops: np.ndarray  # stack
    stops: np.ndarray  # stack
    ranked: np.ndarray  # the products' weights
    turns: np.ndarray  # of TURN
    labels: Labels
    offers: np.ndarray  # of OFFER


def new_segments(rules: Rules, routes: int) -> Segments:
    places, trips = len(rules.places), rules.trip_slots
    length = trips + 3 * places + 2
    return Segments(
        rows=np.zeros(length, SEGMENT),
        loads=np.zeros((length, rules.loads.shape[1])),
        barred=np.zeros((length, rules.barred.shape[1]), np.int64),
        alone=trips,
        prefixes=trips + places,
        suffixes=trips + 2 * places,
        spare=length - 2,
        retyped=length - 1,
        known=np.zeros(routes, KNOWN),
        day_prefixes=np.zeros(trips, DAY_SEGMENT),
        day_suffixes=np.zeros(trips, DAY_SEGMENT),
        is_day_known=np.zeros(trips, bool),
        gaps=np.zeros(places + routes, GAP),
        are_gaps_known=np.zeros(trips, bool),
        spare_stops=new_stack(places),
        stops=new_stack(places),
        ranked=np.zeros(rules.layouts.shape[1]),
        turns=np.zeros(trips + 2 if rules.lists_stops else 0, TURN),
        labels=Labels(np.zeros((3, MOST_LABELS + 1), LABEL), np.zeros(3, np.int64)),
        offers=np.zeros(MOST_OFFERS, OFFER),
    )
