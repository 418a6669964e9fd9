"""The checker names each rule of a day's work, and pricing agrees with it on times."""

from dataclasses import replace

import pytest

from gpu_vansas import InputError, Instance, Plan, check
from gpu_vansas.model.plan import Stop, Trip
from gpu_vansas.model.pricing import price

AT = [0, 10, 30, 40, 55]  # along a road: a centre, two farms, a centre and a garage
TRIPS = Trip("A", (Stop("f", 4),), truck="t", vehicle=1), Trip("B", (Stop("g", 5),), truck="t", vehicle=1)


def road(truck=(), **rules):
    terms = {"earliest": [None, "7:00", "8:00", None, None], "latest": [None, "7:10", None, None, None]}
    return Instance(
        ids=["A", "f", "g", "B", "G"],
        quantities=[0, 4, 5, 0, 0],
        distances=[[abs(here - there) for there in AT] for here in AT],
        is_farm=[False, True, True, False, False],
        roles=["may", "never", "never", "may", "never"],
        centre_capacity=20,
        speeds=60,
        unload_minutes=5,
        trucks=[{"type": "t", "capacity": 9, "count": 1, "base": "G", "day_cost": 7, "hour_cost": 60} | dict(truck)],
        **terms | rules,
    )


def test_a_vehicle_leaves_late_to_save_waiting_and_pays_for_the_rest():
    plan = price(road(), ["A", "B"], TRIPS, {})
    assert [trip.path for trip in plan.trips] == [["G", "f", "A"], ["A", "g", "B", "G"]]
    assert (plan.vehicles[0].leave, plan.trips[1].stops[0], plan.vehicles[0].finish) == (
        385,
        Stop("g", 5, 475, 480),
        510,
    )
    assert plan.costs == {"travel": 110, "trips": 0, "opening": 0, "days": 7, "hours": 125}
    assert check(road(), plan).ok and Plan.from_dict(plan.to_dict()) == plan


@pytest.mark.parametrize(
    ("truck", "rules", "violation"),
    [
        ({"start": "6:30"}, {}, "window: trip 1 cannot load at f before 07:15, but must by 07:10"),
        ({}, {"release": "6:40"}, "window: trip 1 cannot load at f before 07:25"),
        ({"end": "8:29"}, {}, "shift: t 1 cannot end its day before 08:30"),
        ({"max_hours": 2}, {}, "hours of a vehicle: t 1 is out for 2.08333"),
        ({"max_km": 109}, {}, "km of a vehicle: t 1 drives 110"),
        ({"trips_each": 1}, {}, "trips of a vehicle: t 1 makes 2"),
        ({"base": "A"}, {}, "base: t 1 works from A, but trip 2 goes to B"),
        ({"base": ""}, {}, "base: t 1 works from A"),
        ({}, {"closes": "8:00"}, "closing time: trip 2 cannot unload at B before 08:10"),
        ({}, {"opens": "7:30", "deliver_by": [None, "7:20", None, None, None]}, "deliver by: trip 1 cannot deliver"),
        ({}, {"max_truck": 8}, "size of truck: trip 1 takes one of 9 to f"),
        ({}, {"allowed_trucks": [None, None, [], None, None]}, "allowed trucks: trip 2 takes t to g"),
        ({}, {"deliver_to": [None, "B", None, None, None]}, "deliver to: trip 1 takes the load of f to A"),
        ({}, {"max_trip_hours": 0.9}, "trip hours: trip 1 takes 0.916667"),
        ({"hour_cost": 61}, {}, "stated cost"),
    ],
)
def test_each_rule_is_named(truck, rules, violation):
    assert check(road(truck, **rules), price(road(), ["A", "B"], TRIPS, {})).violations[0].startswith(violation)


def test_a_missed_deadline_gives_its_times_in_minutes():
    plan = price(road(), ["A", "B"], TRIPS, {})
    (late,) = check(road({"start": 385.25}), plan).broken_rules
    assert late == "window: trip 1 cannot load at f before 07:10, but must by 07:10, 0.25 min sooner"
    assert late.facts == {"trip": 1, "farm": "f", "amount": 430.25, "limit": 430, "lateness": 0.25}


def test_vehicles_stops_and_farms_left_are_counted():
    def first(instance, trips, **changes):
        return check(instance, replace(price(instance, ["A", "B"], trips, {}), **changes)).violations[0]

    assert first(road(), [TRIPS[0], replace(TRIPS[1], vehicle=None)]).startswith("number of vehicles: the plan has 2")
    assert first(road(max_stops=1), [replace(TRIPS[0], stops=TRIPS[0].stops + TRIPS[1].stops)]).startswith("stops of a")
    assert first(road(skip_cost=3), TRIPS, left=("f",)).startswith("left farm: f is listed as left, but")
    assert first(road(skip_cost=3), TRIPS[:1], left=()).startswith("quantity: farm g")
    assert first(road(), TRIPS[:1], left=("g",)).startswith("left farm: g has no skip_cost")


@pytest.mark.parametrize(
    ("truck", "rules", "fault"),
    [
        ({"base": "X"}, {}, "its base, 'X', is not the id of a place"),
        ({"start": "9:00", "end": "8:00"}, {}, "its shift ends at 08:00"),
        ({"count": 1.5}, {}, "its count must be a whole number"),
        ({}, {"latest": "6:00"}, "place f: latest, 06:00, is before earliest, 07:00"),
        ({}, {"closes": "late"}, "closes: 'late' is not a time"),
        ({}, {"skip_cost": -1}, "skip_cost must be from 0"),
        ({}, {"allowed_trucks": [["van"]] * 5}, "allowed_trucks names 'van'"),
    ],
)
def test_bad_rules_are_refused(truck, rules, fault):
    with pytest.raises(InputError, match=fault):
        road(truck, **rules)
