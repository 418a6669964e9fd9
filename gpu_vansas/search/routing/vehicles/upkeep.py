"""Keeping the totals true. Moves only say which routes they touched, and `settle` then does the sums once."""

import math
from typing import Any

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled
from gpu_vansas.search.routing.evaluator.days import origin_after, present_day, station_of
from gpu_vansas.search.routing.evaluator.limits import left_of, take, vehicles_at
from gpu_vansas.search.routing.evaluator.load import weight_of
from gpu_vansas.search.routing.evaluator.prefixes import outdate, sum_route
from gpu_vansas.search.routing.evaluator.pricing import terms_of
from gpu_vansas.search.routing.evaluator.truck_types import least_upgrade
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE, WEIGHT
from gpu_vansas.search.routing.state.chance import below
from gpu_vansas.search.routing.state.roster import VEHICLE_SLOTS, drain, enqueue, tallied
from gpu_vansas.search.routing.state.routes import COST, LATENESS, NOWHERE, STANDING, TRUCK_EXCESS, Routes, centre_of
from gpu_vansas.search.routing.state.stack import count, items
from gpu_vansas.search.routing.state.undo_table import note
from gpu_vansas.search.routing.state.vicinity import Vicinity
from gpu_vansas.search.routing.vehicles.balance import charge_balance
from gpu_vansas.search.routing.vehicles.full_loads import cancel_full_loads, send_full_loads
from gpu_vansas.search.routing.vehicles.leaving import is_left, set_left
from gpu_vansas.search.routing.vehicles.trips import assign_trip, detach, send_to

FEW_VEHICLES = 12  # up to this many are all tried
FAR_VEHICLES = 4


@only_if_ruled
@inlined
def touch(problem: Problem, routes: Routes, route: int, same_first: int, same_last: int) -> None:
    """Call after changing a route, with the numbers of its first and last stops that are as they were."""
    outdate(routes, route, same_first, same_last)
    if routes.size[route] == 0:
        detach(problem.rules, routes, route)
    else:
        enqueue(routes.roster.touched, route)


@only_if_ruled
@inlined
def release(problem: Problem, routes: Routes, farm: int) -> None:
    """Call once a farm has come off its route, or has become a centre."""
    cancel_full_loads(problem.rules, routes, farm)
    if is_left(routes, farm):
        set_left(problem.rules, routes, farm, False)


@only_if_ruled
def survey_vehicles(problem: Problem, routes: Routes, vicinity: Vicinity, state: np.ndarray) -> None:
    """List those that may take a trip or trade a type: the vicinity's, those just changed, and a few others."""
    rules, roster = problem.rules, routes.roster
    drain(roster.nearby)
    if not (rules.shares_vehicles or rules.has_scarce_types):
        return
    for route in items(vicinity.routes):
        if roster.trips.rows[route].vehicle != NONE:
            enqueue(roster.nearby, roster.trips.rows[route].vehicle)
    for vehicle in items(roster.vehicles.changed):
        enqueue(roster.nearby, vehicle)
    slots = tallied(roster, VEHICLE_SLOTS)
    for vehicle in range(slots if slots <= FEW_VEHICLES else FAR_VEHICLES):
        enqueue(roster.nearby, vehicle if slots <= FEW_VEHICLES else below(state, slots))


@only_if_ruled
@inlined
def settle(problem: Problem, routes: Routes) -> None:
    """Call before reading the totals, unless insertion has just ended."""
    update_totals(problem, routes, problem.rules.has_bases or problem.rules.shares_vehicles)


@helper
def update_totals(problem: Problem, routes: Routes, moves_strays: bool) -> None:
    rules, roster = problem.rules, routes.roster
    for route in items(roster.touched.waiting):
        if routes.size[route] > 0:
            sum_route(problem, routes, route)
            send_to(rules, routes, route, centre_of(routes, route), rules.places[routes.path[route, 1]].period)
            if rules.has_full_loads:
                send_full_loads(rules, routes, route)
    drain(roster.touched)
    if moves_strays:
        for vehicle in items(roster.stale.waiting):
            _detach_strays(problem, routes, vehicle)
    _reprice_stale(problem, routes)
    if count(roster.unassigned.waiting) > 0:
        _assign_trips(problem, routes)
    if rules.balance > 0:
        charge_balance(rules, routes)


