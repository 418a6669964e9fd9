"""Keeping the totals true. Moves only say which routes they touched, and `settle` then does the sums once."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.day.full_loads import cancel_full_loads, send_full_loads
from gpu_vansas.search.routing.day.leaving import is_left, set_left
from gpu_vansas.search.routing.day.trip_insertion import assign_trip
from gpu_vansas.search.routing.day.trips import sum_route
from gpu_vansas.search.routing.day.vehicles import detach, reprice_vehicle, send_to, station_of
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.day import NONE
from gpu_vansas.search.routing.state.chance import below
from gpu_vansas.search.routing.state.roster import VEHICLE_SLOTS, drain, enqueue, tallied
from gpu_vansas.search.routing.state.routes import NOWHERE, Routes, centre_of
from gpu_vansas.search.routing.state.stack import items
from gpu_vansas.search.routing.state.undo_table import note
from gpu_vansas.search.routing.state.vicinity import Vicinity

FEW_VEHICLES = 12  # up to this many are all tried
FAR_VEHICLES = 4


@inlined
def touch(problem: Problem, routes: Routes, route: int) -> None:
    if routes.size[route] == 0:
        detach(problem.day, routes, route)
    else:
        enqueue(routes.day.touched, route)


@inlined
def release(problem: Problem, routes: Routes, farm: int) -> None:
    """A farm has come off its route, or has become a centre."""
    cancel_full_loads(problem.day, routes, farm)
    if is_left(routes, farm):
        set_left(problem.day, routes, farm, False)


@helper
def muster(routes: Routes, vicinity: Vicinity, state: np.ndarray) -> None:
    """List the vehicles that may take a trip: those of the routes nearby, those just changed, and a few others."""
    roster = routes.day
    drain(roster.nearby)
    for route in items(vicinity.routes):
        if roster.trips.rows[route].vehicle != NONE:
            enqueue(roster.nearby, roster.trips.rows[route].vehicle)
    for vehicle in items(roster.vehicles.changed):
        enqueue(roster.nearby, vehicle)
    slots = tallied(roster, VEHICLE_SLOTS)
    for vehicle in range(slots if slots <= FEW_VEHICLES else FAR_VEHICLES):
        enqueue(roster.nearby, vehicle if slots <= FEW_VEHICLES else below(state, slots))


@helper
def settle(problem: Problem, routes: Routes) -> None:
    day, roster = problem.day, routes.day
    for route in items(roster.touched.waiting):
        if routes.size[route] > 0:
            note(roster.trips, route)
            sum_route(problem, routes, roster.trips.rows[route], route, 1, 1)
            send_to(day, routes, route, centre_of(routes, route))
            for position in range(1, routes.size[route] + 1 if day.has_full_loads else 0):
                send_full_loads(day, routes, routes.path[route, position], centre_of(routes, route))
    drain(roster.touched)
    for vehicle in items(roster.stale.waiting):
        _evict_strays(problem, routes, vehicle)
    _reprice_stale(problem, routes)
    for trip in items(roster.homeless.waiting):
        if roster.trips.rows[trip].vehicle == NONE and _is_still_needed(problem, routes, trip):
            assign_trip(problem, routes, trip)
            _reprice_stale(problem, routes)
    drain(roster.homeless)


@inlined
def _is_still_needed(problem: Problem, routes: Routes, trip: int) -> bool:
    """Its stops may have been removed while it waited."""
    if trip < len(routes.size):
        return routes.size[trip] > 0
    farm = routes.day.trips.rows[trip].first
    return (
        routes.route_of[farm] != NOWHERE
        and trip - problem.day.places[farm].first_full < routes.day.farms.rows[farm].full_loads
    )


@helper
def _reprice_stale(problem: Problem, routes: Routes) -> None:
    for vehicle in items(routes.day.stale.waiting):
        reprice_vehicle(problem, routes, vehicle)
    drain(routes.day.stale)


@inlined
def _evict_strays(problem: Problem, routes: Routes, slot: int) -> None:
    """Trips that now end away from their vehicle's station need another vehicle."""
    vehicle, trips = routes.day.vehicles.rows[slot], routes.day.trips.rows
    station = station_of(routes, vehicle, problem.day.trucks[vehicle.truck])
    trip = vehicle.first if station != NONE else NONE
    while trip != NONE:
        if trips[trip].centre != station:
            detach(problem.day, routes, trip)
            enqueue(routes.day.homeless, trip)
        trip = trips[trip].next
