from itertools import combinations

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from gpu_vansas import Instance, read, solve
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.search.control.policy import choose_decoder
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.coding import decode, price
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.routing.problem.scaling import scale
from gpu_vansas.search.routing.visit import solution_of_routes
from gpu_vansas.search.tracks.encoding import ALLOCATION, INSERTION, NEXT_FIT
from tests.support import depot_instance, encoded, random_instance


def on_a_line(truck=4, opening_cost=100):
    """Depots at 0 and 10 that hold 6 each, and a farm of 8 at 2 that neither can take whole."""
    at = np.array([0, 10, 2])
    return Instance(
        quantities=[0, 0, 8],
        distances=np.abs(at[:, None] - at),
        vehicle_capacity=truck,
        centre_capacity=6,
        opening_cost=opening_cost,
        is_farm=[False, False, True],
        roles=["may", "may", "never"],
    )


def test_the_estimate_by_hand():
    problem, encoding = encoded(on_a_line(), ALLOCATION)
    units = scale(on_a_line())[1].units
    haulage = (6 * 4 + 2 * 16) / 4 * 0.75
    one_farm_each, spare = 2 * problem.typical_quantity, 4
    packing = 2 * (encoding.overload_cost // 6 * one_farm_each // (one_farm_each + 6 * spare))
    assert price(encoding, np.zeros((1, 3), np.float32))[0] == [(200 + haulage) * units + packing]


def test_the_decoder_suits_the_instance():
    def decoder(instance, follows_paper=False):
        return choose_decoder(instance, Settings(preset="paper" if follows_paper else "default"))

    assert decoder(on_a_line()) == ALLOCATION
    assert decoder(on_a_line(truck=5)) == decoder(on_a_line(opening_cost=0)) == decoder(read("thai-9")) == INSERTION
    assert decoder(on_a_line(), follows_paper=True) == NEXT_FIT


@given(st.integers(0, 10_000))
def test_an_estimated_track_still_gives_a_whole_plan(seed):
    instance = random_instance(seed, size=12)
    assume(len(instance.sites))
    problem, encoding = encoded(instance, ALLOCATION)
    solution, _ = decode(problem, encoding, np.random.default_rng(seed).random(encoding.elements, np.float32))
    assert solution_of_routes(problem, solution.routes).cost == solution.cost


def test_the_elites_are_the_best_sets_of_depots():
    problem, encoding = encoded(depot_instance(30, 9), ALLOCATION)
    sets = [chosen for count in (2, 3) for chosen in combinations(range(9), count)]
    keys = np.full((len(sets), 10), 0.5, np.float32)
    for row, chosen in zip(keys, sets, strict=True):
        row[list(chosen)], row[9] = 0, (np.argmax(encoding.centre_counts == len(chosen)) + 0.5) / 64
    with Workers(1) as workers:
        population = Population(CpuBackend(workers.pool), workers, problem, encoding, 1000, Settings())
        population.draw()
        population.update(10)
        elites = population.elites()
    assert [elite.cost for elite in elites[:3]] == sorted(price(encoding, keys)[0])[:3]
    assert len({elite.signature for elite in elites}) == len(elites) > 20


def test_a_resumed_run_equals_an_unbroken_one(tmp_path, monkeypatch):
    monkeypatch.setattr("gpu_vansas.search.storing.checkpoint.INTERVAL", 1e9)  # so the first is the only one
    instance, path, copies = depot_instance(20, 12), tmp_path / "run.npz", []

    def copy_it(solution, visit):
        if path.exists():
            copies.append(path.read_bytes())
        return solution

    settings = {"iterations": 12, "tracks": 50, "admitted": 10, "boxes": ["anneal", "relocate", copy_it]}
    unbroken = solve(instance, checkpoint=path, **settings)
    path.write_bytes(copies[0])
    resumed = solve(instance, resume=path, **settings)
    assert resumed.run["trace"]["cost"] == pytest.approx(unbroken.run["trace"]["cost"])
    assert resumed.trips == unbroken.trips
