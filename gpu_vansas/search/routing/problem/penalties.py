"""The range of an overload's price, which both annealers adapt."""

from gpu_vansas.search.native.jit import inlined
from gpu_vansas.search.routing.problem import Problem

LEAST_PENALTY, FIRST_PENALTY = 0.05, 8.0  # typical legs for a typical farm's quantity
STUBBORN = 200  # in the same units; a penalty that has climbed so high shows a fault that ordinary steps do not mend
PENALTY_FACTOR = 1.12
OVERLOADED_SHARE = 0.43  # of the black boxes' steps, for trucks and for centres; the penalties steer to it
OVERLOADED_SHARE_OF_A_DAY = 0.8  # where good plans lie far apart, with only late ones between them


@inlined
def for_a_unit(problem: Problem, penalty: float) -> float:
    return penalty * problem.typical_leg / problem.typical_quantity


@inlined
def least_centre_penalty(problem: Problem) -> float:
    """Were overload cheaper than room, a plan would close a depot that it needs.

    The floor has a limit, or among very dear depots no farm could pass through a full one.
    """
    return min(max(problem.price_of_room, for_a_unit(problem, LEAST_PENALTY)), for_a_unit(problem, FIRST_PENALTY))
