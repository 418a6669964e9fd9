"""An instance's arguments, with some of its places repeated."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any

import numpy as np

from gpu_vansas.model.day import Day
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.network import Network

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
