"""A real card against the CPU alone, on large instances: python -m benchmarks.card FILE ... [--farms 1000]

The arms are a short run with the card and two threads, as short a run on all the cores with no card, and a long run on
two threads alone. The long runs go side by side, two cores to each, and before the others.
"""

import json
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from typing import Any

import click
import pandas as pd

from benchmarks.report import show
from gpu_vansas import read, solve
from gpu_vansas.research.device_benchmark.setup import free_centres
from gpu_vansas.search.control.settings import usable_cores

ARMS: dict[str, dict[str, Any]] = {
    "long": {"device": "cpu", "threads": 2},
    "card": {"device": "cuda", "threads": 2},
    "cores": {"device": "cpu"},
}


def run(arm: str, seconds: float, case: tuple[str | int, int]) -> dict[str, Any]:
    source, seed = case
    instance = free_centres(source) if isinstance(source, int) else read(source)
    plan = solve(instance, time_limit=seconds, seed=seed, **ARMS[arm])
    if "device_lost" in plan.run:
        raise click.ClickException(f"the device was lost {plan.run['device_lost']}")
    used = {name: plan.run["settings"][name] for name in ("tracks", "team")}
    row = {"instance": instance.name, "arm": arm, "seed": seed, "cost": plan.cost, **used, **plan.run["effort"]}
    click.echo(json.dumps(row), err=True)
    return row


@click.command(help=__doc__)
@click.argument("files", nargs=-1)
@click.option("--farms", type=int, multiple=True, help="Also this many generated farms, with free centres.")
@click.option("--arm", "arms", type=click.Choice(list(ARMS)), multiple=True, default=list(ARMS))
@click.option("--seeds", default=3)
@click.option("--short", default=10.0, help="Seconds.")
@click.option("--long", default=200.0, help="Seconds.")
def main(files: list[str], farms: list[int], arms: list[str], seeds: int, short: float, long: float) -> None:
    cases, rows = [(source, seed) for source in (*files, *farms) for seed in range(1, seeds + 1)], []
    if "long" in arms:
        with ProcessPoolExecutor(max(1, usable_cores() // 2), get_context("spawn")) as pool:
            rows += pool.map(partial(run, "long", long), cases)
    rows += [run(arm, short, case) for case in cases for arm in arms if arm != "long"]
    show(pd.DataFrame(rows).pivot_table("cost", "instance", "arm", sort=False))


if __name__ == "__main__":
    main()
