"""What the default preset's parts are worth, on generated instances.

python -m benchmarks.design population|boxes|kinds
"""

from collections.abc import Callable, Mapping
from typing import Any

import click
import pandas as pd

from benchmarks.kinds import FEW_DEPOTS, FREE_CENTRES, KINDS, PRICED_CENTRES
from benchmarks.report import population_percent, show
from gpu_vansas import Instance, solve
from gpu_vansas.search.control.settings import PRESET_BOXES


@click.group(help=__doc__)
def main() -> None:
    pass


def compare(instances: Mapping[str, Callable[[], Instance]], arms: Mapping[str, tuple[int, dict[str, Any]]]) -> None:
    """Each arm is a number of seeds and settings. Gaps are to the best plan that any arm found."""
    rows = []
    for name, make in instances.items():
        instance = make()
        for arm, (seeds, settings) in arms.items():
            for seed in range(1, seeds + 1):
                plan = solve(instance, seed=seed, device="cpu", **settings)
                rows.append((name, arm, plan.cost, population_percent(plan)))
    runs = pd.DataFrame(rows, columns=["instance", "arm", "cost", "population_percent"])
    runs["gap"] = 100 * (runs.cost / runs.groupby("instance").cost.transform("min") - 1)
    show(runs.pivot_table("gap", "instance", "arm", sort=False))
    runs["luck"] = runs.gap - runs.groupby(["instance", "arm"]).gap.transform("mean")
    overall = {"mean_gap": ("gap", "mean"), "standard_error": ("luck", "sem")}
    show(runs.groupby("arm", sort=False).agg(**overall, population_percent=("population_percent", "mean")))


@main.command()
@click.option("--seeds", default=6)
@click.option("--iterations", default=8)
def population(seeds: int, iterations: int) -> None:
    """Plan cost for three population sizes, at equal effort in the boxes."""
    arms = {f"{n} tracks": (seeds, {"tracks": n, "iterations": iterations}) for n in (64, 1024, 16_384)}
    for instances in (PRICED_CENTRES, FREE_CENTRES):
        compare(instances, arms)


@main.command()
@click.option("--seeds", default=4)
@click.option("--time-limit", default=3.0)
def boxes(seeds: int, time_limit: float) -> None:
    """The default boxes, each left out in turn, and with the paper's three added."""
    default = PRESET_BOXES["default"]
    sets = {"default": default, **{f"no {box}": tuple(b for b in default if b != box) for box in default}}
    sets["with the paper's"] = default + PRESET_BOXES["paper"]
    arms = {name: (seeds, {"boxes": used, "time_limit": time_limit}) for name, used in sets.items()}
    for instances in (PRICED_CENTRES | FREE_CENTRES, FEW_DEPOTS):
        compare(instances, arms)


@main.command()
@click.option("--seeds", default=2)
@click.option("--longer", default=4)
def kinds(seeds: int, longer: int) -> None:
    """The default time against a longer run, on 100 farms of each kind."""
    compare(KINDS, {"10 s": (seeds, {"time_limit": 10}), f"{10 * longer} s": (1, {"time_limit": 10 * longer})})


if __name__ == "__main__":
    main()
