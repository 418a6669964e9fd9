"""Farms that are left. One that may not be is absent, as all are before a plan is built."""

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.limits import add_to_tally
from gpu_vansas.search.routing.problem.rules import Rules
from gpu_vansas.search.routing.state.roster import ABSENT, LEFT
from gpu_vansas.search.routing.state.routes import COST, STANDING, TRUCK_EXCESS, Routes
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
    routes.totals[COST] += sign * place.skip_cost
    routes.totals[STANDING] += sign * place.skip_cost
    if not place.may_leave:
        add_to_tally(routes, ABSENT, sign)
        routes.totals[TRUCK_EXCESS] += sign * BREACHES_AN_ABSENCE * rules.load_a_breach
