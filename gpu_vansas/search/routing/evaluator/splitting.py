"""Whether an order would cost less in parts, each of which fills a route nearby."""

import math

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.access import is_barred
from gpu_vansas.search.routing.evaluator.insertion import centre_price, cheapest_position_on, may_join
from gpu_vansas.search.routing.evaluator.load import overload, weight_of
from gpu_vansas.search.routing.evaluator.plain import move_price
from gpu_vansas.search.routing.evaluator.prefixes import alone
from gpu_vansas.search.routing.evaluator.segments import sum_alone
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE
from gpu_vansas.search.routing.state.chance import uniform
from gpu_vansas.search.routing.state.routes import NOWHERE, TRUCK_EXCESS, Routes
from gpu_vansas.search.routing.state.stack import items
from gpu_vansas.search.routing.state.vicinity import Vicinity


@helper
def cheapest_part(
    problem: Problem,
    routes: Routes,
    vicinity: Vicinity,
    farm: int,
    least: float,
    blink_chance: float,
    state: np.ndarray,
) -> tuple[int, int, int]:
    """The route and position for a first part, and the size of the rest. NOWHERE if no split costs under `least`."""
    offers, whole = routes.segments.offers, routes.roster.farms.rows[farm].part_load
    made, best = _list_offers(problem, routes, vicinity, farm, least, blink_chance, state), NONE
    for first in range(made):
        if offers[first].room < whole:
            # Either of two routes may be the one that is filled, so chance decides.
            price = offers[first].first_price + uniform(state) + _price_of_rest(problem, routes, farm, made, first)
            if price < least:
                least, best = price, first
    if best == NONE:
        return NOWHERE, 0, 0
    return offers[best].route, offers[best].position, math.ceil(whole - offers[best].room)


@inlined
def _list_offers(
    problem: Problem,
    routes: Routes,
    vicinity: Vicinity,
    farm: int,
    least: float,
    blink_chance: float,
    state: np.ndarray,
) -> int:
    """Each route's room, and its price for filling that."""
    rules, segments, roster, stop = problem.rules, routes.segments, routes.roster, alone(routes, farm)
    whole, made = roster.farms.rows[farm].part_load, 0
    for route in items(vicinity.routes):
        trip = roster.trips.rows[route]
        room = trip.room
        if rules.places[farm].is_delivery:
            room += weight_of(segments, route) - segments.rows[route].delivered
        if room < min(whole, 1.0) or not 0 < routes.size[route] < problem.most_stops or made == len(segments.offers):
            continue
        truck = roster.vehicles.rows[trip.vehicle].truck
        if not may_join(routes, farm, route) or is_barred(rules, segments, stop, truck, trip.centre):
            continue
        room = _size_to_fit(problem, routes, farm, route, truck, min(room, whole))
        if room < min(whole, 1.0):
            continue
        price, position = cheapest_position_on(problem, routes, route, truck, farm, 0.0, least)
        if position > 0 and uniform(state) >= blink_chance:
            offer, made = segments.offers[made], made + 1
            offer.route, offer.position, offer.centre, offer.room = route, position, trip.centre, room
            offer.first_price = price + centre_price(problem, routes, farm, trip.centre, 0)
            offer.first_price += move_price(routes, farm, route, trip.centre)
            offer.price = (
                price + rules.split_cost + move_price(routes, rules.places[farm].next_part, route, trip.centre)
            )
    sum_alone(rules, segments, stop, farm, whole, False)
    return made


@inlined
def _size_to_fit(problem: Problem, routes: Routes, farm: int, route: int, truck: int, most: float) -> float:
    """The most that adds no overload in any measure, by bisection. The stop is left at that size."""
    rules, segments, stop = problem.rules, routes.segments, alone(routes, farm)
    sum_alone(rules, segments, stop, farm, most, False)
    if segments.loads.shape[1] == 1:
        return most
    present = overload(rules, segments, truck, route, NONE) + 1e-9
    if overload(rules, segments, truck, route, stop) <= present:
        return most
    fits, fails = 0, math.ceil(most)
    while fails - fits > 1:
        size = (fits + fails) // 2
        sum_alone(rules, segments, stop, farm, float(size), False)
        if overload(rules, segments, truck, route, stop) <= present:
            fits = size
        else:
            fails = size
    sum_alone(rules, segments, stop, farm, float(fits), False)
    return float(fits)


@inlined
def _price_of_rest(problem: Problem, routes: Routes, farm: int, made: int, first: int) -> float:
    """Further routes are filled in the order of their price for a unit, until one can take all that is left."""
    offers, places = routes.segments.offers, problem.rules.places
    rest, used, part = routes.roster.farms.rows[farm].part_load - offers[first].room, 1 << first, places[farm].next_part
    spent, least = 0.0, np.inf
    while part != NONE:
        cheapest, filled = np.inf, NONE
        for number in range(made):
            offer = offers[number]
            if not used >> number & 1 and offer.centre == offers[first].centre:
                least = min(least, spent + offer.price + routes.penalty[TRUCK_EXCESS] * max(rest - offer.room, 0.0))
                if offer.room < rest and offer.price < cheapest * offer.room:
                    cheapest, filled = offer.price / offer.room, number
        if filled == NONE:
            break
        spent, rest = spent + offers[filled].price, rest - offers[filled].room
        used, part = used | 1 << filled, places[part].next_part
    return least
