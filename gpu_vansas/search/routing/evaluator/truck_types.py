"""Which type a vehicle should be."""

from typing import Any

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.days import price_as
from gpu_vansas.search.routing.evaluator.limits import is_offered, left_of, taking_price, trips_of, vehicles_of
from gpu_vansas.search.routing.evaluator.load import overload, weight_of
from gpu_vansas.search.routing.evaluator.pricing import present_price
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE, WEIGHT
from gpu_vansas.search.routing.state.routes import TRUCK_EXCESS, Routes

LEAST_GAIN = 2.0  # costs are rounded


@inlined
def could_be(problem: Problem, routes: Routes, vehicle: Any, truck: int) -> bool:
    kind = problem.rules.trucks[truck]
    is_based_there = kind.has_garage or kind.home in (NONE, routes.roster.trips.rows[vehicle.first].centre)
    return truck != vehicle.truck and is_based_there and vehicle.trips <= kind.trips_each


@helper
def cheapest_type(
    problem: Problem, routes: Routes, vehicle: Any, route: int, stop: int, least: float
) -> tuple[float, int]:
    """The price of the best other type, and that type; NONE if none costs under `least`.

    It must hold one of the vehicle's routes with a further stop, unless those are NONE.
    """
    rules, best, period = problem.rules, NONE, vehicle.period
    freed = taking_price(rules, routes, vehicles_of(rules, vehicle.truck, period), -1)
    freed += taking_price(rules, routes, trips_of(rules, vehicle.truck, period), -vehicle.trips)
    legs, weight = _first_legs(problem, routes, vehicle), weight_of(routes.segments, vehicle.first)
    for truck in range(len(rules.trucks)):
        bound = freed + _least_price(problem, routes, truck, legs, weight)
        if bound >= least or (route != NONE and overload(rules, routes.segments, truck, route, stop) > 0):
            continue
        if not could_be(problem, routes, vehicle, truck):
            continue
        if left_of(routes, vehicles_of(rules, truck, period)) > 0 and is_offered(rules, routes, truck, period):
            taking = taking_price(rules, routes, trips_of(rules, truck, period), vehicle.trips)
            if bound + taking < least:
                price = freed + taking + price_as(problem, routes, vehicle, truck)
                if price < least:
                    least, best = price, truck
    return least, best


@inlined
def _first_legs(problem: Problem, routes: Routes, vehicle: Any) -> float:
    """The cost of the legs of its first trip that any type would drive."""
    stops, centre = routes.segments.rows[vehicle.first], routes.roster.trips.rows[vehicle.first].centre
    out = 0 if problem.rules.has_garages else problem.cost[centre, problem.rules.place_of[stops.first]]
    return out + stops.legs + problem.cost_into[centre, problem.rules.place_of[stops.last]]


@inlined
def _least_price(problem: Problem, routes: Routes, truck: int, legs: float, weight: float) -> float:
    """A quick lower bound, from one trip alone."""
    kind = problem.rules.trucks[truck]
    overloading = routes.penalty[TRUCK_EXCESS] * max(weight - problem.rules.capacities[truck, WEIGHT], 0.0)
    return kind.day_cost + problem.trip_cost + kind.trip_cost + kind.fuel_factor * legs + overloading


@inlined
def least_upgrade(problem: Problem, routes: Routes, vehicle: Any) -> float:
    """About the least that a larger type would add. Most overloads are cheaper, so no type need be tried."""
    kind = problem.rules.trucks[vehicle.truck]
    return kind.upgrade_cost + kind.upgrade_factor * _first_legs(problem, routes, vehicle)


@inlined
def better_type(problem: Problem, routes: Routes, vehicle: Any) -> int:
    """NONE if it has the best."""
    return cheapest_type(problem, routes, vehicle, NONE, NONE, present_price(routes, vehicle) - LEAST_GAIN)[1]


@inlined
def could_trade(problem: Problem, routes: Routes, one: Any, other: Any) -> bool:
    if one.trips == 0 or other.trips == 0 or one.period != other.period:
        return False
    return could_be(problem, routes, one, other.truck) and could_be(problem, routes, other, one.truck)


@inlined
def trade_pays(problem: Problem, routes: Routes, one: Any, other: Any) -> bool:
    now = present_price(routes, one) + present_price(routes, other) - LEAST_GAIN
    bound = 0.0
    for vehicle, truck in ((one, other.truck), (other, one.truck)):
        legs, weight = _first_legs(problem, routes, vehicle), weight_of(routes.segments, vehicle.first)
        bound += _least_price(problem, routes, truck, legs, weight)
    if bound >= now:
        return False
    return price_as(problem, routes, one, other.truck) + price_as(problem, routes, other, one.truck) < now
