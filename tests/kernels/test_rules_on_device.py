"""What a card does under each of the rules for loads and drivers."""

import numpy as np
import pytest

from gpu_vansas import Instance, check, solve
from gpu_vansas.model.straight_lines import StraightLines
from gpu_vansas.search.control import policy
from tests.kernels.test_teams_on_device import run_until

FARMS, DEPOTS = 24, 4  # the last depot is never a centre
IS_FARM, IS_FIRST_FARM = np.arange(DEPOTS + FARMS) >= DEPOTS, np.arange(DEPOTS + FARMS) == DEPOTS
LINES = StraightLines(np.random.default_rng(0).uniform(0, 20, (len(IS_FARM), 2)), geographic=False, detour=1.0)
ONE_EACH, ALL_DAY = 1 * IS_FARM, ["1:00-11:00; 11:01-23:00"] * len(IS_FARM)
FACTORY = {"factories": [{"id": str(DEPOTS)}], "haul_capacity": 20}

# By the name in the notice: what the truck has, and what the instance has. The relaxable ones do not bind.
RELAXABLE = {
    "compartments": ({"compartments": "5+3"}, {}),
    "breaks": ({"break": "20:00-20:30"}, {}),
    "windows": ({}, {"windows": ALL_DAY}),
    "centre_hours": ({}, {"centre_hours": ALL_DAY}),
    "off_duty": ({"shift": "1:00-11:00; 12:00-23:00"}, {}),
    "overtime_cost": ({"overtime_after_hours": 20, "overtime_cost": 5}, {}),
    "max_vehicles": ({}, {"max_vehicles": 9}),
}
OTHERS = {
    "products": ({}, {"quantities": None, "products": {"latex": 2 * ONE_EACH, "lump": ONE_EACH}}),
    "split_loads": ({}, {"split_loads": True}),
    "deliveries that need more than one truck": ({}, {"deliveries": 9 * IS_FIRST_FARM}),
    "starts_anywhere": ({"base": "anywhere"}, {}),
    "returns": ({"base": "3", "returns": False}, {"roles": ["may"] * 2 + ["never"] * (2 + FARMS)}),
    "balance": ({"count": 3}, {"balance": 10}),
    "truck_legs": ({}, {"truck_legs": {"lorry": {"distances": 1.2 * LINES[:]}}}),
}
UNPRICED = RELAXABLE | OTHERS
PRICED = {
    "deliveries": ({"capacity": 9}, {"deliveries": ONE_EACH, "quantities": 2 * (IS_FARM & ~IS_FIRST_FARM)}),
    "measures": ({"capacity_pallets": 6}, {"measures": {"pallets": ONE_EACH}}),
}


def instance_with(rule, **others):
    """Generated."""
    of_truck, given = (UNPRICED | PRICED)[rule]
    usual = {"quantities": 2 * ONE_EACH, "roles": ["may"] * (DEPOTS - 1) + ["never"] * (1 + FARMS), "is_farm": IS_FARM}
    usual |= {"distances": LINES, "speeds": 60, "centre_capacity": np.inf, "opening_cost": 15}
    return Instance(trucks=[{"type": "lorry", "capacity": 8} | of_truck], **usual | given | others)


def launched(cupy):
    return {name for name, _ in cupy.launches}


def prices_tracks(cupy):
    return any(name.startswith("price_by") for name in launched(cupy))


def walks(cupy):
    return any(name.startswith("walk") for name in launched(cupy))


@pytest.fixture(autouse=True)
def short_head_starts(monkeypatch):
    for name, value in {"HEAD_START": 1, "ESTIMATING_HEAD_START": 1, "STEPS_A_FARM": 4}.items():
        monkeypatch.setattr(policy, name, value)


@pytest.fixture
def is_large(monkeypatch):
    monkeypatch.setattr(policy, "FEWEST_FARMS_FOR_TEAMS", 20)


@pytest.mark.parametrize("factory", [{}, FACTORY], ids=["alone", "with a factory"])
@pytest.mark.parametrize("rule", UNPRICED)
def test_the_card_proposes_centres_and_the_plan_equals_the_cpus(trusted, caplog, rule, factory):
    instance = instance_with(rule, **factory)
    on_gpu, on_cpu = (solve(instance, device=one, iterations=2, tracks=8, threads=1) for one in ("cuda", "cpu"))
    assert on_gpu.run["device"] == "cuda" and prices_tracks(trusted) and not walks(trusted)
    assert check(instance, on_gpu).ok and on_gpu.trips == on_cpu.trips
    assert rule in caplog.text and "the card only proposes centres" in caplog.text


@pytest.mark.parametrize("rule", OTHERS)
def test_on_the_clock_it_proposes_them_at_any_size(trusted, short_iterations, is_large, monkeypatch, rule):
    # One would take a share of an endless run.
    monkeypatch.setattr("gpu_vansas.search.job.baselines_for", lambda *_: [])

    def is_over(search):
        return search.record.device_lost or (search.stage.tracks()[1:] and search.record.best.feasible)

    plan = run_until(instance := instance_with(rule), {"tracks": 8, "decoder": "allocation"}, is_over)
    assert plan.run["device"] == "cuda" and prices_tracks(trusted) and not walks(trusted) and check(instance, plan).ok


@pytest.mark.parametrize("rule", RELAXABLE | PRICED)
def test_it_walks_a_large_instance_while_the_rule_does_not_bind(trusted, is_large, rule):
    plan = solve(instance := instance_with(rule), device="cuda", iterations=2, threads=1)
    assert plan.run["effort"]["card_steps"] > 0 and plan.run["effort"]["box_steps"] == 0 and check(instance, plan).ok


@pytest.mark.parametrize("rule", PRICED)
def test_on_the_clock_it_walks_under_deliveries_and_measures_by_default(trusted, short_iterations, caplog, rule):
    def is_over(search):
        return search.record.device_lost or search.effort()["card_steps"] > 0

    plan = run_until(instance := instance_with(rule), {"tracks": 2}, is_over)
    assert plan.run["device"] == "cuda" and "walk_for_a_day" in launched(trusted) and check(instance, plan).ok
    assert "cannot price" not in caplog.text
