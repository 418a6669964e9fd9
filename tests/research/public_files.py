"""Tiny generated files in the formats of the public sets."""

import numpy as np


def _numbered(rows):
    return "".join(f"{number} {' '.join(map(str, np.atleast_1d(row)))}\n" for number, row in enumerate(rows, 1))


def vrplib(seed, kind="CVRP", head="CAPACITY: 10\n", sections="", customers=6):
    rng = np.random.default_rng(seed)
    points, demands = rng.integers(0, 50, (customers + 1, 2)), [0, *rng.integers(2, 6, customers)]
    return (
        f"NAME: generated\nTYPE: {kind}\nDIMENSION: {customers + 1}\nEDGE_WEIGHT_TYPE: EUC_2D\n{head}"
        f"NODE_COORD_SECTION\n{_numbered(points)}DEMAND_SECTION\n{_numbered(demands)}{sections}DEPOT_SECTION\n1\n-1\nEOF\n"
    )


def prodhon(seed, customers=6, depots=3):
    rng = np.random.default_rng(seed)
    points, demands = rng.integers(0, 50, (depots + customers, 2)), rng.integers(2, 6, customers)
    lines = [
        customers,
        depots,
        *(f"{x} {y}" for x, y in points),
        10,
        *[20] * depots,
        *demands,
        *[3000] * depots,
        100,
        0,
    ]
    return "\n".join(map(str, lines)) + "\n"


WINDOWS = "TIME_WINDOW_SECTION\n" + _numbered([(0, 600), *((40 * n, 40 * n + 120) for n in range(6))])
KINDS = {
    "plain.vrp": vrplib(1),
    "windows.vrp": vrplib(2, "VRPTW", "CAPACITY: 10\nVEHICLES: 5\nSERVICE_TIME: 10\n", WINDOWS),
    "trips.vrp": vrplib(
        3, "MTVRPTW", "CAPACITY: 10\nVEHICLES: 2\n", WINDOWS + "VEHICLES_RELOAD_DEPOT_SECTION\n1 1\n2 1\n"
    ),
    "sites.vrp": vrplib(
        4,
        "SDVRPTW",
        "VEHICLES: 2\n",
        WINDOWS + "CAPACITY_SECTION\n1 30\n2 25\nVEHICLES_ALLOWED_CLIENTS_SECTION\n1 2 3 4 5\n2 4 5 6 7\n",
    ),
    "fleet.vrp": vrplib(
        5,
        "HFVRP",
        "VEHICLES: 3\n",
        "CAPACITY_SECTION\n1 8\n2 8\n3 20\nVEHICLES_FIXED_COST_SECTION\n1 500\n2 500\n3 3000\n"
        "VEHICLES_UNIT_DISTANCE_COST_SECTION\n1 80\n2 80\n3 130\n",
    ),
}
