"""What trips cost on a truck, and what they break. Every price under optional rules comes from here."""

import math
from typing import Any, NamedTuple

from gpu_vansas.search.native.jit import inlined
from gpu_vansas.search.routing.evaluator.access import is_barred
from gpu_vansas.search.routing.evaluator.load import overload, weight_of
from gpu_vansas.search.routing.evaluator.time import (
    TimeSegment,
    merge_times,
    read_time,
    setting_out,
    unloading,
    write_time,
)
from gpu_vansas.search.routing.problem import FORBIDDEN, Problem
from gpu_vansas.search.routing.problem.rules import NONE, Rules
from gpu_vansas.search.routing.state.routes import LATENESS, TRUCK_EXCESS, Routes
from gpu_vansas.search.routing.state.segments import Segments


class DaySegment(NamedTuple):
    """A run of one vehicle's trips. Its `cost` is without that of the hours, and its `excess` is in units of weight."""

    cost: float
    excess: float
    km: float
    trips: float
    time: TimeSegment


@inlined
def read_day(stored: Any) -> DaySegment:
    return DaySegment(stored.cost, stored.excess, stored.km, stored.trips, read_time(stored.time))


@inlined
def write_day(stored: Any, day: DaySegment) -> None:
    stored.cost, stored.excess, stored.km, stored.trips = day.cost, day.excess, day.km, day.trips
    write_time(stored.time, day.time)


@inlined
def merge_days(rules: Rules, one: DaySegment, other: DaySegment) -> DaySegment:
    time = merge_times(one.time, 0.0, other.time) if rules.is_timed else one.time
    return DaySegment(
        one.cost + other.cost, one.excess + other.excess, one.km + other.km, one.trips + other.trips, time
    )


@inlined
def leg_price(problem: Problem, kind: Any, origin: int, destination: int) -> float:
    """For an empty truck."""
    price = kind.fuel_factor * problem.cost[origin, destination]
    return price + kind.km_cost * problem.rules.km[origin, destination] if problem.rules.has_km else price


@inlined
def start_of_day(rules: Rules, truck: int) -> DaySegment:
    return DaySegment(rules.trucks[truck].day_cost, 0.0, 0.0, 0.0, read_time(rules.trucks[truck].start))


@inlined
def trip_of(problem: Problem, segments: Segments, segment: int, truck: int, origin: int, centre: int) -> DaySegment:
    """A truck sets out from `origin`, calls at the segment's farms, and unloads at a centre."""
    rules, stops = problem.rules, segments.rows[segment]
    kind, weight = rules.trucks[truck], weight_of(segments, segment)
    out, back = problem.cost[origin, stops.first], problem.cost[stops.last, centre]
    fuel = out + stops.legs + back + kind.load_factor * (stops.hauled + weight * back)
    cost, km = problem.trip_cost + kind.trip_cost + kind.fuel_factor * fuel, 0.0
    if rules.has_km:
        km_back = rules.km[stops.last, centre]
        km = rules.km[origin, stops.first] + stops.km + km_back
        cost += kind.km_cost * (km + kind.load_factor * (stops.km_hauled + weight * km_back))

    breaches = stops.closed_legs + (out == FORBIDDEN) + (back == FORBIDDEN)
    breaches += origin != centre and not kind.has_garage
    breaches += stops.is_full_load != 0 and weight != kind.capacity
    breaches += is_barred(rules, segments, segment, truck, centre)
    excess = overload(rules, segments, truck, segment, NONE) + rules.load_a_breach * breaches

    time = setting_out(stops.release)
    if rules.is_timed:
        minutes_out, minutes_back = rules.minutes[origin, stops.first], rules.minutes[stops.last, centre]
        time = merge_times(time, minutes_out, read_time(stops.time))
        time = merge_times(time, minutes_back, unloading(rules, centre, stops.due))
        overtime = minutes_out + stops.minutes + minutes_back - rules.places[centre].longest_trip
        excess += rules.load_a_minute * max(overtime, 0.0)
    return DaySegment(cost, excess, km, 1.0, time)


@inlined
def end_of_day(problem: Problem, truck: int, centre: int) -> DaySegment:
    """From being unloaded at its last centre. A truck with a garage drives home empty."""
    rules, kind = problem.rules, problem.rules.trucks[truck]
    if not kind.has_garage:
        return DaySegment(0.0, 0.0, 0.0, 0.0, read_time(kind.end))
    return DaySegment(
        leg_price(problem, kind, centre, kind.home),
        float(rules.load_a_breach) if problem.cost[centre, kind.home] == FORBIDDEN else 0.0,
        rules.km[centre, kind.home] if rules.has_km else 0.0,
        0.0,
        merge_times(setting_out(0.0), rules.minutes[centre, kind.home] if rules.is_timed else 0.0, read_time(kind.end)),
    )


@inlined
def terms_of(rules: Rules, truck: int, day: DaySegment) -> tuple[float, int, int]:
    """The cost, the excess and the lateness of a vehicle's whole day."""
    kind, cost, lateness = rules.trucks[truck], day.cost, 0
    excess = day.excess + rules.load_a_breach * max(day.trips - kind.trips_each, 0.0)
    excess += rules.load_a_km * max(day.km - kind.max_km, 0.0)
    if rules.is_timed:
        cost += kind.minute_cost * day.time.duration
        lateness = math.ceil(rules.load_a_minute * (day.time.warp + max(day.time.duration - kind.longest, 0.0)))
    return cost, math.ceil(excess), lateness


@inlined
def penalised(routes: Routes, cost: float, excess: int, lateness: int) -> float:
    return cost + routes.penalty[TRUCK_EXCESS] * excess + routes.penalty[LATENESS] * lateness


@inlined
def price_of(problem: Problem, routes: Routes, truck: int, day: DaySegment) -> float:
    """Of a vehicle's whole day, with penalties."""
    cost, excess, lateness = terms_of(problem.rules, truck, day)
    return penalised(routes, cost, excess, lateness)


@inlined
def present_price(routes: Routes, vehicle: Any) -> float:
    return penalised(routes, vehicle.cost, vehicle.excess, vehicle.lateness)
