import json
import threading
from pathlib import Path

import numpy as np
import pytest

from gpu_vansas import InputError, read, solve
from gpu_vansas.search.job import Job
from gpu_vansas.search.storing import checkpoint
from tests.search.day.enumeration import day_instance
from tests.search.hauls.enumeration import hauled_instance

STORED = Path(__file__).parents[2] / "stored"


@pytest.fixture
def stop_at(tmp_path, monkeypatch):
    """Interrupts a run after an iteration, and returns its checkpoint."""
    monkeypatch.setattr(checkpoint, "INTERVAL", 0)
    monkeypatch.setattr(checkpoint, "SHARE", 1e9)

    def stopped(iteration, instance, settings):
        job, cancel = Job(instance, settings, checkpoint=tmp_path / "run.npz"), threading.Event()
        job.observers.append(lambda search: search.record.iteration == iteration and cancel.set())
        assert job.run(cancel).run["iterations"] == iteration < settings["iterations"]
        return tmp_path / "run.npz"

    return stopped


def assert_same_run(resumed, unbroken):
    assert (resumed.trips, resumed.hauls) == (unbroken.trips, unbroken.hauls)
    assert resumed.run.get("collection_first") == unbroken.run.get("collection_first")
    for series in ("cost", "visits"):
        assert resumed.run["trace"][series] == unbroken.run["trace"][series]


@pytest.mark.parametrize("preset", ["default", "paper"])
@pytest.mark.parametrize("broken_at", [1, 4, 12])
def test_a_resumed_run_equals_an_unbroken_one(stop_at, preset, broken_at):
    instance, settings = read("thai-30"), {"preset": preset, "iterations": 20, "seed": 7}
    file = stop_at(broken_at, instance, settings)
    assert_same_run(solve(instance, resume=file, threads=3), solve(instance, **settings))


RULED = {
    "factories": lambda: hauled_instance(1, farms=80),
    "a day": lambda: day_instance(1, farms=40, allow_unserved=True),
    "both": lambda: day_instance(2, farms=40, allow_unserved=True, factories=[{"id": 3}], haul_capacity=11),
}


@pytest.mark.parametrize("kind", RULED)
def test_so_does_one_with_factories_or_a_days_rules(stop_at, kind):
    instance, settings = RULED[kind](), {"iterations": 4, "boxes": ["anneal"]}
    unbroken = solve(instance, threads=1, **settings)
    assert unbroken.run["trace"]["cost"][1] != unbroken.run["trace"]["cost"][-1]  # the second half matters
    assert_same_run(solve(instance, resume=stop_at(2, instance, settings), threads=2), unbroken)


def test_a_run_that_was_interrupted_before_its_search_leaves_nothing_to_resume(tmp_path):
    """Its first plan came of a search for collection alone that was cut short."""
    (cancel := threading.Event()).set()
    solve(read("to-the-factory"), iterations=4, checkpoint=tmp_path / "run.npz", cancel=cancel)
    assert not (tmp_path / "run.npz").exists()


def test_walks_resume_with_their_routes_and_broken_ones_are_refused(stop_at):
    instance, settings = read("thai-50"), {"walk_depth": 40, "tracks": 16, "team": 3, "iterations": 8}
    file = stop_at(2, instance, settings)
    resumed, unbroken = solve(instance, resume=file), solve(instance, **settings)
    assert (resumed.trips, resumed.run["trace"]["cost"]) == (unbroken.trips, unbroken.run["trace"]["cost"])
    with np.load(file) as archive:
        tours = archive["1_tours"]
    tours[7] = tours[8]
    rewrite(file, **{"1_tours": tours})
    with pytest.raises(InputError, match="routes are broken"):
        solve(instance, resume=file)


@pytest.mark.parametrize(
    ("name", "instance", "cost"), [("4-hauls", "to-the-factory", 347.578), ("3-fleet-walks", "mixed-fleet", 896.202)]
)
def test_a_stored_run_that_was_stopped_early_goes_on(name, instance, cost):
    """The release that stored the second put full loads only on the largest truck."""
    plan = solve(read(instance), resume=STORED / f"checkpoint-{name}.npz")
    assert (plan.run["iterations"], plan.cost) == (20, pytest.approx(cost, abs=1e-3))


@pytest.fixture
def saved(tmp_path, five_farms):
    solve(five_farms, iterations=2, checkpoint=tmp_path / "run.npz")
    return tmp_path / "run.npz"


def rewrite(file, header=(), **arrays):
    with np.load(file) as archive:
        stored = dict(archive)
    text = json.dumps(json.loads(stored["header"].tobytes()) | dict(header))
    np.savez(file, **stored | arrays | {"header": np.frombuffer(text.encode(), np.uint8)})


def test_another_instance_or_other_settings_are_refused(saved, five_farms):
    with pytest.raises(InputError, match="different instance"):
        solve(read("five-farms", fuel_price=29), resume=saved)
    with pytest.raises(InputError, match="had seed 1, not 2"):
        solve(five_farms, resume=saved, seed=2)


@pytest.mark.parametrize(
    ("name", "others"), [("thai-factory", {"haul_trip_cost": 1}), ("one-day", {"unload_minutes": 1})]
)
def test_other_rules_make_another_instance(tmp_path, name, others):
    solve(read(name), iterations=2, checkpoint=tmp_path / "run.npz")
    with pytest.raises(InputError, match="different instance"):
        solve(read(name, **others), resume=tmp_path / "run.npz")


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda file: file.write_bytes(file.read_bytes()[:-200]), "damaged"),
        (lambda file: rewrite(file, {"format_version": 5}), "upgrade"),
        (lambda file: rewrite(file, **{"0_keys": np.array([object()])}), "damaged"),
        (lambda file: rewrite(file, **{"0_costs": np.zeros(1, np.int64)}), "damaged"),
        (lambda file: rewrite(file, {"best": {"routes": [[0, [99]]], "penalty": [1, 1]}}), "damaged"),
    ],
)
def test_damage_is_refused(saved, five_farms, damage, message):
    damage(saved)
    with pytest.raises(InputError, match=message):
        solve(five_farms, resume=saved)


def test_a_checkpoint_never_replaces_another_kind_of_file(tmp_path, five_farms):
    (tmp_path / "notes.txt").write_text("mine")
    with pytest.raises(InputError, match="not a checkpoint"):
        solve(five_farms, iterations=1, checkpoint=tmp_path / "notes.txt")
    assert (tmp_path / "notes.txt").read_text() == "mine"


def test_a_failed_write_is_a_warning_and_is_tried_again(tmp_path, five_farms, monkeypatch, caplog):
    real, calls = np.savez, []

    def full_at_first(*arguments, **arrays):
        calls.append(1)
        if len(calls) == 1:
            raise OSError(28, "No space left on device")
        real(*arguments, **arrays)

    monkeypatch.setattr(np, "savez", full_at_first)
    solve(five_farms, iterations=3, checkpoint=tmp_path / "run.npz")
    assert "No space left on device. The run goes on" in caplog.text
    assert solve(five_farms, resume=tmp_path / "run.npz").run["iterations"] == 3
