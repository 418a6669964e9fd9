"""What a release stored still opens, and what it offered is still there.

The files in `stored/` were written by the first release of each format. Never write them again.
"""

import json
import shutil
from dataclasses import fields
from pathlib import Path

import numpy as np
import pytest

import gpu_vansas
from gpu_vansas import Instance, Plan, check, load_results, read, solve
from gpu_vansas.cli import main
from gpu_vansas.search.control.settings import Settings
from tests.support import run_cli

STORED = Path(__file__).parent / "stored"


def test_plan_format_1(five_farms):
    plan = Plan.load(STORED / "plan-1.json")
    assert check(five_farms, plan).ok
    assert json.loads(plan.to_json()) == json.loads((STORED / "plan-1.json").read_text())


def test_a_gpx_file_with_its_plan_in_one_attribute():
    assert "costs 815.508" in run_cli(f"check thai-9 {STORED / 'plan-1.gpx'}").stdout


def test_checkpoint_format_1(five_farms):
    plan = solve(five_farms, resume=STORED / "checkpoint-1.npz", iterations=6)
    stored_trace = Plan.load(STORED / "plan-1.json").run["trace"]
    assert (plan.run["iterations"], plan.cost) == (6, 349.16)
    assert plan.run["trace"]["seconds"][:3] == stored_trace["seconds"]


def three_depots():
    at = [0, 50, 90, 10, 20, 45, 60, 80, 95]
    return Instance(
        quantities=[0, 0, 0, 4, 5, 6, 4, 5, 6],
        distances=[[abs(here - there) for there in at] for here in at],
        vehicle_capacity=10,
        centre_capacity=20,
        opening_cost=100,
        is_farm=[False] * 3 + [True] * 6,
        roles=["may"] * 3 + ["never"] * 6,
    )


def test_checkpoint_format_1_of_tracks_without_group_b():
    run = solve(three_depots(), resume=STORED / "checkpoint-1-allocation.npz", iterations=6).run
    assert (run["iterations"], run["effort"]["generations"], run["settings"]["tracks"]) == (6, 103, 8)


def test_results_spec_and_instance_format_1(here):
    shutil.copytree(STORED / "experiment-1", here, dirs_exist_ok=True)
    assert load_results("spec-results").status.tolist() == ["optimal", "done"]
    assert read("farms").quantities.sum() == 8600
    assert "2 runs, of which 0 are still to do" in run_cli("experiment spec.toml").stderr


@pytest.mark.parametrize("release", sorted(STORED.glob("interface-*.json")), ids=lambda path: path.stem)
def test_the_public_names_and_flags(release):
    released = json.loads(release.read_text())
    assert all(getattr(gpu_vansas, name) for name in released["names"])
    assert set(released["settings"]) <= {field.name for field in fields(Settings)}
    for command, flags in released["commands"].items():
        assert set(flags) <= {flag for option in main.commands[command].params for flag in option.opts}


def test_checkpoint_format_2_of_walks(five_farms):
    plan = solve(five_farms, resume=STORED / "checkpoint-2-walks.npz", iterations=6)
    assert (plan.run["iterations"], plan.run["settings"]["decoder"], plan.cost) == (6, "walk", 349.16)


def test_checkpoint_format_2_on_a_map_whose_roads_are_now_read_otherwise():
    plan = solve(read("north-bayreuth"), resume=STORED / "checkpoint-2-map.npz", iterations=4)
    assert (plan.run["iterations"], plan.run["trace"]["cost"][-1]) == (4, pytest.approx(plan.cost, abs=1e-2))


def lattice(depots):
    places = np.arange(depots + 700)
    x, y = places * 37 % 101, places * 59 % 103
    return Instance(
        quantities=[0] * depots + (1 + places[depots:] % 5).tolist(),
        distances=np.abs(x[:, None] - x) + np.abs(y[:, None] - y),
        vehicle_capacity=40,
        centre_capacity=2200 if depots == 1 else 900,
        opening_cost=500,
        is_farm=places >= depots,
        roles=["may"] * depots + ["never"] * 700,
    )


@pytest.mark.parametrize(
    ("name", "depots"), [("2-districts", 1), ("2-race-then-districts", 6), ("2-large-walks", 1), ("3-teams", 1)]
)
def test_checkpoints_of_large_plans_go_on(name, depots):
    file = STORED / f"checkpoint-{name}.npz"
    with np.load(file) as archive:
        stored_costs = [row[2] for row in json.loads(archive["header"].tobytes())["trace"]]
    plan = solve(lattice(depots), resume=file)
    assert plan.run["trace"]["cost"][-1] == plan.cost <= plan.run["trace"]["cost"][len(stored_costs) - 1]
    steps, decoder = ("walk_steps", "walk") if depots == 1 else ("box_steps", "allocation")
    assert plan.run["effort"][steps] >= 28_000
    assert (plan.run["iterations"], plan.run["settings"]["decoder"]) == (4, decoder)


@pytest.mark.parametrize(("name", "instance"), [("day", "one-day"), ("hauls", "to-the-factory")])
def test_plans_and_checkpoints_with_vehicles_and_with_hauls(name, instance):
    plan = Plan.load(STORED / f"plan-1-{name}.json")
    assert check(read(instance), plan).ok
    assert json.loads(plan.to_json()) == json.loads((STORED / f"plan-1-{name}.json").read_text())
    resumed = solve(read(instance), resume=STORED / f"checkpoint-3-{name}.npz", iterations=22)
    assert (resumed.run["iterations"], resumed.cost) == (22, pytest.approx(plan.cost))
