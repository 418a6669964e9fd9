"""What a plan keeps under optional rules: which vehicle makes each trip, and in what order.

A trip is a route, with the same number, or one full load. A vehicle is a linked list of trips.
"""

from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference, helper, inlined
from gpu_vansas.search.routing.problem.rules import NEVER, NONE, Rules, record
from gpu_vansas.search.routing.state.stack import clear, items, new_stack, push
from gpu_vansas.search.routing.state.undo_table import UndoTable, close, new_undo_table

# `room` is the weight that its truck could still take, and `upgrade` about the least that a larger truck would add.
# Only a full load has a `farm` and a `load`.
TRIP = record(whole="vehicle previous next centre period farm", real="room upgrade load")
# As they stand in the totals, where they count by their `weight`. `station` is a row of the limits.
VEHICLE = record(whole="truck period first trips excess lateness day_cost station", real="cost minutes weight")
# One for each node. An idle one needs no trip: it is an unused part or visit, or an order of an open centre.
FARM = record(whole="full_loads is_left is_idle", real="part_load")
TALLY = record(whole="left")

# The rows of `tallies` after those of `Rules.limits`, counted from the end.
# NOTIONAL is the part of the cost that only steers the search: for farms left with no skip cost, or on new days.
VEHICLE_SLOTS, LEFT, ABSENT, BALANCE, NOTIONAL = TALLIES = range(-5, 0)
# What one step insists on: a vehicle that keeps its type, one that takes no more trips, the next new one's type,
# and the centre for the next stop.
PINNED, SHUNNED, WANTED, TIED = range(4)


@by_reference
class Queue(NamedTuple):
    """Each is listed at most once."""

    waiting: np.ndarray  # stack
    is_listed: np.ndarray


@by_reference
class Roster(NamedTuple):
    trips: UndoTable
    vehicles: UndoTable
    farms: UndoTable
    tallies: UndoTable
    touched: Queue  # routes whose sums are out of date
    stale: Queue  # vehicles whose price is
    unassigned: Queue  # trips that need a vehicle
    nearby: Queue  # vehicles that might take one
    forced: np.ndarray
    aim: np.ndarray  # the shortest and the longest day that insertion does not charge for
    # Room to work in.
    spans: np.ndarray  # [period]: its shortest and its longest day
    is_surveyed: np.ndarray  # [period]
    prices: np.ndarray  # [node]


def new_roster(rules: Rules) -> Roster:
    trips = rules.trip_slots
    tables = (trips, TRIP), (trips, VEHICLE), (len(rules.places), FARM), (len(rules.limits) + len(TALLIES), TALLY)
    queues = (Queue(new_stack(trips), np.zeros(trips, bool)) for _ in range(4))
    parts: Any = [*(new_undo_table(*table) for table in tables), *queues, np.full(4, NONE), np.array([0, NEVER])]
    periods = len(rules.weights)
    parts += [np.zeros((periods, 2)), np.zeros(periods, bool), np.zeros(len(rules.places))]
    roster = Roster(*parts)
    roster.vehicles.rows["station"] = NONE
    return roster


@inlined
def enqueue(queue: Queue, item: int) -> None:
    if not queue.is_listed[item]:
        queue.is_listed[item] = True
        push(queue.waiting, item)


@inlined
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
def forget_aim(roster: Roster) -> None:
    roster.aim[0], roster.aim[1] = 0.0, NEVER


@helper
def close_roster(roster: Roster, keeps_changes: bool) -> None:
    """Commit, or roll back."""
    if not keeps_changes:
        drain(roster.touched)
        drain(roster.stale)
        drain(roster.unassigned)
    close(roster.trips, keeps_changes)
    close(roster.vehicles, keeps_changes)
    close(roster.farms, keeps_changes)
    close(roster.tallies, keeps_changes)
    roster.forced[PINNED] = roster.forced[SHUNNED] = roster.forced[WANTED] = roster.forced[TIED] = NONE
    forget_aim(roster)
