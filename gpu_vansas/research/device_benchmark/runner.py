"""Each stage runs in a process of its own, so that a hang or a crash loses nothing but the rest of that stage.

A stage writes each row to NAME.jsonl as soon as it has it, and all that it prints to NAME.log.
"""

import json
import os
import signal
import subprocess
import sys
import time
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import asdict
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import naming_failures
from gpu_vansas.common.processes import helper_command
from gpu_vansas.reports.terminal import format_table
from gpu_vansas.research.device_benchmark.setup import FAULT, Setup, Skipped
from gpu_vansas.research.device_benchmark.stages import ALL_SECONDS, STAGES
from gpu_vansas.research.machine import why_no_card

SKIPPED = "Skipped"
SHORTEST_STAGE = 5  # seconds


class StageResult(NamedTuple):
    stage: str
    result: str  # passed, failed or skipped
    seconds: float
    reason: str


def run_stages(setup: Setup, names: Sequence[str], folder: Path, show: Callable[[str], None]) -> list[StageResult]:
    """With no names, every stage runs, within ALL_SECONDS. Nothing in the folder is overwritten."""
    deadline, outcomes = time.monotonic() + (float("inf") if names else ALL_SECONDS), []
    names = [name for name in STAGES if name in names or not names]
    if taken := [name for name in names if any(folder.glob(f"{name}.*"))]:
        raise InputError(f"{folder}: it already holds results of {', '.join(taken)}; choose another --output")
    with naming_failures(folder):
        folder.mkdir(parents=True, exist_ok=True)
    for name in names:
        began = time.monotonic()
        seconds = min(STAGES[name].seconds * max(len(setup.instances) / 2, 1), deadline - began)
        if seconds < SHORTEST_STAGE:
            rows = [{SKIPPED: f"no time was left; run it with --stage {name}"}]
        else:
            rows = _run_stage(setup, name, folder, seconds)
        faults, skips = ([row[key] for row in rows if key in row] for key in (FAULT, SKIPPED))
        result = "failed" if faults else "skipped" if skips else "passed"
        outcomes.append(StageResult(name, result, round(time.monotonic() - began, 1), [*faults, *skips, ""][0]))
        if not skips:
            show(f"{name}\n{_table(rows)}\n")
    show(_table([dict(zip(("Stage", "Result", "Seconds", "Reason"), row, strict=True)) for row in outcomes]))
    return outcomes


def _run_stage(setup: Setup, name: str, folder: Path, seconds: float) -> list[dict[str, Any]]:
    results = folder / f"{name}.jsonl"
    command, environment = helper_command(work, name, json.dumps(asdict(setup)), str(results))
    with (folder / f"{name}.log").open("wb") as log:
        child = subprocess.Popen(command, env=environment, stdout=log, stderr=log, start_new_session=True)
        try:
            fault = f"it ended with status {child.returncode}; see {log.name}" if child.wait(seconds) else ""
        except subprocess.TimeoutExpired:
            fault = f"it was stopped after {seconds:.0f} s"
        finally:
            _kill(child)
    if fault:
        _append(results, {FAULT: fault})
    return [json.loads(line) for line in results.read_text(encoding="utf-8").splitlines()]


def _kill(child: "subprocess.Popen[bytes]") -> None:
    """With whatever it has started. A process that is stuck in the driver is not waited for."""
    with suppress(ProcessLookupError, subprocess.TimeoutExpired):
        if sys.platform == "win32":
            child.kill()
        else:
            os.killpg(child.pid, signal.SIGKILL)
        child.wait(2)


def work(name: str, setup: str, results: str) -> None:
    """One stage, in its own process."""
    stage, file = STAGES[name], Path(results)
    module, function = stage.work.split(".")
    try:
        if stage.needs_card and (reason := why_no_card()):
            raise Skipped(reason.partition(";")[0])
        for row in getattr(import_module(f"{__package__}.{module}"), function)(Setup(**json.loads(setup))):
            _append(file, row)
    except Skipped as skip:
        _append(file, {SKIPPED: str(skip)})
    except Exception as error:  # whatever went wrong is the stage's result
        traceback.print_exc()
        _append(file, {FAULT: " ".join(f"{type(error).__name__}: {error}".split())[:200]})


def _append(results: Path, row: dict[str, Any]) -> None:
    with results.open("a", encoding="utf-8") as file:
        file.write(json.dumps(row) + "\n")


def _table(rows: list[dict[str, Any]]) -> str:
    columns = list(dict.fromkeys(column for row in rows for column in row))
    return format_table([columns, *([row.get(column, "") for column in columns] for row in rows)])
