"""What a card is worth on its owner's machine: steps a second on each device, and plan cost at equal time."""

from collections.abc import Iterator

import numpy as np

from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.research.generate import Generated, Recipe
from gpu_vansas.search.control.settings import usable_cores
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.coding import make_encoding
from gpu_vansas.search.population.sizing import measure_rate
from gpu_vansas.search.routing.scaling import scale
from gpu_vansas.search.solver import solve
from gpu_vansas.search.tracks.backend import Backend
from gpu_vansas.search.tracks.encoding import INSERTION

FARMS = (100, 300)
SEEDS = (1, 2, 3)
PROBE_SECONDS, SOLVE_SECONDS = 3.0, 4.0


def compare_devices(gpu: Backend | None, device_index: int) -> Iterator[str]:
    yield f"\nGenerated farms with free centres. Costs are means over {len(SEEDS)} seeds of {SOLVE_SECONDS:g} s.\n"
    yield "| Farms | Device | Walk steps a second | Tracks | Decoder | Plan cost |\n|--:|---|--:|--:|---|--:|"
    for farms in FARMS:
        instance = Generated(Recipe(farms)).instance()
        problem, _ = scale(instance)
        encoding = make_encoding(instance, problem, INSERTION)
        for device in ("cpu", "cuda"):
            with Workers(usable_cores()) as workers:
                backend = CpuBackend(workers.pool) if device == "cpu" else gpu
                rate = backend and measure_rate(backend, workers, problem, encoding, True, PROBE_SECONDS)
            if not rate:
                yield f"| {farms} | {device} | not run | | | |"
                continue
            settings = {"time_limit": SOLVE_SECONDS, "device": device, "device_index": device_index}
            plans = [solve(instance, seed=seed, **settings) for seed in SEEDS]  # type: ignore[arg-type]
            used, cost = plans[0].run["settings"], np.mean([plan.cost for plan in plans])
            figures = f"{rate.a_second:,.0f} | {used['tracks']:,} | {used['decoder']} | {cost:,.1f}"
            yield f"| {farms} | {device} | {figures} |"
