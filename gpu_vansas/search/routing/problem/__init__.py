"""An instance as compiled code sees it: whole numbers in plain arrays, indexed by place."""

from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference

# Three of these, and a trip's cost, still add up within 32 bits.
FORBIDDEN = 1 << 28


@by_reference
class Rules(NamedTuple):
    """Fleets and working days. Their costs come on top of those of a plain route, driven by the largest truck."""

    capacity: np.ndarray  # [type]
    trip_cost: np.ndarray  # [type]: beyond the problem's
    fuel_factor: np.ndarray  # [type]
    load_factor: np.ndarray  # [type]: the added factor for each unit aboard
    type_trips: np.ndarray  # [type]
    centre_trips: np.ndarray  # [place]
    minutes: np.ndarray  # [from, to]; only if `is_timed`
    service: np.ndarray  # [place]
    longest: np.ndarray  # [place]: minutes for a trip from there
    largest: int  # the type that full loads ride
    is_timed: bool
    has_type_limits: bool
    # A broken limit counts as overload, so that two penalties serve every rule.
    load_a_minute: float  # of a truck
    load_a_trip: int  # of a centre
    # Short cuts for the boxes.
    upgrade: np.ndarray  # [type, 3]: the least that a larger type adds to the trip's cost and to the two factors
    has_load_factors: bool


@by_reference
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
    day: Any = None  # `DayRules` in their place, which cover all that `Rules` do and more; or None
    hauls: Any = None  # the `Problem` of the upper level, from the centres to the factories; or None
    keeping: Any = None  # `OldPlan`, if it costs something to move a farm off its old trip; or None


def has_choice_of_centres(problem: Problem) -> bool:
    return bool(len(problem.sites) > max(problem.required.sum(), 1) and problem.required.sum() < problem.max_centres)


def has_dear_centres(problem: Problem) -> bool:
    """If not, all that are allowed are worth having."""
    return bool(problem.hauls or problem.opening_cost[problem.sites].any())


def has_table(problem: Problem) -> bool:
    """Boxes and decoders need one. Teams can do without."""
    return isinstance(problem.cost, np.ndarray)
