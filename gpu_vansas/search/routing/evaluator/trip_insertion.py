"""Where a trip could go: between two trips of a vehicle nearby, or on a new vehicle."""

from typing import Any

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.days import price_between, station_of, sum_day
from gpu_vansas.search.routing.evaluator.limits import is_offered, taking_price, trips_of, vehicles_at, vehicles_of
from gpu_vansas.search.routing.evaluator.pricing import present_price
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE
from gpu_vansas.search.routing.state.roster import SHUNNED, WANTED
from gpu_vansas.search.routing.state.routes import TRUCK_EXCESS, Routes
from gpu_vansas.search.routing.state.stack import items

# At equal cost a trip goes to the vehicle with the least to do, which leaves the most room to move.
TIE_A_MINUTE, TIE_A_TRIP = 1e-4, 1e-3


@helper
def cheapest_vehicle(
    problem: Problem, routes: Routes, segment: int, centre: int, least: float
) -> tuple[float, int, int, int]:
    """The added cost; the type, or NONE if none is under `least`; the vehicle, or NONE if new; and the trip before."""
    rules, roster = problem.rules, routes.roster
    period = rules.places[routes.segments.rows[segment].first].period
    wanted, best_truck, best_vehicle, best_previous = roster.forced[WANTED], NONE, NONE, NONE
    for truck in range(len(rules.trucks)):
        if truck == wanted or (wanted == NONE and is_offered(rules, routes, truck, period)):
            price = taking_price(rules, routes, vehicles_of(rules, truck, period), 1)
            price += taking_price(rules, routes, trips_of(rules, truck, period), 1)
            if rules.has_station_limits:
                home = rules.trucks[truck].home
                price += taking_price(rules, routes, vehicles_at(rules, centre if home == NONE else home, period), 1)
            if price + rules.trucks[truck].day_cost + rules.trucks[truck].trip_cost < least:
                price += price_between(problem, routes, truck, NONE, segment, centre, NONE)
                if price < least:
                    least, best_truck = price, truck
    if wanted == NONE and rules.shares_vehicles:
        for slot in items(roster.nearby.waiting):
            vehicle = roster.vehicles.rows[slot]
            has_room = 0 < vehicle.trips < rules.trucks[vehicle.truck].trips_each
            if has_room and vehicle.period == period and slot != roster.forced[SHUNNED]:
                price, previous = _cheapest_turn(problem, routes, segment, centre, slot, vehicle, least)
                if price < least:
                    least, best_truck, best_vehicle, best_previous = price, vehicle.truck, slot, previous
    return least, best_truck, best_vehicle, best_previous


@inlined
def _cheapest_turn(
    problem: Problem, routes: Routes, segment: int, centre: int, slot: int, vehicle: Any, least: float
) -> tuple[float, int]:
    """The added cost on one vehicle, and the trip that it would follow."""
    rules, truck = problem.rules, vehicle.truck
    fixed = taking_price(rules, routes, trips_of(rules, truck, vehicle.period), 1) + TIE_A_TRIP * vehicle.trips
    is_away = station_of(routes, vehicle, rules.trucks[truck]) not in (NONE, centre)
    if fixed + (routes.penalty[TRUCK_EXCESS] * rules.load_a_breach if is_away else 0.0) >= least:
        return least, NONE
    sum_day(problem, routes, slot)
    fixed += TIE_A_MINUTE * routes.segments.day_suffixes[vehicle.first].time.duration - present_price(routes, vehicle)
    best, previous, following = NONE, NONE, vehicle.first
    while True:
        price = fixed + price_between(problem, routes, truck, previous, segment, centre, following)
        if price < least:
            least, best = price, previous
        if following == NONE or not (rules.is_timed or rules.has_garages):  # then their order makes no difference
            return least, best
        previous, following = following, routes.roster.trips.rows[following].next
