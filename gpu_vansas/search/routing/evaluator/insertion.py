"""What it would cost under optional rules to add a farm, to a route or on a trip of its own."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.access import is_barred
from gpu_vansas.search.routing.evaluator.days import price_change
from gpu_vansas.search.routing.evaluator.hauls import haul_price
from gpu_vansas.search.routing.evaluator.limits import taking_price, trips_at
from gpu_vansas.search.routing.evaluator.load import overload, weight_of
from gpu_vansas.search.routing.evaluator.plain import detour, move_price, shortest_detour
from gpu_vansas.search.routing.evaluator.prefixes import alone, cut
from gpu_vansas.search.routing.evaluator.pricing import present_price, unevenness
from gpu_vansas.search.routing.evaluator.screening import screen
from gpu_vansas.search.routing.evaluator.segments import concatenate
from gpu_vansas.search.routing.evaluator.trip_insertion import cheapest_vehicle
from gpu_vansas.search.routing.evaluator.truck_types import cheapest_type
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE
from gpu_vansas.search.routing.state.chance import uniform
from gpu_vansas.search.routing.state.roster import PINNED, TIED
from gpu_vansas.search.routing.state.routes import CENTRE_EXCESS, NOWHERE, TRUCK_EXCESS, Routes, added_excess
from gpu_vansas.search.routing.state.stack import count, items
from gpu_vansas.search.routing.state.vicinity import Vicinity

ROUNDING = 1.0  # costs are whole numbers in the end


@inlined
def centre_price(problem: Problem, routes: Routes, farm: int, centre: int, new_trips: int) -> float:
    """Full loads are only estimated here: they get their vehicles once the centre is settled."""
    rules, loads = problem.rules, routes.roster.farms.rows[farm].full_loads
    intake = centre + rules.places[farm].offset
    price = routes.penalty[CENTRE_EXCESS] * added_excess(routes.room[intake], problem.quantity[farm])
    price += haul_price(routes, intake, problem.quantity[farm])
    if loads + new_trips > 0:
        price += loads * (problem.trip_cost + rules.least_factor * detour(problem, centre, farm, centre))
        price += taking_price(rules, routes, trips_at(rules, centre, rules.places[farm].period), loads + new_trips)
    return price


@helper
def cheapest_new_trip(
    problem: Problem, routes: Routes, vicinity: Vicinity, farm: int, least: float
) -> tuple[float, int]:
    """The added cost, and the centre; NOWHERE if none costs under `least`."""
    rules, best = problem.rules, NOWHERE
    for centre in items(vicinity.centres):
        driving = 0.0 if rules.has_garages else rules.least_factor * detour(problem, centre, farm, centre)
        if problem.trip_cost + driving >= least or routes.roster.forced[TIED] not in (NONE, centre):
            continue
        fixed = centre_price(problem, routes, farm, centre, 1) + move_price(routes, farm, NOWHERE, centre)
        if fixed + problem.trip_cost + driving < least:
            price, truck, _, _ = cheapest_vehicle(problem, routes, alone(routes, farm), centre, least - fixed)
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
    rules, segments, roster, stop = problem.rules, routes.segments, routes.roster, alone(routes, farm)
    weight, best_route, best_position = weight_of(segments, stop), NOWHERE, 0
    for route in vicinity.shortlist[: _shortlist(routes, vicinity, farm, weight)]:
        trip = roster.trips.rows[route]
        excess = max(weight - max(trip.room, 0.0), 0.0)
        is_too_dear = excess > 0 and min(routes.penalty[TRUCK_EXCESS] * excess, trip.upgrade) >= least
        if is_too_dear or not 0 < routes.size[route] < problem.most_stops:
            continue
        vehicle = roster.vehicles.rows[trip.vehicle]
        truck = vehicle.truck
        if segments.loads.shape[1] > 1 or rules.has_deliveries:
            excess = overload(rules, segments, truck, route, stop) - overload(rules, segments, truck, route, NONE)
        overloading = fixed = routes.penalty[TRUCK_EXCESS] * excess
        if excess > 0 and trip.upgrade < min(overloading, least) and trip.vehicle != roster.forced[PINNED]:
            now = present_price(routes, vehicle)
            price, larger = cheapest_type(problem, routes, vehicle, route, stop, now + min(overloading, least))
            if larger != NONE:
                fixed, truck = price - now, larger
        if rules.balance > 0 and vehicle.minutes < roster.aim[0]:  # the most that a longer day could gain
            gain = unevenness(routes, vehicle.minutes)
            overloading, fixed = overloading - gain, fixed - gain
        if fixed >= least or is_barred(rules, segments, stop, truck, trip.centre):
            continue
        fixed += centre_price(problem, routes, farm, trip.centre, 0) + move_price(routes, farm, route, trip.centre)
        if fixed < least:
            added, position = cheapest_position_on(problem, routes, route, truck, farm, overloading, least - fixed)
            if position > 0 and uniform(state) >= blink_chance:
                least, best_route, best_position = fixed + added, route, position
    return least, best_route, best_position


@inlined
def may_join(routes: Routes, farm: int, route: int) -> bool:
    """Whether a route is in the order's period, and goes to any centre that the order is tied to."""
    trip, tied = routes.roster.trips.rows[route], routes.roster.forced[TIED]
    return (trip.period == routes.rules.places[farm].period) & ((tied == NONE) | (tied == trip.centre))


@inlined
def _shortlist(routes: Routes, vicinity: Vicinity, farm: int, weight: float) -> int:
    """Returns how many. Routes with room go first, since the bound they set rules out most of the others."""
    candidates = vicinity.routes
    if routes.rules.has_periods or routes.rules.has_ties:
        candidates, joinable = vicinity.joinable, 0
        for route in items(vicinity.routes):
            candidates[joinable + 1] = route
            joinable += may_join(routes, farm, route)
        candidates[0] = joinable
    shortlist, fitting, overloaded = vicinity.shortlist, 0, count(candidates) - 1
    for route in items(candidates):
        shortlist[fitting] = shortlist[overloaded] = route
        fits = weight <= routes.roster.trips.rows[route].room
        fitting, overloaded = fitting + fits, overloaded - (not fits)
    return count(candidates)


@inlined
def cheapest_position_on(
    problem: Problem, routes: Routes, route: int, truck: int, farm: int, overloading: float, least: float
) -> tuple[float, int]:
    """The added cost but for `overloading`, which the caller counts. The position is 0 if none is under `least`."""
    if problem.rules.shortest_is_cheapest:
        legs, position = shortest_detour(problem, routes, route, farm)
        bound = problem.rules.trucks[truck].fuel_factor * legs
    else:
        bound, position = screen(problem, routes, route, farm, 0, least, False)
    if bound >= least:
        return least, 0
    if problem.rules.screening_is_exact:
        return bound, position
    added = price_at(problem, routes, route, farm, position) - overloading
    if added < bound + ROUNDING:
        return added, position
    least, best, other = min(least, added), position if added < least else 0, 0
    while True:  # some rule makes the likeliest position dearer than its bound
        _, other = screen(problem, routes, route, farm, other, least, True)
        if other == 0:
            return least, best
        added = least if other == position else price_at(problem, routes, route, farm, other) - overloading
        if added < least:
            least, best = added, other


@helper
def price_at(problem: Problem, routes: Routes, route: int, farm: int, position: int) -> float:
    head, tail = cut(problem, routes, route, position - 1)
    head = concatenate(routes, head, alone(routes, farm))
    return price_change(problem, routes, route, concatenate(routes, head, tail))
