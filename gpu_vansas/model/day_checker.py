"""The checker's rules for a day's work. It times each vehicle by its own method, and reads no time from the plan."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from gpu_vansas.model.clock import clock
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip

TIME_TOLERANCE = 1e-6  # minutes
KM_TOLERANCE = 1e-9  # relative


class Run(NamedTuple):
    """A trip as it is driven."""

    number: int
    trip: Trip
    truck: Truck
    origin: str

    @property
    def legs(self) -> list[tuple[str, str]]:
        farms = [stop.farm for stop in self.trip.stops]
        return list(zip([self.origin, *farms], [*farms, self.trip.centre], strict=True))


class Event(NamedTuple):
    drive: float
    opens: float
    deadlines: list[tuple[float, str]]  # each with what to say if it is missed
    takes: float


class Shift:
    """One vehicle's day."""

    def __init__(self, instance: Instance, truck: Truck, trips: list[tuple[int, Trip]]) -> None:
        self._instance, self.truck = instance, truck
        number = trips[0][1].vehicle
        self.name = f"{truck.type or 'vehicle'} {number}" if number else f"the vehicle of trip {trips[0][0]}"
        self.garage = truck.base if truck.base and instance.roles[instance.index[truck.base]] == "never" else None
        centres = [trip.centre for _, trip in trips]
        origins = [self.garage, *centres] if self.garage else centres
        self.runs = [Run(*pair, truck, origin) for pair, origin in zip(trips, origins, strict=False)]
        self.way_home = [(centres[-1], self.garage)] if self.garage else []

    def wages(self) -> float:
        return self.truck.day_cost + (self.truck.hour_cost and self.truck.hour_cost * self._least_minutes() / 60)

    def violations(self) -> Iterator[str]:
        truck, index = self.truck, self._instance.index
        station = truck.base or self.runs[0].trip.centre
        for run in () if self.garage else self.runs:
            if run.trip.centre != station:
                yield f"base: {self.name} works from {station}, but trip {run.number} goes to {run.trip.centre}"
        if len(self.runs) > truck.trips_each:
            yield f"trips of a vehicle: {self.name} makes {len(self.runs)} but may make {truck.trips_each:g}"
        if truck.max_km < math.inf:
            legs = [*(leg for run in self.runs for leg in run.legs), *self.way_home]
            km = math.fsum(self._instance.legs[index[a], index[b]] for a, b in legs)
            if km > truck.max_km * (1 + KM_TOLERANCE):
                yield f"km of a vehicle: {self.name} drives {km:,.6g} but may drive {truck.max_km:,.6g}"
        if self._instance.has_clock and self._has_driving_times:
            yield from self._lateness()
        elif self._instance.has_clock:
            yield f"forbidden leg: {self.name} takes a leg that has no driving time"

    @cached_property
    def _has_driving_times(self) -> bool:
        return all(event.drive < math.inf for event in self._events)

    def _lateness(self) -> Iterator[str]:
        missed = [
            saying.replace("\0", f"{_both(time, deadline)}")
            for event, time in zip(self._events, self._times(self.truck.start), strict=True)
            for deadline, saying in event.deadlines
            if time > deadline + TIME_TOLERANCE
        ]
        yield from missed
        if not missed and (minutes := self._least_minutes()) > 60 * self.truck.max_hours + TIME_TOLERANCE:
            most = self.truck.max_hours
            yield f"hours of a vehicle: {self.name} is out for {minutes / 60:.6g} but may be for {most:g}"

    def _least_minutes(self) -> float:
        """Leaving as late as the deadlines allow, which wastes the least in waiting."""
        if not self._has_driving_times:
            return math.inf
        latest = max(self.truck.start, *(event.opens for event in self._events)) + sum(
            event.drive + event.takes for event in self._events
        )
        for event in reversed(self._events):
            latest = min([latest - event.takes, *(deadline for deadline, _ in event.deadlines)]) - event.drive
        leaving = max(latest, self.truck.start) if math.isfinite(latest) else self.truck.start
        return self._times(leaving)[-1] - leaving

    def _times(self, now: float) -> list[float]:
        times = []
        for event in self._events:
            times.append(max(now + event.drive, event.opens))
            now = times[-1] + event.takes
        return times

    @cached_property
    def _events(self) -> list[Event]:
        instance, events = self._instance, []
        day, index = instance.day, instance.index

        def drive(origin: str, destination: str) -> float:
            return float(instance.leg_minutes((index[origin], index[destination]))) if instance.has_times else 0.0

        for run in self.runs:
            farms, centre, trip = [index[stop.farm] for stop in run.trip.stops], index[run.trip.centre], run.number
            events.append(Event(0.0, max(day.release[farms], default=0.0), [], 0.0))
            for leg, farm in zip(run.legs, farms, strict=False):
                window = [(day.latest[farm], f"window: trip {trip} cannot load at {leg[1]} before \0")]
                events.append(Event(drive(*leg), day.earliest[farm], window, instance.service_minutes[farm]))
            deadlines = [
                (day.closes[centre], f"closing time: trip {trip} cannot unload at {run.trip.centre} before \0")
            ]
            deadlines += [
                (day.deliver_by[farm], f"deliver by: trip {trip} cannot deliver for {instance.ids[farm]} before \0")
                for farm in farms
            ]
            events.append(Event(drive(*run.legs[-1]), day.opens[centre], deadlines, day.unload_minutes[centre]))
        end = [(self.truck.end, f"shift: {self.name} cannot end its day before \0")]
        return [*events, Event(sum(drive(*leg) for leg in self.way_home), 0.0, end, 0.0)]


