"""When a vehicle is where in one shift. It leaves as early as it can without being out any longer than it must."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gpu_vansas.model.clock import ALWAYS, Span
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Trip
from gpu_vansas.model.schedule_choices import TOLERANCE, Call, Choice, best_choices, chain_of
from gpu_vansas.model.shifts import Break, Shift

LONGEST_LEG = 1e9


class Timetable(NamedTuple):
    arrivals: list[float]
    beginnings: list[float]
    rests: list[Span]
    is_on_time: bool

    @property
    def minutes(self) -> float:
        return self.beginnings[-1] - self.beginnings[0]


class _Step(NamedTuple):
    drive: float
    earliest: float
    latest: float
    stay: float


def calls_of(instance: Instance, truck: Truck, trip: Trip) -> list[Call]:
    """Setting out, each farm that it calls at, unloading, and any drive home."""
    day, network, path = instance.day, instance.network_of(truck), [instance.index[place] for place in trip.path]
    drives = [0.0] * len(path)
    if network.has_times:
        drives = np.minimum(network.leg_minutes((path[:-1], path[1:])), LONGEST_LEG).tolist()
    if trip.via:
        drives[:2] = [sum(drives[:2])]
    farms, centre = [instance.index[stop.farm] for stop in trip.stops], instance.index[trip.centre]
    release = max([0.0, *day.release[farms], *instance.first_release[farms[:1]]])
    calls = [Call(0.0, [(float(release), math.inf)], 0.0)]
    for drive, farm, before in zip(drives, farms, [None, *farms], strict=False):
        if farm != before:
            calls.append(Call(drive, day.windows_at(farm), float(instance.service_minutes[farm])))
    due = min((instance.due(stop.farm, stop.product) for stop in trip.stops), default=math.inf)
    hours = [(first, min(last, due)) for first, last in day.hours_at(centre)]
    calls.append(Call(drives[len(farms)], hours, float(day.unload_minutes[centre])))
    return calls + ([Call(drives[len(farms) + 1], ALWAYS, 0.0)] if trip.home is not None else [])


def timetable(shift: Shift, calls: Iterable[Call], is_shortest: bool = True) -> Timetable:
    """It has one more entry than there are calls, for the end of the shift.

    Windows and breaks may leave a choice between the shift that `is_shortest` and the one that ends soonest.
    """
    calls = [*calls, Call(0.0, [(0.0, shift.end)], 0.0)]
    choices = [Choice((), (call.windows[0][0], call.windows[-1][1])) for call in calls]
    table = _timed(shift.start, calls, choices)
    if not table.is_on_time or not (shift.breaks or any(len(call.windows) > 1 for call in calls)):
        return table
    best = best_choices(shift, calls, is_shortest)
    return _timed(shift.start, calls, best) if best else table._replace(is_on_time=False)


def _timed(start: float, calls: Sequence[Call], choices: Sequence[Choice]) -> Timetable:
    steps, own = list[_Step](), []
    for (drive, _, stay), (breaks, window) in zip(calls, choices, strict=True):
        if breaks:  # the leg must begin by the breaks' deadline, and cannot end before they do
            deadline, resting, free = chain_of(breaks)
            steps += [_Step(0.0, 0.0, deadline, 0.0), _Step(drive + resting, free, math.inf, 0.0)]
        own.append(len(steps))
        steps.append(_Step(0.0 if breaks else drive, *window, stay))
    start = max(start, steps[0].earliest)
    waited, slack = 0.0, math.inf
    for step, arrival, beginning in zip(steps, *_drive(steps, start), strict=True):
        waited += beginning - arrival
        slack = min(slack, waited + step.latest - beginning)
    arrivals, beginnings = _drive(steps, start + max(min(waited, slack), 0))
    rests = [
        rest
        for at, call, (breaks, _) in zip(own, calls, choices, strict=True)
        if breaks
        for rest in _rests(breaks, beginnings[at - 2], call.drive)
    ]
    is_on_time = all(at <= step.latest + TOLERANCE for step, at in zip(steps, beginnings, strict=True))
    return Timetable([arrivals[at] for at in own], [beginnings[at] for at in own], rests, is_on_time)


def _drive(steps: Sequence[_Step], now: float) -> tuple[list[float], list[float]]:
    arrivals, beginnings = [], []
    for drive, earliest, _, stay in steps:
        arrivals.append(now + drive)
        beginnings.append(max(now + drive, earliest))
        now = beginnings[-1] + stay
    return arrivals, beginnings


def _rests(breaks: Sequence[Break], now: float, drive: float) -> Iterable[Span]:
    """On one leg. A lone break is taken at either end of it, if that may be."""
    if len(breaks) == 1 and now < breaks[0].earliest:
        now = min(now + drive, breaks[0].latest)
    for rest in breaks:
        begins = max(now, rest.earliest)
        now = begins + rest.minutes
        yield begins, now


def with_times(trips: Sequence[Trip], table: Timetable) -> list[Trip]:
    """One shift's trips, from whose calls the table was made."""
    times = zip(*([round(time, 4) for time in column] for column in table[:2]), strict=True)
    timed, rests = [], {round(first, 4): round(last, 4) for first, last in table.rests}
    for trip in trips:
        (_, leave), stops = next(times), list(trip.stops)
        for at, stop in enumerate(stops):
            if not at or stop.farm != stops[at - 1].farm:
                arrive, begin = next(times)
            stops[at] = replace(stop, arrive=arrive, begin=begin)
        arrive, unload = next(times)
        timed.append(replace(trip, stops=tuple(stops), leave=rests.get(leave, leave), arrive=arrive, unload=unload))
    return timed
