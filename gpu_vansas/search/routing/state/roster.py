"""What a plan keeps under a day's rules: which vehicle makes each trip, in what order, and their sums.

A trip is a route, with the same number, or one full load. A vehicle is a linked list of trips.
"""

from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference, helper, inlined
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.day import NONE, record
from gpu_vansas.search.routing.state.stack import clear, items, new_stack, push
from gpu_vansas.search.routing.state.undo_table import UndoTable, close, new_undo_table

TRIP = record(
    # `route` holds its stops, or is NONE if it has only the one.
    whole="vehicle previous next origin centre route is_full first last stops closed_legs",
    # Sums from its first stop to its last. `hauled` is each leg's cost times the load aboard.
    real="load legs hauled km km_hauled minutes release due",
    # Its own stops; its vehicle's day until it may set out; and from its first stop to the end of that day.
    spans="inner before onward",
)
VEHICLE = record(
    whole="truck first trips cost excess lateness day_cost",  # the last four as they stand in the totals
    real="km",
    spans="unloaded whole",  # until its last trip ends, and until it is home
)
FARM = record(whole="full_loads is_left", real="part_load")
TALLY = record(whole="left")
# A vehicle's day up to a stop and from it on. The row of a route's centre also says which window these assume.
MARK = record(whole="is_fresh has_gaps", real="release due", spans="head tail")
GAP = record(real="leg opens closes")  # after a stop: the leg's cost, the soonest leaving and the latest arrival

# The rows of `tallies` after those of `DayRules.limits`, counted from the end.
VEHICLE_SLOTS, LEFT, ABSENT = -3, -2, -1
# What one step insists on: a vehicle that keeps its type, one that takes no more trips, and the next new one's type.
PINNED, SHUNNED, WANTED = range(3)


@by_reference
class Queue(NamedTuple):
    """Each is listed at most once."""

    waiting: np.ndarray  # stack
    is_listed: np.ndarray


@by_reference
class Roster(NamedTuple):
    trips: UndoTable
    vehicles: UndoTable  # the last is a spare, for trying one out
    farms: UndoTable
    tallies: UndoTable
    marks: np.ndarray  # [farm], then [route]
    gaps: np.ndarray  # the same rows, to rule positions out quickly
    touched: Queue  # routes whose sums are out of date
    stale: Queue  # vehicles whose price is
    homeless: Queue  # trips that need a vehicle
    nearby: Queue  # vehicles that might take one
    forced: np.ndarray


def new_roster(problem: Problem, slots: int) -> Roster | None:
    if problem.day is None:
        return None
    places, trips = len(problem.cost), problem.day.trip_slots
    tables = (trips, TRIP), (trips + 1, VEHICLE), (places, FARM), (len(problem.day.limits) + 3, TALLY)
    queues = (Queue(new_stack(trips + 1), np.zeros(trips + 1, bool)) for _ in range(4))
    marks = (np.zeros(places + slots, kind) for kind in (MARK, GAP))
    parts: list[Any] = [*(new_undo_table(*table) for table in tables), *marks, *queues, np.full(3, NONE)]
    return Roster(*parts)


@inlined
def enqueue(queue: Queue, item: int) -> None:
    if not queue.is_listed[item]:
        queue.is_listed[item] = True
        push(queue.waiting, item)


@helper
def drain(queue: Queue) -> None:
    for item in items(queue.waiting):
        queue.is_listed[item] = False
    clear(queue.waiting)


@inlined
def tally_row(roster: Roster, tally: int) -> int:
    return len(roster.tallies.rows) + tally


@inlined
def tallied(roster: Roster, tally: int) -> int:
    return roster.tallies.rows[tally_row(roster, tally)].left


@inlined
def forget_marks(roster: Roster, trip: int) -> None:
    row = len(roster.farms.rows) + trip
    if row < len(roster.marks):
        roster.marks[row].is_fresh = roster.marks[row].has_gaps = False


@helper
def close_roster(roster: Roster, keeps_changes: bool) -> None:
    """Commit, or roll back."""
    if not keeps_changes:
        for trip in items(roster.trips.changed):
            forget_marks(roster, trip)
        drain(roster.touched)
        drain(roster.stale)
        drain(roster.homeless)
    close(roster.trips, keeps_changes)
    close(roster.vehicles, keeps_changes)
    close(roster.farms, keeps_changes)
    close(roster.tallies, keeps_changes)
    roster.forced[PINNED] = roster.forced[SHUNNED] = roster.forced[WANTED] = NONE
