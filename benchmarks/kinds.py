"""Generated instances of the kinds that the public sets have few of."""

from collections.abc import Callable
from typing import Any

import numpy as np

from gpu_vansas import Instance
from gpu_vansas.research.generate import Generated, Recipe


def with_depots(
    customers: int, depots: int, truck: int, share: Any, opening: Any, clusters: int = 0, seed: int = 1
) -> Instance:
    """In Prodhon's style. Each depot holds `share` of the total demand."""
    rng = np.random.default_rng(seed)
    points = rng.uniform(0, 50, (depots + customers, 2))
    if clusters:
        points[depots:] = rng.normal(rng.uniform(5, 45, (clusters, 2))[rng.integers(clusters, size=customers)], 2)
    demands = rng.integers(11, 21, customers)
    demands[0] += -demands.sum() % 60  # so that the total splits evenly over up to six depots
    return Instance(
        quantities=[0] * depots + demands.tolist(),
        distances=np.ceil(100 * np.linalg.norm(points[:, None] - points, axis=2)),
        vehicle_capacity=truck,
        centre_capacity=np.round(share * demands.sum()),
        opening_cost=np.round(opening * rng.uniform(0.8, 1.2, len(points))),
        trip_cost=1000,
        is_farm=[False] * depots + [True] * customers,
        roles=["may"] * depots + ["never"] * customers,
    )


def with_mixed_depots(customers: int, depots: int, clusters: int, seed: int) -> Instance:
    """About ten must open, and sizes and prices vary widely, so the choice is a knapsack as well."""
    sizes = np.random.default_rng(seed).uniform(0.5, 1.5, depots + customers)
    return with_depots(customers, depots, 100, 0.1 * sizes, 30_000 * sizes, clusters, seed)


def with_priced_farms(farms: int, seed: int) -> Instance:
    """The same choice, among farms."""
    free, rng = Generated(Recipe(farms, seed)).instance(), np.random.default_rng(seed)
    sizes = rng.uniform(0.5, 1.5, farms)
    return Instance(
        quantities=free.quantities,
        distances=free.leg_costs(),
        vehicle_capacity=free.vehicle_capacity,
        centre_capacity=np.maximum(np.round(0.1 * sizes * free.quantities.sum()), free.quantities),
        opening_cost=3000 * sizes * rng.uniform(0.8, 1.2, farms),
    )


def with_cheap_depots(customers: int, depots: int, clusters: int, seed: int) -> Instance:
    """In the style of Tuzun and Burke: no limit on a depot, which costs about as much as one route."""
    rng = np.random.default_rng(seed)
    points = rng.uniform(0, 100, (depots + customers, 2))
    if clusters:
        gathered = customers * rng.choice([3, 4]) // 4
        points[-gathered:] = rng.uniform(12, 88, (clusters, 2))[rng.integers(clusters, size=gathered)] + rng.uniform(
            -10, 10, (gathered, 2)
        )
    return Instance(
        quantities=[0] * depots + rng.integers(10, 21, customers).tolist(),
        distances=np.linalg.norm(points[:, None] - points, axis=2),
        vehicle_capacity=150,
        centre_capacity=np.inf,
        opening_cost=100,
        trip_cost=10,
        is_farm=[False] * depots + [True] * customers,
        roles=["may"] * depots + ["never"] * customers,
    )


KINDS: dict[str, Callable[[], Instance]] = {
    "uncapacitated, cheap depots": lambda: with_depots(100, 20, 150, np.inf, 1000),
    "clustered": lambda: with_depots(100, 10, 100, 0.4, 20_000, clusters=5),
    "long routes": lambda: with_depots(100, 10, 600, 0.6, 3000),
    "depots filled exactly": lambda: with_depots(100, 10, 100, 0.25, 50_000),
    "one-way farms": lambda: Generated(Recipe(100, one_way=True)).instance(),
}
PRICED_CENTRES: dict[str, Callable[[], Instance]] = {
    "120 customers, 150 depots": lambda: with_mixed_depots(120, 150, clusters=0, seed=11),
    "150 clustered customers, 80 depots": lambda: with_mixed_depots(150, 80, clusters=8, seed=12),
    "120 farms with opening costs": lambda: with_priced_farms(120, seed=13),
}
FREE_CENTRES: dict[str, Callable[[], Instance]] = {
    "120 farms": lambda: Generated(Recipe(120, seed=14)).instance(),
    "100 clustered one-way farms": lambda: Generated(Recipe(100, seed=15, clusters=8, one_way=True)).instance(),
}
FEW_DEPOTS: dict[str, Callable[[], Instance]] = {
    "200 customers, 10 depots": lambda: with_depots(200, 10, 70, 0.35, 60_000, seed=16),
    "150 customers, 20 cheap depots": lambda: with_depots(150, 20, 150, 0.3, 4000, seed=17),
    "100 clustered customers, 15 depots": lambda: with_depots(100, 15, 70, 0.22, 20_000, clusters=3, seed=18),
}
