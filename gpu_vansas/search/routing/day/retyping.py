"""Which type a vehicle should be."""

from typing import Any

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.day.limits import is_offered, left_of, taking_price, trips_of, vehicles_of
from gpu_vansas.search.routing.day.vehicles import change_type, present_price, price_as
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.day import NONE
from gpu_vansas.search.routing.state.routes import Routes

LEAST_GAIN = 2.0  # costs are rounded


@inlined
def could_be(problem: Problem, routes: Routes, vehicle: Any, truck: int) -> bool:
    kind = problem.day.trucks[truck]
    is_based_there = kind.has_garage or kind.home in (NONE, routes.day.trips.rows[vehicle.first].centre)
    return truck != vehicle.truck and is_based_there and vehicle.trips <= kind.trips_each


@helper
def cheapest_type(problem: Problem, routes: Routes, vehicle: Any, smallest: float, least: float) -> tuple[float, int]:
    """The price of the best other type of at least this capacity, and that type; NONE if none costs under `least`."""
    day, best = problem.day, NONE
    freed = taking_price(day, routes, vehicles_of(day, vehicle.truck), -1)
    freed += taking_price(day, routes, trips_of(day, vehicle.truck), -vehicle.trips)
    for truck in range(len(day.trucks)):
        is_free = left_of(routes, vehicles_of(day, truck)) > 0 and is_offered(day, routes, truck)
        if is_free and day.trucks[truck].capacity >= smallest and could_be(problem, routes, vehicle, truck):
            price = freed + taking_price(day, routes, trips_of(day, truck), vehicle.trips)
            price += price_as(problem, routes, vehicle, truck)
            if price < least:
                least, best = price, truck
    return least, best


@helper
def refit(problem: Problem, routes: Routes, slot: int) -> None:
    vehicle = routes.day.vehicles.rows[slot]
    _, truck = cheapest_type(problem, routes, vehicle, 0.0, present_price(routes, vehicle) - LEAST_GAIN)
    if truck != NONE:
        change_type(problem.day, routes, slot, truck)


@inlined
def could_trade(problem: Problem, routes: Routes, one: Any, other: Any) -> bool:
    if one.trips == 0 or other.trips == 0:
        return False
    return could_be(problem, routes, one, other.truck) and could_be(problem, routes, other, one.truck)


@helper
def trade_pays(problem: Problem, routes: Routes, one: Any, other: Any) -> bool:
    traded = price_as(problem, routes, one, other.truck) + price_as(problem, routes, other, one.truck)
    return traded + LEAST_GAIN < present_price(routes, one) + present_price(routes, other)


@inlined
def trade(problem: Problem, routes: Routes, one: int, other: int) -> None:
    ours, theirs = routes.day.vehicles.rows[one].truck, routes.day.vehicles.rows[other].truck
    change_type(problem.day, routes, one, theirs)
    change_type(problem.day, routes, other, ours)
