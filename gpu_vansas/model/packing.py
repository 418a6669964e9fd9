"""Putting a plan's trips on fewer vehicles, where that costs nothing. The search spreads them, for room to move."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip
from gpu_vansas.model.pricing import price
from gpu_vansas.model.schedule import calls_of, timetable
from gpu_vansas.model.schedule_choices import Call
from gpu_vansas.model.working_day import WorkedShift, best_shifts, keeps_limits

MOST_TRIED = 40  # vehicles, for each trip


@dataclass
class Duty:
    trips: list[Trip]
    calls: list[Call]
    hourly_pay: float


def packed(instance: Instance, plan: Plan) -> Plan:
    """Its vehicles come out numbered from 1 within each type, with each one's trips together."""
    types, groups = {truck.type or None: truck for truck in instance.trucks}, defaultdict(list)
    kinds, order = kinds_of_truck(instance), {name: number for number, name in enumerate(types)}
    for trips in plan.trips_by_vehicle().values():
        groups[kinds[trips[0].truck], trips[0].centre].append(trips)
    days = defaultdict(list)
    for own in groups.values():
        own.sort(key=lambda trips: order[trips[0].truck])
        for before, trips in zip(own, _fewer(instance, types[own[0][0].truck], own), strict=False):
            days[before[0].truck].append(trips)
    trips = [
        replace(trip, truck=name, vehicle=number)
        for name in types
        for number, own in enumerate(sorted(days[name], key=lambda own: (own[0].centre, own[0].leave or 0)), 1)
        for trip in own
    ]
    return price(instance, [centre.id for centre in plan.centres], trips, plan.run)


def kinds_of_truck(instance: Instance) -> dict[str | None, int]:
    """A number for each type. Named trucks that differ in nothing else share one, and can take each other's trips."""
    listed_at = defaultdict(list)
    for place, allowed in enumerate(instance.day.allowed_trucks):
        for name in allowed or ():
            listed_at[name].append(place)
    numbers, kinds = dict[object, int](), {}
    for truck in instance.trucks:
        kind = truck if truck.states("trips") else (truck._replace(type="", count=0), *listed_at[truck.type])
        kind = (kind, instance.network_of(truck))
        kinds[truck.type or None] = numbers.setdefault(kind, len(numbers))
    return kinds


def _fewer(instance: Instance, truck: Truck, days: list[list[Trip]]) -> Sequence[list[Trip]]:
    """With no limit on a day, one vehicle could do it all, which would help nobody."""
    is_limited = instance.has_windows or any(map(truck.states, ("end", "max_hours", "max_km", "overtime_cost")))
    if not is_limited or truck.trips_each == 1 or instance.roams(truck) or instance.balance:
        return days
    duties = list[Duty]()
    for trip in sorted((trip for trips in days for trip in trips), key=lambda trip: trip.leave or 0):
        if (alone := _duty(instance, truck, [trip], calls_of(instance, truck, trip))) is None:
            return days
        tried = enumerate(duties[-MOST_TRIED:], max(len(duties) - MOST_TRIED, 0))
        joined = ((i, one) for i, duty in tried for one in _joined(instance, truck, duty, alone))
        at, duty = next(joined, (len(duties), alone))
        duties[at : at + 1] = [duty]
    return [duty.trips for duty in duties] if len(duties) < len(days) else days


def _joined(instance: Instance, truck: Truck, first: Duty, second: Duty) -> Iterator[Duty]:
    """Both on one vehicle, in each order that keeps the rules and adds nothing to the pay."""
    trips = first.trips + second.trips
    if len(trips) <= truck.trips_each and sum(trip.distance or 0 for trip in trips) <= truck.max_km:
        for one, other in ((first, second), (second, first)):
            both = _duty(instance, truck, one.trips + other.trips, one.calls + other.calls)
            if both and both.hourly_pay <= (one.hourly_pay + other.hourly_pay) * (1 + 1e-9):
                yield both


def _duty(instance: Instance, truck: Truck, trips: list[Trip], calls: list[Call]) -> Duty | None:
    """None if it breaks a rule."""
    if truck.off_duty:
        shifts = best_shifts(instance, truck, trips)
    else:
        shifts = [WorkedShift(trips, timetable(truck.shifts[0], calls, truck.counts_hours))]
    pay = truck.wages(sum(shift.table.minutes for shift in shifts)) - truck.day_cost
    return Duty(trips, calls, pay) if keeps_limits(truck, shifts) else None
