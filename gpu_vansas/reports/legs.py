"""Every leg as a row of CSV."""

import logging
import math
from typing import IO

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.reports.spreadsheets import csv_text

log = logging.getLogger("gpu_vansas")


def write_legs(instance: Instance, file: IO[bytes]) -> None:
    """An origin at a time, since there may be many millions. A closed leg has x for its figures."""
    if instance.truck_networks:
        log.warning("These legs are not those of %s, whose own are left out.", ", ".join(instance.truck_networks))
    extra = [] if instance.fuel_rates is None else ["litres"]
    if instance.has_times:
        extra.append("minutes")
    file.write(",".join(["\ufefffrom", "to", "distance_km", *extra]).encode() + b"\r\n")
    names = [csv_text([[place]]).removeprefix("\ufeff").rstrip() for place in instance.ids]
    open_leg, closed_leg = ",%.15g" * (1 + len(extra)), ',"x"' * (1 + len(extra))
    for origin, name in enumerate(names):
        costs, columns = instance.leg_costs(origin), [instance.legs[origin]]
        if instance.fuel_price is not None:
            columns.append(costs / instance.fuel_price)
        if instance.has_times:
            columns.append(instance.leg_minutes(origin))
        figures = np.round(np.column_stack(columns), 6).tolist()
        rows = [
            f"{name},{to}{open_leg % tuple(sums) if cost < math.inf else closed_leg}\r\n"
            for to, cost, sums in zip(names, costs.tolist(), figures, strict=True)
        ]
        del rows[origin]
        file.write("".join(rows).encode())
