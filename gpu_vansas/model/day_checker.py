"""The checker's rules for a day's work. It times each vehicle by its own method, and reads no time from the plan."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import combinations_with_replacement, groupby, pairwise
from typing import NamedTuple

from gpu_vansas.model.fleet import Truck, vehicle_name
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip
from gpu_vansas.model.shifts import Shift
from gpu_vansas.model.time_checker import (
    TIME_TOLERANCE,
    Deadline,
    Event,
    least_minutes,
    missed_deadlines,
    soonest_end,
)
from gpu_vansas.model.violations import Violation

KM_TOLERANCE = 1e-9  # relative

Leg = tuple[str, str]
Numbered = tuple[int, Trip]  # by its place in the plan, from 1


class DrivenTrip(NamedTuple):
    """A trip as it is driven."""

    number: int
    trip: Trip
    truck: Truck
    origin: str
    approach: tuple[Leg, ...] = ()  # from a garage to the centre where it loads its deliveries

    @property
    def legs(self) -> list[Leg]:
        return list(pairwise([self.origin, *(stop.farm for stop in self.trip.stops), self.trip.centre]))

    @property
    def calls(self) -> list[str]:
        """Stops in a row at one farm are one call."""
        return [farm for farm, _ in groupby(stop.farm for stop in self.trip.stops)]


class DrivenShift:
    """From leaving home to being home again."""

    def __init__(self, instance: Instance, truck: Truck, shift: Shift, trips: Sequence[Numbered], name: str) -> None:
        self._instance, self._network, self._shift, self._name = instance, instance.network_of(truck), shift, name
        garage = truck.base if truck.base and instance.roles[instance.index[truck.base]] == "never" else None
        centres, (number, first) = [trip.centre for _, trip in trips], trips[0]
        if truck.starts_anywhere or garage:
            later = [DrivenTrip(*pair, truck, origin) for pair, origin in zip(trips[1:], centres, strict=False)]
            if first.delivered or not first.stops:
                approach = ((garage, first.centre),) if garage else ()
                self.trips = [DrivenTrip(number, first, truck, first.centre, approach), *later]
            else:
                self.trips = [DrivenTrip(number, first, truck, garage or first.stops[0].farm), *later]
        else:
            self.trips = [DrivenTrip(number, trip, truck, trip.centre) for number, trip in trips]
        self.way_home = [(centres[-1], garage)] if garage else []

    @cached_property
    def has_driving_times(self) -> bool:
        return all(event.drive < math.inf for event in self._events)

    @cached_property
    def minutes(self) -> float:
        if not self.has_driving_times:
            return math.inf
        return least_minutes(self._events, self._shift.breaks, self._shift.start)

    def lateness(self) -> list[Violation]:
        start, _, breaks = self._shift
        missed = list(missed_deadlines(self._events, start))
        if missed or not breaks or soonest_end(self._events, breaks, start) < math.inf:
            return missed
        wording = "{vehicle} cannot keep its times and also rest for {breaks: and }"
        return [Violation("break", wording, vehicle=self._name, breaks=list(map(str, breaks)))]

    @cached_property
    def _events(self) -> list[Event]:
        events = [event for driven in self.trips for event in self._events_of(driven)]
        end = Deadline(self._shift.end, "shift", "{vehicle} cannot end its day", {"vehicle": self._name})
        return [*events, Event(self._drive(*self.way_home), [end], 0.0)]

    def _events_of(self, driven: DrivenTrip) -> Iterator[Event]:
        """Waiting until its loads are released, loading at each farm, and unloading."""
        instance, day, (number, trip, *_), calls = self._instance, self._instance.day, driven, driven.calls
        farms, centre = [instance.index[farm] for farm in calls], instance.index[trip.centre]
        *to_farms, to_centre = pairwise([driven.origin, *calls, trip.centre])
        releases = [*day.release[farms], *instance.first_release[farms[:1]]]
        yield Event(0.0, [], 0.0, [(max(releases, default=0.0), math.inf)])
        yield from (Event(self._drive(leg), [], 0.0) for leg in driven.approach)
        for leg, farm in zip(to_farms, farms, strict=True):
            subjects = {"trip": number, "farm": instance.ids[farm]}
            window = Deadline(day.latest[farm], "window", "trip {trip} cannot load at {farm}", subjects)
            yield Event(self._drive(leg), [window], instance.service_minutes[farm], day.windows_at(farm))
        subjects = {"trip": number, "centre": trip.centre}
        deadlines = [Deadline(day.closes[centre], "closing time", "trip {trip} cannot unload at {centre}", subjects)]
        for stop in trip.stops:
            due, subjects = instance.due(stop.farm, stop.product), {"trip": number, "farm": stop.farm}
            deadlines.append(Deadline(due, "deliver by", "trip {trip} cannot deliver for {farm}", subjects))
        yield Event(self._drive(to_centre), deadlines, day.unload_minutes[centre], day.hours_at(centre))

    def _drive(self, *legs: Leg) -> float:
        index, network = self._instance.index, self._network
        return sum(float(network.leg_minutes((index[a], index[b]))) for a, b in legs if network.has_times and a != b)


class DrivenDay:
    """One vehicle's. `shifts` says which of its shifts each trip is in, from 1."""

    def __init__(self, instance: Instance, truck: Truck, trips: Sequence[Numbered], shifts: Sequence[int]) -> None:
        self._instance, self.truck, self.number = instance, truck, trips[0][1].vehicle
        self.name = vehicle_name(truck.type, self.number) if self.number else f"the vehicle of trip {trips[0][0]}"
        self._shifts = [
            DrivenShift(instance, truck, truck.shifts[shift - 1], [trip for _, trip in own], self.name)
            for shift, own in groupby(zip(shifts, trips, strict=True), key=lambda pair: pair[0])
        ]
        if not truck.returns:  # between shifts it goes home even so
            self._shifts[-1].way_home = []
        self.trips = [trip for shift in self._shifts for trip in shift.trips]
        self.ways_home = [leg for shift in self._shifts for leg in shift.way_home]
        self.station = None if truck.starts_anywhere else truck.base or trips[0][1].centre

    @classmethod
    def of(cls, instance: Instance, truck: Truck, trips: Sequence[Numbered]) -> "DrivenDay":
        """Where the plan does not put the trips into shifts in turn, the way that breaks the fewest rules."""
        stated, numbers = [trip.shift or 0 for _, trip in trips], range(1, len(truck.off_duty) + 2)
        if len(numbers) == 1:
            return cls(instance, truck, trips, [1] * len(trips))
        if stated == sorted(stated) and set(stated) <= set(numbers):
            return cls(instance, truck, trips, stated)
        ways = (cls(instance, truck, trips, shifts) for shifts in combinations_with_replacement(numbers, len(trips)))
        return min(ways, key=lambda day: (len(list(day.violations())), day.hours))

    @property
    def hours(self) -> float:
        return math.fsum(shift.minutes for shift in self._shifts) / 60

    def wages(self) -> float:
        truck = self.truck
        pay = truck.hour_cost and truck.hour_cost * self.hours
        overtime = truck.overtime_cost and truck.overtime_cost * max(self.hours - truck.overtime_after_hours, 0)
        return truck.day_cost + pay + overtime

    def violations(self) -> Iterator[Violation]:
        instance, truck, name = self._instance, self.truck, self.name
        is_stationed = self.station and not (truck.base and instance.roles[instance.index[truck.base]] == "never")
        for number, trip, *_ in self.trips:
            if is_stationed and trip.centre != self.station:
                wording = "{vehicle} works from {base}, but trip {trip} goes to {centre}"
                yield Violation("base", wording, vehicle=name, base=self.station, trip=number, centre=trip.centre)
        if len(self.trips) > truck.trips_each:
            wording = "{vehicle} makes {amount} but may make {limit:g}"
            yield Violation("trips of a vehicle", wording, vehicle=name, amount=len(self.trips), limit=truck.trips_each)
        if truck.max_km < math.inf:
            legs = [*(leg for driven in self.trips for leg in (*driven.approach, *driven.legs)), *self.ways_home]
            km = math.fsum(instance.network_of(truck).legs[instance.index[a], instance.index[b]] for a, b in legs)
            if km > truck.max_km * (1 + KM_TOLERANCE):
                wording = "{vehicle} drives {amount:,.6g} but may drive {limit:,.6g}"
                yield Violation("km of a vehicle", wording, vehicle=name, amount=km, limit=truck.max_km)
        if instance.has_clock and all(shift.has_driving_times for shift in self._shifts):
            yield from self._lateness()
        elif instance.has_clock:
            yield Violation("forbidden leg", "{vehicle} takes a leg that has no driving time", vehicle=name)

    def _lateness(self) -> list[Violation]:
        missed, most = [violation for shift in self._shifts for violation in shift.lateness()], self.truck.max_hours
        if missed or most == math.inf or self.hours <= most + TIME_TOLERANCE / 60:
            return missed
        wording = "{vehicle} is out for {amount:.6g} but may be for {limit:g}"
        return [Violation("hours of a vehicle", wording, vehicle=self.name, amount=self.hours, limit=most)]


