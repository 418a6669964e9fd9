"""What a large run under a day's rules or with factories does before it searches."""

import numpy as np
import pytest

from gpu_vansas import InputError, Instance, read, solve
from gpu_vansas.model.straight_lines import StraightLines
from gpu_vansas.search import job
from gpu_vansas.search.control import policy
from gpu_vansas.search.routing.problem.scaling import scale
from tests.support import run_cli


def scattered(farms, as_table=False, **rules):
    """The last place may be a factory."""
    rng = np.random.default_rng(0)
    lines = StraightLines(rng.uniform((99, 6), (102, 9), (farms + 1, 2)), geographic=True, detour=1.3)
    terms = {"vehicle_capacity": 15_000, "centre_capacity": 25_000, "speeds": 50}
    return Instance(
        quantities=[*rng.integers(500, 4000, farms), 0],
        is_farm=np.arange(farms + 1) < farms,
        distances=lines[:] if as_table else lines,
        **terms | rules,
    )


def with_a_factory(farms):
    return {"factories": [{"id": farms + 1}], "haul_capacity": 30_000}


def test_tables_from_chords_are_those_from_the_haversine():
    rules = with_a_factory(300) | {"trucks": [{"type": "t", "capacity": 15_000, "end": 600, "max_km": 400}]}
    (quick, _), (slow, _) = (scale(scattered(300, as_table, **rules), has_day=True) for as_table in (False, True))
    for ours, theirs in ((quick, slow), (quick.hauls, slow.hauls)):
        assert np.array_equal(ours.cost, theirs.cost) and ours.cost_into is ours.cost
        rows = np.arange(301)[:, None]  # ties may fall either way
        assert np.array_equal(ours.cost[rows, ours.near_suppliers], theirs.cost[rows, theirs.near_suppliers])
    assert np.abs(quick.rules.minutes - slow.rules.minutes).max() < 1e-10
    assert np.abs(quick.rules.km - slow.rules.km).max() < 1e-10


@pytest.mark.parametrize("geographic", [False, True])
def test_one_leg_is_as_in_the_table(geographic):
    lines = StraightLines(np.random.default_rng(0).uniform(-80, 80, (9, 2)), geographic, 1.3)
    assert np.array([[lines[a, b] for b in range(9)] for a in range(9)]) == pytest.approx(lines[:], rel=1e-13)


@pytest.mark.parametrize("rules", [with_a_factory(800), {"closes": 500, "max_stops": 3}], ids=["factories", "a day"])
def test_a_short_run_keeps_the_rules_from_its_first_iteration_and_decodes_no_keys(monkeypatch, rules):
    monkeypatch.setattr(policy, "STEPS_A_FARM", 5)
    run = solve(scattered(800, **rules), iterations=3).run
    first, _, last = run["trace"]["cost"]
    assert last < first and run["effort"]["generations"] == 0


def test_too_few_vehicles_serve_nearly_as_much_as_any_plan_could(here, monkeypatch):
    monkeypatch.setattr(policy, "STEPS_A_FARM", 15)
    run_cli("generate many --farms 800 --coordinates-only")
    instance = read("many", vehicles=8, shift="6:00-14:00", allow_unserved=True)
    plan = solve(instance, iterations=4)
    # Eight centres can be filled, and each other takes only its own farm.
    most = 8 * 25_000 + np.sort(instance.quantities)[::-1][: instance.max_centres - 8].sum()
    assert sum(centre.intake for centre in plan.centres) > 0.9 * most


@pytest.mark.parametrize(
    ("farms", "rules", "refusal"),
    [
        (10_001, with_a_factory(10_001), "10,001 farms are too many"),
        (10_001, {"closes": 500}, "10,001 farms are too many"),
        (3000, {"closes": 500, "vehicle_capacity": 100}, "full loads, and a day's rules allow 50,000"),
    ],
)
def test_what_is_too_large_is_refused_before_any_work(monkeypatch, farms, rules, refusal):
    for work in ("refuse_if_infeasible", "baselines_for", "Preparation"):
        monkeypatch.setattr(job, work, None)
    with pytest.raises(InputError, match=refusal):
        solve(scattered(farms, **rules))
