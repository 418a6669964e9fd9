"""Sharing whole routes among centres, by shifts and swaps."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference, helper, inlined
from gpu_vansas.search.routing.moves.transfer import transfer_cost, transfer_route
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.routes import (
    CENTRE_EXCESS,
    Routes,
    added_excess,
    centre_of,
    later_periods,
    period_offset,
    route_offset,
)
from gpu_vansas.search.routing.state.stack import count, items
from gpu_vansas.search.routing.state.vicinity import Vicinity

MOST_ROUTES = 256
MOST_CENTRES = 64
PASSES = 4


@by_reference
class Assignment(NamedTuple):
    """Rows are routes, and columns are the vicinity's centres."""

    change: np.ndarray  # [row, column]: the cost of moving it there
    route: np.ndarray  # [row]
    volume: np.ndarray  # [row]
    column: np.ndarray  # [row]: where it is assigned
    room: np.ndarray  # [column]


def new_assignment() -> Assignment:
    route, volume, column = np.zeros((3, MOST_ROUTES), np.int64)
    return Assignment(
        np.zeros((MOST_ROUTES, MOST_CENTRES), np.int64), route, volume, column, np.zeros(MOST_CENTRES, np.int64)
    )


@helper
def reassign_routes(problem: Problem, routes: Routes, vicinity: Vicinity, assignment: Assignment) -> None:
    for period in range(1 + later_periods(problem)):
        _reassign_in_period(problem, routes, vicinity, assignment, period_offset(problem, period))


@inlined
def _reassign_in_period(
    problem: Problem, routes: Routes, vicinity: Vicinity, assignment: Assignment, offset: int
) -> None:
    columns = min(count(vicinity.centres), MOST_CENTRES)
    rows = 0
    for column in range(columns):
        assignment.room[column] = routes.room[vicinity.centres[1 + column] + offset]
    for route in items(vicinity.routes):
        if routes.size[route] > 0 and rows < MOST_ROUTES and route_offset(routes, route) == offset:
            assignment.route[rows], assignment.volume[rows], assignment.column[rows] = route, routes.volume[route], -1
            for column in range(columns):
                centre = vicinity.centres[1 + column]
                assignment.change[rows, column] = transfer_cost(problem, routes, route, centre)
                if centre == centre_of(routes, route):
                    assignment.column[rows] = column
            rows += assignment.column[rows] >= 0
    penalty = routes.penalty[CENTRE_EXCESS]
    for _ in range(PASSES):
        if _shift(assignment, rows, columns, penalty) + _swap(assignment, rows, penalty) == 0:
            break
    for row in range(rows):
        centre = vicinity.centres[1 + assignment.column[row]]
        if centre != centre_of(routes, assignment.route[row]):
            transfer_route(problem, routes, assignment.route[row], centre)


@helper
def _shift(assignment: Assignment, rows: int, columns: int, penalty: float) -> int:
    moves = 0
    for row in range(rows):
        volume, source = assignment.volume[row], assignment.column[row]
        assignment.room[source] += volume
        least, best = np.inf, source
        for column in range(columns):
            cost = assignment.change[row, column] + penalty * added_excess(assignment.room[column], volume)
            if cost < least:
                least, best = cost, column
        assignment.room[best] -= volume
        assignment.column[row] = best
        moves += best != source
    return moves


@helper
def _swap(assignment: Assignment, rows: int, penalty: float) -> int:
    moves = 0
    for one in range(rows):
        for other in range(one):
            here, there = assignment.column[one], assignment.column[other]
            if here == there:
                continue
            change = assignment.change[one, there] + assignment.change[other, here]
            change -= assignment.change[one, here] + assignment.change[other, there]
            net = assignment.volume[one] - assignment.volume[other]
            excess = added_excess(assignment.room[there], net) + added_excess(assignment.room[here], -net)
            if change + penalty * excess < 0:
                assignment.column[one], assignment.column[other] = there, here
                assignment.room[there] -= net
                assignment.room[here] += net
                moves += 1
    return moves
