"""Formats whose depots are given: Cordeau's multi-depot files, and VRPLIB's with one fleet or a mixed one."""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import LARGEST_JSON, LARGEST_SMALL_FILE, read_text
from gpu_vansas.model.instance import Instance, check_size
from gpu_vansas.readers.benchmarks.depots import TO_WHOLE, benchmark
from gpu_vansas.readers.benchmarks.numbers import Numbers
from gpu_vansas.readers.reading import Reading

MULTI_DEPOT = 2  # among Cordeau's types of problem
VRPLIB_KEYS = {
    *("name", "comment", "type", "dimension", "vehicles", "edge_weight_type", "edge_weight_format", "edge_weight"),
    *("node_coord", "node_coord_type", "display_data", "display_data_type", "demand", "capacity", "depot"),
    *("vehicles_fixed_cost", "vehicles_unit_distance_cost"),
}


def read_cordeau(path: Path, reading: Reading, overrides: Mapping[str, Any]) -> Instance:
    """A unit of distance takes a minute."""
    numbers = Numbers(path, read_text(path, LARGEST_SMALL_FILE, reading.encoding))
    if (kind := numbers.take("the type of problem")) != MULTI_DEPOT:
        raise InputError(
            f"{path}: we do not read this format: it is Cordeau's type {kind:g}, and we read type 2, multi-depot"
        )
    trips, customers, depots = (numbers.count(f"the number of {what}") for what in ("trips", "customers", "depots"))
    check_size(customers, customers + depots, str(path))
    limits = np.array(
        [[numbers.take(f"the {what} at depot {n + 1}") for what in ("longest trip", "capacity")] for n in range(depots)]
    )
    if len(set(limits[:, 1])) > 1:
        raise InputError(f"{path}: the depots' trucks differ in capacity, which we cannot model")
    rows = []
    for number in range(1, customers + depots + 1):
        if numbers.take(f"the id of place {number}") != number:
            raise InputError(f"{path}, line {numbers.line}: this should be the row of place {number}")
        fields = ("x", "y", "service time", "demand")[: 4 if number <= customers else 2]
        rows.append(
            [*(numbers.take(f"the {field} of place {number}", signed=field in "xy") for field in fields), 0, 0][:4]
        )
        numbers.skip_line()
    table = np.roll(rows, depots, axis=0)
    hours = np.where(limits[:, 0] > 0, limits[:, 0] / 60, np.inf)
    by_depot = {"centre_capacity": [np.inf] * depots, "max_trips": [trips] * depots, "max_trip_hours": hours.tolist()}
    terms = {"vehicle_capacity": limits[0, 1], "speeds": 60, "service_minutes": table[:, 2]}
    return benchmark(path, table[:, :2], table[depots:, 3].tolist(), by_depot, None, terms, overrides)


def read_vrplib(path: Path, reading: Reading, overrides: Mapping[str, Any]) -> Instance:
    from vrplib.parse import parse_vrplib

    content = read_text(path, LARGEST_JSON, reading.encoding)
    try:
        data = parse_vrplib(content, compute_edge_weights=False)
        kind, lengths = data.get("type", "CVRP"), data.get("edge_weight_type")
        unknown = [name.upper() for name in data.keys() - VRPLIB_KEYS]
        if kind not in ("CVRP", "ACVRP", "HFVRP") or lengths not in ("EUC_2D", "EXPLICIT") or unknown:
            has = ", ".join(map(str, [kind, lengths, *sorted(unknown)]))
            raise InputError(f"{path}: we do not read this format: it is VRPLIB with {has}. We read CVRP and HFVRP")
        demands, depots = np.array(data["demand"], float), np.ravel(data.get("depot", [0])).tolist()
        if depots != [0] or len(demands) != data["dimension"] or demands[0]:
            raise ValueError("it needs a demand for each of DIMENSION nodes, and node 1 as its only depot")
        check_size(len(demands) - 1, len(demands), str(path))
        points = np.array(data["node_coord"], float).reshape(len(demands), 2) if lengths == "EUC_2D" else None
        terms = {} if lengths == "EUC_2D" else {"distances": data["edge_weight"]}
        vehicles = _vehicles(data) if kind == "HFVRP" else []
    except InputError:
        raise
    except (KeyError, ValueError, TypeError, IndexError, RuntimeError) as error:
        cause = f"it has no {error.args[0].upper()}" if isinstance(error, KeyError) else error
        raise InputError(f"{path}: this VRPLIB file is damaged: {cause}") from None
    names = {row: f"T{n}" for n, row in enumerate(dict.fromkeys(vehicles), 1)}
    if vehicles:
        terms["trucks"] = [
            {
                "type": names[row],
                "capacity": row[0],
                "trip_cost": row[1] / 100,
                "fuel_factor": row[2] / 100,
                "trips": count,
            }
            for row, count in Counter(vehicles).items()
        ]
    else:
        terms |= {"vehicle_capacity": data.get("capacity"), "max_trips": data.get("vehicles", np.inf)}
    rounding = None if vehicles else TO_WHOLE
    instance = benchmark(path, points, demands[1:].tolist(), {"centre_capacity": [np.inf]}, rounding, terms, overrides)
    instance.benchmark_format, instance.vehicle_types = "vrplib", tuple(names[row] for row in vehicles)
    return instance


def _vehicles(data: Mapping[str, Any]) -> list[tuple[float, ...]]:
    """Each vehicle's capacity, and its fixed and unit costs in hundredths."""
    columns = (data["capacity"], data.get("vehicles_fixed_cost", 0), data.get("vehicles_unit_distance_cost", 100))
    return list(
        zip(*(np.broadcast_to(np.array(column, float), data["vehicles"]).tolist() for column in columns), strict=True)
    )
