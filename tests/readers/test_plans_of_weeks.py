"""Tables of trips that have days and seasons."""

import pytest

from gpu_vansas import InputError, check
from gpu_vansas.readers.plans import read_plan
from tests.horizons import SEASONS, line, planned_week, week

ROUTES = "Day,Route\nMon,A-f-g-A\nTue,A-f-h-A\nWed,A-f-g-A\nThu,A-f-A"


def plan_in(here, table, instance, as_start=False):
    (here / "plan.csv").write_text(table, encoding="utf-8")
    return read_plan(here / "plan.csv", instance, as_start=as_start)


def calls(plan):
    return sorted((t.season or "", t.day, stop.farm, stop.load) for t in plan.trips for stop in t.stops)


@pytest.mark.parametrize(
    "table",
    [
        ROUTES + "\nTotal for the week,",
        "วัน,เส้นทาง\nจันทร์/พุธ,A-f-g-A\nTuesday,A-f-h-A\nพฤ.,A-f-A\nรวม,",
        "day,trip,centre,farm\nMon,1,A,f\n,,,g\nTue,1,A,f\n,,,h\nWed,1,A,f\n,,,g\nThu,1,A,f",
    ],
)
@pytest.mark.parametrize("rules", [{}, {"seasons": SEASONS}])
def test_loads_follow_from_the_days_of_the_visits(here, table, rules):
    instance, made = planned_week(**rules)
    plan = plan_in(here, table, instance)
    assert (calls(plan), plan.cost, check(instance, plan).violations) == (
        calls(made),
        made.cost,
        check(instance, made).violations,
    )


def test_a_date_may_be_saved_again_by_a_spreadsheet(here):
    orders = {"2027-01-04": {"quantities": [0, 5, 0, 0, 0]}, "2027-01-05": {"quantities": [0, 7, 0, 0, 0]}}
    plan = plan_in(here, "date,route\n4/1/2027,A-f-A\n2027-01-05 00:00:00,A-f-A", line(orders=orders))
    assert calls(plan) == [("", "2027-01-04", "f", 5), ("", "2027-01-05", "f", 7)]


def test_hauls_take_each_days_intake(here):
    instance = week(factories=[{"id": "B"}], haul_capacity=1000)
    (here / "plan-hauls.csv").write_text("day,route\nMon-Thu,B-A-B")
    plan = plan_in(here, ROUTES, instance)
    assert [(haul.day, haul.stops[0].load) for haul in plan.hauls] == [
        ("Mon", 500),
        ("Tue", 300),
        ("Wed", 500),
        ("Thu", 100),
    ]
    assert not check(instance, plan).violations


def test_a_week_is_a_start_for_one_day(here):
    plan = plan_in(here, ROUTES, line(), as_start=True)
    assert [(trip.day, trip.load) for trip in plan.trips] == [("Mon", 300), ("Tue", 150), ("Wed", 300), ("Thu", 100)]


@pytest.mark.parametrize(("cell", "as_start"), [("2027-01-04", False), ("2027-01-04", True), ("Mon", False)])
def test_a_table_for_one_day_may_say_which(here, cell, as_start):
    assert plan_in(here, f"date,route\n{cell},A-f-g-h-A", line(), as_start).trips[0].day is None


@pytest.mark.parametrize(
    ("table", "instance", "cause"),
    [
        (ROUTES.replace("Thu", "Sun"), week, "row 5: 'Sun' is none of the days"),
        ("route\nA-f-g-h-A", week, "each trip needs its day"),
        (ROUTES, line, r"the plan has several days \(--days\), and the instance has none"),
    ],
)
def test_a_plans_days_must_be_those_of_its_instance(here, table, instance, cause):
    with pytest.raises(InputError, match=cause):
        plan_in(here, table, instance())
