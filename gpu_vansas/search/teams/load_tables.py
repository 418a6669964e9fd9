"""Deliveries and further measures as teams see them. A farm is one stop, and its full loads ride the largest type."""

import math
from typing import NamedTuple

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.search.routing.problem.load_scaling import BRIM
from gpu_vansas.search.tracks.walking import LARGEST_SIZE

NO_LIMIT = 2**31 - 1


class StopLoads(NamedTuple):
    """What each farm's stop brings aboard, and what each type holds, in the instance's units."""

    collected: np.ndarray  # [place]
    delivered: np.ndarray
    sizes: np.ndarray  # [place, measure]
    most_weight: np.ndarray  # [type]
    most_sizes: np.ndarray  # [type, measure]
    full_sizes: np.ndarray  # [place, measure]: of one of its full loads, if it has any

    @classmethod
    def of(cls, instance: Instance) -> "StopLoads":
        """A load has its share, by weight, of its farm's measures. Those that limit no truck are left out."""
        (full_loads, collected), quantities = instance.direct_and_last_loads(), instance.quantities
        limited = {name for truck in instance.trucks for name, limit in truck.capacities if limit < math.inf}
        measures = {name: table for name, table in instance.goods.measures.items() if name in limited and table.any()}
        whole = np.array([table.sum(axis=1) for table in measures.values()]).reshape(-1, len(instance)).T
        a_load = np.divide(instance.vehicle_capacity, quantities, out=np.zeros(len(instance)), where=full_loads > 0)
        share = np.divide(collected, quantities, out=np.ones(len(instance)), where=full_loads > 0)
        return cls(
            collected=collected,
            delivered=instance.day.deliveries,
            sizes=whole * share[:, None],
            most_weight=np.array([truck.capacity for truck in instance.trucks]),
            most_sizes=np.array([[dict(t.capacities).get(name, np.inf) for name in measures] for t in instance.trucks]),
            full_sizes=whole * a_load[:, None],
        )

    @property
    def fits_by_weight(self) -> np.ndarray:
        """[place, type]"""
        return np.maximum(self.collected, self.delivered)[:, None] <= self.most_weight * BRIM

    @property
    def fits_by_measures(self) -> np.ndarray:
        """[place, type]"""
        return (self.sizes[:, None] <= self.most_sizes * BRIM).all(axis=2)

    def whole_weights(self, units: float, largest: int) -> tuple[np.ndarray, np.ndarray]:
        """[place, 2] and [type]. Loads round up and capacities down, but a load that fills the largest type fits it."""
        most = np.clip(np.floor(self.most_weight * units * BRIM), 1, NO_LIMIT)
        weights = _up(np.column_stack([self.collected, self.delivered]) * units)
        return np.minimum(weights, most[largest]).astype(np.int32), most.astype(np.int32)

    def whole_sizes(self) -> tuple[np.ndarray, np.ndarray]:
        """Rounded likewise. A measure's unit is a power of ten, so that figures with a few decimals stay exact."""
        highest = self.most_sizes.max(axis=0, where=np.isfinite(self.most_sizes), initial=0)
        units = 10.0 ** np.floor(np.log10(LARGEST_SIZE / 2 / np.where(highest > 0, highest, 1)))
        sizes, most = np.minimum(_up(self.sizes * units), LARGEST_SIZE), np.floor(self.most_sizes * units * BRIM)
        return sizes.astype(np.int32, order="C"), np.minimum(most, NO_LIMIT).astype(np.int32)


def uncounted_loads(instance: Instance) -> dict[str, bool]:
    """Whether a farm needs trips that teams cannot count, by cause."""
    loads, largest = StopLoads.of(instance), instance.trucks.index(instance.largest_truck)
    may_call = np.column_stack([instance.day.admits(truck) & bool(truck.most_trips) for truck in instance.trucks])
    by_weight = may_call & loads.fits_by_weight
    is_too_bulky = by_weight.any(axis=1) & ~(by_weight & loads.fits_by_measures).any(axis=1)
    return {
        "deliveries that need more than one truck": (
            loads.delivered > (may_call * loads.most_weight).max(axis=1)
        ).any(),
        "full loads by a measure other than weight": is_too_bulky.any()
        or (loads.full_sizes > loads.most_sizes[largest] * BRIM).any(),
    }


def _up(figures: np.ndarray) -> np.ndarray:
    return np.maximum(np.ceil(figures - 1e-6), figures > 0)
