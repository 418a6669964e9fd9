"""A trip's sums, which hold on any truck and from any centre, and what they come to on one truck."""

from typing import Any

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.day.access import barred_stops
from gpu_vansas.search.routing.day.windows import Span, drive, join, loading, read, setting_out, unloading, write
from gpu_vansas.search.routing.problem import FORBIDDEN, Problem
from gpu_vansas.search.routing.problem.day import NONE, DayRules
from gpu_vansas.search.routing.state.routes import Routes, stop_at

BRIM = 1 + 1e-10  # of a truck's capacity, for loads that should fill it exactly


@inlined
def spare_trip(day: DayRules) -> int:
    return day.trip_slots - 1


@inlined
def km_between(day: DayRules, origin: int, destination: int) -> float:
    return day.km[origin, destination] if day.has_km else 0.0


@inlined
def leg_price(problem: Problem, truck: Any, origin: int, destination: int) -> float:
    """Of an empty truck."""
    return truck.fuel_factor * problem.cost[origin, destination] + truck.km_cost * km_between(
        problem.day, origin, destination
    )


@helper
def sum_alone(day: DayRules, trip: Any, farm: int, load: float) -> None:
    trip.route, trip.is_full, trip.first, trip.last, trip.stops, trip.closed_legs = NONE, False, farm, farm, 1, 0
    trip.legs = trip.hauled = trip.km = trip.km_hauled = 0.0
    trip.load, trip.release, trip.due = load, day.places[farm].release, day.places[farm].due
    trip.minutes = day.places[farm].loading.duration
    write(trip.inner, loading(day, farm))


@helper
def sum_route(problem: Problem, routes: Routes, trip: Any, route: int, first: int, direction: int) -> None:
    """Going round its stops from the position `first`, forward (1) or backward (-1)."""
    day, farms, size, position = problem.day, routes.day.farms.rows, routes.size[route], first
    here = stop_at(routes, route, first)
    sum_alone(day, trip, here, farms[here].part_load)
    load, span = trip.load, loading(day, here)
    for _ in range(size - 1):
        position += direction
        position = 1 if position > size else size if position == 0 else position
        there = stop_at(routes, route, position)
        leg, place = problem.cost[here, there], day.places[there]
        trip.legs, trip.hauled = trip.legs + leg, trip.hauled + leg * load
        trip.closed_legs += leg == FORBIDDEN
        if day.has_km:
            trip.km, trip.km_hauled = trip.km + day.km[here, there], trip.km_hauled + day.km[here, there] * load
        if day.is_timed:
            span = join(span, day.minutes[here, there], loading(day, there))
            trip.minutes += day.minutes[here, there] + place.loading.duration
            trip.release, trip.due = max(trip.release, place.release), min(trip.due, place.due)
        here, load = there, load + farms[there].part_load
    trip.route, trip.last, trip.stops, trip.load = route, here, size, load
    write(trip.inner, span)


@inlined
def empty_price(problem: Problem, trip: Any, truck: Any, origin: int, centre: int) -> float:
    inner = truck.fuel_factor * trip.legs + truck.km_cost * trip.km
    return leg_price(problem, truck, origin, trip.first) + inner + leg_price(problem, truck, trip.last, centre)


@inlined
def overload(truck: Any, load: float) -> float:
    return max(load - truck.capacity * BRIM, 0.0)


@inlined
def driving_minutes(day: DayRules, trip: Any, origin: int, centre: int) -> float:
    """With loading, and without waiting."""
    return drive(day, origin, trip.first) + trip.minutes + drive(day, trip.last, centre)


@inlined
def overtime(day: DayRules, centre: int, minutes: float) -> float:
    return day.load_a_minute * max(minutes - day.places[centre].longest_trip, 0.0)


@helper
def terms_of(
    problem: Problem, routes: Routes, trip: Any, truck: int, origin: int, centre: int
) -> tuple[float, float, float]:
    """Its cost, excess and km."""
    day, kind = problem.day, problem.day.trucks[truck]
    cost = problem.trip_cost + kind.trip_cost + empty_price(problem, trip, kind, origin, centre)
    if kind.load_factor > 0:
        hauled = kind.fuel_factor * trip.hauled + kind.km_cost * trip.km_hauled
        cost += kind.load_factor * (hauled + trip.load * leg_price(problem, kind, trip.last, centre))
    breaches = trip.closed_legs + max(trip.stops - kind.max_stops, 0) + int(trip.is_full and trip.load != kind.capacity)
    breaches += int(problem.cost[origin, trip.first] == FORBIDDEN) + int(problem.cost[trip.last, centre] == FORBIDDEN)
    if day.has_access:
        breaches += barred_stops(day, routes, trip, truck, centre)
    excess = overload(kind, trip.load) + breaches * day.load_a_breach
    if day.has_trip_hours:
        excess += overtime(day, centre, driving_minutes(day, trip, origin, centre))
    return cost, excess, km_between(day, origin, trip.first) + trip.km + km_between(day, trip.last, centre)


@helper
def driven(day: DayRules, before: Span, trip: Any, origin: int, centre: int) -> Span:
    """A day that goes on with this trip, until it is unloaded."""
    span = join(join(before, 0.0, setting_out(trip.release)), drive(day, origin, trip.first), read(trip.inner))
    return join(span, drive(day, trip.last, centre), unloading(day, centre, trip.due))
