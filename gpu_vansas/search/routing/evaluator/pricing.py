"""What trips cost on a truck, and what they break. Every price under optional rules comes from here."""

import math
from typing import Any, NamedTuple

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.access import is_barred
from gpu_vansas.search.routing.evaluator.load import full_load, overload, weight_of
from gpu_vansas.search.routing.evaluator.segments import on_own_legs
from gpu_vansas.search.routing.evaluator.time import (
    TimeSegment,
    merge_times,
    read_time,
    release_of,
    setting_out,
    unloading,
    write_time,
)
from gpu_vansas.search.routing.problem import FORBIDDEN, Problem
from gpu_vansas.search.routing.problem.rules import NEVER, NONE, Rules
from gpu_vansas.search.routing.state.routes import LATENESS, TRUCK_EXCESS, Routes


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
    """For an empty truck, between places."""
    rules, row = problem.rules, kind.table + origin
    price = kind.fuel_factor * rules.cost[row, destination]
    return price + kind.km_cost * rules.km[row, destination] if rules.has_km else price


@inlined
def start_of_day(rules: Rules, truck: int) -> DaySegment:
    return DaySegment(rules.trucks[truck].day_cost, 0.0, 0.0, 0.0, read_time(rules.trucks[truck].start))


@inlined
def loads_on_the_way(kind: Any, stops: Any, origin: int) -> bool:
    """Deliveries come from a centre, so a truck from a garage goes to the trip's centre first."""
    return stops.delivered > 0 and kind.has_garage != 0 and origin == kind.home


@inlined
def trip_of(problem: Problem, routes: Routes, segment: int, truck: int, origin: int, centre: int) -> DaySegment:
    """A truck sets out from `origin`, calls at the segment's farms, and unloads at a centre."""
    rules, segments, kind = problem.rules, routes.segments, problem.rules.trucks[truck]
    if kind.table > 0:
        segment = on_own_legs(routes, segment, kind.table)
    stops, weight, approach = (
        segments.rows[segment],
        weight_of(segments, segment),
        DaySegment(0.0, 0.0, 0.0, 0.0, setting_out(0.0)),
    )
    if loads_on_the_way(kind, stops, origin):
        approach, origin = empty_drive(problem, kind, origin, centre), centre
    first_leg, last_leg = (
        (kind.table + origin, rules.place_of[stops.first]),
        (kind.table + rules.place_of[stops.last], centre),
    )
    out, back = rules.cost[first_leg], rules.cost[last_leg]
    fuel = out + stops.legs + back + kind.load_factor * (stops.delivered * out + stops.hauled + weight * back)
    cost, km = problem.trip_cost + kind.trip_cost + kind.fuel_factor * fuel, 0.0
    if rules.has_km:
        km_out, km_back = rules.km[first_leg], rules.km[last_leg]
        km = km_out + stops.km + km_back
        cost += kind.km_cost * (km + kind.load_factor * (stops.delivered * km_out + stops.km_hauled + weight * km_back))

    breaches = stops.closed_legs + (out == FORBIDDEN) + (back == FORBIDDEN)
    breaches += origin != centre and not kind.has_garage
    breaches += stops.is_full_load != 0 and stops.amount != full_load(rules, stops.first, truck)
    breaches += is_barred(rules, segments, segment, truck, centre)
    excess = overload(rules, segments, truck, segment, NONE) + rules.load_a_breach * breaches

    time = setting_out(release_of(rules, stops))
    if rules.is_timed:
        minutes_out, minutes_back = max(rules.minutes[first_leg], 0.0), rules.minutes[last_leg]
        time = merge_times(time, approach.time.duration + minutes_out, read_time(stops.time))
        time = merge_times(time, minutes_back, unloading(rules, centre, stops.due))
        too_long = minutes_out + stops.minutes + minutes_back - rules.places[centre].longest_trip
        excess += rules.load_a_minute * max(too_long, 0.0)
    return DaySegment(approach.cost + cost, approach.excess + excess, approach.km + km, 1.0, time)


@helper
def empty_drive(problem: Problem, kind: Any, origin: int, destination: int) -> DaySegment:
    rules, leg = problem.rules, (kind.table + origin, destination)
    return DaySegment(
        leg_price(problem, kind, origin, destination),
        float(rules.load_a_breach) if rules.cost[leg] == FORBIDDEN else 0.0,
        rules.km[leg] if rules.has_km else 0.0,
        0.0,
        TimeSegment(rules.minutes[leg] if rules.is_timed else 0.0, 0.0, 0.0, NEVER),
    )


@inlined
def end_of_day(problem: Problem, truck: int, centre: int) -> DaySegment:
    """From being unloaded at its last centre. A truck with a garage drives home empty."""
    kind = problem.rules.trucks[truck]
    end = DaySegment(0.0, 0.0, 0.0, 0.0, read_time(kind.end))
    return merge_days(problem.rules, empty_drive(problem, kind, centre, kind.finish), end) if kind.has_garage else end


@inlined
def terms_of(rules: Rules, truck: int, day: DaySegment) -> tuple[float, int, int]:
    """The cost, the excess and the lateness of a vehicle's whole day."""
    kind, cost, lateness = rules.trucks[truck], day.cost, 0
    excess = day.excess + rules.load_a_breach * max(day.trips - kind.trips_each, 0.0)
    excess += rules.load_a_km * max(day.km - kind.max_km, 0.0)
    if rules.is_timed:
        cost += kind.minute_cost * day.time.duration
        cost += kind.overtime_cost * max(day.time.duration - kind.overtime_after, 0.0)
        lateness = math.ceil(rules.load_a_minute * (day.time.warp + max(day.time.duration - kind.longest, 0.0)))
    return cost, math.ceil(excess), lateness


@inlined
def unevenness(routes: Routes, minutes: float) -> float:
    """What insertion charges for a day that lies outside the step's aim."""
    if routes.rules.balance == 0:
        return 0.0
    return routes.rules.balance * max(routes.roster.aim[0] - minutes, minutes - routes.roster.aim[1], 0.0)


@inlined
def penalised(routes: Routes, cost: float, excess: int, lateness: int, minutes: float) -> float:
    penalties = routes.penalty[TRUCK_EXCESS] * excess + routes.penalty[LATENESS] * lateness
    return cost + penalties + unevenness(routes, minutes)


@inlined
def price_of(problem: Problem, routes: Routes, truck: int, day: DaySegment) -> float:
    """Of a vehicle's whole day, with penalties."""
    cost, excess, lateness = terms_of(problem.rules, truck, day)
    return penalised(routes, cost, excess, lateness, day.time.duration)


@inlined
def present_price(routes: Routes, vehicle: Any) -> float:
    return penalised(routes, vehicle.cost, vehicle.excess, vehicle.lateness, vehicle.minutes)