def _both(time: float, deadline: float) -> str:
    late = f", {time - deadline:.2g} min sooner" * (clock(time) == clock(deadline))
    return f"{clock(time)}, but must by {clock(deadline)}{late}"


def shifts_of(instance: Instance, plan: Plan) -> list[Shift]:
    """A trip that names no vehicle has one to itself."""
    types, driven = {truck.type: truck for truck in instance.trucks}, defaultdict(list)
    for number, trip in enumerate(plan.trips, 1):
        vehicle = trip.vehicle if instance.has_vehicles and trip.vehicle else -number
        driven[types.get(trip.truck or "", instance.trucks[0]), vehicle].append((number, trip))
    return [Shift(instance, truck, trips) for (truck, _), trips in driven.items()]


def vehicle_rules(instance: Instance, shifts: list[Shift]) -> Iterator[str]:
    for truck, used in Counter(shift.truck for shift in shifts).items():
        if used > truck.count:
            yield f"number of vehicles: the plan has {used} of {truck.type}, but there are {truck.count:g}"
    for shift in shifts if instance.has_vehicles else ():
        if (shift.runs[0].trip.vehicle or 0) > shift.truck.count:
            yield f"number of vehicles: the plan has {shift.name}, but there are {shift.truck.count:g}"
        yield from shift.violations()


def access_rules(instance: Instance, runs: list[Run]) -> Iterator[str]:
    day = instance.day
    for number, trip, truck, _ in runs:
        if len(trip.stops) > truck.max_stops:
            yield f"stops of a trip: trip {number} has {len(trip.stops)} but may have {truck.max_stops:g}"
        for stop in trip.stops:
            farm = instance.index[stop.farm]
            if truck.capacity > day.max_truck[farm]:
                yield (
                    f"size of truck: trip {number} takes one of {truck.capacity:,.12g} to {stop.farm}, "
                    f"which admits {day.max_truck[farm]:,.12g}"
                )
            if (types := day.allowed_trucks[farm]) is not None and truck.type not in types:
                yield f"allowed trucks: trip {number} takes {truck.type} to {stop.farm}, which does not admit it"
            if (centres := day.deliver_to[farm]) is not None and trip.centre not in centres:
                yield f"deliver to: trip {number} takes the load of {stop.farm} to {trip.centre}, where it may not go"


def leaving_rules(instance: Instance, plan: Plan) -> Iterator[str]:
    served = {centre.id for centre in plan.centres} | {stop.farm for trip in plan.trips for stop in trip.stops}
    for farm, times in Counter(plan.left).items():
        if farm in served:
            yield f"left farm: {farm} is listed as left, but is a centre or is called at"
        elif times > 1:
            yield f"left farm: {farm} is listed {times} times"
        elif not instance.may_leave[instance.index[farm]]:
            yield f"left farm: {farm} has no skip_cost. If it may be left even so, add --allow-unserved"
