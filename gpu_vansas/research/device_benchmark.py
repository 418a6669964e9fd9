"""What a card is worth on its owner's machine: steps a second on each device, and plan cost at equal time."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from gpu_vansas.api import solve
from gpu_vansas.research.generate import Generated, Recipe
from gpu_vansas.search.tracks.backend import Backend

FARMS = (100, 1000)
SEEDS = (1, 2, 3)
SOLVE_SECONDS = 4.0


def compare_devices(gpu: Backend | None, device_index: int) -> Iterator[str]:
    yield f"\nGenerated farms with free centres. Costs are means over {len(SEEDS)} seeds of {SOLVE_SECONDS:g} s.\n"
    yield "| Farms | Device | Walk steps a second | Tracks | Team | Decoder | Plan cost |"
    yield "|--:|---|--:|--:|--:|---|--:|"
    for farms in FARMS:
        instance = Generated(Recipe(farms)).instance()
        for device in ("cpu", "cuda"):
            if device == "cuda" and gpu is None:
                yield f"| {farms:,} | {device} | not run | | | | |"
                continue
            settings: dict[str, Any] = {"time_limit": SOLVE_SECONDS, "device": device, "device_index": device_index}
            plans = [solve(instance, seed=seed, **settings) for seed in SEEDS]
            run, cost = plans[0].run, np.mean([plan.cost for plan in plans])
            steps, used = run["effort"].get("card_steps" if device == "cuda" else "walk_steps"), run["settings"]
            rate = f"{steps / run['seconds']:,.0f}" if steps else ""
            cells = (f"{farms:,}", device, rate, f"{used['tracks']:,}", used["team"] or "", used["decoder"])
            yield f"| {' | '.join(map(str, cells))} | {cost:,.1f} |"
