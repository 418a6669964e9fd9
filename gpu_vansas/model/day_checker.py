"""The checker's rules for a day's work. It times each vehicle by its own method, and reads no time from the plan."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

from gpu_vansas.model.clock import clock
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip
from gpu_vansas.model.violations import Violation

TIME_TOLERANCE = 1e-6  # minutes
KM_TOLERANCE = 1e-9  # relative


class DrivenTrip(NamedTuple):
    """A trip as it is driven."""

    number: int
    trip: Trip
    truck: Truck
    origin: str

    @property
    def legs(self) -> list[tuple[str, str]]:
        farms = [stop.farm for stop in self.trip.stops]
        return list(zip([self.origin, *farms], [*farms, self.trip.centre], strict=True))


class Deadline(NamedTuple):
    time: float
    rule: str
    wording: str  # of what cannot be done in time
    subjects: dict[str, Any]

    def missed_at(self, time: float) -> Violation:
        wording = self.wording + " before {amount:clock}, but must by {limit:clock}"
        if clock(time) == clock(self.time):
            wording += ", {lateness:.2g} min sooner"
        return Violation(self.rule, wording, **self.subjects, amount=time, limit=self.time, lateness=time - self.time)


class Event(NamedTuple):
    """A drive, a wait until the place opens, and the work there. All are in minutes."""

    drive: float
    opens: float
    deadlines: list[Deadline]  # for the start of the work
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
        self.trips = [DrivenTrip(*pair, truck, origin) for pair, origin in zip(trips, origins, strict=False)]
        self.way_home = [(centres[-1], self.garage)] if self.garage else []

    def wages(self) -> float:
        if not self.truck.hour_cost:
            return self.truck.day_cost
        return self.truck.day_cost + self.truck.hour_cost * self._least_minutes() / 60

    def violations(self) -> Iterator[Violation]:
        truck, index, name = self.truck, self._instance.index, self.name
        base = truck.base or self.trips[0].trip.centre
        for number, trip, _, _ in self.trips:
            if trip.centre != base and not self.garage:
                wording = "{vehicle} works from {base}, but trip {trip} goes to {centre}"
                yield Violation("base", wording, vehicle=name, base=base, trip=number, centre=trip.centre)
        if len(self.trips) > truck.trips_each:
            wording = "{vehicle} makes {amount} but may make {limit:g}"
            yield Violation("trips of a vehicle", wording, vehicle=name, amount=len(self.trips), limit=truck.trips_each)
        if truck.max_km < math.inf:
            legs = [*(leg for driven in self.trips for leg in driven.legs), *self.way_home]
            km = math.fsum(self._instance.legs[index[a], index[b]] for a, b in legs)
            if km > truck.max_km * (1 + KM_TOLERANCE):
                wording = "{vehicle} drives {amount:,.6g} but may drive {limit:,.6g}"
                yield Violation("km of a vehicle", wording, vehicle=name, amount=km, limit=truck.max_km)
        if self._instance.has_clock and self._has_driving_times:
            yield from self._lateness()
        elif self._instance.has_clock:
            yield Violation("forbidden leg", "{vehicle} takes a leg that has no driving time", vehicle=name)

    @cached_property
    def _has_driving_times(self) -> bool:
        return all(event.drive < math.inf for event in self._events)

    def _lateness(self) -> Iterator[Violation]:
        missed = [
            deadline.missed_at(time)
            for event, time in zip(self._events, self._times(self.truck.start), strict=True)
            for deadline in event.deadlines
            if time > deadline.time + TIME_TOLERANCE
        ]
        yield from missed
        most = self.truck.max_hours
        if not missed and (minutes := self._least_minutes()) > 60 * most + TIME_TOLERANCE:
            wording = "{vehicle} is out for {amount:.6g} but may be for {limit:g}"
            yield Violation("hours of a vehicle", wording, vehicle=self.name, amount=minutes / 60, limit=most)

    def _least_minutes(self) -> float:
        """Leaving as late as the deadlines allow, which wastes the least in waiting."""
        if not self._has_driving_times:
            return math.inf
        latest = max(self.truck.start, *(event.opens for event in self._events)) + sum(
            event.drive + event.takes for event in self._events
        )
        for event in reversed(self._events):
            latest = min([latest - event.takes, *(deadline.time for deadline in event.deadlines)]) - event.drive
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
        events = [event for driven in self.trips for event in self._events_of(driven)]
        end = Deadline(self.truck.end, "shift", "{vehicle} cannot end its day", {"vehicle": self.name})
        return [*events, Event(sum(self._drive(*leg) for leg in self.way_home), 0.0, [end], 0.0)]

    def _events_of(self, driven: DrivenTrip) -> Iterator[Event]:
        """Waiting until its loads are released, loading at each farm, and unloading."""
        instance, day, (number, trip, _, _) = self._instance, self._instance.day, driven
        farms, centre = [instance.index[stop.farm] for stop in trip.stops], instance.index[trip.centre]
        *to_farms, to_centre = driven.legs
        yield Event(0.0, max(day.release[farms], default=0.0), [], 0.0)
        subjects = {"trip": number, "centre": trip.centre}
        deadlines = [Deadline(day.closes[centre], "closing time", "trip {trip} cannot unload at {centre}", subjects)]
        for leg, farm in zip(to_farms, farms, strict=True):
            subjects = {"trip": number, "farm": instance.ids[farm]}
            window = Deadline(day.latest[farm], "window", "trip {trip} cannot load at {farm}", subjects)
            yield Event(self._drive(*leg), day.earliest[farm], [window], instance.service_minutes[farm])
            delivery = Deadline(day.deliver_by[farm], "deliver by", "trip {trip} cannot deliver for {farm}", subjects)
            deadlines.append(delivery)
        yield Event(self._drive(*to_centre), day.opens[centre], deadlines, day.unload_minutes[centre])

    def _drive(self, origin: str, destination: str) -> float:
        instance = self._instance
        if not instance.has_times:
            return 0.0
        return float(instance.leg_minutes((instance.index[origin], instance.index[destination])))


def shifts_of(instance: Instance, plan: Plan) -> list[Shift]:
    """A trip that names no vehicle has one to itself."""
    types, driven = {truck.type: truck for truck in instance.trucks}, defaultdict(list)
    for number, trip in enumerate(plan.trips, 1):
        vehicle = trip.vehicle if instance.has_vehicles and trip.vehicle else -number
        driven[types.get(trip.truck or "", instance.trucks[0]), vehicle].append((number, trip))
    return [Shift(instance, truck, trips) for (truck, _), trips in driven.items()]


def vehicle_rules(instance: Instance, shifts: list[Shift]) -> Iterator[Violation]:
    for truck, used in Counter(shift.truck for shift in shifts).items():
        if used > truck.count:
            wording = "the plan has {amount} of {truck}, but there are {limit:g}"
            yield Violation("number of vehicles", wording, truck=truck.type, amount=used, limit=truck.count)
    for shift in shifts if instance.has_vehicles else ():
        if (shift.trips[0].trip.vehicle or 0) > shift.truck.count:
            wording = "the plan has {vehicle}, but there are {limit:g}"
            yield Violation("number of vehicles", wording, vehicle=shift.name, limit=shift.truck.count)
        yield from shift.violations()


def access_rules(instance: Instance, trips: list[DrivenTrip]) -> Iterator[Violation]:
    day = instance.day
    for number, trip, truck, _ in trips:
        if len(trip.stops) > truck.max_stops:
            wording = "trip {trip} has {amount} but may have {limit:g}"
            yield Violation("stops of a trip", wording, trip=number, amount=len(trip.stops), limit=truck.max_stops)
        for stop in trip.stops:
            farm, place = stop.farm, instance.index[stop.farm]
            if truck.capacity > (largest := day.max_truck[place]):
                wording = "trip {trip} takes one of {amount:,.12g} to {farm}, which admits {limit:,.12g}"
                yield Violation("size of truck", wording, trip=number, farm=farm, amount=truck.capacity, limit=largest)
            if (types := day.allowed_trucks[place]) is not None and truck.type not in types:
                wording = "trip {trip} takes {truck} to {farm}, which does not admit it"
                yield Violation("allowed trucks", wording, trip=number, farm=farm, truck=truck.type)
            if (centres := day.deliver_to[place]) is not None and trip.centre not in centres:
                wording = "trip {trip} takes the load of {farm} to {centre}, where it may not go"
                yield Violation("deliver to", wording, trip=number, farm=farm, centre=trip.centre)


def leaving_rules(instance: Instance, plan: Plan) -> Iterator[Violation]:
    served = {centre.id for centre in plan.centres} | {stop.farm for trip in plan.trips for stop in trip.stops}
    for farm, times in Counter(plan.left).items():
        if farm in served:
            yield Violation("left farm", "{farm} is listed as left, but is a centre or is called at", farm=farm)
        elif times > 1:
            yield Violation("left farm", "{farm} is listed {amount} times", farm=farm, amount=times)
        elif not instance.may_leave[instance.index[farm]]:
            wording = "{farm} has no skip_cost. If it may be left even so, add --allow-unserved"
            yield Violation("left farm", wording, farm=farm)
