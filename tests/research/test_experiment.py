import json
import shutil
import threading
from concurrent.futures import Future
from pathlib import Path

import pytest

from gpu_vansas import InputError, load_results, solve
from gpu_vansas.research.experiments import driver
from gpu_vansas.research.experiments.driver import ATTEMPTS, drive
from gpu_vansas.research.experiments.slots import Machine, Slot, share_out
from gpu_vansas.research.experiments.spec import BUNDLED, read_spec
from gpu_vansas.research.experiments.store import Store
from tests.support import run_cli

SPEC = """
instances = ["five-farms", "thai-9"]
seeds = 2
[[solvers]]
method = "exact"
[[solvers]]
tracks = [4, 16]
alpha = [0.5, 0.9]
iterations = 3
"""


def test_an_experiment_stores_resumes_and_analyses(here, five_farms):
    solve(five_farms, iterations=1)
    (here / "a.toml").write_text(
        SPEC + '[[solvers]]\nname = "broken"\ntracks = 2000000000\ndevice = "cpu"\nseeds = 1\n'
    )
    first = run_cli("experiment a.toml --jobs 2")
    results = load_results("a-results")
    assert first.exit_code == 3 and "2 run(s) failed" in first.stderr
    assert results.status.value_counts().to_dict() == {"done": 16, "optimal": 2, "failed": 2}
    done = results[results.status == "done"]
    assert (set(done.tracks), set(done.seed), done.cost.min()) == ({4, 16}, {1, 2}, 349.16)
    assert {"trace", "settings", "versions", "device"} <= set(
        json.loads((here / done.file.iloc[0]).read_text())["plan"]["run"]
    )

    (here / "a.toml").write_text(SPEC.replace("seeds = 2", "seeds = 3"))
    second = run_cli("experiment a.toml")
    assert second.exit_code == 0 and "26 runs, of which 8 are still to do" in second.stderr
    written = {file.name for file in (here / "a-results" / "analysis").iterdir()}
    assert {
        f"main-{table}.{kind}" for table in ("summary", "gaps", "tests", "effects") for kind in ("csv", "md", "tex")
    } <= written
    assert {"main-population.png", "main-effects.png", "main-convergence-thai-9.png"} <= written


@pytest.mark.parametrize(("name", "runs"), [("quick", 44), ("paper-study", 629), ("population", 36)])
def test_the_bundled_specs(name, runs):
    assert len(read_spec(BUNDLED / f"{name}.toml")) == runs


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("tracks", "trucks", "solver 2: there is no key called 'trucks'"),
        ("0.9]", "9]", "solver 2: alpha must be"),
        ("thai-9", "thai-8", "thai-8: no such file"),
        ("seeds = 2", "seeds = 'two'", "seeds must be"),
        ('"exact"', '"exact"\n[[solvers]]\nmethod = "exact"\ntime_limit = 5', "also called 'exact'"),
    ],
)
def test_a_bad_spec_is_refused_before_any_run(here, old, new, message):
    (here / "a.toml").write_text(SPEC.replace(old, new))
    with pytest.raises(InputError, match=f"a.toml.*{message}"):
        read_spec(here / "a.toml")


def test_no_core_or_gpu_is_shared():
    big, small = Machine("big", tuple(range(32)), ("0", "1"), ""), Machine("small", (0, 1), (), "")
    pinned = {f"p{gpu}": Machine("pinned", (2 * gpu, 2 * gpu + 1), (str(gpu),), "") for gpu in (0, 1)}
    assert share_out({"a": big, "b": big, "c": big, "x": small, "y": small, "z": small} | pinned) == {
        "a": Slot(10, 0), "b": Slot(10, 1), "c": Slot(10, None), "x": Slot(1, None), "y": Slot(1, None),
        "p0": Slot(2, 0), "p1": Slot(2, 0),
    }  # fmt: skip


def test_a_run_that_kills_its_workers_fails_alone(here):
    (here / "a.toml").write_text('instances = ["five-farms"]\nseeds = 2')
    runs, store, seeds = read_spec(here / "a.toml"), Store(here / "results"), []

    class Executor:
        def workers(self):
            return {"w": Machine("host", (0,), (), "")}

        def submit(self, worker, run, slot):
            seeds.append(run.settings["seed"])
            future = Future()
            future.set_exception(OSError()) if seeds[-1] == 1 else future.set_result({"status": "done"})
            return future

    store.open(runs)
    assert [outcome["status"] for _, outcome in drive(runs, Executor(), store, threading.Event())] == [
        "failed",
        "done",
    ]
    assert (seeds, store.missing(runs)) == ([1] * ATTEMPTS + [2], runs[:1])


def test_an_error_on_the_way_to_a_worker_is_not_called_its_death():
    future = Future()
    future.set_exception(ModuleNotFoundError("No module named 'gpu_vansas'"))
    assert driver._outcome(future) == {"status": "failed", "error": "ModuleNotFoundError: No module named 'gpu_vansas'"}


def test_analyse_says_that_runs_are_missing(here):
    shutil.copytree(Path(__file__).parent.parent / "stored" / "experiment-1", here, dirs_exist_ok=True)
    next((here / "spec-results" / "runs").iterdir()).unlink()
    assert "1 of the experiment's runs are missing" in run_cli("analyse spec-results").stderr
