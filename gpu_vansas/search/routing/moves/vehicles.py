"""Changes to vehicles and full loads that insertion alone would never make."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.day.full_loads import split_afresh
from gpu_vansas.search.routing.day.limits import left_of, vehicles_of
from gpu_vansas.search.routing.day.retyping import could_be, could_trade, refit, trade, trade_pays
from gpu_vansas.search.routing.day.upkeep import settle
from gpu_vansas.search.routing.day.vehicles import attach, change_type, detach, station_of
from gpu_vansas.search.routing.moves.retyping import fit_to_room
from gpu_vansas.search.routing.moves.stops import unplace
from gpu_vansas.search.routing.moves.tails import trade_tails
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.day import NONE
from gpu_vansas.search.routing.state.chance import below, uniform
from gpu_vansas.search.routing.state.roster import PINNED, SHUNNED, VEHICLE_SLOTS, enqueue, tallied
from gpu_vansas.search.routing.state.routes import NOWHERE, Routes
from gpu_vansas.search.routing.state.stack import items
from gpu_vansas.search.routing.state.vicinity import Vicinity

# Shares of the steps, where each applies.
SPLIT_CHANCE, TAILS_CHANCE, RETYPE_CHANCE = 0.15, 0.1, 0.2
HAND_OVER_CHANCE, SWAP_CHANCE, DISMISS_CHANCE = 0.05, 0.05, 0.02
TRADE_CHANCE = 0.2  # for each pair of a changed vehicle and one nearby


@helper
def shake_vehicles(problem: Problem, routes: Routes, vicinity: Vicinity, seed: int, state: np.ndarray) -> None:
    """Now and then, before a step removes its strings."""
    day, route = problem.day, routes.route_of[seed]
    if day.places[seed].most_full > 0 and not routes.is_centre[seed] and uniform(state) < SPLIT_CHANCE:
        if route != NOWHERE:
            unplace(problem, routes, seed)
        split_afresh(day, routes, seed, state)
    elif route == NOWHERE:
        return
    elif day.has_windows and uniform(state) < TAILS_CHANCE:
        trade_tails(problem, routes, vicinity, seed, state)
    elif len(day.trucks) > 1 and uniform(state) < RETYPE_CHANCE:
        _retype(problem, routes, seed, state)
    elif day.shares_vehicles:
        loads = routes.day.farms.rows[seed].full_loads
        trip = route if uniform(state) * (1 + loads) < 1 else day.places[seed].first_full + below(state, loads)
        kind = uniform(state)
        if kind < HAND_OVER_CHANCE + DISMISS_CHANCE:
            _hand_over(problem, routes, trip, kind < DISMISS_CHANCE)
        elif kind > 1 - SWAP_CHANCE:
            _swap_afternoons(problem, routes, trip, state)


@inlined
def _retype(problem: Problem, routes: Routes, seed: int, state: np.ndarray) -> None:
    """A type by lot if one is free, or else in trade for the seed's."""
    day, roster, route = problem.day, routes.day, routes.route_of[seed]
    slot = roster.trips.rows[route].vehicle
    vehicle, truck = roster.vehicles.rows[slot], below(state, len(day.trucks))
    if left_of(routes, vehicles_of(day, truck)) > 0 and could_be(problem, routes, vehicle, truck):
        change_type(day, routes, slot, truck)
    else:
        other = _other_vehicle(problem, routes, seed, state)
        if not could_trade(problem, routes, vehicle, roster.vehicles.rows[other]):
            return
        trade(problem, routes, slot, other)
    roster.forced[PINNED] = slot
    room = min(day.trucks[vehicle.truck].capacity, problem.vehicle_capacity) - roster.trips.rows[route].load
    fit_to_room(problem, routes, seed, int(room), state)


@helper
def _other_vehicle(problem: Problem, routes: Routes, farm: int, state: np.ndarray) -> int:
    """A neighbour's, or any."""
    near = problem.near_suppliers[farm, below(state, min(problem.near_suppliers.shape[1], 40))]
    if routes.route_of[near] != NOWHERE and uniform(state) < 0.5:
        return routes.day.trips.rows[routes.route_of[near]].vehicle
    return below(state, tallied(routes.day, VEHICLE_SLOTS))


@inlined
def _hand_over(problem: Problem, routes: Routes, trip: int, with_all_others: bool) -> None:
    """A trip must find another vehicle; or all that its vehicle makes, which may spare that vehicle."""
    roster = routes.day
    slot = roster.forced[SHUNNED] = roster.trips.rows[trip].vehicle
    while trip != NONE:
        detach(problem.day, routes, trip)
        enqueue(roster.homeless, trip)
        trip = roster.vehicles.rows[slot].first if with_all_others else NONE


@inlined
def _swap_afternoons(problem: Problem, routes: Routes, trip: int, state: np.ndarray) -> None:
    """Two vehicles trade their trips from this one on, and from the other's that could start about then."""
    day, trips, vehicles = problem.day, routes.day.trips.rows, routes.day.vehicles.rows
    one, other = trips[trip].vehicle, _other_vehicle(problem, routes, trips[trip].first, state)
    if other == one or vehicles[other].trips == 0:
        return
    if station_of(routes, vehicles[other], day.trucks[vehicles[other].truck]) not in (NONE, trips[trip].centre):
        return
    ours, theirs, their_trip = trips[trip].previous, NONE, vehicles[other].first
    while their_trip != NONE and trips[their_trip].onward.latest < trips[trip].onward.latest and uniform(state) < 0.9:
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
    detach(problem.day, routes, trip)
    attach(problem.day, routes, trip, vehicle, previous)
    return trip


@helper
def tidy_vehicles(problem: Problem, routes: Routes, state: np.ndarray) -> None:
    """After insertion, each changed vehicle gets the type that suits it, if need be in trade for another's."""
    roster = routes.day
    vehicles = roster.vehicles.rows
    for slot in items(roster.vehicles.changed):
        if len(problem.day.trucks) > 1 and vehicles[slot].trips > 0:
            refit(problem, routes, slot)
            settle(problem, routes)
            for other in items(roster.nearby.waiting):
                if (
                    uniform(state) < TRADE_CHANCE
                    and could_trade(problem, routes, vehicles[slot], vehicles[other])
                    and trade_pays(problem, routes, vehicles[slot], vehicles[other])
                ):
                    trade(problem, routes, slot, other)
                    settle(problem, routes)
