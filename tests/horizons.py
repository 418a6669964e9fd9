"""A generated week on a line of places 10 km and 10 minutes apart, and plans for it that need no search."""

import numpy as np

from gpu_vansas import Instance
from gpu_vansas.model.plan import Stop, Trip
from gpu_vansas.model.pricing import price

DAYS = ["Mon", "Tue", "Wed", "Thu"]
SEASONS = [{"season": "low", "days": 200, "factor": 0.5}, {"season": "high", "days": 40, "factor": 1.5}]
KM = 10.0 * np.abs(np.arange(5)[:, None] - np.arange(5))
ROUNDS = {"Mon": {"f": 100, "g": 400}, "Tue": {"f": 100, "h": 200}, "Wed": {"f": 100, "g": 400}, "Thu": {"f": 100}}


def line(**rules):
    """The sites A and B, with the farms f, g and h between them."""
    given = {"quantities": [0, 100, 200, 50, 0], "centre_capacity": 900, "opening_cost": 7, "cost_per_km": 1}
    given |= {} if "trucks" in rules else {"vehicle_capacity": 800}
    places = {"ids": list("AfghB"), "is_farm": [0, 1, 1, 1, 0], "roles": ["may", "never", "never", "never", "may"]}
    coordinates = [[100 + n / 10, 7 + n % 2 / 50] for n in range(5)]
    return Instance(**places | given | {"coordinates": coordinates, "distances": KM, "minutes": KM} | rules)


def week(**rules):
    """Each farm's quantity builds up. f is visited every day, g on two, and h on one."""
    return line(**{"days": DAYS, "visits": [None, None, 2, 1, None], "builds_up": True} | rules)


def trips_of(rounds=ROUNDS, season=None, factor=1):
    return [
        Trip("A", tuple(Stop(farm, load * factor) for farm, load in loads.items()), day=day, season=season)
        for day, loads in rounds.items()
    ]


def planned_week(rounds=ROUNDS, **rules):
    instance = week(**rules)
    seasons = rules.get("seasons") or [{"season": None, "factor": 1}]
    trips = [trip for one in seasons for trip in trips_of(rounds, one["season"], one["factor"])]
    return instance, price(instance, ["A"], trips, {})
