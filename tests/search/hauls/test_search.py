"""The search on both levels."""

import logging
import math
from dataclasses import replace

import numpy as np
import pytest

from gpu_vansas import InfeasibleError, NoPlanError, check, read, solve
from gpu_vansas.search.routing import annealing
from gpu_vansas.search.routing.moves.assignment import new_assignment
from gpu_vansas.search.routing.moves.relocation import KINDS, relocate
from gpu_vansas.search.routing.problem.scaling import scale
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.state.routes import penalised_cost
from gpu_vansas.search.routing.state.stack import stack_of
from gpu_vansas.search.routing.tours.loading import load_tour, store_tour
from gpu_vansas.search.routing.trials import new_workspace
from gpu_vansas.search.routing.visit import solution_of_routes
from tests.search.day.enumeration import day_instance
from tests.search.hauls.enumeration import hauled_instance, optimum
from tests.support import run_cli, strict, widened


@pytest.mark.parametrize("seed", range(24))
def test_tiny_instances_get_the_optimum(seed):
    instance = hauled_instance(seed)
    if (best := optimum(instance)) == math.inf:
        with pytest.raises((InfeasibleError, NoPlanError)):
            solve(instance, iterations=3)
    else:
        assert solve(instance, iterations=20).cost == pytest.approx(best)


def test_the_known_optimum_beats_collection_first():
    plan = solve(read("to-the-factory"), iterations=20)
    assert plan.cost == pytest.approx(347.578, abs=1e-3)
    assert plan.run["collection_first"]["cost"] - plan.cost == pytest.approx(plan.run["collection_first"]["saving"])
    assert plan.run["collection_first"]["saving"] > 1 and plan.run["trace"]["cost"][-1] == pytest.approx(
        plan.cost, 1e-5
    )


@pytest.mark.filterwarnings("ignore:overflow encountered in scalar")  # the generator wraps by design
@pytest.mark.parametrize("seed", range(2))
def test_the_running_totals_never_drift(seed):
    """As plain Python, so that NumPy checks every index."""
    problem, _ = scale(hauled_instance(seed, farms=24, opening_cost=0))
    wide, state = widened(problem), np.array([seed], np.uint64)
    routes, vicinity, _, attempt, _, seeds, _ = strict(new_workspace(wide))
    first = solution_of_routes(problem, [(0, [farm]) for farm in range(1, 24)])
    load_tour(wide, routes, first.both_tours)
    routes.penalty[:] = first.penalty
    for kind in KINDS:
        terms = (stack_of(problem.suppliers), problem.typical_leg, 1.0, 30, attempt.tour, state, np.zeros(1, bool))
        annealing.anneal.py_func(wide, routes, vicinity, *terms)
        relocate(wide, routes, vicinity, new_assignment(), kind, 2, seeds, state)
        store_tour(wide, routes, attempt.tour)
        assert Solution.of(problem, attempt.tour, routes.penalty).score == pytest.approx(penalised_cost(routes), 1e-12)


@pytest.mark.parametrize("seed", range(4))
def test_with_a_days_rules_hauls_are_priced_as_the_checker_does(seed):
    """The garage is the factory too."""
    instance = day_instance(seed, farms=12, allow_unserved=True, factories=[{"id": 3}], haul_capacity=11)
    plan = solve(instance, iterations=8, boxes=["anneal"])
    assert plan.vehicles and plan.hauls and plan.run["trace"]["cost"][-1] == pytest.approx(plan.cost, rel=1e-4)


def test_a_start_keeps_its_hauls_or_is_given_some(caplog):
    instance = read("thai-factory")
    plan = solve(instance, iterations=10)
    again = solve(instance, start=plan, iterations=1)
    assert again.cost <= plan.cost == again.run["start"]["cost"]
    with caplog.at_level(logging.WARNING):
        mended = solve(instance, start=replace(plan, hauls=()), iterations=1, team=4)
    assert (
        check(instance, mended).ok and "had no hauls" in caplog.text and "price these rules: factories" in caplog.text
    )
    assert solve(instance.without_haulage(), start=plan, iterations=1).hauls == ()


@pytest.mark.parametrize("command", ["exact", "solve --preset paper", "solve --boxes swap"])
def test_what_cannot_plan_hauls_says_so(command):
    result = run_cli(f"{command} to-the-factory")
    assert result.exit_code == 2 and "does not know these rules: factories" in result.stderr


def test_a_sweep_finds_the_least_total(here):
    result = run_cli("sweep to-the-factory --iterations 10 -o sweep.png -o sweep.csv")
    least = solve(read("to-the-factory", max_centres=6), iterations=20).centres
    assert f"The total is least with {len(least)} centre(s)." in result.stdout and "Haulage" in result.stdout


@pytest.mark.parametrize("rules", [{}, {"max_stops": 3}], ids=["plain", "with rules"])
def test_kept_trips_get_new_hauls_when_a_farm_brings_more(rules):
    instance = read("to-the-factory", **rules)
    before = solve(instance, iterations=10)
    again = solve(instance, start=before, keep="trips", iterations=3)
    assert ([trip.stops for trip in again.trips], again.hauls) == ([trip.stops for trip in before.trips], before.hauls)

    lightest = min(before.trips, key=lambda trip: trip.load)
    instance.quantities = instance.quantities + 50 * (np.array(instance.ids) == lightest.stops[0].farm)
    instance.goods = replace(instance.goods, weights=instance.quantities[:, None])
    after = solve(instance, start=before, keep="trips", iterations=3)
    assert after.run["changes"]["moved"] == [] and check(instance, after).ok
    hauled = [sum(stop.load for haul in plan.hauls for stop in haul.stops) for plan in (before, after)]
    assert hauled[1] == hauled[0] + 50
