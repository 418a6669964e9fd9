"""Teams through the real launcher: in step with the CPU under an iteration limit, and beside it on the clock."""

import io
import threading
from functools import partial
from zipfile import ZipFile

import numpy as np
import pytest

from gpu_vansas import read, solve
from gpu_vansas.kernels.backend import CudaBackend
from gpu_vansas.kernels.layout import MOST_MEMBERS_A_BLOCK, TeamLayout
from gpu_vansas.research.device_benchmark.rates import walkers_on
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.stop import StoppingRule
from gpu_vansas.search.devices import sizing
from gpu_vansas.search.devices.self_test import instance_with_loads, instance_with_windows, scattered_instance
from gpu_vansas.search.job import Job
from gpu_vansas.search.population.population import upload_tables
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.run.recombiner import Recombiner
from gpu_vansas.search.storing import checkpoint
from gpu_vansas.search.teams.walkers import Shape, Walkers
from gpu_vansas.search.tracks.walking import Stint, Walks
from tests.kernels.strict_cupy import StrictCupy
from tests.support import depot_instance, walk_coding

SMALL, FREE, PRICED = (lambda: read("thai-9")), (lambda: read("thai-30")), (lambda: depot_instance(24, 6))
FEW = {"tracks": 2, "team": 2}


@pytest.fixture(autouse=True)
def large_from_twenty_farms(monkeypatch):
    for name, value in {"FEWEST_FARMS_FOR_TEAMS": 20, "STEPS_A_FARM": 4, "ESTIMATING_HEAD_START": 2}.items():
        monkeypatch.setattr(policy, name, value)


def run_until(instance, settings, is_over, **files):
    """On a clock that never runs out, so that no outcome rests on the machine's speed."""
    job, cancel = Job(instance, {"time_limit": 1e6, "threads": 1} | settings, **files), threading.Event()
    job.observers.append(lambda search: is_over(search) and cancel.set())
    return job.run(cancel)


@pytest.mark.parametrize(
    ("make", "settings"),
    [
        (SMALL, {"walk_depth": 20, "tracks": 6}),
        (lambda: read("mixed-fleet"), {"walk_depth": 20, "tracks": 2, "team": 4}),
        (lambda: instance_with_windows(12), {"walk_depth": 10, "tracks": 2, "team": 4}),
        (lambda: instance_with_loads(12), {"walk_depth": 10, "tracks": 2, "team": 4}),
        (FREE, {}),
        (lambda: read("thai-30", max_stops=30), {}),
        (PRICED, {"decoder": "walk"}),
        (lambda: scattered_instance(64), {"team": 8, "walk_depth": 6}),
    ],
)
def test_under_an_iteration_limit_both_devices_give_the_same_plan(card, make, settings):
    on_gpu, on_cpu = (solve(make(), iterations=4, **device, **settings) for device in (card, {"device": "cpu"}))
    assert (on_gpu.trips, on_gpu.run["trace"]["cost"]) == (on_cpu.trips, on_cpu.run["trace"]["cost"])
    assert on_gpu.run["effort"]["card_steps"] == on_cpu.run["effort"]["walk_steps"] > 0


def test_walking_tracks_stay_on_the_device(trusted):
    solve(FREE(), device="cuda", walk_depth=1, tracks=40, team=15, iterations=1)
    assert trusted.bytes_to_host < 40 * 4 * walk_coding(FREE()).tables.words / 4


@pytest.mark.parametrize(
    ("make", "kernel", "launch"),
    [
        (SMALL, "walk", 9),
        (FREE, "appraise", 1),
        (FREE, "walk", 9),
        (PRICED, "select_elites", 1),
    ],
    ids=[
        "beside the boxes",
        "before teams set out",
        "among teams",
        "in a large race",
    ],
)
def test_a_device_lost_in_any_stage_loses_nothing(trusted, make, kernel, launch):
    trusted.failure = lambda _: setattr(trusted, "lost", [name for name, _ in trusted.launches].count(kernel) >= launch)
    asked = {SMALL: {"walk_depth": 20, "tracks": 3}, PRICED: {"decoder": "allocation"}}.get(make, {})
    run = solve(make(), device="cuda", iterations=6, **asked).run
    costs = [cost for cost in run["trace"]["cost"] if cost]
    decoder = asked.get("decoder", "walk")
    assert (run["device"], run["iterations"], run["settings"]["decoder"]) == ("cpu", 6, decoder)
    assert "702" in run["device_lost"] and costs == sorted(costs, reverse=True)


