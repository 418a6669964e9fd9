"""Roads as stretches between numbered nodes."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.model.fuel import FUEL_RATES, MEAN_SPEEDS

KM, LITRES, MINUTES = range(3)
PATHS = {"fuel": LITRES, "fastest": MINUTES, "shortest": KM}  # what each choice makes least


class Stretches(NamedTuple):
    """A row for each piece of road between two nodes."""

    ends: np.ndarray  # [stretch, 2]
    km: np.ndarray
    speeds: np.ndarray  # [stretch, 2]: km/h forward and backward; 0 closes a direction
    setback: np.ndarray  # see `profile.Way`


class Arcs(NamedTuple):
    """A row for each direction that can be driven."""

    tail: np.ndarray
    head: np.ndarray
    sums: np.ndarray  # [arc, KM | LITRES | MINUTES]


def rates_at(speeds: np.ndarray, rates: dict[str, float]) -> np.ndarray:
    """Litres a km, by the road type whose mean speed is nearest."""
    means, by_type = np.array(list(MEAN_SPEEDS.values())), {name.upper(): rate for name, rate in rates.items()}
    return np.array([by_type[name] for name in FUEL_RATES])[np.searchsorted((means[1:] + means[:-1]) / 2, speeds)]


def arcs_of(stretches: Stretches, rates: np.ndarray) -> Arcs:
    """`rates` is shaped like the speeds."""
    stretch, direction = np.nonzero(stretches.speeds > 0)
    km = stretches.km[stretch]
    sums = np.column_stack([km, km * rates[stretch, direction], 60 * km / stretches.speeds[stretch, direction]])
    return Arcs(stretches.ends[stretch, direction], stretches.ends[stretch, 1 - direction], sums)
