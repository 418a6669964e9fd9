"""Each method applies a rule for loads and drivers, or refuses it by name."""

import threading

import numpy as np
import pytest

from gpu_vansas import InputError, Instance, check, solve
from gpu_vansas.research.exact.proof import solve_exactly
from gpu_vansas.research.experiments.peers.pyvrp_model import beyond_pyvrp
from gpu_vansas.research.experiments.peers.pyvrp_search import solve_with_pyvrp
from gpu_vansas.research.sweep import sweep
from tests.search.loads.instances import RULES, instance_with

POINTS = np.random.default_rng(5).uniform(0, 50, (8, 2))
KM = np.linalg.norm(POINTS[:, None] - POINTS, axis=2)
QUANTITIES = [0, 4, 1, 5, 2, 4, 0, 3]
DELIVERIES, PALLETS = {"deliveries": [0, 1, 6, 2, 5, 0, 7, 4]}, {"measures": {"pallets": [0, 2, 1, 0.5, 2, 2, 0, 1]}}
# For each rule's name, what the instance and its truck are given.
STATED = {
    "deliveries": (DELIVERIES, {}),
    "measures": (PALLETS, {"capacity_pallets": 3}),
    "products": ({"quantities": None, "products": {"latex": QUANTITIES}}, {}),
    "compartments": ({}, {"compartments": "5+5"}),
    "split_loads": ({"split_loads": True}, {}),
    "windows": ({"windows": ["7:00-9:00; 14:00-16:00"] * 8}, {}),
    "centre_hours": ({"centre_hours": ["7:00-9:00; 14:00-16:00"] * 8}, {}),
    "breaks": ({}, {"break": "12:00-13:00"}),
    "off_duty": ({}, {"shift": "7:00-11:00; 16:00-20:00"}),
    "overtime_cost": ({}, {"overtime_after_hours": 1, "overtime_cost": 5}),
    "starts_anywhere": ({}, {"base": "anywhere"}),
    "returns": ({}, {"returns": False}),
    "balance": ({"balance": 9}, {}),
    "max_vehicles": ({"max_vehicles": 3}, {}),
    "truck_legs": ({"truck_legs": {"T": {"distances": 2 * KM}}}, {}),
}


def one_depot(given, truck):
    return Instance(
        distances=KM,
        minutes=KM,
        is_farm=np.arange(8) > 0,
        roles=["must"] + ["never"] * 7,
        centre_capacity=np.inf,
        trucks=[{"type": "T", "capacity": 10, "trips": 4} | truck],
        **{"quantities": QUANTITIES} | given,
    )


@pytest.mark.parametrize("rule", STATED)
def test_a_method_that_cannot_apply_a_rule_names_it(rule):
    instance = one_depot(*STATED[rule])
    for method in (lambda: solve(instance, preset="paper", iterations=1), lambda: solve_exactly(instance)):
        with pytest.raises(InputError, match=rf"does not know these rules: .*\b{rule}\b"):
            method()
    assert beyond_pyvrp(instance) == [] if rule in ("deliveries", "measures") else rule in beyond_pyvrp(instance)


@pytest.mark.parametrize("given", [DELIVERIES, PALLETS, DELIVERIES | PALLETS])
def test_pyvrp_reaches_our_cost_with_deliveries_and_measures(given):
    instance = one_depot(given, {"capacity_pallets": 3})
    plan = solve_with_pyvrp(instance, 0.3, 1, 1, 60)
    assert check(instance, plan).ok and plan.cost == pytest.approx(solve(instance, iterations=2, threads=1).cost)
    assert plan.cost > solve(one_depot({}, {}), iterations=2, threads=1).cost


@pytest.mark.parametrize("stated", [({"deliveries": [0] * 7 + [11]}, {}), (PALLETS, {"capacity_pallets": 1})])
def test_pyvrp_is_not_given_a_load_that_needs_two_trips(stated):
    assert beyond_pyvrp(one_depot(*stated)) == ["farms that fill more than a truck"]


def test_a_sweep_keeps_every_rule():
    instance = instance_with(3, (*RULES, "split"), allow_unserved=True)
    points = list(sweep(instance, [1, 2], threading.Event(), {"iterations": 1, "threads": 1}))
    assert all(check(instance.with_max_centres(count), plan).ok and plan.trips for count, plan, _ in points)
    assert [point.max_centres for point in points] == [1, 2]
