"""A plan with stops that may not change, as an ordinary plan for another instance.

In that instance each fixed call is a place of its own, beside its farm, and the farm keeps whatever is left. The copy
admits only its vehicle and its centre, and if it is in the past, its window is the moment at which it was made. So the
past counts towards every limit and cost by the usual rules. A load that waits on a broken truck is a further place.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.model.collection import Chain
from gpu_vansas.model.fixed_fleet import FixedFleet, unused_name
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import DONE, LOCKED, UNDER_WAY, Plan, Stop, Trip
from gpu_vansas.model.repeated_places import Stock, arguments_at, legs_at
from gpu_vansas.model.so_far import Breakdown, SoFar

SAME_TIME = 0.0001  # minutes; a plan's times are rounded


class Copy(NamedTuple):
    """A further place, which stands where the last of its stops is."""

    stops: tuple[Stop, ...]
    trip: Trip | None = None  # that makes them, unless they wait on a broken truck
    from_vehicle: str | None = None

    @property
    def farm(self) -> str:
        return self.stops[-1].farm

    @property
    def status(self) -> str | None:
        return self.stops[0].status if self.trip else None

    @property
    def is_past(self) -> bool:
        return self.status in (DONE, UNDER_WAY)

    def restored(self, stop: Stop) -> Stop:
        begin = self.stops[0].begin if self.is_past else stop.begin
        return replace(stop, farm=self.farm, begin=begin, status=self.status, from_vehicle=self.from_vehicle)


class FixedStops:
    """`instance` and `plan` are the other ones. Every fixed stop must be at a place of the real instance."""

    def __init__(self, real: Instance, plan: Plan, so_far: SoFar | None = None) -> None:
        self._real, self._so_far, self._fleet = real, so_far, FixedFleet(real, plan, so_far)
        self._copies: dict[str, Copy] = {}
        self._ids = set(real.ids)
        waiting = [one for one in so_far.breakdowns if not one.is_lost] if so_far else []
        self._waiting = {one.name: self._add(self._load_of(one), f"load of {one.name}") for one in waiting if one.stops}
        trips = tuple(self._with_copies(self._fleet.trip_at(position)) for position in range(len(plan.trips)))
        self.instance = self._instance_for(trips)
        served = {stop.farm for trip in trips for stop in trip.stops}
        left = [place for farm in plan.left for place in self._places_at(farm) if place not in served]
        self.plan = replace(plan, trips=trips, vehicles=(), left=tuple(left), run={})

    @cached_property
    def real_names(self) -> dict[str, str]:
        """Of places, types and vehicles."""
        names = {place: copy.farm for place, copy in self._copies.items()}
        return names | {f"{name} 1": name for name, (_, number) in self._fleet.real.items() if number}

    def restored(self, plan: Plan) -> Plan:
        """A plan for the other instance, on the real farms and trucks."""
        vehicles = []
        for vehicle in plan.vehicles:
            truck, number = self._fleet.real_vehicle(vehicle.truck, vehicle.number)
            vehicles.append(replace(vehicle, truck=truck, number=number or 1))
        left = tuple(dict.fromkeys(map(self._farm_at, plan.left)))
        return replace(plan, trips=tuple(map(self._restored, plan.trips)), vehicles=tuple(vehicles), left=left)

    def weight_left_at(self, farm: str) -> float:
        return float(sum(self.instance.quantities[self.instance.index[place]] for place in self._places_at(farm)))

    def _restored(self, trip: Trip) -> Trip:
        truck, vehicle = self._fleet.real_vehicle(trip.truck, trip.vehicle)
        first = self._copies.get(trip.stops[0].farm)
        stops = (self._copies[one.farm].restored(one) if one.farm in self._copies else one for one in trip.stops)
        origin, is_closed = trip.origin and self._farm_at(trip.origin), first and first.trip and first.trip.is_closed
        return replace(
            trip, stops=tuple(stops), truck=truck, vehicle=vehicle, origin=origin, is_closed=is_closed or None
        )

    def _farm_at(self, place: str) -> str:
        return self._copies[place].farm if place in self._copies else place

    def _places_at(self, farm: str) -> list[str]:
        """Those that have something left."""
        places = [farm, *(place for place in self._waiting.values() if self._copies[place].farm == farm)]
        return [one for one in places if one in self._ids and self.instance.needs_visit[self.instance.index[one]]]

    def _add(self, copy: Copy, label: str) -> str:
        place = unused_name(label, self._ids)
        self._ids.add(place)
        self._copies[place] = copy
        return place

    @staticmethod
    def _load_of(breakdown: Breakdown) -> Copy:
        return Copy(tuple(replace(stop, delivered=None) for stop in breakdown.stops), from_vehicle=breakdown.name)

    def _with_copies(self, trip: Trip) -> Trip:
        stops = []
        for (farm, status, source), call in groupby(trip.stops, lambda one: (one.farm, one.status, one.from_vehicle)):
            copy = Copy(tuple(call), trip, source)
            place = self._add(copy, f"{farm} ({status})") if status else self._waiting.get(source or "", farm)
            stops += [replace(stop, farm=place, status=None, from_vehicle=None) for stop in copy.stops]
        return replace(trip, stops=tuple(stops), is_closed=None)

    def _instance_for(self, trips: tuple[Trip, ...]) -> Instance:
        real, ids = self._real, [*self._real.ids, *self._copies]
        rows = [*range(len(real)), *(real.index[copy.farm] for copy in self._copies.values())]
        given, index = arguments_at(real, rows), {place: row for row, place in enumerate(ids)}
        given |= self._goods(index, rows) | self._trucks(rows) | {"ids": ids}
        given["allowed_trucks"] = [one and self._fleet.standing_for(one) for one in given["allowed_trucks"]]
        for place, copy in self._copies.items():
            for name, value in self._rules_of(copy).items():
                given[name][index[place]] = value
            if copy.trip:
                centre, farm = index[copy.trip.centre], index[copy.farm]
                given["roles"][centre], given["roles"][farm] = "must", "never"
        chains = list(self._chains(trips, index))
        if self._so_far:
            self._hold_until_now(given, chains, ids, self._so_far.time)
        instance = Instance(**given)
        is_fixed = np.array([place in self._copies and bool(self._copies[place].trip) for place in ids])
        is_mere_visit = real.is_mere_visit[rows] & ~np.isin(ids, [copy.farm for copy in self._copies.values()])
        instance.needs_visit = instance.needs_visit | is_fixed | is_mere_visit
        instance.may_leave = (
            instance.needs_visit & ~is_fixed & (instance.may_leave | real.may_leave[rows] & is_mere_visit)
        )
        instance.chains, instance.splits_on_any_type = tuple(chains), real.splits_on_any_type
        if self._so_far:
            is_past = [place in self._copies and self._copies[place].is_past for place in ids]
            instance.first_release = np.where(is_past, 0.0, self._so_far.time)
        return instance

    def _trucks(self, rows: list[int]) -> dict[str, Any]:
        trucks, networks = self._fleet.trucks, self._real.truck_networks
        legs = {id(network): legs_at(network, rows) for network in networks.values()}
        own_legs = {name: legs[id(networks[one.type])] for name, one in trucks.items() if one.type in networks}
        return {"trucks": [one._asdict() | {"type": name} for name, one in trucks.items()], "truck_legs": own_legs}

    def _goods(self, index: dict[str, int], rows: list[int]) -> dict[str, Any]:
        stock, so_far = Stock(self._real, rows), self._so_far

        def source_of(stop: Stop) -> int:
            return index[self._waiting.get(stop.from_vehicle or "", stop.farm)]

        for place, copy in self._copies.items():
            for stop in copy.stops:
                stock.add(index[place], stop, source_of(stop))
        made = [stop for copy in self._copies.values() if copy.trip for stop in copy.stops]
        for stop in (*made, *(so_far.unfinished_stops() if so_far else ())):
            stock.take(stop, source_of(stop))
        stock.empty([index[farm] for farm in so_far.finished if farm in index] if so_far else [])
        return stock.arguments()

    def _rules_of(self, copy: Copy) -> dict[str, Any]:
        """Those in which it differs from its farm."""
        rules: dict[str, Any] = {"roles": "never", "opening_cost": 0, "skip_cost": math.inf, "centre_hours": None}
        rules |= {"opens": 0, "closes": math.inf, "is_farm": True}
        if copy.trip:
            rules |= {"allowed_trucks": [copy.trip.truck], "deliver_to": [copy.trip.centre]}
        else:
            lists = (self._real.day.deliver_to[self._real.index[stop.farm]] for stop in copy.stops)
            limits = [listed for listed in lists if listed is not None]
            rules["deliver_to"] = frozenset.intersection(*limits) if limits else None
        if copy.from_vehicle:
            rules |= {"earliest": 0, "latest": math.inf, "windows": None, "release": 0}
        if copy.is_past:
            begin = copy.stops[0].begin or 0
            rules |= {"earliest": max(begin - SAME_TIME, 0), "latest": begin + SAME_TIME, "windows": None}
        return rules

    def _chains(self, trips: tuple[Trip, ...], index: dict[str, int]) -> Iterator[Chain]:
        for trip in trips:
            places = [place for place, _ in groupby(stop.farm for stop in trip.stops) if place in self._copies]
            if chained := [place for place in places if self._copies[place].status not in (None, LOCKED)]:
                own = self._copies[chained[0]].trip
                yield Chain(tuple(index[place] for place in chained), bool(own and own.is_closed))

    def _hold_until_now(self, given: dict[str, Any], chains: list[Chain], ids: list[str], now: float) -> None:
        """A truck that is between stops stays where it last was. No new delivery can join a trip that has left."""
        for chain in chains:
            past = [row for row in chain.places if self._copies[ids[row]].is_past]
            if past and not (chain.ends_trip and past[-1] == chain.places[-1]):
                stay = now - given["earliest"][past[-1]]
                given["service_minutes"][past[-1]] = max(given["service_minutes"][past[-1]], stay)
        for row in np.flatnonzero(given["deliveries"][: len(self._real)]):
            given["release"][row] = max(given["release"][row], now)


def weights_left(instance: Instance, plan: Plan) -> dict[str, float]:
    """At each farm that a plan leaves. During the day, that may be a part of its own, or a broken truck's load."""
    if plan.left and (so_far := SoFar.of(plan)):
        fixed = FixedStops(instance, plan, so_far)
        return {farm: fixed.weight_left_at(farm) for farm in plan.left}
    return {farm: float(instance.quantities[instance.index[farm]]) for farm in plan.left}
