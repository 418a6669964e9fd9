"""Cheapest insertion under optional rules, in which a farm may also be left, and an order split."""

import math

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.access import is_barred
from gpu_vansas.search.routing.evaluator.insertion import cheapest_new_trip, cheapest_stop
from gpu_vansas.search.routing.evaluator.limits import left_of, vehicles_of
from gpu_vansas.search.routing.evaluator.load import full_load
from gpu_vansas.search.routing.evaluator.plain import move_price
from gpu_vansas.search.routing.evaluator.prefixes import alone
from gpu_vansas.search.routing.evaluator.splitting import cheapest_part
from gpu_vansas.search.routing.moves.parts import rejoin_unplaced, shift_load, tied_centre, unplace_strays
from gpu_vansas.search.routing.moves.patterns import clear_unplaced_weeks, orders_to_place, survey_once
from gpu_vansas.search.routing.moves.stops import insert, remove, start_route
from gpu_vansas.search.routing.moves.weeks import is_idle
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE
from gpu_vansas.search.routing.state.chance import below, uniform
from gpu_vansas.search.routing.state.roster import PINNED, TIED, WANTED, forget_aim
from gpu_vansas.search.routing.state.routes import NOWHERE, TRUCK_EXCESS, Routes, centre_of, penalised_cost, stop_at
from gpu_vansas.search.routing.state.stack import clear, count, items, push, push_new
from gpu_vansas.search.routing.state.vicinity import Vicinity, include
from gpu_vansas.search.routing.vehicles.balance import aim_at_even_days
from gpu_vansas.search.routing.vehicles.leaving import cost_of_leaving, is_left, set_left
from gpu_vansas.search.routing.vehicles.retyping import refit, refit_changed, trade_types
from gpu_vansas.search.routing.vehicles.upkeep import settle, survey_vehicles, touch

NEW_TRIP_CHANCE, SHARING_CHANCE = 0.04, 0.2  # of forcing one, and of charging its first stop only a share
# Farms that are not worth a trip alone may be worth one together, so now and then the first few must be served.
SERVING_CHANCE, LEAVING_CHANCE = 0.3, 0.02


@helper
def insert_under_rules(
    problem: Problem, routes: Routes, vicinity: Vicinity, give_up_at: float, blink_chance: float, state: np.ndarray
) -> bool:
    rules = problem.rules
    survey_vehicles(problem, routes, vicinity, state)
    settle(problem, routes)
    if rules.has_access and routes.totals[TRUCK_EXCESS] >= rules.load_a_breach:
        _shed_barred_stops(problem, routes)
    if rules.has_ties or rules.has_periods:
        _widen_ruin(problem, routes, vicinity, state)
    if rules.balance > 0 and count(routes.unplaced) > 0:
        aim_at_even_days(routes, rules.places[routes.unplaced[1]].period, state)
    forces_trip = blink_chance > 0 and uniform(state) < NEW_TRIP_CHANCE
    share = 1 - uniform(state) if blink_chance > 0 and uniform(state) < SHARING_CHANCE else 1.0
    served = 1 + below(state, count(routes.unplaced)) if uniform(state) < SERVING_CHANCE else 0
    for waiting in items(routes.unplaced):
        first, end, opens_trip = waiting, waiting + 1, False
        if rules.has_periods:
            first, end = orders_to_place(problem, routes, vicinity, waiting, share, blink_chance, state)
        for farm in range(first, end):
            if rules.has_periods and not _make_ready(problem, routes, vicinity, farm):
                continue
            least = _price_of_leaving(problem, routes, farm, served > 0, state)
            part, forces_trip = farm, forces_trip and least > -np.inf
            while part != NONE:
                part = _place(problem, routes, vicinity, part, least, share, forces_trip, blink_chance, state)
                least, forces_trip = np.inf, False
            opens_trip |= routes.route_of[farm] != NOWHERE and routes.size[routes.route_of[farm]] == 1
        share = 1.0 if opens_trip else share
        served -= 1
        if penalised_cost(routes) > give_up_at:
            refit_changed(problem, routes)  # a route that has lost stops may now do with a smaller truck
            if penalised_cost(routes) > give_up_at:
                return False
    clear(routes.unplaced)
    routes.roster.forced[PINNED] = NONE
    refit_changed(problem, routes)
    if rules.has_scarce_types:
        trade_types(problem, routes)
    forget_aim(routes.roster)
    return True


@helper
def _widen_ruin(problem: Problem, routes: Routes, vicinity: Vicinity, state: np.ndarray) -> None:
    """To the stops that belong with those that are unplaced."""
    unplace_strays(problem, routes)
    if problem.rules.has_splits:
        rejoin_unplaced(problem, routes)
    if problem.rules.has_periods:
        clear_unplaced_weeks(problem, routes, state)
    for route in items(routes.journal.routes):
        if not vicinity.listed[route] and routes.is_centre[centre_of(routes, route)]:
            include(vicinity, route)
            push_new(vicinity.centres, centre_of(routes, route))
    settle(problem, routes)


