"""A user's own boxes and update rules, named by file or given as functions."""

import json
import threading
import zipfile

import numpy as np
import pytest

from gpu_vansas import InputError, load_results, read, solve
from gpu_vansas.research.experiments.spec import read_spec
from gpu_vansas.search.control.own_code import OwnCode
from tests.support import run_cli

BOXES = """
from helpers import same

def idle(solution, visit):
    return same(solution)

def broken(solution, visit):
    return {}["missing"]

def forgetful(solution, visit):
    pass

def still(tracks):
    return tracks.keys
"""
SPEC = 'instances = ["thai-9"]\n[[solvers]]\niterations = 2\nboxes = [["anneal"], ["mine.py:idle"], ["{}"]]'


@pytest.fixture(autouse=True)
def mine(here):
    (here / "mine.py").write_text(BOXES)
    (here / "helpers.py").write_text("def same(value):\n    return value\n")


@pytest.mark.parametrize("name", ["mine.py:idle", "mine:idle", "my boxes/mine.py:idle", "kit.inner:idle"])
def test_a_box_is_named_by_its_file_or_its_module(here, name):
    for folder, file in (("my boxes", "mine.py"), ("kit", "inner.py")):
        (here / folder).mkdir()
        (here / folder / file).write_text("def idle(solution, visit):\n    return solution\n")
    (here / "kit" / "__init__.py").touch()
    run = json.loads(run_cli(f"solve thai-9 --iterations 2 --boxes 'anneal, {name}' -o -").stdout)["run"]
    assert run["settings"]["boxes"] == ["anneal", "idle"]


def test_a_box_from_an_installed_module():
    plan = solve(read("thai-9"), iterations=2, boxes=["gpu_vansas.search.boxes.anneal:improve"])
    assert plan.cost == pytest.approx(815.508, abs=1e-3)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("yours.py:idle", "there is no file yours.py"),
        ("nowhere.at_all:idle", "there is no module called 'nowhere.at_all'"),
        ("mine.py:busy", "there is no function called 'busy'"),
        ("bare.inner:idle", "needs a file __init__.py"),
        ("mine.py:", "name your function as mine.py:name"),
        ("typo.py:idle", "typo.py:idle: cannot read it"),
        ("needy.py:idle", "raised ModuleNotFoundError in needy.py, line 1"),
        ("mine.py:broken", "mine.py:broken raised KeyError in mine.py, line 8: 'missing'"),
        ("mine.py:forgetful", "the box forgetful must return a Solution, not None"),
    ],
)
def test_a_faulty_box_gets_a_plain_message(here, name, message):
    (here / "bare").mkdir()
    (here / "bare" / "inner.py").write_text(BOXES)
    (here / "typo.py").write_text("def idle(:")
    (here / "needy.py").write_text("import a_package_that_nobody_has")
    result = run_cli(f"solve thai-9 --iterations 1 --boxes {name}")
    assert result.exit_code == 2 and message in result.stderr


def test_editing_a_box_or_what_it_imports_repeats_only_its_runs(here):
    (here / "a.toml").write_text(SPEC.format("mine.py:idle").replace(', ["mine.py:idle"]', "", 1))
    before = [run.key for run in read_spec(here / "a.toml")]
    (here / "helpers.py").write_text("def same(value):\n    return 'edited'\n")
    built_in, own = read_spec(here / "a.toml")
    assert (built_in.key == before[0], own.key == before[1]) == (True, False)
    assert own.own_code["boxes"][0](None, None) == "edited"


def test_a_box_that_raises_fails_only_its_own_runs(here):
    (here / "a.toml").write_text(SPEC.format("mine.py:broken"))
    result = run_cli("experiment a.toml --jobs 2")
    assert result.exit_code == 3 and "raised KeyError in mine.py, line 8" in result.stderr
    assert load_results("a-results").status.tolist() == ["done", "done", "failed"]
    assert "KeyError" in (here / "a-results/analysis/index.html").read_text()
    assert "broken" not in (here / "a-results/analysis/main-results.csv").read_text()


def test_a_checkpoint_cannot_name_code(here):
    (here / "trap.py").write_text("open('ran', 'w')\ndef box(solution, visit):\n    return solution\n")
    solve(read("thai-9"), iterations=1, boxes=["mine.py:idle"], checkpoint="run.npz")
    assert solve(read("thai-9"), iterations=2, boxes=["mine.py:idle"], resume="run.npz").run["iterations"] == 2
    with np.load("run.npz") as archive:
        arrays = dict(archive)
    header = arrays["header"].tobytes().replace(b'["idle"]', b'["trap.py:box"]')
    np.savez("run.npz", **arrays | {"header": np.frombuffer(header, np.uint8)})
    assert zipfile.is_zipfile("run.npz") and run_cli("solve thai-9 --resume run.npz").exit_code == 2
    assert not (here / "ran").exists()


def test_an_update_replaces_the_papers_and_is_reflected_into_range():
    seen = []

    def mirror(tracks):
        seen.append((tracks.generation, tracks.keys.copy()))
        with pytest.raises(ValueError, match="read-only"):
            tracks.keys[0] = 0
        return -tracks.keys.astype(float) + 2

    run = solve(read("thai-9"), update=mirror, tracks=8, iterations=1).run
    assert [generation for generation, _ in seen] == list(range(1, run["population"]["generations"] + 1))
    assert np.abs(seen[1][1] - seen[0][1]).max() < 1e-6 and run["settings"]["update"] == "mirror"


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"update": lambda tracks: tracks.keys[1:]}, "not an array of shape"),
        ({"update": lambda tracks: None}, "not NoneType"),
        ({"update": lambda tracks: tracks.keys * np.nan}, "not finite"),
        ({"update": "eq. 14"}, "update must be a function"),
        ({"update": "mine.py:still", "decoder": "walk"}, "update is for tracks of keys"),
    ],
)
def test_a_faulty_update_is_refused(settings, message):
    with pytest.raises(InputError, match=message):
        solve(read("thai-9"), iterations=1, **settings)


def test_a_run_with_an_update_resumes_only_with_it():
    plan = solve(read("thai-9"), iterations=2, update="mine.py:still", checkpoint="run.npz")
    assert solve(read("thai-9"), resume="run.npz", update="mine.py:still").trips == plan.trips
    with pytest.raises(InputError, match="the run had the update still"):
        solve(read("thai-9"), resume="run.npz")


def test_a_worker_imports_a_box_before_its_run_starts(here):
    source = f"import threading\nopen({str(here / 'by.txt')!r}, 'w').write(threading.current_thread().name)\n"
    sources = (("late.py", f"{source}def idle(solution, visit):\n    return solution\n".encode()),)
    solve(read("thai-9"), iterations=1, threads=2, boxes=[OwnCode("late.py:idle", "late", sources, False)])
    assert (here / "by.txt").read_text() == threading.current_thread().name
