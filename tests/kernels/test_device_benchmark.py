"""Every stage of `doctor --benchmark`, in its own process, against the stand-in."""

import json
import os
import sys

import pytest

from gpu_vansas import InputError
from gpu_vansas.research.device_benchmark import runner, solves
from gpu_vansas.research.device_benchmark.setup import FAULT, Setup
from gpu_vansas.research.device_benchmark.stages import STAGES
from gpu_vansas.search.run.context import Context
from tests.kernels.rehearsal import SMALL, write_module
from tests.support import run_cli

# As the real tools print it. Each also runs the program that it is given.
TOOLS = {"ncu": "    Duration          us        812.35", "compute-sanitizer": "========= ERROR SUMMARY: 0 errors"}
COLUMNS = {
    "versions": "Version",
    "self-test": "Self-test",
    "repeatability": "Repeats",
    "rounds": "µs a round",
    "decoders": "Ratio",
    "solves": "Change (%)",
    "parity": "Tests",
    "threads": "Steps a second",
    "profile": "Value",
    "sanitizer": "Result",
}


@pytest.fixture
def stand_in(tmp_path, programs, monkeypatch):
    write_module(tmp_path, programs)
    for name, report in TOOLS.items():
        (tmp_path / name).write_text(
            f'#!/bin/sh\nwhile [ "$1" != {sys.executable} ]; do shift; done\n"$@" && echo "{report}"'
        )
        (tmp_path / name).chmod(0o755)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    for name, stage in STAGES.items():  # this machine may be slow, or may still have to compile
        monkeypatch.setitem(STAGES, name, stage._replace(seconds=600))


def rows_of(folder, stage):
    return [json.loads(line) for line in (folder / f"{stage}.jsonl").read_text().splitlines()]


@pytest.mark.parametrize("stage", COLUMNS)
def test_a_stage_runs_alone(stand_in, tmp_path, stage):
    (outcome,) = runner.run_stages(SMALL, [stage], tmp_path / "results", print)
    assert outcome.result == "passed", (tmp_path / "results" / f"{stage}.log").read_text()
    assert all(COLUMNS[stage] in row for row in rows_of(tmp_path / "results", stage))


def test_a_hang_loses_nothing_before_it_and_later_stages_still_run(here, monkeypatch):
    hanging = "import sys, time; open(sys.argv[1], 'w').write('{\"Team\": 1}\\n'); time.sleep(600)"
    real = runner.helper_command

    def command(work, name, setup, results):
        return (
            ([sys.executable, "-c", hanging, results], None) if name == "versions" else real(work, name, setup, results)
        )

    monkeypatch.setattr(runner, "helper_command", command)
    monkeypatch.setitem(STAGES, "versions", STAGES["versions"]._replace(seconds=runner.SHORTEST_STAGE))
    monkeypatch.setenv("CUDA_VISIBLE_DEVICES", "")
    done = run_cli("doctor --stage versions --stage rounds --output results")
    assert rows_of(here / "results", "versions") == [{"Team": 1}, {FAULT: "it was stopped after 5 s"}]
    assert [line.split()[:2] for line in done.stdout.splitlines()[-2:]] == [
        ["versions", "failed"],
        ["rounds", "skipped"],
    ]
    assert done.exit_code == 2 and "these stages failed: versions" in done.stderr
    with pytest.raises(InputError, match="already holds results of rounds"):
        runner.run_stages(Setup(), ["rounds"], here / "results", print)


def test_a_whole_run_skips_the_stages_that_it_has_no_time_for(tmp_path, monkeypatch):
    monkeypatch.setattr(runner, "ALL_SECONDS", 0)
    outcomes = runner.run_stages(Setup(), [], tmp_path, print)
    assert [(one.stage, one.result) for one in outcomes] == [(name, "skipped") for name in STAGES]


def test_a_lost_device_fails_the_solves(trusted, monkeypatch):
    trusted.failure = lambda _: setattr(trusted, "lost", True)
    monkeypatch.setattr(
        Context, "has_card_thread", False
    )  # so that the run waits for the card, however slow this machine
    (row,) = solves.solves(Setup(instances=["five-farms"], seeds=1, seconds=0.1))
    assert "702" in row[FAULT]
