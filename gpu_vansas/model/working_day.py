"""One vehicle's day: its trips joined up, shared among its shifts, priced and timed."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations_with_replacement, pairwise
from typing import NamedTuple

from gpu_vansas.model.fleet import ANYWHERE, Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Trip, Vehicle
from gpu_vansas.model.schedule import TOLERANCE, Timetable, calls_of, timetable, with_times
from gpu_vansas.model.trip_pricing import priced_trip, tidy


class WorkedShift(NamedTuple):
    trips: list[Trip]
    table: Timetable


def day_of(instance: Instance, truck: Truck, trips: Sequence[Trip]) -> tuple[list[Trip], Vehicle]:
    """The trips come priced as round trips. The last of a shift takes in any drive home."""
    base, number = ANYWHERE if truck.starts_anywhere else truck.base or trips[0].centre, trips[0].vehicle or 1
    if not instance.has_times:
        own = _joined_up(instance, truck, trips, truck.returns)
        return own, Vehicle(truck.type or None, number, base, _km(own), tidy(truck.day_cost))
    shifts = best_shifts(instance, truck, trips)
    own, minutes = [trip for shift in shifts for trip in with_times(*shift)], _minutes(shifts)
    return own, Vehicle(
        *(truck.type or None, number, base, _km(own), tidy(truck.wages(minutes))),
        leave=round(shifts[0].table.beginnings[0], 4),
        finish=round(shifts[-1].table.beginnings[-1], 4),
        hours=tidy(minutes / 60),
        rests=tuple((round(first, 4), round(last, 4)) for shift in shifts for first, last in shift.table.rests) or None,
    )


def best_shifts(instance: Instance, truck: Truck, trips: Sequence[Trip]) -> list[WorkedShift]:
    """The cheapest way to work them in this order. Of equals, the one that ends soonest."""
    shifts = truck.shifts

    @cache
    def worked(shift: int, first: int, end: int, is_shortest: bool) -> WorkedShift:
        own = _joined_up(instance, truck, trips[first:end], truck.returns or end < len(trips))
        own = [replace(trip, shift=shift + 1) for trip in own] if len(shifts) > 1 else own
        calls = (call for trip in own for call in calls_of(instance, truck, trip))
        return WorkedShift(own, timetable(shifts[shift], calls, is_shortest))

    def demerit(way: list[WorkedShift]) -> tuple[float, ...]:
        minutes, own = _minutes(way), [trip for shift in way for trip in shift.trips]
        cost = round(math.fsum(trip.cost or 0 for trip in own) + truck.wages(minutes), 7)
        length = round(minutes, 7) if instance.balance else 0
        return not keeps_limits(truck, way), cost, length, way[-1].table.beginnings[-1], minutes

    aims = {bool(instance.balance), bool(instance.balance) or (truck.counts_hours and instance.has_timing_choices)}
    ways = [
        [worked(n, *span, aim) for n, span in enumerate(pairwise([0, *cuts, len(trips)])) if span[0] < span[1]]
        for cuts in combinations_with_replacement(range(len(trips) + 1), len(shifts) - 1)
        for aim in sorted(aims)
    ]
    return min(ways, key=demerit) if len(ways) > 1 else ways[0]


def keeps_limits(truck: Truck, shifts: Sequence[WorkedShift]) -> bool:
    km = _km([trip for shift in shifts for trip in shift.trips])
    is_within = _minutes(shifts) <= 60 * truck.max_hours + TOLERANCE and km <= truck.max_km * (1 + 5e-10)
    return is_within and all(shift.table.is_on_time for shift in shifts)


def _joined_up(instance: Instance, truck: Truck, trips: Sequence[Trip], goes_home: bool) -> list[Trip]:
    """A vehicle that has no station goes on from wherever it unloads."""
    if not instance.roams(truck):
        return list(trips)
    first, garage = trips[0], truck.base or None
    joined = [replace(trip, origin=before.centre) for before, trip in pairwise(trips)]
    if first.delivered or not first.stops:
        joined.insert(0, replace(first, origin=garage, via=garage and first.centre))
    else:
        joined.insert(0, replace(first, origin=garage or first.stops[0].farm))
    joined[-1] = replace(joined[-1], home=garage if goes_home else None)
    joined = [replace(trip, origin=None) if trip.origin == trip.centre else trip for trip in joined]
    return [priced_trip(instance, trip, truck) for trip in joined]


def _minutes(shifts: Sequence[WorkedShift]) -> float:
    return math.fsum(shift.table.minutes for shift in shifts)


def _km(trips: Sequence[Trip]) -> float:
    return tidy(math.fsum(trip.distance or 0 for trip in trips))