@inlined
def _make_ready(problem: Problem, routes: Routes, vicinity: Vicinity, order: int) -> bool:
    """List its period's routes, and tie it to its farm's centre. False if it needs no place."""
    if is_idle(routes, order) or is_left(routes, order) or routes.route_of[order] != NOWHERE:
        return False
    survey_once(problem, routes, vicinity, order)
    centre = tied_centre(routes, order, NONE)
    if centre != NONE:
        routes.roster.forced[TIED] = centre
        push_new(vicinity.centres, centre)
    return True


@inlined
def _price_of_leaving(problem: Problem, routes: Routes, farm: int, is_wanted: bool, state: np.ndarray) -> float:
    price = cost_of_leaving(problem.rules, routes, farm) if problem.rules.places[farm].may_leave else np.inf
    if not math.isfinite(price):
        return price
    price = np.inf if is_wanted else -np.inf if uniform(state) < LEAVING_CHANCE else price
    return price + move_price(routes, farm, NOWHERE, NOWHERE)


@inlined
def _place(
    problem: Problem,
    routes: Routes,
    vicinity: Vicinity,
    farm: int,
    least: float,
    share: float,
    forces_trip: bool,
    blink_chance: float,
    state: np.ndarray,
) -> int:
    """Where it costs least. It is left if nothing costs under `least`. Returns a part that has the rest, or NONE."""
    rules, roster, route, position = problem.rules, routes.roster, NOWHERE, 0
    if forces_trip:  # a large truck never pays for its first few stops, so it may get a type by lot
        truck = below(state, 2 * len(rules.trucks))
        if truck < len(rules.trucks) and left_of(routes, vehicles_of(rules, truck, rules.places[farm].period)) > 0:
            roster.forced[WANTED] = truck
    else:
        least, route, position = cheapest_stop(problem, routes, vicinity, farm, least, blink_chance, state)
    limit = least / share if route != NOWHERE and least > 0 else least
    alone_price, centre = cheapest_new_trip(problem, routes, vicinity, farm, limit)
    part, rest = rules.places[farm].next_part, 0
    if part != NONE and not forces_trip:
        least = least if centre == NOWHERE else min(least, share * alone_price)
        filled, at, rest = cheapest_part(problem, routes, vicinity, farm, least, blink_chance, state)
        if rest > 0:
            shift_load(rules, routes, farm, part, float(rest))
            route, position, centre = filled, at, NOWHERE
    if centre != NOWHERE:
        route, position = start_route(routes, centre, farm), 1
        include(vicinity, route)
    if route == NOWHERE:
        set_left(rules, routes, farm, True)
    else:
        insert(problem, routes, farm, route, position)
        settle(problem, routes)
        vehicle = roster.trips.rows[route].vehicle
        if roster.forced[WANTED] != NONE:
            roster.forced[PINNED] = vehicle
        elif len(rules.trucks) > 1 and roster.vehicles.rows[vehicle].excess > 0:
            refit(problem, routes, vehicle)
        if part != NONE and centre != NOWHERE:
            rest = _fill_new_trip(problem, routes, farm, part)
    roster.forced[WANTED], roster.forced[TIED] = NONE, centre_of(routes, route) if rest > 0 else NONE
    if rest == 0:
        return NONE
    push_new(vicinity.centres, roster.forced[TIED])
    return part


@helper
def _fill_new_trip(problem: Problem, routes: Routes, farm: int, part: int) -> int:
    """What its truck cannot hold goes to the next part. Returns that size."""
    rules, roster, route = problem.rules, routes.roster, routes.route_of[farm]
    size, truck = roster.farms.rows[farm].part_load, roster.vehicles.rows[roster.trips.rows[route].vehicle].truck
    rest = math.ceil(size - full_load(rules, farm, truck) * (1 + 1e-11))
    if not 0 < rest < size:
        return 0
    shift_load(rules, routes, farm, part, float(rest))
    touch(problem, routes, route, 0, 0)
    settle(problem, routes)
    return rest


@helper
def _shed_barred_stops(problem: Problem, routes: Routes) -> None:
    """Unplace those whose route has just got a truck or a centre that they do not admit."""
    roster = routes.roster
    for route in items(roster.trips.changed):
        trip = roster.trips.rows[route]
        if route < len(routes.size) and trip.vehicle != NONE:
            truck = roster.vehicles.rows[trip.vehicle].truck
            for position in range(routes.size[route], 0, -1):
                stop = alone(routes, stop_at(routes, route, position))
                if is_barred(problem.rules, routes.segments, stop, truck, trip.centre):
                    push(routes.unplaced, remove(problem, routes, route, position))
    settle(problem, routes)
