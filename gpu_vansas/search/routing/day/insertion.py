"""What it would cost to add a farm, to a route or on a trip of its own. A position is priced by two joins."""

from typing import Any

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.day.access import is_barred
from gpu_vansas.search.routing.day.limits import taking_price, trips_at
from gpu_vansas.search.routing.day.marking import mark_stops, measure_gaps
from gpu_vansas.search.routing.day.retyping import cheapest_type
from gpu_vansas.search.routing.day.trip_insertion import cheapest_position
from gpu_vansas.search.routing.day.trips import (
    driving_minutes,
    empty_price,
    leg_price,
    overload,
    overtime,
    spare_trip,
    sum_alone,
)
from gpu_vansas.search.routing.day.vehicles import km_excess, present_price, time_price
from gpu_vansas.search.routing.day.windows import Span, join, least_warp, loading, read
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.day import NONE
from gpu_vansas.search.routing.state.chance import uniform
from gpu_vansas.search.routing.state.haul_prices import haul_price
from gpu_vansas.search.routing.state.prices import detour, move_price
from gpu_vansas.search.routing.state.roster import PINNED
from gpu_vansas.search.routing.state.routes import (
    CENTRE_EXCESS,
    LATENESS,
    NOWHERE,
    TRUCK_EXCESS,
    Routes,
    added_excess,
    stop_at,
)
from gpu_vansas.search.routing.state.stack import count, items
from gpu_vansas.search.routing.state.vicinity import Vicinity


@inlined
def _centre_price(problem: Problem, routes: Routes, farm: int, centre: int, new_trips: int) -> float:
    """Full loads are only estimated here: they get their vehicles once the centre is settled."""
    price = routes.penalty[CENTRE_EXCESS] * added_excess(routes.room[centre], problem.quantity[farm])
    price += haul_price(routes, centre, problem.quantity[farm])
    loads = routes.day.farms.rows[farm].full_loads
    if loads + new_trips > 0:
        price += loads * (problem.trip_cost + problem.day.least_factor * detour(problem, centre, farm, centre))
        price += taking_price(problem.day, routes, trips_at(problem.day, centre), loads + new_trips)
    return price


@helper
def cheapest_new_trip(
    problem: Problem, routes: Routes, vicinity: Vicinity, farm: int, least: float
) -> tuple[float, int]:
    """The added cost, and the centre; NOWHERE if none costs under `least`."""
    day, best = problem.day, NOWHERE
    trip = routes.day.trips.rows[spare_trip(day)]
    sum_alone(day, trip, farm, routes.day.farms.rows[farm].part_load)
    for centre in items(vicinity.centres):
        fixed = _centre_price(problem, routes, farm, centre, 1) + move_price(routes, farm, NOWHERE, centre)
        driving = 0.0 if day.has_garages else day.least_factor * detour(problem, centre, farm, centre)
        if fixed + problem.trip_cost + driving < least:
            price, truck, _, _ = cheapest_position(problem, routes, trip, centre, least - fixed)
            if truck != NONE:
                least, best = fixed + price, centre
    return least, best


@helper
def cheapest_stop(
    problem: Problem,
    routes: Routes,
    vicinity: Vicinity,
    farm: int,
    least: float,
    blink_chance: float,
    state: np.ndarray,
) -> tuple[float, int, int]:
    """The added cost, route and position; the route is NOWHERE if none costs under `least`."""
    day, roster, best_route, best_position = problem.day, routes.day, NOWHERE, 0
    load, shortlist = roster.farms.rows[farm].part_load, vicinity.shortlist
    # Routes with room go first: the bound they set rules out most of those that would be overloaded.
    fitting, overloaded = 0, count(vicinity.routes) - 1
    for route in items(vicinity.routes):
        shortlist[fitting] = shortlist[overloaded] = route
        fits = roster.trips.rows[route].load + load <= problem.vehicle_capacity
        fitting, overloaded = fitting + fits, overloaded - (not fits)
    for route in shortlist[: count(vicinity.routes)]:
        trip = roster.trips.rows[route]
        if not 0 < routes.size[route] < problem.most_stops:
            continue
        vehicle = roster.vehicles.rows[trip.vehicle]
        if trip.stops >= day.trucks[vehicle.truck].max_stops or is_barred(day, farm, vehicle.truck, trip.centre):
            continue
        fixed = _centre_price(problem, routes, farm, trip.centre, 0) + move_price(routes, farm, route, trip.centre)
        if overload(day.trucks[vehicle.truck], trip.load + load) > 0:
            fixed += _overload_price(problem, routes, trip, vehicle, load)
        if fixed < least:
            kind, bound = day.trucks[vehicle.truck], least - fixed
            if kind.load_factor == 0 and kind.fuel_factor > 0:
                added, position = _cheapest_position(problem, routes, route, farm, bound, blink_chance, state)
            else:
                added, position = _cheapest_by_load(problem, routes, route, farm, bound, blink_chance, state)
            if position > 0:
                least, best_route, best_position = fixed + added, route, position
    return least, best_route, best_position


