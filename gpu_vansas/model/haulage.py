"""The terms on which centres are emptied: the factories, and the larger truck that goes to them."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.model.arguments import as_legs, as_number, is_figure
from gpu_vansas.model.network import Network
from gpu_vansas.model.straight_lines import StraightLines


class Factory(NamedTuple):
    id: str
    capacity: float = math.inf
    opening_cost: float = 0.0


@dataclass(frozen=True)
class Haulage:
    factories: tuple[Factory, ...]
    capacity: float
    trip_cost: float
    fuel_factor: float
    legs: np.ndarray | StraightLines  # between all places, as for the trips
    fuel_rates: np.ndarray | None
    roads: Any = None  # the map as this truck may drive it

    def leg_costs(self, legs: Any, price: float) -> np.ndarray:
        """`price` is that of a litre, or with no fuel rates, of a km."""
        with np.errstate(invalid="ignore"):
            costs = self.legs[legs] * (1.0 if self.fuel_rates is None else self.fuel_rates[legs])
        return np.where(np.isnan(costs), np.inf, costs) * (price * self.fuel_factor)


def haulage_of(
    instance: Network,
    factories: Iterable[Mapping[str, Any]] | None,
    capacity: float | None,
    trip_cost: float,
    fuel_factor: float,
    distances: Any,
    fuel_rates: Any,
) -> Haulage | None:
    """From an instance's arguments, once its places and legs are known."""
    if (factories is None) != (capacity is None):
        raise InputError("factories and haul_capacity go together: give both, or neither")
    if fuel_rates is not None and instance.fuel_rates is None:
        raise InputError("haul_fuel_rates needs fuel_rates and fuel_price")
    if factories is None:
        return None
    return Haulage(
        factories=factories_of(factories, dict(zip(instance.ids, instance.is_farm, strict=True))),
        capacity=as_number("haul_capacity", capacity),
        trip_cost=as_number("haul_trip_cost", trip_cost, zero=True),
        fuel_factor=as_number("haul_fuel_factor", fuel_factor),
        legs=own_legs("haul_distances", distances, instance.legs, len(instance)),
        fuel_rates=own_legs("haul_fuel_rates", fuel_rates, instance.fuel_rates, len(instance)),
    )


def factories_of(rows: Iterable[Mapping[str, Any]], places: Mapping[str, bool]) -> tuple[Factory, ...]:
    """From mappings or a DataFrame. `places` says of each id whether it is a farm."""
    rows = rows.to_dict("records") if hasattr(rows, "to_dict") else rows
    factories = tuple(_factory(row, f"factory {number}") for number, row in enumerate(rows, 1))
    faults = [f"factory {one!r} is listed {n} times" for one, n in Counter(f.id for f in factories).items() if n > 1]
    faults += [
        f"factory {factory.id!r} must be the id of a place that is no farm"
        for factory in factories
        if places.get(factory.id, True)
    ]
    refuse(faults + ([] if factories else ["there must be at least one factory, or leave factories out"]))
    return factories


def _factory(row: Any, where: str) -> Factory:
    stated = row.items() if isinstance(row, Mapping) else ()
    given = {name.removesuffix("_kg"): value for name, value in stated if value is not None and value == value}
    if not {"id"} <= given.keys() <= set(Factory._fields):
        raise InputError(f"{where}: give a mapping with id, and optionally capacity and opening_cost, not {row!r:.60}")
    if given.get("capacity") == math.inf:
        del given["capacity"]
    figures = {name: as_number(f"{where}: {name}", given[name], zero=True) for name in given.keys() - {"id"}}
    return Factory(str(given["id"]), **figures)


def own_legs(label: str, given: Any, shared: Any, size: int) -> Any:
    """The haul truck's table, if it has one, or else that of the trips."""
    if given is None or isinstance(given, StraightLines):
        return shared if given is None else given
    legs = as_legs(label, given, size, uniform=label == "haul_fuel_rates")
    if not (is_figure(legs) | (legs == np.inf)).all():
        raise InputError(f"{label} must hold numbers from 0 to 1e15, or inf to forbid a leg")
    return legs
