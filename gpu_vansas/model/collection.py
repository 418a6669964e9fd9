"""A network with its trucks, and the rules under which they collect from the farms."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields
from functools import cached_property, reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from gpu_vansas.common.errors import InputError
from gpu_vansas.fields import FIELDS
from gpu_vansas.model.arguments import as_array, as_number, is_figure
from gpu_vansas.model.compartments import MOST_LAYOUTS, layouts
from gpu_vansas.model.day import SPANS, TIMES, Day
from gpu_vansas.model.fleet import (
    ANYWHERE,
    OF_A_DAY,
    OF_A_VEHICLE,
    OF_THE_CLOCK,
    Truck,
    fleet_of,
    lone_truck,
    priced_by_factor,
)
from gpu_vansas.model.haulage import Haulage
from gpu_vansas.model.horizon import OF_A_HORIZON, Horizon
from gpu_vansas.model.network import Network
from gpu_vansas.model.size import MOST_TRIPS, check_size
from gpu_vansas.model.straight_lines import StraightLines
from gpu_vansas.model.supply import Supply

OF_THE_DAY = (
    "day_rules",
    "has_windows",
    "has_clock",
    "has_vehicles",
    "has_timing_choices",
)  # cached, so a changed copy must forget them


class Chain(NamedTuple):
    """Places with which a trip must begin, in this order. Only the search reads these."""

    places: tuple[int, ...]
    ends_trip: bool


class Collection(Network):
    # `Instance` sets these, since they depend on all the rest.
    haulage: Haulage | None
    max_centres: int

    def __init__(
        self,
        *,
        quantities: ArrayLike | None = None,
        products: Mapping[str, ArrayLike] | None = None,
        measures: Mapping[str, Any] | None = None,
        vehicle_capacity: float | None = None,
        trucks: Iterable[Mapping[str, Any]] | None = None,
        trip_cost: float = 0.0,
        loaded_fuel: float = 1.0,
        service_minutes: ArrayLike = 0.0,
        max_trip_hours: ArrayLike = math.inf,
        max_trips: ArrayLike = math.inf,
        max_stops: float = math.inf,
        allow_unserved: bool = False,
        split_loads: bool = False,
        balance: float = 0.0,
        truck_legs: Mapping[str, Mapping[str, Any]] | None = None,
        **others: Any,
    ) -> None:
        """`others` are the fields of a `Day`, and the arguments of a `Horizon` and of a `Network`."""
        given = {name: others.pop(name, None) for name in (*(field.name for field in fields(Day)), *OF_A_HORIZON)}
        given |= {"quantities": quantities, "products": products, "measures": measures}
        given["service_minutes"] = service_minutes
        self.horizon = Horizon.of(given, others.get("ids"))
        supply = Supply.most_of(self.horizon.supplies) if self.horizon else Supply.of(given)
        self.goods, self.day, self.service_minutes = supply.goods, supply.day, supply.service_minutes
        super().__init__(quantities=self.goods.weights.sum(axis=1), **others)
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
        self.max_trip_hours = as_array("max_trip_hours", max_trip_hours, (size,))
        self.max_trips = as_array("max_trips", max_trips, (size,))
        self.is_mere_visit = self.needs_visit & ~supply.has_work
        self.needs_visit = self.needs_visit | supply.has_work
        if self.horizon:  # centres are counted and sized by these
            self.quantities = self.horizon.daily_quantities[self.horizon.busiest]
        self.allow_unserved, self.split_loads = bool(allow_unserved), bool(split_loads)
        self.balance = as_number("balance", balance, zero=True)
        self.truck_networks = self._networks(truck_legs or {})
        self.may_leave = self.needs_visit & (np.isfinite(self.day.skip_cost) | self.allow_unserved)
        self.splits_on_any_type = True  # in a benchmark, a full load is one of the largest type
        self.keeps_vehicles = False  # if so, trips are never shared out afresh among vehicles that cost nothing
        self.chains: tuple[Chain, ...] = ()
        self.first_release = as_array("release", 0.0, (size,))  # a trip that begins with this farm leaves no sooner

    def _networks(self, truck_legs: Mapping[str, Mapping[str, Any]]) -> dict[str, Network]:
        """Types that are given the same mapping share one."""
        if truck_legs:
            check_size(int(self.is_farm.sum()), len(self), "truck_legs", has_table=True)
        distinct = {id(tables): (name, tables) for name, tables in truck_legs.items()}
        made = {key: self.with_legs(f"truck_legs of {name!r}", tables) for key, (name, tables) in distinct.items()}
        return {str(name): made[id(tables)] for name, tables in truck_legs.items()}

    def network_of(self, truck: Truck) -> Network:
        """The legs as this type drives them."""
        return self.truck_networks.get(truck.type, self)

    @property
    def chained_places(self) -> list[int]:
        return [place for chain in self.chains for place in chain.places]

    @property
    def has_fixed_start(self) -> bool:
        """Whether some stops may not move, or the day has begun."""
        return bool(self.chains or self.first_release.any())

    @property
    def sites(self) -> np.ndarray:
        """A farm that is a centre takes in all its own products, so it must accept them."""
        sites = super().sites
        if self.horizon:
            sites = sites[self.horizon.daily_quantities[:, sites].max(axis=0) <= self.centre_capacity[sites]]
        if not self.goods.products:
            return sites
        return sites[(self.accepted[sites] | (self.goods.weights[sites] == 0)).all(axis=1)]

    @property
    def visits(self) -> int:
        """The fewest that a plan which serves every farm has, over all its periods."""
        if not self.horizon:
            return int(self.needs_visit.sum())
        each = np.array([len(patterns[0]) for patterns in self.horizon.patterns])
        return int(each[self.needs_visit].sum()) * max(len(self.horizon.seasons), 1)

    @cached_property
    def accepted(self) -> np.ndarray:
        """[place, product]"""
        products = self.goods.products or [""]
        return np.array([[listed is None or one in listed for one in products] for listed in self.day.accepts])

    @cached_property
    def delivers_with_collection(self) -> np.ndarray:
        """The farms whose delivery comes on the call that takes their part load. Others' may come on any trip."""
        has_one_product = np.count_nonzero(self.goods.weights, axis=1) == 1
        room = reduce(np.maximum, (self.day.admits(one) * one.capacity for one in self.trucks if one.most_trips))
        return has_one_product & (self.day.deliveries <= room) & (not self.split_loads)

    def due(self, farm: str, product: str | None) -> float:
        """When unloading of this load must begin."""
        if product in self.goods.products:
            return float(self.goods.deliver_by[self.index[farm], self.goods.column(product)])
        return float(self.day.deliver_by[self.index[farm]])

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
        names += dict.fromkeys(name for supply in self._supplies for name in supply.stated())
        names += self.horizon.stated() if self.horizon else []
        in_force = {
            "allow_unserved": self.allow_unserved,
            "split_loads": self.split_loads,
            "balance": self.balance,
            "truck_legs": self.truck_networks,
        }
        return names + [name for name, applies in in_force.items() if applies]

    @property
    def _supplies(self) -> Sequence[Supply]:
        """Those that may differ in their rules."""
        if self.horizon and self.horizon.is_dated:
            return self.horizon.supplies
        return [Supply(self.goods, self.day, self.service_minutes)]

    @cached_property
    def has_windows(self) -> bool:
        return not {*TIMES, *SPANS}.isdisjoint(self.day_rules)

    @cached_property
    def has_clock(self) -> bool:
        return self.has_windows or not {*OF_THE_CLOCK, "balance"}.isdisjoint(self.day_rules)

    @cached_property
    def has_vehicles(self) -> bool:
        """Whether a plan says which vehicle makes each trip."""
        return self.has_clock or not {*OF_A_VEHICLE, "max_vehicles"}.isdisjoint(self.day_rules)

    @cached_property
    def has_timing_choices(self) -> bool:
        """Whether a timetable must choose among windows, or the legs for breaks."""
        return not {*SPANS, "breaks"}.isdisjoint(self.day_rules)

    def roams(self, truck: Truck) -> bool:
        """Whether its trips may end at any open centre."""
        return truck.starts_anywhere or self.has_garage(truck)

    def has_garage(self, truck: Truck) -> bool:
        """A base that can never be a centre is a garage."""
        return bool(truck.base) and self.roles[self.index[truck.base]] == "never"

    def straight_rates(self) -> tuple[float, float] | None:
        """The cost and the minutes of a unit of distance, if legs are straight lines and all are alike in those."""
        by_leg = [self.fuel_rates, *([self.speeds, self.minutes] if "max_trip_hours" in self.rules else [])]
        is_uneven = self.truck_networks or any(table is not None and any(table.strides) for table in by_leg)
        if is_uneven or not isinstance(self.legs, StraightLines):
            return None
        cost = self.cost_per_km if self.fuel_rates is None else self.fuel_rates[0, 0] * self.fuel_price
        return float(cost), 0.0 if self.speeds is None else 60 / float(self.speeds[0, 0])

    def direct_and_last_loads(self) -> tuple[np.ndarray, np.ndarray]:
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
        faults, hours, trips = super()._faults(), self.max_trip_hours, self.max_trips
        faults += dict.fromkeys(fault for supply in self._supplies for fault in self._faults_of_supply(supply))
        faults += self.horizon.faults(self.ids) if self.horizon and not faults else []
        faults += self._where_not(hours, hours > 0, "max_trip_hours must be above 0")
        faults += self._where_not(trips, (trips >= 0) & (trips == np.floor(trips)), "max_trips must be a whole number")
        if fault := FIELDS["loaded_fuel"].fault(self.loaded_fuel):
            faults.append(f"loaded_fuel {fault}")
        if not self.has_times and (self.has_clock or np.isfinite(hours).any()):
            faults.append("windows, shifts and limits on hours need driving times: give minutes or speeds")
        faults += self._faults_of_compartments() + self._faults_of_truck_legs()
        if ANYWHERE in self.index and "starts_anywhere" in self.day_rules:
            faults.append(f"a base of {ANYWHERE!r} could mean the place with that id. Give the place another")
        faults += [
            f"truck type {truck.type!r}: its base, {truck.base!r}, is not the id of a place"
            for truck in self.trucks
            if truck.base and truck.base not in self.index
        ]
        return faults or self.too_many_trips(self.vehicle_capacity, "vehicle capacity")

    def _faults_of_supply(self, supply: Supply) -> list[str]:
        service, deliveries = supply.service_minutes, supply.day.deliveries
        faults = self._where_not(service, is_figure(service), "service_minutes must be 0 or more")
        if len(self.index) == len(self):
            faults += supply.day.faults(self.index, self.trucks, self.goods.products)
        faults += supply.goods.faults(self.ids)
        is_sound = self.is_farm | (deliveries == 0)
        return faults + self._where_not(deliveries, is_sound, "deliveries must be 0 if it is no farm")

    def _faults_of_compartments(self) -> list[str]:
        return [
            f"truck type {truck.type!r}: its compartments can be shared among the products in over {MOST_LAYOUTS:,} "
            "ways. Join some of them"
            for truck in self.trucks
            if len(layouts(truck.compartments, self.goods.weights.shape[1])) > MOST_LAYOUTS
        ]

    def _faults_of_truck_legs(self) -> list[str]:
        faults, types = [], {truck.type for truck in self.trucks}
        for name, network in self.truck_networks.items():
            faults += [] if name in types else [f"truck_legs names {name!r}, which is not a type of truck"]
            faults += [f"truck_legs of {name!r}: {fault}" for fault in network._faults_of_legs()]
        return faults
