"""A vehicle's day as it is, or with one trip changed or added. Its prefixes and suffixes are worked out when needed."""

from typing import Any

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.pricing import (
    DaySegment,
    end_of_day,
    merge_days,
    present_price,
    price_of,
    read_day,
    start_of_day,
    trip_of,
    write_day,
)
from gpu_vansas.search.routing.evaluator.shifts import day_by_stops
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE
from gpu_vansas.search.routing.state.routes import Routes


@inlined
def origin_after(problem: Problem, routes: Routes, truck: int, previous: int, centre: int) -> int:
    """Where a trip to a centre sets out, after another or after NONE. With no base, a vehicle is stationed there."""
    if previous != NONE:
        return routes.roster.trips.rows[previous].centre
    home = problem.rules.trucks[truck].home
    return centre if home == NONE else home


@inlined
def station_of(routes: Routes, vehicle: Any, kind: Any) -> int:
    """Where its trips must end; NONE if they may end anywhere."""
    if kind.has_garage or (kind.home == NONE and vehicle.first == NONE):
        return NONE
    return kind.home if kind.home != NONE else routes.roster.trips.rows[vehicle.first].centre


@inlined
def whole_day(problem: Problem, routes: Routes, vehicle: Any, truck: int) -> DaySegment:
    """If it were of this type."""
    rules, trips, slot = problem.rules, routes.roster.trips.rows, vehicle.first
    if rules.trucks[truck].is_timed_by_stop:
        return day_by_stops(problem, routes, truck, NONE, slot, trips[slot].centre, trips[slot].next)
    day, here = start_of_day(rules, truck), origin_after(problem, routes, truck, NONE, trips[slot].centre)
    while slot != NONE:
        day = merge_days(rules, day, trip_of(problem, routes, slot, truck, here, trips[slot].centre))
        here, slot = trips[slot].centre, trips[slot].next
    return merge_days(rules, day, end_of_day(problem, truck, here))


@helper
def price_as(problem: Problem, routes: Routes, vehicle: Any, truck: int) -> float:
    """With penalties, but for those on the counted limits."""
    return price_of(problem, routes, truck, whole_day(problem, routes, vehicle, truck))


@helper
def sum_day(problem: Problem, routes: Routes, slot: int) -> None:
    """Bring a vehicle's prefixes and suffixes up to date."""
    rules, segments, trips = problem.rules, routes.segments, routes.roster.trips.rows
    if segments.is_day_known[slot]:
        return
    segments.is_day_known[slot] = True
    truck, trip = routes.roster.vehicles.rows[slot].truck, routes.roster.vehicles.rows[slot].first
    day, last = start_of_day(rules, truck), NONE
    while trip != NONE:
        centre = trips[trip].centre
        own = trip_of(problem, routes, trip, truck, origin_after(problem, routes, truck, last, centre), centre)
        day = merge_days(rules, day, own)
        write_day(segments.day_prefixes[trip], day)
        write_day(segments.day_suffixes[trip], own)
        last, trip = trip, trips[trip].next
    day = end_of_day(problem, truck, trips[last].centre)
    while last != NONE:
        day = merge_days(rules, read_day(segments.day_suffixes[last]), day)
        write_day(segments.day_suffixes[last], day)
        last = trips[last].previous


@inlined
def present_day(problem: Problem, routes: Routes, slot: int) -> DaySegment:
    vehicle = routes.roster.vehicles.rows[slot]
    if vehicle.trips == 1 or problem.rules.trucks[vehicle.truck].is_timed_by_stop:
        return whole_day(problem, routes, vehicle, vehicle.truck)
    sum_day(problem, routes, slot)  # which the next insertion would need anyway
    onward = read_day(routes.segments.day_suffixes[vehicle.first])
    return merge_days(problem.rules, start_of_day(problem.rules, vehicle.truck), onward)


@inlined
def day_until(problem: Problem, routes: Routes, truck: int, previous: int) -> DaySegment:
    return start_of_day(problem.rules, truck) if previous == NONE else read_day(routes.segments.day_prefixes[previous])


@inlined
def day_from(problem: Problem, routes: Routes, truck: int, following: int, centre: int) -> DaySegment:
    """The rest of a day, for a truck that is at a centre and goes on with the trip `following`, or with NONE."""
    if following == NONE:
        return end_of_day(problem, truck, centre)
    trip = routes.roster.trips.rows[following]
    if origin_after(problem, routes, truck, trip.previous, trip.centre) == centre:
        return read_day(routes.segments.day_suffixes[following])
    return _day_from_elsewhere(problem, routes, truck, following, centre)


@helper
def _day_from_elsewhere(problem: Problem, routes: Routes, truck: int, following: int, origin: int) -> DaySegment:
    trip = routes.roster.trips.rows[following]
    if trip.next == NONE:
        rest = end_of_day(problem, truck, trip.centre)
    else:
        rest = read_day(routes.segments.day_suffixes[trip.next])
    return merge_days(problem.rules, trip_of(problem, routes, following, truck, origin, trip.centre), rest)


@helper
def price_between(
    problem: Problem, routes: Routes, truck: int, previous: int, segment: int, centre: int, following: int
) -> float:
    """Of a day with a trip to a segment's farms between two of its trips. With NONE for both, that is its only trip."""
    rules, origin = problem.rules, origin_after(problem, routes, truck, previous, centre)
    if rules.trucks[truck].is_timed_by_stop:
        day = day_by_stops(problem, routes, truck, previous, segment, centre, following)
    else:
        trip = trip_of(problem, routes, segment, truck, origin, centre)
        day = merge_days(rules, day_until(problem, routes, truck, previous), trip)
        day = merge_days(rules, day, day_from(problem, routes, truck, following, centre))
    return price_of(problem, routes, truck, day)


@inlined
def price_change(problem: Problem, routes: Routes, route: int, segment: int) -> float:
    """If a route called at a segment's farms in place of its own."""
    trip = routes.roster.trips.rows[route]
    vehicle = routes.roster.vehicles.rows[trip.vehicle]
    if vehicle.trips > 1:
        sum_day(problem, routes, trip.vehicle)
    price = price_between(problem, routes, vehicle.truck, trip.previous, segment, trip.centre, trip.next)
    return price - present_price(routes, vehicle)
