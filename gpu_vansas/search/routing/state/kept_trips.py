"""Which of a plan's trips stand for yesterday's, and how many farms stay on theirs. Each other farm is charged for."""

from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference, helper, inlined, only_if_ruled
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.old_plan import NO_OLD_PLAN, OldPlan
from gpu_vansas.search.routing.problem.rules import NONE
from gpu_vansas.search.routing.state.stack import items, new_stack


@by_reference
class KeptTrips(NamedTuple):
    """Slots are matched to old trips and vehicles when a plan is loaded, and stay so until the next."""

    is_used: bool
    old_plan: OldPlan
    slot_of: np.ndarray  # [old trip]: a route
    trip_in: np.ndarray  # [route]: an old trip, or NONE
    vehicle_slot: np.ndarray  # [old vehicle]
    staying: np.ndarray  # [trip slot], at the last commit
    pending: np.ndarray  # one cell: the change in their sum since, as far as the totals know it
    # For matching, by old trip or by old vehicle.
    votes: np.ndarray
    voted: np.ndarray  # stack
    claims: np.ndarray  # the votes of the slot that holds it


def new_kept_trips(problem: Problem, routes: int) -> KeptTrips:
    """With no old plan it is empty, so that the same compiled code serves."""
    old_plan, slots = problem.keeping or NO_OLD_PLAN, problem.rules.trip_slots if problem.rules else routes
    old_trips = len(old_plan.centre)
    if not problem.keeping:
        routes = slots = 0
    return KeptTrips(
        is_used=bool(problem.keeping),
        old_plan=old_plan,
        slot_of=np.full(old_trips, NONE),
        trip_in=np.full(routes, NONE),
        vehicle_slot=np.full(old_trips, NONE),
        staying=np.zeros(slots, np.int64),
        pending=np.zeros(1, np.int64),
        votes=np.zeros(old_trips, np.int64),
        voted=new_stack(old_trips),
        claims=np.zeros(old_trips, np.int64),
    )


@only_if_ruled
def has_other_vehicle(routes: Any, trip: int, old: int) -> bool:
    old_plan, slot = routes.keeping.old_plan, routes.roster.trips.rows[trip].vehicle
    if slot == NONE or (old_plan.truck[old] != NONE and routes.roster.vehicles.rows[slot].truck != old_plan.truck[old]):
        return True
    return old_plan.vehicle[old] != NONE and routes.keeping.vehicle_slot[old_plan.vehicle[old]] != slot


@helper
def staying_on(routes: Any, trip: int) -> int:
    """None stay on a trip that now has another centre, type or vehicle."""
    kept, old_plan = routes.keeping, routes.keeping.old_plan
    if trip >= len(routes.size):
        old = old_plan.full_loads[trip] if trip < len(old_plan.full_loads) else NONE
        return int(old != NONE and not has_other_vehicle(routes, trip, old))
    old, staying = kept.trip_in[trip], 0
    if old == NONE or routes.size[trip] == 0 or routes.path[trip, 0] != old_plan.centre[old]:
        return 0
    if has_other_vehicle(routes, trip, old):
        return 0
    for position in range(1, routes.size[trip] + 1):
        staying += old_plan.trip_of[routes.path[trip, position]] == old
    return staying


@inlined
def _recount(routes: Any, trip: int, is_final: bool) -> int:
    staying, before = staying_on(routes, trip), routes.keeping.staying[trip]
    if is_final:
        routes.keeping.staying[trip] = staying
    return staying - before


@only_if_ruled
def _recount_by_vehicle(routes: Any, is_final: bool) -> int:
    """The trips whose stops are as they were, but whose vehicle may not be."""
    roster, change = routes.roster, 0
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
    known, routes.keeping.pending[0] = routes.keeping.pending[0], 0 if is_final else change
    return change - known
