import math
import threading
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gpu_vansas import InfeasibleError, InputError, NoPlanError, check, read, solve
from gpu_vansas.research.generate import Generated, Recipe
from gpu_vansas.search import boxes
from gpu_vansas.search.control.stop import StoppingRule
from gpu_vansas.search.job import Job
from tests.support import brute_force, depot_instance, random_instance

seeds = st.integers(0, 10_000)


@given(seeds)
def test_tiny_instances_end_at_the_optimum_or_have_no_plan(seed):
    instance = random_instance(seed)
    optimum = brute_force(instance)
    if optimum == math.inf:
        with pytest.raises((InfeasibleError, NoPlanError)):
            solve(instance, iterations=2)
    else:
        plan = solve(instance, iterations=20, seed=seed)
        assert check(instance, plan).ok
        assert plan.cost == pytest.approx(optimum, abs=1e-3)


@pytest.mark.parametrize("box", boxes.names())
def test_each_box_alone_gives_feasible_plans_priced_right(box):
    solved = 0
    for seed in range(15):
        instance = random_instance(seed, size=16)
        try:
            plan = solve(instance, boxes=[box], preset=("default", "paper")[seed % 2], iterations=4, tracks=8)
        except (InfeasibleError, NoPlanError):
            continue
        solved += 1
        assert check(instance, plan).ok
        assert plan.run["trace"]["cost"][-1] == pytest.approx(plan.cost, abs=0.01)
    assert solved >= 8


@pytest.mark.parametrize("preset", ["default", "paper"])
@pytest.mark.parametrize("instance", [read("thai-50"), depot_instance(60, 6)], ids=["farms", "depots"])
def test_a_seed_gives_one_plan_on_any_number_of_threads(instance, preset):
    one, *others = (solve(instance, preset=preset, iterations=8, threads=threads) for threads in (1, 2, 5))
    for other in others:
        assert (other.trips, other.run["trace"]["cost"]) == (one.trips, one.run["trace"]["cost"])
    assert solve(instance, preset=preset, iterations=8, seed=2).run["trace"] != one.run["trace"]


def test_the_four_variants_differ():
    runs = [solve(read("thai-50"), preset="paper", variant=variant, iterations=15).run for variant in (1, 2, 3, 4)]
    assert len({str((run["trace"]["cost"], run["trace"]["visits"])) for run in runs}) == 4


def test_an_instance_large_enough_to_search_by_vicinity():
    instance = Generated(Recipe(250, one_way=True, clusters=5)).instance()
    costs = solve(instance, iterations=4).run["trace"]["cost"]
    assert costs[-1] < costs[0]


def test_each_way_of_stopping(five_farms):
    cancel = threading.Event()
    cancel.set()
    assert solve(five_farms, iterations=3).run["iterations"] == 3
    assert solve(five_farms, patience=5).run["stopped"] == "no improvement"
    assert solve(five_farms, time_limit=0.05).run["stopped"] == "time limit"
    assert solve(five_farms, cancel=cancel).run["interrupted"]


def test_progress_follows_iterations_until_the_clock_runs_short():
    stop = StoppingRule(time_limit=100, iterations=10, patience=None)
    stop.elapsed = lambda: 40
    assert stop.progress(1) == 0.1
    stop.elapsed = lambda: 90
    assert stop.progress(1) == pytest.approx(0.8)


def test_a_researchers_own_box():
    def reverse_one_route(solution, visit):
        routes = list(solution.routes)
        chosen = visit.rng.integers(len(routes))
        routes[chosen] = routes[chosen][0], routes[chosen][1][::-1]
        return min(solution, visit.solution(routes), key=lambda candidate: candidate.score)

    visits = solve(read("thai-30"), boxes=["swap", reverse_one_route], iterations=10).run["trace"]["visits"]
    assert list(visits) == ["swap", "reverse_one_route"] and all(map(sum, visits.values()))


def test_a_box_cannot_lose_farms(five_farms):
    with pytest.raises(InputError, match="visit once each farm"):
        solve(five_farms, boxes=[lambda solution, visit: visit.solution([(0, [1])])], iterations=1)


@pytest.mark.parametrize("preset", ["default", "paper"])
def test_a_start_is_never_made_worse_and_is_priced_afresh(preset):
    instance = read("thai-50")
    good, poor = solve(instance, iterations=10), solve(instance, iterations=1, tracks=1, boxes=["swap"])
    assert solve(instance, start=good, iterations=1, preset=preset, boxes=["swap"]).cost <= good.cost
    better = solve(instance, start=replace(poor, cost=1.0), iterations=5, preset=preset)
    assert better.run["start"] == {
        "cost": poor.cost,
        "feasible": True,
        "saving": pytest.approx(poor.cost - better.cost),
    }


@pytest.mark.parametrize(
    "settings",
    [{"time_limit": math.nan}, {"tracks": 0}, {"seed": -1}, {"variant": 5}, {"alpha": 2}, {"boxes": ["no"]}],
)
def test_bad_settings_are_refused(five_farms, settings):
    with pytest.raises(InputError, match=next(iter(settings)).removesuffix("es")):
        solve(five_farms, **settings)


@pytest.mark.parametrize("cost", ["trip_cost", "opening_cost"])
def test_a_huge_fixed_cost_does_not_spoil_the_routes(cost):
    plans = [solve(read("thai-30", **{cost: amount}), iterations=15) for amount in (1e4, 1e6, 1e9, 1e13)]
    assert max(plan.costs["travel"] for plan in plans) < 1.01 * plans[0].costs["travel"]
    assert [plan.run["trace"]["cost"][-1] for plan in plans] == pytest.approx([plan.cost for plan in plans])


def test_slow_reading_is_owned_up_to(five_farms, caplog):
    Job(five_farms, {"time_limit": 0.2}).run(threading.Event(), spent=1)
    assert "will be overrun" in caplog.text
