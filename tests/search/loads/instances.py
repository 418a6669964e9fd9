"""Generated instances with a random choice of the rules for loads and drivers."""

import math

import numpy as np

from gpu_vansas import Instance

CENTRES, GARAGE, FIRST_FARM = (0, 1), 2, 3
RULES = (
    *("products", "measures", "deliveries", "breaks", "windows", "shifts"),
    *("overtime", "open ends", "balance", "legs", "max_vehicles"),
)


def drawn_rules(seed, choices=RULES, share=0.4):
    rng = np.random.default_rng([seed, 1])
    return [rule for rule in choices if rng.random() < share]


def arguments_for(seed, rules, farms=3, heaviest=4):
    """Every time is a whole minute. With the usual `heaviest`, no farm needs a full load."""
    rng = np.random.default_rng(seed)
    size, many = FIRST_FARM + farms, math.ceil(farms * heaviest / 16)
    points, is_farm = rng.integers(0, 20, (size, 2)), np.arange(size) >= FIRST_FARM
    km = np.abs(points[:, None] - points).sum(axis=2) + rng.integers(1, 4, (size, size))

    def some(share, least=1, most=heaviest):
        return is_farm * (rng.random(size) < share) * rng.integers(least, most + 1, size)

    def either(*values):
        return values[rng.integers(len(values))]

    small = {"type": "small", "capacity": 5, "count": 2 * many, "start": 360, "fuel_factor": 0.7, "day_cost": 5}
    large = {"type": "large", "capacity": 9, "count": many, "start": 380, "trip_cost": 4, "hour_cost": either(0, 9)}
    small |= either({}, {}, {"max_stops": 2}, {"max_hours": 3})
    large |= either({}, {"base": "3"}, {"base": "1"})
    given = {
        "distances": km,
        "minutes": km,
        "is_farm": is_farm,
        "roles": ["may", "may"] + ["never"] * (size - 2),
        "centre_capacity": math.inf,
        "opening_cost": rng.integers(0, 20, size),
        "loaded_fuel": either(1, 1.4),
        "service_minutes": rng.integers(0, 15, size),
        "unload_minutes": rng.integers(0, 20, size),
        "skip_cost": [rng.integers(20, 70) if one and rng.random() < 0.15 else None for one in is_farm],
        "quantities": some(0.8 if "deliveries" in rules else 1),
    }
    if "products" in rules:
        latex, lump = given.pop("quantities"), some(0.35)
        given |= {"products": {"latex": latex, "lump": lump}, "deliver_by": {"latex": either(None, 640)}}
        given["accepts"] = [either(None, ["latex"], ["lump"])] + [None] * (size - 1)
        large["compartments"] = either("5+4", "4+3+2", None)
    if "measures" in rules:
        given["measures"] = {"pallets": some(0.8, 1, 3)}
        small["capacity_pallets"], large["capacity_pallets"] = 3, either(4, None)
    if "deliveries" in rules:
        given["deliveries"] = some(0.5)
    if "breaks" in rules:
        small |= {"break": "6:50-7:10", "break_minutes": 30}
        large |= {"break": "7:30-8:10"}
    if "windows" in rules or "breaks" in rules:
        firsts, has_two = rng.integers(400, 460, size), "windows" in rules
        given["windows"] = [[(first, first + 30), (first + 110, first + 150)][: 1 + has_two] for first in firsts]
        given["windows"] = [spans if rng.random() < 0.6 else None for spans in given["windows"]]
        given["centre_hours"] = [either(None, "6:00-7:40; 8:30-13:00") if has_two else None] + [None] * (size - 1)
    if "shifts" in rules:
        large |= {"start": None, "shift": "6:20-8:20; 9:00-12:00"}
    if "overtime" in rules:
        small |= {"overtime_after_hours": 1, "overtime_cost": 30}
    if "open ends" in rules:
        large |= either({"base": "anywhere"}, {"base": "3", "returns": False})
    if "balance" in rules:
        given["balance"] = either(10, 60)
    if "legs" in rules:
        own = np.where(rng.random(km.shape) < 0.1, np.inf, km + rng.integers(-2, 9, km.shape).clip(1 - km))
        given["truck_legs"] = {"large": {"distances": own, "minutes": own}}
    if "max_vehicles" in rules:
        given["max_vehicles"] = [many, many, math.inf] + [None] * farms
        small["hour_cost"], small["trips_each"] = 3, 2 if farms < 6 else None
    return given | {"trucks": [small, large], "split_loads": "split" in rules}


def instance_with(seed, rules, farms=3, heaviest=4, **others):
    return Instance(**arguments_for(seed, rules, farms, heaviest) | others)
