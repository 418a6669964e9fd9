"""The first run: compiling in several processes, into one cache."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from gpu_vansas.search.native import cache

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


AFTER_DOCTOR = """
import gc, sys
from numba.core.dispatcher import Dispatcher
from tests.support import run_cli

def loaded():
    return {(one.__name__, one.__module__, kinds) for one in gc.get_objects() if isinstance(one, Dispatcher)
            for kinds in one.signatures if one.__module__.startswith("gpu_vansas")}

assert run_cli("doctor").exit_code == 0
ready = loaded()
for arguments in sys.argv[1:]:
    assert run_cli(f"solve {arguments} --iterations 10").exit_code == 0
    assert not loaded() - ready, (arguments, [name for name, *_ in loaded() - ready])
print(sum(name == "anneal" for name, *_ in ready))
"""


def test_doctor_compiles_all_that_solve_needs(tmp_path):
    """In a process of its own, where whatever a run loads or compiles is new."""
    kinds = ["", "--opening-cost 50", "--preset paper", "--max-trips 3", "--team 2 --max-trips 3", "--vehicles 9"]
    runs = [f"thai-9 {flags}" for flags in kinds] + ["mixed-fleet", "to-the-factory", "to-the-factory --max-stops 2"]
    for name in ("thai-9", "one-day", "to-the-factory"):
        runs += [f"{name} -o {tmp_path}/{name}.json", f"{name} --start {tmp_path}/{name}.json --keep trips"]
    root = Path(__file__).parents[3]
    done = subprocess.run([sys.executable, "-c", AFTER_DOCTOR, *runs], cwd=root, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "2\n"), done.stderr


def test_the_cache_follows_a_callee_in_another_file(monkeypatch):
    folder_for, real = cache.cache_folder.__wrapped__, cache._source
    before = folder_for("gpu_vansas.search.routing.annealing")
    monkeypatch.setattr(cache, "_source", lambda module: real(module) + "#" * module.endswith(".stack"))
    assert folder_for("gpu_vansas.search.routing.annealing") != before
