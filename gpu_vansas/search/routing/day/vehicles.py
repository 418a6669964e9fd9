"""A vehicle's day: its trips joined up from its base, and what that costs and breaks."""

import math
from typing import Any

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.day.limits import add_to_tally, take, trips_at, trips_of, vehicles_of
from gpu_vansas.search.routing.day.trips import driven, km_between, leg_price, terms_of
from gpu_vansas.search.routing.day.windows import Span, drive, join, lateness, read, setting_out, unloading, write
from gpu_vansas.search.routing.problem import FORBIDDEN, Problem
from gpu_vansas.search.routing.problem.day import NONE, DayRules
from gpu_vansas.search.routing.state.roster import VEHICLE_SLOTS, enqueue, forget_marks, tallied
from gpu_vansas.search.routing.state.routes import COST, LATENESS, STANDING, TRUCK_EXCESS, Routes
from gpu_vansas.search.routing.state.undo_table import note


@inlined
def station_of(routes: Routes, vehicle: Any, kind: Any) -> int:
    """Where its trips must end; NONE if they may end anywhere."""
    if kind.has_garage or (kind.home == NONE and vehicle.first == NONE):
        return NONE
    return kind.home if kind.home != NONE else routes.day.trips.rows[vehicle.first].centre


@inlined
def km_excess(day: DayRules, kind: Any, km: float) -> float:
    return day.load_a_km * max(km - kind.max_km, 0.0)


@inlined
def time_price(day: DayRules, routes: Routes, truck: int, whole: Span) -> float:
    return day.trucks[truck].minute_cost * whole.duration + routes.penalty[LATENESS] * lateness(day, truck, whole)


@helper
def rest_of_day(day: DayRules, routes: Routes, truck: int, centre: int, following: int) -> Span:
    """From being unloaded at a centre: the trip that follows, if any, and all after it."""
    kind = day.trucks[truck]
    if following == NONE:
        return join(setting_out(0.0), drive(day, centre, kind.home) if kind.has_garage else 0.0, read(kind.end))
    trip = routes.day.trips.rows[following]
    return join(setting_out(trip.release), drive(day, centre, trip.first), read(trip.onward))


@helper
def appraise(problem: Problem, routes: Routes, vehicle: Any, truck: int) -> tuple[float, float, float, Span]:
    """The cost but for its hours, the excess, the km and the whole day, if it were of this type."""
    day, kind, trips = problem.day, problem.day.trucks[truck], routes.day.trips.rows
    cost, excess, km, span = kind.day_cost, 0.0, 0.0, read(kind.start)
    breaches, station = max(vehicle.trips - kind.trips_each, 0), station_of(routes, vehicle, kind)
    here, slot = kind.home, vehicle.first
    while slot != NONE:
        trip = trips[slot]
        if not kind.has_garage:
            here, breaches = trip.centre, breaches + (trip.centre != station)
        terms = terms_of(problem, routes, trip, truck, here, trip.centre)
        cost, excess, km = cost + terms[0], excess + terms[1], km + terms[2]
        if day.is_timed:
            span = driven(day, span, trip, here, trip.centre)
        here, slot = trip.centre, trip.next
    end = kind.home if kind.has_garage else here
    cost, km = cost + leg_price(problem, kind, here, end), km + km_between(day, here, end)
    excess += km_excess(day, kind, km) + day.load_a_breach * (breaches + (problem.cost[here, end] == FORBIDDEN))
    return cost, excess, km, join(span, drive(day, here, end), read(kind.end))


@helper
def price_as(problem: Problem, routes: Routes, vehicle: Any, truck: int) -> float:
    """With penalties, but for those on the counted limits."""
    cost, excess, _, whole = appraise(problem, routes, vehicle, truck)
    return cost + routes.penalty[TRUCK_EXCESS] * excess + time_price(problem.day, routes, truck, whole)


@inlined
def present_price(routes: Routes, vehicle: Any) -> float:
    return vehicle.cost + routes.penalty[TRUCK_EXCESS] * vehicle.excess + routes.penalty[LATENESS] * vehicle.lateness


@helper
def reprice_vehicle(problem: Problem, routes: Routes, slot: int) -> None:
    """Bring the totals up to date, and the spans that insertions join."""
    day, vehicle, totals = problem.day, routes.day.vehicles.rows[slot], routes.totals
    note(routes.day.vehicles, slot)
    cost = excess = late = day_cost = 0
    if vehicle.trips > 0:
        kind = day.trucks[vehicle.truck]
        driving, over, vehicle.km, whole = appraise(problem, routes, vehicle, vehicle.truck)
        cost, day_cost = int(driving + kind.minute_cost * whole.duration + 0.5), int(kind.day_cost)
        excess, late = math.ceil(over), math.ceil(lateness(day, vehicle.truck, whole))
        write(vehicle.whole, whole)
        _lay_out_day(day, routes, vehicle)
    totals[COST] += cost - vehicle.cost
    totals[STANDING] += day_cost - vehicle.day_cost
    totals[TRUCK_EXCESS] += excess - vehicle.excess
    totals[LATENESS] += late - vehicle.lateness
    vehicle.cost, vehicle.day_cost, vehicle.excess, vehicle.lateness = cost, day_cost, excess, late


