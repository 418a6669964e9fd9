"""Estimates under optional rules for changes to a whole route: another centre, first stop, direction or tail."""

import numpy as np

from gpu_vansas.search.native.jit import helper
from gpu_vansas.search.routing.evaluator.days import price_change
from gpu_vansas.search.routing.evaluator.limits import taking_price, trips_at
from gpu_vansas.search.routing.evaluator.plain import direct_cost
from gpu_vansas.search.routing.evaluator.prefixes import alone, cut, sum_route
from gpu_vansas.search.routing.evaluator.pricing import DaySegment, merge_days, price_of, start_of_day, trip_of
from gpu_vansas.search.routing.evaluator.segments import concatenate
from gpu_vansas.search.routing.evaluator.time import read_time
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE
from gpu_vansas.search.routing.state.routes import Routes, centre_of, stop_at

BACKWARD = 0


@helper
def turning_cost(problem: Problem, routes: Routes, route: int, centre: int, first: int) -> int:
    """Going round from the position `first`, or BACKWARD, as if the trip were its vehicle's only one."""
    rules, roster, source, size = problem.rules, routes.roster, centre_of(routes, route), routes.size[route]
    vehicle = roster.trips.rows[route].vehicle
    truck = 0 if vehicle == NONE else roster.vehicles.rows[vehicle].truck
    if roster.touched.is_listed[route]:
        sum_route(problem, routes, route)
    if first == BACKWARD:
        turned = NONE
        for position in range(size, 0, -1):
            turned = concatenate(routes, turned, alone(routes, stop_at(routes, route, position)))
    else:
        head, tail = cut(problem, routes, route, first - 1)
        turned = concatenate(routes, tail, head)
    change = _price_alone(problem, routes, turned, truck, centre) - _price_alone(problem, routes, route, truck, source)
    if centre != source:
        trips, period = 1, rules.places[stop_at(routes, route, 1)].period
        for farm in routes.path[route, 1 : size + 1 if rules.has_full_loads else 1]:
            change += rules.least_factor * (direct_cost(problem, farm, centre) - direct_cost(problem, farm, source))
            trips += roster.farms.rows[farm].full_loads
        change += taking_price(rules, routes, trips_at(rules, centre, period), trips)
        change += taking_price(rules, routes, trips_at(rules, source, period), -trips)
    return int(min(max(change, -1e17), 1e17))


@helper
def _price_alone(problem: Problem, routes: Routes, segment: int, truck: int, centre: int) -> float:
    """Wherever the truck is based, since the trip may yet get another."""
    rules, trip = problem.rules, trip_of(problem, routes, segment, truck, centre, centre)
    end = DaySegment(0.0, 0.0, 0.0, 0.0, read_time(rules.trucks[truck].end))
    return price_of(problem, routes, truck, merge_days(rules, merge_days(rules, start_of_day(rules, truck), trip), end))


@helper
def grafting_cost(problem: Problem, routes: Routes, route: int, kept: int, donor: int, left: int) -> float:
    """If a route kept so many of its first stops, and then took the donor's but for its first `left`."""
    stops = kept + routes.size[donor] - left
    if stops > problem.most_stops:
        return np.inf
    if stops == 0:
        truck = routes.roster.vehicles.rows[routes.roster.trips.rows[route].vehicle].truck
        return -_price_alone(problem, routes, route, truck, centre_of(routes, route))
    head, tail = cut(problem, routes, route, kept)[0], cut(problem, routes, donor, left)[1]
    grafted = concatenate(routes, head, tail)
    return price_change(problem, routes, route, grafted)
