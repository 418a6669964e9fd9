"""The public benchmark formats: Prodhon's `.dat` and Schneider's `.json`."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.common.files import LARGEST_SMALL_FILE, check_readable, read_json, read_text
from gpu_vansas.model.instance import LARGEST_FIGURE, Instance, check_size
from gpu_vansas.readers.reading import Reading

OVERRIDES = ("vehicle_capacity", "centre_capacity", "opening_cost", "trip_cost", "max_centres", "name")


def read_prodhon(path: Path, reading: Reading, overrides: Mapping[str, Any]) -> Instance:
    numbers = _Numbers(path, read_text(path, LARGEST_SMALL_FILE, reading.encoding))
    customers, depots = numbers.count("the number of customers"), numbers.count("the number of depots")
    check_size(customers, customers + depots, str(path))
    # Only a file with too many numbers has extra columns after a depot's x and y.
    has_extras = numbers.total > 5 + 4 * depots + 3 * customers
    points = []
    for place in range(depots + customers):
        what = f"the position of {f'depot {place + 1}' if place < depots else f'customer {place - depots + 1}'}"
        points.append([numbers.take(what, signed=True), numbers.take(what, signed=True)])
        if has_extras and place < depots:
            numbers.skip_line()
    vehicle_capacity = numbers.take("the vehicle capacity")
    capacities = [numbers.take(f"the capacity of depot {n + 1}") for n in range(depots)]
    demands = [numbers.take(f"the demand of customer {n + 1}") for n in range(customers)]
    opening = [numbers.take(f"the opening cost of depot {n + 1}") for n in range(depots)]
    trip_cost, flag = numbers.take("the cost of a route"), numbers.take("the flag for real distances")
    if flag not in (0, 1) or numbers.left():
        raise InputError(
            f"{path}, line {numbers.line}: the file should end here with a flag of 0 or 1; "
            f"does it really have {customers} customers and {depots} depots?"
        )
    terms = {"vehicle_capacity": vehicle_capacity, "trip_cost": trip_cost}
    return _instance(path, points, capacities, opening, demands, flag == 0, terms | dict(overrides))


def read_schneider(path: Path, reading: Reading, overrides: Mapping[str, Any]) -> Instance:
    check_readable(path, LARGEST_SMALL_FILE)
    data = read_json(path, reading.encoding)
    if not isinstance(data, dict) or not all(
        isinstance(data.get(k), list) and data[k] for k in ("depots", "customers")
    ):
        raise InputError(f"{path}: a JSON instance needs lists of 'depots' and 'customers' (Schneider's format)")
    check_size(len(data["customers"]), len(data["customers"]) + len(data["depots"]), str(path))
    faults = []

    def figure(record: Any, name: str, where: str) -> float:
        value: Any = record.get(name) if isinstance(record, dict) else None
        if type(value) in (int, float) and abs(value) <= LARGEST_FIGURE and (value >= 0 or name in ("x", "y")):
            return value
        found = "is missing" if value is None else f"is {value!r:.40}, which is not a usable number"
        faults.append(f"{path}{where}: {name!r} {found}")
        return 0.0

    def column(kind: str, name: str) -> list[float]:
        return [figure(record, name, f", {kind[:-1]} {n}") for n, record in enumerate(data[kind], 1)]

    points = [xy for kind in ("depots", "customers") for xy in zip(column(kind, "x"), column(kind, "y"), strict=True)]
    figures = column("depots", "capacity"), column("depots", "costs"), column("customers", "demand")
    terms = {
        "vehicle_capacity": figure(data, "vehicle_capacity", ""),
        "trip_cost": figure(data, "vehicle_costs", ""),
    }
    refuse(faults)
    return _instance(path, points, *figures, True, terms | dict(overrides))


def _instance(
    path: Path,
    points: Sequence[Sequence[float]],
    capacities: list[float],
    opening: list[float],
    demands: list[float],
    rounded: bool,
    terms: Mapping[str, Any],
) -> Instance:
    unusable = [name for name in terms if name not in OVERRIDES]
    if unusable:
        raise InputError(f"{path}: a benchmark file costs legs by distance, and takes no {', '.join(unusable)}")
    xy, depots, customers = np.array(points, float), len(capacities), len(demands)
    distances = np.array([np.sqrt(((xy - origin) ** 2).sum(axis=1)) for origin in xy])
    if rounded:
        # Up, not down as the sets' own note says: only this gives the published costs.
        np.ceil(100 * distances - 1e-9, out=distances)
    terms = {
        "centre_capacity": capacities + [0] * customers,
        "opening_cost": opening + [0] * customers,
        **terms,
    }
    try:
        return Instance(
            name=path.stem,
            ids=[f"D{n + 1}" for n in range(depots)] + [f"C{n + 1}" for n in range(customers)],
            quantities=[0] * depots + demands,
            is_farm=[False] * depots + [True] * customers,
            roles=["may"] * depots + ["never"] * customers,
            distances=distances,
            coordinates=xy,
            geographic=False,
            visit_all=True,
            **terms,
        )
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


class _Numbers:
    """The numbers of a file in order, each with its line."""

    def __init__(self, path: Path, content: str) -> None:
        words = [(n, word) for n, line in enumerate(content.splitlines(), 1) for word in line.split()]
        self.path, self.total, self.line = path, len(words), 1
        self._words = words[::-1]

    def left(self) -> int:
        return len(self._words)

    def take(self, what: str, signed: bool = False) -> float:
        if not self._words:
            raise InputError(f"{self.path}, line {self.line}: the file ends before {what}")
        self.line, word = self._words.pop()
        try:
            number = float(word)
        except ValueError:
            number = math.nan
        if not abs(number) <= LARGEST_FIGURE or (number < 0 and not signed):
            cause = "is negative" if number < 0 else "is not a usable number"
            raise InputError(f"{self.path}, line {self.line}: {what}, {word[:40]!r}, {cause}")
        return number

    def count(self, what: str) -> int:
        number = self.take(what)
        if number < 1 or number % 1:
            raise InputError(f"{self.path}, line {self.line}: {what} must be a whole number above 0")
        return int(number)

    def skip_line(self) -> None:
        while self._words and self._words[-1][0] == self.line:
            self._words.pop()
