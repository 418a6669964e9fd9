"""The checker names each rule for loads and drivers, and pricing agrees with it on times."""

from dataclasses import replace

import numpy as np
import pytest

from gpu_vansas import Instance, check
from gpu_vansas.model.plan import Stop, Trip
from gpu_vansas.model.pricing import price

KM = 10.0 * np.abs(np.arange(3)[:, None] - np.arange(3))
STOPS = Stop("f", 4, product="latex", delivered=1), Stop("f", 2, product="lump"), Stop("g", 0, delivered=5)


def yard(truck=(), **rules):
    """A centre and two farms, 10 km and 10 minutes apart."""
    given = {
        "products": {"latex": [0, 4, 0], "lump": [0, 2, 0]},
        "measures": {"pallets": {"lump": [0, 3, 0]}},
        "deliveries": [0, 1, 5],
        "service_minutes": 10,
        "trucks": [{"type": "t", "capacity": 11, "compartments": "5+3", "start": "7:00"} | dict(truck)],
    }
    places = {"ids": ["A", "f", "g"], "roles": ["must", "never", "never"], "centre_capacity": 20}
    return Instance(**places, distances=KM, minutes=KM, **given | rules)


def planned(instance, *trips):
    return price(instance, ["A"], [Trip("A", tuple(stops), truck="t", vehicle=1) for stops in trips], {})


@pytest.mark.parametrize(
    ("truck", "rules", "violation"),
    [
        ({"capacity": 10}, {}, "vehicle capacity: trip 1 carries 11 but a truck holds 10"),
        ({"capacity_pallets": 2}, {}, "measure: trip 1 carries 3 of pallets but a truck holds 2"),
        ({"compartments": None}, {}, "compartments: trip 1 mixes latex and lump"),
        ({"compartments": "3+3"}, {}, "compartments: trip 1 cannot fit 4 of latex and 2 of lump"),
        ({}, {"accepts": [["latex"], None, None]}, "products of a centre: trip 1 takes lump to A"),
        ({}, {"deliveries": [0, 1, 6]}, "delivery: farm g is to get 6 but 5 is delivered"),
        ({}, {"products": {"latex": [0, 4, 0], "lump": [0, 3, 0]}}, "quantity: farm f has 3 of lump but 2"),
        ({}, {"max_vehicles": 0}, "vehicles of a centre: A has 1 but may have 0"),
        ({}, {"windows": [None, "6:00-6:30; 6:40-7:05", None]}, "window: trip 1 cannot load at f before 07:10"),
        ({"break": "7:15-7:45", "end": "8:30"}, {}, "break: t 1 cannot keep its times and also rest"),
        ({"start": None, "shift": "7:00-7:50; 9:00-9:50"}, {}, "shift: t 1 cannot end"),
        (
            {},
            {"truck_legs": {"t": {"distances": np.where(KM > 15, np.inf, KM)}}},
            "forbidden leg: trip 1 drives from g",
        ),
        ({"overtime_after_hours": 0.5, "overtime_cost": 2}, {}, "stated cost: the plan says 40.000 but it costs 41"),
    ],
)
def test_each_broken_rule_is_named(truck, rules, violation):
    plan = planned(yard(), STOPS)
    assert check(yard(), plan).ok
    assert any(found.startswith(violation) for found in check(yard(truck, **rules), plan).violations)


def test_part_loads_need_split_loads():
    half, drop = replace(STOPS[0], load=2, delivered=None), Stop("g", 0, delivered=2.5)
    plan = planned(yard(), [replace(half, delivered=1), STOPS[1], drop], [half, drop])
    assert [found.rule for found in check(yard(), plan).violations] == ["split remainder", "split delivery"]
    assert check(yard(split_loads=True), plan).ok


def test_a_stop_must_name_a_product():
    plan = planned(yard(), STOPS)
    unnamed = replace(plan, trips=(replace(plan.trips[0], stops=(Stop("f", 4), *STOPS[1:])),))
    assert [found.rule for found in check(yard(), unnamed).violations] == ["product"]


@pytest.mark.parametrize("seed", range(40))
def test_the_timetable_and_the_checker_agree_on_two_breaks(seed):
    """The hours are paid for, so the two costs differ if either finds a shorter day."""
    rng = np.random.default_rng(seed)

    def spans(*firsts):
        return [(start := first + int(rng.integers(30)), start + int(rng.integers(25))) for first in firsts]

    breaks = "; ".join(f"{a // 60}:{a % 60:02}-{(b + 10) // 60}:{(b + 10) % 60:02}" for a, b in spans(425, 495))
    truck = {"break": breaks, "break_minutes": 10, "hour_cost": 60}
    instance = yard(truck, windows=[None, spans(425, 490), spans(450, 560)])
    plan = planned(instance, STOPS)
    assert check(instance, plan).ok and plan.vehicles[0].hours >= 1
