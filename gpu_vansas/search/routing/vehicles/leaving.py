"""Farms that are left. One that may not be is absent, as all are before a plan is built.

A visit is left whole, so its orders are left together or not at all.
"""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled
from gpu_vansas.search.routing.evaluator.limits import add_to_tally
from gpu_vansas.search.routing.problem.rules import Rules
from gpu_vansas.search.routing.state.roster import ABSENT, LEFT, NOTIONAL
from gpu_vansas.search.routing.state.routes import COST, NOWHERE, STANDING, TRUCK_EXCESS, Routes
from gpu_vansas.search.routing.state.stack import push
from gpu_vansas.search.routing.state.undo_table import note

BREACHES_AN_ABSENCE = 1000


@inlined
def is_left(routes: Routes, farm: int) -> bool:
    return routes.roster.farms.rows[farm].is_left != 0


@helper
def set_left(rules: Rules, routes: Routes, farm: int, left: bool) -> None:
    """For a farm that is on no route."""
    place, sign = rules.places[farm], int(left) - routes.roster.farms.rows[farm].is_left
    note(routes.roster.farms, farm)
    routes.roster.farms.rows[farm].is_left = left
    add_to_tally(routes, LEFT, sign)
    cost = sign * int(place.skip_cost * rules.weights[place.period])
    routes.totals[COST] += cost
    routes.totals[STANDING] += cost
    add_to_tally(routes, NOTIONAL, cost * place.is_unpriced)
    if not place.may_leave:
        add_to_tally(routes, ABSENT, sign)
        routes.totals[TRUCK_EXCESS] += sign * BREACHES_AN_ABSENCE * rules.load_a_breach


@only_if_ruled
def recall(routes: Routes, farm: int) -> None:
    """A farm that is left waits for a route again, with all its orders."""
    order = farm
    while is_left(routes, order):
        set_left(routes.rules, routes, order, False)
        push(routes.unplaced, order)
        order = routes.rules.places[order].next_order


@inlined
def cost_of_leaving(rules: Rules, routes: Routes, farm: int) -> float:
    """For an order that may be left. It is infinite, one way or the other, once another of the farm's has decided."""
    cost, order = float(rules.places[farm].skip_cost), rules.places[farm].next_order
    while order != farm:
        if is_left(routes, order) or routes.route_of[order] != NOWHERE:
            return -np.inf if is_left(routes, order) else np.inf
        cost, order = cost + rules.places[order].skip_cost, rules.places[order].next_order
    return cost
