"""Changing a vehicle's type."""

from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled
from gpu_vansas.search.routing.evaluator.limits import take, trips_of, vehicles_of
from gpu_vansas.search.routing.evaluator.truck_types import better_type, could_trade, trade_pays
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE, Rules
from gpu_vansas.search.routing.state.roster import PINNED, enqueue
from gpu_vansas.search.routing.state.routes import Routes
from gpu_vansas.search.routing.state.stack import items
from gpu_vansas.search.routing.state.undo_table import note
from gpu_vansas.search.routing.vehicles.upkeep import settle


@helper
def change_type(rules: Rules, routes: Routes, slot: int, truck: int) -> None:
    vehicle = routes.roster.vehicles.rows[slot]
    note(routes.roster.vehicles, slot)
    enqueue(routes.roster.stale, slot)
    for kind, sign in ((vehicle.truck, -1), (truck, 1)):
        take(rules, routes, vehicles_of(rules, kind, vehicle.period), sign)
        take(rules, routes, trips_of(rules, kind, vehicle.period), sign * vehicle.trips)
    vehicle.truck = truck


@inlined
def trade(problem: Problem, routes: Routes, one: int, other: int) -> None:
    ours, theirs = routes.roster.vehicles.rows[one].truck, routes.roster.vehicles.rows[other].truck
    change_type(problem.rules, routes, one, theirs)
    change_type(problem.rules, routes, other, ours)


@helper
def refit(problem: Problem, routes: Routes, slot: int) -> None:
    """Give a vehicle the type that suits it, unless this step has chosen its type."""
    if routes.roster.vehicles.rows[slot].trips > 0 and slot != routes.roster.forced[PINNED]:
        truck = better_type(problem, routes, routes.roster.vehicles.rows[slot])
        if truck != NONE:
            change_type(problem.rules, routes, slot, truck)
            settle(problem, routes)


@only_if_ruled
def refit_changed(problem: Problem, routes: Routes) -> None:
    """Settle the plan, and refit each vehicle that has changed since the last commit."""
    settle(problem, routes)
    if len(problem.rules.trucks) > 1:
        for slot in items(routes.roster.vehicles.changed):
            refit(problem, routes, slot)


@helper
def trade_types(problem: Problem, routes: Routes) -> None:
    """Where types are scarce, each changed vehicle trades its type with any nearby, if that pays."""
    vehicles = routes.roster.vehicles.rows
    for slot in items(routes.roster.vehicles.changed):
        for other in items(routes.roster.nearby.waiting):
            one, another = vehicles[slot], vehicles[other]
            if could_trade(problem, routes, one, another) and trade_pays(problem, routes, one, another):
                trade(problem, routes, slot, other)
                settle(problem, routes)
