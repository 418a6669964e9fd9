"""What a plan with factories keeps beside its routes: the upper level, whose quantities are the centres' intakes."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference, inlined
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.routes import Routes, bare_routes
from gpu_vansas.search.routing.state.stack import new_stack, push

STEP, SETTLE, LOAD, STORE = range(4)


@by_reference
class Hauls(NamedTuple):
    is_used: bool
    problem: Problem  # with quantities of its own, which follow the plan
    routes: Routes  # on which each centre with an intake is a stop
    changed: np.ndarray  # stack of the centres whose intake was touched since the last commit
    noted: np.ndarray  # [place]
    was: np.ndarray  # [place]: the intake at the last commit
    code: np.ndarray  # the addresses of the upper level's entry points: STEP, SETTLE, LOAD and STORE
    is_accepted: np.ndarray  # one cell, for the result of STEP


def new_hauls(problem: Problem) -> Hauls:
    """With no factories it is empty, so that the same compiled code serves."""
    upper = problem.hauls or problem._replace(rules=None)
    places, slots = (len(upper.cost), len(upper.suppliers) + 1) if problem.hauls else (0, 0)
    quantity, last_load, direct_loads = (np.zeros(places, np.int32) for _ in range(3))
    return Hauls(
        is_used=bool(problem.hauls),
        problem=upper._replace(quantity=quantity, last_load=last_load, direct_loads=direct_loads),
        routes=bare_routes(places, slots, upper.most_stops),
        changed=new_stack(places),
        noted=np.zeros(places, bool),
        was=np.zeros(places, np.int64),
        code=np.zeros(STORE + 1, np.int64),
        is_accepted=np.zeros(1, bool),
    )


@inlined
def full_hauls(upper: Problem, intake: int) -> int:
    """Those before the last, which may be full too."""
    return 0 if intake <= upper.vehicle_capacity else (intake - 1) // upper.vehicle_capacity


@inlined
def set_intake(upper: Problem, centre: int, intake: int) -> None:
    loads = full_hauls(upper, intake)
    upper.quantity[centre], upper.direct_loads[centre] = intake, loads
    upper.last_load[centre] = intake - loads * upper.vehicle_capacity


@inlined
def note_intake(hauls: Hauls, centre: int) -> None:
    """Call before changing it."""
    if not hauls.noted[centre]:
        hauls.noted[centre], hauls.was[centre] = True, hauls.problem.quantity[centre]
        push(hauls.changed, centre)
