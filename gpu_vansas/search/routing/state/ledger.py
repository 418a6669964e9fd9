"""What a plan under `Rules` keeps for each route, with its part of the journal."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference, helper, inlined
from gpu_vansas.search.routing.problem import Problem

# A route's entry. TRIPS is 0 for a free slot, and otherwise counts its farms' direct shipments too.
TRUCK, CENTRE, TRIPS, SURPLUS_COST, SURPLUS_EXCESS, LEGS, HAULED, MINUTES = range(8)
NO_ROUTE = -1


@by_reference
class Ledger(NamedTuple):
    entries: np.ndarray  # [route, TRUCK ... MINUTES]
    noted: np.ndarray  # the same at the last commit
    type_trips_left: np.ndarray
    centre_trips_left: np.ndarray
    pinned: np.ndarray  # a route whose type may not change for now, and that type
    largest: int


def new_ledger(problem: Problem, slots: int) -> Ledger | None:
    if problem.rules is None:
        return None
    entries, noted = np.zeros((2, slots, MINUTES + 1))
    trips = problem.rules.type_trips.copy(), problem.rules.centre_trips.copy()
    return Ledger(entries, noted, *trips, np.full(2, NO_ROUTE), problem.rules.largest)


@inlined
def truck_of(ledger: Ledger, route: int) -> int:
    return int(ledger.entries[route, TRUCK])


@inlined
def _take(left: np.ndarray, index: int, trips: int) -> int:
    left[index] -= trips
    return max(-left[index], 0) - max(-left[index] - trips, 0)


@inlined
def count_trips(ledger: Ledger, route: int, sign: int) -> int:
    """Count a route's trips in, or with a sign of -1, out. Returns the change in the trips that are over a limit."""
    trips = int(ledger.entries[route, TRIPS])
    if trips == 0:
        return 0
    over = _take(ledger.type_trips_left, truck_of(ledger, route), sign)
    over += _take(ledger.type_trips_left, ledger.largest, sign * (trips - 1))
    return over + _take(ledger.centre_trips_left, int(ledger.entries[route, CENTRE]), sign * trips)


@helper
def note_entry(ledger: Ledger, route: int) -> None:
    for field in range(MINUTES + 1):
        ledger.noted[route, field] = ledger.entries[route, field]


@helper
def restore_entry(ledger: Ledger, route: int) -> None:
    count_trips(ledger, route, -1)
    for field in range(MINUTES + 1):
        ledger.entries[route, field] = ledger.noted[route, field]
    count_trips(ledger, route, 1)
    ledger.pinned[0] = NO_ROUTE
