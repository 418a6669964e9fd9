"""Where a trip could go: between two trips of a vehicle nearby, or on a new one. A gap is priced in constant time."""

from typing import Any

import numpy as np

from gpu_vansas.search.native.jit import helper
from gpu_vansas.search.routing.day.limits import is_offered, taking_price, trips_of, vehicles_of
from gpu_vansas.search.routing.day.trips import driven, km_between, leg_price, terms_of
from gpu_vansas.search.routing.day.vehicles import attach, hire, km_excess, rest_of_day, station_of, time_price
from gpu_vansas.search.routing.day.windows import Span, join, read, write
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.day import NONE
from gpu_vansas.search.routing.state.roster import SHUNNED, WANTED, enqueue
from gpu_vansas.search.routing.state.routes import TRUCK_EXCESS, Routes
from gpu_vansas.search.routing.state.stack import items

# At equal cost a trip goes to the vehicle with the least to do, which leaves the most room to move.
TIE_A_MINUTE, TIE_A_TRIP = 1e-4, 1e-3

TripPosition = tuple[
    float, int, int, int
]  # the added cost; the type; the vehicle, or NONE for a new one; the trip before


@helper
def cheapest_position(problem: Problem, routes: Routes, trip: Any, centre: int, least: float) -> TripPosition:
    """The type is NONE if nothing costs under `least`."""
    day, roster = problem.day, routes.day
    vehicles, wanted = roster.vehicles.rows, roster.forced[WANTED]
    best_truck = best_vehicle = best_previous = NONE
    blank = vehicles[len(vehicles) - 1]
    blank.first, blank.trips, blank.km = NONE, 0, 0.0
    write(blank.whole, Span(0.0, 0.0, 0.0, 0.0))
    for truck in range(len(day.trucks)):
        if truck == wanted or (wanted == NONE and is_offered(day, routes, truck)):
            blank.truck = truck
            write(blank.unloaded, read(day.trucks[truck].start))
            fixed = day.trucks[truck].day_cost + taking_price(day, routes, vehicles_of(day, truck), 1)
            price, _ = _cheapest_gap(problem, routes, trip, centre, blank, fixed, least)
            if price < least:
                least, best_truck = price, truck
    for slot in items(roster.nearby.waiting):
        vehicle = vehicles[slot]
        if (
            wanted == NONE
            and 0 < vehicle.trips < day.trucks[vehicle.truck].trips_each
            and slot != roster.forced[SHUNNED]
        ):
            price, previous = _cheapest_gap(problem, routes, trip, centre, vehicle, TIE_A_TRIP * vehicle.trips, least)
            if price < least:
                least, best_truck, best_vehicle, best_previous = price, vehicle.truck, slot, previous
    return least, best_truck, best_vehicle, best_previous


@helper
def _cheapest_gap(
    problem: Problem, routes: Routes, trip: Any, centre: int, vehicle: Any, fixed: float, least: float
) -> tuple[float, int]:
    day, truck, trips, penalty = problem.day, vehicle.truck, routes.day.trips.rows, routes.penalty[TRUCK_EXCESS]
    kind = day.trucks[truck]
    station = station_of(routes, vehicle, kind)
    fixed += taking_price(day, routes, trips_of(day, truck), 1) - penalty * km_excess(day, kind, vehicle.km)
    if station != NONE and station != centre:
        fixed += penalty * day.load_a_breach
    if fixed >= least:
        return least, NONE
    now, origin = time_price(day, routes, truck, read(vehicle.whole)), kind.home if kind.has_garage else centre
    best, previous, following, price = NONE, NONE, vehicle.first, 0.0
    while True:
        if previous == NONE or kind.has_garage:
            cost, excess, km = terms_of(problem, routes, trip, truck, origin, centre)
            if kind.has_garage:  # the next leg now starts at this centre
                onward = kind.home if following == NONE else trips[following].first
                cost += leg_price(problem, kind, centre, onward) - leg_price(problem, kind, origin, onward)
                km += km_between(day, centre, onward) - km_between(day, origin, onward)
            price = fixed + cost + penalty * (excess + km_excess(day, kind, vehicle.km + km))
        timed = price
        if price < least and day.is_timed:
            before = read(vehicle.unloaded) if following == NONE else read(trips[following].before)
            whole = join(
                driven(day, before, trip, origin, centre), 0.0, rest_of_day(day, routes, truck, centre, following)
            )
            timed += time_price(day, routes, truck, whole) - now + TIE_A_MINUTE * whole.duration
        if timed < least:
            least, best = timed, previous
        if following == NONE or not (kind.has_garage or price < least):
            return least, best
        previous, following = following, trips[following].next
        origin = trips[previous].centre if kind.has_garage else centre


@helper
def assign_trip(problem: Problem, routes: Routes, slot: int) -> None:
    """Give a trip the cheapest."""
    roster = routes.day
    trip = roster.trips.rows[slot]
    _, truck, vehicle, previous = cheapest_position(problem, routes, trip, trip.centre, np.inf)
    if vehicle == NONE:
        vehicle = hire(problem.day, routes, truck)
        enqueue(roster.nearby, vehicle)
    attach(problem.day, routes, slot, vehicle, previous)
