"""A fleet in which some vehicles are each a type of their own, so that a stop can be tied to one."""

import math
from collections import Counter
from collections.abc import Container, Hashable
from dataclasses import replace
from itertools import count, islice

from gpu_vansas.model.fleet import Driven, Truck, vehicle_name
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import DONE, Plan, Trip
from gpu_vansas.model.so_far import SoFar


def unused_name(name: str, taken: Container[str]) -> str:
    return next(name + mark for mark in ("'" * n for n in count()) if name + mark not in taken)


class FixedFleet:
    """Where an instance has no vehicles, each trip counts as one. `trucks` holds the new types by name."""

    def __init__(self, instance: Instance, plan: Plan, so_far: SoFar | None) -> None:
        self._instance, self._plan = instance, plan
        self._types = {truck.type or None: truck for truck in instance.trucks}
        self.trucks = {truck.type or "truck": truck for truck in instance.trucks}
        self.real: dict[str, Driven] = {name: (truck.type or None, None) for name, truck in self.trucks.items()}
        self._own: dict[Hashable, str] = {}
        self._numbers_taken: dict[str | None, set[int]] = {name: set() for name in self._types}
        days: dict[Hashable, list[Trip]] = {}
        for position, trip in enumerate(plan.trips):
            days.setdefault(self._driver_of(position), []).append(trip)
        for key, trips in days.items():
            if trips[0].truck in self._types and (so_far or any(stop.status for one in trips for stop in one.stops)):
                self._set_apart(key, trips[0].truck, trips[0].vehicle, trips)
        if so_far:
            self._end_days(days, so_far)
        self._share_limits(Counter(self._own.get(self._driver_of(n)) for n in range(len(plan.trips))))

    def trip_at(self, position: int) -> Trip:
        """The plan's trip, on this fleet."""
        trip = self._plan.trips[position]
        if own := self._own.get(self._driver_of(position)):
            return replace(trip, truck=own, vehicle=trip.vehicle and 1)
        if trip.truck not in self._types:
            return trip
        rank = trip.vehicle and trip.vehicle - sum(n < trip.vehicle for n in self._numbers_taken[trip.truck])
        return replace(trip, truck=trip.truck or "truck", vehicle=rank)

    def real_vehicle(self, truck: str | None, number: int | None) -> Driven:
        name, own = self.real[truck or ""]
        if own or not number:
            return name, own
        spare = (n for n in count(1) if n not in self._numbers_taken[name])
        return name, next(islice(spare, number - 1, None))

    def standing_for(self, types: Container[str]) -> list[str]:
        return [name for name, (real, _) in self.real.items() if (real or "") in types]

    def _driver_of(self, position: int) -> Hashable:
        trip = self._plan.trips[position]
        return (trip.truck, trip.vehicle) if self._instance.has_vehicles and trip.vehicle else position

    def _set_apart(self, key: Hashable, name: str | None, number: int | None, trips: list[Trip]) -> None:
        truck, label = self._types[name], vehicle_name(name, number or len(self._own) + 1)
        own = self._own[key] = unused_name(label, self.trucks)
        self.real[own] = name, number
        if number and self._instance.has_vehicles:
            self.trucks[own] = truck._replace(count=int(number <= truck.count))
            self._numbers_taken[name].add(number)
        else:
            self.trucks[own] = truck._replace(trips=len(trips))

    def _end_days(self, days: dict[Hashable, list[Trip]], so_far: SoFar) -> None:
        """Of vehicles that have broken down, or have set out for their garage."""
        for key, own in self._own.items():
            if closed := [trip for trip in days[key] if trip.is_closed]:
                self.trucks[own] = self._after_going_home(self.trucks[own], closed[-1], so_far.time)
        for name, number, *_ in so_far.breakdowns:
            if name in self._types:
                if (name, number) not in self._own:
                    self._set_apart((name, number), name, number, [])
                done = sum(trip.stops[0].status == DONE for trip in days.get((name, number), ()) if trip.stops)
                own = self._own[name, number]
                self.trucks[own] = self.trucks[own]._replace(trips_each=min(done, self.trucks[own].trips_each))

    def _after_going_home(self, truck: Truck, last: Trip, now: float) -> Truck:
        """Its shift ends as it gets there, since a further trip would be timed from the centre that it has left."""
        instance, index = self._instance, self._instance.index
        unloaded = (last.unload or 0) + instance.day.unload_minutes[index[last.centre]]
        if last.home not in index or unloaded >= now:
            return truck
        edges, shift = [time for shift in truck.shifts for time in shift[:2]], min(last.shift or 1, len(truck.shifts))
        drive = float(instance.network_of(truck).leg_minutes((index[last.centre], index[last.home])))
        rests = sum(rest.minutes for rest in truck.shifts[shift - 1].breaks)
        edges[2 * shift - 1] = min(edges[2 * shift - 1], unloaded + drive + rests + 1)
        return truck._replace(end=edges[-1], off_duty=tuple(zip(edges[1:-1:2], edges[2:-1:2], strict=True)))

    def _share_limits(self, made: Counter[str | None]) -> None:
        """Of a type's trips, each vehicle that is set apart keeps those that it has. The others share the rest."""
        for name, truck in self._types.items():
            own = [one for one in self._own.values() if self.real[one][0] == name]
            spare = max(truck.count - len(self._numbers_taken[name]), 0)
            left = truck.trips
            for one in own if truck.trips < math.inf else ():
                self.trucks[one] = self.trucks[one]._replace(trips=min(made[one], left))
                left -= self.trucks[one].trips
            self.trucks[name or "truck"] = truck._replace(count=spare, trips=left)
            if not spare and left < math.inf and (able := [one for one in own if self.trucks[one].trips_each]):
                self.trucks[able[0]] = self.trucks[able[0]]._replace(trips=self.trucks[able[0]].trips + left)
