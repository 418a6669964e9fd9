"""Generated instances of the kinds that the public sets have few of."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from gpu_vansas import Instance
from gpu_vansas.model.straight_lines import legs_between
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


def with_loaded_fuel(farms: int, seed: int, factor: float) -> Instance:
    free = Generated(Recipe(farms, seed)).instance()
    figures = ("quantities", "distances", "fuel_rates", "fuel_price", "vehicle_capacity", "centre_capacity")
    return Instance(**{name: getattr(free, name) for name in figures}, loaded_fuel=factor)


def from_coordinates(farms: int, seed: int, **terms: Any) -> Instance:
    """Generated farms as a user's file of coordinates would give them."""
    generated = Generated(Recipe(farms, seed), with_legs=False)
    usual = {
        "quantities": generated.quantities,
        "distances": legs_between(generated.coordinates, geographic=True, detour=1.3),
        "centre_capacity": 25_000,
        **({} if "trucks" in terms else {"vehicle_capacity": 15_000}),
    }
    return Instance(fuel_rates=0.112, fuel_price=28, **usual | terms)


def with_factories(farms: int, seed: int, **terms: Any) -> Instance:
    """Three of them, which each take half of all there is. A centre fills two hauls."""
    generated = Generated(Recipe(farms, seed), with_legs=False)
    low, high = generated.coordinates.min(axis=0), generated.coordinates.max(axis=0)
    points = np.concatenate([generated.coordinates, np.random.default_rng(seed).uniform(low, high, (3, 2))])
    half = generated.quantities.sum() / 2
    own = {
        "quantities": [*generated.quantities, 0, 0, 0],
        "distances": legs_between(points, geographic=True, detour=1.3),
        "is_farm": np.arange(farms + 3) < farms,
        "centre_capacity": 60_000,
        "factories": [{"id": farms + number, "capacity": half, "opening_cost": 500} for number in (1, 2, 3)],
    }
    return from_coordinates(farms, seed, haul_capacity=30_000, haul_trip_cost=150, haul_fuel_factor=1.8, **own | terms)


def with_a_day(farms: int, seed: int, farms_a_vehicle: float = 7, **terms: Any) -> Instance:
    """Most farms have a window of two to four hours. There are two types of vehicle, which the plan stations."""
    rng, count = np.random.default_rng(seed), round(farms / farms_a_vehicle / 2)
    earliest = np.where(rng.random(farms) < 0.7, rng.integers(12, 24, farms) * 30, np.nan)
    shift = {"count": count, "start": "6:00", "end": "17:00", "hour_cost": 50}
    trucks = [
        {"type": "six-wheel", "capacity": 8000, "fuel_factor": 0.8, "day_cost": 300, **shift},
        {"type": "ten-wheel", "capacity": 15_000, "day_cost": 500, **shift},
    ]
    rules = {"earliest": earliest, "latest": earliest + rng.integers(2, 5, farms) * 60, "speeds": 50, "trucks": trucks}
    rules |= {
        "service_minutes": 10,
        "unload_minutes": 20,
        "max_truck": np.where(rng.random(farms) < 0.05, 8000, np.inf),
    }
    return from_coordinates(farms, seed, **rules | {"centre_capacity": 150_000} | terms)


def with_one_depot(customers: int, seed: int) -> Instance:
    """In the style of the X set, with about twenty stops to a route."""
    rng = np.random.default_rng(seed)
    points = rng.integers(0, 1000, (1 + customers, 2))
    return Instance(
        quantities=[0, *rng.integers(1, 11, customers)],
        distances=np.rint(np.linalg.norm(points[:, None] - points, axis=2)),
        vehicle_capacity=110,
        centre_capacity=np.inf,
        is_farm=[False] + [True] * customers,
        roles=["must"] + ["never"] * customers,
    )


TRUCKS = [
    {"type": "pickup", "capacity": 4000, "trip_cost": 20, "fuel_factor": 0.6},
    {"type": "six-wheel", "capacity": 8000, "trip_cost": 50, "fuel_factor": 0.8, "trips": 25},
    {"type": "ten-wheel", "capacity": 15_000, "trip_cost": 120},
]
LARGE: dict[str, Callable[[], Instance]] = {
    "1,000 farms": partial(from_coordinates, 1000, 91),
    "1,000 customers, one depot": partial(with_one_depot, 1000, 92),
    "3,000 farms": partial(from_coordinates, 3000, 93),
    "3,000 customers, 60 priced depots": partial(with_mixed_depots, 3000, 60, 0, 94),
}
SIZES: dict[str, Callable[[], Instance]] = {
    "100 farms": lambda: Generated(Recipe(100, seed=41)).instance(),
    "1,000 farms": LARGE["1,000 farms"],
    "6,000 farms": partial(from_coordinates, 6000, 75),
    "300 customers, 60 priced depots": partial(with_mixed_depots, 300, 60, 0, 76),
    "300 farms, mixed fleet": partial(from_coordinates, 300, 77, trucks=TRUCKS, loaded_fuel=1.4),
}
