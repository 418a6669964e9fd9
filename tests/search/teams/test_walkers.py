"""Walking tracks and their teams, on the CPU twin."""

import math

import numpy as np
import pytest

from gpu_vansas import InputError, Instance, read, solve
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.cpu_fallback.teams import crew
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.devices.self_test import awkward_instance, scattered_instance
from gpu_vansas.search.routing.problem import FORBIDDEN
from gpu_vansas.search.routing.visit import tour_of_routes
from gpu_vansas.search.teams.clustering import clustered_routes
from gpu_vansas.search.teams.walkers import Shape, Walkers
from gpu_vansas.search.tracks.walking import (
    ACCEPTED,
    CENTRE_EXCESS,
    COMMITTED,
    COST,
    OPEN_STEPS,
    TRUCK_EXCESS,
)
from tests.support import brute_force, depot_instance, random_instance, ruled_instance, run_cli, walk_coding

NO_BOX = [lambda solution, visit: solution]


def walked(instance, shape, threads=2, routes=None, hot=1.0):
    coding = walk_coding(instance)
    problem = coding.problem
    routes = routes or clustered_routes(
        problem, min(instance.planned_centres(), problem.max_centres), np.random.default_rng(0)
    )
    with Workers(threads) as workers:
        backend = CpuBackend(workers.pool, threads)
        walkers = Walkers(backend, workers.halt, coding, shape, Settings(), lambda progress: hot * 0.02**progress)
        walkers.set_out([coding.solution(tour_of_routes(problem, routes))])
        walkers.advance(0.0, 1.0)
    return coding, walkers


KINDS = {
    "awkward": lambda: awkward_instance(60),
    "awkward with rules": lambda: awkward_instance(40, has_rules=True),
    "depots": lambda: depot_instance(70, 12),
    "one-way": lambda: read("thai-179-one-way"),
    "every rule": lambda: ruled_instance(3, size=60),
    "mixed-fleet": lambda: read("mixed-fleet"),
    "points": lambda: scattered_instance(64),
    "points with rules": lambda: scattered_instance(64, has_rules=True),
}


@pytest.mark.parametrize("team", [1, 64])
@pytest.mark.parametrize("kind", KINDS)
def test_every_walk_ends_whole_with_true_tallies_and_keys_for_its_centres(kind, team):
    coding, walkers = walked(KINDS[kind](), Shape(13, team, 60))
    for plan, tally, keys in zip(*walkers.walks[:3], strict=True):
        solution = coding.checked_solution(plan, tally)  # which lays the plan out again, and compares every tally
        is_overloaded = tally[CENTRE_EXCESS] + tally[TRUCK_EXCESS] > 0
        if solution.feasible:
            assert solution.cost == pytest.approx(tally[COST], rel=1e-4) and not is_overloaded
        elif not is_overloaded:
            assert "awkward" in kind and solution.cost >= FORBIDDEN  # it drives a forbidden leg
        assert set(coding.problem.sites[keys < OPEN_STEPS / 2**24]) >= set(solution.centres)
    tallies = walkers.walks.tallies
    assert (tallies[:, COMMITTED] < tallies[:, ACCEPTED]).all() == (team > 1)


@pytest.mark.parametrize("kind", ["one-way", "points with rules"])
def test_the_same_bits_on_any_number_of_threads_and_any_size_of_board(kind, monkeypatch):
    def rows(threads):
        return [array.tobytes() for array in walked(KINDS[kind](), Shape(3, 24, 40), threads)[1].walks]

    alone = rows(1)
    assert alone == rows(2) == rows(7)
    monkeypatch.setattr(crew, "STEPS_A_BOARD", 50)
    monkeypatch.setattr(crew, "WORDS_A_STEP", 0)  # so that threads run out of room, each in its own round
    assert alone == rows(1) == rows(4)


def test_teams_on_a_mixed_fleet_bring_feasible_plans():
    coding, walkers = walked(ruled_instance(5, size=60), Shape(12, 16, 300))
    plans = [coding.checked_solution(*row) for row in zip(*walkers.walks[:2], strict=True)]
    assert all(plan.feasible and set(plan.trucks) == {0, 1} for plan in plans)


def test_one_step_moves_a_depot_with_sixty_routes():
    at = np.array([0, 990, *range(1000, 1120)])
    instance = Instance(
        quantities=[0, 0] + [5] * 120,
        distances=np.abs(at[:, None] - at),
        vehicle_capacity=10,
        centre_capacity=600,
        opening_cost=1e6,
        max_centres=1,
        is_farm=[False] * 2 + [True] * 120,
        roles=["may"] * 2 + ["never"] * 120,
    )
    _, walkers = walked(instance, Shape(1, 8, 20), routes=[(0, [farm, farm + 1]) for farm in range(2, 122, 2)], hot=0)
    assert walkers.leaders(1)[0].centres == (1,)


def test_a_walk_ends_with_no_overload_however_well_a_small_one_pays():
    at = np.array([0, 1000, *range(1, 21)])
    instance = Instance(
        quantities=[0, 0, 5001] + [5000] * 19,
        distances=np.abs(at[:, None] - at),
        vehicle_capacity=30_000,
        centre_capacity=100_000,
        is_farm=[False] * 2 + [True] * 20,
        roles=["must"] * 2 + ["never"] * 20,
    )
    _, walkers = walked(instance, Shape(12, 4, 10_000), hot=0.1)
    assert not walkers.walks.tallies[:, CENTRE_EXCESS].any()


def test_walks_alone_find_tiny_optima():
    solved = 0
    for seed, instance in enumerate(map(random_instance, range(60))):
        if instance.quantities.any() and (optimum := brute_force(instance)) < math.inf:
            plan = solve(instance, walk_depth=400, tracks=32, team=1 + 3 * (seed % 2), iterations=1, boxes=NO_BOX)
            assert plan.cost == pytest.approx(optimum, abs=1e-3)
            solved += 1
    assert solved > 30


@pytest.mark.parametrize("team", [1, 10])
@pytest.mark.parametrize("iterations", [1, 7])
def test_a_team_shares_its_tracks_depth_however_few_the_iterations(iterations, team):
    run = solve(read("thai-30"), walk_depth=50, tracks=6, team=team, iterations=iterations).run
    assert run["effort"]["walk_steps"] == 6 * 50 * 30


def test_a_team_implies_walks():
    assert '"decoder": "walk"' in run_cli("solve thai-9 --team 4 --iterations 1 --output -").stdout
    for settings in (
        {"decoder": "insertion", "walk_depth": 5},
        {"decoder": "insertion", "team": 2},
        {"preset": "paper", "team": 2},
    ):
        with pytest.raises(InputError, match="decoder"):
            solve(read("five-farms"), **settings)
