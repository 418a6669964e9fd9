"""The obvious open pipeline: PyVRP on every core, after HiGHS has picked the depots if there is a choice."""

import math
import multiprocessing
import re
import time
from concurrent.futures import ProcessPoolExecutor, wait
from functools import cache
from pathlib import Path

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from gpu_vansas import Instance, Plan
from gpu_vansas.model.pricing import plan_of_routes
from gpu_vansas.research.exact.model import Model
from gpu_vansas.search.control.settings import usable_cores
from gpu_vansas.search.control.stop import StoppingRule

LOCATION_SHARE = 0.25
# As PyVRP's own benchmarks read each type of file, and the units that its costs then have.
ROUNDINGS = {
    "HFVRP": ("exact", 100_000),
    **dict.fromkeys(("VRPTW", "CVRPTW", "MTVRPTWR"), ("dimacs", 10)),
    **dict.fromkeys(("MDVRPTW", "SDVRPTW"), ("exact", 1000)),
}
Routes = list[tuple[int, list[int]]]


def highs_then_pyvrp(instance: Instance, time_limit: float, seed: int) -> Plan | None:
    if instance.is_farm[instance.sites].any():
        raise SystemExit("the rival pipeline needs separate depots; pass --rival-seeds 0")
    if instance.rules:
        raise SystemExit("the rival pipeline knows no fleet rules; pass --rival-seeds 0")
    pool, start = _pool(), time.perf_counter()
    depots = _choose_depots(instance, time_limit)
    left = time_limit - (time.perf_counter() - start)
    searches = [
        pool.submit(_route, instance, depots, left, 1000 * seed + core) for core in range(usable_cores()) if depots
    ]
    found = list(filter(None, (search.result() for search in searches)))
    plans = [plan_of_routes(instance, routes, {"seconds": time.perf_counter() - start}) for routes in found]
    return min(plans, key=lambda plan: plan.cost, default=None)


def pyvrp_alone(path: Path, time_limit: float, seed: int) -> float:
    """For a VRPLIB file: the best cost of a search on each core, or NaN if none is feasible, or none stops in time."""
    searches = [_pool().submit(_solve_file, path, time_limit, 1000 * seed + core) for core in range(usable_cores())]
    done, overrun = wait(searches, 1.2 * time_limit + 10)
    costs = [search.result() for search in done]
    if overrun:
        for process in multiprocessing.active_children():
            process.kill()
        _pool.cache_clear()
    return min(filter(math.isfinite, costs), default=math.nan)


def _solve_file(path: Path, seconds: float, seed: int) -> float:
    kind = re.search(r"^TYPE\s*:\s*(\w+)", path.read_text(), re.MULTILINE)
    rounding, units = ROUNDINGS.get(kind[1] if kind else "", ("round", 1))
    return pyvrp.solve(pyvrp.read(path, rounding), MaxRuntime(seconds), seed, collect_stats=False).cost() / units


@cache
def _pool() -> ProcessPoolExecutor:
    pool = ProcessPoolExecutor(usable_cores(), multiprocessing.get_context("spawn"))
    list(pool.map(_warm, range(usable_cores())))
    return pool


def _warm(_: int) -> None:
    time.sleep(1)  # so that every process starts and imports PyVRP before the clock does


def _choose_depots(instance: Instance, time_limit: float) -> list[int]:
    """Capacitated facility location, in which a customer pays its share of a full truck's round trip."""
    model, customers = Model(StoppingRule(time_limit, None, None)), np.flatnonzero(instance.quantities).tolist()
    for customer in customers:
        model.add_row(customer, 1, 1)
    model.add_row("total", instance.quantities.sum(), math.inf)
    for depot in instance.sites.tolist():
        capacity = min(instance.centre_capacity[depot], instance.quantities.sum())
        model.add_row(("capacity", depot), -math.inf, 0)
        model.add_column(depot, instance.opening_cost[depot], [(("capacity", depot), -capacity), ("total", capacity)])
        for customer in customers:
            demand = instance.quantities[customer]
            cost = 2 * instance.distances[depot, customer] * demand / instance.vehicle_capacity
            model.add_column((customer, depot), cost, [(customer, 1), (("capacity", depot), demand)], binary=False)
            model.add_row((customer, depot), -math.inf, 0, [((customer, depot), 1), (depot, -1)])
    return model.solve_whole([], LOCATION_SHARE, mip_rel_gap=1e-4, mip_feasibility_tolerance=1e-6).chosen or []


def _route(instance: Instance, depots: list[int], seconds: float, seed: int) -> Routes | None:
    """PyVRP has no depot capacity, so each depot gets a fleet that adds up to it."""
    customers = np.flatnonzero(instance.quantities).tolist()
    places, truck = depots + customers, int(instance.vehicle_capacity)
    units = 1 if (instance.distances % 1 == 0).all() else 100
    load_units = max(1, 10_000 // truck)  # PyVRP caps its penalty for a unit of overload
    fleet = []
    for number, depot in enumerate(depots):
        full, rest = divmod(int(min(instance.centre_capacity[depot], truck * len(customers))), truck)
        fleet += [
            pyvrp.VehicleType(count, [size * load_units], number, number, fixed_cost=int(instance.trip_cost * units))
            for count, size in ((full, truck), (1, rest))
            if count and size
        ]
    distances = np.rint(instance.distances[np.ix_(places, places)] * units).astype(np.int64)
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in places],
        clients=[
            pyvrp.Client(len(depots) + i, [int(instance.quantities[c]) * load_units]) for i, c in enumerate(customers)
        ],
        depots=[pyvrp.Depot(number) for number in range(len(depots))],
        vehicle_types=fleet,
        distance_matrices=[distances],
        duration_matrices=[np.zeros_like(distances)],
    )
    best = pyvrp.solve(data, MaxRuntime(seconds), seed, collect_stats=False).best
    if not best.is_feasible():
        return None
    return [(depots[r.start_depot()], [customers[a.idx] for a in r if a.is_client()]) for r in best.routes()]
