"""An instance's arguments, with some of its places repeated."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any

import numpy as np

from gpu_vansas.model.day import Day
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.network import Network
from gpu_vansas.model.plan import Stop

SAME_WEIGHT = 1e-9  # relative
BY_PLACE = (
    *("centre_capacity", "opening_cost", "roles", "is_farm", "names"),
    *("service_minutes", "max_trip_hours", "max_trips"),
)
FOR_ALL = (
    *("name", "notes", "currency", "load_unit", "geographic", "fuel_price", "loaded_fuel", "max_centres"),
    *("allow_unserved", "split_loads", "balance"),
)


def arguments_at(instance: Instance, rows: Sequence[int]) -> dict[str, Any]:
    """For a single day, and but for its ids, goods and trucks. What is by place comes as a list, to be changed."""
    columns = {name: getattr(instance, name) for name in BY_PLACE}
    columns |= {field.name: getattr(instance.day, field.name) for field in fields(Day)}
    given: dict[str, Any] = {name: [column[row] for row in rows] for name, column in columns.items()}
    given |= {name: getattr(instance, name) for name in FOR_ALL} | legs_at(instance, rows)
    if instance.coordinates is not None:
        given["coordinates"] = instance.coordinates[list(rows)]
    if instance.has_units and instance.fuel_rates is None:
        given["cost_per_km"] = instance.cost_per_km
    if haulage := instance.haulage:
        given |= {f"haul_{name}": getattr(haulage, name) for name in ("capacity", "trip_cost", "fuel_factor")}
        given |= {"haul_distances": _table(haulage.legs, rows), "haul_fuel_rates": _table(haulage.fuel_rates, rows)}
        given["factories"] = [factory._asdict() for factory in haulage.factories]
    return given


def legs_at(network: Network, rows: Sequence[int]) -> dict[str, Any]:
    tables = {"distances": network.legs, "fuel_rates": network.fuel_rates}
    tables |= {"minutes": network.minutes, "speeds": network.speeds}
    return {name: _table(table, rows) for name, table in tables.items() if table is not None}


def _table(table: Any, rows: Sequence[int]) -> Any:
    if isinstance(table, np.ndarray) and not any(table.strides):  # one figure for all
        return table[0, 0]
    return None if table is None else table[np.ix_(rows, rows)]


class Stock:
    """What each place has to collect and to be delivered. The repeats begin with nothing."""

    def __init__(self, instance: Instance, rows: Sequence[int]) -> None:
        self._goods = goods = instance.goods
        # [weight and then each measure, place, product]
        self._sizes = np.stack([goods.weights, *goods.measures.values()])[:, rows]
        self._deliveries, self._due = instance.day.deliveries[list(rows)], goods.deliver_by[list(rows)]
        self._sizes[:, len(instance) :] = self._deliveries[len(instance) :] = 0
        self._taken, self._delivered = np.zeros_like(self._sizes), np.zeros_like(self._deliveries)

    def add(self, place: int, stop: Stop, source: int) -> None:
        product = self._goods.column(stop.product)
        self._sizes[:, place, product] += self._sizes_of(stop, source)
        self._deliveries[place] += stop.delivered or 0
        self._due[place, product] = min(self._due[place, product], self._due[source, product])

    def take(self, stop: Stop, source: int) -> None:
        self._taken[:, source, self._goods.column(stop.product)] += self._sizes_of(stop, source)
        self._delivered[source] += stop.delivered or 0

    def empty(self, places: list[int]) -> None:
        self._taken[:, places] = self._sizes[:, places]

    def arguments(self) -> dict[str, Any]:
        products = self._goods.products

        def by_product(table: np.ndarray) -> Any:
            return dict(zip(products, table.T, strict=True)) if products else table[:, 0]

        weights, *measures = map(by_product, _rest(self._sizes, self._taken))
        return {
            "products" if products else "quantities": weights,
            "measures": dict(zip(self._goods.measures, measures, strict=True)),
            "deliveries": _rest(self._deliveries, self._delivered),
            "deliver_by": by_product(self._due),
        }

    def _sizes_of(self, stop: Stop, source: int) -> np.ndarray:
        """A load has its share of each measure. Where there is nothing to collect, a delivery does."""
        weight, *measures = self._sizes[:, source, self._goods.column(stop.product)]
        if self._sizes[0, source].any():
            share = stop.load / (weight or 1)
        else:
            share = (stop.delivered or 0) / self._deliveries[source] if self._deliveries[source] else 1
        return np.array([stop.load, *(share * size for size in measures)])


def _rest(whole: np.ndarray, taken: np.ndarray) -> np.ndarray:
    return np.where(whole - taken > SAME_WEIGHT * whole, whole - taken, 0.0)
