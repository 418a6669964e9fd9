"""What every benchmark comes to: depots and customers on a plane, called D1.. and C1.. in file order."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.straight_lines import Rounding, legs_between

OVERRIDES = (
    *("vehicle_capacity", "centre_capacity", "opening_cost", "trip_cost", "max_centres", "name"),
    *("loaded_fuel", "max_trips", "max_trip_hours", "service_minutes", "max_stops", "allow_unserved", "split_loads"),
    *("haul_capacity", "haul_trip_cost", "haul_fuel_factor"),
)


def _hundredths_up(lengths: np.ndarray) -> np.ndarray:
    """Up, not down as the sets' own note says: only this gives the published costs."""
    return np.ceil(100 * lengths - 1e-9)


def _to_whole(lengths: np.ndarray) -> np.ndarray:
    return np.floor(lengths + 0.5)


def _to_tenths(lengths: np.ndarray) -> np.ndarray:
    return np.round(lengths, 1)


def _tenths_down(lengths: np.ndarray) -> np.ndarray:
    return np.floor(10 * lengths + 1e-9) / 10


def _to_thousandths(lengths: np.ndarray) -> np.ndarray:
    return np.round(lengths, 3)


# Only instances with windows have these two, and no kernel prices those.
TENTHS_DOWN = Rounding(_tenths_down, grains=10, grain=0.1)
TO_THOUSANDTHS = Rounding(_to_thousandths, grains=1000, grain=0.001)
HUNDREDTHS_UP = Rounding(_hundredths_up, grains=100, grain=1, is_upward=True)
TO_WHOLE = Rounding(_to_whole, grains=1, grain=1)
TO_TENTHS = Rounding(_to_tenths, grains=10, grain=0.1)


def benchmark(
    path: Path,
    points: Sequence[Sequence[float]] | np.ndarray | None,
    demands: Sequence[float],
    by_depot: Mapping[str, Sequence[float]],
    rounding: Rounding | None,
    terms: Mapping[str, Any],
    overrides: Mapping[str, Any],
) -> Instance:
    """`points` lists the depots first, and any factories last. `by_depot` and `terms` hold arguments of `Instance`."""
    if unusable := [name for name in overrides if name not in OVERRIDES]:
        raise InputError(f"{path}: a benchmark file costs legs by distance, and takes no {', '.join(unusable)}")
    depots, customers = len(by_depot["centre_capacity"]), len(demands)
    factories = [factory["id"] for factory in terms.get("factories", ())]
    unused = {"max_trips": np.inf, "max_trip_hours": np.inf}  # at the customers
    arguments: dict[str, Any] = {
        name: [*figures, *[unused.get(name, 0)] * (customers + len(factories))] for name, figures in by_depot.items()
    }
    arguments = {"name": path.stem, **arguments, **terms, **overrides}
    if "distances" not in arguments:
        arguments["distances"] = legs_between(np.array(points, float), geographic=False, rounding=rounding)
    try:
        instance = Instance(
            ids=[f"D{n + 1}" for n in range(depots)] + [f"C{n + 1}" for n in range(customers)] + factories,
            quantities=[0] * depots + list(demands) + [0] * len(factories),
            is_farm=[False] * depots + [True] * customers + [False] * len(factories),
            roles=["may"] * depots + ["never"] * (customers + len(factories)),
            coordinates=points,
            geographic=False,
            visit_all=True,
            **arguments,
        )
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    instance.splits_on_any_type = False
    return instance
