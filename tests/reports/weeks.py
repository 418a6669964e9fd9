"""Plans for several days that the reports' tests share."""

import datetime

from gpu_vansas.model.pricing import price, verified
from tests.horizons import ROUNDS, SEASONS, line, planned_week, trips_of

VAN = {"type": "van", "capacity": 800, "count": 1, "start": "7:00", "end": "18:00", "day_cost": 9}
AWKWARD = ["=<i>x", "a;,\n/..\\b", "A;,/../B", "วันที่มีชื่อยาว" * 9]


def week_of(days, **rules):
    """The usual rounds, on days with other names."""
    return planned_week(dict(zip(days, ROUNDS.values(), strict=True)), days=days, **rules)


def awkward_year():
    seasons = [season | {"season": name} for season, name in zip(SEASONS, AWKWARD, strict=False)]
    instance, plan = week_of(AWKWARD, seasons=seasons, names=["", *AWKWARD], trucks=[VAN])
    instance.date = datetime.date(2027, 1, 4)
    return instance, plan


def seasons_alone():
    instance, loads = line(seasons=SEASONS), {None: {"f": 100, "g": 200, "h": 50}}
    trips = [trip for one in SEASONS for trip in trips_of(loads, one["season"], one["factor"])]
    return instance, verified(instance, price(instance, ["A"], trips, {}))


def dated_orders():
    """Nothing is ordered for the day in the middle."""
    orders = {"2027-01-04": [0, 10, 20, 0, 0], "2027-01-05": [0] * 5, "2027-01-06": [0, 30, 0, 0, 0]}
    instance = line(quantities=None, orders={date: {"quantities": own} for date, own in orders.items()})
    trips = trips_of({"2027-01-04": {"f": 10, "g": 20}, "2027-01-06": {"f": 30}})
    return instance, verified(instance, price(instance, ["A"], trips, {}))
