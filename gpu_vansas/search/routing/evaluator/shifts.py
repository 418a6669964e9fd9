"""A vehicle's day under the rules that time segments cannot sum: several windows, breaks, and split shifts."""

from typing import Any

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.labels import best_ending, call, leave
from gpu_vansas.search.routing.evaluator.pricing import (
    DaySegment,
    empty_drive,
    loads_on_the_way,
    merge_days,
    read_day,
    start_of_day,
    trip_of,
    write_day,
)
from gpu_vansas.search.routing.evaluator.segments import list_stops
from gpu_vansas.search.routing.evaluator.time import TimeSegment, release_of
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NEVER, NONE
from gpu_vansas.search.routing.state.routes import Routes
from gpu_vansas.search.routing.state.stack import items

ALWAYS = (0, 1)  # the rows of a window that never closes
AT_HOME = 2  # the row of labels for the end of a shift; the other two take turns


@helper
def day_by_stops(
    problem: Problem, routes: Routes, truck: int, previous: int, segment: int, centre: int, following: int
) -> DaySegment:
    """With a trip to a segment's farms between two others. Its trips are shared among its shifts in the best way."""
    kind, turns = problem.rules.trucks[truck], routes.segments.turns
    trips = _list_trips(routes, previous, segment, centre, following)
    write_day(turns[0].before, start_of_day(problem.rules, truck))
    for turn in turns[1 : trips + 1]:
        turn.before.excess = np.inf
    for shift in range(kind.first_shift, kind.end_shift):
        for first in range(trips - 1, -1, -1):  # so that each starts from what the earlier shifts have done
            if _is_better(problem, kind, read_day(turns[first].before), read_day(turns[trips].before)):
                _work_shift(problem, routes, truck, shift, first, trips)
    return read_day(turns[trips].before)


@inlined
def _list_trips(routes: Routes, previous: int, segment: int, centre: int, following: int) -> int:
    rows, turns, trips = routes.roster.trips.rows, routes.segments.turns, 0
    slot = NONE if previous == NONE else routes.roster.vehicles.rows[rows[previous].vehicle].first
    while slot != NONE:
        turns[trips].segment, turns[trips].centre, trips = slot, rows[slot].centre, trips + 1
        slot = NONE if slot == previous else rows[slot].next
    turns[trips].segment, turns[trips].centre, trips = segment, centre, trips + 1
    while following != NONE:
        turns[trips].segment, turns[trips].centre, trips = following, rows[following].centre, trips + 1
        following = rows[following].next
    return trips


@helper
def _is_better(problem: Problem, kind: Any, one: DaySegment, other: DaySegment) -> bool:
    """The penalties have no say, so that a plan's price depends on nothing but the plan."""
    ours, theirs = (
        one.excess + problem.rules.load_a_minute * one.time.warp,
        other.excess + problem.rules.load_a_minute * other.time.warp,
    )
    if ours != theirs or ours == np.inf:
        return ours < theirs
    return one.cost - other.cost + (kind.minute_cost + 1e-3) * (one.time.duration - other.time.duration) < 0


@inlined
def _work_shift(problem: Problem, routes: Routes, truck: int, number: int, first: int, trips: int) -> None:
    """From the trip `first` on. It could end after any trip, but the last shift must take them all."""
    rules, turns, labels = problem.rules, routes.segments.turns, routes.segments.labels
    kind, shift, before = rules.trucks[truck], rules.shifts[number], read_day(turns[first].before)
    day, row, here = before, 0, turns[0].centre if kind.home == NONE else kind.home
    leave(rules, labels, row, shift, kind.counts_hours != 0)
    for turn in range(first, trips):
        segment, centre = turns[turn].segment, turns[turn].centre
        day = merge_days(rules, day, trip_of(problem, routes, segment, truck, here, centre))
        row, here = _time_trip(problem, routes, kind, shift, row, segment, here, centre), centre
        if turn == trips - 1 or number < kind.end_shift - 1:
            sums, way_home = day, 0.0
            if kind.has_garage:  # between shifts it goes home, wherever its day may end
                drive = empty_drive(problem, kind, centre, kind.finish if turn == trips - 1 else kind.home)
                sums, way_home = merge_days(rules, day, drive), max(drive.time.duration, 0.0)
            call(rules, labels, (row, AT_HOME), shift, kind.counts_hours != 0, way_home, ALWAYS, (0.0, shift.end))
            own = best_ending(rules, labels, AT_HOME, shift)
            time = TimeSegment(before.time.duration + own.duration, before.time.warp + own.warp, 0.0, NEVER)
            ended = DaySegment(sums.cost, sums.excess, sums.km, sums.trips, time)
            if _is_better(problem, kind, ended, read_day(turns[turn + 1].before)):
                write_day(turns[turn + 1].before, ended)


@inlined
def _time_trip(
    problem: Problem, routes: Routes, kind: Any, shift: Any, row: int, segment: int, here: int, centre: int
) -> int:
    """Returns the row that then holds the labels."""
    rules, labels, stops = problem.rules, routes.segments.labels, routes.segments.rows[segment]
    counts_hours, driving, place = kind.counts_hours != 0, 0.0, NONE
    release = release_of(rules, stops)
    if release > 0:
        call(rules, labels, (row, 1 - row), shift, counts_hours, 0.0, ALWAYS, (release, NEVER))
        row = 1 - row
    if loads_on_the_way(kind, stops, here):
        driving, here = rules.minutes[kind.table + here, centre], centre
    list_stops(routes, segment)
    for farm in items(routes.segments.stops):
        stop = rules.places[farm]
        if stop.place != place:
            driving += max(rules.minutes[kind.table + here, stop.place], 0.0)
            windows = stop.first_window, stop.end_window
            call(rules, labels, (row, 1 - row), shift, counts_hours, driving, windows, (0.0, NEVER))
            row, driving, here, place = 1 - row, 0.0, stop.place, stop.place
    driving, hours = (
        rules.minutes[kind.table + here, centre],
        (rules.places[centre].first_opening, rules.places[centre].end_opening),
    )
    call(rules, labels, (row, 1 - row), shift, counts_hours, driving, hours, (0.0, stops.due))
    return 1 - row
