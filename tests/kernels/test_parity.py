"""The kernels equal `cpu_fallback` to the bit, and these tests notice when they do not."""

import numpy as np
import pytest

from gpu_vansas import DeviceError, Instance, read
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.kernels import backend as launcher
from gpu_vansas.kernels import layout
from gpu_vansas.kernels.backend import CudaBackend
from gpu_vansas.kernels.source import source
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.population import Population, upload_tables
from gpu_vansas.search.population.self_test import awkward_instance, compare
from gpu_vansas.search.tracks.encoding import ALLOCATION, DECODERS, INSERTION, UNPRICED, WALK
from tests.kernels.harness import ORDERS, Harness, build
from tests.kernels.strict_cupy import StrictCupy
from tests.support import depot_instance, encoded, random_instance


def assert_parity(gpu, instance, tracks, decoders=(*DECODERS, WALK), **settings):
    with Workers(1) as workers:
        for decoder in decoders:
            compare(gpu, workers, instance, decoder, tracks, **settings)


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


@pytest.mark.parametrize("tracks", [1, 7, 8, 9, 257])
def test_populations_around_a_block(gpu, tracks):
    assert_parity(gpu, awkward_instance(6), tracks, [INSERTION], seed=2**63 - 1)


def test_random_small_instances(gpu):
    for seed in range(12):
        instance = random_instance(seed)
        if instance.quantities.any():
            assert_parity(gpu, instance, 3, seed=seed, variant=1 + seed % 4, alpha=seed / 12, beta=1.0)


def test_real_kinds_of_instance(gpu):
    for instance in (read("thai-30"), depot_instance(25, 4)):
        assert_parity(gpu, instance, tracks=5)


def test_one_farm(gpu):
    assert_parity(gpu, Instance(quantities=[5], distances=[[0]], vehicle_capacity=2, centre_capacity=9), 2)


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


def test_walks_under_selection_with_proposals(gpu):
    for instance in (awkward_instance(20), awkward_instance(25, has_rules=True), depot_instance(30, 8)):
        assert_parity(gpu, instance, 13, [WALK])


def test_a_stop_during_the_first_draw_leaves_nothing_unwritten(gpu, monkeypatch):
    monkeypatch.setattr(layout.Layout, "first_launch", lambda *_: 16)
    with Workers(1) as workers:
        population = Population(gpu, workers, *encoded(awkward_instance(7)), 40, Settings())
        workers.halt[0] = True
        population.draw()
        assert {elite.track for elite in population.elites()} <= set(range(16))


BARRIERS = {
    "after an insertion": "__syncthreads();  // the farm is in place",
    "after an allocation": "__syncthreads();  // the load is handed over",
    "in the reduction": "__syncthreads();  // every warp has reported",
    "in the sort": "__syncthreads();  // each pass reads what the one before wrote",
    "in a warp": "__syncwarp(WHOLE_WARP);  // every lane compares",
    "after a walk's ruin": "__syncwarp(WHOLE_WARP);  // the farms are unplaced",
    "after a walk's bid": "__syncwarp(WHOLE_WARP);  // the bid is taken",
    "after a walk's copy": "__syncwarp(WHOLE_WARP);  // the best plan is saved",
}
# All go into one build, and BROKEN switches on one of them.
BREAKAGES = {f"no barrier {where}": (barrier, f"if (!BROKEN) {barrier}") for where, barrier in BARRIERS.items()} | {
    "a write past the last track": ("if (track >= last) return;", "if (track >= last + BROKEN) return;"),
    "a wrong comparison": (
        "draft.truck_room[draft.route[leg]] < load",
        "draft.truck_room[draft.route[leg]] < load + BROKEN",
    ),
    "a walk's tallies not put back": (
        "i < CENTRE_PENALTY; ++i) walker.tally[i] =",
        "i < CENTRE_PENALTY - BROKEN; ++i) walker.tally[i] =",
    ),
}


@pytest.mark.parametrize("breakage", BREAKAGES)
def test_a_broken_kernel_is_caught(programs, breakage, monkeypatch):
    text = 'const int fault = std::atoi(std::getenv("FAULT"));\n' + source()
    for number, (right, wrong) in enumerate(BREAKAGES.values()):
        assert right in text
        text = text.replace(right, wrong.replace("BROKEN", f"(fault == {number})"))
    monkeypatch.setenv("FAULT", str(list(BREAKAGES).index(breakage)))
    instance, decoders = (
        (awkward_instance(20), [WALK]) if "walk" in breakage else (awkward_instance(140), [INSERTION, ALLOCATION])
    )
    with pytest.raises(DeviceError, match=r"disagree|KernelFault|a walk"):
        for order in ORDERS:
            harness = Harness(build(text, programs), order)
            try:
                assert_parity(CudaBackend(StrictCupy(harness), 0), instance, 3, decoders)
            finally:
                harness.close()
