"""Changes to vehicles and full loads that insertion alone would never make."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled
from gpu_vansas.search.routing.evaluator.days import station_of, sum_day
from gpu_vansas.search.routing.evaluator.limits import left_of, vehicles_of
from gpu_vansas.search.routing.evaluator.load import weight_of
from gpu_vansas.search.routing.evaluator.truck_types import could_be, could_trade
from gpu_vansas.search.routing.moves.parts import take_back_parts
from gpu_vansas.search.routing.moves.stops import remove, unplace
from gpu_vansas.search.routing.moves.tails import trade_tails
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE
from gpu_vansas.search.routing.state.chance import below, uniform
from gpu_vansas.search.routing.state.roster import PINNED, SHUNNED, VEHICLE_SLOTS, enqueue, tallied
from gpu_vansas.search.routing.state.routes import NOWHERE, Routes
from gpu_vansas.search.routing.state.stack import push
from gpu_vansas.search.routing.state.vicinity import Vicinity
from gpu_vansas.search.routing.vehicles.full_loads import split_afresh
from gpu_vansas.search.routing.vehicles.retyping import change_type, trade
from gpu_vansas.search.routing.vehicles.trips import attach, detach

# Shares of the steps, where each applies.
SPLIT_CHANCE, TAILS_CHANCE, RETYPE_CHANCE = 0.15, 0.1, 0.15
HAND_OVER_CHANCE, SWAP_CHANCE, DISMISS_CHANCE = 0.05, 0.05, 0.02


@only_if_ruled
def change_vehicles(problem: Problem, routes: Routes, vicinity: Vicinity, seed: int, state: np.ndarray) -> None:
    """Now and then, before a step removes its strings."""
    rules, route = problem.rules, routes.route_of[seed]
    if rules.places[seed].most_full > 0 and not routes.is_centre[seed] and uniform(state) < SPLIT_CHANCE:
        if route != NOWHERE:
            unplace(problem, routes, seed)
        take_back_parts(problem, routes, seed)
        split_afresh(rules, routes, seed, state)
    elif route == NOWHERE:
        return
    elif rules.has_windows and uniform(state) < TAILS_CHANCE:
        trade_tails(problem, routes, vicinity, seed, state)
    elif len(rules.trucks) > 1 and uniform(state) < RETYPE_CHANCE:
        _retype(problem, routes, seed, state)
    elif rules.shares_vehicles:
        loads = routes.roster.farms.rows[seed].full_loads
        trip = route if uniform(state) * (1 + loads) < 1 else rules.places[seed].first_full + below(state, loads)
        kind = uniform(state)
        if kind < HAND_OVER_CHANCE + DISMISS_CHANCE:
            _hand_over(problem, routes, trip, kind < DISMISS_CHANCE)
        elif kind > 1 - SWAP_CHANCE:
            _swap_afternoons(problem, routes, trip, state)


@inlined
def _retype(problem: Problem, routes: Routes, seed: int, state: np.ndarray) -> None:
    """A type by lot if one is free, or else in trade for the seed's."""
    rules, roster, route = problem.rules, routes.roster, routes.route_of[seed]
    slot = roster.trips.rows[route].vehicle
    vehicle, truck = roster.vehicles.rows[slot], below(state, len(rules.trucks))
    if left_of(routes, vehicles_of(rules, truck, vehicle.period)) > 0 and could_be(problem, routes, vehicle, truck):
        change_type(rules, routes, slot, truck)
    else:
        other = _other_vehicle(problem, routes, seed, state)
        if not could_trade(problem, routes, vehicle, roster.vehicles.rows[other]):
            return
        trade(problem, routes, slot, other)
    roster.forced[PINNED] = slot
    room = min(rules.trucks[vehicle.truck].capacity, problem.vehicle_capacity) - weight_of(routes.segments, route)
    _fit_to_room(problem, routes, seed, int(room), state)


@inlined
def _fit_to_room(problem: Problem, routes: Routes, seed: int, room: int, state: np.ndarray) -> None:
    """The seed's route has a new truck. A smaller sheds stops; a larger frees a neighbour's."""
    source = route = routes.route_of[seed]
    if room > 0:
        for farm in problem.near_suppliers[seed]:
            source = routes.route_of[farm] if source == route and routes.route_of[farm] != NOWHERE else source
        room = 0 if source == route else -room
    position = 1 + below(state, routes.size[source])
    while room < 0 and routes.size[source] > (source == route):
        farm = remove(problem, routes, source, min(position, routes.size[source]))
        push(routes.unplaced, farm)
        room += problem.last_load[farm]


@helper
def _other_vehicle(problem: Problem, routes: Routes, farm: int, state: np.ndarray) -> int:
    """A neighbour's, or any."""
    near = problem.near_suppliers[farm, below(state, min(problem.near_suppliers.shape[1], 40))]
    if routes.route_of[near] != NOWHERE and uniform(state) < 0.5:
        return routes.roster.trips.rows[routes.route_of[near]].vehicle
    return below(state, tallied(routes.roster, VEHICLE_SLOTS))


@inlined
def _hand_over(problem: Problem, routes: Routes, trip: int, with_all_others: bool) -> None:
    """A trip must find another vehicle; or all that its vehicle makes, which may spare that vehicle."""
    roster = routes.roster
    slot = roster.forced[SHUNNED] = roster.trips.rows[trip].vehicle
    while trip != NONE:
        detach(problem.rules, routes, trip)
        enqueue(roster.unassigned, trip)
        trip = roster.vehicles.rows[slot].first if with_all_others else NONE


@inlined
def _swap_afternoons(problem: Problem, routes: Routes, trip: int, state: np.ndarray) -> None:
    """Two vehicles trade their trips from this one on, and from the other's that could start about then."""
    rules, trips, vehicles = problem.rules, routes.roster.trips.rows, routes.roster.vehicles.rows
    one, other = trips[trip].vehicle, _other_vehicle(problem, routes, routes.segments.rows[trip].first, state)
    if other == one or vehicles[other].trips == 0 or vehicles[other].period != vehicles[one].period:
        return
    if station_of(routes, vehicles[other], rules.trucks[vehicles[other].truck]) not in (NONE, trips[trip].centre):
        return
    ours, theirs, their_trip = trips[trip].previous, NONE, vehicles[other].first
    sum_day(problem, routes, one)
    sum_day(problem, routes, other)
    onward = routes.segments.day_suffixes
    while their_trip != NONE and onward[their_trip].time.latest < onward[trip].time.latest and uniform(state) < 0.9:
        theirs, their_trip = their_trip, trips[their_trip].next
    if theirs != NONE and uniform(state) < 0.5:
        theirs, their_trip = trips[theirs].previous, theirs
    while trip != NONE or their_trip != NONE:
        after_ours, after_theirs = (
            NONE if trip == NONE else trips[trip].next,
            NONE if their_trip == NONE else trips[their_trip].next,
        )
        theirs, ours = _move(problem, routes, trip, other, theirs), _move(problem, routes, their_trip, one, ours)
        trip, their_trip = after_ours, after_theirs


@helper
def _move(problem: Problem, routes: Routes, trip: int, vehicle: int, previous: int) -> int:
    """Returns the trip that the next one should follow."""
    if trip == NONE:
        return previous
    detach(problem.rules, routes, trip)
    attach(problem.rules, routes, trip, vehicle, previous)
    return trip
