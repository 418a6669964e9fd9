"""A proof of infeasibility holds for every plan, and is found at any size."""

import math

import numpy as np
import pytest

from gpu_vansas import InfeasibleError, Instance, solve
from gpu_vansas.model.feasibility import refuse_if_infeasible
from gpu_vansas.model.straight_lines import StraightLines

X = math.inf
FROM_A_GARAGE = [{"type": "lorry", "capacity": 1000, "count": 1, "base": "G"}]


def one_way_round(quantity=500, **rules):
    """The garage, the farm, the depot, and the garage again."""
    return Instance(
        ids=["A", "S", "G"],
        quantities=[quantity, 0, 0],
        is_farm=[True, False, False],
        roles=["never", "may", "never"],
        distances=[[0, 5, X], [X, 0, 6], [4, X, 0]],
        centre_capacity=9000,
        speeds=60,
        **{"trucks": FROM_A_GARAGE} | rules,
    )


@pytest.mark.parametrize("rules", [{}, {"quantity": 1000}, {"max_trip_hours": 9 / 60}])
def test_a_trip_from_a_garage_need_not_end_where_it_began(rules):
    assert solve(one_way_round(**rules), iterations=2).cost == 15


@pytest.mark.parametrize(
    ("rules", "proof"),
    [
        ({"trucks": [{"type": "lorry", "capacity": 1000}]}, "no truck can get to farm A and back"),
        ({"max_trip_hours": 8 / 60}, "farm A is 0.15 h from the nearest possible centre"),
    ],
)
def test_the_proofs_still_hold_where_they_should(rules, proof):
    with pytest.raises(InfeasibleError, match=proof):
        refuse_if_infeasible(one_way_round(**rules))


def on_a_line(at, **rules):
    """A garage or a depot, a depot, and farms. A unit takes a minute."""
    farms = len(at) - 2
    terms = {"distances": np.abs(np.subtract.outer(at, at)), "speeds": 60, "centre_capacity": X}
    return Instance(quantities=[0, 0] + [1] * farms, is_farm=[False] * 2 + [True] * farms, **terms | rules)


def test_a_vehicle_from_a_far_garage_may_wait_for_a_release_at_a_centre():
    rules = {"release": [0, 0, 0, 200], "latest": [None, None, None, 202], "roles": ["never", "may", "never", "never"]}
    instance = on_a_line([0, 100, 99, 102], trucks=[{"type": "t", "capacity": 1, "count": 1, "base": "1"}], **rules)
    assert solve(instance, iterations=3).cost == 204


def test_a_leg_of_no_minutes_is_a_leg():
    minutes = [[0, 9, 9, 9], [9, 0, 0, 90], [9, 0, 0, 5], [9, 90, 5, 0]]
    rules = {"minutes": minutes, "roles": ["never", "may", "never", "never"], "max_trip_hours": 0.5}
    refuse_if_infeasible(on_a_line([0, 1, 2, 3], vehicle_capacity=5, **rules))


def test_a_farm_that_must_be_a_centre_cannot_be_left():
    rules = {"roles": ["never", "never", "must"], "vehicle_capacity": 5, "allow_unserved": True}
    with pytest.raises(InfeasibleError, match="must be a centre, but has 1 of its own"):
        refuse_if_infeasible(on_a_line([0, 1, 2], centre_capacity=0.5, **rules))
    with pytest.raises(InfeasibleError, match=r"0\.5 short\. Raise their capacity, or add a factory$"):
        refuse_if_infeasible(on_a_line([0, 1, 2], factories=[{"id": 1, "capacity": 0.5}], haul_capacity=5, **rules))


@pytest.mark.parametrize("rules", [{"max_trip_hours": 5}, {"trucks": [{"type": "t", "capacity": 5, "max_hours": 5}]}])
def test_one_far_farm_is_found_among_thousands_with_no_table(rules):
    points = np.random.default_rng(0).uniform(0, 100, (6000, 2))
    points[-1] = 400
    is_farm = np.arange(6000) >= 1000
    instance = Instance(
        quantities=is_farm,
        is_farm=is_farm,
        roles=np.where(is_farm, "never", "may"),
        distances=StraightLines(points, geographic=False),
        centre_capacity=X,
        speeds=60,
        vehicle_capacity=5,
        **rules,
    )
    with pytest.raises(InfeasibleError, match="is infeasible: farm 6000 "):
        refuse_if_infeasible(instance)
    assert "distances" not in vars(instance)
