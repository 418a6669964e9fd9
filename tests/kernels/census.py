"""What a team's warps do, counted in the emulator: `python -m tests.kernels.census INSTANCE [TEAM ...]`.

A turn is one basic block of the host's build that a warp runs. It says nothing of a card's waits for memory.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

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

STEPS, TEMPERATURE, PHASES = 4096, 0.3, 4
FLAGS = ("-g", "-ffp-contract=off", "-fsanitize-coverage=trace-pc")
PARTS = {
    "overlay": r"\b(?:record_of|tag_of|entry_at|entry_of|edit)\(",
    "legs": r"\b(?:length|leg|leg_between|round_trip)\(",
    "claims": r"\b(?:make_claims|visit_claims|add_in_pass)\b",
}


def count(coding, plan, team, program, log):
    """A row for each basic block of each piece of work, and the track's tallies."""
    os.environ["CENSUS"] = str(log)
    try:
        harness = Harness(program)
    finally:
        del os.environ["CENSUS"]
    gpu = CudaBackend(StrictCupy(harness), 0)
    walkers = Walkers(gpu, np.zeros(1, bool), coding, Shape(1, team), Settings(), lambda _: TEMPERATURE)
    walkers.set_out([plan])
    walkers.walk(0.0, max(STEPS // team, 2))
    tally = gpu.download(walkers.walks.tallies)[0]
    harness.close()
    columns = ["piece", "is_arrival", "block", "turns", "lane_turns"]
    return pd.DataFrame(np.fromfile(log, np.int64).reshape(-1, len(columns)), columns=columns), tally


def functions_of(program, blocks):
    """For each block, the function that it is in and those that this was inlined into."""
    addresses = "\n".join(f"{block:x}" for block in blocks)
    lines = subprocess.run(["addr2line", "-Cifape", program], input=addresses, text=True, capture_output=True).stdout
    return pd.Series(("\n" + lines).split("\n0x")[1:], blocks)


def summarise(rows, functions):
    """Turns a step and what they are made of; then a round's slowest step and its commit, in mean steps."""
    for part, pattern in PARTS.items():
        rows[part] = rows.turns * rows.block.map(functions.str.contains(pattern))
    pieces = rows.groupby("piece").agg({"is_arrival": "first", **dict.fromkeys(["turns", "lane_turns", *PARTS], "sum")})
    is_end = pieces.is_arrival == 0
    pieces["phase"] = is_end.cumsum() - is_end
    steps, commits = pieces[~is_end & (pieces.phase % PHASES == 0)], pieces[~is_end & (pieces.phase % PHASES > 0)]
    steps = steps.assign(turns=steps.turns - steps.claims)
    mean, slowest = steps.mean(), steps.groupby("phase").max().mean()
    commit = slowest.claims + (PHASES - 1) * commits.groupby("phase").turns.max().mean()
    commit += PHASES * pieces[is_end].turns.mean()
    return {
        "Turns a step": f"{mean.turns:,.0f}",
        "Lanes at work": f"{mean.lane_turns / mean.turns:.0f}",
        "Overlay": f"{mean.overlay / mean.turns:.0%}",
        "Legs": f"{mean.legs / mean.turns:.0%}",
        "Slowest step": f"{slowest.turns / mean.turns:.2f}",
        "Commit": f"{commit / mean.turns:.2f}",
        "Turns a round": f"{slowest.turns + commit:,.0f}",
    }


def census(instance, teams, folder):
    coding, program = walk_coding(instance), build(whole_source(), folder, FLAGS)
    routes = routes_of_plan(instance, solve(instance, iterations=1, team=32, device="cpu"))
    plan = coding.solution(tour_of_routes(coding.problem, routes))
    for team in teams:
        rows, tally = count(coding, plan, team, program, folder / "census.log")
        cells = summarise(rows, functions_of(program, rows.block.unique()))
        yield {"Team": f"{team:,}", **cells, "Changes kept": f"{tally[COMMITTED] / tally[ACCEPTED]:.0%}"}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        table = list(census(read(sys.argv[1]), list(map(int, sys.argv[2:])) or (16, 128, 512, 2048), Path(scratch)))
    for cells in (table[0], ["--:"] * len(table[0]), *(row.values() for row in table)):
        print(f"| {' | '.join(cells)} |")
