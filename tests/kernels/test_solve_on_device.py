"""Whole runs through the real launcher, against the strict stand-in."""

import sys
import threading

import numpy as np
import pytest

from gpu_vansas import DeviceError, InputError, check, read, solve
from gpu_vansas.kernels import layout, probe
from gpu_vansas.kernels.backend import USABLE_MEMORY, CudaBackend
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.devices import choice, memory
from gpu_vansas.search.devices.self_test import awkward_instance, instance_with_loads
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.tracks.encoding import DECODERS
from tests.kernels.nvrtc import CARDS
from tests.kernels.strict_cupy import GIB, CompileException, CUDARuntimeError, Misuse, StrictCupy
from tests.support import depot_instance, encoded, run_cli

QUICK, CPU = {"iterations": 8, "tracks": 24}, {"device": "cpu"}


def raises(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.mark.parametrize("preset", ["default", "paper"])
def test_the_plan_equals_the_cpus(card, preset):
    on_gpu, on_cpu = (solve(read("thai-30"), preset=preset, **device, **QUICK) for device in (card, CPU))
    assert on_gpu.run["device"] == "cuda"
    assert (on_gpu.trips, on_gpu.run["trace"]["cost"]) == (on_cpu.trips, on_cpu.run["trace"]["cost"])


def test_a_card_passes_the_self_test_for_deliveries_and_measures(cupy):
    assert solve(instance_with_loads(12), device="cuda", iterations=1, tracks=8).run["device"] == "cuda"
    assert "walk_for_a_day" in dict(cupy.launches)


def test_a_run_on_the_second_card_opens_no_context_on_the_first(cupy):
    assert solve(read("five-farms"), device_index=1, **QUICK).run["device"] == "cuda"
    assert cupy.devices_used == {1}


def test_a_thread_that_works_on_another_card_gets_that_one_back(cupy):
    cupy.cuda.Device(0).use()
    CudaBackend(cupy, 1).empty((1,), np.int32)
    assert cupy._current.device == 0


def test_the_plan_for_depots_equals_the_cpus(card, monkeypatch):
    monkeypatch.setattr(policy, "ESTIMATING_HEAD_START", 3)
    on_gpu, on_cpu = (solve(depot_instance(20, 8), **device, **QUICK) for device in (card, CPU))
    assert (on_gpu.run["device"], on_gpu.run["settings"]["decoder"]) == ("cuda", "allocation")
    assert (on_gpu.trips, on_gpu.run["trace"]["cost"]) == (on_cpu.trips, on_cpu.run["trace"]["cost"])


def test_the_population_stays_on_the_device(trusted, monkeypatch):
    monkeypatch.setattr(policy, "HEAD_START", 2)
    instance, tracks = read("thai-9"), 400
    plan = solve(instance, device="cuda", iterations=4, tracks=tracks, admitted=4)
    assert plan.run["effort"]["generations"] >= 2
    assert trusted.bytes_to_host < tracks * encoded(instance)[1].elements * 4 / 4  # over the whole run
    assert len(trusted.launches) <= 3 * plan.run["effort"]["generations"] + 8


def test_the_device_works_while_the_boxes_run(trusted, monkeypatch):
    in_box, in_kernel, met = threading.Event(), threading.Event(), []

    def box(solution, visit):
        in_box.set()
        met.append(in_kernel.wait(30))
        return solution

    def on_launch(name):
        if name == "update":
            in_kernel.set()
            met.append(in_box.wait(30))

    trusted.failure = on_launch
    monkeypatch.setattr(policy, "HEAD_START", 0)
    solve(read("five-farms"), device="cuda", iterations=1, tracks=8, admitted=8, boxes=[box])
    assert len(met) > 1 and all(met)


@pytest.mark.parametrize(("farms", "tracks"), [(95, 1_000_000), (5000, 4096)])
def test_large_runs_fit_in_8_gib_with_short_launches(farms, tracks):
    cupy = StrictCupy(harness=None, memory=8 * GIB)
    gpu = CudaBackend(cupy, 0)
    problem, encoding = encoded(read("thai-95"))
    if farms != 95:
        places, cost = np.arange(farms, dtype=np.int32), np.zeros((farms, farms), np.int32)
        encoding = encoding._replace(cost=cost, cost_into=cost.copy(), sites=places, farms=places, max_centres=600)
    assert memory.fit_tracks(gpu, memory.footprint_of_keys(encoding), tracks, 1) == tracks
    with Workers(1) as workers:
        population = Population(gpu, workers, problem, encoding, tracks, Settings())
        population.evolve(1)
    launched = [blocks for name, blocks in cupy.launches if name == "price_by_insertion"]
    assert sum(launched) == tracks
    assert cupy.peak < 3 * GIB


@pytest.mark.parametrize("farms", [100, 2000, 5000, 10_000])
def test_every_decoders_launches_fill_a_large_card(farms):
    card, places = layout.Card(132, 2048, 32, 65_536, 228 * 1024, 1024), np.arange(farms)
    encoding = encoded(read("thai-9"))[1]._replace(cost=places, sites=places, farms=places, max_centres=farms // 8)
    layouts = [layout.lay_out(encoding._replace(decoder=decoder)) for decoder in DECODERS]
    for one in layouts:
        wave = one.wave(card, layout.Usage(48, 272))
        assert one.first_launch(wave) % wave == 0 and wave * one.threads // 32 >= 8 * card.multiprocessors


@pytest.mark.parametrize(
    ("threads", "shared_bytes", "registers", "blocks"),
    [(32, 0, 32, 16), (256, 0, 32, 6), (128, 0, 96, 5), (128, 0, 97, 4), (32, 12_700, 32, 7)],
    ids=["blocks", "threads", "registers", "registers round up", "a block reserves shared memory"],
)
def test_a_wave_keeps_to_every_limit_of_a_multiprocessor(threads, shared_bytes, registers, blocks):
    assert CARDS["sm_86"].resident(threads, shared_bytes, layout.Usage(registers, 0)) == blocks


def test_launches_shrink_when_slow_grow_back_and_ignore_what_was_queued():
    cupy = StrictCupy(harness=None)
    gpu, (_, encoding) = CudaBackend(cupy, 0), encoded(read("thai-95"))
    keys, costs = gpu.empty((300_000, 1), np.float32), gpu.empty((300_000,), np.int64)

    def launches(seconds_a_block, queued=0.0):
        cupy.launches.clear()
        cupy.seconds_of = lambda name, blocks: queued if name == "draw" else seconds_a_block * blocks
        gpu.draw(keys, 1)
        gpu.price(encoding, keys, costs, costs, np.zeros(1, bool))
        return [blocks for name, blocks in cupy.launches if name != "draw"]

    usual = launches(1.5e-7, queued=0.12)
    assert launches(1.5e-7, queued=5.0)[0] >= usual[0] > 100_000
    launches(1e-3)
    assert max(launches(1e-3)) < 500
    assert max(launches(1e-7)) > 100_000


def test_a_population_too_large_is_refused_with_the_size_that_fits(trusted):
    trusted.memory = int((layout.SCRATCH_BYTES + layout.CLAIM_BYTES + 20_000) / USABLE_MEMORY)
    with pytest.raises(InputError, match=r"--tracks \d+ would fit") as refusal:
        solve(read("five-farms"), iterations=1, tracks=10_000)
    fitting = int(str(refusal.value).split()[-3])
    run = solve(read("five-farms"), tracks=fitting, iterations=1).run
    assert (run["device"], run["settings"]["tracks"]) == ("cuda", fitting)
    with pytest.raises(InputError, match="would fit"):  # not later, from the card's own thread
        solve(read("five-farms"), time_limit=1000, tracks=10_000)


def miscount(cupy):
    real = cupy.argsort
    cupy.argsort = lambda a: cupy.asarray(cupy.asnumpy(real(a))[::-1].copy())


FAULTS = {
    "CuPy is not installed.*cuda13 extra": lambda cupy: sys.modules.update(cupy=None),
    "no NVIDIA driver.*update the driver": lambda c: setattr(
        c.cuda.runtime, "getDeviceCount", raises(CUDARuntimeError(35))
    ),
    "no CUDA device.*nvidia-smi": lambda c: setattr(c.cuda.runtime, "getDeviceCount", raises(CUDARuntimeError(100))),
    "NVRTC is missing.*extra": lambda c: setattr(c, "RawModule", raises(RuntimeError("failed to load libnvrtc.so"))),
    "do not compile.*cuda12": lambda c: setattr(c, "RawModule", raises(CompileException("nvrtc: error:\nbad arch"))),
    r"CUDA headers.*\[ctk\]": lambda c: setattr(c, "RawModule", raises(RuntimeError("Failed to find CUDA headers."))),
    "out of memory.*close": lambda c: setattr(c, "memory", 100),
    "self-test failed.*disagree.*doctor": miscount,
}


@pytest.mark.parametrize("message", FAULTS)
def test_each_fault_falls_back_on_auto_and_is_an_error_on_cuda(cupy, message):
    FAULTS[message](cupy)
    with pytest.raises(DeviceError, match=message):
        solve(read("five-farms"), device="cuda", **QUICK)
    assert run_cli("solve five-farms --device cuda").exit_code == 2
    result = run_cli("solve five-farms --iterations 5 --output -")
    assert (result.exit_code, '"device": "cpu"' in result.stdout) == (0, True)
    assert result.stderr.startswith("Running on the CPU: ") and result.stderr.count("\n") == 1


def test_a_missing_device_index_names_those_that_exist(cupy):
    with pytest.raises(DeviceError, match=r"no device 2.*from 0 to 1"):
        solve(read("five-farms"), device="cuda", device_index=2)


@pytest.mark.parametrize("preset", ["default", "paper"])
@pytest.mark.parametrize("launches", [0, 4, 75])
def test_a_lost_device_loses_nothing(trusted, caplog, preset, launches):
    trusted.failure = lambda name: setattr(trusted, "lost", len(trusted.launches) >= launches)
    instance = read("thai-9")
    plan = solve(instance, device="cuda", preset=preset, iterations=30, tracks=8, admitted=4)
    costs = [cost for cost in plan.run["trace"]["cost"] if cost]
    assert (plan.run["device"], plan.run["iterations"]) == ("cpu", 30)
    assert costs == sorted(costs, reverse=True) and check(instance, plan).ok
    assert "702" in plan.run["device_lost"] and "on the CPU" in caplog.text


def test_a_device_that_starts_to_miscalculate_is_dropped(trusted):
    real = trusted.asnumpy
    trusted.asnumpy = lambda a: np.zeros_like(a.data) if a.dtype == np.float32 else real(a)
    assert "the device priced track" in solve(read("thai-30"), device="cuda", **QUICK).run["device_lost"]


def test_a_checkpoint_moves_between_devices(card, tmp_path):
    instance, file = read("thai-9"), tmp_path / "run.npz"
    solve(instance, checkpoint=file, **card, **QUICK)
    on_cpu, on_gpu = (solve(instance, resume=file, iterations=40, **device) for device in (CPU, card))
    assert on_cpu.run["trace"]["cost"] == on_gpu.run["trace"]["cost"]


def test_doctor_tests_the_card_before_it_compiles_and_fails_if_the_card_does(cupy, monkeypatch):
    monkeypatch.setattr(choice, "self_test", lambda *_: None)
    done = run_cli("doctor")
    assert done.exit_code == 0 and "Stand-in (sm_86, 8.0 GiB)" in done.stdout and "passed" in done.stdout
    monkeypatch.setattr(choice, "self_test", raises(DeviceError("the device and the CPU disagree")))
    monkeypatch.setattr("gpu_vansas.search.run.parts.every_part", None)
    done = run_cli("doctor")
    assert done.exit_code == 2 and "the self-test failed" in done.stderr


def test_the_stand_in_refuses_what_cupy_lets_slip(cupy):
    gpu = CudaBackend(cupy, 0)
    keys, draw = gpu.empty((4, 6), np.float32), gpu._kernels["draw"]
    right = (np.int32(0), np.int32(4), keys, np.int32(6), np.int64(1))
    with cupy.cuda.Device(0):
        wrong = [(0, 0), (2, np.zeros((4, 6), "f4")), (2, gpu.empty((4, 6), np.float64)), (2, keys[::2])]
        draw((1,), (128,), right)
        for place, argument in wrong:
            with pytest.raises(Misuse, match=f"argument {place}"):
                draw((1,), (128,), (*right[:place], argument, *right[place + 1 :]))
        for grid, block in (((0,), (32,)), ((1,), (2048,))):
            with pytest.raises(Misuse):
                draw(grid, block, right)
    with pytest.raises(Misuse):
        np.asarray(keys)


def test_an_unwritable_cupy_cache_is_explained(monkeypatch, tmp_path):
    (tmp_path / "cupy.py").write_text("raise PermissionError('no cache folder')")
    monkeypatch.delitem(sys.modules, "cupy", raising=False)
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(DeviceError, match="CUPY_CACHE_DIR"):
        solve(awkward_instance(6), device="cuda")


def test_a_machine_with_no_card_gets_no_advice(cupy, monkeypatch):
    monkeypatch.setitem(sys.modules, "cupy", None)
    monkeypatch.setattr("gpu_vansas.kernels.probe.may_have_card", lambda: False)
    assert run_cli("solve five-farms --iterations 1").stderr == "Running on the CPU.\n"
    assert "cuda13 extra" in run_cli("doctor").stdout


@pytest.mark.parametrize(
    ("is_own_build", "has_driver", "lacks"), [(True, False, True), (True, True, False), (False, False, False)]
)
def test_cupy_is_passed_over_only_where_it_would_find_no_driver(monkeypatch, tmp_path, is_own_build, has_driver, lacks):
    def load(name):
        if not has_driver:
            raise OSError(name)

    for package in ("cupy", "cupy_backends")[: 1 + is_own_build]:
        (tmp_path / package).mkdir()
        (tmp_path / package / "__init__.py").touch()
    monkeypatch.delitem(sys.modules, "cupy", raising=False)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr("ctypes.CDLL", load)
    assert probe.cupy_lacks_driver() == lacks


def test_an_update_of_ones_own_gets_arrays_on_the_device_and_matches_the_cpu(trusted):
    kinds = set()

    def stretch(tracks):
        kinds.add((type(tracks.best_keys).__name__, tracks.xp.__version__))
        return tracks.xp.multiply(tracks.best_keys, 3)

    settings = {"update": stretch, "tracks": 8, "iterations": 1}
    on_card = solve(read("thai-9"), device="cuda", **settings)
    assert kinds == {("DeviceArray", "stand-in")}
    on_cpu = solve(read("thai-9"), device="cpu", **settings)
    assert (on_card.trips, on_card.run["population"]["diversity"]) == (
        on_cpu.trips,
        on_cpu.run["population"]["diversity"],
    )


def test_an_error_in_ones_own_update_is_not_taken_for_the_devices(trusted):
    with pytest.raises(ZeroDivisionError):
        solve(read("thai-9"), update=lambda tracks: 1 / 0, iterations=1)
