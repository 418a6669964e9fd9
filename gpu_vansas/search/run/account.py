"""What a plan's `run` says of the work done."""

import logging
from typing import Any

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.run.search import Search

log = logging.getLogger("gpu_vansas")


def effort(search: Search) -> dict[str, Any]:
    record, backends = search.record, search.context.backends
    return {
        "box_steps": record.steps,
        "box_seconds": round(record.box_seconds, 3),
        "generations": 0,
        **{name: round(amount, 3) for name, amount in search.effort().items()},
        "population_seconds": round(sum(backend.busy_seconds for backend in backends), 3),
    }


def trace(search: Search) -> dict[str, Any]:
    rows, context = search.record.trace, search.context
    iterations, seconds, costs, visits = zip(*rows, strict=True) if rows else ((),) * 4
    return {
        "iteration": list(iterations),
        "seconds": [round(second, 3) for second in seconds],
        "cost": [cost and round(cost / context.tariff.units, 3) for cost in costs],
        "visits": {name: [row[box] for row in visits] for box, name in enumerate(context.boxes)},
    }


def population(search: Search, reason: str) -> dict[str, Any]:
    """Of the tracks that the settings speak of. It has a `fault` if they were asked for, and made no generation."""
    tracks = search.stage.tracks()[-1]
    try:
        account = tracks.account()
    except DeviceError:  # the plan matters more
        return {"tracks": tracks.size}
    if isinstance(tracks, Population) and tracks.is_asked_for and not account["generations"] and reason == "time limit":
        account["fault"] = f"{tracks.size:,} tracks made no generation in the time, so they were only a random draw"
        log.warning("%s. Use fewer, or allow more time.", account["fault"])
    return account
