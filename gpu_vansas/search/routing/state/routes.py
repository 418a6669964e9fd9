"""A plan under search, with a journal so that any run of moves can be undone."""

from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import (
    by_reference,
    inlined,
    nothing,
    only_if_ruled,
    unless_ruled,
)
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.stack import copy_stack, count, new_stack, push

NOWHERE = -1

# The elements of `totals`. The first three also index `penalty`. STANDING is the part of the cost that no leg explains.
CENTRE_EXCESS, TRUCK_EXCESS, LATENESS, COST, STANDING, ROUTE_SLOTS, FLEET, CARRIED = range(8)


@by_reference
class Journal(NamedTuple):
    """What the changed routes and centres were at the last commit."""

    routes: np.ndarray  # stack
    noted: np.ndarray  # [route]
    path: np.ndarray
    size: np.ndarray
    load: np.ndarray
    volume: np.ndarray
    centres: np.ndarray  # stack; its count is NOWHERE while no centre has changed
    totals: np.ndarray


@by_reference
class Routes(NamedTuple):
    """Trucks and centres may be overloaded, at `penalty` for each unit."""

    path: np.ndarray  # [route]: centre, stops..., centre
    size: np.ndarray  # [route]: the number of stops; 0 marks a free slot
    load: np.ndarray  # [route]: what the truck carries
    volume: np.ndarray  # [route]: what its farms supply, direct loads included
    route_of: np.ndarray  # [place]
    room: np.ndarray  # [site]: capacity left, whether or not it is open
    is_centre: np.ndarray  # [place]
    centres: np.ndarray  # stack
    unplaced: np.ndarray  # stack of farms that wait for a route
    totals: np.ndarray
    penalty: np.ndarray
    journal: Journal
    # With no optional rules these three are None, and none of their code is compiled.
    rules: Any = None  # the problem's
    roster: Any = None
    segments: Any = None
    # Only the routes of the hauls themselves have None for these two.
    hauls: Any = None
    keeping: Any = None


def bare_routes(places: int, slots: int, most_stops: int) -> Routes:
    def path() -> np.ndarray:
        return np.zeros((slots, most_stops + 2), np.uint16)

    def numbers(length: int = slots) -> np.ndarray:
        return np.zeros(length, np.int64)

    return Routes(
        path=path(),
        size=numbers(),
        load=numbers(),
        volume=numbers(),
        route_of=numbers(places),
        room=numbers(places),
        is_centre=np.zeros(places, bool),
        centres=new_stack(places),
        unplaced=new_stack(places),
        totals=numbers(CARRIED + 1),
        penalty=np.zeros(LATENESS + 1),
        journal=Journal(
            routes=new_stack(slots),
            noted=np.zeros(slots, bool),
            path=path(),
            size=numbers(),
            load=numbers(),
            volume=numbers(),
            centres=new_stack(places),
            totals=numbers(CARRIED + 1),
        ),
    )


@inlined
def added_excess(room: int, amount: int) -> int:
    """How much further over capacity `amount` takes something with `room` left. Either may be negative."""
    return max(amount - room, 0) - max(-room, 0)


@inlined
def centre_of(routes: Routes, route: int) -> int:
    return np.int64(routes.path[route, 0])  # type: ignore[return-value]


@inlined
def stop_at(routes: Routes, route: int, position: int) -> int:
    """Stops are at positions 1 to `size`, with the centre either side."""
    return np.int64(routes.path[route, position])  # type: ignore[return-value]


@only_if_ruled
@inlined
def offset_of(routes: Routes, node: int) -> int:
    """Added to a centre, it gives the node that holds what the centre takes in during this node's period."""
    return routes.rules.places[node].offset


@inlined
def route_offset(routes: Routes, route: int) -> int:
    return offset_of(routes, stop_at(routes, route, 1))


@only_if_ruled
@inlined
def later_periods(problem: Problem) -> int:
    return len(problem.rules.weights) - 1


@only_if_ruled
@inlined
def period_offset(problem: Problem, period: int) -> int:
    return period * problem.rules.stride


@inlined
def _place_under_rules(problem: Problem, node: int) -> int:
    return problem.rules.place_of[node]


@unless_ruled(_place_under_rules)
def place_of(problem: Problem, node: int) -> int:
    """Its row and column in the tables of legs."""
    return node


@inlined
def position_of(routes: Routes, farm: int) -> int:
    route, position = routes.route_of[farm], 1
    while routes.path[route, position] != farm:
        position += 1
    return position


@only_if_ruled
@inlined
def _lateness_penalty(routes: Routes) -> float:
    return routes.penalty[LATENESS] * routes.totals[LATENESS]


@inlined
def penalised_cost(routes: Routes) -> float:
    totals, penalty = routes.totals, routes.penalty
    plain = totals[COST] + penalty[CENTRE_EXCESS] * totals[CENTRE_EXCESS] + penalty[TRUCK_EXCESS] * totals[TRUCK_EXCESS]
    return plain + _lateness_penalty(routes)


@unless_ruled(nothing)
def charge(routes: Routes, total: int, amount: int) -> None:
    """For what a plain route would add. Under optional rules, vehicles are priced whole."""
    routes.totals[total] += amount


@unless_ruled(nothing)
def shortfall_cost(problem: Problem, routes: Routes) -> int:
    """The trips that no packing could save. Unless they are charged, dear trips lure a plan into hopeless overload."""
    if routes.totals[CARRIED] <= routes.totals[FLEET] * problem.vehicle_capacity:
        return 0
    return ((routes.totals[CARRIED] - 1) // problem.vehicle_capacity + 1 - routes.totals[FLEET]) * problem.trip_cost


@inlined
def within_capacity(routes: Routes) -> bool:
    return routes.totals[CENTRE_EXCESS] + routes.totals[TRUCK_EXCESS] + routes.totals[LATENESS] == 0


@inlined
def note_route(routes: Routes, route: int) -> None:
    """Call before changing a route."""
    journal = routes.journal
    if not journal.noted[route]:
        journal.noted[route] = True
        push(journal.routes, route)
        journal.size[route] = routes.size[route]
        journal.load[route] = routes.load[route]
        journal.volume[route] = routes.volume[route]
        for position in range(routes.size[route] + 2):
            journal.path[route, position] = routes.path[route, position]


@inlined
def note_centres(routes: Routes) -> None:
    """Call before opening or closing a centre."""
    if count(routes.journal.centres) == NOWHERE:
        copy_stack(routes.centres, routes.journal.centres)
