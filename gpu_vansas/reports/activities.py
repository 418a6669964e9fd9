"""What a vehicle does from minute to minute, and where its shifts and breaks fall."""

import math
from collections import deque
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gpu_vansas.model.clock import Span
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Trip, Vehicle
from gpu_vansas.reports import calls

SLACK = 0.001  # minutes; a plan's times are rounded


class Activity(NamedTuple):
    kind: str  # driving, waiting, resting, loading or unloading
    start: float
    end: float
    place: str  # where it is, or is going
    position: int  # in its trip, of the next place to be served
    is_on_the_way: bool = False


class Timing(NamedTuple):
    """Of one vehicle's day."""

    by_trip: dict[int, list[Activity]]  # by the trips' numbers in the plan
    shifts: dict[int | None, Span]  # from leaving to being done, for each that it works

    def minutes(self, kind: str) -> float:
        return math.fsum(one.end - one.start for own in self.by_trip.values() for one in own if one.kind == kind)


def timing_of(instance: Instance, vehicle: Vehicle, trips: Sequence[tuple[int, Trip]]) -> Timing:
    rests, timing = deque(vehicle.rests or ()), Timing({}, {})
    for number, trip in trips if vehicle.leave is not None else ():
        finish = vehicle.finish if number == trips[-1][0] else None
        own = timing.by_trip[number] = list(_activities(instance, trip, rests, finish))
        start, _ = timing.shifts.get(trip.shift, (min(one.start for one in own), 0.0))
        timing.shifts[trip.shift] = start, finish or own[-1].end
    return timing


def _activities(instance: Instance, trip: Trip, rests: deque[Span], finish: float | None) -> Iterator[Activity]:
    """It takes its own from the front of `rests`. Only the day's last trip has a `finish`."""
    now, places, positions = trip.leave or 0.0, calls.places_of(trip), calls.call_positions(trip)
    times = {at: (call[0].arrive, call[0].begin) for at, call in zip(positions, trip.calls, strict=True)}
    times[positions.stop] = trip.arrive, trip.unload
    for at, (place, drive) in enumerate(zip(places, calls.leg_minutes(instance, trip), strict=True)):
        arrive, begin = times.get(at, (finish if at > positions.stop else None, None))
        left = drive
        while rests and rests[0][0] < (now + left if arrive is None else arrive) - SLACK:
            start, end = rests.popleft()
            if (driven := min(left, start - now)) > SLACK:
                yield Activity("driving", now, now + driven, place, at)
                now, left = now + driven, left - driven
            if start > now + SLACK:
                yield Activity("waiting", now, start, place, at)
            has_set_out = not at or left < drive
            yield Activity("resting", start, end, places[at - (not has_set_out)], at, has_set_out and left > SLACK)
            now = max(now, end)
        arrive = now + left if arrive is None else arrive
        yield Activity("driving", now, arrive, place, at)
        now = arrive
        if begin is not None:
            stays = instance.service_minutes if at in positions else instance.day.unload_minutes
            now = begin + float(stays[instance.index[place]])
            yield Activity("waiting", arrive, begin, place, at)
            yield Activity("loading" if at in positions else "unloading", begin, now, place, at)
    while finish is not None and rests:
        yield Activity("resting", *rests.popleft(), places[-1], len(places))


def rests_off_duty(truck: Truck, vehicle: Vehicle, timing: Timing) -> list[tuple[Span, int]]:
    """The breaks that the plan does not list. Each comes with the number of shifts that are worked before it."""
    edges = [-math.inf, *(time for span in timing.shifts.values() for time in span), math.inf]
    taken, found, free = deque(vehicle.rests or ()), [], -math.inf
    for earliest, latest, minutes in truck.breaks:
        if (
            taken
            and earliest - SLACK <= taken[0][0] <= latest + SLACK
            and abs(taken[0][1] - taken[0][0] - minutes) < SLACK
        ):
            free = taken.popleft()[1]
            continue
        for worked, (first, last) in enumerate(zip(edges[::2], edges[1::2], strict=True)):
            if (start := max(earliest, first, free)) <= min(latest, last - minutes) + SLACK:
                free = start + minutes
                found.append(((start, free), worked))
                break
    return found
