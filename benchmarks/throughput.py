"""Tracks per second for 4,096 tracks on thai-95, against a plain scalar one-thread decoder.

python -m benchmarks.throughput
"""

import time
from collections.abc import Callable

import numba
import numpy as np

from gpu_vansas import read
from gpu_vansas.cli.doctor import tracks_per_second
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.search.control.settings import usable_cores
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.coding import make_encoding
from gpu_vansas.search.routing.scaling import scale
from gpu_vansas.search.tracks.encoding import INSERTION

TRACKS, SECONDS = 4096, 2.0


@numba.njit
def price_plainly(
    keys: np.ndarray, cost: np.ndarray, quantity: np.ndarray, centres: int, capacity: int, truck: int
) -> np.ndarray:
    """Cheapest insertion as one would first write it: routes in arrays, and one position at a time."""
    farms, totals = len(quantity), np.zeros(len(keys), np.int64)
    path = np.empty((farms, farms + 2), np.int64)
    size, load = np.empty(farms, np.int64), np.empty(farms, np.int64)
    for track in range(len(keys)):
        opened = np.argsort(keys[track, :farms], kind="mergesort")[:centres]
        room, is_centre, routes = capacity - quantity, np.zeros(farms, np.bool_), 0
        is_centre[opened] = True
        for farm in np.argsort(keys[track, farms : 2 * farms], kind="mergesort"):
            if is_centre[farm]:
                continue
            direct = (quantity[farm] - 1) // truck
            last_load = quantity[farm] - direct * truck
            least, best_route, best_position, best_centre = 1 << 62, routes, 0, opened[0]
            for centre in opened:
                added = (direct + 1) * (cost[centre, farm] + cost[farm, centre])
                if room[centre] >= quantity[farm] and added < least:
                    least, best_centre = added, centre
            for route in range(routes):
                centre = path[route, 0]
                if load[route] + last_load > truck or room[centre] < quantity[farm]:
                    continue
                shipments = direct * (cost[centre, farm] + cost[farm, centre])
                for position in range(size[route] + 1):
                    before, after = path[route, position], path[route, position + 1]
                    added = shipments + cost[before, farm] + cost[farm, after] - cost[before, after]
                    if added < least:
                        least, best_route, best_position = added, route, position
            if best_route == routes:
                path[routes, :2], size[routes], load[routes] = best_centre, 0, 0
                routes += 1
            for position in range(size[best_route] + 1, best_position, -1):
                path[best_route, position + 1] = path[best_route, position]
            path[best_route, best_position + 1] = farm
            size[best_route] += 1
            load[best_route] += last_load
            room[path[best_route, 0]] -= quantity[farm]
            totals[track] += least
    return totals


def rate(price: Callable[[], object]) -> float:
    price()
    start, rounds = time.perf_counter(), 0
    while time.perf_counter() - start < SECONDS:
        price()
        rounds += 1
    return rounds * TRACKS / (time.perf_counter() - start)


def main() -> None:
    instance = read("thai-95")
    problem, _ = scale(instance)
    encoding = make_encoding(instance, problem, INSERTION)
    keys = np.random.default_rng(1).random((TRACKS, encoding.elements), np.float32)
    costs, signatures = np.empty((2, TRACKS), np.int64)
    plain = (
        keys,
        problem.cost,
        problem.quantity,
        problem.max_centres,
        problem.capacity[0],
        problem.vehicle_capacity,
    )
    baseline = rate(lambda: price_plainly(*plain))
    print(f"plain scalar, 1 thread: {baseline:,.0f} tracks/s")
    for threads in sorted({1, usable_cores()}):
        with Workers(threads) as workers:
            backend = CpuBackend(workers.pool)
            ours = rate(lambda: backend.price(encoding, keys, costs, signatures, workers.halt))  # noqa: B023
            whole = tracks_per_second(backend, workers, instance, TRACKS, SECONDS)
        print(
            f"cpu_fallback, {threads} thread(s): "
            f"{ours:,.0f} tracks/s ({ours / baseline:.1f}x); {whole:,.0f} with updates"
        )
    print(f"both give the same cost for {np.mean(costs == price_plainly(*plain)):.1%} of tracks")


if __name__ == "__main__":
    main()