@pytest.mark.parametrize("make", [SMALL, FREE])
def test_on_the_clock_a_card_walks_by_default_and_its_loss_is_only_noted(trusted, short_iterations, make):
    def is_over(search):
        trusted.lost |= search.effort()["card_steps"] > 0
        return search.record.device_lost

    run = run_until(make(), {"tracks": 2}, is_over).run
    assert (run["device"], run["settings"]["decoder"], run["settings"]["tracks"]) == ("cpu", "walk", 2)
    assert run["effort"]["card_steps"] > 0 and "702" in run["device_lost"]


@pytest.mark.parametrize(
    ("make", "settings"), [(SMALL, FEW), (SMALL, {"decoder": "insertion", "tracks": 9}), (FREE, FEW), (PRICED, FEW)]
)
def test_the_cpu_keeps_its_effort_beside_a_card_that_never_ends_a_launch(
    trusted, short_iterations, monkeypatch, make, settings
):
    """On a clock that repeats, the same work must give the same plan."""
    release = threading.Event()
    trusted.failure = lambda _: release.wait()
    ticks = threading.local()  # it moves only as it is read, and not for the main thread, which polls

    def clock():
        ticks.now = getattr(ticks, "now", 0) + 1e-3 * (threading.current_thread() is not threading.main_thread())
        return ticks.now

    monkeypatch.setattr(StoppingRule, "clock", staticmethod(clock))
    monkeypatch.setattr(policy, "BELL_SHARE", 1e12)
    try:
        beside = run_until(make(), settings | {"device": "cuda"}, lambda search: search.record.iteration == 5)
    finally:
        trusted.lost = True
        release.set()
    alone = run_until(make(), {"device": "cpu"}, lambda search: search.record.iteration == 5)
    efforts = [[plan.run["effort"].get(name) for name in ("box_steps", "walk_steps")] for plan in (beside, alone)]
    assert efforts[0] == efforts[1] != [0, None] and beside.trips == alone.trips


@pytest.mark.parametrize("settings", [FEW, {"decoder": "insertion", "tracks": 9}])
def test_a_checkpoint_keeps_a_cards_tracks(card, short_iterations, tmp_path, monkeypatch, settings):
    monkeypatch.setattr(checkpoint, "INTERVAL", 0)
    monkeypatch.setattr(checkpoint, "SHARE", 1e9)
    file = tmp_path / "run.npz"

    def has_both(_):
        return file.exists() and "1_keys.npy" in ZipFile(io.BytesIO(file.read_bytes())).namelist()

    run_until(SMALL(), settings | card, has_both, checkpoint=file)
    monkeypatch.setattr("gpu_vansas.search.teams.walkers.Walkers.set_out", None)  # so they must be restored
    monkeypatch.setattr("gpu_vansas.search.population.population.Population.draw", None)
    for device, is_over in {"cpu": bool, "cuda": lambda search: search.stage.tracks()[1:]}.items():
        plan = run_until(SMALL(), card | {"device": device}, is_over, resume=file)
        assert (plan.run["device"], plan.run["settings"]["tracks"]) == (device, settings["tracks"])


@pytest.mark.parametrize(
    ("farms", "routes", "tracks", "team"), [(100, 14, 1280, 1), (1000, 43, 4, 320), (30_000, 4000, 1, 1280)]
)
def test_many_tracks_for_a_small_instance_and_a_wide_team_for_a_large(monkeypatch, farms, routes, tracks, team):
    monkeypatch.setattr(policy, "FEWEST_FARMS_FOR_TEAMS", 700)
    coding, gpu = walk_coding(SMALL()), CudaBackend(StrictCupy(None), 0)
    coding = type(coding)(coding.problem._replace(suppliers=np.arange(farms)), coding.tables)
    plan = Solution(np.array([0, *[~0, 1] * routes]), 0, True, 0, (), (0, 0))
    assert sizing.shape_walks(gpu, coding, Settings(), StoppingRule(10, None, None), False, plan, 3.2e7)[:2] == (
        tracks,
        team,
    )


