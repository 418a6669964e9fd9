"""A real scheduler and two worker processes on loopback, with a worker and then the driver killed."""

import json
import subprocess
import sys
import time
from importlib.util import find_spec

import pytest

from gpu_vansas import load_results, read, solve
from tests.support import need

RUNS = 18
LOOPBACK = "--host 127.0.0.1 --no-dashboard --dashboard-address 127.0.0.1:0"


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "the cluster made no progress"
        time.sleep(0.02)


@pytest.fixture
def launch(here):
    need(find_spec("distributed"), "Dask")
    processes = []

    def launch(command, folder="."):
        (here / folder).mkdir(exist_ok=True)
        with (here / f"log-{len(processes)}.txt").open("w") as log:
            processes.append(subprocess.Popen([sys.executable, "-m", *command.split()], cwd=folder, stderr=log))
        return processes[-1]

    yield launch
    for process in processes:
        process.kill()
        process.wait()


def test_no_result_is_lost_or_doubled(here, folder, launch):
    from distributed import Client

    solve(read(folder), iterations=1)
    (here / "a.toml").write_text(f'instances = ["five"]\nseeds = {RUNS}\n[[solvers]]\ntime_limit = 0.2')
    (here / "mine.py").write_text("from idle import same\n\ndef box(solution, visit):\n    return same(solution)\n")
    (here / "idle.py").write_text("def same(value):\n    return value\n")
    with (here / "a.toml").open("a") as spec:
        spec.write('\nboxes = ["anneal", "mine.py:box"]')
    launch(f"distributed.cli.dask_scheduler {LOOPBACK} --port 0 --scheduler-file scheduler.json")
    wait_for(lambda: (here / "scheduler.json").exists() and (here / "scheduler.json").read_text().endswith("}"))
    address = json.loads((here / "scheduler.json").read_text())["address"]
    # The workers run in another folder, where the relative paths of the instance and the box mean nothing.
    options = f"{LOOPBACK} --nthreads 1 --no-nanny"
    workers = [launch(f"distributed.cli.dask_worker {address} {options}", "elsewhere") for _ in range(2)]
    with Client(address) as client:
        client.wait_for_workers(2, timeout=120)

    def stored():
        return {file: file.read_bytes() for file in here.glob("a-results/runs/*.json")}

    command = f"gpu_vansas experiment a.toml --scheduler {address}"
    driver = launch(command)
    wait_for(lambda: len(stored()) >= 4)
    workers[0].kill()
    wait_for(lambda: len(stored()) >= 10)
    driver.kill()
    driver.wait()
    before = stored()
    assert len(before) < RUNS
    assert launch(command).wait(120) == 0

    results = load_results("a-results")
    assert before.items() <= stored().items() and len(stored()) == RUNS
    assert sorted(results.seed) == list(range(1, RUNS + 1)) and set(results.status) == {"done"}