@helper
def _lay_out_day(day: DayRules, routes: Routes, vehicle: Any) -> None:
    roster, kind = routes.day, day.trucks[vehicle.truck]
    span, previous, slot = read(kind.start), NONE, vehicle.first
    while slot != NONE:
        note(roster.trips, slot)
        forget_marks(roster, slot)
        trip = roster.trips.rows[slot]
        at_first = kind.home if previous == NONE else roster.trips.rows[previous].centre
        trip.origin, trip.previous = at_first if kind.has_garage else trip.centre, previous
        write(trip.before, span)
        if day.is_timed:
            span = driven(day, span, trip, trip.origin, trip.centre)
        previous, slot = slot, trip.next
    write(vehicle.unloaded, span)
    while previous != NONE and day.is_timed:
        trip = roster.trips.rows[previous]
        span = join(read(trip.inner), drive(day, trip.last, trip.centre), unloading(day, trip.centre, trip.due))
        write(trip.onward, join(span, 0.0, rest_of_day(day, routes, vehicle.truck, trip.centre, trip.next)))
        previous = trip.previous


@helper
def hire(day: DayRules, routes: Routes, truck: int) -> int:
    """A vehicle with no trips. It is free until it has one."""
    vehicles, slot = routes.day.vehicles, 0
    while vehicles.rows[slot].trips > 0:
        slot += 1
    if slot == tallied(routes.day, VEHICLE_SLOTS):
        add_to_tally(routes, VEHICLE_SLOTS, 1)
    note(vehicles, slot)
    vehicles.rows[slot].truck, vehicles.rows[slot].first = truck, NONE
    return slot


@inlined
def _count_trip(day: DayRules, routes: Routes, trip: Any, slot: int, sign: int) -> None:
    vehicle = routes.day.vehicles.rows[slot]
    note(routes.day.vehicles, slot)
    enqueue(routes.day.stale, slot)
    if vehicle.trips == (sign < 0):
        take(day, routes, vehicles_of(day, vehicle.truck), sign)
    vehicle.trips += sign
    take(day, routes, trips_of(day, vehicle.truck), sign)
    take(day, routes, trips_at(day, trip.centre), sign)


@inlined
def _link(routes: Routes, vehicle: Any, previous: int, following: int) -> None:
    trips = routes.day.trips
    if previous == NONE:
        vehicle.first = following
    else:
        note(trips, previous)
        trips.rows[previous].next = following
    if following != NONE:
        note(trips, following)
        trips.rows[following].previous = previous


@helper
def attach(day: DayRules, routes: Routes, slot: int, to: int, previous: int) -> None:
    """Put a trip on a vehicle, after another or, with NONE, first."""
    trips, vehicle = routes.day.trips, routes.day.vehicles.rows[to]
    note(trips, slot)
    trips.rows[slot].vehicle = to
    _count_trip(day, routes, trips.rows[slot], to, 1)
    following = vehicle.first if previous == NONE else trips.rows[previous].next
    _link(routes, vehicle, previous, slot)
    _link(routes, vehicle, slot, following)


@helper
def detach(day: DayRules, routes: Routes, slot: int) -> None:
    trip = routes.day.trips.rows[slot]
    if trip.vehicle != NONE:
        note(routes.day.trips, slot)
        _count_trip(day, routes, trip, trip.vehicle, -1)
        _link(routes, routes.day.vehicles.rows[trip.vehicle], trip.previous, trip.next)
        trip.vehicle = NONE


@helper
def send_to(day: DayRules, routes: Routes, slot: int, centre: int) -> None:
    """A trip's new centre. It stays on its vehicle for now, since the vehicle's other trips may follow it."""
    trip = routes.day.trips.rows[slot]
    note(routes.day.trips, slot)
    if trip.vehicle == NONE:
        enqueue(routes.day.homeless, slot)
    else:
        enqueue(routes.day.stale, trip.vehicle)
        if centre != trip.centre:
            take(day, routes, trips_at(day, trip.centre), -1)
            take(day, routes, trips_at(day, centre), 1)
    trip.centre = centre


@helper
def change_type(day: DayRules, routes: Routes, slot: int, truck: int) -> None:
    vehicle = routes.day.vehicles.rows[slot]
    note(routes.day.vehicles, slot)
    enqueue(routes.day.stale, slot)
    for kind, sign in ((vehicle.truck, -1), (truck, 1)):
        take(day, routes, vehicles_of(day, kind), sign)
        take(day, routes, trips_of(day, kind), sign * vehicle.trips)
    vehicle.truck = truck
