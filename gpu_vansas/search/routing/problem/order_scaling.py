"""From a `Problem` of places to one of nodes. Its tables of legs stay by place."""

import math

import numpy as np

from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.orders import Orders
from gpu_vansas.search.routing.problem.rules import NONE

MOST_NEAR_NODES = 256


def by_order(problem: Problem, orders: Orders, units: float) -> Problem:
    """`units` are the search's in one of the instance's weights."""
    if orders.are_places and not orders.instance.day.deliveries.any():
        return problem
    place, is_first = orders.place, np.arange(len(orders)) < len(orders.instance)
    size, truck = whole_loads(orders.size, units), math.ceil(orders.instance.vehicle_capacity * units)
    quantity, direct_loads = size * (orders.is_order & ~orders.is_delivery), np.maximum(size - 1, 0) // truck
    last_load = np.maximum(np.maximum(size - direct_loads * truck, np.ceil(orders.delivery * units)), orders.is_order)
    # A centre's room is counted from its capacity and its first order, so its other orders come off the capacity.
    others = np.bincount(place, quantity * ~is_first).astype(np.int64)
    capacity = np.maximum(problem.capacity - others, quantity[is_first])
    cost = with_open_end(problem.cost, orders)
    return problem._replace(
        cost=cost,
        cost_into=cost if problem.cost_into is problem.cost else with_open_end(problem.cost_into, orders),
        quantity=quantity.astype(np.int32),
        last_load=last_load.astype(np.int32),
        direct_loads=(direct_loads * orders.is_order).astype(np.int32),
        capacity=(capacity[place] * is_first).astype(np.int32),
        opening_cost=problem.opening_cost[place] * is_first,
        required=problem.required[place] & is_first,
        suppliers=np.flatnonzero(orders.is_order).astype(np.int32),
        near_suppliers=_near_nodes(problem.near_suppliers, orders),
        near_sites=problem.near_sites[place],
        typical_quantity=max(1, int(last_load[orders.is_order].mean())),
        places=problem,
    )


def whole_loads(weights: np.ndarray, units: float) -> np.ndarray:
    return np.ceil(weights * units * (1 - 1e-12)).astype(np.int64)


def with_open_end(table: np.ndarray, orders: Orders) -> np.ndarray:
    return table if orders.open_end == NONE else np.pad(table, (0, 1))


def _near_nodes(near_farms: np.ndarray, orders: Orders) -> np.ndarray:
    """Each farm gives way to its orders and their parts in the same period. A list that falls short is repeated."""
    routed, places = np.flatnonzero(orders.is_order[orders.leader]), len(near_farms)
    keys = orders.period[routed] * places + orders.place[routed]
    routed, counts = routed[np.argsort(keys, kind="stable")], np.bincount(keys, minlength=orders.periods * places)
    firsts = np.cumsum(counts) - counts
    width = min(counts.reshape(-1, places)[:, near_farms].sum(axis=2).max(), MOST_NEAR_NODES)

    def nodes_at(near: np.ndarray) -> np.ndarray:
        own = counts[near]
        ranks = np.repeat(firsts[near] - np.cumsum(own) + own, own)[:width]
        return np.resize(routed[ranks + np.arange(len(ranks))] if len(ranks) else routed[:1], width)

    rows = [nodes_at(farms + np.int64(period * places)) for period in range(orders.periods) for farms in near_farms]
    return np.array(rows, np.uint16)[orders.period * places + orders.place]
