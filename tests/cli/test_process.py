"""What only a real process shows: imports, signals, kills, the terminal and the cache."""

import os
import signal
import subprocess
import sys
import time

import pytest

from gpu_vansas import Plan, check, read, solve

PROGRAM = [sys.executable, "-m", "gpu_vansas"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and terminals")


def start_until_checkpoint(here, *arguments):
    command = [*PROGRAM, "solve", "thai-30", "--checkpoint", "run.npz", *arguments]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    while not (here / "run.npz").exists():
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.01)
    return process


def test_help_imports_nothing_heavy():
    code = "import sys, gpu_vansas.cli; print({'numpy', 'numba', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@posix_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_writes_the_best_plan_so_far(here, name):
    process = start_until_checkpoint(here, "--iterations", "1000000", "--output", "plan.json")
    process.send_signal(getattr(signal, name))
    try:
        output, errors = process.communicate(timeout=60)
    finally:
        process.kill()
    plan = Plan.load("plan.json")
    assert (process.returncode, plan.run["interrupted"]) == (130, True)
    assert check(read("thai-30"), plan).ok and "Interrupted" in output and "Traceback" not in errors


def test_a_killed_run_resumes_to_the_same_plan(here):
    process = start_until_checkpoint(here, "--iterations", "40", "--output", "plan.json")
    process.kill()
    process.communicate()
    assert not (here / "plan.json").exists()
    subprocess.run([*PROGRAM, "solve", "thai-30", "--resume", "run.npz", "-o", "plan.json"], check=True)
    resumed, unbroken = Plan.load("plan.json"), solve(read("thai-30"), iterations=40)
    assert (resumed.trips, resumed.run["trace"]["cost"]) == (unbroken.trips, unbroken.run["trace"]["cost"])


@posix_only
def test_a_terminal_gets_a_progress_bar_and_a_warm_cache_no_notice(five_farms):
    import termios

    solve(five_farms, iterations=1)
    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, 100))
    subprocess.run([*PROGRAM, "solve", "five-farms", "--time-limit", "1"], stderr=terminal, check=True)
    shown = os.read(screen, 100_000).decode()
    assert "% |" in shown and "Compiling" not in shown
