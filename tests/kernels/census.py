"""What a team's warps do, counted in the emulator: `python -m tests.kernels.census INSTANCE`.

A turn is one basic block of the host's build that a warp runs. It says nothing of a card's waits for memory.
"""

import os
import sys
import tempfile
from pathlib import Path

import numpy as np

from gpu_vansas import read, solve
from gpu_vansas.kernels.backend import CudaBackend
from gpu_vansas.model.pricing import routes_of_plan
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.routing.visit import tour_of_routes
from gpu_vansas.search.teams.walkers import Shape, Walkers
from gpu_vansas.search.tracks.walking import ACCEPTED, COMMITTED
from tests.kernels.harness import Harness, build, whole_source
from tests.kernels.strict_cupy import StrictCupy
from tests.support import walk_coding

ARRIVALS, ROUNDS_DONE = 32, 64  # as in rounds.cuh
STEPS, TEMPERATURE = 2048, 0.3


def count(coding, plan, team, steps, folder):
    """Rows of turns, lanes' turns and turns with one lane alone, for steps and for commits; and the tallies."""
    os.environ["CENSUS"] = str(log := folder / "census.log")
    try:
        harness = Harness(build(whole_source(), folder, ("-ffp-contract=off", "-fsanitize-coverage=trace-pc")))
    finally:
        del os.environ["CENSUS"]
    gpu = CudaBackend(StrictCupy(harness), 0)
    walkers = Walkers(gpu, np.zeros(1, bool), coding, Shape(1, team), Settings(), lambda _: TEMPERATURE)
    walkers.set_out([plan])
    walkers.walk(0.0, steps // team)
    tally = gpu.download(walkers.walks.tallies)[0]
    harness.close()
    rows = np.loadtxt(log)
    rows = rows[np.flatnonzero(rows[:, 0] == ARRIVALS)[0] :]  # selection has atomics too
    return rows[rows[:, 0] == ARRIVALS, 1:], rows[rows[:, 0] == ROUNDS_DONE, 1:], tally


if __name__ == "__main__":
    instance = read(sys.argv[1])
    coding = walk_coding(instance)
    routes = routes_of_plan(instance, solve(instance, iterations=1, team=32, device="cpu"))
    plan = coding.solution(tour_of_routes(coding.problem, routes))
    print("| Team | Turns a step | Lanes at work | One lane alone | Slowest step | Commit | Changes kept |")
    with tempfile.TemporaryDirectory() as scratch:
        for team in (16, 128, 512):
            steps, commits, tally = count(coding, plan, team, STEPS, Path(scratch))
            turns, lanes, alone = steps.mean(axis=0)
            slowest, commit = steps[:, 0].reshape(-1, team).max(axis=1).mean() / turns, commits[:, 0].mean() / turns
            cells = (f"{turns:,.0f}", f"{lanes / turns:.0f}", f"{alone / turns:.0%}", f"{slowest:.1f}", f"{commit:.2f}")
            print(f"| {team} | {' | '.join(cells)} | {tally[COMMITTED] / tally[ACCEPTED]:.0%} |")
