"""Wall time and memory of the real command, on Linux.

python -m benchmarks.timing cold|start|threads|scale

GPU_VANSAS names another installation's command to time, such as an earlier release.
"""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path
from statistics import mean, median

import click

PROGRAM = [os.environ["GPU_VANSAS"]] if "GPU_VANSAS" in os.environ else [sys.executable, "-m", "gpu_vansas"]


@click.group(help=__doc__)
def main() -> None:
    pass


def timed(
    *arguments: object, interrupt_after: float | None = None, program: Sequence[str] = PROGRAM
) -> tuple[str, float, float]:
    """Standard output; wall seconds, counted from the interrupt if there is one; and peak GiB."""
    start = time.perf_counter()
    with tempfile.TemporaryFile("w+") as output:
        process = subprocess.Popen([*program, *map(str, arguments)], stdout=output, stderr=subprocess.DEVNULL)
        if interrupt_after:
            time.sleep(interrupt_after)
            start = time.perf_counter()
            process.send_signal(signal.SIGINT)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 130):
            raise SystemExit(f"exit status {process.returncode} from {arguments}")
        output.seek(0)
        return output.read(), time.perf_counter() - start, usage.ru_maxrss / 2**20


def solved(*arguments: object) -> dict:
    output, wall, memory = timed("solve", *arguments, "--output", "-")
    plan = json.loads(output)
    run, trace = plan["run"], plan["run"]["trace"]
    first = next(second for second, cost in zip(trace["seconds"], trace["cost"], strict=True) if cost is not None)
    shown = " ".join(Path(str(argument)).name for argument in arguments)
    print(
        f"{shown}: cost {plan['cost']:,.3f}, wall {wall:.2f} s, first plan {first:.1f} s, {memory:.2f} GiB",
        flush=True,
    )
    return run


@main.command()
def cold() -> None:
    """A first run with an empty cache, and then the same again."""
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_CACHE_HOME"] = scratch
        for _ in range(2):
            solved("thai-95", "--iterations", 3)


@main.command()
def start() -> None:
    """Start-up with a warm cache, the cost in two seconds, and the answer to Ctrl-C."""
    timed("solve", "five-farms", "--iterations", 1)
    print(f"--help: {min(timed('--help')[1] for _ in range(3)):.2f} s")
    runs = [solved("thai-95", "--time-limit", 2, "--seed", seed) for seed in range(1, 11)]
    waits = [run["trace"]["seconds"][0] for run in runs]
    print(f"the first iteration ends after {median(waits):.2f} s, from {min(waits):.2f} to {max(waits):.2f}")
    print(f"Ctrl-C to exit: {timed('solve', 'thai-179-one-way', interrupt_after=3)[1]:.2f} s")


@main.command()
def threads() -> None:
    """The same work on two threads, beside two processes of one thread at once: the most that the machine gives."""

    def seconds(count: int, *arguments: object) -> float:
        """From the end of the first iteration, which leaves out the start-up."""
        trace = solved(*arguments, "--threads", count)["trace"]
        return trace["seconds"][-1] - trace["seconds"][0]

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2) as pool:
        timed("generate", large := Path(scratch) / "generated-2000", "--farms", 2000, "--coordinates-only")
        (trucks := Path(scratch) / "trucks.csv").write_text(
            "type,capacity,fuel_factor\nsmall,8000,0.7\nlarge,15000,1\n"
        )
        cases = {
            "boxes": ("thai-179-one-way", "--iterations", 10),
            "boxes, mixed fleet": ("thai-179-one-way", "--iterations", 6, "--trucks", trucks),
            "one team": (large, "--iterations", 4, "--walk-depth", 400),
        }
        for name, arguments in cases.items():
            timed("solve", *arguments)  # compiles
            shares = []
            for _ in range(3):
                apart = [pool.submit(seconds, 1, *arguments) for _ in range(2)]
                shares.append(mean(process.result() for process in apart) / 2 / seconds(2, *arguments))
            print(f"{name}: two threads do {mean(shares):.0%} of two processes' work, {min(shares):.0%} at the least")


@main.command()
@click.option("--farms", default=1000)
@click.option("--time-limit", "limits", type=float, multiple=True, default=(10, 30))
@click.option("--seeds", default=1)
def scale(farms: int, limits: tuple[float, ...], seeds: int) -> None:
    """Generated farms with free centres and legs from coordinates, solved for each time limit."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / f"generated-{farms}"
        timed("generate", folder, "--farms", farms, "--coordinates-only")
        for limit, seed in product(limits, range(1, seeds + 1)):
            solved(folder, "--time-limit", limit, "--seed", seed)


if __name__ == "__main__":
    main()
