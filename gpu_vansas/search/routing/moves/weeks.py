"""A farm's visits in one season. The orders of one pattern are in use, and all the others are idle."""

from typing import Any

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.limits import add_to_tally
from gpu_vansas.search.routing.moves.parts import take_back_parts
from gpu_vansas.search.routing.moves.stops import remove
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.chance import below
from gpu_vansas.search.routing.state.roster import NOTIONAL
from gpu_vansas.search.routing.state.routes import COST, NOWHERE, STANDING, Routes, position_of
from gpu_vansas.search.routing.state.stack import push_new
from gpu_vansas.search.routing.state.undo_table import note
from gpu_vansas.search.routing.vehicles.upkeep import release


@inlined
def week_of(routes: Routes, node: int) -> Any:
    return routes.rules.weeks[routes.rules.places[node].week]


@inlined
def is_idle(routes: Routes, node: int) -> bool:
    return routes.roster.farms.rows[node].is_idle != 0


@inlined
def _set_idle(routes: Routes, order: int, idle: bool) -> None:
    note(routes.roster.farms, order)
    routes.roster.farms.rows[order].is_idle = idle
    cost = routes.rules.places[order].new_day_cost * (-1 if idle else 1)
    if cost != 0:
        add_to_tally(routes, NOTIONAL, cost)
        routes.totals[COST] += cost
        routes.totals[STANDING] += cost


@helper
def adopt_pattern(routes: Routes, week: Any, pattern: int) -> None:
    """For a week that is all idle."""
    for order in range(week.first_node, week.end_node):
        if pattern & routes.rules.places[order].bit:
            _set_idle(routes, order, False)


@helper
def clear_week(problem: Problem, routes: Routes, week: Any) -> None:
    """Take a farm out of all its days."""
    for order in range(week.first_node, week.end_node):
        if not is_idle(routes, order):
            if routes.route_of[order] != NOWHERE:
                remove(problem, routes, routes.route_of[order], position_of(routes, order))
            release(problem, routes, order)
            take_back_parts(problem, routes, order)
            _set_idle(routes, order, True)


@helper
def change_pattern(problem: Problem, routes: Routes, week: Any, pattern: int) -> None:
    """If the farm may have it. Its orders then wait to be placed."""
    for allowed in problem.rules.patterns[week.first_pattern : week.end_pattern]:
        if allowed == pattern:
            clear_week(problem, routes, week)
            adopt_pattern(routes, week, pattern)
            for order in range(week.first_node, week.end_node):
                if not is_idle(routes, order):
                    push_new(routes.unplaced, order)


@inlined
def is_clear(routes: Routes, week: Any) -> bool:
    order = week.first_node
    while order < week.end_node and is_idle(routes, order):
        order += 1
    return order == week.end_node


@inlined
def routed_visits(routes: Routes, week: Any) -> int:
    """As the bits of a pattern."""
    visits = 0
    for order in range(week.first_node, week.end_node):
        visits |= routes.rules.places[order].bit if routes.route_of[order] != NOWHERE else 0
    return visits


@inlined
def first_pattern_with(routes: Routes, week: Any, visits: int) -> int:
    for pattern in routes.rules.patterns[week.first_pattern : week.end_pattern]:
        if pattern & visits == visits:
            return pattern
    return visits


@helper
def visit_in_use(routes: Routes, node: int, state: np.ndarray) -> int:
    """The node itself, unless it is idle and its farm has others that are not."""
    chosen, seen = node, 0
    if routes.rules.has_periods and is_idle(routes, node):
        for order in range(week_of(routes, node).first_node, week_of(routes, node).end_node):
            if not is_idle(routes, order):
                seen += 1
                chosen = order if below(state, seen) == 0 else chosen
    return chosen
