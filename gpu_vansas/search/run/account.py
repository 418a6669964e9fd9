"""What a plan's `run` says of the work done."""

from typing import Any

from gpu_vansas.search.population.walkers import Walkers
from gpu_vansas.search.run.loop import Search


def effort(search: Search) -> dict[str, Any]:
    record, population = search.record, search.population
    return {
        "box_steps": record.steps,
        "box_seconds": round(record.box_seconds, 3),
        **({"serial_seconds": round(record.serial_seconds, 3)} if record.serial_seconds else {}),
        "generations": population.generation,
        **({"walk_steps": population.steps} if isinstance(population, Walkers) else {}),
        "population_seconds": round(population.backend.busy_seconds, 3),
    }


def trace(search: Search) -> dict[str, Any]:
    rows = search.record.trace
    iterations, seconds, costs, visits = zip(*rows, strict=True) if rows else ((),) * 4
    return {
        "iteration": list(iterations),
        "seconds": [round(second, 3) for second in seconds],
        "cost": [cost and round(cost / search.tariff.units, 3) for cost in costs],
        "visits": {name: [row[box] for row in visits] for box, name in enumerate(search.boxes)},
    }
