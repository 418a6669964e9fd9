"""All the vehicles' days on one clock, as bars that fit any width."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gpu_vansas.model.clock import clock
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip
from gpu_vansas.reports import day_tables, tables
from gpu_vansas.reports.words import Words

MOST_TICKS = 7
KINDS = {"driving": "Driving", "loading": "Loading", "waiting": "Waiting", "unloading": "Unloading"}


class TimelineBar(NamedTuple):
    kind: str
    left: float
    width: float
    colour: str
    title: str


class Timeline(NamedTuple):
    """Positions and widths are in per cent of its own width."""

    ticks: list[tuple[float, str]]
    tick_width: float
    lanes: list[tuple[str, list[TimelineBar]]]  # each with its vehicle's name
    key: dict[str, str]


def timeline(instance: Instance, plan: Plan, colours: Sequence[str], say: Words) -> Timeline:
    first = 60 * math.floor(min(vehicle.leave or 0 for vehicle in plan.vehicles) / 60)
    hours = max(math.ceil((max(vehicle.finish or 0 for vehicle in plan.vehicles) - first) / 60), 1)
    step = math.ceil(hours / MOST_TICKS)
    span = 60 * step * math.ceil(hours / step)

    def share(minutes: float, decimals: int = 2) -> float:
        return round(100 * minutes / span, decimals)

    key, lanes = {kind: say(name) for kind, name in KINDS.items()}, []
    for vehicle, trips in day_tables.days(plan):
        bars = []
        for number, trip in trips:
            for kind, start, end, place in _activities(instance, trip, vehicle.finish or 0):
                if end > start:
                    title = f"{key[kind]} {clock(start)}\u2013{clock(end)} {tables.titled(instance, place)}"
                    bars.append(TimelineBar(kind, share(start - first), share(end - start), colours[number - 1], title))
        lanes.append((day_tables.vehicle_name(instance, vehicle.truck, vehicle.number), bars))
    ticks = [(share(minutes), clock(first + minutes)) for minutes in range(0, span, 60 * step)]
    return Timeline(ticks, share(60 * step, 4), lanes, key)


def _activities(instance: Instance, trip: Trip, finish: float) -> Iterator[tuple[str, float, float, str]]:
    """Each is its kind, its start and end, and the place."""
    now, index = trip.leave or 0.0, instance.index
    calls = [("loading", s.farm, s.arrive, s.begin, instance.service_minutes[index[s.farm]]) for s in trip.stops]
    calls.append(("unloading", trip.centre, trip.arrive, trip.unload, instance.day.unload_minutes[index[trip.centre]]))
    for kind, place, arrive, begin, minutes in calls:
        arrive, begin = arrive or 0.0, begin or 0.0
        yield "driving", now, arrive, place
        yield "waiting", arrive, begin, place
        now = begin + minutes
        yield kind, begin, now, place
    if trip.home:
        yield "driving", now, finish, trip.home