def test_the_shape_follows_the_rate_that_the_devices_events_give(trusted, monkeypatch):
    monkeypatch.setattr(TeamLayout, "wave", lambda *_: 8)
    monkeypatch.setattr(policy, "FEWEST_FARMS_FOR_TEAMS", 700)
    gpu, coding = CudaBackend(trusted, 0), walk_coding(FREE())
    walkers = walkers_on(gpu, FREE(), Shape(2, 4))
    walkers.shape_for = partial(sizing.shape_walks, gpu, coding, Settings(), StoppingRule(10, None, None), False)
    walkers.walk(0.0, 1)
    for until, seconds, shape in ((0.1, 1.0, (1, 8)), (0.2, 8 * 10 / (8.5 * 1600 * 30), (8, 1))):
        trusted.seconds_of = lambda *_, seconds=seconds: seconds
        walkers._timed_steps = walkers._timed_seconds = 0
        walkers.walk(until, 1)
        best = walkers.leaders(1)[0]
        walkers._reshape(best)
        assert walkers.shape[:2] == shape and walkers.leaders(1)[0].cost == best.cost
    assert walkers.effort()["card_steps"] == 3 * 8


def test_a_slow_launch_shortens_the_stint_and_the_grid_stays_a_whole_wave():
    cupy = StrictCupy(harness=None)
    gpu, tables = CudaBackend(cupy, 0), walk_coding(SMALL()).tables
    wave, tables = gpu.members_at_once(tables), upload_tables(gpu, tables, {})
    walks = Walks(*[gpu.empty((2 * wave // 16, 1), np.int32)] * 5)

    def launches(seconds):
        cupy.launches.clear()
        cupy.seconds_of = lambda name, blocks: seconds
        gpu.walk(tables, walks, Stint(1, 16, 0, 200, 0, 0, 0, 0, 0), np.zeros(1, bool))
        assert {blocks for _, blocks in cupy.launches} == {wave // MOST_MEMBERS_A_BLOCK}
        return len(cupy.launches) // 2

    assert launches(1.0) > 150 and launches(1e-4) < 6


def test_a_card_walks_while_a_days_rules_do_not_bind(trusted, short_iterations, monkeypatch):
    # The emulator would take over a minute for as many tracks as fill a card.
    monkeypatch.setattr("gpu_vansas.search.devices.sizing.fit_tracks", lambda *_: 2)

    def has_walked(search):
        return search.effort()["card_steps"] > 0

    plan = run_until(read("thai-30", max_stops=30), {}, has_walked)
    assert plan.run["device"] != "cpu" and plan.run["effort"]["box_steps"] == 0


def test_a_large_run_pools_the_cards_plans_and_sends_it_what_they_make(trusted, short_iterations, monkeypatch):
    monkeypatch.setattr(policy, "FEWEST_CATCHMENTS", 1)
    read_off, pooled, made, adopted = [], [], [], []
    solutions_of, adopt = Walkers.solutions_of, Walkers.adopt

    def note_reading(walkers, rows):
        plans = solutions_of(walkers, rows)
        read_off.extend(plans if walkers.backend.name == "cuda" else ())
        return plans

    def review(_, plans, is_beside_a_card):
        assert is_beside_a_card
        pooled.extend(plan for plan in plans if any(plan is one for one in read_off))
        if pooled and not made:
            made.append(pooled[0])
            return list(made)
        return []

    def note_adoption(walkers, plan):
        adopted.extend([plan] if walkers.backend.name == "cuda" else ())
        adopt(walkers, plan)

    monkeypatch.setattr(Walkers, "solutions_of", note_reading)
    monkeypatch.setattr(Walkers, "adopt", note_adoption)
    monkeypatch.setattr(Recombiner, "review", review)
    run_until(FREE(), FEW, lambda search: adopted or search.context.stop.elapsed() > 120)
    assert len(adopted) == 1 and adopted[0] is made[0]
