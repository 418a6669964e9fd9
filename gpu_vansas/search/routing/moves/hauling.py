"""Keeping the hauls in step with the centres, by the same moves one level up."""

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined, only_if_hauled
from gpu_vansas.search.routing.moves.recreate import insert_all
from gpu_vansas.search.routing.moves.stops import close_centre, open_centre, remove
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.haul_prices import count_hauls
from gpu_vansas.search.routing.state.routes import (
    CENTRE_EXCESS,
    NOWHERE,
    TRUCK_EXCESS,
    Routes,
    centre_of,
    position_of,
)
from gpu_vansas.search.routing.state.stack import count, items, push
from gpu_vansas.search.routing.state.vicinity import Vicinity, survey


@inlined
def begin_hauling(routes: Routes) -> None:
    penalty = routes.hauls.routes.penalty
    penalty[CENTRE_EXCESS] = penalty[TRUCK_EXCESS] = routes.penalty[CENTRE_EXCESS]
    count_hauls(routes, -1)


@helper
def end_hauling(routes: Routes) -> None:
    """A factory is paid for only if it is used."""
    problem, upper = routes.hauls.problem, routes.hauls.routes
    for i in range(count(upper.centres), 0, -1):
        factory = upper.centres[i]
        if upper.room[factory] == problem.capacity[factory] and not problem.required[factory]:
            close_centre(problem, upper, factory)
    count_hauls(routes, 1)


@only_if_hauled
def settle_hauls(routes: Routes, vicinity: Vicinity, state: np.ndarray) -> None:
    """An emptied centre leaves its haul. One that has none, or no longer fits its own, goes where it costs least."""
    hauls, problem, upper = routes.hauls, routes.hauls.problem, routes.hauls.routes
    begin_hauling(routes)
    for centre in items(hauls.changed):
        haul, intake = upper.route_of[centre], problem.quantity[centre]
        if haul != NOWHERE and (intake == 0 or (intake != hauls.was[centre] and _is_over(problem, upper, haul))):
            remove(problem, upper, haul, position_of(upper, centre))
    for centre in items(hauls.changed):
        if upper.route_of[centre] == NOWHERE and problem.quantity[centre] > 0:
            _open_factories(problem, upper, count(upper.centres) == 0)
            survey(problem, upper, vicinity, centre, state)
            push(upper.unplaced, centre)
            insert_all(problem, upper, vicinity, np.inf, 0.0, state)
    end_hauling(routes)


@inlined
def _is_over(problem: Problem, upper: Routes, haul: int) -> bool:
    return upper.load[haul] > problem.vehicle_capacity or upper.room[centre_of(upper, haul)] < 0


@inlined
def _open_factories(problem: Problem, upper: Routes, are_all_wanted: bool) -> None:
    for factory in problem.sites:
        if (are_all_wanted or problem.required[factory]) and not upper.is_centre[factory]:
            open_centre(problem, upper, factory)
