"""When a vehicle is where. It leaves as early as it can without being out any longer than it must."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Trip

TOLERANCE = 1e-7  # minutes
LONGEST_LEG = 1e9


class Call(NamedTuple):
    drive: float  # minutes from the call before
    earliest: float
    latest: float
    stay: float


class Timetable(NamedTuple):
    arrivals: list[float]
    beginnings: list[float]
    is_on_time: bool

    @property
    def minutes(self) -> float:
        return self.beginnings[-1] - self.beginnings[0]


def calls_of(instance: Instance, trip: Trip) -> list[Call]:
    """Setting out, each stop, unloading, and any drive home."""
    day, path = instance.day, [instance.index[place] for place in trip.path]
    farms = path[1 : len(trip.stops) + 1]
    centre, legs = path[len(farms) + 1], (path[:-1], path[1:])
    drives = np.minimum(instance.leg_minutes(legs), LONGEST_LEG).tolist() if instance.has_times else [0.0] * len(path)
    due = day.deliver_by[farms].min(initial=day.closes[centre])
    windows = [
        *((day.earliest[farm], day.latest[farm], instance.service_minutes[farm]) for farm in farms),
        (day.opens[centre], due, day.unload_minutes[centre]),
        *([(0.0, math.inf, 0.0)] if trip.home is not None else []),
    ]
    setting_out = Call(0.0, float(day.release[farms].max(initial=0)), math.inf, 0.0)
    return [setting_out, *(Call(drive, *map(float, window)) for drive, window in zip(drives, windows, strict=False))]


def timetable(truck: Truck, calls: Iterable[Call]) -> Timetable:
    """It has one more entry than there are calls, for the end of the day."""
    calls = [*calls, Call(0.0, 0.0, truck.end, 0.0)]
    start = max(truck.start, calls[0].earliest)
    waited, slack = 0.0, math.inf
    for call, arrival, beginning in zip(calls, *_drive(calls, start), strict=True):
        waited += beginning - arrival
        slack = min(slack, waited + call.latest - beginning)
    arrivals, beginnings = _drive(calls, start + max(min(waited, slack), 0))
    is_in_windows = all(at <= call.latest + TOLERANCE for call, at in zip(calls, beginnings, strict=True))
    return Timetable(arrivals, beginnings, is_in_windows and beginnings[-1] - beginnings[0] <= 60 * truck.max_hours)


def _drive(calls: Sequence[Call], now: float) -> tuple[list[float], list[float]]:
    arrivals, beginnings = [], []
    for drive, earliest, _, stay in calls:
        arrivals.append(now + drive)
        beginnings.append(max(now + drive, earliest))
        now = beginnings[-1] + stay
    return arrivals, beginnings


def with_times(trips: Sequence[Trip], table: Timetable) -> list[Trip]:
    """One vehicle's trips, from whose calls the table was made."""
    times = zip(*([round(time, 4) for time in column] for column in table[:2]), strict=True)
    timed = []
    for trip in trips:
        _, leave = next(times)
        stops = tuple(replace(stop, arrive=at[0], begin=at[1]) for stop, at in zip(trip.stops, times, strict=False))
        arrive, unload = next(times)
        timed.append(replace(trip, stops=stops, leave=leave, arrive=arrive, unload=unload))
    return timed
