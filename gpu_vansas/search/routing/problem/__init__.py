"""An instance as compiled code sees it: whole numbers in plain arrays, indexed by place.

Under some rules a farm has several orders, and all arrays but the legs are indexed by the nodes of `orders`.
"""

from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference_without

# Three of these, and a trip's cost, still add up within 32 bits.
FORBIDDEN = 1 << 28


@by_reference_without("fleet", "hauls", "keeping", "places")
class Problem(NamedTuple):
    cost: np.ndarray  # [from, to]
    cost_into: np.ndarray  # [to, from], so that both legs of a detour are read along a row
    quantity: np.ndarray
    # A farm's last load, above 0 and up to a full truck, is a stop. The loads before it go direct.
    last_load: np.ndarray
    direct_loads: np.ndarray
    capacity: np.ndarray
    opening_cost: np.ndarray
    required: np.ndarray
    sites: np.ndarray  # the required ones first
    suppliers: np.ndarray  # farms with something to collect
    near_suppliers: np.ndarray  # [place, rank]
    near_sites: np.ndarray  # [place, rank]
    vehicle_capacity: int
    trip_cost: int
    max_centres: int
    most_stops: int  # on one route
    typical_leg: int
    typical_quantity: int
    many_sites: bool  # so many that a centre can drift from one to the next, as when farms are the sites
    metric: bool  # False if a detour may well be cheaper than the leg it replaces
    price_of_room: float = 0.0  # a typical optional site's opening cost, for each unit of its capacity
    rules: Any = None  # `Rules`, or None, for which none of their code is compiled
    # Compiled code does not see these, so they need no builds of their own.
    fleet: Any = None  # `Fleet`, if the instance has optional rules and none of them is a day's; or None
    hauls: Any = None  # the `Problem` of the upper level, from the centres to the factories; or None
    keeping: Any = None  # `OldPlan`, if it costs something to move a farm off its old trip; or None
    places: Any = None  # the `Problem` by place that this one by node was made from, for choosing centres; or None


def has_choice_of_centres(problem: Problem) -> bool:
    return bool(len(problem.sites) > max(problem.required.sum(), 1) and problem.required.sum() < problem.max_centres)


def has_dear_centres(problem: Problem) -> bool:
    """If not, all that are allowed are worth having."""
    return bool(problem.hauls or problem.opening_cost[problem.sites].any())


def is_for_boxes(problem: Problem) -> bool:
    """They need a table of legs, and any rules in the evaluator's form. Teams need neither."""
    return isinstance(problem.cost, np.ndarray) and bool(problem.rules or not problem.fleet)


def has_day(problem: Problem) -> bool:
    """Whether it has more than a fleet's rules."""
    return bool(problem.rules and not problem.fleet)


def truck_types(problem: Problem) -> int:
    return len(problem.rules.trucks) if problem.rules else len(problem.fleet.capacity) if problem.fleet else 1
