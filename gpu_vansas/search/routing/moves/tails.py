"""Two routes trade their tails (2-opt*). With windows, strings alone seldom get from one such pairing to another."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.day.marking import mark_stops
from gpu_vansas.search.routing.day.trips import overload
from gpu_vansas.search.routing.day.vehicles import time_price
from gpu_vansas.search.routing.day.windows import drive, join, read
from gpu_vansas.search.routing.moves.stops import insert, remove
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.chance import uniform
from gpu_vansas.search.routing.state.routes import NOWHERE, TRUCK_EXCESS, Routes, position_of, stop_at
from gpu_vansas.search.routing.state.stack import clear, count, push
from gpu_vansas.search.routing.state.vicinity import Vicinity

NEIGHBOURS = 20
BLINK_CHANCE = 0.2


@helper
def trade_tails(problem: Problem, routes: Routes, vicinity: Vicinity, seed: int, state: np.ndarray) -> None:
    """The seed's route goes on from the seed to the neighbour that suits it best."""
    route, at = routes.route_of[seed], position_of(routes, seed)
    least, best = np.inf, NOWHERE
    for farm in problem.near_suppliers[seed, :NEIGHBOURS]:
        other = routes.route_of[farm]
        if other != NOWHERE and other != route and uniform(state) > BLINK_CHANCE:
            cut = position_of(routes, farm) - 1
            change = _grafted(problem, routes, route, at, other, cut) + _grafted(problem, routes, other, cut, route, at)
            if change < least:
                least, best = change, np.int64(farm)  # type: ignore[assignment]
    if best == NOWHERE:
        return
    other, cut, tails = routes.route_of[best], position_of(routes, best) - 1, vicinity.shortlist
    clear(tails)
    ours = routes.size[route] - at
    for source, kept in ((route, at), (other, cut)):
        while routes.size[source] > kept:
            push(tails, remove(problem, routes, source, routes.size[source]))
    for i in range(count(tails), 0, -1):
        target = other if i <= ours else route
        insert(problem, routes, tails[i], target, routes.size[target] + 1)


@helper
def _grafted(problem: Problem, routes: Routes, route: int, kept: int, donor: int, cut: int) -> float:
    """About what a route's price changes by, if it keeps its first stops and takes the donor's after `cut`."""
    day, roster = problem.day, routes.day
    trip, size = roster.trips.rows[route], routes.size[donor]
    if kept + size - cut > problem.most_stops:
        return np.inf
    here, there = stop_at(routes, route, kept), stop_at(routes, donor, cut + 1)
    last = stop_at(routes, donor, size) if cut < size else here
    vehicle = roster.vehicles.rows[trip.vehicle]
    kind, load = day.trucks[vehicle.truck], _load_of(routes, route, 1, kept) + _load_of(routes, donor, cut + 1, size)
    legs = problem.cost[here, there] - problem.cost[here, stop_at(routes, route, kept + 1)]
    legs += problem.cost[last, trip.centre] - problem.cost[last, stop_at(routes, donor, 0)]
    change = day.least_factor * legs + routes.penalty[TRUCK_EXCESS] * (overload(kind, load) - overload(kind, trip.load))
    mark_stops(day, routes, route, trip.release, trip.due)
    mark_stops(day, routes, donor, roster.trips.rows[donor].release, roster.trips.rows[donor].due)
    head = read(roster.marks[here if kept > 0 else len(day.places) + route].head)
    tail = read(roster.marks[there if cut < size else len(day.places) + donor].tail)
    change += time_price(day, routes, vehicle.truck, join(head, drive(day, here, there), tail))
    return change - time_price(day, routes, vehicle.truck, read(vehicle.whole))


@inlined
def _load_of(routes: Routes, route: int, first: int, last: int) -> float:
    load = 0.0
    for position in range(first, last + 1):
        load += routes.day.farms.rows[routes.path[route, position]].part_load
    return load
