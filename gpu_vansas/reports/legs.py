"""Every leg as a row of CSV."""

import math
from typing import IO

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.network import Network
from gpu_vansas.reports.spreadsheets import csv_text


def write_legs(instance: Instance, file: IO[bytes]) -> None:
    """An origin at a time, since there may be many millions. A closed leg has x for its figures.

    The shared legs come first. A type of truck then has a row for each leg on which it differs from those.
    """
    figures = ["distance_km", *["litres"] * (instance.fuel_rates is not None), *["minutes"] * instance.has_times]
    own = instance.truck_networks
    file.write(",".join(["\ufefffrom", "to", *figures, *["truck"] * bool(own)]).encode() + b"\r\n")
    names = list(map(_cell, instance.ids))
    open_leg, closed_leg = ",%.15g" * len(figures), ',"x"' * len(figures)
    endings = [(instance, "," * bool(own)), *((network, f",{_cell(truck)}") for truck, network in own.items())]
    for network, ending in endings:
        for origin, name in enumerate(names):
            legs, is_written = _legs_from(network, origin), np.arange(len(names)) != origin
            if network is not instance:
                is_written &= (legs != _legs_from(instance, origin)).any(axis=1)
            rows = [
                f"{name},{names[to]}{open_leg % tuple(leg) if leg[0] < math.inf else closed_leg}{ending}\r\n"
                for to, leg in zip(np.flatnonzero(is_written).tolist(), legs[is_written].tolist(), strict=True)
            ]
            file.write("".join(rows).encode())


def _cell(label: str) -> str:
    return csv_text([[label]]).removeprefix("\ufeff").rstrip()


def _legs_from(network: Network, origin: int) -> np.ndarray:
    """A row of figures for each destination, all infinite if the leg is closed."""
    costs, columns = network.leg_costs(origin), [network.legs[origin]]
    if network.fuel_price is not None:
        columns.append(costs / network.fuel_price)
    if network.has_times:
        columns.append(network.leg_minutes(origin))
    return np.where(np.isfinite(costs)[:, None], np.round(np.column_stack(columns), 6), np.inf)