def days_of(instance: Instance, trips: Iterable[Numbered]) -> list[DrivenDay]:
    """A trip that names no vehicle has one to itself."""
    types, driven = {truck.type: truck for truck in instance.trucks}, defaultdict(list)
    for number, trip in trips:
        vehicle = trip.vehicle if instance.has_vehicles and trip.vehicle else -number
        driven[types.get(trip.truck or "", instance.trucks[0]), vehicle].append((number, trip))
    return [DrivenDay.of(instance, truck, own) for (truck, _), own in driven.items()]


def vehicle_rules(instance: Instance, days: list[DrivenDay]) -> Iterator[Violation]:
    for truck, used in Counter(day.truck for day in days).items():
        if used > truck.count:
            wording = "the plan has {amount} of {truck}, but there are {limit:g}"
            yield Violation("number of vehicles", wording, truck=truck.type, amount=used, limit=truck.count)
    for station, used in Counter(day.station for day in days if day.station).items():
        if used > (most := instance.day.max_vehicles[instance.index[station]]):
            wording = "{centre} has {amount} but may have {limit:g}"
            yield Violation("vehicles of a centre", wording, centre=station, amount=used, limit=most)
    for day in days if instance.has_vehicles else ():
        if (day.number or 0) > day.truck.count:
            wording = "the plan has {vehicle}, but there are {limit:g}"
            yield Violation("number of vehicles", wording, vehicle=day.name, limit=day.truck.count)
        yield from day.violations()


