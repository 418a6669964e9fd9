"""Between a giant tour and a plan under optional rules."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.limits import left_of, trips_at
from gpu_vansas.search.routing.evaluator.load import full_load
from gpu_vansas.search.routing.moves.opening import open_centre
from gpu_vansas.search.routing.moves.parts import shift_load
from gpu_vansas.search.routing.moves.stops import insert
from gpu_vansas.search.routing.moves.weeks import adopt_pattern, first_pattern_with, routed_visits
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE
from gpu_vansas.search.routing.state.giant_tour import (
    ANY_TRUCK,
    centre_in,
    follows_in,
    full_load_in,
    node_in,
    size_in,
    stop_entry,
    trip_mark,
    truck_in,
)
from gpu_vansas.search.routing.state.roster import VEHICLE_SLOTS, close_roster, drain, enqueue, tallied
from gpu_vansas.search.routing.state.routes import NOWHERE, ROUTE_SLOTS, Routes, stop_at
from gpu_vansas.search.routing.state.stack import clear, count, items, push
from gpu_vansas.search.routing.vehicles.full_loads import add_full_load, fill_largest, set_part_load
from gpu_vansas.search.routing.vehicles.leaving import set_left
from gpu_vansas.search.routing.vehicles.trips import attach, hire
from gpu_vansas.search.routing.vehicles.upkeep import update_totals


@inlined
def _clear_roster(problem: Problem, routes: Routes) -> None:
    rules, roster = problem.rules, routes.roster
    close_roster(roster, False)
    drain(roster.nearby)
    for route in range(len(routes.size)):
        roster.trips.rows[route].vehicle = NONE
    for slot in range(tallied(roster, VEHICLE_SLOTS)):
        vehicle = roster.vehicles.rows[slot]
        vehicle.trips = vehicle.day_cost = vehicle.excess = vehicle.lateness = 0
        vehicle.cost, vehicle.station = 0.0, NONE
    for place in range(len(rules.places)):
        farm = roster.farms.rows[place]
        is_part = rules.places[place].leader != place
        farm.full_loads, farm.is_left, farm.is_idle = 0, False, is_part or rules.has_periods
        set_part_load(rules, routes, place, 0.0 if is_part else rules.places[place].supply)
    for row in range(len(roster.tallies.rows)):
        roster.tallies.rows[row].left = rules.limits[row] if row < len(rules.limits) else 0


@helper
def lay_out_vehicles(problem: Problem, routes: Routes, tour: np.ndarray) -> None:
    """On empty routes. Trips with no vehicle get one, and heavy farms the full loads that they lack."""
    rules, roster = problem.rules, routes.roster
    _clear_roster(problem, routes)
    route, vehicle, previous = NOWHERE, NONE, NONE
    for i in range(1, count(tour) + 1):
        entry = tour[i]
        if entry >= 0:
            if size_in(entry) > 0:
                shift_load(rules, routes, rules.places[node_in(entry)].leader, node_in(entry), float(size_in(entry)))
            insert(problem, routes, node_in(entry), route, routes.size[route] + 1)
            continue
        centre, truck = centre_in(entry), truck_in(entry)
        if not routes.is_centre[centre]:
            open_centre(problem, routes, centre)
        if full_load_in(entry) != NONE:
            trip = add_full_load(rules, routes, full_load_in(entry), full_load(rules, full_load_in(entry), truck))
        elif i < count(tour) and tour[i + 1] >= 0:
            trip = route = route + 1
            routes.path[route, 0] = routes.path[route, 1] = centre
            roster.trips.rows[trip].period = rules.places[node_in(tour[i + 1])].period
        else:
            continue
        if truck != ANY_TRUCK:
            if not follows_in(entry):
                vehicle, previous = hire(routes, truck, roster.trips.rows[trip].period), NONE
                enqueue(roster.nearby, vehicle)
            roster.trips.rows[trip].centre = centre
            attach(rules, routes, trip, vehicle, previous)
            previous = trip
    routes.totals[ROUTE_SLOTS] = max(route + 1, 1)
    for week in rules.weeks:
        if week.end_node > week.first_node and not routes.is_centre[rules.place_of[week.first_node]]:
            adopt_pattern(routes, week, first_pattern_with(routes, week, routed_visits(routes, week)))
    for farm in rules.orders:
        fill_largest(rules, routes, farm)
        if routes.route_of[farm] == NOWHERE and not (routes.is_centre[farm] or roster.farms.rows[farm].is_idle):
            set_left(rules, routes, farm, True)
    update_totals(problem, routes, False)  # so that the price is that of the tour as it stands


@helper
def store_vehicles(problem: Problem, routes: Routes, tour: np.ndarray) -> None:
    """An idle centre is left out if it costs something. But a plan that leaves every farm needs one to search from."""
    roster = routes.roster
    clear(tour)
    for vehicle in roster.vehicles.rows[: tallied(roster, VEHICLE_SLOTS)]:
        slot = vehicle.first
        while slot != NONE:
            trip, is_full = roster.trips.rows[slot], slot >= len(routes.size)
            push(tour, trip_mark(trip.centre, vehicle.truck, slot != vehicle.first, trip.farm if is_full else NONE))
            for position in range(1, 0 if is_full else routes.size[slot] + 1):
                node = stop_at(routes, slot, position)
                is_part = problem.rules.has_splits and problem.rules.places[node].leader != node
                push(tour, stop_entry(node, int(roster.farms.rows[node].part_load) if is_part else 0))
            slot = trip.next
    has_trips = count(tour) > 0
    for centre in items(routes.centres):
        limit = trips_at(problem.rules, centre, 0)  # one with trips only in later periods may be listed twice
        is_wasted = problem.opening_cost[centre] > 0 and not (problem.required[centre] or _is_a_farm(problem, centre))
        if left_of(routes, limit) == problem.rules.limits[limit] and not (is_wasted and has_trips):
            push(tour, ~centre)


@inlined
def _is_a_farm(problem: Problem, site: int) -> bool:
    """With orders, which would need a trip if it closed."""
    weeks, has_orders = problem.rules.weeks, problem.last_load[site] > 0
    for week in range(site, len(weeks), problem.rules.stride):
        has_orders |= weeks[week].end_node > weeks[week].first_node
    return has_orders
