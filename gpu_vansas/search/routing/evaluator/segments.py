"""A segment sums up a run of stops. Every rule's value starts in `sum_alone`, and is carried along by `merge`."""

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.access import access_alone, merge_access
from gpu_vansas.search.routing.evaluator.load import load_alone, merge_loads, weight_of
from gpu_vansas.search.routing.evaluator.time import merge_times, read_time, write_time
from gpu_vansas.search.routing.problem import FORBIDDEN, Problem
from gpu_vansas.search.routing.problem.rules import NONE, Rules
from gpu_vansas.search.routing.state.segments import Segments


@helper
def sum_alone(rules: Rules, segments: Segments, segment: int, farm: int, weight: float, is_full_load: bool) -> None:
    stop, place = segments.rows[segment], rules.places[farm]
    stop.first, stop.last, stop.closed_legs, stop.is_full_load = farm, farm, 0, is_full_load
    stop.legs = stop.hauled = stop.km = stop.km_hauled = 0.0
    stop.minutes, stop.release, stop.due = place.loading.duration, place.release, place.due
    write_time(stop.time, read_time(place.loading))
    load_alone(rules, segments, segment, farm, weight)
    access_alone(rules, segments, segment, farm)


@inlined
def merge(problem: Problem, segments: Segments, merged: int, one: int, other: int) -> None:
    """One run of stops, and then the other. `merged` may be `one`."""
    rules, both, head, tail = problem.rules, segments.rows[merged], segments.rows[one], segments.rows[other]
    here, there, aboard = head.last, tail.first, weight_of(segments, one)
    leg = problem.cost[here, there]
    both.first, both.last, both.is_full_load = head.first, tail.last, False
    both.closed_legs = head.closed_legs + (leg == FORBIDDEN) + tail.closed_legs
    both.hauled = head.hauled + aboard * (leg + tail.legs) + tail.hauled
    both.legs = head.legs + leg + tail.legs
    if rules.has_km:
        km = rules.km[here, there]
        both.km_hauled = head.km_hauled + aboard * (km + tail.km) + tail.km_hauled
        both.km = head.km + km + tail.km
    if rules.is_timed:
        driving = rules.minutes[here, there]
        both.minutes = head.minutes + driving + tail.minutes
        both.release, both.due = max(head.release, tail.release), min(head.due, tail.due)
        write_time(both.time, merge_times(read_time(head.time), driving, read_time(tail.time)))
    merge_loads(segments, merged, one, other)
    if rules.has_access:
        merge_access(segments, merged, one, other)


@helper
def concatenate(problem: Problem, segments: Segments, one: int, other: int) -> int:
    """The segment of both, which lasts until the next call. Either may be NONE."""
    if one == NONE or other == NONE:
        return max(one, other)
    merge(problem, segments, segments.spare, one, other)
    return segments.spare
