"""Every leg as a row of CSV."""

import math
from typing import IO

from gpu_vansas.model.instance import Instance
from gpu_vansas.reports.spreadsheets import csv_text


def write_legs(instance: Instance, file: IO[bytes]) -> None:
    """An origin at a time, since there may be many millions. A closed leg has x for its figures."""
    extra = ["litres"] * (instance.fuel_rates is not None) + ["minutes"] * instance.has_times
    file.write(",".join(["\ufefffrom", "to", "distance_km", *extra]).encode() + b"\r\n")
    for origin, name in enumerate(instance.ids):
        costs, columns = instance.leg_costs(origin), [instance.legs[origin]]
        if instance.fuel_price is not None:
            columns.append(costs / instance.fuel_price)
        if instance.has_times:
            columns.append(instance.leg_minutes(origin))
        rows = zip(instance.ids, costs.tolist(), *(column.tolist() for column in columns), strict=True)
        legs = ([name, to, *(sums if cost < math.inf else ["x"] * len(sums))] for to, cost, *sums in rows if to != name)
        file.write(csv_text(legs).removeprefix("\ufeff").encode())