@helper
def _assign_trips(problem: Problem, routes: Routes) -> None:
    roster = routes.roster
    for trip in items(roster.unassigned.waiting):
        if roster.trips.rows[trip].vehicle == NONE and _is_still_needed(problem, routes, trip):
            assign_trip(problem, routes, trip)
            _reprice_stale(problem, routes)
    drain(roster.unassigned)


@inlined
def _is_still_needed(problem: Problem, routes: Routes, trip: int) -> bool:
    """Its stops may have been removed while it waited."""
    if trip < len(routes.size):
        return routes.size[trip] > 0
    farm = routes.roster.trips.rows[trip].farm
    number = trip - problem.rules.places[farm].first_full
    return routes.route_of[farm] != NOWHERE and number < routes.roster.farms.rows[farm].full_loads


@helper
def _detach_strays(problem: Problem, routes: Routes, slot: int) -> None:
    """Trips that now end away from their vehicle's station need another vehicle. So do all, if its new one is full."""
    vehicle, trips = routes.roster.vehicles.rows[slot], routes.roster.trips.rows
    station = station_of(routes, vehicle, problem.rules.trucks[vehicle.truck])
    trip = vehicle.first if station != NONE else NONE
    limit = vehicles_at(problem.rules, station, vehicle.period)
    has_moved = problem.rules.has_station_limits and station != NONE and limit != vehicle.station
    is_full = has_moved and left_of(routes, limit) <= 0
    while trip != NONE:
        if trips[trip].centre != station or is_full:
            detach(problem.rules, routes, trip)
            enqueue(routes.roster.unassigned, trip)
        trip = trips[trip].next


@helper
def _reprice_stale(problem: Problem, routes: Routes) -> None:
    for slot in items(routes.roster.stale.waiting):
        _reprice(problem, routes, slot)
    drain(routes.roster.stale)


@inlined
def _reprice(problem: Problem, routes: Routes, slot: int) -> None:
    rules, roster = problem.rules, routes.roster
    vehicle = roster.vehicles.rows[slot]
    note(roster.vehicles, slot)
    routes.segments.is_day_known[slot] = False
    cost, excess, lateness, day_cost = 0.0, 0, 0, 0
    if vehicle.trips > 0:
        day = present_day(problem, routes, slot)
        cost, excess, lateness = terms_of(rules, vehicle.truck, day)
        day_cost, vehicle.minutes = int(rules.trucks[vehicle.truck].day_cost), day.time.duration
        _update_trips(problem, routes, vehicle)
    if rules.has_station_limits:
        _count_at_station(problem, routes, vehicle)
    _count_in_totals(routes, vehicle, -1)
    vehicle.cost, vehicle.day_cost, vehicle.excess, vehicle.lateness = cost, day_cost, excess, lateness
    vehicle.weight = rules.weights[vehicle.period]
    _count_in_totals(routes, vehicle, 1)


@inlined
def _count_in_totals(routes: Routes, vehicle: Any, sign: int) -> None:
    totals, weight = routes.totals, vehicle.weight
    totals[COST] += sign * int(weight * vehicle.cost + 0.5)
    totals[STANDING] += sign * int(weight * vehicle.day_cost)
    totals[TRUCK_EXCESS] += sign * math.ceil(weight * vehicle.excess)
    totals[LATENESS] += sign * math.ceil(weight * vehicle.lateness)


@helper
def _count_at_station(problem: Problem, routes: Routes, vehicle: Any) -> None:
    rules, station = problem.rules, NONE
    if vehicle.trips > 0:
        station = origin_after(problem, routes, vehicle.truck, NONE, routes.roster.trips.rows[vehicle.first].centre)
        station = vehicles_at(rules, station, vehicle.period)
    for limit, sign in ((vehicle.station, -1), (station, 1)):
        if limit != NONE and station != vehicle.station:
            take(rules, routes, limit, sign)
    vehicle.station = station


@inlined
def _update_trips(problem: Problem, routes: Routes, vehicle: Any) -> None:
    """What insertion reads of a vehicle's trips."""
    capacity, upgrade = problem.rules.capacities[vehicle.truck, WEIGHT], least_upgrade(problem, routes, vehicle)
    slot = vehicle.first
    while slot != NONE:
        note(routes.roster.trips, slot)
        trip = routes.roster.trips.rows[slot]
        trip.room, trip.upgrade = capacity - weight_of(routes.segments, slot), upgrade
        routes.segments.are_gaps_known[slot] = False
        slot = trip.next
