"""Instances, an oracle and small helpers that many tests share."""

import math
import os
import shlex
from functools import cache
from itertools import combinations, permutations

import numpy as np
import pytest
from click.testing import CliRunner

from gpu_vansas import Instance
from gpu_vansas.cli import main
from gpu_vansas.search.population.coding import make_encoding
from gpu_vansas.search.routing.problem.scaling import scale, scale_for_teams
from gpu_vansas.search.teams.coding import WalkCoding
from gpu_vansas.search.teams.tables import make_tables
from gpu_vansas.search.tracks.encoding import INSERTION

REAL = pytest.param("real device", marks=pytest.mark.real_device)


def need(is_present, what):
    """A laptop may lack a tool. CI may not."""
    if not is_present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")


def run_cli(command):
    return CliRunner().invoke(main, shlex.split(command), catch_exceptions=False)


def encoded(instance, decoder=INSERTION):
    problem, _ = scale(instance)
    return problem, make_encoding(instance, problem, decoder)


def walk_coding(instance):
    problem, tariff = scale_for_teams(instance)
    return WalkCoding(problem, make_tables(instance, problem, tariff.units))


def random_instance(seed, size=None):
    """One-way, far from metric, with quantities of 0, V and several V, and often tight centres."""
    rng = np.random.default_rng(seed)
    size = size or int(rng.integers(2, 8))
    truck = rng.choice([10, 2.5])
    quantities = rng.choice([0, 0.1, 0.2, 0.3, 0.4, 0.7, 1, 2, 2.3], size) * truck
    distances = rng.uniform(1, 50, (size, size)).round(2)
    distances[rng.random((size, size)) < rng.choice([0, 0, 0.15])] = np.inf
    centres = int(rng.integers(1, 4))
    tightest = max(quantities.max(), quantities.sum() / centres)
    with_fuel = {"fuel_rates": rng.choice([0.09, 0.118], (size, size)), "fuel_price": 28} if rng.random() < 0.5 else {}
    return Instance(
        quantities=quantities,
        distances=distances,
        vehicle_capacity=truck,
        centre_capacity=tightest
        * rng.choice([1, 1.1, 1.5, np.inf] if tightest else [1], rng.choice([size, 1])).squeeze(),
        opening_cost=rng.integers(0, 80, size) * rng.integers(2),
        trip_cost=rng.choice([0, 7]),
        max_centres=centres,
        roles=[rng.choice(["may", "may", "must"]), *rng.choice(["may", "may", "may", "never"], size - 1)],
        **with_fuel,
    )


def ruled_instance(seed, size=6):
    """With every rule of a fleet at once, and most of them binding. Full loads ride the larger truck."""
    rng = np.random.default_rng(seed)
    points = rng.uniform(0, 50, (size, 2))
    quantities = rng.choice([2, 3, 4, 6, 7, 10, 13], size)
    instance = Instance(
        quantities=quantities,
        distances=np.linalg.norm(points[:, None] - points, axis=2) * rng.uniform(1, 1.6, (size, size)),
        fuel_rates=0.1,
        fuel_price=30,
        trucks=[
            {"type": "small", "capacity": 5, "trip_cost": 10, "fuel_factor": 0.6, "trips": rng.integers(1, size // 2)},
            {"type": "large", "capacity": 10, "trip_cost": 40, "trips": rng.integers(size // 2, size)},
        ],
        loaded_fuel=1.5,
        speeds=rng.choice([40, 60], (size, size)),
        service_minutes=rng.integers(5, 25, size),
        max_trip_hours=rng.uniform(1.6, 3, size),
        max_trips=rng.integers(1, 4, size),
        centre_capacity=max(13, round(quantities.sum() * 0.7)),
        opening_cost=rng.integers(0, 60, size),
        max_centres=size // 3,
    )
    instance.splits_on_any_type = False
    return instance


def depot_instance(customers, depots, seed=0):
    rng = np.random.default_rng(seed)
    points = rng.uniform(0, 100, (depots + customers, 2))
    demands = rng.integers(10, 21, customers)
    return Instance(
        quantities=[0] * depots + demands.tolist(),
        distances=np.linalg.norm(points[:, None] - points, axis=2),
        vehicle_capacity=70,
        centre_capacity=demands.sum() * 0.6,
        opening_cost=100,
        trip_cost=10,
        is_farm=[False] * depots + [True] * customers,
        roles=["may"] * depots + ["never"] * customers,
        coordinates=points,
        geographic=False,
    )


def brute_force(instance):
    """The optimal cost, or infinity, straight from the problem's definition."""
    legs, truck, quantity = instance.leg_costs(), instance.vehicle_capacity, instance.quantities
    full = [math.floor(q / truck + 1e-9) for q in quantity]
    rest = [q - n * truck if q - n * truck > 1e-9 else 0 for q, n in zip(quantity, full, strict=True)]

    def subsets(items):
        return (frozenset(c) for n in range(len(items) + 1) for c in combinations(items, n))

    def trip(centre, stops):
        return instance.trip_cost + legs[[centre, *stops], [*stops, centre]].sum()

    @cache
    def one_route(centre, farms):
        fits = sum(rest[farm] for farm in farms) <= truck + 1e-9
        return min(trip(centre, order) for order in permutations(farms)) if fits else math.inf

    @cache
    def routing(centre, farms):
        if not farms:
            return 0.0
        first = {min(farms)}
        return min(one_route(centre, s | first) + routing(centre, farms - s - first) for s in subsets(farms - first))

    def serving(centre, farms):
        if quantity[centre] + sum(quantity[farm] for farm in farms) > instance.centre_capacity[centre] + 1e-9:
            return math.inf
        direct = sum(full[farm] * trip(centre, [farm]) for farm in farms if full[farm])
        return instance.opening_cost[centre] + direct + routing(centre, frozenset(f for f in farms if rest[f]))

    @cache
    def sharing(centres, farms):
        if not centres:
            return math.inf if farms else 0.0
        return min(serving(centres[0], s) + sharing(centres[1:], farms - s) for s in subsets(farms))

    required, farms = set(np.flatnonzero(instance.roles == "must")), frozenset(np.flatnonzero(quantity))
    choices = [
        c
        for c in subsets(np.flatnonzero(instance.roles != "never"))
        if required <= c and len(c) <= instance.max_centres
    ]
    return min((sharing(tuple(centres), farms - centres) for centres in choices), default=math.inf)


def widened(problem):
    """For running compiled code as plain Python, which would not widen to 64 bits by itself."""
    arrays = {name: field for name, field in problem._asdict().items() if isinstance(field, np.ndarray)}
    wide = {name: field.astype(np.int64) for name, field in arrays.items()}
    if problem.rules:
        wide["rules"] = problem.rules._replace(cost=problem.rules.cost.astype(np.int64))
    return strict(problem._replace(**wide, hauls=problem.hauls and widened(problem.hauls)))


class _Strict(np.ndarray):
    """Compiled code would read outside the array where NumPy counts from its end."""

    def __getitem__(self, index):
        return super().__getitem__(_not_negative(index))

    def __setitem__(self, index, value):
        super().__setitem__(_not_negative(index), value)


def _not_negative(index):
    for part in index if isinstance(index, tuple) else (index,):
        if isinstance(part, int | np.integer) and part < 0:
            raise IndexError(f"index {index} is negative")
    return index


def strict(value):
    """The same arrays, alone or in named tuples, which now refuse a negative index."""
    if isinstance(value, np.ndarray):
        return value.view(_Strict)
    return type(value)(*map(strict, value)) if hasattr(value, "_fields") else value
