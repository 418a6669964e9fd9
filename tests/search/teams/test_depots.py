"""The first choice among a large instance's priced depots."""

import numpy as np
import pytest

from gpu_vansas import Instance, solve
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.routing.problem.scaling import scale_for_teams
from gpu_vansas.search.teams import depots
from tests.support import depot_instance


def two_villages(**terms):
    """Twenty farms of 10 at 0, and twenty at 100. A depot stands in each village, and one midway."""
    x = np.concatenate([[0, 100, 50], np.linspace(-1, 1, 20), np.linspace(99, 101, 20)])
    usual = {"centre_capacity": 400, "opening_cost": 100, "roles": ["may"] * 3 + ["never"] * 40}
    return Instance(
        quantities=[0] * 3 + [10] * 40,
        distances=np.abs(x[:, None] - x),
        vehicle_capacity=50,
        is_farm=np.arange(43) >= 3,
        **usual | terms,
    )


def allocated(instance):
    terms = (scale_for_teams(instance)[0], instance.max_trips, 2, np.random.default_rng(0), lambda: False)
    with Workers(1) as workers:
        return workers.pool.submit(depots.allocated_districts, *terms).result()


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ({}, [0, 1]),
        ({"opening_cost": [900, 900, 100] + [0] * 40}, [2]),
        ({"opening_cost": [100, 5000, 5000] + [0] * 40}, [0]),
        ({"centre_capacity": 150}, [0, 1, 2]),
        ({"max_trips": 3}, [0, 1, 2]),
        ({"roles": ["may", "may", "must"] + ["never"] * 40}, [0, 1, 2]),
        ({"max_centres": 1, "opening_cost": [100, 100, 50] + [0] * 40}, [2]),
    ],
)
def test_the_choice_heeds_prices_and_limits(terms, expected):
    centres, farms = allocated(two_villages(**terms))
    assert sorted(centres) == expected
    assert sorted(np.concatenate(farms)) == list(range(3, 43))


def test_among_more_sites_than_groups_the_shortlist_has_the_best_and_the_required(monkeypatch):
    monkeypatch.setattr(depots, "GROUPS", 2)
    assert [own.tolist() for own in allocated(two_villages()).farms] == [list(range(3, 23)), list(range(23, 43))]
    assert sorted(allocated(two_villages(roles=["may", "may", "must"] + ["never"] * 40)).centres) == [0, 1, 2]


def test_a_village_may_need_more_than_its_nearest_sites(monkeypatch):
    monkeypatch.setattr(depots, "FEWEST_OFFERS", 1)
    monkeypatch.setattr(depots, "OFFERS_A_CENTRE", 0)
    assert sorted(allocated(two_villages(centre_capacity=150)).centres) == [0, 1, 2]


def test_where_the_model_has_no_choice_clusters_stand_in(monkeypatch):
    monkeypatch.setattr(policy, "FEWEST_FARMS_FOR_TEAMS", 20)
    brimful = two_villages(max_trips=4, max_centres=2)
    assert allocated(brimful) is None
    assert len(solve(brimful, iterations=2).trips) == 8


def test_held_depots_may_still_change_later(monkeypatch):
    monkeypatch.setattr(policy, "FEWEST_FARMS_FOR_TEAMS", 20)
    monkeypatch.setattr(depots, "HAULAGE_WEIGHT", 100)  # which opens far too many
    instance = depot_instance(60, 12)
    assert len(solve(instance, iterations=4).centres) < len(allocated(instance).centres) - 2
