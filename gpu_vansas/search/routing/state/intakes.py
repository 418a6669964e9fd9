"""What a plan with factories keeps beside its routes: the upper level, whose quantities are the centres' intakes."""

from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference, inlined
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.stack import new_stack, push


@by_reference
class Hauls(NamedTuple):
    problem: Problem  # with quantities of its own, which follow the plan
    routes: Any  # `Routes`, on which each centre with an intake is a stop
    changed: np.ndarray  # stack of the centres whose intake was touched since the last commit
    noted: np.ndarray  # [place]
    was: np.ndarray  # [place]: the intake at the last commit


def new_hauls(upper: Problem, routes: Any) -> Hauls:
    places = len(upper.cost)
    quantity, last_load, direct_loads = (np.zeros_like(upper.quantity) for _ in range(3))
    own = upper._replace(quantity=quantity, last_load=last_load, direct_loads=direct_loads)
    return Hauls(own, routes, new_stack(places), np.zeros(places, bool), np.zeros(places, np.int64))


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
