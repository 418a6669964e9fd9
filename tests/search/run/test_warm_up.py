"""The first run: compiling in several processes, into one cache."""

import os
import signal
import subprocess
import sys

import pytest

from gpu_vansas.search.native import cache
from tests.support import run_cli

WARM_UP = """
from gpu_vansas.search.run.parts import Part
from gpu_vansas.search.run.warm_up import warm_up
print(warm_up([Part("decoder", "allocation"), Part("box", "swap")]))
"""


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
def test_first_runs_at_once_and_an_interrupted_one_leave_a_good_cache(tmp_path):
    def start():
        cold = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        return subprocess.Popen([sys.executable, "-c", WARM_UP], env=cold, **pipes)

    interrupted, other = start(), start()
    assert interrupted.stderr.readline().startswith("Compiling 2 part(s)")
    interrupted.send_signal(signal.SIGINT)
    interrupted.communicate()
    assert "2 of 2 done" in other.communicate()[1] and other.returncode == 0
    assert start().communicate() == ("False\n", "")


def test_doctor_compiles_all_that_solve_needs(monkeypatch):
    asked = {"search.run.warm_up": [], "search.job": []}
    for module, parts_asked in asked.items():
        monkeypatch.setattr(f"gpu_vansas.{module}.warm_up", lambda parts, *_, to=parts_asked: bool(to.extend(parts)))
    run_cli("doctor")
    for flags in ("", "--opening-cost 50", "--preset paper", "--max-trips 3", "--team 2 --max-trips 3", "--vehicles 9"):
        asked["search.job"].clear()
        assert run_cli(f"solve thai-9 --iterations 1 {flags}").exit_code == 0
        assert set() < set(asked["search.job"]) <= set(asked["search.run.warm_up"])


def test_the_cache_follows_a_callee_in_another_file(monkeypatch):
    folder_for, real = cache.cache_folder.__wrapped__, cache._source
    before = folder_for("gpu_vansas.search.routing.annealing")
    monkeypatch.setattr(cache, "_source", lambda module: real(module) + "#" * module.endswith(".stack"))
    assert folder_for("gpu_vansas.search.routing.annealing") != before
