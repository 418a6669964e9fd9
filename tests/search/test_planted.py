"""Instances that are built around a known plan: none is called infeasible, and the search does at least as well."""

import math

import numpy as np
import pytest

from gpu_vansas import Instance, solve
from gpu_vansas.model.feasibility import refuse_if_infeasible
from gpu_vansas.search.run.outcome import unserved
from tests.search.planted import planted


@pytest.mark.parametrize("seed", range(24))
def test_the_plan_is_no_dearer_than_the_known_one(seed):
    instance, known = planted(seed)
    plan = solve(instance, iterations=10, boxes=["anneal"], decoder="insertion")
    assert unserved(instance, plan) == 0
    assert plan.cost <= known.cost + 1e-6


@pytest.mark.parametrize("rules", [None, ("garage", "depots", "closed_legs", "heavy_farms", "max_trip_hours")])
def test_none_is_called_infeasible(rules):
    for seed in range(100):
        refuse_if_infeasible(planted(seed, rules=rules)[0])


def exactly_full(level, seed):
    """Eight farms in two to four groups, and a factory, a centre or a truck that just holds each group."""
    rng, farms = np.random.default_rng(seed), 8
    groups, quantities = int(rng.integers(2, 5)), rng.integers(100, 5000, farms) / 100
    capacities = np.bincount(rng.permutation(farms) % groups, quantities).round(2).tolist()
    points, at_depots = rng.uniform(0, 50, (farms + groups, 2)), ["never"] * farms + ["may"] * groups
    factories = [{"id": farms + 1 + i, "capacity": capacity} for i, capacity in enumerate(capacities)]
    trucks = [{"type": i, "capacity": capacity, "trips": 1} for i, capacity in enumerate(capacities)]
    terms = {
        "factories": {"factories": factories, "haul_capacity": 70, "max_centres": groups, "vehicle_capacity": 50},
        "centres": {"centre_capacity": [0] * farms + capacities, "roles": at_depots, "vehicle_capacity": 50},
        "trucks": {"trucks": trucks, "roles": at_depots},
    }
    return Instance(
        quantities=[*quantities, *[0] * groups],
        is_farm=np.arange(farms + groups) < farms,
        distances=np.linalg.norm(points[:, None] - points, axis=2),
        **{"centre_capacity": math.inf} | terms[level],
    )


@pytest.mark.parametrize("level", ["factories", "centres", "trucks"])
@pytest.mark.parametrize("seed", range(5))
def test_a_plan_is_found_where_there_is_exactly_enough_room(level, seed):
    instance = exactly_full(level, seed)
    plan = solve(instance, iterations=15)
    assert sum(centre.intake for centre in plan.centres) == pytest.approx(instance.quantities.sum())


@pytest.mark.parametrize("seed", range(12))
def test_where_farms_may_be_left_the_first_plan_keeps_the_rules(seed):
    """Far less room than the farms need, and no time to search."""
    instance, _ = planted(seed, farms=60, rules=("allow_unserved", "count", "end", "windows", "types", "full_centres"))
    instance.trucks = tuple(truck._replace(count=1) for truck in instance.trucks)
    plan = solve(instance, time_limit=0.001)
    assert plan.left and plan.trips
