"""The kernels equal `cpu_fallback` to the bit, on the emulator and on a real device."""

import numpy as np
import pytest

from gpu_vansas import Instance, read
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.kernels import backend as launcher
from gpu_vansas.kernels import layout, pacing
from gpu_vansas.model.straight_lines import StraightLines
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.devices.self_test import (
    awkward_instance,
    compare,
    compare_walks,
    instance_with_loads,
    instance_with_windows,
    scattered_instance,
    with_a_factory,
)
from gpu_vansas.search.population.population import Population, upload_tables
from gpu_vansas.search.teams.walkers import Shape
from gpu_vansas.search.tracks.encoding import DECODERS, INSERTION, UNPRICED
from tests.support import REAL, depot_instance, encoded, random_instance, ruled_instance


def assert_parity(gpu, instance, tracks, decoders=DECODERS, **settings):
    with Workers(1) as workers:
        for decoder in decoders:
            compare(gpu, workers, instance, decoder, tracks, **settings)


def assert_same_walks(gpu, instance, shape, **settings):
    with Workers(1) as workers:
        compare_walks(gpu, workers, instance, shape, **settings)


def priced(backend, encoding, keys, halted=False):
    costs, signatures = (backend.empty((len(keys),), np.int64) for _ in range(2))
    backend.price(upload_tables(backend, encoding, {}), backend.upload(keys), costs, signatures, np.array([halted]))
    return backend.download(costs).tolist(), backend.download(signatures).tolist()


def assert_same_prices(gpu, instance, tracks, levels=1 << 24):
    for decoder in DECODERS:
        _, encoding = encoded(instance, decoder)
        keys = (np.random.default_rng(levels).integers(levels, size=(tracks, encoding.elements)) / levels).astype("f4")
        with Workers(1) as workers:
            assert priced(gpu, encoding, keys) == priced(CpuBackend(workers.pool), encoding, keys)


@pytest.mark.parametrize("farms", [2, 31, 32, 33, 127, 128, 129])
def test_sizes_around_a_warp_and_a_block(gpu, farms):
    assert_parity(gpu, awkward_instance(farms), tracks=2)
    assert_same_walks(gpu, awkward_instance(min(farms, 40)), Shape(1, 2, 1))


@pytest.mark.parametrize("tracks", [1, 7, 8, 9, 257])
def test_populations_around_a_block(gpu, tracks):
    assert_parity(gpu, awkward_instance(6), tracks, [INSERTION], seed=2**63 - 1)


def test_random_small_instances(gpu):
    for seed in range(12):
        instance = random_instance(seed)
        if instance.quantities.any():
            assert_parity(gpu, instance, 3, seed=seed, variant=1 + seed % 4, alpha=seed / 12, beta=1.0)
            assert_same_walks(gpu, instance, Shape(1, 1 + seed % 3, 4), seed=seed)


def test_real_kinds_of_instance(gpu):
    for instance in (read("thai-30"), depot_instance(25, 4)):
        assert_parity(gpu, instance, tracks=5)


def test_a_price_takes_in_haulage(gpu):
    plain = awkward_instance(20)
    assert_same_prices(gpu, with_a_factory(plain), tracks=6)
    _, encoding = encoded(with_a_factory(plain))
    keys = np.random.default_rng(0).random((6, encoding.elements), "f4")
    hauled, unhauled = (priced(gpu, one, keys)[0] for one in (encoding, encoding._replace(haul_capacity=0)))
    assert np.greater(hauled, unhauled).all()


def test_one_farm(gpu):
    instance = Instance(quantities=[5], distances=[[0]], vehicle_capacity=2, centre_capacity=9)
    assert_parity(gpu, instance, 2)
    assert_same_walks(gpu, instance, Shape(2, 2, 8))


@pytest.mark.parametrize("levels", [1, 2, 4])
def test_tied_keys(gpu, levels):
    assert_same_prices(gpu, awkward_instance(40), 4, levels)


def test_either_side_of_the_shared_memory_limit(gpu):
    def is_shared(farms):
        return layout.lay_out(encoded(awkward_instance(farms))[1]).scratch_words == 0

    assert is_shared(1024) and not is_shared(1025)
    for farms in (1024, 1025):
        assert_same_prices(gpu, awkward_instance(farms), tracks=1)


def test_many_launches_that_share_scratch_memory(gpu, monkeypatch):
    monkeypatch.setattr(layout, "SHARED_BYTES", 0)
    monkeypatch.setattr(layout, "SCRATCH_BYTES", 4000)
    monkeypatch.setattr(launcher, "KEYS_A_LAUNCH", 30)
    assert_parity(gpu, awkward_instance(7), tracks=35)


