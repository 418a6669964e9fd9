"""Factories as people list them, the legs to them, and the two-echelon benchmarks."""

import math
from dataclasses import replace

import pandas as pd
import pytest

from gpu_vansas import InfeasibleError, InputError, check, from_frames, read, solve
from gpu_vansas.instances import FOLDER
from gpu_vansas.model.haulage import Factory
from gpu_vansas.model.plan import Haul, HaulStop
from tests.support import run_cli

FARMS = "id,x,y,quantity_kg\n1,0,0,500\n2,3,4,700\n"
TERMS = {"vehicle_capacity": 1000, "centre_capacity": 2000, "cost_per_km": 1, "distance_unit": "km"}
MILL = (Factory("Mill", 2000, 7),)


def folder_of(here, **tables):
    for name, text in ({"farms": FARMS} | tables).items():
        (here / f"{name}.csv").write_text(text, encoding="utf-8")
    return here


@pytest.mark.parametrize(
    "tables",
    [
        {"factories": "id,x,y,capacity_kg,opening_cost\nMill,6,8,2000,7\n"},
        {"โรงงาน": "Factory,X,Y,Factory capacity (t),Fixed cost\nMill,6,8,2,7\n"},
        {"sites": "id,kind,x,y,capacity_kg,opening_cost\nMill,Factory,6,8,2000,7\n"},
        {"farms": "id,type,x,y,quantity_kg,capacity,rent\nMill,factory,6,8,,2000,7\n1,,0,0,500,,\n2,,3,4,700,,\n"},
    ],
)
def test_each_way_to_list_a_factory(here, tables):
    instance = read(folder_of(here, **tables), **TERMS, haul_capacity=900, haul_fuel_factor=2)
    assert instance.haulage.factories == MILL and instance.max_centres == 1
    assert [instance.ids[site] for site in instance.sites] == ["1", "2"]
    assert instance.haul_costs((instance.index["1"], instance.index["Mill"])) == 20


def test_from_python(here):
    rows, terms = [{"id": "Mill", "x": 6, "y": 8, "capacity": 2000, "opening_cost": 7}], TERMS | {"haul_capacity": 900}
    assert read(folder_of(here), factories=rows, **terms).haulage.factories == MILL
    assert from_frames(pd.read_csv("farms.csv"), factories=pd.DataFrame(rows), **terms).haulage.factories == MILL


def test_factories_numbered_like_the_farms_get_a_letter(here):
    instance = read(folder_of(here, factories="id,x,y\n1,6,8\n"), **TERMS, haul_capacity=900, opening_cost=5)
    assert instance.haulage.factories == (Factory("F1", math.inf, 0),)


def test_a_factory_that_admits_no_haul_is_not_used(here):
    folder = folder_of(here, factories="id,x,y,max_truck_kg\nNear,6,8,400\nFar,9,9,\n")
    assert [factory.id for factory in read(folder, haul_capacity=900, **TERMS).haulage.factories] == ["Far"]


@pytest.mark.parametrize(
    ("tables", "terms", "fault"),
    [
        ({"factories": "id,x,y\nMill,6,8\n"}, {"haul_trip_cost": 3}, "what a haul to a factory carries is not given"),
        ({"factories": "id,x,y\nMill,6,8\n"}, {}, "row 2: Mill is a factory, and what a haul to it carries"),
        ({"factories": "id,x,y,closes\nMill,6,8,9:00\n"}, {"haul_capacity": 900}, "cannot apply opening hours"),
        ({}, {"haul_capacity": 900}, "settings for hauls, but no factory"),
        ({"factories": "id,x,y,capacity\nMill,6,8,-4\n"}, {"haul_capacity": 900}, "factories.csv, row 2"),
        ({"factories": "id,x,y\nMill,6,8\nMill,1,1\n"}, {"haul_capacity": 900}, "row 3: duplicate id"),
        ({"factories": "id,x,y\nMill,,\n"}, {"haul_capacity": 900}, "row 2: x and y are blank"),
    ],
)
def test_faults(here, tables, terms, fault):
    with pytest.raises(InputError, match=fault):
        read(folder_of(here, **tables), **TERMS, **terms)


@pytest.mark.parametrize(
    ("table", "km"),
    [
        (",1,2,Mill\n1,0,6,12\n2,6,0,7\nMill,12,7,0\n", 12),
        ("0,6,12\n6,0,7\n12,7,0\n", 12),
        (",1,2\n1,0,6\n2,6,0\n", 10),
        ("from,to,km\n1,2,6\n", 10),
    ],
)
def test_legs_to_a_factory_come_from_the_table_if_it_has_them(here, table, km):
    instance = read(folder_of(here, factories="id,x,y\nMill,6,8\n", distances=table), **TERMS, haul_capacity=900)
    assert (instance.legs[0, 1], instance.haul_costs((0, 2))) == (6, km)
    assert any("no legs to the factories" in note for note in instance.notes) == (km == 10)


