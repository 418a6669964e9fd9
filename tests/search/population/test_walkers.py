import math

import numpy as np
import pytest

from gpu_vansas import InputError, read, solve
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.search.control.policy import WalkSchedule
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.self_test import awkward_instance
from gpu_vansas.search.population.walkers import Walkers
from gpu_vansas.search.tracks.walking import OPEN_STEPS, OVERLOADED
from tests.support import brute_force, depot_instance, encoded, random_instance


def walked(instance, tracks, steps):
    with Workers(2) as workers:
        walkers = Walkers(
            CpuBackend(workers.pool), workers, *encoded(instance), tracks, Settings(), WalkSchedule(steps, 20)
        )
        walkers.draw()
        walkers.set_out()
        walkers.update(20)
    return walkers


@pytest.mark.parametrize(
    "instance",
    [awkward_instance(60), awkward_instance(40, has_rules=True), depot_instance(70, 12), read("thai-179-one-way")],
    ids=repr,
)
def test_every_walk_ends_whole_with_true_tallies_and_keys_for_its_centres(instance):
    walkers = walked(instance, 13, 4000)
    for track, solution, _ in walkers.entrants(range(13), True):  # which checks each cost
        assert solution.feasible == (walkers.best_costs[track] < OVERLOADED)
        is_open = walkers.best_keys[track, : len(walkers.tables.sites)] < OPEN_STEPS / 2**24
        assert set(walkers.tables.sites[is_open]) == set(solution.centres)


def test_walks_alone_find_tiny_optima_under_every_rule_of_the_model():
    solved = 0
    for instance in map(random_instance, range(60)):
        if instance.quantities.any() and (optimum := brute_force(instance)) < math.inf:
            plan = solve(instance, walk_depth=400, tracks=32, iterations=1, boxes=[lambda solution, visit: solution])
            assert plan.cost == pytest.approx(optimum, abs=1e-3)
            solved += 1
    assert solved > 30


def test_the_depth_is_spread_over_twenty_rounds_however_few_the_iterations():
    for iterations in (1, 7):
        effort = solve(read("thai-30"), walk_depth=50, tracks=6, iterations=iterations).run["effort"]
        assert effort["walk_steps"] == 6 * 50 * 30
    schedule = WalkSchedule.of(400 * 1000, follows_clock=False)
    assert sum(map(schedule.selects_before, range(schedule.stints))) == 20
    assert np.sum([schedule.steps_in(stint) for stint in range(schedule.stints)]) == 400_000


def test_settings_that_contradict_each_other(five_farms):
    for settings in ({"decoder": "insertion", "walk_depth": 5}, {"preset": "paper", "decoder": "walk"}):
        with pytest.raises(InputError, match="decoder"):
            solve(five_farms, **settings)
