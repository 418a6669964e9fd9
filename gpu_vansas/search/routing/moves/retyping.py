"""Changes of truck type that insertion alone would never make."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled
from gpu_vansas.search.routing.fleet.repricing import enter, pin, refit, truck_price
from gpu_vansas.search.routing.moves.stops import remove
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.chance import below, uniform
from gpu_vansas.search.routing.state.ledger import HAULED, LEGS, NO_ROUTE, truck_of
from gpu_vansas.search.routing.state.routes import NOWHERE, Routes, note_route
from gpu_vansas.search.routing.state.stack import items, push
from gpu_vansas.search.routing.state.vicinity import Vicinity

RETYPE_CHANCE = 0.1


@only_if_ruled
def pin_any_truck(problem: Problem, routes: Routes, route: int, state: np.ndarray) -> None:
    """A large truck never pays for its first few stops, so a forced new route gets a type by lot."""
    if routes.rules.pinned[0] == NO_ROUTE:
        pin(problem, routes, route, below(state, len(problem.rules.capacity)))


@only_if_ruled
def retype(problem: Problem, routes: Routes, vicinity: Vicinity, seed: int, state: np.ndarray) -> None:
    """Now and then force another type on the seed's route."""
    rules, route = problem.rules, routes.route_of[seed]
    if len(rules.capacity) == 1 or route == NOWHERE or uniform(state) > RETYPE_CHANCE:
        return
    truck = (truck_of(routes.rules, route) + 1 + below(state, len(rules.capacity) - 1)) % len(rules.capacity)
    pin(problem, routes, route, truck)
    note_route(routes, route)
    enter(problem, routes, route, truck)
    fit_to_room(problem, routes, seed, rules.capacity[truck] - routes.load[route], state)


@helper
def fit_to_room(problem: Problem, routes: Routes, seed: int, room: int, state: np.ndarray) -> None:
    """The seed's route has a new truck. A smaller sheds stops; a larger frees a neighbour's."""
    source = route = routes.route_of[seed]
    if room > 0:
        for farm in problem.near_suppliers[seed]:
            source = routes.route_of[farm] if source == route and routes.route_of[farm] != NOWHERE else source
        room = 0 if source == route else -room
    position = 1 + below(state, routes.size[source])
    while room < 0 and routes.size[source] > (source == route):
        farm = remove(problem, routes, source, min(position, routes.size[source]))
        push(routes.unplaced, farm)
        room += problem.last_load[farm]


@only_if_ruled
def settle_trucks(problem: Problem, routes: Routes, vicinity: Vicinity) -> None:
    """Free the pinned route. Where types are scarce, changed routes then trade trucks with those nearby."""
    ledger = routes.rules
    ledger.pinned[0] = NO_ROUTE
    if problem.rules.is_timed:
        for route in items(routes.journal.routes):
            enter(problem, routes, route, -1)  # summed afresh, so that the minutes' rounding cannot build up
    else:
        refit(problem, routes)
    for route in items(routes.journal.routes):
        if problem.rules.has_type_limits and routes.size[route] > 0:
            for other in items(vicinity.routes):
                ours, theirs = truck_of(ledger, route), truck_of(ledger, other)
                if (
                    ours != theirs
                    and routes.size[other] > 0
                    and _gain(problem, routes, route, theirs) + _gain(problem, routes, other, ours) > 1
                ):
                    note_route(routes, other)
                    enter(problem, routes, route, theirs)
                    enter(problem, routes, other, ours)


@inlined
def _gain(problem: Problem, routes: Routes, route: int, truck: int) -> float:
    entry, load = routes.rules.entries[route], routes.load[route]
    now = truck_price(problem, routes, truck_of(routes.rules, route), load, entry[LEGS], entry[HAULED])
    return now - truck_price(problem, routes, truck, load, entry[LEGS], entry[HAULED])
