"""All the vehicles' days on one clock, as bars that fit any width."""

import math
from collections.abc import Iterator, Sequence

from gpu_vansas.model.clock import clock
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip
from gpu_vansas.reports import day_tables, tables
from gpu_vansas.reports.drawing import safe
from gpu_vansas.reports.words import Words

MOST_TICKS = 7
KINDS = {"driving": "Driving", "loading": "Loading", "waiting": "Waiting", "unloading": "Unloading"}

Bar = tuple[str, float, float, str]  # its kind, its start and end, and the place


def timeline(instance: Instance, plan: Plan, colours: Sequence[str], say: Words) -> str:
    first = 60 * math.floor(min(vehicle.leave or 0 for vehicle in plan.vehicles) / 60)
    hours = max(math.ceil((max(vehicle.finish or 0 for vehicle in plan.vehicles) - first) / 60), 1)
    step = math.ceil(hours / MOST_TICKS)
    span = 60 * step * math.ceil(hours / step)

    def placed(start: float, end: float) -> str:
        return f"left:{100 * (start - first) / span:.2f}%;width:{100 * (end - start) / span:.2f}%"

    ticks = "".join(
        f'<b style="{placed(at, at + 60 * step)}">{clock(at)}</b>' for at in range(first, first + span, 60 * step)
    )
    rows = [f'<span></span><div class="ticks">{ticks}</div>']
    for order, (vehicle, trips) in enumerate(day_tables.days(plan), 1):
        bars = [
            f'<i class="{kind}" style="{placed(start, end)};--colour:{colours[number - 1]}" '
            f'title="{say(KINDS[kind])} {clock(start)}\u2013{clock(end)} {safe(tables.titled(instance, place))}"></i>'
            for number, trip in trips
            for kind, start, end, place in _bars(instance, trip, vehicle.finish or 0)
            if end > start
        ]
        name = safe(day_tables.vehicle_name(instance, vehicle.truck, vehicle.number))
        rows.append(f'<a href="#duty-{order}">{name}</a><div class="lane">{"".join(bars)}</div>')
    key = " ".join(f'<span><i class="{kind}"></i>{say(name)}</span>' for kind, name in KINDS.items())
    tick = f"{100 * 60 * step / span:.4f}%"
    return f'<div class="timeline long" style="--tick:{tick}">{"".join(rows)}</div><p class="key">{key}</p>'


def _bars(instance: Instance, trip: Trip, finish: float) -> Iterator[Bar]:
    now, index = trip.leave or 0.0, instance.index
    calls = [("loading", s.farm, s.arrive, s.begin, instance.service_minutes[index[s.farm]]) for s in trip.stops]
    calls.append(("unloading", trip.centre, trip.arrive, trip.unload, instance.day.unload_minutes[index[trip.centre]]))
    for kind, place, arrive, begin, stay in calls:
        arrive, begin = arrive or 0.0, begin or 0.0
        yield from (
            ("driving", now, arrive, place),
            ("waiting", arrive, begin, place),
            (kind, begin, begin + stay, place),
        )
        now = begin + stay
    if trip.home:
        yield "driving", now, finish, trip.home
