"""Quantities and capacities as whole numbers."""

import math
from typing import NamedTuple

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.one_day import heaviest_day

LARGEST_TOTAL = 1 << 30
FINEST_TIMED_TRUCK = 1 << 14  # lateness counts as overload, and needs finer units than a truck of 50 has


class Loads(NamedTuple):
    quantity: np.ndarray
    last_load: np.ndarray
    direct_loads: np.ndarray
    capacity: np.ndarray  # no more than a centre's trips can bring
    vehicle_capacity: int
    truck_capacity: np.ndarray  # [type]
    units: float  # in one of the instance's


def scale_loads(instance: Instance, has_day: bool = False) -> Loads:
    """Exact where the figures have few decimals; otherwise loads round up and capacities down.

    With several periods, they are those of a day on which every farm has its heaviest visit.
    """
    of_periods = _figures_of_periods(instance)
    instance = heaviest_day(instance) if instance.horizon else instance
    deliveries = instance.day.deliveries
    total = max(float(instance.quantities.sum() + deliveries.sum()), 1e-9)
    # An empty farm that needs a visit gets a load of 1. All such loads together weigh less than one real unit.
    is_empty = instance.needs_visit & (instance.quantities == 0)
    spare = int(is_empty.sum())
    finest = math.floor(math.log10(LARGEST_TOTAL / (spare + 1) / total))
    direct_loads, last_load = instance.direct_and_last_loads()
    last_load = np.maximum(last_load, np.minimum(deliveries, instance.vehicle_capacity))
    figures = np.concatenate([instance.goods.weights.ravel(), last_load, deliveries, *of_periods])
    figures = np.append(figures, min(instance.haulage.capacity, total)) if instance.haulage else figures
    for decimals in range(min(0, finest), finest + 1):
        units = 10.0**decimals
        if np.allclose(figures * units, np.rint(figures * units), rtol=1e-13, atol=1e-9):
            break
    parts = spare + 1  # of a unit
    if instance.split_loads:  # so that a part is a round figure
        wanted = math.ceil(math.log10(FINEST_TIMED_TRUCK / min(instance.vehicle_capacity, total)))
        units = 10.0 ** max(decimals, min(wanted, finest))
    elif has_day or "max_trip_hours" in instance.rules:
        parts = max(
            parts,
            int(min(FINEST_TIMED_TRUCK / min(instance.vehicle_capacity, total), LARGEST_TOTAL / total, 1e9) / units),
        )

    def up(loads: np.ndarray) -> np.ndarray:
        return np.maximum(np.ceil(loads * units - 1e-6), loads > 0).astype(np.int32) * parts + is_empty

    quantity = up(instance.quantities)
    everything = quantity.sum() + (up(deliveries) - is_empty).sum()

    def down(capacities: np.ndarray) -> np.ndarray:
        holds_all = capacities >= total * (1 - 1e-12)
        return np.where(holds_all, everything, np.floor(capacities * units + 1e-6) * parts + spare).astype(np.int32)

    trucks = np.maximum(down(np.minimum([truck.capacity for truck in instance.trucks], instance.vehicle_capacity)), 1)
    vehicle_capacity = int(trucks.max())
    capacity = down(instance.centre_capacity)
    capacity[instance.sites] = np.maximum(capacity, quantity)[instance.sites]
    if "max_trips" in instance.rules:  # rounding may make a farm's full loads look a little heavier than a truck
        brought = quantity + instance.max_trips * (vehicle_capacity + (2 * parts if direct_loads.any() else 0))
        capacity = np.minimum(capacity, brought).astype(np.int32)
    return Loads(
        quantity,
        np.minimum(up(last_load), vehicle_capacity),
        direct_loads,
        capacity,
        vehicle_capacity,
        trucks,
        units * parts,
    )


def _figures_of_periods(instance: Instance) -> list[np.ndarray]:
    if not (horizon := instance.horizon):
        return []
    weights = [supply.goods.weights.ravel() for supply in horizon.supplies]
    deliveries = [supply.day.deliveries for supply in horizon.supplies]
    return [*weights, *deliveries, horizon.daily_quantities[:, instance.sites].ravel()]
