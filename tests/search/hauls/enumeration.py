"""Tiny generated instances with factories, and their optimum straight from the rules."""

import math
from functools import cache
from itertools import combinations, permutations, product

import numpy as np

from gpu_vansas import Instance


def hauled_instance(seed, farms=5, **others):
    """One-way, with heavy farms, and tight centres, hauls and factories."""
    rng, size = np.random.default_rng(seed), farms + 2
    points = np.concatenate([rng.uniform(0, 40, (farms, 2)), rng.uniform(-40, 80, (2, 2))])
    quantities = rng.choice([1, 2, 3, 4.5, 6, 8], farms)
    total = quantities.sum()
    arguments = {
        "quantities": [*quantities, 0, 0],
        "distances": np.linalg.norm(points[:, None] - points, axis=2) * rng.uniform(1, 1.3, (size, size)),
        "is_farm": np.arange(size) < farms,
        "vehicle_capacity": 6,
        "centre_capacity": max(8, total * rng.choice([0.5, 0.7, 1])),
        "opening_cost": rng.integers(0, 20, size) * rng.integers(2),
        "max_centres": max(3, farms // 4),
        "factories": [
            {"id": farms + 1, "opening_cost": rng.integers(0, 60), "capacity": total * rng.choice([0.6, 1])},
            {"id": farms + 2, "capacity": total * rng.choice([0.6, 1])},
        ],
        "haul_capacity": rng.choice([7, 10.5, 30]),
        "haul_trip_cost": rng.choice([0, 15]),
        "haul_fuel_factor": rng.choice([0.5, 1.5]),
    }
    return Instance(**arguments | others)


def serving(legs, truck, trip_cost, depot, loads):
    """The least cost of bringing some places' loads to a depot."""
    full = {place: math.ceil(load / truck - 1e-9) - 1 for place, load in loads.items()}

    def trip(stops):
        return trip_cost + legs[[depot, *stops], [*stops, depot]].sum()

    @cache
    def routing(left):
        groups = ((left[0], *others) for n in range(len(left)) for others in combinations(left[1:], n))
        fitting = (group for group in groups if sum(loads[p] - full[p] * truck for p in group) <= truck + 1e-9)
        costs = (min(map(trip, permutations(g))) + routing(tuple(p for p in left if p not in g)) for g in fitting)
        return min(costs, default=0.0)

    return routing(tuple(loads)) + sum(n * trip([place]) for place, n in full.items())


def optimum(instance):
    haulage, legs, farms = instance.haulage, instance.leg_costs(), np.flatnonzero(instance.is_farm).tolist()
    quantity, best = instance.quantities, math.inf

    @cache
    def hauling(intakes):
        least = math.inf
        for chosen in product(haulage.factories, repeat=len(intakes)):
            cost = 0.0
            for factory in set(chosen):
                loads = dict(intake for intake, to in zip(intakes, chosen, strict=True) if to == factory)
                terms = haulage.fuel_factor * legs, haulage.capacity, haulage.trip_cost, instance.index[factory.id]
                cost += factory.opening_cost + serving(*terms, loads)
                cost += math.inf if sum(loads.values()) > factory.capacity + 1e-9 else 0
            least = min(least, cost)
        return least

    for centres in (c for n in range(instance.max_centres) for c in combinations(farms, n + 1)):
        others = [farm for farm in farms if farm not in centres]
        for chosen in product(centres, repeat=len(others)):
            loads = {c: {f: quantity[f] for f, to in zip(others, chosen, strict=True) if to == c} for c in centres}
            intakes = tuple((centre, quantity[centre] + sum(loads[centre].values())) for centre in centres)
            if all(intake <= instance.centre_capacity[centre] + 1e-9 for centre, intake in intakes):
                trips = sum(serving(legs, instance.vehicle_capacity, 0, centre, loads[centre]) for centre in centres)
                best = min(best, instance.opening_cost[list(centres)].sum() + trips + hauling(intakes))
    return best
