"""What the search's parts are worth, on generated instances.

python -m benchmarks.design walks|short|boxes|cheap-depots|loaded-fuel
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import click
import pandas as pd

from benchmarks.kinds import CHEAP_DEPOTS, INSTANCES, with_loaded_fuel
from benchmarks.report import show
from gpu_vansas import Instance, NoPlanError, solve
from gpu_vansas.model.pricing import price
from gpu_vansas.search.control.settings import PRESET_BOXES

SMALL = {name: make for name, make in INSTANCES.items() if name.startswith("100")}
Arms = Mapping[str, tuple[int, dict[str, Any]]]  # seeds and settings, by name


@click.group(help=__doc__)
def main() -> None:
    pass


def compare(instances: Mapping[str, Callable[[], Instance]], arms: Arms) -> None:
    """Gaps are to the best plan that any arm found. Speeds are of one thread."""
    rows = []
    for name, make in instances.items():
        instance = make()
        for arm, (seeds, settings) in arms.items():
            for seed in range(1, seeds + 1):
                try:
                    plan = solve(instance, seed=seed, device="cpu", **settings)
                except NoPlanError:
                    click.echo(f"{name}, {arm}, seed {seed}: no plan", err=True)
                    continue
                effort = plan.run["effort"]
                walks = effort["walk_steps"] / effort["population_seconds"] if "walk_steps" in effort else None
                boxes = effort["box_steps"] / effort["box_seconds"] if effort["box_seconds"] else None
                rows.append((name, arm, plan.cost, boxes, walks))
                click.echo(f"{name}, {arm}, seed {seed}: {plan.cost:,.2f}", err=True)
    runs = pd.DataFrame(rows, columns=["instance", "arm", "cost", "box_steps_a_second", "walk_steps_a_second"])
    runs["gap"] = 100 * (runs.cost / runs.groupby("instance").cost.transform("min") - 1)
    show(runs.pivot_table("gap", "instance", "arm", sort=False))
    runs["luck"] = runs.gap - runs.groupby(["instance", "arm"]).gap.transform("mean")
    figures = {
        "cost": "size",
        "gap": "mean",
        "luck": "sem",
        "box_steps_a_second": "mean",
        "walk_steps_a_second": "mean",
    }
    show(runs.groupby("arm", sort=False).agg(figures).rename(columns={"cost": "plans", "luck": "standard_error"}))


@main.command()
@click.option("--instance", "names", multiple=True, default=list(SMALL)[:3:2], type=click.Choice(list(INSTANCES)))
@click.option(
    "--tracks",
    "sizes",
    multiple=True,
    type=(int, int),
    default=[(4, 6), (32, 3), (256, 1)],
    help="And seeds.",
)
def walks(names: list[str], sizes: list[tuple[int, int]]) -> None:
    """Plan cost against the number of walking tracks, beside the default search at fifteen times their depth."""
    walking = {"decoder": "walk", "walk_depth": 400, "iterations": 2}
    arms = {f"{tracks} tracks": (seeds, walking | {"tracks": tracks}) for tracks, seeds in sizes}
    compare({name: INSTANCES[name] for name in names}, arms | {"default": (3, {"iterations": 30})})


@main.command()
@click.option("--seeds", default=8)
def short(seeds: int) -> None:
    """Two iterations of the default search, beside two plain walks of as many steps with no box after them."""
    plain = {"tracks": 2, "walk_depth": 400, "iterations": 1, "boxes": [lambda solution, visit: solution]}
    compare(SMALL, {"default": (seeds, {"iterations": 2}), "two walks": (seeds, plain)})


@main.command()
@click.option("--seeds", default=6)
@click.option("--iterations", default=24)
def boxes(seeds: int, iterations: int) -> None:
    """The default boxes, and each left out in turn."""
    default = PRESET_BOXES["default"]
    sets = {"default": default, **{f"no {box}": tuple(b for b in default if b != box) for box in default}}
    instances = SMALL | dict(list(CHEAP_DEPOTS.items())[:1])
    compare(instances, {name: (seeds, {"boxes": used, "iterations": iterations}) for name, used in sets.items()})


@main.command()
@click.option("--seeds", default=3)
def cheap_depots(seeds: int) -> None:
    """The default time against about four times the steps."""
    compare(CHEAP_DEPOTS, {"default": (seeds, {}), "320 iterations": (1, {"iterations": 320})})


@main.command()
@click.option("--factor", default=1.4)
@click.option("--instances", default=4)
def loaded_fuel(factor: float, instances: int) -> None:
    """Litres when planning with fuel by load, against planning without and driving each route its better way."""
    rows = []
    for seed in range(61, 61 + instances):
        loaded, settings = with_loaded_fuel(100, seed, factor), {"iterations": 50, "device": "cpu"}
        blind = solve(with_loaded_fuel(100, seed, 1.0), **settings)
        both_ways = ([trip, replace(trip, stops=trip.stops[::-1])] for trip in blind.trips)
        turned = sum(min(t.litres or 0 for t in price(loaded, [], ways, {}).trips) for ways in both_ways)
        aware = sum(trip.litres or 0 for trip in solve(loaded, **settings).trips)
        rows.append((seed, turned, aware, 100 * (1 - aware / turned)))
    show(pd.DataFrame(rows, columns=["instance", "litres_without", "litres_with", "saved_percent"]))


if __name__ == "__main__":
    main()
