"""Python as a workbench: watching a run, fair populations, plots and the notebooks."""

import pickle
import re
import sys
import threading
from pathlib import Path

import pytest

from gpu_vansas import InputError, Instance, check, load_results, plot, read, solve
from gpu_vansas.search.devices import sizing
from gpu_vansas.search.job import Job
from tests.support import run_cli

NOTEBOOKS = sorted(Path(__file__).parents[2].glob("notebooks/*.ipynb"))


@pytest.mark.parametrize("settings", [{"tracks": 16}, {"decoder": "walk", "tracks": 4}], ids=str)
def test_on_progress_sees_each_iteration_and_may_stop(settings):
    instance, seen, cancel = read("thai-30"), [], threading.Event()

    def watch(progress):
        assert check(instance, progress.plan).ok and progress.plan.cost == pytest.approx(progress.cost, abs=0.01)
        assert len(progress.tracks) == len(progress.tracks.keys) and not progress.tracks.costs.flags.writeable
        seen.append(progress.iteration)
        if progress.iteration == 3:
            progress.stop()

    plan = solve(instance, iterations=9, on_progress=watch, cancel=cancel, **settings)
    assert (seen, plan.run["iterations"], cancel.is_set()) == ([1, 2, 3], 3, False)


def test_watching_changes_no_plan():
    instance = read("thai-30")
    watched = solve(instance, iterations=3, on_progress=lambda progress: (progress.plan, progress.tracks.diversity))
    assert watched.trips == solve(instance, iterations=3).trips


def test_a_run_records_its_population():
    still, moving = (
        solve(read("thai-30"), tracks=256, iterations=1, update=update).run["population"]
        for update in (lambda tracks: tracks.keys, None)
    )
    assert (moving["tracks"], moving["generations"], moving["megabytes"]) == (256, 23, 0.196)
    few = solve(read("thai-30"), iterations=1, tracks=16, decoder="insertion").run["population"]
    assert few["diversity"] < 0.9 and moving["diversity"] < still["diversity"] == pytest.approx(1, abs=0.03)


@pytest.mark.parametrize("flags", ["", "--preset paper", "--decoder walk"])
def test_a_population_too_large_for_its_time_is_refused_with_a_size_that_fits(flags):
    result = run_cli(f"solve thai-95 --tracks 500000 --time-limit 1 --device cpu {flags}")
    assert result.exit_code == 2 and 8 <= int(re.search(r"--tracks (\d+) would fit", result.stderr)[1]) < 500_000


def test_a_population_that_makes_no_generation_is_no_result(here, monkeypatch, caplog):
    (here / "a.toml").write_text(
        'instances = ["thai-95"]\n[[solvers]]\ntracks = [8, 500000]\ntime_limit = 1\ndevice = "cpu"'
    )
    assert run_cli("experiment a.toml").exit_code == 3
    assert load_results("a-results").status.tolist() == ["done", "failed"]
    assert "500000" not in (here / "a-results/analysis/main-population.csv").read_text()

    monkeypatch.setattr(sizing, "refuse_if_too_slow", lambda *_: None)  # as if the machine slowed down afterwards
    plan = Job(read("thai-95"), {"tracks": 50_000, "time_limit": 0.01, "device": "cpu"}).run(threading.Event())
    assert plan.run["population"]["generations"] == 0 and "only a random draw" in plan.run["population"]["fault"]


def test_an_instance_and_a_plan_show_themselves(monkeypatch):
    named = {"names": ["<script>", "b", "c"], "name": "<i>ours</i>"}
    instance = Instance(
        quantities=[4, 3, 5],
        distances=[[0, 2, 9], [3, 0, 4], [9, 5, 0]],
        vehicle_capacity=8,
        centre_capacity=20,
        **named,
    )
    monkeypatch.setitem(sys.modules, "IPython", None)
    plan = solve(instance, iterations=1)
    monkeypatch.delitem(sys.modules, "IPython")
    for html in (instance._repr_html_(), plan._repr_html_()):
        assert "&lt;i&gt;ours" in html and "<script>" not in html and "data:image/png" in html
    copy = pickle.loads(pickle.dumps(plan))
    assert copy == plan and "<img" not in copy._repr_html_()
    assert "<img" not in solve(instance, iterations=1)._repr_html_()


def test_plot_gives_axes():
    from matplotlib.figure import Figure

    instance, axes = read("one-day"), Figure().subplots()
    plan = solve(instance, iterations=3)
    assert plot(instance, plan, ax=axes) is axes and len(axes.collections[0].get_segments()) == len(plan.trips)
    assert plot(instance).get_title("left") == instance.name
    assert plot(plan).lines[0].get_ydata()[-1] == pytest.approx(plan.cost, abs=0.01)
    with pytest.raises(InputError, match="no trace"):
        plot(type(plan)(plan.cost, plan.centres, plan.trips))


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_the_notebooks_run(path, here):
    import nbformat
    from nbclient import NotebookClient

    notebook = nbformat.read(path, 4)
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": str(here)}}).execute()
    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", ())]
    assert any("<img" in data.get("text/html", "") for data in shown) and any("image/png" in data for data in shown)
