"""What VRPLIB's files with time windows add: service, shifts, reloads, and each vehicle's depot and customers."""

from collections import Counter
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.readers.benchmarks.depots import TENTHS_DOWN, TO_THOUSANDTHS
from gpu_vansas.readers.benchmarks.keywords import Keywords

# Each set's published costs rest on its own rounding of legs.
ROUNDINGS = dict.fromkeys(("VRPTW", "CVRPTW", "MTVRPTW", "MTVRPTWR"), TENTHS_DOWN)
ROUNDINGS |= dict.fromkeys(("MDVRPTW", "SDVRPTW"), TO_THOUSANDTHS)
KEYWORDS = {
    *("SERVICE_TIME", "SERVICE_TIME_SECTION", "TIME_WINDOW_SECTION", "RELEASE_TIME_SECTION", "CAPACITY_SECTION"),
    *("VEHICLES_MAX_DURATION", "VEHICLES_DEPOT_SECTION", "VEHICLES_RELOAD_DEPOT_SECTION", "VEHICLES_MAX_RELOADS"),
    *("VEHICLES_MAX_DISTANCE", "VEHICLES_ALLOWED_CLIENTS_SECTION"),
}


def timed_terms(file: Keywords, order: list[int], depots: int, vehicles: int) -> tuple[dict[str, Any], tuple[str, ...]]:
    """The arguments of `Instance`, and each vehicle's type. `order` lists the nodes, with the depots first."""
    size, is_customer = len(order), np.arange(len(order)) >= depots
    windows = file.rows("TIME_WINDOW_SECTION", size, ("start", "end"))[order]
    service = np.where(is_customer, file.figure("SERVICE_TIME") if "SERVICE_TIME" in file.values else 0, 0.0)
    if "SERVICE_TIME_SECTION" in file.values:
        service = file.rows("SERVICE_TIME_SECTION", size, ("time",))[order, 0]
    if service[:depots].any():
        raise InputError(f"{file.path}: a depot has a service time, which we cannot model")
    terms: dict[str, Any] = {"speeds": 60, "service_minutes": service}
    terms |= {
        "earliest": np.where(is_customer, windows[:, 0], 0),
        "latest": np.where(is_customer, windows[:, 1], np.inf),
    }
    if "RELEASE_TIME_SECTION" in file.values:
        terms["release"] = file.rows("RELEASE_TIME_SECTION", size, ("time",))[order, 0]
    rows = _vehicles(file, order[:depots], vehicles, size)
    names = {row: f"T{n}" for n, row in enumerate(dict.fromkeys(rows), 1)}
    limits = {"max_hours": ("VEHICLES_MAX_DURATION", 60), "max_km": ("VEHICLES_MAX_DISTANCE", 1)}
    shared = {ours: file.figure(name) / unit for ours, (name, unit) in limits.items() if name in file.values}
    reloads = file.figure("VEHICLES_MAX_RELOADS") if "VEHICLES_MAX_RELOADS" in file.values else np.inf
    terms["trucks"] = [
        {"type": names[row], "capacity": capacity, "count": count, "base": f"D{depot + 1}"}
        | {
            "start": windows[depot, 0],
            "end": windows[depot, 1],
            "trips_each": 1 + reloads if may_reload else 1,
            **shared,
        }
        for row, count in Counter(rows).items()
        for capacity, depot, may_reload, _ in [row]
    ]
    if "VEHICLES_ALLOWED_CLIENTS_SECTION" in file.values:
        allowed = [[name for row, name in names.items() if node in row[3]] for node in order[depots:]]
        terms["allowed_trucks"] = [None] * depots + allowed
    return terms, tuple(names[row] for row in rows)


def _vehicles(
    file: Keywords, depots: list[int], count: int, size: int
) -> list[tuple[float, int, bool, frozenset[int]]]:
    """Each one's capacity, the rank of its depot, whether it may reload, and its customers."""

    def nodes_in(section: str) -> list[frozenset[int]]:
        return file.lists(section, count, size) if section in file.values else [frozenset()] * count

    has_own = "CAPACITY_SECTION" in file.values
    capacities = (
        file.rows("CAPACITY_SECTION", count, ("capacity",))[:, 0] if has_own else [file.figure("CAPACITY")] * count
    )
    homes = [home or frozenset(depots[:1]) for home in nodes_in("VEHICLES_DEPOT_SECTION")]
    reloads, rows = nodes_in("VEHICLES_RELOAD_DEPOT_SECTION"), []
    for number, (capacity, home, reload, customers) in enumerate(
        zip(capacities, homes, reloads, nodes_in("VEHICLES_ALLOWED_CLIENTS_SECTION"), strict=True), 1
    ):
        if len(home) > 1 or min(home) not in depots:
            raise InputError(f"{file.path}: in VEHICLES_DEPOT_SECTION, vehicle {number} must have one of the depots")
        if not reload <= home:
            raise InputError(f"{file.path}: vehicle {number} may reload away from its depot, which we cannot model")
        rows.append((float(capacity), depots.index(min(home)), bool(reload), customers))
    return rows
