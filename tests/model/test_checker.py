import ast
import copy
import json
import pickle
from dataclasses import asdict, replace
from pathlib import Path

import pytest

from gpu_vansas import Instance, Plan, check, read
from gpu_vansas.model import checker, day_checker, load_checker, so_far_checker, time_checker, violations
from gpu_vansas.model.plan import Centre, Haul, HaulStop, Stop, Trip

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
    return {violation.rule for violation in check(instance, Plan.from_dict(data)).violations}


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


def test_a_violation_is_a_string_that_also_gives_its_rule_and_facts(five_farms):
    plan = copy.deepcopy(PAPER_PLAN)
    set_loads(plan, 16000, 540)
    verdict = check(five_farms, Plan.from_dict(plan))
    sentence = "vehicle capacity: trip 2 carries 16,000 but a truck holds 15,000"
    assert json.loads(json.dumps(asdict(verdict)))["violations"] == [sentence]
    for same in (verdict, copy.deepcopy(verdict), pickle.loads(pickle.dumps(verdict))):
        (violation,) = same.violations
        assert (violation, repr(violation), violation in {sentence}) == (sentence, repr(sentence), True)
        assert (violation.rule, violation.of_hauls) == ("vehicle capacity", False)
        assert violation.facts == {"trip": 2, "amount": 16000, "limit": 15000}


def test_hauls_have_their_own_words_and_ids_that_look_like_ours_stay_as_they_are():
    instance = Instance(
        ids=["farm", "trip {0}", "centre", "{amount}"],
        quantities=[9, 0, 0, 0],
        is_farm=[True, False, False, False],
        roles=["never", "may", "never", "never"],
        distances=[[0, 1, 1, 1], [1, 0, 1, 1], [1, 1, 0, 1], [1, float("inf"), 1, 0]],
        vehicle_capacity=9,
        centre_capacity=9,
        factories=[{"id": "centre", "capacity": 10}, {"id": "{amount}"}],
        haul_capacity=10,
    )
    loads = [("centre", 11), ("centre", 0), ("{amount}", 1)]
    hauls = (*(Haul(factory, (HaulStop("trip {0}", load),)) for factory, load in loads), Haul("centre", ()))
    plan = Plan(0, (Centre("trip {0}"),), (Trip("trip {0}", (Stop("farm", 9),)),), hauls=hauls)
    found = check(instance, plan).broken_rules
    assert found == (
        "haulage, factory capacity: centre takes 11 but holds 10",
        "haulage, truck capacity: haul 1 carries 11 but a truck holds 10",
        "haulage, empty stop: haul 2 collects 0 at trip {0}",
        "haulage, forbidden leg: haul 3 drives from {amount} to trip {0}",
        "haulage, empty haul: haul 4 has no stops",
        "haulage, quantity: centre trip {0} has 9 but 12 is hauled",
        "haulage, split remainder: centre trip {0} gives 2 part loads, and may give only one",
        "haulage, one factory: centre trip {0} delivers to centre and {amount}",
    )
    assert all(violation.of_hauls for violation in pickle.loads(pickle.dumps(found)))
    assert found[0].rule == "haulage, factory capacity"
    assert found[-1].facts == {"centre": "trip {0}", "factories": ["centre", "{amount}"]}
    (misplaced,) = check(instance, replace(plan, hauls=(Haul("farm", ()),))).violations
    assert (misplaced, misplaced.of_hauls) == ("haulage: farm is no factory", True)


@pytest.mark.parametrize("module", [checker, day_checker, load_checker, so_far_checker, time_checker, violations])
def test_it_shares_no_code_with_the_search(module):
    tree = ast.parse(Path(module.__file__).read_text())
    ours = {node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom) and "vansas" in node.module}
    allowed = ("clock", "fleet", "haul_level", "instance", "plan", "shifts", "violations")
    allowed += ("day_checker", "load_checker", "time_checker")
    of_days = ("period", "one_day", "planned_days", "horizon_checker")
    during_the_day = ("so_far", "so_far_checker", *["fixed_stops"] * (module is checker))
    assert ours <= {f"gpu_vansas.model.{name}" for name in (*allowed, *of_days, *during_the_day)}
