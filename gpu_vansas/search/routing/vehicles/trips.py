"""Putting trips on vehicles and taking them off. A vehicle is a linked list of trips."""

from typing import Any

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.limits import add_to_tally, take, trips_at, trips_of, vehicles_of
from gpu_vansas.search.routing.evaluator.trip_insertion import cheapest_vehicle
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE, Rules
from gpu_vansas.search.routing.state.roster import VEHICLE_SLOTS, enqueue, tallied
from gpu_vansas.search.routing.state.routes import Routes
from gpu_vansas.search.routing.state.stack import items
from gpu_vansas.search.routing.state.undo_table import note


@helper
def hire(routes: Routes, truck: int, period: int) -> int:
    """A vehicle with no trips. It is free until it has one."""
    vehicles, slot = routes.roster.vehicles, 0
    for changed in items(vehicles.changed):
        if vehicles.rows[changed].trips == 0:
            slot = changed
    while vehicles.rows[slot].trips > 0:
        slot += 1
    if slot == tallied(routes.roster, VEHICLE_SLOTS):
        add_to_tally(routes, VEHICLE_SLOTS, 1)
    note(vehicles, slot)
    vehicles.rows[slot].truck, vehicles.rows[slot].period, vehicles.rows[slot].first = truck, period, NONE
    return slot


@helper
def _count_trip(rules: Rules, routes: Routes, trip: Any, slot: int, sign: int) -> None:
    vehicle = routes.roster.vehicles.rows[slot]
    note(routes.roster.vehicles, slot)
    enqueue(routes.roster.stale, slot)
    if vehicle.trips == 0 or vehicle.trips + sign == 0:
        take(rules, routes, vehicles_of(rules, vehicle.truck, trip.period), sign)
    vehicle.trips += sign
    take(rules, routes, trips_of(rules, vehicle.truck, trip.period), sign)
    take(rules, routes, trips_at(rules, trip.centre, trip.period), sign)


@helper
def _link(routes: Routes, vehicle: Any, previous: int, following: int) -> None:
    trips = routes.roster.trips
    if previous == NONE:
        vehicle.first = following
    else:
        note(trips, previous)
        trips.rows[previous].next = following
    if following != NONE:
        note(trips, following)
        trips.rows[following].previous = previous


@helper
def attach(rules: Rules, routes: Routes, slot: int, to: int, previous: int) -> None:
    """Put a trip on a vehicle, after another or, with NONE, first."""
    trips, vehicle = routes.roster.trips, routes.roster.vehicles.rows[to]
    note(trips, slot)
    trips.rows[slot].vehicle = to
    _count_trip(rules, routes, trips.rows[slot], to, 1)
    following = vehicle.first if previous == NONE else trips.rows[previous].next
    _link(routes, vehicle, previous, slot)
    _link(routes, vehicle, slot, following)


@helper
def detach(rules: Rules, routes: Routes, slot: int) -> None:
    trip = routes.roster.trips.rows[slot]
    if trip.vehicle != NONE:
        note(routes.roster.trips, slot)
        _count_trip(rules, routes, trip, trip.vehicle, -1)
        _link(routes, routes.roster.vehicles.rows[trip.vehicle], trip.previous, trip.next)
        trip.vehicle = NONE


@helper
def assign_trip(problem: Problem, routes: Routes, slot: int) -> None:
    """Put a trip where it costs least."""
    _, truck, vehicle, previous = cheapest_vehicle(problem, routes, slot, routes.roster.trips.rows[slot].centre, np.inf)
    if vehicle == NONE:
        vehicle = hire(routes, truck, routes.roster.trips.rows[slot].period)
        enqueue(routes.roster.nearby, vehicle)
    attach(problem.rules, routes, slot, vehicle, previous)


@inlined
def send_to(rules: Rules, routes: Routes, slot: int, centre: int, period: int) -> None:
    """A trip's new centre. It stays on its vehicle for now, since the vehicle's other trips may follow it."""
    trip = routes.roster.trips.rows[slot]
    note(routes.roster.trips, slot)
    if trip.vehicle == NONE:
        enqueue(routes.roster.unassigned, slot)
    else:
        enqueue(routes.roster.stale, trip.vehicle)
        if centre != trip.centre:
            take(rules, routes, trips_at(rules, trip.centre, trip.period), -1)
            take(rules, routes, trips_at(rules, centre, period), 1)
    trip.centre, trip.period = centre, period
