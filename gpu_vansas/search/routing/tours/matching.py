"""Matching a loaded plan's vehicles and routes to yesterday's. Each old one goes to whichever has most of its farms."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined, only_if_keeping, only_if_ruled
from gpu_vansas.search.routing.moves.journal import charge_moves
from gpu_vansas.search.routing.problem.rules import NONE
from gpu_vansas.search.routing.state.kept_trips import KeptTrips, has_other_vehicle, staying_on
from gpu_vansas.search.routing.state.roster import VEHICLE_SLOTS, tallied
from gpu_vansas.search.routing.state.routes import ROUTE_SLOTS, Routes, centre_of
from gpu_vansas.search.routing.state.stack import clear, items, push

ON_OWN_VEHICLE = 1 << 16  # votes for a farm that stays, against 1 for a farm whose whole trip has changed its vehicle


@only_if_keeping
def match_old_trips(routes: Routes) -> None:
    """Call once a plan is laid out. An old trip with no likeness gets an empty slot, where it may start again."""
    kept, old_plan = routes.keeping, routes.keeping.old_plan
    _match_vehicles(routes)
    _match_routes(routes)
    for route in range(len(kept.trip_in)):
        kept.trip_in[route] = NONE
    spare = routes.totals[ROUTE_SLOTS]
    for old in range(len(kept.slot_of)):
        if kept.slot_of[old] == NONE and spare < len(kept.trip_in):
            kept.slot_of[old], spare = spare, spare + 1
        if kept.slot_of[old] != NONE:
            kept.trip_in[kept.slot_of[old]] = old
    kept.pending[0], staying = 0, 0
    for trip in range(len(kept.staying)):
        kept.staying[trip] = staying_on(routes, trip)
        staying += kept.staying[trip]
    charge_moves(routes, old_plan.old_stops - staying)


@only_if_ruled
def _match_vehicles(routes: Routes) -> None:
    kept = routes.keeping
    _forget(kept, kept.vehicle_slot)
    for slot in range(tallied(routes.roster, VEHICLE_SLOTS)):
        claimant = slot
        while claimant != NONE:
            _poll_vehicle(routes, claimant)
            claimant = _claim(kept, kept.vehicle_slot, claimant)


@inlined
def _poll_vehicle(routes: Routes, slot: int) -> None:
    old_plan, vehicle = routes.keeping.old_plan, routes.roster.vehicles.rows[slot]
    trip = vehicle.first
    while trip != NONE:
        if trip < len(routes.size):
            for farm in routes.path[trip, 1 : routes.size[trip] + 1]:
                _vote_for_vehicle(routes, old_plan.trip_of[farm], trip, vehicle.truck)
        elif trip < len(old_plan.full_loads):
            _vote_for_vehicle(routes, old_plan.full_loads[trip], trip, vehicle.truck)
        trip = routes.roster.trips.rows[trip].next


@helper
def _vote_for_vehicle(routes: Routes, old: int, trip: int, truck: int) -> None:
    old_plan = routes.keeping.old_plan
    if old == NONE or old_plan.vehicle[old] == NONE:
        return
    if old_plan.truck[old] == truck and old_plan.centre[old] == routes.roster.trips.rows[trip].centre:
        _vote(routes.keeping, old_plan.vehicle[old], 1)


@inlined
def _match_routes(routes: Routes) -> None:
    kept, old_plan = routes.keeping, routes.keeping.old_plan
    _forget(kept, kept.slot_of)
    for route in range(routes.totals[ROUTE_SLOTS]):
        claimant = route
        while claimant != NONE:
            for farm in routes.path[claimant, 1 : routes.size[claimant] + 1]:
                old = old_plan.trip_of[farm]
                if old != NONE and old_plan.centre[old] == centre_of(routes, claimant):
                    _vote(kept, old, 1 if has_other_vehicle(routes, claimant, old) else ON_OWN_VEHICLE)
            claimant = _claim(kept, kept.slot_of, claimant)


@inlined
def _forget(kept: KeptTrips, holder_of: np.ndarray) -> None:
    for old in range(len(holder_of)):
        holder_of[old], kept.claims[old] = NONE, 0


@inlined
def _vote(kept: KeptTrips, old: int, votes: int) -> None:
    if kept.votes[old] == 0:
        push(kept.voted, old)
    kept.votes[old] += votes


@helper
def _claim(kept: KeptTrips, holder_of: np.ndarray, claimant: int) -> int:
    """It takes the old one with its most votes, of those that it outvotes the holder for. Returns that holder."""
    most, best = 0, NONE
    for old in items(kept.voted):
        if kept.votes[old] > max(most, kept.claims[old]):
            most, best = kept.votes[old], old
        kept.votes[old] = 0
    clear(kept.voted)
    if best == NONE:
        return NONE
    holder, holder_of[best], kept.claims[best] = holder_of[best], claimant, most
    return holder
