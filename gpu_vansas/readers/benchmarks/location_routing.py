"""The location-routing formats: Prodhon's, Schneider's and the SMIO challenge's."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.common.files import LARGEST_JSON, LARGEST_SMALL_FILE, check_readable, read_json, read_text
from gpu_vansas.model.arguments import LARGEST_FIGURE
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.size import check_size
from gpu_vansas.readers.benchmarks.depots import HUNDREDTHS_UP, TO_TENTHS, benchmark
from gpu_vansas.readers.benchmarks.numbers import Numbers
from gpu_vansas.readers.reading import Reading


def read_prodhon(path: Path, reading: Reading, overrides: Mapping[str, Any]) -> Instance:
    numbers = Numbers(path, read_text(path, LARGEST_SMALL_FILE, reading.encoding))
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
    by_depot = {"centre_capacity": capacities, "opening_cost": opening}
    return benchmark(path, points, demands, by_depot, None if flag else HUNDREDTHS_UP, terms, overrides)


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
    by_depot = {"centre_capacity": column("depots", "capacity"), "opening_cost": column("depots", "costs")}
    demands = column("customers", "demand")
    terms = {
        "vehicle_capacity": figure(data, "vehicle_capacity", ""),
        "trip_cost": figure(data, "vehicle_costs", ""),
    }
    refuse(faults)
    return benchmark(path, points, demands, by_depot, HUNDREDTHS_UP, terms, overrides)


def read_smio(path: Path, reading: Reading, overrides: Mapping[str, Any]) -> Instance:
    content = re.sub(
        r"#.*|\bEOF\b", "", read_text(path, LARGEST_JSON, reading.encoding).replace("\r\n", "\n").replace("\r", "\n")
    )
    marks = list(re.finditer(r"^\s*?(\w+_SECTION)", content, re.MULTILINE))
    sections = {
        mark[1]: Numbers(path, content[mark.end() : end], content.count("\n", 0, mark.end()) + 1)
        for mark, end in zip(marks, [*(mark.start() for mark in marks[1:]), len(content)], strict=True)
    }

    def stated(name: str) -> Numbers:
        found = re.search(rf"^[ \t]*{name}[ \t]*:(.*)", content, re.MULTILINE)
        if found is None:
            raise InputError(f"{path}: an SMIO file needs a line for {name}")
        return Numbers(path, found[1], content.count("\n", 0, found.start()) + 1)

    def rows(kind: str, count: int, first_id: int, fields: Sequence[str]) -> np.ndarray:
        numbers = sections.pop(f"{kind.upper()}_SECTION", None) or Numbers(path, "")
        table = []
        for number in range(first_id, first_id + count):
            if numbers.take(f"the id of {kind} {number}") != number:
                raise InputError(f"{path}, line {numbers.line}: this should be the row of {kind} {number}")
            table.append([numbers.take(f"the {field} of {kind} {number}", signed=field in "xy") for field in fields])
        if numbers.left():
            raise InputError(f"{path}, line {numbers.line}: more follows the {count} {kind}s that the file states")
        return np.array(table)

    customers, depots = stated("CUSTOMERS").count("CUSTOMERS"), stated("DEPOTS").count("DEPOTS")
    has_table = not re.search(r"DISTANCE_FORMAT\s*:\s*COORDS", content)
    check_size(customers, customers + depots, str(path), has_table=has_table)
    at_depots = rows("depot", depots, 1, ("x", "y", "opening cost", "capacity", "most trips"))
    at_customers = rows("customer", customers, depots + 1, ("x", "y", "demand"))
    terms: dict[str, Any] = {
        "vehicle_capacity": stated("VEHICLE_CAPACITY").take("VEHICLE_CAPACITY"),
        "trip_cost": stated("ROUTE_FIXED_COST").take("ROUTE_FIXED_COST"),
    }
    if has_table:
        matrix, size = next(iter(sections.values()), Numbers(path, "")), depots + customers
        terms["distances"] = np.reshape([matrix.take("the end of the distances") for _ in range(size**2)], (size, size))
    by_depot = dict(zip(("opening_cost", "centre_capacity", "max_trips"), at_depots[:, 2:].T.tolist(), strict=True))
    points = np.concatenate([at_depots[:, :2], at_customers[:, :2]])
    instance = benchmark(path, points, at_customers[:, 2].tolist(), by_depot, TO_TENTHS, terms, overrides)
    instance.benchmark_format = "smio"
    return instance