def access_rules(instance: Instance, trips: list[DrivenTrip]) -> Iterator[Violation]:
    day = instance.day
    for driven in trips:
        number, trip, truck, *_ = driven
        if len(calls := driven.calls) > truck.max_stops:
            wording = "trip {trip} has {amount} but may have {limit:g}"
            yield Violation("stops of a trip", wording, trip=number, amount=len(calls), limit=truck.max_stops)
        for farm in calls:
            place = instance.index[farm]
            if truck.capacity > (largest := day.max_truck[place]):
                wording = "trip {trip} takes one of {amount:,.12g} to {farm}, which admits {limit:,.12g}"
                yield Violation("size of truck", wording, trip=number, farm=farm, amount=truck.capacity, limit=largest)
            if (types := day.allowed_trucks[place]) is not None and truck.type not in types:
                wording = "trip {trip} takes {truck} to {farm}, which does not admit it"
                yield Violation("allowed trucks", wording, trip=number, farm=farm, truck=truck.type)
            if (centres := day.deliver_to[place]) is not None and trip.centre not in centres:
                wording = "trip {trip} takes the load of {farm} to {centre}, where it may not go"
                yield Violation("deliver to", wording, trip=number, farm=farm, centre=trip.centre)
        if (accepted := day.accepts[instance.index[trip.centre]]) is not None:
            for product in dict.fromkeys(stop.product for stop in trip.stops if stop.load):
                if product not in accepted:
                    wording = "trip {trip} takes {product} to {centre}, which does not take it"
                    yield Violation("products of a centre", wording, trip=number, product=product, centre=trip.centre)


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
