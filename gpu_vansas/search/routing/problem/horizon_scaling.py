"""Several days and seasons as compiled code sees them. A farm's week is its visits in one season."""

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.one_day import horizon_of, with_opening_costs
from gpu_vansas.model.size import MOST_TABLED_PLACES
from gpu_vansas.search.routing.problem import FORBIDDEN, Problem
from gpu_vansas.search.routing.problem.loads import LARGEST_TOTAL
from gpu_vansas.search.routing.problem.order_scaling import whole_loads
from gpu_vansas.search.routing.problem.orders import Orders
from gpu_vansas.search.routing.problem.rules import NONE, WEEK


def mean_repeats(instance: Instance) -> float:
    """The search's costs are the instance's over this, so that a period's weight is about 1."""
    return float(instance.horizon.repeats.mean()) if instance.horizon else 1.0


def weights_of(instance: Instance) -> np.ndarray:
    return instance.horizon.repeats / mean_repeats(instance) if instance.horizon else np.ones(1)


def with_shared_opening_costs(instance: Instance) -> Instance:
    """The hauls choose their factories period by period, so each period bears its share of a factory's cost."""
    return with_opening_costs(instance, 1 / mean_repeats(instance), 1 / horizon_of(instance).repeats.sum())


def week_tables(places: np.ndarray, orders: Orders) -> tuple[np.ndarray, np.ndarray]:
    """The weeks, and their patterns with a bit for each visit. It notes in `places` what each node belongs to."""
    places["period"], places["offset"] = orders.period, orders.period * orders.stride
    places["tie"], places["next_tied"] = orders.leader, np.arange(len(orders))
    if not (horizon := orders.instance.horizon):
        _link_ties(places, orders)
        return np.zeros(0, WEEK), np.zeros(0, np.int64)
    places["week"] = orders.period // horizon.length * orders.stride + orders.place
    weeks, nodes = np.zeros(orders.periods // horizon.length * orders.stride, WEEK), np.flatnonzero(orders.is_order)
    masks, spans = list[int](), dict[object, tuple[int, int]]()
    for own in np.split(nodes, np.flatnonzero(np.diff(places["week"][nodes])) + 1) if len(nodes) else ():
        week, farm = weeks[places["week"][own[0]]], int(orders.place[own[0]])
        visits, patterns = horizon.possible_visits(farm), horizon.patterns[farm]
        if (visits, patterns) not in spans:
            spans[visits, patterns] = len(masks), len(masks) + len(patterns)
            pairs = (zip(pattern, horizon.shares(farm, pattern), strict=True) for pattern in patterns)
            masks += [sum(1 << visits.index(visit) for visit in pattern) for pattern in pairs]
        week.first_node, week.end_node, week.most_visits = own[0], own[-1] + 1, len(patterns[-1])
        week.first_pattern, week.end_pattern = spans[visits, patterns]
        places["bit"][own] = 1 << np.cumsum(orders.visit[own] == own) - 1
    tied = nodes[weeks["most_visits"][places["week"][nodes]] > 1]
    keys = np.column_stack([places["week"], np.where(orders.is_delivery, -1, orders.product)])[tied]
    _, first, group = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    places["tie"][tied] = tied[first][group.ravel()]
    _link_ties(places, orders)
    places["next_day"] = _a_day_later(orders, nodes, horizon.length)
    return weeks, np.array(masks, np.int64)


def _a_day_later(orders: Orders, nodes: np.ndarray, days: int) -> np.ndarray:
    """Each order's like on the next day of its week, or NONE."""
    shares = np.array([layer.share for layer in orders.layers])[orders.layer]
    kinds = np.column_stack([orders.place, shares, np.arange(len(orders)) - orders.visit, orders.period // days])[nodes]
    kind, day = np.unique(kinds, axis=0, return_inverse=True)[1].ravel(), orders.period[nodes] % days
    table, later = np.full((len(nodes), days), NONE), np.full(len(orders), NONE)
    table[kind, day] = nodes
    later[nodes] = table[kind, (day + 1) % days]
    return later


def _link_ties(places: np.ndarray, orders: Orders) -> None:
    places["tie"] = places["tie"][orders.leader]
    places["next_tied"] = orders.next_in_group(np.arange(len(orders)), places["tie"], is_ring=True)


def by_period(problem: Problem, orders: Orders, units: float) -> Problem:
    """For a problem by order, with its rules. Its suppliers become one pattern's, so that they count the visits."""
    instance, rules, horizon = orders.instance, problem.rules, horizon_of(orders.instance)
    own, held = whole_loads(horizon.daily_quantities, units), instance.centre_capacity * units + 1e-6
    if "max_trips" in instance.rules:
        held = np.minimum(held, own + instance.max_trips * (instance.vehicle_capacity * units + 1))
    held = np.maximum(np.minimum(held, LARGEST_TOTAL), own).astype(np.int64)
    centres = np.arange(orders.periods)[:, None] * orders.stride + np.arange(len(instance))
    quantity, capacity = problem.quantity.copy(), np.zeros_like(problem.capacity)
    quantity[centres], capacity[centres] = own, held
    first_patterns = rules.patterns[rules.weeks["first_pattern"][rules.places["week"][rules.orders]]]
    return problem._replace(
        quantity=quantity,
        capacity=capacity,
        suppliers=rules.orders[first_patterns & rules.places["bit"][rules.orders] != 0],
        hauls=problem.hauls and _hauls_by_period(problem.hauls, orders),
        places=_for_choosing_centres(problem.places, instance, own, held),
    )


def _for_choosing_centres(by_place: Problem, instance: Instance, own: np.ndarray, held: np.ndarray) -> Problem:
    """One day that stands for all. Its centres must hold the busiest, and its trucks are as busy as on a mean one."""
    busiest, totals = horizon_of(instance).busiest, own.sum(axis=1)
    quantity = np.maximum(own[busiest], instance.needs_visit)
    larger = totals[busiest] / max(np.average(totals, weights=weights_of(instance)), 1)
    truck = int(min(max(larger, 1) * by_place.vehicle_capacity, quantity.sum()))
    direct_loads = np.maximum(quantity - 1, 0) // truck
    return by_place._replace(
        quantity=quantity.astype(np.int32),
        last_load=(quantity - direct_loads * truck).astype(np.int32),
        direct_loads=direct_loads.astype(np.int32),
        capacity=np.maximum(np.minimum(held[busiest], quantity.sum()), quantity).astype(np.int32),
        opening_cost=by_place.opening_cost // len(own),
        vehicle_capacity=truck,
        typical_quantity=max(1, int(quantity.sum()) // len(by_place.suppliers)),
    )


def _hauls_by_period(upper: Problem, orders: Orders) -> Problem:
    """A copy of the upper level for each period, with no legs between them. A haul's first leg bears its fixed cost."""
    periods, places, weights = orders.periods, len(upper.cost), weights_of(orders.instance)
    if (size := periods * orders.stride) > MOST_TABLED_PLACES:
        raise InputError(
            f"{orders.instance.name} has factories and {places:,} places in each of {periods} days or seasons. "
            f"With factories, the limit is {MOST_TABLED_PLACES:,} in all. Split the region and solve each part."
        )
    offsets, legs = np.arange(periods) * orders.stride, upper.cost.astype(float)
    legs[upper.sites] += upper.trip_cost
    np.fill_diagonal(legs, 0)
    cost = np.full((size, size), FORBIDDEN, np.int32)
    for first, factor in zip(offsets, weights, strict=True):
        weighted = np.where(upper.cost == FORBIDDEN, FORBIDDEN, np.minimum(np.rint(legs * factor), FORBIDDEN - 1))
        cost[first : first + places, first : first + places] = weighted
    place, offset, weight = orders.place[:size], np.repeat(offsets, orders.stride), weights[orders.period[:size]]
    is_place, nothing = np.arange(size) - offset < places, np.zeros(size, np.int32)
    return upper._replace(
        cost=cost,
        cost_into=np.ascontiguousarray(cost.T),
        quantity=nothing,
        last_load=nothing,
        direct_loads=nothing,
        capacity=upper.capacity[place] * is_place,
        opening_cost=np.rint(upper.opening_cost[place] * is_place * weight).astype(np.int64),
        required=upper.required[place] & is_place,
        sites=(offsets[:, None] + upper.sites).ravel().astype(np.int32),
        suppliers=np.tile(upper.suppliers, periods),
        near_suppliers=(upper.near_suppliers[place] + offset[:, None]).astype(np.uint16),
        near_sites=(upper.near_sites[place] + offset[:, None]).astype(np.uint16),
        trip_cost=0,
        max_centres=periods * upper.max_centres,
    )
