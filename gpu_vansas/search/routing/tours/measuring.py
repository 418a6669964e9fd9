"""The price of a tour of the classic problem, without laying it out."""

import numpy as np

from gpu_vansas.search.native.jit import compiled, helper
from gpu_vansas.search.routing.evaluator.plain import detour, direct_cost
from gpu_vansas.search.routing.problem import FORBIDDEN, Problem
from gpu_vansas.search.routing.state.giant_tour import centre_in
from gpu_vansas.search.routing.state.routes import NOWHERE


def new_intake(problem: Problem) -> np.ndarray:
    return np.empty(len(problem.cost), np.int64)


@compiled
def measure(problem: Problem, tour: np.ndarray, intake: np.ndarray) -> tuple[int, int, int, int]:
    return measure_tour(problem, tour, intake)


@helper
def measure_tour(problem: Problem, tour: np.ndarray, intake: np.ndarray) -> tuple[int, int, int, int]:
    """A tour's cost, centre excess, truck excess and forbidden legs. Fills `intake` for its centres."""
    cost = centre_excess = truck_excess = forbidden = 0
    for place in range(len(problem.cost)):
        intake[place] = NOWHERE
    centre = previous = load = 0
    for i in range(1, tour[0] + 1):
        entry = tour[i]
        if entry < 0:
            centre = previous = centre_in(entry)
            load = 0
            if intake[centre] == NOWHERE:
                intake[centre] = problem.quantity[centre]
                cost += problem.opening_cost[centre]
            continue
        cost += detour(problem, previous, entry, centre) + direct_cost(problem, entry, centre)
        cost += problem.trip_cost if previous == centre else 0
        intake[centre] += problem.quantity[entry]
        load += problem.last_load[entry]
        is_last, goes_direct = i == tour[0] or tour[i + 1] < 0, problem.direct_loads[entry] > 0
        forbidden += problem.cost[previous, entry] == FORBIDDEN
        forbidden += (is_last or goes_direct) and problem.cost[entry, centre] == FORBIDDEN
        forbidden += goes_direct and problem.cost[centre, entry] == FORBIDDEN
        if is_last:
            truck_excess += max(load - problem.vehicle_capacity, 0)
        previous = entry
    for place in range(len(problem.cost)):
        centre_excess += max(intake[place] - problem.capacity[place], 0)
    return cost, centre_excess, truck_excess, forbidden