def test_too_little_capacity_and_a_factory_out_of_reach_are_told_in_numbers(here):
    tables = {"factories": "id,x,y,capacity\nMill,6,8,1000\nFar,9,9,5000\n"}
    tables["distances"] = ",1,2,Mill,Far\n1,0,6,12,x\n2,6,0,7,x\nMill,12,7,0,x\nFar,x,x,x,0\n"
    instance = read(folder_of(here, **tables), **TERMS, haul_capacity=900)
    assert any("Far, which takes 5,000, cannot be used" in note for note in instance.notes)
    with pytest.raises(
        InfeasibleError, match=r"1,200 kg but 1 factory\(s\) take at most 1,000, which is 200 short.*Far"
    ):
        solve(instance)


def test_the_checker_names_each_rule_of_hauls():
    instance = read("to-the-factory")
    plan = solve(instance, iterations=20)
    first, *others = plan.hauls
    centre, load = first.stops[0].centre, first.stops[0].load
    halves = [Haul(factory, (HaulStop(centre, load / 2),)) for factory in ("West", "East")]
    small = [{"id": "West", "x": -20, "y": 27, "capacity": 9000}, {"id": "East", "x": 80, "y": 48, "capacity": 9000}]
    for options, hauls, rule in (
        ({}, others, f"haulage, quantity: centre {centre} has"),
        ({}, [*halves, *others], f"haulage, one factory: centre {centre} delivers to"),
        ({}, [replace(first, factory="1"), *others], "haulage: 1 is no factory"),
        ({}, [Haul("East", (HaulStop("West", 1),))], "haulage: West is no centre"),
        ({}, [replace(first, factory="North")], "unknown place: 'North'"),
        ({"haul_capacity": 5000}, plan.hauls, "haulage, truck capacity: haul"),
        (
            {"factories": small},
            [replace(haul, factory="East") for haul in plan.hauls],
            "haulage, factory capacity: East",
        ),
        ({"haul_trip_cost": 11}, plan.hauls, "stated cost"),
    ):
        verdict = check(read("to-the-factory", **options), replace(plan, hauls=tuple(hauls)))
        assert any(violation.startswith(rule) for violation in verdict.violations), verdict
    assert check(instance.without_haulage(), plan).violations[0].endswith("the instance has no factories")


def test_every_form_of_a_plan_reads_back_with_its_hauls(here):
    forms = ["p.json", "p.csv", "p.xlsx", "p.html", "p.gpx", "p.geojson"]
    solved = run_cli(f"solve thai-factory --iterations 3 --language th -o p.png -o {' -o '.join(forms)}")
    cost = solved.stdout.split("Cost: ")[1].split()[0]
    assert {run_cli(f"check thai-factory {form}").stdout for form in forms} == {
        f"The plan is feasible and costs {cost}.\n"
    }
    terms = f"{FOLDER / 'thai-factory' / 'farms.csv'} --vehicle-capacity 15000 --centre-capacity 1e5 --fuel-price 28"
    for form in forms:
        lost = run_cli(f"report {terms} {form}")
        assert lost.exit_code == 2 and "the plan has hauls" in lost.stderr


CONTARDO = "2 1 1 10 30 0 0 0\n0 99 0 1\n1 0 3 4\n2 0 4 5\n3 0 0 7 50\n4 6 8 11 60\n"
NGUYEN = "\n1 2\n30 10\n400 100\n0.31 0\n0 0 50 7\n0 0.31 4\n0 0.42 5\n"


@pytest.mark.parametrize(("text", "cost"), [(CONTARDO, 8 + 7 + 20 + 11), (NGUYEN, 4 + 2 + 5 + 100 + 7 + 14 + 400)])
def test_the_benchmark_formats(here, text, cost):
    (here / "file").write_text(text)
    instance = read("file")
    assert (instance.ids, instance.centre_capacity[0]) == (("D1", "C1", "C2", "F1"), 30)
    assert solve(instance, iterations=2).cost == pytest.approx(cost)
    for spoilt, fault in ((text + "1 2 3\n", "more follows"), (text.rstrip()[:-2], "the file ends before")):
        (here / "file").write_text(spoilt)
        with pytest.raises(InputError, match=fault):
            read("file")
