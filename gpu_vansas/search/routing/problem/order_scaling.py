"""From a `Problem` of places to one of nodes."""

import math

import numpy as np

from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.orders import Orders
from gpu_vansas.search.routing.problem.rules import NONE

MOST_NEAR_NODES = 320


def by_order(problem: Problem, orders: Orders, units: float) -> Problem:
    """`units` are the search's in one of the instance's weights."""
    if orders.are_places and not orders.instance.day.deliveries.any():
        return problem
    place, is_first, truck = (
        orders.place,
        np.arange(len(orders)) < len(problem.cost),
        math.ceil(orders.instance.vehicle_capacity * units),
    )
    size = np.ceil(orders.size * units * (1 - 1e-12)).astype(np.int64)
    quantity, direct_loads = size * (orders.is_order & ~orders.is_delivery), np.maximum(size - 1, 0) // truck
    last_load = np.maximum(np.maximum(size - direct_loads * truck, np.ceil(orders.delivery * units)), orders.is_order)
    # A centre's room is counted from its capacity and its first order, so its other orders come off the capacity.
    others = np.bincount(place, quantity * ~is_first).astype(np.int64)
    capacity = np.maximum(problem.capacity - others, quantity[is_first])
    cost = between_nodes(problem.cost, orders)
    return problem._replace(
        cost=cost,
        cost_into=cost if problem.cost_into is problem.cost else between_nodes(problem.cost_into, orders),
        quantity=quantity.astype(np.int32),
        last_load=last_load.astype(np.int32),
        direct_loads=(direct_loads * orders.is_order).astype(np.int32),
        capacity=(capacity[place] * is_first).astype(np.int32),
        opening_cost=problem.opening_cost[place] * is_first,
        required=problem.required[place] & is_first,
        suppliers=np.flatnonzero(orders.is_order).astype(np.int32),
        near_suppliers=_near_nodes(problem.near_suppliers, orders)[place],
        near_sites=problem.near_sites[place],
        typical_quantity=max(1, int(last_load[orders.is_order].mean())),
        places=problem,
    )


def between_nodes(table: np.ndarray, orders: Orders) -> np.ndarray:
    """From a table of legs between places."""
    if orders.are_places:
        return table
    table = table.take(orders.place, axis=0).take(orders.place, axis=1)
    if orders.open_end != NONE:
        table[orders.open_end] = table[:, orders.open_end] = 0
    return table


def _near_nodes(near_farms: np.ndarray, orders: Orders) -> np.ndarray:
    """Each farm gives way to its orders and their parts."""
    nodes = np.flatnonzero(orders.is_order[orders.leader])
    nodes = nodes[np.argsort(orders.place[nodes], kind="stable")]
    counts = np.bincount(orders.place[nodes], minlength=len(near_farms))
    firsts, width = np.cumsum(counts) - counts, min(counts[near_farms].sum(axis=1).min(), MOST_NEAR_NODES)

    def nodes_at(farms: np.ndarray) -> np.ndarray:
        own = counts[farms]
        return nodes[np.repeat(firsts[farms] - np.cumsum(own) + own, own)[:width] + np.arange(width)]

    return np.array([nodes_at(farms) for farms in near_farms], np.uint16)
