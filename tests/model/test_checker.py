import ast
import copy
from pathlib import Path

import pytest

from gpu_vansas import Plan, check, read
from gpu_vansas.model import checker, day_checker

PAPER_PLAN = {
    "format_version": 1,
    "cost": 595.952,
    "centres": [{"id": "2"}, {"id": "5"}],
    "trips": [
        {"centre": "2", "stops": [{"farm": "3", "load": 5190}, {"farm": "4", "load": 7450}]},
        {"centre": "5", "stops": [{"farm": "1", "load": 15000}]},
        {"centre": "5", "stops": [{"farm": "1", "load": 1540}]},
    ],
}


def set_loads(plan, *loads):
    for trip, load in zip(plan["trips"][1:], loads, strict=True):
        trip["stops"][0]["load"] = load


SPOILERS = {
    "stated cost": lambda plan: plan.update(cost=595.9),
    "unknown place": lambda plan: plan["centres"].append({"id": "9"}),
    "number of centres": lambda plan: plan["centres"].append({"id": "3"}),
    "centre list": lambda plan: plan["centres"].append({"id": "2"}),
    "closed centre": lambda plan: plan["centres"].pop(),
    "centre capacity": lambda plan: [trip.update(centre="2") for trip in plan["trips"]],
    "vehicle capacity": lambda plan: set_loads(plan, 16000, 540),
    "split remainder": lambda plan: set_loads(plan, 8270, 8270),
    "empty stop": lambda plan: set_loads(plan, 15000, 0),
    "quantity": lambda plan: plan["trips"].pop(),
    "one centre": lambda plan: plan["trips"][2].update(centre="2"),
    "own farm": lambda plan: plan["trips"][0]["stops"].append({"farm": "5", "load": 2120}),
    "empty trip": lambda plan: plan["trips"].append({"centre": "2", "stops": []}),
}


def broken_rules(instance, data):
    return {violation.split(":")[0] for violation in check(instance, Plan.from_dict(data)).violations}


def test_the_papers_plan_passes(five_farms):
    verdict = check(five_farms, Plan.from_dict(PAPER_PLAN))
    assert verdict.ok and verdict.cost == pytest.approx(595.952)


@pytest.mark.parametrize("rule", SPOILERS)
def test_each_broken_rule_is_named(five_farms, rule):
    plan = copy.deepcopy(PAPER_PLAN)
    SPOILERS[rule](plan)
    assert rule in broken_rules(five_farms, plan)


def test_roles_and_forbidden_legs(folder):
    (folder / "farms.csv").write_text("id,quantity_kg,centre\n1,16540,must\n2,6970,never\n3,5190,\n4,7450,\n5,2120,\n")
    (folder / "distances.csv").write_text((folder / "distances.csv").read_text().replace("-,46", "-,x"))
    assert check(read(folder), Plan.from_dict(PAPER_PLAN)).violations == (
        "site role: 1 must be a centre",
        "site role: 2 can never be a centre",
        "forbidden leg: trip 1 drives from 3 to 4",
    )


@pytest.mark.parametrize("module", [checker, day_checker])
def test_it_shares_no_code_with_the_search(module):
    tree = ast.parse(Path(module.__file__).read_text())
    ours = {node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom) and "vansas" in node.module}
    assert ours <= {
        f"gpu_vansas.model.{name}" for name in ("clock", "day_checker", "fleet", "haul_level", "instance", "plan")
    }
