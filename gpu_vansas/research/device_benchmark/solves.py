"""The stage that matters to a user: plans at equal time, with and without the card."""

from statistics import mean
from typing import Any

from gpu_vansas.api import solve
from gpu_vansas.common.errors import VansasError
from gpu_vansas.model.instance import Instance
from gpu_vansas.readers import read
from gpu_vansas.research.device_benchmark.setup import FAULT, Rows, Setup

SMALL = ("thai-95", "mixed-fleet")


def solves(setup: Setup) -> Rows:
    small = [] if setup.instances else [read(name) for name in SMALL]
    for instance in (*setup.large_instances(), *small):
        try:
            yield {
                "Instance": instance.name,
                **_compare(setup, instance, setup.seconds / (4 if instance in small else 1)),
            }
        except VansasError as error:
            yield {"Instance": instance.name, FAULT: str(error)}


def _compare(setup: Setup, instance: Instance, seconds: float) -> dict[str, Any]:
    """Both sides have all the cores, and take turns."""
    terms: dict[str, Any] = {"time_limit": seconds, "device_index": setup.device_index}
    alone, with_card = [], []
    for seed in range(1, setup.seeds + 1):
        alone.append(solve(instance, seed=seed, device="cpu", **terms))
        with_card.append(solve(instance, seed=seed, device="cuda", **terms))
    runs, costs = [plan.run for plan in with_card], [mean(plan.cost for plan in side) for side in (alone, with_card)]
    losses = [f"the device was lost {run['device_lost']}" for run in runs if "device_lost" in run]
    return {
        "Seconds": seconds,
        "Cost with no card": round(costs[0], 1),
        "With it": round(costs[1], 1),
        "Change (%)": round(100 * (costs[1] / costs[0] - 1), 2),
        "Its steps a second": round(mean(run["effort"].get("card_steps", 0) / run["seconds"] for run in runs)),
        "Tracks x team": "{tracks} x {team}".format_map(runs[0]["settings"]),
        **({FAULT: losses[0]} if losses else {}),
    }
