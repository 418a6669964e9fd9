"""A network with its trucks, and the rules under which they collect from the farms."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gpu_vansas.common.errors import InputError
from gpu_vansas.fields import FIELDS
from gpu_vansas.model.arguments import as_array, as_number, is_figure
from gpu_vansas.model.day import TIMES, Day
from gpu_vansas.model.fleet import OF_A_DAY, OF_A_VEHICLE, OF_THE_CLOCK, Truck, fleet_of, lone_truck, priced_by_factor
from gpu_vansas.model.haulage import Haulage
from gpu_vansas.model.network import Network
from gpu_vansas.model.size import MOST_TRIPS
from gpu_vansas.model.straight_lines import StraightLines

OF_THE_DAY = ("day_rules", "has_windows", "has_clock", "has_vehicles")  # cached, so a changed copy must forget them


class Collection(Network):
    # `Instance` sets these, since they depend on all the rest.
    haulage: Haulage | None
    max_centres: int

    def __init__(
        self,
        *,
        vehicle_capacity: float | None = None,
        trucks: Iterable[Mapping[str, Any]] | None = None,
        trip_cost: float = 0.0,
        loaded_fuel: float = 1.0,
        service_minutes: ArrayLike = 0.0,
        max_trip_hours: ArrayLike = math.inf,
        max_trips: ArrayLike = math.inf,
        max_stops: float = math.inf,
        allow_unserved: bool = False,
        **others: Any,
    ) -> None:
        """`others` are the fields of a `Day`, and the arguments of a `Network`."""
        of_a_day = {field.name: others.pop(field.name, None) for field in fields(Day)}
        super().__init__(**others)
        size = len(self)
        self.trip_cost = as_number("trip_cost", trip_cost, zero=True)
        self.has_truck_types = trucks is not None
        for_all = {"trip_cost": self.trip_cost, "max_stops": max_stops}
        self.trucks = (lone_truck(vehicle_capacity, for_all),) if trucks is None else fleet_of(trucks, for_all)
        if self.fuel_rates is None:
            self.trucks = tuple(priced_by_factor(truck, self.cost_per_km) for truck in self.trucks)
        self.vehicle_capacity = self.largest_truck.capacity
        if vehicle_capacity not in (None, self.vehicle_capacity):
            raise InputError("trucks take the place of vehicle_capacity; give only one of them")
        self.loaded_fuel = as_number("loaded_fuel", loaded_fuel)
        self.service_minutes = as_array("service_minutes", service_minutes, (size,))
        self.max_trip_hours = as_array("max_trip_hours", max_trip_hours, (size,))
        self.max_trips = as_array("max_trips", max_trips, (size,))
        self.day = Day.of(size, **of_a_day)
        self.allow_unserved = bool(allow_unserved)
        self.may_leave = self.needs_visit & (np.isfinite(self.day.skip_cost) | self.allow_unserved)
        self.splits_on_any_type = True  # in a benchmark, a full load is one of the largest type
        self.keeps_vehicles = False  # if so, trips are never shared out afresh among vehicles that cost nothing

    @property
    def largest_truck(self) -> Truck:
        """Of the largest that may drive, the freest, and then the cheapest."""
        usable = (truck for truck in self.trucks if truck.most_trips)
        return max(usable, key=lambda t: (t.capacity, t.most_trips, -t.trip_cost, -t.fuel_factor))

    @property
    def rules(self) -> list[str]:
        """The optional rules that are in force, by name."""
        in_force = {
            "trucks": self.has_truck_types,
            "loaded_fuel": self.loaded_fuel != 1,
            "max_trip_hours": np.isfinite(self.max_trip_hours[self.sites]).any(),
            "max_trips": np.isfinite(self.max_trips[self.sites]).any(),
        }
        return [name for name, applies in in_force.items() if applies] + self.day_rules

    @cached_property
    def day_rules(self) -> list[str]:
        """Those of a day's work."""
        names = [name for name in OF_A_DAY if any(truck.states(name) for truck in self.trucks)]
        return names + self.day.stated() + (["allow_unserved"] if self.allow_unserved else [])

    @cached_property
    def has_windows(self) -> bool:
        return not set(TIMES).isdisjoint(self.day_rules)

    @cached_property
    def has_clock(self) -> bool:
        return self.has_windows or not set(OF_THE_CLOCK).isdisjoint(self.day_rules)

    @cached_property
    def has_vehicles(self) -> bool:
        """Whether a plan says which vehicle makes each trip."""
        return self.has_clock or not set(OF_A_VEHICLE).isdisjoint(self.day_rules)

    def has_garage(self, truck: Truck) -> bool:
        """A base that can never be a centre is a garage."""
        return bool(truck.base) and self.roles[self.index[truck.base]] == "never"

    def straight_rates(self) -> tuple[float, float] | None:
        """The cost and the minutes of a unit of distance, if legs are straight lines and all are alike in those."""
        by_leg = [self.fuel_rates, *([self.speeds, self.minutes] if "max_trip_hours" in self.rules else [])]
        if not isinstance(self.legs, StraightLines) or any(t is not None and any(t.strides) for t in by_leg):
            return None
        cost = self.cost_per_km if self.fuel_rates is None else self.fuel_rates[0, 0] * self.fuel_price
        return float(cost), 0.0 if self.speeds is None else 60 / float(self.speeds[0, 0])

    def split_loads(self) -> tuple[np.ndarray, np.ndarray]:
        """Each farm's number of direct loads, and its last load, which may be a full truck too."""
        direct_loads = np.maximum(np.ceil(self.quantities / self.vehicle_capacity * (1 - 1e-12)) - 1, 0)
        last_load = self.quantities - direct_loads * self.vehicle_capacity
        return direct_loads.astype(np.int32), np.minimum(last_load, self.vehicle_capacity)

    def too_many_trips(self, capacity: float, name: str) -> list[str]:
        if self.quantities.sum() <= MOST_TRIPS * capacity:
            return []
        cause = f"trucks of {capacity:g} would need over {MOST_TRIPS:,} trips"
        return [f"{cause}: are quantities and {name} in the same unit?"]

    def _faults(self) -> list[str]:
        faults, service, hours, trips = super()._faults(), self.service_minutes, self.max_trip_hours, self.max_trips
        faults += self._where_not(service, is_figure(service), "service_minutes must be 0 or more")
        faults += self._where_not(hours, hours > 0, "max_trip_hours must be above 0")
        faults += self._where_not(trips, (trips >= 0) & (trips == np.floor(trips)), "max_trips must be a whole number")
        if fault := FIELDS["loaded_fuel"].fault(self.loaded_fuel):
            faults.append(f"loaded_fuel {fault}")
        if not self.has_times and (self.has_clock or np.isfinite(hours).any()):
            faults.append("windows, shifts and limits on hours need driving times: give minutes or speeds")
        if len(self.index) == len(self):
            faults += self.day.faults(self.index, self.trucks)
        faults += [
            f"truck type {truck.type!r}: its base, {truck.base!r}, is not the id of a place"
            for truck in self.trucks
            if truck.base and truck.base not in self.index
        ]
        return faults or self.too_many_trips(self.vehicle_capacity, "vehicle capacity")
