"""A co-operative's work on generated farms: the next morning, factories, fuel by load, and a large day.

python -m benchmarks.daily morning|factories|loaded-fuel|large-day
"""

import math
import time
from dataclasses import replace
from typing import Any

import click
import numpy as np
import pandas as pd

from benchmarks import kinds
from benchmarks.report import show
from gpu_vansas import Instance, Plan, read, solve
from gpu_vansas.model.haul_level import level_of
from gpu_vansas.model.pricing import price
from gpu_vansas.research.generate import Generated, Recipe

SEEDS = click.option("--seeds", default=3)


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command()
@SEEDS
@click.option("--farms", default=150)
@click.option("--time-limit", default=5.0)
def morning(seeds: int, farms: int, time_limit: float) -> None:
    """Each quantity moves by up to a tenth. Each seed has its own farms."""
    rows = []
    for make in (kinds.from_coordinates, kinds.with_a_day):
        for seed in range(1, seeds + 1):
            monday = solve(make(farms, seed), time_limit=time_limit, seed=seed)
            drift = np.random.default_rng(seed).uniform(0.9, 1.1, farms)
            today = make(farms, seed, quantities=np.rint(Generated(Recipe(farms, seed), False).quantities * drift))
            plans = {
                name: solve(today, start=monday, time_limit=time_limit, seed=seed, **keep)
                for name, keep in {
                    "nothing": {},
                    "centres": {"keep": "centres"},
                    "move cost 100": {"move_cost": 100},
                    "trips": {"keep": "trips"},
                }.items()
            }
            for name, plan in plans.items():
                stayed, moved = plan.run["changes"]["stayed"], len(plan.run["changes"]["moved"])
                figures = {
                    "stay": 100 * stayed / (stayed + moved),
                    "dearer": 100 * (plan.cost / plans["nothing"].cost - 1),
                }
                rows.append({"vehicles": today.has_vehicles, "keep": name} | figures)
    show(
        pd.DataFrame(rows)
        .groupby(["vehicles", "keep"], sort=False)
        .agg(stay=("stay", "mean"), least=("stay", "min"), dearer=("dearer", "mean"))
    )


@main.command()
@SEEDS
@click.option("--farms", "sizes", multiple=True, default=(150, 3000))
def factories(seeds: int, sizes: tuple[int, ...]) -> None:
    """Both levels together, beside collection first and haulage afterwards, in the same time."""
    instances = {"thai-factory": read("thai-factory")} | {f"{n} farms": kinds.with_factories(n, 81) for n in sizes}
    rows = []
    for name, instance in instances.items():
        for seed in range(1, seeds + 1):
            terms: dict[str, Any] = {"time_limit": min(instance.is_farm.sum() / 10, 30), "seed": seed}
            joint, apart = solve(instance, **terms).cost, _collection_first(instance, **terms)
            rows.append({"instance": name, "together": joint, "apart": apart, "saving": 100 * (1 - joint / apart)})
    show(pd.DataFrame(rows).groupby("instance", sort=False).mean())


def _collection_first(instance: Instance, time_limit: float, seed: int) -> float:
    plan = solve(instance.without_haulage(), time_limit=0.9 * time_limit, seed=seed)
    return plan.cost + solve(level_of(instance, plan), time_limit=0.1 * time_limit, seed=seed).cost


@main.command()
@click.option("--factor", default=1.4)
@click.option("--instances", default=4)
def loaded_fuel(factor: float, instances: int) -> None:
    """Litres when planning with fuel by load, against planning without and driving each route its better way."""
    rows = []
    for seed in range(61, 61 + instances):
        loaded, settings = kinds.with_loaded_fuel(100, seed, factor), {"iterations": 50, "device": "cpu"}
        blind = solve(kinds.with_loaded_fuel(100, seed, 1.0), **settings)
        both_ways = ([trip, replace(trip, stops=trip.stops[::-1])] for trip in blind.trips)
        turned = sum(min(t.litres or 0 for t in price(loaded, [], ways, {}).trips) for ways in both_ways)
        aware = sum(trip.litres or 0 for trip in solve(loaded, **settings).trips)
        rows.append((seed, turned, aware, 100 * (1 - aware / turned)))
    show(pd.DataFrame(rows, columns=["instance", "litres_without", "litres_with", "saved_percent"]))


@main.command()
@SEEDS
@click.option("--farms", default=3000)
@click.option("--time-limit", default=60.0)
def large_day(seeds: int, farms: int, time_limit: float) -> None:
    """Windows, two types of vehicle, and free centres."""
    for seed in range(1, seeds + 1):
        instance, began = kinds.with_a_day(farms, seed), time.perf_counter()
        plan = solve(instance, time_limit=time_limit, seed=seed)
        wall = time.perf_counter() - began
        print(
            f"cost {plan.cost:,.0f}, {len(plan.vehicles)} vehicles, feasible after {_first(plan):.1f} s of {wall:.1f}"
        )


def _first(plan: Plan) -> float:
    trace = zip(plan.run["trace"]["seconds"], plan.run["trace"]["cost"], strict=True)
    return next((seconds for seconds, cost in trace if cost is not None), math.nan)


if __name__ == "__main__":
    main()
