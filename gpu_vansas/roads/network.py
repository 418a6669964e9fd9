"""Roads as stretches between numbered nodes."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.model.fuel import FUEL_RATES, MEAN_SPEEDS

KM, LITRES, MINUTES, WEIGHT = range(4)
PATHS = {"fuel": LITRES, "fastest": MINUTES, "shortest": KM}  # what each choice makes least
LOCAL_ENTRY, LOCAL_FACTOR = 1e4, 3  # weights of roads for local traffic: for turning into one, and along it


class Stretches(NamedTuple):
    """A row for each piece of road between two nodes."""

    ends: np.ndarray  # [stretch, 2]
    km: np.ndarray
    speeds: np.ndarray  # [stretch, 2]: km/h forward and backward; 0 closes a direction
    setback: np.ndarray  # for these, see `profile.Way`
    is_local: np.ndarray
    obstacle: np.ndarray
    timed_ban: np.ndarray
    way: np.ndarray  # its id on the map


class Arcs(NamedTuple):
    """A row for each direction that can be driven."""

    tail: np.ndarray
    head: np.ndarray
    sums: np.ndarray  # [arc, KM | LITRES | MINUTES], and on a map WEIGHT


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


def weighted(arcs: Arcs, stretches: Stretches, least: int) -> Arcs:
    """With the WEIGHT that paths make least. Only a path that must will turn into a road for local traffic."""
    is_local = stretches.is_local[np.nonzero(stretches.speeds > 0)[0]]
    on_through_road = np.zeros(stretches.ends.max() + 1, bool)
    on_through_road[arcs.head[~is_local]] = True
    weight = np.where(
        is_local, LOCAL_FACTOR * arcs.sums[:, least] + LOCAL_ENTRY * on_through_road[arcs.tail], arcs.sums[:, least]
    )
    return arcs._replace(sums=np.column_stack([arcs.sums, weight]))


def arcs_from(tails: np.ndarray, nodes: np.ndarray, size: int) -> tuple[np.ndarray, np.ndarray]:
    """Each pair of a position in `nodes` and an arc that leaves that node. `tails` are sorted, and below `size`."""
    out = np.bincount(tails, minlength=size)
    first, count = (np.cumsum(out) - out)[nodes], out[nodes]
    position = np.repeat(np.arange(len(nodes)), count)
    return position, np.arange(len(position)) - np.repeat(np.cumsum(count) - count - first, count)


def unwrapped(points: np.ndarray, longitude: float) -> np.ndarray:
    """With longitudes within half a turn of one."""
    return points - np.outer(np.rint((points[:, 0] - longitude) / 360), (360, 0))
