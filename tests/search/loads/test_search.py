"""The search under the rules for loads and drivers."""

import math
from collections import defaultdict

import numpy as np
import pytest

from gpu_vansas import InfeasibleError, InputError, Instance, NoPlanError, check, read, solve
from tests.search.day.test_search import star
from tests.search.loads.enumeration import optimum
from tests.search.loads.instances import RULES, arguments_for, drawn_rules, instance_with
from tests.support import run_cli

EVERY_RULE = (*RULES, "split")


def assert_optimal(instance):
    if (best := optimum(instance)) == math.inf:
        with pytest.raises((InfeasibleError, NoPlanError)):
            solve(instance, iterations=3)
    else:
        assert solve(instance, iterations=20).cost == pytest.approx(best)


@pytest.mark.parametrize("rule", RULES)
def test_each_rule_alone_gives_the_optimum(rule):
    assert_optimal(instance_with(RULES.index(rule), [rule]))


@pytest.mark.parametrize("seed", range(14))
def test_rules_together_give_the_optimum(seed):
    assert_optimal(instance_with(seed, drawn_rules(seed)))


def crowded(seed, **others):
    """With heavy farms, so that there are full loads. Any farm may be left, so that there is always a plan."""
    return instance_with(seed, drawn_rules(seed, EVERY_RULE, 0.6), 11, 12, allow_unserved=True, **others)


@pytest.mark.parametrize("seed", range(6))
def test_a_plan_keeps_every_rule_and_is_kept_whole_the_next_day(seed):
    instance = crowded(seed)
    plan = solve(instance, iterations=1)
    assert check(instance, plan).ok and len(plan.left) < 7
    assert solve(instance, start=plan, iterations=1).cost <= plan.cost + 1e-6 or plan.left
    kept = solve(instance, start=plan, keep="trips", iterations=1)
    assert check(instance, kept).ok and not kept.run["changes"]["closed"] + kept.run["changes"]["moved"]


@pytest.mark.parametrize("seed", [1, 4])
def test_a_resumed_run_ends_as_an_unbroken_one(seed, here):
    instance, terms = instance_with(seed, EVERY_RULE, 5, 12, allow_unserved=True), {"iterations": 4}
    whole = solve(instance, **terms)
    solve(
        instance,
        **terms,
        checkpoint="run.checkpoint",
        on_progress=lambda progress: progress.iteration == 2 and progress.stop(),
    )
    assert solve(instance, resume="run.checkpoint").trips == whole.trips


@pytest.mark.parametrize("seed", range(2))
def test_every_rule_with_a_factory(seed):
    given = arguments_for(seed, [rule for rule in EVERY_RULE if rule != "open ends"], farms=10)
    given["trucks"][1].pop("base", None)
    instance = Instance(**given, factories=[{"id": "3"}], haul_capacity=20, allow_unserved=True)
    plan = solve(instance, iterations=3)
    assert check(instance, plan).ok
    assert sum(stop.load for haul in plan.hauls for stop in haul.stops) == sum(trip.load for trip in plan.trips) > 0


def test_a_split_saves_a_trip():
    legs = np.full((4, 4), 1.0)
    legs[0], legs[:, 0] = 10, 10
    assert solve(star([6, 6, 6], distances=legs, vehicle_capacity=9), iterations=3).cost == 60
    assert solve(star([6, 6, 6], distances=legs, vehicle_capacity=9, split_loads=True), iterations=3).cost == 42


@pytest.mark.parametrize("seed", range(4))
def test_no_split_saves_nothing(seed):
    """Farms on a grid, where many splits are free. No trip has room for another's part of a farm that it calls at."""
    rng = np.random.default_rng(seed)
    points = rng.integers(0, 4, (16, 2))
    legs = np.abs(points[:, None] - points).sum(axis=2)
    plan = solve(star(rng.integers(1, 10, 15), distances=legs, vehicle_capacity=10, split_loads=True), iterations=3)
    parts = defaultdict(list)
    for trip in plan.trips:
        for stop in trip.stops:
            parts[stop.farm].append((stop.load, 10 - trip.load))
    pairs = [(own[a], own[b]) for own in parts.values() for a in range(len(own)) for b in range(len(own)) if a != b]
    assert all(load > room for (load, _), (_, room) in pairs)


def test_a_plan_says_what_balance_cost():
    """Two far farms lie together. The cheapest plan gives one driver both, and the other a short day."""
    legs = [[0, 60, 60, 5], [60, 0, 2, 60], [60, 2, 0, 60], [5, 60, 60, 0]]
    rules = {"distances": legs, "trucks": [{"type": "t", "capacity": 2, "count": 2, "trips_each": 1}]}
    assert solve(star([1, 1, 1], **rules), iterations=5).cost == 132
    fair = solve(star([1, 1, 1], balance=600, **rules), iterations=10)
    assert (fair.costs["travel"], fair.costs["balance"]) == pytest.approx((245, 50))
    assert fair.run["without_balance"]["cost_without_charge"] == 132


TANKER = [{"type": "t", "capacity": 9, "trips": 1, "capacity_pallets": 4}]
TWO = {"quantities": None, "products": {"latex": [0, 3, 0], "lump": [0, 0, 4]}}


@pytest.mark.parametrize(
    ("rules", "reason"),
    [
        (TWO | {"accepts": [["latex"], None, None]}, "4 of lump, but no possible centre takes it"),
        ({"measures": {"pallets": [0, 3, 3]}}, "at least 6 of pallets must be carried, .* hold 4"),
        ({"deliveries": [0, 5, 5]}, "at least 10 must be delivered, .* hold 9"),
        ({"max_vehicles": 0}, "at least 7 must be carried, but max_vehicles allows 0"),
        ({"trucks": [TANKER[0] | {"shift": "8:00-9:00", "break": "8:05-8:55"}], "service_minutes": 6}, "never be"),
    ],
)
def test_an_impossible_rule_is_named_before_the_search(rules, reason):
    with pytest.raises(InfeasibleError, match=reason):
        solve(star([3, 4], **{"trucks": TANKER} | rules))


@pytest.mark.parametrize("command", ["exact latex-and-lump", "solve latex-and-lump --preset paper"])
def test_what_cannot_keep_the_rules_names_them(command):
    result = run_cli(command)
    assert result.exit_code == 2 and all(rule in result.stderr for rule in ("products", "deliveries", "break"))


def test_a_box_of_ones_own_is_refused_where_a_farm_has_several_stops():
    with pytest.raises(InputError, match=r"sees one stop for each farm.*products"):
        solve(read("latex-and-lump"), boxes=[lambda solution, visit: solution])