def test_a_halt_leaves_later_launches_unpriced(gpu, monkeypatch):
    monkeypatch.setattr(layout.Layout, "first_launch", lambda *_: 16)
    _, encoding = encoded(awkward_instance(7))
    costs, signatures = priced(gpu, encoding, np.zeros((20, encoding.elements), "f4"), halted=True)
    assert max(costs[:16]) < UNPRICED
    assert (costs[16:], signatures[16:]) == ([UNPRICED] * 4, [0] * 4)


def on_two_spots():
    """One route, on which nearly every step is a change."""
    at = np.array([0] + [10] * 36 + [20] * 36)
    terms = {"vehicle_capacity": 99, "centre_capacity": 99, "roles": ["must"] + ["never"] * 72, "is_farm": at > 0}
    return Instance(quantities=at.clip(0, 1), distances=np.abs(at[:, None] - at), **terms)


def long_delivery_round():
    rng, is_farm = np.random.default_rng(0), np.arange(71) > 0
    quantities, deliveries = rng.integers(0, 4, (2, 71)) * is_farm
    lines = StraightLines(rng.uniform(0, 25, (71, 2)), geographic=False, detour=1.0)
    terms = {"vehicle_capacity": 90, "centre_capacity": np.inf, "roles": ["must"] + ["never"] * 70, "is_farm": is_farm}
    return Instance(quantities=quantities, deliveries=deliveries, distances=lines, loaded_fuel=1.1, **terms)


WALKS = {
    "both ends of a route": (on_two_spots, Shape(1, 16, 30)),
    "shared depots": (lambda: depot_instance(300, 4), Shape(1, 64, 2)),
    "selection and proposals": (lambda: awkward_instance(20), Shape(13, 1, 4)),
    "hours and trips": (lambda: awkward_instance(25, has_rules=True), Shape(2, 5, 10)),
    "a team wider than a warp": (lambda: depot_instance(30, 8), Shape(1, 70, 20)),
    "every rule": (lambda: ruled_instance(3, size=30), Shape(1, 12, 20)),
    "points and large depots": (lambda: scattered_instance(64), Shape(1, 9, 6)),
    "points and a fleet": (lambda: scattered_instance(64, has_rules=True), Shape(1, 9, 5)),
    "a day's rules": (lambda: instance_with_windows(30), Shape(2, 9, 8)),
    "deliveries and measures": (lambda: instance_with_loads(30), Shape(2, 9, 8)),
    "deliveries that cost no fuel": (lambda: instance_with_loads(20, loaded_fuel=1), Shape(1, 5, 6)),
    "deliveries on routes longer than a warp": (long_delivery_round, Shape(1, 4, 2)),
    "tails about as long as a warp": (
        lambda: read("thai-179-one-way", vehicle_capacity=1.4e5, centre_capacity=np.inf, max_centres=1),
        Shape(1, 6, 4),
    ),
    "routes longer than a warp": (
        lambda: read("thai-95", vehicle_capacity=1e6, centre_capacity=1.1e5, max_centres=2, loaded_fuel=2),
        Shape(1, 4, 2),
    ),
}


@pytest.mark.parametrize("gpu", ["shuffled", REAL], indirect=True)  # races show in any order
@pytest.mark.parametrize("kind", WALKS)
def test_teams(gpu, kind):
    make, shape = WALKS[kind]
    assert_same_walks(gpu, make(), shape, seed=2**63 - 1)


@pytest.mark.parametrize("gpu", [REAL], indirect=True)  # the emulator would take hours
@pytest.mark.parametrize(("tracks", "team"), [(1, 4096), (2, 1024), (41, 64), (2640, 1), (7, 500)])
@pytest.mark.parametrize("kind", WALKS)
def test_teams_that_fill_a_card(gpu, kind, tracks, team):
    instance = WALKS[kind][0]()
    assert_same_walks(gpu, instance, Shape(tracks, team, 1 + 12 * team // len(instance)))


def test_teams_do_not_notice_how_a_stint_is_cut_into_launches(gpu, monkeypatch):
    monkeypatch.setattr(layout.TeamLayout, "wave", lambda *_: 7)
    monkeypatch.setattr(pacing, "LONGEST_LAUNCH", 0)
    assert_same_walks(gpu, awkward_instance(10), Shape(3, 3, 8))


def test_a_stop_during_the_first_draw_leaves_nothing_unwritten(gpu, monkeypatch):
    monkeypatch.setattr(layout.Layout, "first_launch", lambda *_: 16)
    with Workers(1) as workers:
        population = Population(gpu, workers, *encoded(awkward_instance(7)), 40, Settings())
        workers.halt[0] = True
        population.draw()
        assert {elite.track for elite in population.elites()} <= set(range(16))
