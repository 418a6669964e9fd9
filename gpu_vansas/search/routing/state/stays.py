"""Which of a plan's trips stand for yesterday's, and how many farms stay on theirs. Each other farm is charged for."""

from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference, helper, inlined, only_if_day
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.day import NONE
from gpu_vansas.search.routing.state.bag import items, new_bag


@by_reference
class Stays(NamedTuple):
    """Slots are matched to old trips and vehicles when a plan is loaded, and stay so until the next."""

    homes: Any  # the problem's `Homes`
    slot_of: np.ndarray  # [old trip]: a route
    trip_in: np.ndarray  # [route]: an old trip, or NONE
    vehicle_slot: np.ndarray  # [old vehicle]
    staying: np.ndarray  # [trip slot], at the last commit
    pending: np.ndarray  # one cell: the change in their sum since, as far as the totals know it
    # For matching, by old trip or by old vehicle.
    votes: np.ndarray
    voted: np.ndarray  # bag
    claims: np.ndarray  # the votes of the slot that holds it


def new_stays(problem: Problem, routes: int) -> Stays:
    old_trips, slots = len(problem.homes.centre), problem.day.trip_slots if problem.day else routes
    return Stays(
        homes=problem.homes,
        slot_of=np.full(old_trips, NONE),
        trip_in=np.full(routes, NONE),
        vehicle_slot=np.full(old_trips, NONE),
        staying=np.zeros(slots, np.int64),
        pending=np.zeros(1, np.int64),
        votes=np.zeros(old_trips, np.int64),
        voted=new_bag(old_trips),
        claims=np.zeros(old_trips, np.int64),
    )


@only_if_day
def has_other_vehicle(routes: Any, trip: int, old: int) -> bool:
    homes, slot = routes.homes.homes, routes.day.trips.rows[trip].vehicle
    if slot == NONE or (homes.truck[old] != NONE and routes.day.vehicles.rows[slot].truck != homes.truck[old]):
        return True
    return homes.vehicle[old] != NONE and routes.homes.vehicle_slot[homes.vehicle[old]] != slot


@helper
def staying_on(routes: Any, trip: int) -> int:
    """None stay on a trip that now has another centre, type or vehicle."""
    stays, homes = routes.homes, routes.homes.homes
    if trip >= len(routes.size):
        old = homes.full_loads[trip] if trip < len(homes.full_loads) else NONE
        return int(old != NONE and not has_other_vehicle(routes, trip, old))
    old, staying = stays.trip_in[trip], 0
    if old == NONE or routes.size[trip] == 0 or routes.path[trip, 0] != homes.centre[old]:
        return 0
    if has_other_vehicle(routes, trip, old):
        return 0
    for position in range(1, routes.size[trip] + 1):
        staying += homes.trip_of[routes.path[trip, position]] == old
    return staying


@inlined
def _recount(routes: Any, trip: int, is_final: bool) -> int:
    staying, before = staying_on(routes, trip), routes.homes.staying[trip]
    if is_final:
        routes.homes.staying[trip] = staying
    return staying - before


@only_if_day
def _recount_by_vehicle(routes: Any, is_final: bool) -> int:
    """The trips whose stops are as they were, but whose vehicle may not be."""
    roster, change = routes.day, 0
    for trip in items(roster.trips.changed):
        if trip >= len(routes.size) or not routes.journal.noted[trip]:
            change += _recount(routes, trip, is_final)
    for slot in items(roster.vehicles.changed):
        trip = roster.vehicles.rows[slot].first if roster.vehicles.rows[slot].trips > 0 else NONE
        while trip != NONE:
            if not (roster.trips.noted[trip] or (trip < len(routes.size) and routes.journal.noted[trip])):
                change += _recount(routes, trip, is_final)
            trip = roster.trips.rows[trip].next
    return change


@helper
def more_staying(routes: Any, is_final: bool) -> int:
    """Since this was last asked. It `is_final` at a commit."""
    change = _recount_by_vehicle(routes, is_final)
    for route in items(routes.journal.routes):
        change += _recount(routes, route, is_final)
    known, routes.homes.pending[0] = routes.homes.pending[0], 0 if is_final else change
    return change - known
