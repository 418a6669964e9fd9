"""The hauls are the classic problem one level up, so the same moves work on them.

They are compiled apart and called by address. Then a run with no factories never waits for this code.
"""

import numpy as np

from gpu_vansas.search.native.jit import address_of, compiled, helper, inlined
from gpu_vansas.search.routing.moves.opening import close_centre, open_centre
from gpu_vansas.search.routing.moves.recreate import insert_all
from gpu_vansas.search.routing.moves.step import score, step_around
from gpu_vansas.search.routing.moves.stops import remove
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.intakes import LOAD, SETTLE, STEP, STORE, Hauls
from gpu_vansas.search.routing.state.routes import NOWHERE, Routes, centre_of, position_of
from gpu_vansas.search.routing.state.stack import count, items, push
from gpu_vansas.search.routing.state.vicinity import Vicinity, survey
from gpu_vansas.search.routing.tours.loading import clear_level, lay_out, store_level


def link(hauls: Hauls, vicinity: Vicinity) -> None:
    """Load the code, or compile it. The arguments stand for their types."""
    state, tour = np.zeros(1, np.uint64), np.zeros(1, np.int64)
    hauls.code[STEP] = address_of(_step, hauls, vicinity, 0, 0.0, state)
    hauls.code[SETTLE] = address_of(_settle, hauls, vicinity, state)
    hauls.code[LOAD] = address_of(_load, hauls, tour)
    hauls.code[STORE] = address_of(_store, hauls, tour)


@compiled
def _step(hauls: Hauls, vicinity: Vicinity, centre: int, leeway: float, state: np.ndarray) -> None:
    threshold = score(hauls.problem, hauls.routes) + leeway
    hauls.is_accepted[0] = step_around(hauls.problem, hauls.routes, vicinity, centre, threshold, 0.0, state)
    _close_idle_factories(hauls.problem, hauls.routes)


@compiled
def _settle(hauls: Hauls, vicinity: Vicinity, state: np.ndarray) -> None:
    """An emptied centre leaves its haul. One that has none, or no longer fits its own, goes where it costs least."""
    problem, upper = hauls.problem, hauls.routes
    for centre in items(hauls.changed):
        haul, intake = upper.route_of[centre], problem.quantity[centre]
        if haul != NOWHERE and (intake == 0 or (intake != hauls.was[centre] and _is_over(problem, upper, haul))):
            remove(problem, upper, haul, position_of(upper, centre))
    for centre in items(hauls.changed):
        if upper.route_of[centre] == NOWHERE and problem.quantity[centre] > 0:
            _open_factories(problem, upper, not _has_a_factory(problem, upper, centre))
            survey(problem, upper, vicinity, centre, state)
            push(upper.unplaced, centre)
            insert_all(problem, upper, vicinity, np.inf, 0.0, state)
    _close_idle_factories(problem, upper)


@compiled
def _load(hauls: Hauls, tour: np.ndarray) -> None:
    """The intakes must be known."""
    clear_level(hauls.problem, hauls.routes)
    lay_out(hauls.problem, hauls.routes, tour)


@compiled
def _store(hauls: Hauls, tour: np.ndarray) -> None:
    store_level(hauls.problem, hauls.routes, tour)


@inlined
def _is_over(problem: Problem, upper: Routes, haul: int) -> bool:
    return upper.load[haul] > problem.vehicle_capacity or upper.room[centre_of(upper, haul)] < 0


@inlined
def _has_a_factory(problem: Problem, upper: Routes, centre: int) -> bool:
    """Among those nearest to it, which are all of its own period."""
    is_any_open = False
    for factory in problem.near_sites[centre]:
        is_any_open |= upper.is_centre[factory]
    return is_any_open


@inlined
def _open_factories(problem: Problem, upper: Routes, are_all_wanted: bool) -> None:
    for factory in problem.sites:
        if (are_all_wanted or problem.required[factory]) and not upper.is_centre[factory]:
            open_centre(problem, upper, factory)


@helper
def _close_idle_factories(problem: Problem, upper: Routes) -> None:
    """A factory is paid for only if it is used."""
    for i in range(count(upper.centres), 0, -1):
        factory = upper.centres[i]
        if upper.room[factory] == problem.capacity[factory] and not problem.required[factory]:
            close_centre(problem, upper, factory)
