"""The stages of a large instance's run, here on small ones."""

import threading

import numpy as np
import pytest

from gpu_vansas import Instance, read, solve
from gpu_vansas.model import straight_lines
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.stop import search_seconds
from gpu_vansas.search.job import Job
from gpu_vansas.search.storing import checkpoint
from tests.support import depot_instance, ruled_instance, run_cli


@pytest.fixture(autouse=True)
def all_are_large(monkeypatch):
    monkeypatch.setattr(policy, "FEWEST_FARMS_FOR_TEAMS", 20)
    monkeypatch.setattr(policy, "STEPS_A_FARM", 100)


def with_required_and_idle_places():
    free = read("thai-95")
    roles = np.random.default_rng(1).choice(["may", "never", "must"], 95, p=[0.5, 0.46, 0.04]).tolist()
    quantities = free.quantities * (np.arange(95) % 7 > 0)
    return Instance(
        quantities=quantities,
        distances=free.leg_costs(),
        vehicle_capacity=6000,
        centre_capacity=60_000,
        roles=roles,
        max_centres=7,
    )


KINDS = {
    "farms": lambda: read("thai-179-one-way"),
    "depots": lambda: depot_instance(90, 8),
    "one depot's trips": lambda: read("thai-95", max_centres=1, centre_capacity=np.inf, max_trips=14, trip_cost=1e9),
    "rules": lambda: ruled_instance(3, size=60),
    "roles": with_required_and_idle_places,
}


@pytest.mark.parametrize("kind", KINDS)
def test_teams_plans_are_priced_right_and_near_those_of_a_race(kind):
    instance = KINDS[kind]()
    plan = solve(instance, iterations=12)  # which the checker has passed
    assert (plan.run["settings"]["tracks"], plan.run["settings"]["decoder"]) == (1, "walk")
    assert plan.run["trace"]["cost"][-1] == pytest.approx(plan.cost, rel=1e-5)
    assert plan.cost < 1.05 * solve(instance, iterations=4, tracks=8).cost
    assert solve(instance, threads=3, iterations=12).trips == plan.trips
    assert solve(instance, time_limit=0.2, threads=16, start=plan).cost <= plan.cost


@pytest.mark.parametrize(("kind", "last"), [("farms", 2), ("farms", 5), ("depots", 2)])
def test_a_resumed_run_equals_an_unbroken_one(tmp_path, monkeypatch, kind, last):
    monkeypatch.setattr(checkpoint, "INTERVAL", 0)
    monkeypatch.setattr(checkpoint, "SHARE", 1e9)
    instance, cancel = KINDS[kind](), threading.Event()
    job = Job(instance, {"iterations": 6}, checkpoint=tmp_path / "run.npz")
    job.observers.append(lambda search: search.record.iteration == last and cancel.set())
    job.run(cancel)
    assert solve(instance, resume=tmp_path / "run.npz").trips == solve(instance, iterations=6).trips


def test_legs_on_demand_are_those_of_the_table(here, monkeypatch):
    run_cli("generate many --farms 60 --coordinates-only")
    tabled = read("many", max_trip_hours=9)
    monkeypatch.setattr(straight_lines, "LARGEST_TABLE", 0)
    lazy = read("many", max_trip_hours=9)
    assert solve(lazy, iterations=8).cost == pytest.approx(solve(tabled, iterations=8).cost, rel=0.05)
    assert lazy.fingerprint() == tabled.fingerprint() and "distances" not in vars(lazy)
    assert lazy.distances.tolist() == tabled.distances.tolist()


def stages(instance, **settings):
    """The initial of each iteration's stage, and the plan."""
    job, names = Job(instance, settings), []
    job.observers.append(lambda search: names.append(type(search.stage).__name__[0].lower()))
    plan = job.run(threading.Event())
    return "".join(names), plan


@pytest.mark.parametrize(
    ("kind", "settings", "expected"),
    [
        ("depots", {}, "tttt"),
        ("depots", {"decoder": "allocation"}, "bbbb"),
        ("farms", {}, "tttt"),
        ("farms", {"tracks": 8}, "bbbb"),
        ("farms", {"boxes": ["anneal"]}, "bbbb"),
    ],
)
def test_the_stages_follow_the_instance_and_the_settings(kind, settings, expected):
    assert stages(KINDS[kind](), iterations=4, **settings)[0] == expected


def test_with_patience_alone_a_walk_comes_round_again():
    names, plan = stages(KINDS["farms"](), patience=20)
    assert len(names) > 20 and set(names) == {"t"}
    costs = plan.run["trace"]["cost"]
    assert plan.run["stopped"] == "no improvement" and costs[-21] == costs[-1] and costs[-22] != costs[-1]
    assert plan.run["effort"]["walk_steps"] > 90 * len(names) * 179


def test_a_stated_depth_ends_a_run_that_has_time_to_spare():
    run = solve(KINDS["farms"](), time_limit=1000, walk_depth=80, tracks=1, team=4).run
    assert run["stopped"] == "walk depth"
    assert run["effort"]["walk_steps"] == pytest.approx(80 * 179, rel=0.03)


def test_an_interrupted_walk_reports_the_depth_that_it_took():
    job, cancel = Job(KINDS["farms"](), {"time_limit": 20}), threading.Event()
    job.observers.append(lambda _: cancel.set())
    run = job.run(cancel).run
    assert run["settings"]["walk_depth"] == max(1, run["effort"]["walk_steps"] // run["settings"]["tracks"] // 179)


def test_a_run_of_teams_has_a_convergence_plot(here):
    assert run_cli("solve thai-50 --iterations 3 --output convergence.svg").exit_code == 0
    assert "Share of visits" not in (here / "convergence.svg").read_text()


def test_a_large_race_resumes_with_other_limits(tmp_path):
    instance, cancel = KINDS["depots"](), threading.Event()
    job = Job(instance, {"time_limit": 100, "threads": 1}, checkpoint=tmp_path / "run.npz")
    job.observers.append(lambda _: cancel.set())
    first = job.run(cancel)
    later = solve(instance, resume=tmp_path / "run.npz", threads=4, iterations=4, time_limit=1000)
    assert later.cost <= first.cost and later.run["iterations"] == 4


def test_a_large_run_keeps_time_for_checking_and_writing():
    assert [search_seconds(60, places) for places in (1000, 26_000)] == [60, 55]
    assert search_seconds(4, 28_000) == 2
