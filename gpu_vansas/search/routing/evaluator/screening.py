"""A quick lower bound on what a stop adds at each position of a route, so that few positions need a full price.

It need not know every rule. One that it leaves out is still priced, only more slowly.
"""

from typing import Any

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.days import day_from, day_until, origin_after, sum_day
from gpu_vansas.search.routing.evaluator.load import least_peak, weight_of
from gpu_vansas.search.routing.evaluator.prefixes import alone
from gpu_vansas.search.routing.evaluator.pricing import leg_price
from gpu_vansas.search.routing.evaluator.time import TimeSegment, merge_times, read_time, setting_out, unloading
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import WEIGHT
from gpu_vansas.search.routing.state.routes import LATENESS, TRUCK_EXCESS, Routes, centre_of, stop_at


@helper
def _measure_gaps(problem: Problem, routes: Routes, route: int, origin: int) -> None:
    rules, segments, size = problem.rules, routes.segments, routes.size[route]
    vehicle = routes.roster.trips.rows[route].vehicle
    kind, start = rules.trucks[routes.roster.vehicles.rows[vehicle].truck], len(rules.places) + route
    segments.are_gaps_known[route] = True
    if rules.has_windows:
        _time_gaps(problem, routes, route, origin)
    if rules.has_deliveries:
        _weigh_gaps(routes, route, start)
    aboard, ahead, there = weight_of(segments, route), 0.0, centre_of(routes, route)
    for position in range(size, -1, -1):
        before = stop_at(routes, route, position) if position > 0 else origin
        gap = segments.gaps[before if position > 0 else start]
        here = rules.places[before].place
        gap.leg = leg_price(problem, kind, here, there)
        if rules.has_windows:
            gap.warp = max(gap.opens + rules.minutes[kind.table + here, there] - gap.closes, 0.0)
        if kind.load_factor > 0:
            gap.aboard, gap.ahead = aboard, ahead
            aboard, ahead = aboard - weight_of(segments, alone(routes, before)), ahead + gap.leg
        there = here


@inlined
def _weigh_gaps(routes: Routes, route: int, start: int) -> None:
    segments, size = routes.segments, routes.size[route]
    early = before = segments.gaps[start].peak_before = segments.rows[route].delivered
    late = after = weight_of(segments, route)
    for position in range(1, size + 1):  # forward and backward at once
        first, last = stop_at(routes, route, position), stop_at(routes, route, size + 1 - position)
        early += weight_of(segments, alone(routes, first)) - segments.rows[alone(routes, first)].delivered
        segments.gaps[first].peak_before = before = max(before, early)
        segments.gaps[last].peak_after = after
        late -= weight_of(segments, alone(routes, last)) - segments.rows[alone(routes, last)].delivered
        after = max(after, late)
    segments.gaps[start].peak_after = after


@inlined
def _time_gaps(problem: Problem, routes: Routes, route: int, origin: int) -> None:
    rules, gaps, size, trip = problem.rules, routes.segments.gaps, routes.size[route], routes.roster.trips.rows[route]
    stops, vehicle = routes.segments.rows[route], routes.roster.vehicles.rows[trip.vehicle]
    if vehicle.trips > 1:
        sum_day(problem, routes, trip.vehicle)
    earlier = merge_times(
        day_until(problem, routes, vehicle.truck, trip.previous).time, 0.0, setting_out(stops.release)
    )
    later = day_from(problem, routes, vehicle.truck, trip.next, trip.centre).time
    opens = earlier.earliest + earlier.duration - earlier.warp
    closes = merge_times(unloading(rules, trip.centre, stops.due), 0.0, later).latest
    start, behind, ahead = len(rules.places) + route, origin, trip.centre
    gaps[start].opens, table = opens, rules.trucks[vehicle.truck].table
    for position in range(1, size + 1):  # forward and backward at once
        early, late = stop_at(routes, route, position), stop_at(routes, route, size + 1 - position)
        first, last = rules.places[early].loading, rules.places[late].loading
        here, there = rules.places[early].place, rules.places[late].place
        opens = min(max(opens + rules.minutes[table + behind, here], first.earliest), first.latest) + first.duration
        gaps[early].opens, gaps[late].closes = opens, closes
        closes = max(min(closes - rules.minutes[table + there, ahead] - last.duration, last.latest), last.earliest)
        behind, ahead = here, there
    gaps[start].closes = closes


@inlined
def _least_warp(gap: Any, loading: TimeSegment, inward: float, onward: float) -> float:
    """What a call must add, with so many minutes of driving either side of it."""
    arrival = gap.opens + inward
    leaving = max(min(arrival, loading.latest), loading.earliest) + loading.duration
    return max(max(arrival - loading.latest, 0.0) + max(leaving + onward - gap.closes, 0.0) - gap.warp, 0.0)


@helper
def screen(
    problem: Problem, routes: Routes, route: int, farm: int, position: int, least: float, takes_first: bool
) -> tuple[float, int]:
    """The lowest bound after a position, or the first, that is under `least`; and its position, or 0."""
    rules, path, gaps, trip = problem.rules, routes.path[route], routes.segments.gaps, routes.roster.trips.rows[route]
    truck = routes.roster.vehicles.rows[trip.vehicle].truck
    kind, origin = rules.trucks[truck], origin_after(problem, routes, truck, trip.previous, trip.centre)
    if not routes.segments.are_gaps_known[route]:
        _measure_gaps(problem, routes, route, origin)
    place = rules.places[farm].place
    into, onward, loading = problem.cost_into[place], problem.cost[place], read_time(rules.places[farm].loading)
    weight, factor = weight_of(routes.segments, alone(routes, farm)), kind.fuel_factor
    a_minute, table = routes.penalty[LATENESS] * rules.load_a_minute, kind.table
    is_plain, delivered = (
        kind.km_cost == 0 and kind.load_factor == 0 and table == 0,
        routes.segments.rows[alone(routes, farm)].delivered,
    )
    # The overload up to this weight is the same at every position, so the caller has counted it.
    counted = max(least_peak(rules, routes.segments, route, alone(routes, farm)), rules.capacities[truck, WEIGHT])
    quickest = -loading.duration if rules.places[farm].next_order != farm else 0.0  # it may join a call
    row = stop_at(routes, route, position)
    before = rules.places[row].place
    if position == 0:
        before, row = origin, len(rules.places) + route
    best = 0
    for node in path[position + 1 : routes.size[route] + 2]:
        gap, position, after = gaps[row], position + 1, rules.place_of[node]
        if is_plain:
            bound = factor * (into[before] + onward[after]) - gap.leg
        else:
            out = leg_price(problem, kind, place, after)
            bound = leg_price(problem, kind, before, place) + out - gap.leg
            bound += kind.load_factor * (bound * gap.aboard + weight * (out + gap.ahead))
        # Most positions fail even with the least driving, which spares reading the table of minutes.
        if bound + (a_minute * _least_warp(gap, loading, quickest, quickest) if rules.has_windows else 0.0) < least:
            if rules.has_windows:
                inward, outward = rules.minutes[table + before, place], rules.minutes[table + place, after]
                bound += a_minute * _least_warp(gap, loading, inward, outward)
            if rules.has_deliveries:
                peak = max(gap.peak_before + delivered, gap.peak_after + weight)
                bound += routes.penalty[TRUCK_EXCESS] * max(peak - counted, 0.0)
            if bound < least:
                least, best = bound, position
                if takes_first:
                    break
        before, row = after, node
    return least, best
