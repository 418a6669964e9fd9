import json
import threading

import numpy as np
import pytest

from gpu_vansas import InputError, read, solve
from gpu_vansas.search.job import Job
from gpu_vansas.search.run import checkpoint


@pytest.mark.parametrize("preset", ["default", "paper"])
@pytest.mark.parametrize("broken_at", [1, 4, 12])
def test_a_resumed_run_equals_an_unbroken_one(tmp_path, monkeypatch, preset, broken_at):
    monkeypatch.setattr(checkpoint, "INTERVAL", 0)
    monkeypatch.setattr(checkpoint, "SHARE", 1e9)
    instance, file, cancel = read("thai-30"), tmp_path / "run.npz", threading.Event()
    settings = {"preset": preset, "iterations": 20, "seed": 7}
    job = Job(instance, settings, checkpoint=file)
    job.observers.append(lambda search: search.record.iteration == broken_at and cancel.set())
    assert job.run(cancel).run["iterations"] == broken_at
    resumed, unbroken = solve(instance, resume=file, threads=3), solve(instance, **settings)
    assert resumed.trips == unbroken.trips
    for series in ("cost", "visits"):
        assert resumed.run["trace"][series] == unbroken.run["trace"][series]


def test_walks_resume_with_their_routes_and_broken_ones_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(checkpoint, "INTERVAL", 0)
    monkeypatch.setattr(checkpoint, "SHARE", 1e9)
    instance, file, cancel = read("thai-50"), tmp_path / "run.npz", threading.Event()
    settings = {"walk_depth": 40, "tracks": 16, "team": 3, "iterations": 8}
    job = Job(instance, settings, checkpoint=file)
    job.observers.append(lambda search: search.record.iteration == 2 and cancel.set())
    job.run(cancel)
    resumed, unbroken = solve(instance, resume=file), solve(instance, **settings)
    assert (resumed.trips, resumed.run["trace"]["cost"]) == (unbroken.trips, unbroken.run["trace"]["cost"])
    with np.load(file) as archive:
        tours = archive["1_tours"]
    tours[7] = tours[8]
    rewrite(file, **{"1_tours": tours})
    with pytest.raises(InputError, match="routes are broken"):
        solve(instance, resume=file)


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
    ("damage", "message"),
    [
        (lambda file: file.write_bytes(file.read_bytes()[:-200]), "damaged"),
        (lambda file: rewrite(file, {"format_version": 4}), "upgrade"),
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
