"""Committing the vehicles' changes, or rolling them back. The segments are then summed again from what is restored."""

from gpu_vansas.search.native.jit import inlined, only_if_ruled
from gpu_vansas.search.routing.evaluator.prefixes import alone, outdate, sum_route
from gpu_vansas.search.routing.evaluator.segments import sum_alone
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.roster import close_roster
from gpu_vansas.search.routing.state.routes import NOWHERE, Routes
from gpu_vansas.search.routing.state.stack import items


@only_if_ruled
def commit_vehicles(routes: Routes) -> None:
    close_roster(routes.roster, True)
    _mark_unchanged(routes)


@only_if_ruled
def restore_vehicles(problem: Problem, routes: Routes) -> None:
    """Call once the routes are restored."""
    rules, roster, segments = problem.rules, routes.roster, routes.segments
    for farm in items(roster.farms.changed):
        was = roster.farms.saved[farm]
        sum_alone(rules, segments, alone(routes, farm), farm, was.part_load, False)
        if was.is_left or was.is_idle:
            routes.route_of[farm] = NOWHERE
    for slot in items(roster.trips.changed):
        segments.are_gaps_known[slot] = False
        if slot >= len(routes.size):
            sum_alone(rules, segments, slot, roster.trips.saved[slot].farm, roster.trips.saved[slot].load, True)
    for slot in items(roster.vehicles.changed):
        segments.is_day_known[slot] = False
    for route in items(routes.journal.routes):
        outdate(routes, route, segments.known[route].same_first, segments.known[route].same_last)
        if routes.size[route] > 0:
            sum_route(problem, routes, route)
    close_roster(roster, False)
    _mark_unchanged(routes)


@inlined
def _mark_unchanged(routes: Routes) -> None:
    for route in items(routes.journal.routes):
        routes.segments.known[route].same_first = routes.segments.known[route].same_last = routes.size[route]
