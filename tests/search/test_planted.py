"""Instances that are built around a known plan: none is called infeasible, and the search does at least as well."""

import math

import numpy as np
import pytest

from gpu_vansas import Instance, solve
from gpu_vansas.model.feasibility import refuse_if_infeasible
from gpu_vansas.search.replanning.outcome import unserved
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


def exactly_full(level, farms, seed):
    """Farms in two to four groups, and a factory, a centre or a truck that just holds each group."""
    rng = np.random.default_rng(seed)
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
@pytest.mark.parametrize(("farms", "seed"), [(8, 0), (8, 2), (8, 3), (14, 0), (14, 2), (30, 3)])
def test_a_plan_is_found_where_there_is_exactly_enough_room(level, farms, seed):
    instance = exactly_full(level, farms, seed)
    plan = solve(instance, iterations=8)
    assert sum(centre.intake for centre in plan.centres) == pytest.approx(instance.quantities.sum())


@pytest.mark.parametrize("seed", range(12))
def test_where_farms_may_be_left_the_first_plan_keeps_the_rules(seed):
    """Far less room than the farms need, and no time to search."""
    instance, _ = planted(seed, farms=60, rules=("allow_unserved", "count", "end", "windows", "types", "full_centres"))
    instance.trucks = tuple(truck._replace(count=1) for truck in instance.trucks)
    plan = solve(instance, time_limit=0.001)
    assert plan.left and plan.trips


def test_a_factory_too_small_for_most_centres_own_farms_still_takes_what_it_can():
    quantities = [9] * 40 + [3, 0]
    instance = Instance(
        quantities=quantities,
        is_farm=np.array(quantities) > 0,
        distances=np.abs(np.subtract.outer(range(42), range(42))),
        vehicle_capacity=20,
        centre_capacity=50,
        factories=[{"id": 42, "capacity": 4}],
        haul_capacity=20,
        allow_unserved=True,
    )
    assert [centre.id for centre in solve(instance, time_limit=0.001).centres] == ["41"]


@pytest.mark.filterwarnings("error")
def test_with_no_possible_centre_every_farm_is_left():
    instance = Instance(
        quantities=[5, 6], distances=[[0, 1], [1, 0]], vehicle_capacity=9, centre_capacity=4, allow_unserved=True
    )
    assert solve(instance, iterations=1).left == ("1", "2")
