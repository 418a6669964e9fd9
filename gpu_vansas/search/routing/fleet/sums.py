"""What a route costs and what limits it breaks under `Rules`, from a few sums along it.

This is all that the search knows of a rule. Another, such as time windows, would add its sums and its excess here.
"""

import math

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.problem import Problem

Sums = tuple[int, int, float, float]  # the load; the legs' cost; each leg's cost times the load aboard; the minutes


@helper
def sums_along(problem: Problem, centre: int, stops: np.ndarray, first: int, direction: int) -> Sums:
    """Of the route that starts at `stops[first]`, and goes round them forward (1) or backward (-1)."""
    rules, load, legs, hauled, minutes, here = problem.rules, 0, 0, 0.0, 0.0, centre
    for i in range(len(stops) + 1):
        there = int(stops[first]) if i < len(stops) else centre
        legs += problem.cost[here, there]
        hauled += float(problem.cost[here, there]) * load
        if rules.is_timed:
            minutes += rules.minutes[here, there] + (rules.service[there] if i < len(stops) else 0.0)
        load += problem.last_load[there] if i < len(stops) else 0
        here, first = there, first + direction
        first = 0 if first == len(stops) else len(stops) - 1 if first < 0 else first
    return load, legs, hauled, minutes


@inlined
def added_minutes(problem: Problem, before: int, farm: int, after: int) -> float:
    minutes = problem.rules.minutes
    return minutes[before, farm] + problem.rules.service[farm] + minutes[farm, after] - minutes[before, after]


@inlined
def surplus_cost(problem: Problem, truck: int, legs: float, hauled: float) -> float:
    """Beyond a plain route's cost."""
    rules = problem.rules
    return rules.trip_cost[truck] + (rules.fuel_factor[truck] - 1) * legs + rules.load_factor[truck] * hauled


@inlined
def lateness(problem: Problem, centre: int, minutes: float) -> int:
    """As overload of the truck."""
    over = minutes - problem.rules.longest[centre]
    return math.ceil(over * problem.rules.load_a_minute) if over > 0 else 0


@inlined
def surplus_excess(problem: Problem, truck: int, centre: int, load: int, minutes: float) -> int:
    """Beyond a plain route's overload."""
    overload = max(load - problem.rules.capacity[truck], 0) - max(load - problem.vehicle_capacity, 0)
    return overload + lateness(problem, centre, minutes)


@inlined
def direct_surplus(problem: Problem, farm: int, centre: int) -> tuple[int, int]:
    """The surplus cost and excess of a farm's direct shipments."""
    rules, loads = problem.rules, problem.direct_loads[farm]
    if loads == 0:
        return 0, 0
    back = problem.cost[farm, centre]
    cost = surplus_cost(
        problem, rules.largest, problem.cost[centre, farm] + back, float(back) * problem.vehicle_capacity
    )
    minutes = rules.minutes[centre, farm] + rules.service[farm] + rules.minutes[farm, centre] if rules.is_timed else 0.0
    return loads * int(cost), loads * lateness(problem, centre, minutes)


@helper
def directs_along(problem: Problem, centre: int, stops: np.ndarray) -> tuple[int, int, int]:
    """The number of direct shipments from a route's farms, and their surplus cost and excess."""
    trips = cost = excess = 0
    for farm in stops:
        added_cost, added_excess = direct_surplus(problem, farm, centre)
        trips, cost, excess = trips + problem.direct_loads[farm], cost + added_cost, excess + added_excess
    return trips, cost, excess
