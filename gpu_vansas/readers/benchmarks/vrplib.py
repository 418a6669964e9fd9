"""VRPLIB's files, with one depot or several, one kind of vehicle or a mixed fleet, and any windows or deliveries."""

import re
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import LARGEST_JSON, read_start, read_text
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.size import check_size
from gpu_vansas.readers.benchmarks import pickups
from gpu_vansas.readers.benchmarks.depots import TO_WHOLE, benchmark
from gpu_vansas.readers.benchmarks.keywords import TRIANGLES, Keywords
from gpu_vansas.readers.benchmarks.time_windows import KEYWORDS, ROUNDINGS, timed_terms
from gpu_vansas.readers.reading import Reading

COMMON = {
    *("NAME", "COMMENT", "TYPE", "DIMENSION", "VEHICLES", "CAPACITY", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT"),
    *("NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "DEMAND_SECTION"),
    "DEPOT_SECTION",
}
# A vehicle's figures, and what each is if the file is silent. The costs are in hundredths.
OF_A_VEHICLE = {"CAPACITY": None, "VEHICLES_FIXED_COST": 0, "VEHICLES_UNIT_DISTANCE_COST": 100}
KNOWN = dict.fromkeys(("CVRP", "ACVRP", "MDVRP"), COMMON | {"VEHICLES_DEPOT_SECTION"}) | {
    "HFVRP": COMMON | {name + suffix for name in OF_A_VEHICLE for suffix in ("", "_SECTION")}
}
KNOWN |= dict.fromkeys(ROUNDINGS, COMMON | KEYWORDS)
KNOWN |= dict.fromkeys(pickups.KINDS, COMMON - {"DEMAND_SECTION"} | pickups.KEYWORDS)
MOST_VEHICLES = 100_000


def read_vrplib(path: Path, reading: Reading, overrides: Mapping[str, Any]) -> Instance:
    start = read_start(path)
    if stated := re.search(r"DIMENSION\s*:\s*(\d{1,12})\s", start):  # before half a gigabyte is read
        check_size(0, int(stated[1]), str(path), has_table="EXPLICIT" in start)
    file = Keywords(path, read_text(path, LARGEST_JSON, reading.encoding))
    kind, is_explicit = _kind(file)
    size = int(file.figure("DIMENSION", is_count=True))
    check_size(0, size, str(path))
    depots = _depots(file, size)
    check_size(size - len(depots), size, str(path), has_table=is_explicit)
    order = [*depots, *sorted(set(range(size)) - set(depots))]
    points = None if is_explicit else file.rows("NODE_COORD_SECTION", size, ("x", "y"))[order]
    terms: dict[str, Any] = {}
    if is_explicit:
        terms["distances"] = file.square("EDGE_WEIGHT_SECTION", size, _layout(file))[np.ix_(order, order)]
    if kind in pickups.KINDS:
        longest = terms["distances"].max() if points is None else np.hypot(*np.ptp(points, axis=0)) + 1
        demands, of_deliveries = pickups.pickups_and_terms(file, order, len(depots), longest)
        terms |= of_deliveries
    else:
        demands = file.rows("DEMAND_SECTION", size, ("demand",))[order, 0]
    if demands[: len(depots)].any():
        raise InputError(f"{path}: a node of DEPOT_SECTION has a demand")
    by_depot: dict[str, list[float]] = {"centre_capacity": [np.inf] * len(depots)}
    types: tuple[str, ...] = ()
    if kind in ROUNDINGS:
        vehicles = _vehicles(file) if "VEHICLES" in file.values else size
        timed, types = timed_terms(file, order, len(depots), vehicles)
        terms |= timed
    elif kind == "HFVRP":
        terms["trucks"], types = _mixed_fleet(file)
    else:
        capacity, trips = file.figure("CAPACITY"), _vehicles(file) if "VEHICLES" in file.values else np.inf
        if "VEHICLES_DEPOT_SECTION" in file.values:
            terms["vehicle_capacity"], by_depot["max_trips"] = capacity, _vehicles_at(file, depots)
        elif len(depots) > 1 and trips < np.inf:
            terms["trucks"] = [{"type": "T1", "capacity": capacity, "trips": trips}]
        else:
            terms |= {"vehicle_capacity": capacity, "max_trips": trips}
    is_exact = kind in pickups.KINDS or file.values["EDGE_WEIGHT_TYPE"].upper() == "EXACT_2D"
    rounding = None if is_exact else ROUNDINGS.get(kind, None if types else TO_WHOLE)
    instance = benchmark(path, points, demands[len(depots) :].tolist(), by_depot, rounding, terms, overrides)
    are_first = depots == [0] or (types and depots == list(range(len(depots))))  # as a .sol file counts
    if are_first:
        instance.benchmark_format, instance.vehicle_types = "vrplib", types
    return instance


def _kind(file: Keywords) -> tuple[str, bool]:
    """Its type, and whether it has a table of distances. Whatever it states that we would not apply is refused."""
    kind, lengths = (file.values.get(name, "").upper() for name in ("TYPE", "EDGE_WEIGHT_TYPE"))
    kind, is_explicit = kind or "CVRP", lengths == "EXPLICIT"
    unknown = file.values.keys() - KNOWN.get(kind, COMMON) - {"EDGE_WEIGHT_SECTION" if is_explicit else ""}
    if is_explicit and _layout(file) not in ("FULL_MATRIX", *TRIANGLES):
        unknown.add(f"EDGE_WEIGHT_FORMAT {_layout(file)[:40]}")
    if kind not in KNOWN or lengths not in ("EUC_2D", "EXACT_2D", "EXPLICIT") or unknown:
        has = ", ".join([kind[:40], lengths[:40] or "no EDGE_WEIGHT_TYPE", *sorted(unknown)[:20]])
        raise InputError(
            f"{file.path}: we do not read this format: it is VRPLIB with {has}. We read {', '.join(KNOWN)}"
        )
    return kind, is_explicit


def _layout(file: Keywords) -> str:
    return file.values.get("EDGE_WEIGHT_FORMAT", "FULL_MATRIX").upper()


def _depots(file: Keywords, size: int) -> list[int]:
    """Counted from 0, in the order of the nodes."""
    if "DEPOT_SECTION" not in file.values:
        return [0]
    numbers, depots = file.numbers("DEPOT_SECTION"), set[int]()
    loads = pickups.SECTION if pickups.SECTION in file.values else "DEMAND_SECTION"
    first = int(file.numbers(loads).take("the first id") != 0)
    while numbers.left() and (node := numbers.take("a depot", signed=True)) != -1:
        if node % 1 or not first <= node < size + first:
            raise InputError(f"{file.path}, line {numbers.line}: depot {node:g} is not one of the {size:,} nodes")
        depots.add(int(node) - first)
    return sorted(depots) or [0]


def _vehicles(file: Keywords) -> int:
    if (count := int(file.figure("VEHICLES", is_count=True))) > MOST_VEHICLES:
        raise InputError(f"{file.path}: it has {count:,} VEHICLES, and the limit is {MOST_VEHICLES:,}")
    return count


def _vehicles_at(file: Keywords, depots: list[int]) -> list[float]:
    bases = Counter(file.rows("VEHICLES_DEPOT_SECTION", _vehicles(file), ("depot",))[:, 0] - 1)
    if strays := sorted(bases.keys() - set(depots)):
        raise InputError(f"{file.path}: VEHICLES_DEPOT_SECTION names node {strays[0] + 1:g}, which is no depot")
    return [bases[depot] for depot in depots]


def _mixed_fleet(file: Keywords) -> tuple[list[dict[str, Any]], tuple[str, ...]]:
    """The types of truck, and each vehicle's."""
    count, columns = _vehicles(file), []
    for name, default in OF_A_VEHICLE.items():
        if f"{name}_SECTION" in file.values:
            columns.append(file.rows(f"{name}_SECTION", count, ("figure",))[:, 0].tolist())
        else:
            columns.append([file.figure(name) if name in file.values or default is None else default] * count)
    vehicles = list(zip(*columns, strict=True))
    names = {row: f"T{n}" for n, row in enumerate(dict.fromkeys(vehicles), 1)}
    trucks = [
        {"type": names[row], "capacity": row[0], "trip_cost": row[1] / 100, "fuel_factor": row[2] / 100, "trips": trips}
        for row, trips in Counter(vehicles).items()
    ]
    return trucks, tuple(names[row] for row in vehicles)
