import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from gpu_vansas import read
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.cpu_fallback.ranking import rank_keys
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.coding import decode, encode
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.race.roulette import FLOOR, Roulette
from gpu_vansas.search.routing.visit import solution_of_routes
from gpu_vansas.search.tracks.encoding import DECODERS, INSERTION, NEXT_FIT
from tests.support import encoded, random_instance


@pytest.mark.parametrize("size", [1, 33, 256, 257, 600])
def test_ranking_breaks_ties_by_index(size):
    keys = (np.random.default_rng(size).integers(40, size=size) / 64).astype(np.float32)
    order, scratch = np.zeros((2, size + 64), np.int32)
    rank_keys(keys, order, scratch)
    assert order[:size].tolist() == np.argsort(keys, kind="stable").tolist()


@given(st.integers(0, 10_000), st.sampled_from([NEXT_FIT, INSERTION]))
def test_decoders_make_whole_plans_and_price_them_right(seed, decoder):
    instance = random_instance(seed, size=12)
    assume(len(instance.sites))
    problem, encoding = encoded(instance, decoder)
    keys = np.random.default_rng(seed).random(encoding.elements, np.float32)
    solution, cost = decode(problem, encoding, keys)
    assert solution_of_routes(problem, solution.routes).cost == solution.cost
    assert cost == solution.cost if solution.score == solution.cost else cost > solution.cost


@pytest.mark.parametrize("decoder", DECODERS)
def test_a_plans_centres_go_back_into_its_keys(decoder):
    problem, encoding = encoded(read("thai-30"), decoder)
    one, other = np.random.default_rng(1).random((2, encoding.elements), np.float32)
    solution, _ = decode(problem, encoding, one)
    assert decode(problem, encoding, encode(encoding, solution, other))[0].centres == solution.centres


def test_eq_14_and_15():
    keys, best = np.random.default_rng(1).random((2, 6, 50), np.float32)
    ranking, new = np.array([3, 0, 1, 2, 4, 5]), np.empty_like(keys)
    pulled = 0.9 * best + 0.1 * best[3]
    with Workers(1) as workers:
        backend = CpuBackend(workers.pool)
        backend.update(new, keys, best, np.argsort(ranking), ranking, 1, 1, 0.9, 0.0, 1, 1 << 24)
        assert np.allclose(new, pulled, atol=1e-6)
        backend.update(new, keys, best, np.argsort(ranking), ranking, 1, 1, 0.9, 0.9, 1, 1 << 24)
        for track, row in enumerate(new):
            unfolded = np.abs(pulled[track] + 0.9 * (keys[:, None] - keys))
            assert np.isclose(np.minimum(unfolded, 2 - unfolded), row, atol=1e-6).all(axis=2).any()
        assert not np.allclose(new, pulled, atol=1e-3)
        backend.update(new, keys, best, np.argsort(ranking), ranking, 1, 1, 0.9, 0.9, 1, 0)
        assert (new == best[3]).all(axis=1).mean() > 0.5
        backend.update(new, keys, best, np.argsort(ranking), ranking, 1, 1, 0.9, 0.9, 2, 0)
        assert (new == best[[0, 3] * 3]).all()  # each of the two islands follows its own best


def test_personal_bests_only_improve_and_elites_are_distinct():
    problem, encoding = encoded(read("thai-30"))
    with Workers(2) as workers:
        population = Population(CpuBackend(workers.pool), workers, problem, encoding, 300, Settings())
        population.draw()
        before = population.best_costs.copy()
        population.evolve(20)
        assert (population.best_costs <= before).all() and population.best_costs.min() < before.min()
        tracks = [elite.track for elite in population.elites()]
        assert tracks[0] == population.best_costs.argmin()
        assert len({entrant.solution.centres for entrant in population.entrants(tracks, True)}) == len(tracks) > 5


def test_the_roulette_favours_cheaper_boxes_and_starves_none():
    def probabilities(variant):
        roulette = Roulette(3, Settings(variant=variant))
        roulette.reward([0, 0, 1, 1], [99, 299, 199, 199])
        return roulette.probabilities(np.ones(3, bool))

    eq_13 = 0.9 * np.array([0.5, 0.5, 0]) + 0.1 / 3 + 0.1 * np.array([1, 0, 0])
    eq_12 = eq_13 + 0.9 * np.array([0.5, 0.25, 0.25])
    for variant, weights in ((1, eq_12), (3, eq_13)):
        assert probabilities(variant) == pytest.approx(FLOOR / 3 + (1 - FLOOR) * weights / weights.sum())
