"""A segment sums up a run of stops. Every rule's value starts in `sum_alone`, and is carried along by `merge`."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.access import access_alone, merge_access
from gpu_vansas.search.routing.evaluator.load import load_alone, merge_loads, weight_of
from gpu_vansas.search.routing.evaluator.time import merge_times, read_time, write_time
from gpu_vansas.search.routing.problem import FORBIDDEN
from gpu_vansas.search.routing.problem.rules import NONE, Rules
from gpu_vansas.search.routing.state.routes import Routes, position_of, stop_at
from gpu_vansas.search.routing.state.segments import Segments
from gpu_vansas.search.routing.state.stack import clear, copy_stack, count, push


@helper
def sum_alone(rules: Rules, segments: Segments, segment: int, farm: int, size: float, is_full_load: bool) -> None:
    stop, place = segments.rows[segment], rules.places[farm]
    stop.first, stop.last, stop.closed_legs, stop.is_full_load = farm, farm, 0, is_full_load
    stop.legs = stop.hauled = stop.km = stop.km_hauled = 0.0
    stop.minutes, stop.release, stop.due = place.loading.duration, place.release, place.due
    write_time(stop.time, read_time(place.loading))
    load_alone(rules, segments, segment, farm, size, is_full_load)
    access_alone(rules, segments, segment, farm)


@inlined
def merge(rules: Rules, segments: Segments, merged: int, one: int, other: int, table: int) -> None:
    """One run of stops, and then the other. `merged` may be `one`. `table` is the first row of the legs to use."""
    both, head, tail = segments.rows[merged], segments.rows[one], segments.rows[other]
    here, there, collected = table + rules.place_of[head.last], rules.place_of[tail.first], weight_of(segments, one)
    is_one_call = rules.has_shared_calls and here == table + there
    leg = rules.cost[here, there]
    both.first, both.last, both.is_full_load = head.first, tail.last, False
    both.closed_legs = head.closed_legs + (leg == FORBIDDEN) + tail.closed_legs
    both.hauled = head.hauled + collected * (leg + tail.legs) + tail.hauled + tail.delivered * (head.legs + leg)
    both.legs = head.legs + leg + tail.legs
    if rules.has_km:
        km = rules.km[here, there]
        both.km_hauled = head.km_hauled + collected * (km + tail.km) + tail.km_hauled + tail.delivered * (head.km + km)
        both.km = head.km + km + tail.km
    if rules.is_timed:
        driving = rules.minutes[here, there]
        both.minutes = head.minutes + driving + tail.minutes
        both.release, both.due = max(head.release, tail.release), min(head.due, tail.due)
        write_time(both.time, merge_times(read_time(head.time), driving, read_time(tail.time)))
    merge_loads(rules, segments, merged, one, other, is_one_call)
    if rules.has_access:
        merge_access(segments, merged, one, other)


@helper
def concatenate(routes: Routes, one: int, other: int) -> int:
    """The segment of both, which lasts until the next call. Either may be NONE."""
    segments = routes.segments
    if one == NONE or other == NONE:
        return max(one, other)
    if routes.rules.lists_stops:
        if one != segments.spare:
            clear(segments.spare_stops)
            _append_stops(routes, one, segments.spare_stops)
        _append_stops(routes, other, segments.spare_stops)
    merge(routes.rules, segments, segments.spare, one, other, 0)
    return segments.spare


@helper
def list_stops(routes: Routes, segment: int) -> None:
    """Into `segments.stops`, for the rules that sums cannot price."""
    segments = routes.segments
    if segment == segments.spare:
        copy_stack(segments.spare_stops, segments.stops)
    else:
        clear(segments.stops)
        _append_stops(routes, segment, segments.stops)


@helper
def _append_stops(routes: Routes, segment: int, stops: np.ndarray) -> None:
    """Any segment but the spare is one stop, or a stretch of a route."""
    first, last = routes.segments.rows[segment].first, routes.segments.rows[segment].last
    if first == last:
        push(stops, first)
        return
    route = routes.route_of[first]
    for position in range(position_of(routes, first), routes.size[route] + 1):
        push(stops, stop_at(routes, route, position))
        if stops[count(stops)] == last:
            return


@helper
def on_own_legs(routes: Routes, segment: int, table: int) -> int:
    """The segment summed again from a type's own table. It lasts until the next call."""
    segments = routes.segments
    list_stops(routes, segment)
    if count(segments.stops) == 1:
        return segment
    head = segments.alone + segments.stops[1]
    for farm in segments.stops[2 : count(segments.stops) + 1]:
        merge(routes.rules, segments, segments.retyped, head, segments.alone + farm, table)
        head = segments.retyped
    return head
