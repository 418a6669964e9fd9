"""The tables of legs that the evaluator reads. Where types have legs of their own, those stand below the problem's."""

from collections.abc import Callable

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.network import Network
from gpu_vansas.model.straight_lines import even_lines
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.legs import Spread, square_table, whole
from gpu_vansas.search.routing.problem.order_scaling import with_open_end
from gpu_vansas.search.routing.problem.orders import Orders
from gpu_vansas.search.routing.problem.rules import NEVER

NO_TABLE = np.zeros((1, 1))


def networks_of(instance: Instance) -> list[Network]:
    """The instance is on its best legs, and comes first."""
    return list(dict.fromkeys([instance, *map(instance.network_of, instance.trucks)]))


def minutes_table(network: Network, longest: float, spread: Spread) -> np.ndarray:
    is_even = bool(even_lines(network.legs, network.speeds, network.minutes))
    return square_table(
        lambda legs: np.minimum(network.leg_minutes(legs), longest), len(network), float, is_even, spread
    )


def costs_by_type(problem: Problem, orders: Orders, units: float, spread: Spread) -> np.ndarray:
    def costs(network: Network) -> np.ndarray:
        if network is orders.instance:
            return problem.cost
        table = square_table(lambda legs: whole(network.leg_costs(legs), units), len(network), np.int32, False, spread)
        return with_open_end(table, orders)

    return _stacked(orders, costs)


def minutes_by_type(orders: Orders, spread: Spread) -> np.ndarray:
    """Two stops in a row at one farm are one call, so the leg between them gives back the time of the first."""
    supplies = orders.instance.horizon.supplies if orders.instance.horizon else [orders.instance]
    service = np.min([supply.service_minutes for supply in supplies], axis=0)

    def minutes(network: Network) -> np.ndarray:
        table = minutes_table(network, NEVER / 1000, spread)
        if not orders.are_places:
            np.fill_diagonal(table, -service)
        return with_open_end(table, orders)

    return _stacked(orders, minutes)


def km_by_type(orders: Orders, spread: Spread) -> np.ndarray:
    def km(network: Network) -> np.ndarray:
        is_even = bool(even_lines(network.legs))
        table = square_table(lambda legs: np.minimum(network.legs[legs], NEVER), len(network), float, is_even, spread)
        return with_open_end(table, orders)

    return _stacked(orders, km)


def _stacked(orders: Orders, table_of: Callable[[Network], np.ndarray]) -> np.ndarray:
    tables = list(map(table_of, networks_of(orders.instance)))
    return tables[0] if len(tables) == 1 else np.concatenate(tables)


def typical_figure(problem: Problem, table: np.ndarray) -> float:
    """Of a leg to a near neighbour."""
    if table is NO_TABLE:
        return 0.0
    near = (problem.places or problem).near_suppliers[:, :10]
    return float(np.median(table[np.arange(len(near))[:, None], near].mean(axis=1)))
