"""Splitting an order into parts, and joining them again. All the parts of one go to the same centre."""

from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled
from gpu_vansas.search.routing.moves.stops import remove, unplace
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE, Rules
from gpu_vansas.search.routing.state.routes import COST, NOWHERE, Routes, centre_of, position_of, stop_at
from gpu_vansas.search.routing.state.stack import count, items
from gpu_vansas.search.routing.vehicles.full_loads import set_part_load


@helper
def shift_load(rules: Rules, routes: Routes, source: int, part: int, size: float) -> None:
    """Into an idle part, or with a negative size, out of one that then is idle."""
    farms = routes.roster.farms.rows
    set_part_load(rules, routes, source, farms[source].part_load - size)
    set_part_load(rules, routes, part, farms[part].part_load + size)
    farms[part].is_idle = size < 0
    routes.totals[COST] += rules.split_cost if size > 0 else -rules.split_cost


@helper
def take_back_parts(problem: Problem, routes: Routes, order: int) -> None:
    """For an order that is on no route."""
    rules, farms = problem.rules, routes.roster.farms.rows
    part = rules.places[order].next_part
    while part != NONE:
        if not farms[part].is_idle:
            if routes.route_of[part] != NOWHERE:
                remove(problem, routes, routes.route_of[part], position_of(routes, part))
            shift_load(rules, routes, order, part, -farms[part].part_load)
        part = rules.places[part].next_part


@helper
def rejoin_unplaced(problem: Problem, routes: Routes) -> None:
    """An order that has lost any part comes off all its routes, and waits whole."""
    unplaced, kept = routes.unplaced, 0
    for i in range(1, count(unplaced) + 1):
        order = problem.rules.places[unplaced[i]].leader
        if order != unplaced[i]:
            if routes.route_of[order] == NOWHERE:  # it is listed already, or is a centre's own
                continue
            remove(problem, routes, routes.route_of[order], position_of(routes, order))
        kept += 1
        unplaced[kept] = order
    unplaced[0] = kept
    for order in items(unplaced):
        take_back_parts(problem, routes, order)


@only_if_ruled
def unplace_strays(problem: Problem, routes: Routes) -> None:
    """The stops on changed routes that are tied to a stop at another centre."""
    if not problem.rules.has_ties or count(routes.centres) == 1:
        return
    for route in items(routes.journal.routes):
        for position in range(routes.size[route], 0, -1):
            if tied_centre(routes, stop_at(routes, route, position), centre_of(routes, route)) != NONE:
                unplace(problem, routes, stop_at(routes, route, position))


@inlined
def tied_centre(routes: Routes, node: int, but_for: int) -> int:
    """That of another part of its order, or of its visit on another day. NONE if there is none but for that one."""
    other = routes.rules.places[node].next_tied
    while other != node:
        if routes.route_of[other] != NOWHERE and centre_of(routes, routes.route_of[other]) != but_for:
            return centre_of(routes, routes.route_of[other])
        other = routes.rules.places[other].next_tied
    return NONE
