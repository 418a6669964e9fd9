"""The stages that show whether a card works."""

import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from pathlib import Path

from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.kernels.source import WALKS
from gpu_vansas.research.device_benchmark.rates import walkers_on
from gpu_vansas.research.device_benchmark.setup import FAULT, Rows, Setup, Skipped, free_centres
from gpu_vansas.research.machine import describe_machine, why_no_card
from gpu_vansas.search.control.settings import usable_cores
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.devices import self_test
from gpu_vansas.search.run.parts import every_part
from gpu_vansas.search.run.warm_up import warm_up
from gpu_vansas.search.teams.walkers import Shape
from gpu_vansas.search.tracks.backend import Backend
from gpu_vansas.search.tracks.rule_set import RuleSet

CHECKOUT = Path(__file__).parents[3]
MOST_TEST_PROCESSES = 6  # each opens a context on the card
ROUNDS_ON_THE_TWIN = 20  # a thread takes as long for a step as the card may for a round


def versions(setup: Setup) -> Rows:
    yield from ({"Part": name, "Version": value} for name, value in describe_machine())


def compile_all(setup: Setup) -> Rows:
    """NVRTC and numba work side by side. Both keep what they make, so later stages only load it."""
    began = time.perf_counter()

    def kernels(rule_set: RuleSet) -> float:
        setup.gpu().compile_walk(rule_set)
        return time.perf_counter() - began

    with ThreadPoolExecutor(len(RuleSet)) as pool:
        compiling = {rule_set: pool.submit(kernels, rule_set) for rule_set in RuleSet if why_no_card() is None}
        warm_up(every_part())
        yield {"Code": "the CPU's", "Ready after (s)": round(time.perf_counter() - began, 1)}
        for rule_set, future in compiling.items():
            yield {"Code": WALKS[rule_set], "Ready after (s)": round(future.result(), 1)}


def passes_self_test(setup: Setup) -> Rows:
    self_test.self_test(setup.gpu(), list(RuleSet))
    yield {"Self-test": "the device and the CPU agree to the bit"}


def parity_tests(setup: Setup) -> Rows:
    if not (CHECKOUT / "tests" / "kernels").is_dir():
        raise Skipped("needs a clone of the repository")
    if missing := [name for name in ("pytest", "xdist", "hypothesis") if not find_spec(name)]:
        raise Skipped(f"needs the test extra, for {missing[0]}")
    processes = min(usable_cores(), MOST_TEST_PROCESSES)
    options = ["-q", "-m", "real_device", "-k", setup.tests, f"-n{processes}", f"--device-index={setup.device_index}"]
    command = [sys.executable, "-m", "pytest", "tests/kernels", "-p", "no:cacheprovider", *options]
    with subprocess.Popen(command, cwd=CHECKOUT, stdout=subprocess.PIPE, text=True) as tests:
        line = ""
        for line in tests.stdout or ():
            print(line, end="", flush=True)
            if line.startswith(("FAILED", "ERROR ")):
                yield {FAULT: line.strip()}
    yield {"Tests": line.strip()} | ({} if tests.returncode == 0 and "passed" in line else {FAULT: "not all passed"})


def repeatability(setup: Setup) -> Rows:
    """Races that only a full card has would show as two runs that differ, or as a difference from the twin."""
    gpu, instance = setup.gpu(), free_centres(setup.farms // 3)
    for tracks, team in setup.full_shapes:
        row: dict[str, object] = {"Tracks": tracks, "Team": team}
        with Workers(usable_cores()) as workers:
            twin, short = CpuBackend(workers.pool, workers.threads), min(setup.repeated_rounds, ROUNDS_ON_THE_TWIN)
            trials: dict[str, tuple[Backend, int]] = {
                "Equals the twin": (twin, short),
                "Repeats": (gpu, setup.repeated_rounds),
            }
            for title, (other, rounds) in trials.items():
                ours, theirs = (walkers_on(backend, instance, Shape(tracks, team)) for backend in (gpu, other))
                for walkers in (ours, theirs):
                    walkers.walk(0.0, rounds)
                    walkers.leaders(1)  # which lays the plan out again, and compares every tally
                pairs = zip(ours.walks, theirs.walks, strict=True)
                is_same = all(gpu.download(a).tobytes() == other.download(b).tobytes() for a, b in pairs)
                row |= {title: "yes"} if is_same else {title: "no", FAULT: "the bits differ"}
        yield row
