"""Matching a loaded plan's vehicles and routes to yesterday's. Each old one goes to whichever has most of its farms."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined, only_if_day, only_if_homed
from gpu_vansas.search.routing.problem.day import NONE
from gpu_vansas.search.routing.state.bag import clear, items, push
from gpu_vansas.search.routing.state.roster import VEHICLE_SLOTS, tallied
from gpu_vansas.search.routing.state.routes import ROUTE_SLOTS, Routes, centre_of, charge_moves
from gpu_vansas.search.routing.state.stays import Stays, has_other_vehicle, staying_on

ON_OWN_VEHICLE = 1 << 16  # votes for a farm that stays, against 1 for a farm whose whole trip has changed its vehicle


@only_if_homed
def find_homes(routes: Routes) -> None:
    """Call once a plan is laid out. An old trip with no likeness gets an empty slot, where it may start again."""
    stays, homes = routes.homes, routes.homes.homes
    _match_vehicles(routes)
    _match_routes(routes)
    for route in range(len(stays.trip_in)):
        stays.trip_in[route] = NONE
    spare = routes.totals[ROUTE_SLOTS]
    for old in range(len(stays.slot_of)):
        if stays.slot_of[old] == NONE and spare < len(stays.trip_in):
            stays.slot_of[old], spare = spare, spare + 1
        if stays.slot_of[old] != NONE:
            stays.trip_in[stays.slot_of[old]] = old
    stays.pending[0], staying = 0, 0
    for trip in range(len(stays.staying)):
        stays.staying[trip] = staying_on(routes, trip)
        staying += stays.staying[trip]
    charge_moves(routes, homes.homed - staying)


@only_if_day
def _match_vehicles(routes: Routes) -> None:
    stays = routes.homes
    _forget(stays, stays.vehicle_slot)
    for slot in range(tallied(routes.day, VEHICLE_SLOTS)):
        claimant = slot
        while claimant != NONE:
            _poll_vehicle(routes, claimant)
            claimant = _claim(stays, stays.vehicle_slot, claimant)


@inlined
def _poll_vehicle(routes: Routes, slot: int) -> None:
    homes, vehicle = routes.homes.homes, routes.day.vehicles.rows[slot]
    trip = vehicle.first
    while trip != NONE:
        if trip < len(routes.size):
            for farm in routes.path[trip, 1 : routes.size[trip] + 1]:
                _vote_for_vehicle(routes, homes.trip_of[farm], trip, vehicle.truck)
        elif trip < len(homes.full_loads):
            _vote_for_vehicle(routes, homes.full_loads[trip], trip, vehicle.truck)
        trip = routes.day.trips.rows[trip].next


@helper
def _vote_for_vehicle(routes: Routes, old: int, trip: int, truck: int) -> None:
    homes = routes.homes.homes
    if old == NONE or homes.vehicle[old] == NONE:
        return
    if homes.truck[old] == truck and homes.centre[old] == routes.day.trips.rows[trip].centre:
        _vote(routes.homes, homes.vehicle[old], 1)


@inlined
def _match_routes(routes: Routes) -> None:
    stays, homes = routes.homes, routes.homes.homes
    _forget(stays, stays.slot_of)
    for route in range(routes.totals[ROUTE_SLOTS]):
        claimant = route
        while claimant != NONE:
            for farm in routes.path[claimant, 1 : routes.size[claimant] + 1]:
                old = homes.trip_of[farm]
                if old != NONE and homes.centre[old] == centre_of(routes, claimant):
                    _vote(stays, old, 1 if has_other_vehicle(routes, claimant, old) else ON_OWN_VEHICLE)
            claimant = _claim(stays, stays.slot_of, claimant)


@inlined
def _forget(stays: Stays, holder_of: np.ndarray) -> None:
    for old in range(len(holder_of)):
        holder_of[old], stays.claims[old] = NONE, 0


@inlined
def _vote(stays: Stays, old: int, votes: int) -> None:
    if stays.votes[old] == 0:
        push(stays.voted, old)
    stays.votes[old] += votes


@helper
def _claim(stays: Stays, holder_of: np.ndarray, claimant: int) -> int:
    """It takes the old one with its most votes, of those that it outvotes the holder for. Returns that holder."""
    most, best = 0, NONE
    for old in items(stays.voted):
        if stays.votes[old] > max(most, stays.claims[old]):
            most, best = stays.votes[old], old
        stays.votes[old] = 0
    clear(stays.voted)
    if best == NONE:
        return NONE
    holder, holder_of[best], stays.claims[best] = holder_of[best], claimant, most
    return holder
