"""The two-echelon formats: Contardo's and Nguyen's. Satellites are our centres, and platforms our factories."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import LARGEST_SMALL_FILE, read_text
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.size import check_size
from gpu_vansas.model.straight_lines import Rounding, legs_between
from gpu_vansas.readers.benchmarks.depots import benchmark
from gpu_vansas.readers.benchmarks.numbers import Numbers
from gpu_vansas.readers.reading import Reading

POSITION = ("x", "y")


def read_contardo(path: Path, reading: Reading, overrides: Mapping[str, Any]) -> Instance:
    numbers = Numbers(path, read_text(path, LARGEST_SMALL_FILE, reading.encoding))
    counts = [numbers.count(f"the number of {kind}s") for kind in ("customer", "satellite", "platform")]
    check_size(counts[0], sum(counts), str(path), has_table=True)
    terms = _figures(numbers, "vehicle_capacity", "haul_capacity", "trip_cost", "haul_trip_cost")
    if numbers.take("the cost of handling a unit"):
        raise InputError(f"{path}, line {numbers.line}: we do not apply a cost for each unit handled, so it must be 0")
    _figures(numbers, "lower bound", "upper bound")  # read past, and never kept
    rounding, factor = _figures(numbers, "kind of distance", "factor on hauls").values()
    if rounding:
        raise InputError(f"{path}, line {numbers.line}: we apply only exact distances, so the third figure must be 0")
    customers = _rows(numbers, "customer", counts[0], ("id", *POSITION, "demand"))[:, 1:]
    satellites, platforms = (
        _rows(numbers, kind, count, ("id", *POSITION, "opening cost", "capacity"))[:, 1:]
        for kind, count in zip(("satellite", "platform"), counts[1:], strict=True)
    )
    return _instance(numbers, customers, satellites, platforms, None, terms | {"haul_fuel_factor": factor}, overrides)


def read_nguyen(path: Path, reading: Reading, overrides: Mapping[str, Any]) -> Instance:
    numbers = Numbers(path, read_text(path, LARGEST_SMALL_FILE, reading.encoding))
    counts = [numbers.count(f"the number of {kind}s") for kind in ("satellite", "customer")]
    check_size(counts[1], 1 + sum(counts), str(path), has_table=True)
    terms = _figures(numbers, "haul_capacity", "vehicle_capacity", "haul_trip_cost", "trip_cost")
    depot = np.append(_rows(numbers, "depot", 1, POSITION), [[0, np.inf]], axis=1)
    satellites = _rows(numbers, "satellite", counts[0], (*POSITION, "capacity", "opening cost"))[:, [0, 1, 3, 2]]
    customers = _rows(numbers, "customer", counts[1], (*POSITION, "demand"))
    points = np.concatenate([rows[:, :2] for rows in (satellites, customers, depot)])
    hauls = {"haul_distances": legs_between(points, geographic=False, rounding=_upward(20))}
    return _instance(numbers, customers, satellites, depot, _upward(10), terms | hauls, overrides)


def _times_rounded_up(factor: int, lengths: np.ndarray) -> np.ndarray:
    return np.ceil(factor * lengths - 1e-9)


def _upward(factor: int) -> Rounding:
    return Rounding(partial(_times_rounded_up, factor), grains=factor, grain=1, is_upward=True)


def _figures(numbers: Numbers, *names: str) -> dict[str, Any]:
    return {name: numbers.take(f"the {name.replace('_', ' ')}") for name in names}


def _rows(numbers: Numbers, kind: str, count: int, fields: tuple[str, ...]) -> np.ndarray:
    rows = []
    for number in range(1, count + 1):
        rows.append([numbers.take(f"the {field} of {kind} {number}", signed=field in POSITION) for field in fields])
        if numbers.left_on_line():
            raise InputError(f"{numbers.path}, line {numbers.line}: {kind} {number} should have {', '.join(fields)}")
    return np.array(rows)


def _instance(
    numbers: Numbers,
    customers: np.ndarray,
    satellites: np.ndarray,
    platforms: np.ndarray,
    rounding: Rounding | None,
    terms: dict[str, Any],
    overrides: Mapping[str, Any],
) -> Instance:
    """Each row has x and y, and then a demand, or an opening cost and a capacity."""
    if numbers.left():
        raise InputError(f"{numbers.path}, line {numbers.line}: more follows the places that the file states")
    factories = [
        {"id": f"F{number}", "opening_cost": cost, "capacity": capacity}
        for number, (_, _, cost, capacity) in enumerate(platforms.tolist(), 1)
    ]
    one_truckload = np.minimum(satellites[:, 3], overrides.get("haul_capacity", terms["haul_capacity"]))
    by_depot = {"opening_cost": satellites[:, 2].tolist(), "centre_capacity": one_truckload.tolist()}
    points = np.concatenate([rows[:, :2] for rows in (satellites, customers, platforms)])
    demands = customers[:, 2].tolist()
    return benchmark(numbers.path, points, demands, by_depot, rounding, terms | {"factories": factories}, overrides)