@inlined
def _overload_price(problem: Problem, routes: Routes, trip: Any, vehicle: Any, load: float) -> float:
    """The penalty, or the price of a larger type if that is less."""
    kind, before = problem.day.trucks[vehicle.truck], trip.load
    price = routes.penalty[TRUCK_EXCESS] * (overload(kind, before + load) - overload(kind, before))
    if before + load <= problem.vehicle_capacity and trip.vehicle != routes.day.forced[PINNED]:
        now, trip.load = present_price(routes, vehicle), before + load
        price = cheapest_type(problem, routes, vehicle, before + load, now + price)[0] - now
        trip.load = before
    return price


@inlined
def _cheapest_position(
    problem: Problem, routes: Routes, route: int, farm: int, least: float, blink_chance: float, state: np.ndarray
) -> tuple[float, int]:
    """The position is 0 if none costs under `least`."""
    day, roster = problem.day, routes.day
    trip = roster.trips.rows[route]
    factor, ends = day.trucks[roster.vehicles.rows[trip.vehicle].truck].fuel_factor, len(day.places) + route
    if not roster.marks[ends].has_gaps:
        measure_gaps(problem, routes, route)
    a_minute = routes.penalty[LATENESS] * day.load_a_minute * day.has_windows / factor
    best, position, window = 0, 0, loading(day, farm)
    while True:
        position = _next_hope(problem, routes, route, position, farm, window, a_minute, least / factor)
        if position > trip.stops + 1:
            return least, best
        before, after = (
            trip.origin if position == 1 else stop_at(routes, route, position - 1),
            stop_at(routes, route, position),
        )
        added = factor * detour(problem, before, farm, after) + _limits_price(
            problem, routes, route, position, before, farm, after
        )
        if added < least and uniform(state) >= blink_chance:
            least, best = added, position


@inlined
def _next_hope(
    problem: Problem, routes: Routes, route: int, position: int, farm: int, window: Span, a_minute: float, least: float
) -> int:
    """The next position that is not ruled out by its detour and its least warp. Much of a step is spent here."""
    into, onward, path, gaps = problem.cost_into[farm], problem.cost[farm], routes.path[route], routes.day.gaps
    before = row = np.uint64(path[position])  # unsigned, so that no index is checked for wrapping
    if position == 0:
        before, row = np.uint64(routes.day.trips.rows[route].origin), np.uint64(len(problem.day.places) + route)
    for after in path[position + 1 : routes.size[route] + 2]:
        gap, position = gaps[row], position + 1
        if into[before] + onward[after] - gap.leg + a_minute * least_warp(gap.opens, window, gap.closes) < least:
            return position
        before = row = np.uint64(after)
    return position + 1


@helper
def _cheapest_by_load(
    problem: Problem, routes: Routes, route: int, farm: int, least: float, blink_chance: float, state: np.ndarray
) -> tuple[float, int]:
    """The same, where fuel depends on the load aboard, or the truck is paid by the km."""
    trip, farms = routes.day.trips.rows[route], routes.day.farms.rows
    kind = problem.day.trucks[routes.day.vehicles.rows[trip.vehicle].truck]
    best, before, aboard, ahead = 0, trip.origin, 0.0, empty_price(problem, trip, kind, trip.origin, trip.centre)
    for position in range(1, trip.stops + 2):
        after = stop_at(routes, route, position)
        skipped, onward = leg_price(problem, kind, before, after), leg_price(problem, kind, farm, after)
        ahead, legs = ahead - skipped, leg_price(problem, kind, before, farm) + onward - skipped
        added = legs + kind.load_factor * (legs * aboard + farms[farm].part_load * (onward + ahead))
        if added < least:
            added += _limits_price(problem, routes, route, position, before, farm, after)
            if added < least and uniform(state) >= blink_chance:
                least, best = added, position
        before, aboard = after, aboard + farms[after].part_load
    return least, best


@helper
def _limits_price(
    problem: Problem, routes: Routes, route: int, position: int, before: int, farm: int, after: int
) -> float:
    """What a stop here adds in hours, and in penalties for time and km."""
    day, roster, price = problem.day, routes.day, 0.0
    trip, place = roster.trips.rows[route], day.places[farm]
    vehicle = roster.vehicles.rows[trip.vehicle]
    if day.has_km:
        kind, km = day.trucks[vehicle.truck], day.km[before, farm] + day.km[farm, after] - day.km[before, after]
        price += routes.penalty[TRUCK_EXCESS] * (
            km_excess(day, kind, vehicle.km + km) - km_excess(day, kind, vehicle.km)
        )
    if not day.is_timed:
        return price
    inward, onward, ends = day.minutes[before, farm], day.minutes[farm, after], len(day.places) + route
    mark_stops(day, routes, route, max(trip.release, place.release), min(trip.due, place.due))
    head = read(roster.marks[ends if position == 1 else before].head)
    tail = read(roster.marks[ends if position > trip.stops else after].tail)
    whole = join(join(head, inward, loading(day, farm)), onward, tail)
    price += time_price(day, routes, vehicle.truck, whole) - time_price(day, routes, vehicle.truck, read(vehicle.whole))
    if day.has_trip_hours:
        minutes = driving_minutes(day, trip, trip.origin, trip.centre)
        longer = minutes + inward + place.loading.duration + onward - day.minutes[before, after]
        price += routes.penalty[TRUCK_EXCESS] * (
            overtime(day, trip.centre, longer) - overtime(day, trip.centre, minutes)
        )
    return price
