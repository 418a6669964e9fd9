"""Cordeau's files. Those of one day and several depots are read here."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import LARGEST_SMALL_FILE, read_text
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.size import check_size
from gpu_vansas.readers.benchmarks.depots import benchmark
from gpu_vansas.readers.benchmarks.numbers import Numbers
from gpu_vansas.readers.benchmarks.periodic import read_periodic
from gpu_vansas.readers.reading import Reading

PERIODIC, MULTI_DEPOT, BOTH = 1, 2, 8  # among Cordeau's types of problem


def read_cordeau(path: Path, reading: Reading, overrides: Mapping[str, Any]) -> Instance:
    """A unit of distance takes a minute."""
    numbers = Numbers(path, read_text(path, LARGEST_SMALL_FILE, reading.encoding))
    if (kind := numbers.take("the type of problem")) in (PERIODIC, BOTH):
        return read_periodic(numbers, kind == BOTH, overrides)
    if kind != MULTI_DEPOT:
        raise InputError(
            f"{path}: we do not read this format: it is Cordeau's type {kind:g}, and we read "
            "type 1, periodic; type 2, multi-depot; and type 8, which is both"
        )
    trips, customers, depots = (numbers.count(f"the number of {what}") for what in ("trips", "customers", "depots"))
    check_size(customers, customers + depots, str(path))
    limits = np.array(
        [[numbers.take(f"the {what} at depot {n + 1}") for what in ("longest trip", "capacity")] for n in range(depots)]
    )
    if len(set(limits[:, 1])) > 1:
        raise InputError(f"{path}: the depots' trucks differ in capacity, which we cannot model")
    rows, allowed = [], list[list[str] | None]([None] * depots)
    for number in range(1, customers + depots + 1):
        if numbers.take(f"the id of place {number}") != number:
            raise InputError(f"{path}, line {numbers.line}: this should be the row of place {number}")
        fields = ("x", "y", "service time", "demand")[: 4 if number <= customers else 2]
        rows.append(
            [*(numbers.take(f"the {field} of place {number}", signed=field in "xy") for field in fields), 0, 0][:4]
        )
        if number <= customers:
            allowed.append(_allowed_depots(numbers, number, depots))
        numbers.skip_line()
    table = np.roll(rows, depots, axis=0)
    hours = np.where(limits[:, 0] > 0, limits[:, 0] / 60, np.inf)
    by_depot = {"centre_capacity": [np.inf] * depots, "max_trips": [trips] * depots, "max_trip_hours": hours.tolist()}
    terms = {"vehicle_capacity": limits[0, 1], "speeds": 60, "service_minutes": table[:, 2], "deliver_to": allowed}
    return benchmark(path, table[:, :2], table[depots:, 3].tolist(), by_depot, None, terms, overrides)


def _allowed_depots(numbers: Numbers, customer: int, depots: int) -> list[str] | None:
    """Its row may go on with its number of visits, and a counted list of its allowed depots, each as one bit."""
    figures = [numbers.take(f"the visits of customer {customer}") for _ in range(numbers.left_on_line())]
    visits, count, *codes = [*figures, 0, 0][: max(2, len(figures))]
    if visits > 1 or len(codes) != count:
        rule = "several visits" if visits > 1 else "figures that its list of depots does not count"
    elif not set(codes) <= {1 << depot for depot in range(depots)}:
        rule = "a code that is no depot's"
    else:
        listed = [f"D{depot + 1}" for depot in range(depots) if 1 << depot in codes]
        return listed if 0 < len(listed) < depots else None
    raise InputError(f"{numbers.path}, line {numbers.line}: customer {customer} has {rule}, which we cannot model")
