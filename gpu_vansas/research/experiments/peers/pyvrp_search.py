"""PyVRP, with a search on each core. Where depots must be chosen, HiGHS does that first, within the same time."""

import json
import math
import pickle
import tempfile
import time
from dataclasses import replace
from importlib import metadata
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError, NoPlanError
from gpu_vansas.common.processes import helper_command
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.research.experiments.peers.programs import PeerError, run_programs
from gpu_vansas.research.experiments.peers.pyvrp_model import CLOSED, Model, has_limited_depots
from gpu_vansas.search.control.stop import StoppingRule

LOCATION_SHARE = 0.25  # of the time, at the most


def pyvrp_version() -> str:
    try:
        return metadata.version("pyvrp")
    except metadata.PackageNotFoundError:
        raise InputError("PyVRP is not installed. Install gpu-vansas with its pyvrp extra") from None


def solve_with_pyvrp(instance: Instance, time_limit: float, seed: int, threads: int, timeout: float) -> Plan:
    """The best plan of any of its searches, not yet checked. Starting them and reading the model are not timed."""
    version, began = pyvrp_version(), time.perf_counter()
    depots = _chosen_depots(instance, time_limit) if has_limited_depots(instance) else instance.sites.tolist()
    if not depots:
        raise NoPlanError("HiGHS chose no depots for PyVRP in its share of the time")
    spent, model = time.perf_counter() - began, Model(instance, depots)
    searches = _run_searches(model, max(time_limit - spent, time_limit / 2), seed, threads, timeout)
    if not (found := [search for search in searches if search["routes"] is not None]):
        raise NoPlanError(f"PyVRP found no feasible plan in {time_limit:g} s")
    plan = model.plan(min(found, key=lambda search: search["trace"][-1][1])["routes"])
    seconds, costs = np.array(sorted(point for search in found for point in search["trace"])).T
    costs = np.minimum.accumulate(costs) / model.cost_units
    trace = {"seconds": np.round(spent + seconds, 3).tolist(), "cost": (costs - costs[-1] + plan.cost).tolist()}
    total = round(spent + max(search["seconds"] for search in searches), 3)
    return replace(plan, run={"seconds": total, "device": "cpu", "trace": trace, "versions": {"pyvrp": version}})


def _run_searches(model: Model, seconds: float, seed: int, threads: int, timeout: float) -> list[dict[str, Any]]:
    """Of those that ended in time."""
    with tempfile.TemporaryDirectory(prefix="gpu-vansas-") as name:
        scratch = Path(name)
        (scratch / "data").write_bytes(pickle.dumps(model.data()))
        outputs = [scratch / f"{core}.json" for core in range(threads)]
        helpers = [
            helper_command(search, str(scratch / "data"), str(output), str(seconds), str((1000 * seed + core) % 2**32))
            for core, output in enumerate(outputs)
        ]
        faults = run_programs([command for command, _ in helpers], timeout, scratch, scratch, helpers[0][1])
        if all(faults):
            raise PeerError(f"PyVRP {faults[0]}")
        return [json.loads(output.read_bytes()) for output, fault in zip(outputs, faults, strict=True) if not fault]


def search(data_file: str, output: str, seconds: str, seed: str) -> None:
    """A helper's work: one search, with PyVRP's default settings."""
    import pyvrp

    data, trace = pickle.loads(Path(data_file).read_bytes()), list[tuple[float, int]]()
    began = time.perf_counter()

    def is_over(best_cost: int) -> bool:
        elapsed = time.perf_counter() - began
        if best_cost < (trace[-1][1] if trace else CLOSED):
            trace.append((elapsed, best_cost))
        return elapsed >= float(seconds)

    best = pyvrp.solve(data, is_over, int(seed), collect_stats=False).best
    routes = [(route.vehicle_type(), _trips_of(route)) for route in best.routes()] if trace else None
    result = {"routes": routes, "trace": trace, "seconds": time.perf_counter() - began}
    Path(output).write_text(json.dumps(result), encoding="utf-8")


def _trips_of(route: Any) -> list[list[int]]:
    trips: list[list[int]] = []
    for activity in route:
        if activity.is_depot():
            trips.append([])
        else:
            trips[-1].append(activity.idx)
    return [trip for trip in trips if trip]


def _chosen_depots(instance: Instance, time_limit: float) -> list[int]:
    """Capacitated facility location, in which a customer pays its share of a full truck's round trip."""
    from gpu_vansas.research.exact.model import Model as Programme

    model, total = Programme(StoppingRule(time_limit, None, None)), instance.quantities.sum()
    customers, sites = np.flatnonzero(instance.needs_visit).tolist(), instance.sites.tolist()
    legs = instance.leg_costs(np.ix_(sites, customers)) + instance.leg_costs(np.ix_(customers, sites)).T
    for customer in customers:
        model.add_row(customer, 1, 1)
    model.add_row("total", total, math.inf)
    model.add_row("depots", 0, instance.max_centres)
    for depot, round_trips in zip(sites, legs, strict=True):
        capacity = min(instance.centre_capacity[depot], instance.max_trips[depot] * instance.vehicle_capacity, total)
        model.add_row(("capacity", depot), -math.inf, 0)
        model.add_row(("open", depot), int(instance.roles[depot] == "must"), 1)
        rows = [(("capacity", depot), -capacity), ("total", capacity), ("depots", 1), (("open", depot), 1)]
        model.add_column(depot, instance.opening_cost[depot], rows)
        for customer, round_trip in zip(customers, np.minimum(round_trips, CLOSED), strict=True):
            demand = instance.quantities[customer]
            cost = round_trip * demand / instance.vehicle_capacity
            model.add_column((customer, depot), cost, [(customer, 1), (("capacity", depot), demand)], binary=False)
            model.add_row((customer, depot), -math.inf, 0, [((customer, depot), 1), (depot, -1)])
    return model.solve_whole([], LOCATION_SHARE, mip_rel_gap=1e-4, mip_feasibility_tolerance=1e-6).chosen or []
