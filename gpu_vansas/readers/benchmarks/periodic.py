"""Cordeau's files of several days, with one depot or with several."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.horizon import MOST_DAYS
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.size import check_size
from gpu_vansas.readers.benchmarks.depots import benchmark
from gpu_vansas.readers.benchmarks.numbers import Numbers


def read_periodic(numbers: Numbers, has_depots: bool, overrides: Mapping[str, Any]) -> Instance:
    """From just after the type. A unit of distance takes a minute, and a demand is for each visit."""
    path = numbers.path
    trips, customers, days = (numbers.count(f"the number of {what}") for what in ("trips", "customers", "days"))
    depots = numbers.count("the number of depots") if has_depots else 1
    if days > MOST_DAYS:
        raise InputError(f"{path}, line {numbers.line}: there are {days:,} days, and the limit is {MOST_DAYS}")
    check_size(customers, customers + depots, str(path))
    longest, capacity = _limits(numbers, depots, days)
    rows, patterns = [], []
    for number in range(depots + customers):
        if numbers.take(f"the id of place {number}") != number:
            raise InputError(f"{path}, line {numbers.line}: this should be the row of place {number}")
        fields = ("x", "y", "service time", "demand")[: 2 if number < depots else 4]
        figures = [numbers.take(f"the {field} of place {number}", signed=field in "xy") for field in fields]
        rows.append([*figures, 0, 0][:4])
        patterns.append(None if number < depots else _patterns(numbers, number, days))
        if numbers.left_on_line() and number >= depots and not has_depots:
            raise InputError(f"{path}, line {numbers.line}: place {number} has figures after its patterns")
        numbers.skip_line()  # type 8 ends a row with a window, which that problem does not have
    if numbers.left():
        numbers.take("the end")
        raise InputError(f"{path}, line {numbers.line}: there are more rows than the first line says")
    table, hours = np.array(rows), np.where(longest > 0, longest / 60, np.inf)
    by_depot = {"centre_capacity": [np.inf] * depots, "max_trips": [trips] * depots, "max_trip_hours": hours.tolist()}
    terms = {"vehicle_capacity": capacity, "speeds": 60, "service_minutes": table[:, 2]}
    terms |= {"days": [str(day + 1) for day in range(days)], "on": patterns}
    return benchmark(path, table[:, :2], table[depots:, 3].tolist(), by_depot, None, terms, overrides)


def _limits(numbers: Numbers, depots: int, days: int) -> tuple[np.ndarray, Any]:
    """Each depot's longest trip, and the capacity of all trucks."""
    names = [f"the {what} on day {day + 1}" for day in range(days) for what in ("longest trip", "capacity")]
    limits = np.array([list(map(numbers.take, names)) for _ in range(depots)]).reshape(depots, days, 2)
    if (limits != limits[:, :1]).any():
        raise InputError(f"{numbers.path}: the longest trip or the capacity differs by day, which we cannot model")
    if len(set(limits[:, 0, 1])) > 1:
        raise InputError(f"{numbers.path}: the depots' trucks differ in capacity, which we cannot model")
    return limits[:, 0, 0], limits[0, 0, 1]


def _patterns(numbers: Numbers, place: int, days: int) -> list[list[str]]:
    """A pattern's bits are its days, with the first leftmost."""
    visits = numbers.count(f"the visits of place {place}")
    count = numbers.count(f"the number of patterns of place {place}")
    if numbers.left_on_line() < count:
        raise InputError(f"{numbers.path}, line {numbers.line}: place {place} lists fewer than its {count} patterns")
    codes = [numbers.count(f"a pattern of place {place}") for _ in range(count)]
    for code in codes:
        if code >> days or code.bit_count() != visits:
            raise InputError(
                f"{numbers.path}, line {numbers.line}: the pattern {code} is not {visits} of the {days} days"
            )
    return [[str(day + 1) for day in range(days) if code >> (days - 1 - day) & 1] for code in codes]
