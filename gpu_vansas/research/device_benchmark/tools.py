"""The stages that run NVIDIA's own tools on a short walk, where those are installed."""

import re
import shutil
import subprocess

from gpu_vansas.common.processes import helper_command
from gpu_vansas.research.device_benchmark.rates import walkers_on
from gpu_vansas.research.device_benchmark.setup import FAULT, Rows, Setup, Skipped, one_depot
from gpu_vansas.search.devices.self_test import scattered_instance
from gpu_vansas.search.teams.walkers import Shape

SECTIONS = ("SpeedOfLight", "Occupancy", "SchedulerStats", "WarpStateStats", "MemoryWorkloadAnalysis")
HEADLINES = (
    *("Duration", "Achieved Occupancy", "Issued Warp Per Scheduler", "Warp Cycles Per Issued Instruction"),
    *("Avg. Active Threads Per Warp", "L1/TEX Hit Rate", "L2 Hit Rate"),
)
SETTLING_WALKS = 3  # of one launch each, before the one that is profiled


def profile(setup: Setup) -> Rows:
    """Nsight Compute, on one launch of a wide team. It leaves the card's clocks alone."""
    sections = [word for name in SECTIONS for word in ("--section", name)]
    options = ["--clock-control", "none", "-k", "walk", "-s", str(SETTLING_WALKS), "-c", "1", *sections]
    done = _run("ncu", options, "wide", setup)
    if "ERR_NVGPUCTRPERM" in done.stdout:
        raise Skipped("this user may not read the card's counters")
    figures = re.findall(rf"^ +({'|'.join(map(re.escape, HEADLINES))})  +(.*\S)", done.stdout, re.MULTILINE)
    yield from ({"Metric": name, "Value": " ".join(reversed(value.split()))} for name, value in figures)
    if done.returncode or not figures:
        yield {FAULT: "ncu gave no figures"}


def sanitize(setup: Setup) -> Rows:
    for tool in ("memcheck", "synccheck", "racecheck"):
        done = _run("compute-sanitizer", ["--tool", tool, "--error-exitcode", "1"], "small", setup)
        summary = (re.findall(r"SUMMARY: (.*)", done.stdout) or ["no summary"])[-1]
        yield {"Tool": tool, "Result": summary} | ({FAULT: "see the log"} if done.returncode else {})


def _run(program: str, options: list[str], size: str, setup: Setup) -> "subprocess.CompletedProcess[str]":
    if not (path := shutil.which(program)):
        raise Skipped(f"{program} is not installed")
    team = min(max(setup.widths), 2048)
    command, environment = helper_command(
        short_walks, size, *map(str, (setup.device_index, setup.farms, team, min(setup.rounds, 8)))
    )
    done = subprocess.run([path, *options, *command], env=environment, stdout=subprocess.PIPE, text=True)
    print(done.stdout, flush=True)
    return done


def short_walks(size: str, device_index: str, farms: str, team: str, rounds: str) -> None:
    """What the tools run."""
    gpu = Setup(int(device_index)).gpu()
    if size == "wide":
        walks = [(one_depot(int(farms)), Shape(1, int(team)))]
    else:
        walks = [(scattered_instance(64, has_rules), Shape(2, min(int(team), 9))) for has_rules in (False, True)]
    for instance, shape in walks:
        walkers = walkers_on(gpu, instance, shape)
        for _ in range(SETTLING_WALKS + 1):
            walkers.walk(0.0, int(rounds))
