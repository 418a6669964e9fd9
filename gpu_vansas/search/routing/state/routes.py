"""A plan under search, with a journal so that any run of moves can be undone."""

from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import (
    by_reference,
    helper,
    inlined,
    nothing,
    only_if_day,
    only_if_hauled,
    only_if_keeping,
    only_if_ruled,
    unless_day,
)
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.intakes import new_hauls, set_intake
from gpu_vansas.search.routing.state.kept_trips import more_staying, new_kept_trips
from gpu_vansas.search.routing.state.ledger import new_ledger, note_entry, restore_entry
from gpu_vansas.search.routing.state.roster import close_roster, new_roster
from gpu_vansas.search.routing.state.stack import clear, copy_stack, count, items, new_stack, push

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
    rules: Any  # a `Ledger`, or None
    day: Any  # a `Roster`, or None
    hauls: Any  # `Hauls`, or None
    keeping: Any  # `KeptTrips`, or None


def new_routes(problem: Problem) -> Routes:
    places, slots = len(problem.cost), len(problem.suppliers) + 1

    def path() -> np.ndarray:
        return np.zeros((slots, problem.most_stops + 2), np.uint16)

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
        rules=new_ledger(problem, slots),
        day=new_roster(problem, slots),
        hauls=problem.hauls and new_hauls(problem.hauls, new_routes(problem.hauls)),
        keeping=problem.keeping and new_kept_trips(problem, slots),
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


@inlined
def position_of(routes: Routes, farm: int) -> int:
    route, position = routes.route_of[farm], 1
    while routes.path[route, position] != farm:
        position += 1
    return position


@only_if_day
def _lateness_penalty(routes: Routes) -> float:
    return routes.penalty[LATENESS] * routes.totals[LATENESS]


@inlined
def penalised_cost(routes: Routes) -> float:
    totals, penalty = routes.totals, routes.penalty
    plain = totals[COST] + penalty[CENTRE_EXCESS] * totals[CENTRE_EXCESS] + penalty[TRUCK_EXCESS] * totals[TRUCK_EXCESS]
    return plain + _lateness_penalty(routes)


@unless_day(nothing)
def charge(routes: Routes, total: int, amount: int) -> None:
    """For what a plain route would add. Under a day's rules, vehicles are priced whole."""
    routes.totals[total] += amount


@unless_day(nothing)
def shortfall_cost(problem: Problem, routes: Routes) -> int:
    """The trips that no packing could save. Unless they are charged, dear trips lure a plan into hopeless overload."""
    if routes.totals[CARRIED] <= routes.totals[FLEET] * problem.vehicle_capacity:
        return 0
    return ((routes.totals[CARRIED] - 1) // problem.vehicle_capacity + 1 - routes.totals[FLEET]) * problem.trip_cost


@inlined
def within_capacity(routes: Routes) -> bool:
    return routes.totals[CENTRE_EXCESS] + routes.totals[TRUCK_EXCESS] + routes.totals[LATENESS] == 0


@only_if_ruled
def _note_entry(routes: Routes, route: int) -> None:
    note_entry(routes.rules, route)


@only_if_ruled
def _restore_entry(routes: Routes, route: int) -> None:
    restore_entry(routes.rules, route)


@only_if_day
def _close_roster(routes: Routes, keeps_changes: bool) -> None:
    farms = routes.day.farms
    for farm in items(farms.changed):
        if not keeps_changes and farms.saved[farm].is_left:
            routes.route_of[farm] = NOWHERE
    close_roster(routes.day, keeps_changes)


@inlined
def note_route(routes: Routes, route: int) -> None:
    """Call before changing a route."""
    journal = routes.journal
    if not journal.noted[route]:
        journal.noted[route] = True
        push(journal.routes, route)
        _note_entry(routes, route)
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


@helper
def list_changed_stops(routes: Routes, stops: np.ndarray) -> None:
    """Fill a stack with the farms on the routes that have changed since the last commit."""
    clear(stops)
    for route in items(routes.journal.routes):
        for position in range(1, routes.size[route] + 1):
            push(stops, routes.path[route, position])


@helper
def commit(routes: Routes) -> None:
    count_moves(routes, True)
    _commit_level(routes)
    _commit_hauls(routes)


@helper
def roll_back(routes: Routes) -> None:
    """Return to the last commit, at which every farm had its place."""
    _restore_level(routes)
    _restore_hauls(routes)
    _forget_moves(routes)
    _commit_level(routes)
    _commit_hauls(routes)


@inlined
def charge_moves(routes: Routes, moves: int) -> None:
    routes.totals[COST] += moves * routes.keeping.old_plan.move_cost
    routes.totals[STANDING] += moves * routes.keeping.old_plan.move_cost


@only_if_keeping
def count_moves(routes: Routes, is_final: bool) -> None:
    """Call before reading the totals. A farm on no route counts as moved."""
    charge_moves(routes, -more_staying(routes, is_final))


@only_if_keeping
def _forget_moves(routes: Routes) -> None:
    routes.keeping.pending[0] = 0


@only_if_hauled
def _commit_hauls(routes: Routes) -> None:
    _commit_level(routes.hauls.routes)
    for centre in items(routes.hauls.changed):
        routes.hauls.noted[centre] = False
    clear(routes.hauls.changed)


@only_if_hauled
def _restore_hauls(routes: Routes) -> None:
    hauls = routes.hauls
    _restore_level(hauls.routes)
    for centre in items(hauls.changed):
        set_intake(hauls.problem, centre, hauls.was[centre])
        if hauls.was[centre] == 0:
            hauls.routes.route_of[centre] = NOWHERE


@inlined
def _commit_level(routes: Routes) -> None:
    journal = routes.journal
    for route in items(journal.routes):
        journal.noted[route] = False
    clear(journal.routes)
    _close_roster(routes, True)
    journal.centres[0] = NOWHERE
    for total in range(len(routes.totals)):
        journal.totals[total] = routes.totals[total]


@inlined
def _restore_level(routes: Routes) -> None:
    journal = routes.journal
    for route in items(journal.routes):
        routes.room[routes.path[route, 0]] += routes.volume[route]
        routes.room[journal.path[route, 0]] -= journal.volume[route]
        _restore_entry(routes, route)
        size = routes.size[route] = journal.size[route]
        routes.load[route] = journal.load[route]
        routes.volume[route] = journal.volume[route]
        routes.path[route, 0] = routes.path[route, size + 1] = journal.path[route, 0]
        for position in range(1, size + 1):
            farm = routes.path[route, position] = journal.path[route, position]
            routes.route_of[farm] = route
    if count(journal.centres) != NOWHERE:
        for centre in items(routes.centres):
            routes.is_centre[centre] = False
        copy_stack(journal.centres, routes.centres)
        for centre in items(routes.centres):
            routes.is_centre[centre] = True
            routes.route_of[centre] = NOWHERE
    for total in range(len(routes.totals)):
        routes.totals[total] = journal.totals[total]
    clear(routes.unplaced)
    _close_roster(routes, False)
