"""A centre is opened or closed. Its own farm needs no trip while it is open."""

from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled
from gpu_vansas.search.routing.evaluator.hauls import take_in
from gpu_vansas.search.routing.moves.parts import take_back_parts
from gpu_vansas.search.routing.moves.stops import unplace
from gpu_vansas.search.routing.moves.weeks import clear_week
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.routes import COST, NOWHERE, Routes, note_centres
from gpu_vansas.search.routing.state.stack import count, discard, push
from gpu_vansas.search.routing.state.undo_table import note
from gpu_vansas.search.routing.vehicles.upkeep import release


@helper
def open_centre(problem: Problem, routes: Routes, site: int) -> None:
    note_centres(routes)
    _needs_no_trip(problem, routes, site)
    routes.is_centre[site] = True
    push(routes.centres, site)
    routes.totals[COST] += problem.opening_cost[site]
    take_in(routes, site, problem.quantity[site] + _further_orders(problem, routes, site, True))


@helper
def close_centre(problem: Problem, routes: Routes, centre: int) -> None:
    """Its routes must move elsewhere, and its own farm waits for one."""
    note_centres(routes)
    routes.is_centre[centre] = False
    discard(routes.centres, centre)
    routes.totals[COST] -= problem.opening_cost[centre]
    take_in(routes, centre, -problem.quantity[centre] - _further_orders(problem, routes, centre, False))
    if problem.last_load[centre] > 0:
        push(routes.unplaced, centre)


@helper
def _needs_no_trip(problem: Problem, routes: Routes, order: int) -> None:
    if routes.route_of[order] != NOWHERE:
        unplace(problem, routes, order)
    discard(routes.unplaced, order)
    release(problem, routes, order)
    _without_parts(problem, routes, order)


@only_if_ruled
def _without_parts(problem: Problem, routes: Routes, order: int) -> None:
    take_back_parts(problem, routes, order)


@only_if_ruled
def _further_orders(problem: Problem, routes: Routes, site: int, is_open: bool) -> int:
    """Those of the site's own farm follow its first. Returns their quantity."""
    if problem.rules.has_periods:
        _in_all_periods(problem, routes, site, is_open)
    order, quantity = problem.rules.places[site].next_order, 0
    while order != site:
        if is_open:
            _needs_no_trip(problem, routes, order)
        else:
            push(routes.unplaced, order)
        note(routes.roster.farms, order)
        routes.roster.farms.rows[order].is_idle = is_open
        order, quantity = problem.rules.places[order].next_order, quantity + problem.quantity[order]
    return quantity


@helper
def _in_all_periods(problem: Problem, routes: Routes, site: int, is_open: bool) -> None:
    """A centre takes in some of its own farm's quantity every day, and none of the farm's visits is in use."""
    rules = problem.rules
    for intake in range(site + rules.stride, len(rules.weights) * rules.stride, rules.stride):
        take_in(routes, intake, problem.quantity[intake] * (1 if is_open else -1))
    for number in range(site, len(rules.weeks), rules.stride):
        week = rules.weeks[number]
        if is_open:
            clear_week(problem, routes, week)
            _stop_waiting(routes, number)
        elif week.end_node > week.first_node:
            push(routes.unplaced, week.first_node)


@inlined
def _stop_waiting(routes: Routes, week: int) -> None:
    for i in range(count(routes.unplaced), 0, -1):
        if routes.rules.places[routes.unplaced[i]].week == week:
            discard(routes.unplaced, routes.unplaced[i])
