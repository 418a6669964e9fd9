"""What it would cost to drive a route from another centre, another stop or the other way round, as an estimate."""

from gpu_vansas.search.native.jit import helper
from gpu_vansas.search.routing.day.limits import taking_price, trips_at
from gpu_vansas.search.routing.day.trips import driven, spare_trip, sum_route, terms_of
from gpu_vansas.search.routing.day.vehicles import time_price
from gpu_vansas.search.routing.day.windows import join, read
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.day import NONE
from gpu_vansas.search.routing.state.prices import direct_cost
from gpu_vansas.search.routing.state.routes import TRUCK_EXCESS, Routes, centre_of


@helper
def turning_cost(problem: Problem, routes: Routes, route: int, centre: int, first: int, direction: int) -> int:
    """As if the trip were its vehicle's only one."""
    day, source = problem.day, centre_of(routes, route)
    change = _price_alone(problem, routes, route, centre, first, direction) - _price_alone(
        problem, routes, route, source, 1, 1
    )
    if centre != source:
        trips = 1
        for farm in routes.path[route, 1 : routes.size[route] + 1]:
            change += day.least_factor * (direct_cost(problem, farm, centre) - direct_cost(problem, farm, source))
            trips += routes.day.farms.rows[farm].full_loads
        change += taking_price(day, routes, trips_at(day, centre), trips)
        change += taking_price(day, routes, trips_at(day, source), -trips)
    return int(min(max(change, -1e17), 1e17))


@helper
def _price_alone(problem: Problem, routes: Routes, route: int, centre: int, first: int, direction: int) -> float:
    day, roster = problem.day, routes.day
    trip, vehicle = roster.trips.rows[spare_trip(day)], roster.trips.rows[route].vehicle
    truck = 0 if vehicle == NONE else roster.vehicles.rows[vehicle].truck
    sum_route(problem, routes, trip, route, first, direction)
    cost, excess, _ = terms_of(problem, routes, trip, truck, centre, centre)
    whole = join(driven(day, read(day.trucks[truck].start), trip, centre, centre), 0.0, read(day.trucks[truck].end))
    return cost + routes.penalty[TRUCK_EXCESS] * excess + time_price(day, routes, truck, whole)
