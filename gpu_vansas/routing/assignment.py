"""Sharing whole routes among centres, by shifts and swaps."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.jit import helper
from gpu_vansas.reference import by_reference
from gpu_vansas.routing.bag import count, items
from gpu_vansas.routing.moves import added_excess
from gpu_vansas.routing.problem import Problem
from gpu_vansas.routing.rooting import reroot, rooting_cost
from gpu_vansas.routing.routes import CENTRE_EXCESS, Routes, centre_of
from gpu_vansas.routing.vicinity import Vicinity

MOST_ROUTES = 256
MOST_CENTRES = 64
PASSES = 4


@by_reference
class Ledger(NamedTuple):
    """Rows are routes, and columns are the vicinity's centres."""

    change: np.ndarray  # [row, column]: the cost of rooting it there
    route: np.ndarray  # [row]
    volume: np.ndarray  # [row]
    column: np.ndarray  # [row]: where it is assigned
    room: np.ndarray  # [column]


def new_ledger() -> Ledger:
    route, volume, column = np.zeros((3, MOST_ROUTES), np.int64)
    return Ledger(
        np.zeros((MOST_ROUTES, MOST_CENTRES), np.int64), route, volume, column, np.zeros(MOST_CENTRES, np.int64)
    )


@helper
def reassign_routes(problem: Problem, routes: Routes, vicinity: Vicinity, ledger: Ledger) -> None:
    columns = min(count(vicinity.centres), MOST_CENTRES)
    rows = 0
    for column in range(columns):
        ledger.room[column] = routes.room[vicinity.centres[1 + column]]
    for route in items(vicinity.routes):
        if routes.size[route] > 0 and rows < MOST_ROUTES:
            ledger.route[rows], ledger.volume[rows], ledger.column[rows] = route, routes.volume[route], -1
            for column in range(columns):
                centre = vicinity.centres[1 + column]
                ledger.change[rows, column] = rooting_cost(problem, routes, route, centre)[0]
                if centre == centre_of(routes, route):
                    ledger.column[rows] = column
            rows += ledger.column[rows] >= 0
    penalty = routes.penalty[CENTRE_EXCESS]
    for _ in range(PASSES):
        if _shift(ledger, rows, columns, penalty) + _swap(ledger, rows, penalty) == 0:
            break
    for row in range(rows):
        centre = vicinity.centres[1 + ledger.column[row]]
        if centre != centre_of(routes, ledger.route[row]):
            reroot(problem, routes, ledger.route[row], centre)


@helper
def _shift(ledger: Ledger, rows: int, columns: int, penalty: float) -> int:
    moves = 0
    for row in range(rows):
        volume, source = ledger.volume[row], ledger.column[row]
        ledger.room[source] += volume
        least, best = np.inf, source
        for column in range(columns):
            cost = ledger.change[row, column] + penalty * added_excess(ledger.room[column], volume)
            if cost < least:
                least, best = cost, column
        ledger.room[best] -= volume
        ledger.column[row] = best
        moves += best != source
    return moves


@helper
def _swap(ledger: Ledger, rows: int, penalty: float) -> int:
    moves = 0
    for one in range(rows):
        for other in range(one):
            here, there = ledger.column[one], ledger.column[other]
            if here == there:
                continue
            change = ledger.change[one, there] + ledger.change[other, here]
            change -= ledger.change[one, here] + ledger.change[other, there]
            net = ledger.volume[one] - ledger.volume[other]
            excess = added_excess(ledger.room[there], net) + added_excess(ledger.room[here], -net)
            if change + penalty * excess < 0:
                ledger.column[one], ledger.column[other] = there, here
                ledger.room[there] -= net
                ledger.room[here] += net
                moves += 1
    return moves
