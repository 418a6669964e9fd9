"""For each stop, its vehicle's day up to there and from there on. They are worked out when first needed."""

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.day.vehicles import rest_of_day
from gpu_vansas.search.routing.day.windows import drive, join, loading, read, setting_out, unloading, write
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.day import DayRules
from gpu_vansas.search.routing.state.routes import Routes, stop_at


@inlined
def mark_stops(day: DayRules, routes: Routes, route: int, release: float, due: float) -> None:
    ends = routes.day.marks[len(day.places) + route]
    if not (ends.is_fresh and ends.release == release and ends.due == due):
        _mark_stops(day, routes, route, release, due)


@helper
def _mark_stops(day: DayRules, routes: Routes, route: int, release: float, due: float) -> None:
    """The whole day up to each stop and from it on, if the trip could leave at `release` and must deliver by `due`."""
    marks, trip, size = routes.day.marks, routes.day.trips.rows[route], routes.size[route]
    ends, truck = marks[len(day.places) + route], routes.day.vehicles.rows[trip.vehicle].truck
    ends.is_fresh, ends.release, ends.due = True, release, due
    head = join(read(trip.before), 0.0, setting_out(release))
    tail = join(unloading(day, trip.centre, due), 0.0, rest_of_day(day, routes, truck, trip.centre, trip.next))
    write(ends.head, head)
    write(ends.tail, tail)
    behind, ahead = trip.origin, trip.centre
    for position in range(1, size + 1):
        early, late = stop_at(routes, route, position), stop_at(routes, route, size + 1 - position)
        head = join(head, drive(day, behind, early), loading(day, early))
        tail = join(loading(day, late), drive(day, late, ahead), tail)
        write(marks[early].head, head)
        write(marks[late].tail, tail)
        behind, ahead = early, late


@helper
def measure_gaps(problem: Problem, routes: Routes, route: int) -> None:
    day, roster, size = problem.day, routes.day, routes.size[route]
    trip, ends = roster.trips.rows[route], len(day.places) + route
    if day.has_windows:
        mark_stops(day, routes, route, trip.release, trip.due)
    roster.marks[ends].has_gaps = True
    before, row = trip.origin, ends
    for position in range(1, size + 2):
        after, gap, head = stop_at(routes, route, position), roster.gaps[row], roster.marks[row].head
        row = after if position <= size else ends
        gap.leg, before = problem.cost[before, after], after
        gap.opens, gap.closes = head.earliest + head.duration - head.warp, roster.marks[row].tail.latest
