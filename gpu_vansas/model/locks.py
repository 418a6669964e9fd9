"""The trips, farms and centres of a start plan that a search may not change."""

import copy
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.common.text import first_of
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import COMMITTED, LOCKED, Plan, Stop
from gpu_vansas.model.repair import centres_of
from gpu_vansas.model.trip_pricing import tidy


class Locks(NamedTuple):
    trips: Sequence[str] = ()
    farms: Sequence[str] = ()
    centres: Sequence[str] = ()

    def refuse_strangers(self, instance: Instance, start: Plan) -> None:
        names, served = start.trip_names(), {stop.farm for trip in start.trips for stop in trip.stops}
        faults = [
            f"the start plan has no trip {name!r} to lock. Its trips are {first_of(names, 12)}"
            for name in self.trips
            if name not in names
        ]
        places = (*self.farms, *self.centres)
        faults += [
            f"{place!r} cannot be locked, since it is not in {instance.name}"
            for place in places
            if place not in instance.index
        ]
        faults += [
            f"{farm} cannot be locked, since it is on no trip of the start plan"
            for farm in self.farms
            if farm in instance.index and farm not in served and farm not in centres_of(start)
        ]
        if instance.horizon and (self.trips or self.farms):
            faults.append("over several days or seasons, only centres can be locked. --keep trips holds the trips")
        refuse(faults)

    def with_locked_centres(self, instance: Instance, start: Plan) -> Instance:
        """Each stays open, or closed. So does that of a locked trip or farm, and a locked farm that is one."""
        opened, trips = centres_of(start), zip(start.trips, start.trip_names(), strict=True)
        used = [
            trip.centre for trip, name in trips if name in self.trips or {s.farm for s in trip.stops} & {*self.farms}
        ]
        locked, roles = copy.copy(instance), instance.roles.astype("U5")
        for centre in (*self.centres, *used, *(farm for farm in self.farms if farm in opened)):
            wanted = "must" if centre in opened else "never"
            if centre not in instance.index or roles[instance.index[centre]] not in (wanted, "may"):
                state = "open" if centre in opened else "closed"
                raise InputError(f"{centre} is locked {state}, which {instance.name} does not allow")
            roles[instance.index[centre]] = wanted
        locked.roles = roles
        # These trucks stay at home, or their closed base would count as a garage.
        stranded = {truck.type for truck in instance.trucks if locked.has_garage(truck) != instance.has_garage(truck)}
        locked.trucks = tuple(truck._replace(trips=0) if truck.type in stranded else truck for truck in instance.trucks)
        if not any(truck.most_trips for truck in locked.trucks):
            raise InputError("every truck is based at a centre that is locked closed")
        locked.vehicle_capacity = locked.largest_truck.capacity
        return locked

    def marked(self, instance: Instance, start: Plan) -> Plan:
        """With a status on each locked stop, and today's loads there. A farm's loads are all locked if any is."""
        is_whole = [name in self.trips for name in start.trip_names()]
        farms = {
            *self.farms,
            *(s.farm for trip, whole in zip(start.trips, is_whole, strict=True) if whole for s in trip.stops),
        }
        today, trips = _todays_stops(instance, start, farms), []
        unplanned = {farm: _unplanned_stops(instance, start, farm) for farm in farms if farm in instance.index}
        for position, (trip, whole) in enumerate(zip(start.trips, is_whole, strict=True)):
            stops = []
            for at, stop in enumerate(trip.stops):
                if stop.status or stop.from_vehicle or stop.farm not in farms:
                    stops.append(stop)
                else:
                    now = [*filter(None, [today.get((position, at))]), *unplanned.pop(stop.farm, ())]
                    stops += [replace(one, status=COMMITTED if whole else LOCKED) for one in now]
            trips.append(replace(trip, stops=tuple(stops), is_closed=whole or trip.is_closed))
        return replace(start, trips=tuple(trip for trip in trips if trip.stops))


def _todays_stops(instance: Instance, start: Plan, farms: set[str]) -> dict[tuple[int, int], Stop]:
    """By the places of the trip and the stop. A change of quantity goes to the lightest load, and then the next."""
    loads, today = defaultdict(list), {}
    for position, trip in enumerate(start.trips):
        for at, stop in enumerate(trip.stops):
            if stop.farm in farms and stop.farm in instance.index:
                loads[stop.farm, instance.goods.column(stop.product)].append(((position, at), stop))
    for (farm, product), own in loads.items():
        place, planned = instance.index[farm], sum(stop.load for _, stop in own)
        change = float(instance.goods.weights[place, product]) - planned if planned else 0.0
        delivered = sum(stop.delivered or 0 for _, stop in own)
        for key, stop in sorted(own, key=lambda pair: pair[1].load or np.inf):
            load = stop.load if stop.status else max(stop.load + change, 0.0)
            change -= load - stop.load
            delivery = float(instance.day.deliveries[place]) if stop.delivered == delivered else stop.delivered
            if load or delivery or instance.is_mere_visit[place]:
                today[key] = replace(stop, load=tidy(load), delivered=delivery or None)
    return today


def _unplanned_stops(instance: Instance, start: Plan, farm: str) -> list[Stop]:
    """For a product or a delivery that the start plan has none of at this farm. They join its first locked call."""
    place, own = instance.index[farm], [stop for trip in start.trips for stop in trip.stops if stop.farm == farm]
    planned = {instance.goods.column(stop.product) for stop in own if stop.load}
    new = [
        (product, load) for product, load in instance.goods.at(place) if instance.goods.column(product) not in planned
    ]
    stops = [Stop(farm, tidy(load), product=product) for product, load in new]
    if (delivery := float(instance.day.deliveries[place])) and not any(stop.delivered for stop in own):
        stops.insert(0, Stop(farm, 0, delivered=delivery))
    return stops
