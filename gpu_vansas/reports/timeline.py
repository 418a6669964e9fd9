"""All the vehicles' days on one clock, as bars that fit any width."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from gpu_vansas.model.clock import clock
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import day_tables, tables
from gpu_vansas.reports.activities import SLACK, timing_of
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

    kinds = KINDS | ({"resting": "Rest"} if any(vehicle.rests for vehicle in plan.vehicles) else {})
    key, lanes = {kind: say(name) for kind, name in kinds.items()}, []
    for vehicle, trips in day_tables.days(plan):
        bars = []
        for number, activities in timing_of(instance, vehicle, trips).by_trip.items():
            for kind, start, end, place, *_ in activities:
                if end > start + SLACK:
                    title = f"{key[kind]} {clock(start)}\u2013{clock(end)} {tables.titled(instance, place)}"
                    bars.append(TimelineBar(kind, share(start - first), share(end - start), colours[number - 1], title))
        lanes.append((day_tables.vehicle_name(instance, vehicle.truck, vehicle.number), bars))
    ticks = [(share(minutes), clock(first + minutes)) for minutes in range(0, span, 60 * step)]
    return Timeline(ticks, share(60 * step, 4), lanes, key)
