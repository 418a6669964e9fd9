"""A generated day with the rules for loads and drivers, on a line of places 10 km and 10 minutes apart."""

import numpy as np

from gpu_vansas import Instance
from gpu_vansas.model.plan import Stop, Trip
from gpu_vansas.model.pricing import price, verified

IDS = ["G", "A", "f", "g", "h"]
KM = 10.0 * np.abs(np.arange(5)[:, None] - np.arange(5))
LUMP = "=<i>lump"
TANKER = {"type": "tanker", "capacity": 3000, "compartments": "1000+1000+500", "capacity_pallets": 4, "start": "7:00"}


def line(trucks, **rules):
    given = {} if "products" in rules else {"quantities": [0, 0, 300, 400, 500]}
    given |= {"distances": KM, "minutes": KM, "cost_per_km": 1, "service_minutes": 10, "unload_minutes": 20}
    return Instance(
        ids=IDS,
        is_farm=[False, False, True, True, True],
        roles=["never", "must", "never", "never", "never"],
        coordinates=[[100 + n / 10, 7 + n % 2 / 50] for n in range(5)],
        centre_capacity=9000,
        trucks=trucks,
        **given | rules,
    )


def driven(instance, *trips, truck=None, run=None):
    """Each trip is a list of stops. All are one vehicle's."""
    truck = truck or instance.trucks[0].type
    listed = [Trip("A", tuple(stops), truck=truck, vehicle=1) for stops in trips]
    return verified(instance, price(instance, ["A"], listed, run or {}))


def tanker_day(**truck):
    """From a garage, with two products at f and only a delivery at g."""
    instance = line(
        [TANKER | {"base": "G", "break": "7:45-8:15"} | truck],
        products={"latex": [0, 0, 700, 0, 600], LUMP: [0, 0, 400, 0, 0]},
        measures={"pallets": {LUMP: [0, 0, 3, 0, 0]}},
        deliveries=[0, 0, 50, 150, 0],
        windows=[None, None, "7:00-9:00; 14:00-16:00", None, None],
    )
    stops = [Stop("f", 700, product="latex", delivered=50), Stop("f", 400, product=LUMP), Stop("g", 0, delivered=150)]
    return instance, driven(instance, [*stops, Stop("h", 600, product="latex")])


def split_day(**truck):
    """Two shifts, which share g's load."""
    van = {"type": "van", "capacity": 600, "base": "G", "shift": "7:00-9:00; 15:00-18:00"}
    instance = line([van | truck], split_loads=True)
    return instance, driven(instance, [Stop("f", 300), Stop("g", 300)], [Stop("g", 100), Stop("h", 500)])
