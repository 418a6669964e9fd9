"""A large instance is planned by teams for as long as its day's rules do not bind."""

import threading

import numpy as np
import pytest

from gpu_vansas import solve
from gpu_vansas.search.control import policy
from gpu_vansas.search.job import Job
from tests.search.run.test_large import scattered

FARMS = 120
SHIFT = {"vehicle_capacity": None, "trucks": [{"type": "t", "capacity": 15_000, "count": 20, "end": "23:00"}]}


@pytest.fixture(autouse=True)
def small_teams(monkeypatch):
    monkeypatch.setattr(policy, "FEWEST_FARMS_FOR_TEAMS", 100)


def is_by_teams(plan):
    return plan.run["effort"]["box_steps"] == 0 < plan.run["effort"]["walk_steps"]


@pytest.mark.parametrize(
    "rules", [{"max_stops": 40}, {"earliest": "1:00", "latest": "23:00"}, SHIFT, {"allow_unserved": True}], ids=str
)
def test_rules_that_do_not_bind_cost_nothing(rules):
    free, ruled = (solve(scattered(FARMS, **terms), iterations=4) for terms in ({}, rules))
    assert is_by_teams(ruled) and ruled.cost == pytest.approx(free.cost)
    assert ruled.run["trace"]["cost"][-1] == pytest.approx(ruled.cost, rel=1e-5)


def test_a_few_faults_are_repaired():
    free = solve(scattered(FARMS), iterations=4)
    last = max(free.trips, key=lambda trip: len(trip.stops)).stops[-1].farm
    latest = np.where(np.arange(FARMS + 1) == int(last) - 1, 60, np.nan)
    plan = solve(scattered(FARMS, latest=latest, service_minutes=20), iterations=4)
    assert is_by_teams(plan) and plan.cost < 1.03 * free.cost


@pytest.mark.parametrize("rules", [{"max_stops": 2}, {"skip_cost": 1e6}], ids=str)
def test_the_boxes_plan_under_rules_that_bind_or_might_save(rules):
    effort = solve(scattered(FARMS, **rules), iterations=2).run["effort"]
    assert effort["box_steps"] > 0 and "walk_steps" not in effort


def test_the_boxes_take_over_once_the_rules_bind(monkeypatch, here):
    def tighten(search):
        if search.record.iteration == 1:
            monkeypatch.setattr(policy, "DEAREST_RULES", -1)

    job = Job(scattered(FARMS, max_stops=40), {"iterations": 4}, checkpoint=here / "run.npz")
    job.observers.append(tighten)
    plan = job.run(threading.Event())
    assert [any(visits) for visits in zip(*plan.run["trace"]["visits"].values(), strict=True)] == [0, 0, 1, 1]
    assert solve(scattered(FARMS, max_stops=40), resume="run.npz").trips == plan.trips


def test_a_resumed_run_ends_as_an_unbroken_one(here):
    def stop_halfway(search):
        if search.record.iteration == 3:
            cancel.set()

    instance, cancel = scattered(FARMS, **SHIFT), threading.Event()
    job = Job(instance, {"iterations": 6}, checkpoint=here / "run.npz")
    job.observers.append(stop_halfway)
    assert job.run(cancel).run["iterations"] == 3
    resumed = solve(instance, resume="run.npz")
    assert is_by_teams(resumed) and resumed.trips == solve(instance, iterations=6).trips


def test_a_start_plan_is_improved():
    instance = scattered(FARMS, **SHIFT)
    rough = solve(instance, iterations=1)
    better = solve(instance, start=rough, iterations=8)
    assert is_by_teams(better) and better.cost < rough.cost
