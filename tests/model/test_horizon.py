"""Several days and seasons: their patterns, their price, and the rules that the checker names."""

from dataclasses import replace
from itertools import combinations

import pytest

from gpu_vansas import InputError, Plan, check
from gpu_vansas.model.haul_pricing import priced_days
from gpu_vansas.model.patterns import even_patterns
from gpu_vansas.model.plan import Stop, Trip
from gpu_vansas.model.pricing import price
from tests.horizons import ROUNDS, SEASONS, line, planned_week, trips_of, week


@pytest.mark.parametrize("days", range(1, 9))
def test_even_patterns_are_all_those_whose_gaps_differ_by_a_day_at_most(days):
    def is_even(chosen):
        gaps = [b - a for a, b in zip(chosen, (*chosen[1:], chosen[0] + days), strict=True)]
        return max(gaps) - min(gaps) <= 1

    for visits in range(1, days + 1):
        assert list(even_patterns(visits, days)) == list(filter(is_even, combinations(range(days), visits)))


def test_a_week_costs_its_centres_once_and_each_day():
    instance, plan = planned_week()
    assert plan.costs == {"travel": 40 + 60 + 40 + 20, "trips": 0, "opening": 7}
    assert check(instance, plan).ok and Plan.from_dict(plan.to_dict()) == plan
    assert [day.plan.centres[0].intake for day in priced_days(instance, plan)] == [500, 300, 500, 100]


def test_a_seasons_week_counts_for_its_days_over_the_weeks_length():
    instance, plan = planned_week(seasons=SEASONS)
    assert plan.cost == check(instance, plan).cost == 7 + 160 * 240 / 4
    assert plan.centres[0].intake == 750
    assert plan.on("Tue", "high").trips[0].stops == (Stop("f", 150), Stop("h", 300))


@pytest.mark.parametrize(
    ("rounds", "rules", "violation"),
    [
        (ROUNDS | {"Tue": {"f": 100}}, {}, "visiting days: farm h is never visited"),
        (
            ROUNDS | {"Thu": {"h": 1}},
            {},
            "visiting days: farm f is visited on Mon Tue Wed, but may be on Mon Tue Wed Thu",
        ),
        (
            ROUNDS,
            {"on": [None, None, "Mon Tue; Tue Thu", None, None]},
            "farm g is visited on Mon Wed, but may be on Mon Tue or",
        ),
        (ROUNDS, {"builds_up": False}, "quantity: on Mon, farm g has 200 but 400 is collected"),
        (ROUNDS, {"centre_capacity": 450}, "centre capacity: on Wed, A takes 500 but holds 450"),
        (ROUNDS, {"centre_capacity": 600, "seasons": SEASONS}, "on Mon in the season high, A takes 750 but holds 600"),
        (ROUNDS, {"max_trip_hours": 0.9}, "trip hours: on Tue, trip 2 takes 1"),
        (ROUNDS | {"Sun": {"f": 1}}, {}, "day: the plan has trips for Sun, but the instance is for Mon, Tue"),
    ],
)
def test_each_broken_rule_is_named_with_its_day(rounds, rules, violation):
    assert any(violation in found for found in check(*planned_week(rounds, **rules)).violations)


def test_a_farm_keeps_one_centre_in_a_week_but_not_from_season_to_season():
    *others, last = trips_of()
    plan = price(week(), ["A", "B"], [*others, replace(last, centre="B")], {})
    assert [found.rule for found in check(week(), plan).violations] == ["one centre"]
    low, high = trips_of(season="low", factor=0.5), trips_of(season="high", factor=1.5)
    year = week(seasons=SEASONS)
    assert check(year, price(year, ["A", "B"], low + [replace(trip, centre="B") for trip in high], {})).ok


def test_limits_on_vehicles_and_trips_hold_for_each_day():
    instance, plan = planned_week(trucks=[{"type": "t", "capacity": 800, "count": 1, "trips": 1, "day_cost": 5}])
    assert check(instance, plan).ok and plan.costs["days"] == 20
    assert [(vehicle.day, vehicle.number) for vehicle in plan.vehicles] == [(day, 1) for day in ROUNDS]


def test_each_visit_that_is_missed_pays_the_skip_cost():
    instance, plan = planned_week(ROUNDS | {"Wed": {"f": 100}}, skip_cost=[None, None, 3, None, None])
    assert check(instance, plan).ok and (plan.left, plan.costs["left"]) == (("g",), 3)
    assert [day.plan.left for day in priced_days(instance, plan)] == [(), (), ("g",), ()]
    assert check(instance, replace(plan, left=())).violations[0].rule == "visiting days"


def test_dated_orders_have_their_own_quantities_and_windows():
    first, second = {"quantities": [0, 5, 6, 0, 0]}, {"quantities": [0, 7, 0, 0, 0], "latest": "0:05"}
    instance = line(quantities=None, orders={"2027-01-04": first, "2027-01-06": second})
    trips = trips_of({"2027-01-04": {"f": 5, "g": 6}, "2027-01-06": {"f": 7}})
    (violation,) = check(instance, price(instance, ["A"], trips, {})).violations
    assert violation.startswith("window: on 2027-01-06, trip 2 cannot load at f before 00:10")


def test_a_plan_and_an_instance_must_agree_on_having_days():
    plan = price(line(), ["A"], [Trip("A", (Stop("f", 100), Stop("g", 200), Stop("h", 50)))], {})
    assert "names no day or season" in check(week(), plan).violations[0]
    assert "the instance is for one day" in check(line(), planned_week()[1]).violations[0]


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        ({"visits": [None, 5, 1, 1, None]}, "place f: visits must be a whole number from 1 to the 4 day"),
        ({"on": [None, "Mon Fri", None, None, None]}, "place f: `on` names 'Fri', but the days are Mon"),
        ({"on": [None, None, "Mon", None, None]}, "place g: it has 2 visit"),
        ({"days": None}, "visits, builds_up cannot be applied without days"),
        ({"days": ["Mon", "Mon"]}, "days must list from 1 to 62 different names"),
        ({"seasons": [{"season": "low", "days": 0}]}, "the days of the season low must be a number above 0"),
        ({"orders": {"2027-01-04": {}}}, "orders have their own dates"),
    ],
)
def test_what_cannot_be_meant_is_refused(rules, cause):
    with pytest.raises(InputError, match=cause):
        week(**rules)


def test_each_part_of_a_horizon_changes_the_fingerprint():
    longer = [SEASONS[0], SEASONS[1] | {"days": 41}]
    changes = {}, {"visits": 1}, {"builds_up": False}, {"days": list("abcd")}, {"seasons": SEASONS}, {"seasons": longer}
    assert len({week(**change).fingerprint() for change in changes} | {line().fingerprint()}) == 7
