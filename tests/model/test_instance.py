import numpy as np
import pytest

from gpu_vansas import InfeasibleError, InputError, Instance, NoPlanError, check, solve

LINE = np.abs(np.subtract.outer(range(4), range(4)))


def instance(**changes):
    return Instance(
        **{"quantities": [4, 4, 4, 4], "distances": LINE, "vehicle_capacity": 8, "centre_capacity": 10} | changes
    )


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"quantities": [4, -1, np.nan, 4]}, r"(?s)place 2: quantity.*place 3: quantity"),
        ({"quantities": ["a", 1, 1, 1]}, "must hold numbers"),
        ({"distances": LINE[:3]}, r"shape \(3, 4\)"),
        ({"distances": LINE * 0}, "every distance is 0"),
        ({"distances": np.where(LINE == 3, np.nan, LINE)}, "distance from 1 to 4 is nan"),
        ({"vehicle_capacity": 0}, "above 0"),
        ({"vehicle_capacity": 1e-6}, "same unit"),
        ({"max_centres": 1.5}, "whole number"),
        ({"ids": "abca"}, "'a' is used 2 times"),
        ({"roles": "perhaps"}, "role must be"),
        ({"fuel_rates": 0.1}, "go together"),
        ({"quantities": np.ones(10_001)}, "10,001 farms are too many.*from a table"),
    ],
)
def test_bad_arrays_are_refused(changes, message):
    with pytest.raises(InputError, match=message):
        instance(**changes)


def test_the_callers_arrays_are_left_alone():
    distances = LINE + 5.0
    assert instance(distances=distances).distances[0, 0] == 0
    assert distances[0, 0] == 5


def test_centres_are_limited_only_when_they_cost_nothing():
    assert (instance().max_centres, instance(opening_cost=1).max_centres) == (2, 4)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"quantities": [26, 1, 1, 1]}, "farm 1 has 26 but the largest centre holds 10"),
        ({"max_centres": 1}, r"have 16 but 1 centre\(s\) hold at most 10, which is 6 short. Raise --max-centres to 2"),
        ({"roles": "never"}, "no place is allowed"),
        ({"roles": "must", "max_centres": 2}, "4 places must be centres"),
        ({"quantities": [6, 6, 6, 1], "max_centres": 2}, "3 farms each have over 5.*3 centres are needed"),
        (
            {"distances": np.where(np.arange(4) == 3, np.inf, LINE), "roles": ["may"] * 3 + ["never"]},
            "get to farm 4",
        ),
    ],
)
def test_infeasibility_is_explained(changes, message):
    with pytest.raises(InfeasibleError, match=message):
        solve(instance(**changes))


def test_no_plan_found_is_told_apart():
    with pytest.raises(NoPlanError, match="not proven infeasible"):
        solve(instance(quantities=[7, 5, 4, 4], max_centres=2), iterations=3)


@pytest.mark.parametrize(
    ("changes", "cost"),
    [
        ({"quantities": [0, 0, 0, 0]}, 0),
        ({"max_centres": 4}, 0),
        (
            {
                "quantities": [0.1, 0.2, 0.3, 0.1],
                "vehicle_capacity": 0.3,
                "centre_capacity": 0.7,
                "max_centres": 1,
            },
            6,
        ),
        ({"quantities": [4e12] * 4, "vehicle_capacity": 8e12, "centre_capacity": 8e12, "max_centres": 2}, 4),
        ({"quantities": [1 / 3] * 4, "vehicle_capacity": 1, "centre_capacity": 0.667, "max_centres": 2}, 4),
        ({"distances": np.where(LINE == 3, 1e12, LINE / 1000)}, 0.004),
    ],
)
def test_extreme_figures(changes, cost):
    plan = solve(instance(**changes), iterations=10)
    assert plan.cost == pytest.approx(cost) and check(instance(**changes), plan).ok
