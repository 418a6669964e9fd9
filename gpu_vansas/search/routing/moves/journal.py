"""Keeping the moves made since the last commit, or undoing them."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined, only_if_hauled, only_if_keeping
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.intakes import set_intake
from gpu_vansas.search.routing.state.kept_trips import more_staying
from gpu_vansas.search.routing.state.routes import COST, NOWHERE, STANDING, Routes, offset_of
from gpu_vansas.search.routing.state.stack import clear, copy_stack, count, items, push
from gpu_vansas.search.routing.vehicles.journal import commit_vehicles, restore_vehicles


@helper
def commit(routes: Routes) -> None:
    count_moves(routes, True)
    commit_vehicles(routes)
    _commit_level(routes)
    _commit_hauls(routes)


@helper
def roll_back(problem: Problem, routes: Routes) -> None:
    """Return to the last commit, at which every farm had its place."""
    _restore_level(routes)
    restore_vehicles(problem, routes)
    _restore_hauls(routes)
    _forget_moves(routes)
    _commit_level(routes)
    _commit_hauls(routes)


@helper
def list_changed_stops(routes: Routes, stops: np.ndarray) -> None:
    """Fill a stack with the farms on the routes that have changed since the last commit."""
    clear(stops)
    for route in items(routes.journal.routes):
        for position in range(1, routes.size[route] + 1):
            push(stops, routes.path[route, position])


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
    journal.centres[0] = NOWHERE
    for total in range(len(routes.totals)):
        journal.totals[total] = routes.totals[total]


@inlined
def _restore_level(routes: Routes) -> None:
    journal = routes.journal
    for route in items(journal.routes):
        routes.room[routes.path[route, 0] + offset_of(routes, routes.path[route, 1])] += routes.volume[route]
        routes.room[journal.path[route, 0] + offset_of(routes, journal.path[route, 1])] -= journal.volume[route]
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
