"""Editing a plan by hand. Every edit is priced and checked, and may break the rules."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from gpu_vansas.api import File, plan_of
from gpu_vansas.common.errors import InputError, list_faults
from gpu_vansas.model.changes import unused_names
from gpu_vansas.model.checker import Verdict, check, may_drive
from gpu_vansas.model.haul_pricing import hauls_of_routes, routes_of_hauls, with_hauls
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Stop, Trip, lasting_facts
from gpu_vansas.model.pricing import price


class Draft:
    """A plan for a single day, with the checker's `verdict` on it. Each edit returns a new draft.

    Trips go by their names in `plan.trip_names()`, which no edit changes. A trip that loses its last stop goes.
    """

    def __init__(self, instance: Instance, plan: Plan | File) -> None:
        self.instance, self.plan = instance, plan_of(instance, plan)
        if instance.horizon:
            raise InputError("a plan for several days or seasons cannot be edited by hand")
        if self.plan.run.get("now"):
            raise InputError("a plan that was made during its day cannot be edited by hand. Replan it instead")
        named = {place for trip in self.plan.trips for place in trip.path} | {one.id for one in self.plan.centres}
        if unknown := sorted(named - instance.index.keys()):
            raise InputError(f"the plan has {unknown[0]}, and the instance does not. Solve with it as the start first")

    @cached_property
    def verdict(self) -> Verdict:
        return check(self.instance, self.plan)

    def move_farm(self, farm: str, trip: str) -> "Draft":
        """To where it adds the least distance on that trip. Its full loads follow it to that trip's centre."""
        trips = self._trips()
        centre = self._trip(trip).centre
        stops = self._take(farm, trips, centre)
        trips[trip] = self._inserted(trips[trip], stops)
        return self._with(self._centres, trips.values())

    def move_farm_alone(self, farm: str, centre: str) -> "Draft":
        """To a new trip from an open centre."""
        trips = self._trips()
        stops = self._take(farm, trips, self._open(centre))
        return self._with(self._centres, [*trips.values(), self._new_trip(centre, stops, trips)])

    def reorder(self, trip: str, farms: Sequence[str]) -> "Draft":
        """`farms` are those that the trip calls at, in their new order."""
        old = self._trip(trip)
        if set(farms) != {stop.farm for stop in old.stops}:
            raise InputError(f"trip {trip} calls at {', '.join(call[0].farm for call in old.calls)}: list just those")
        stops = tuple(sorted(old.stops, key=lambda stop: farms.index(stop.farm)))
        return self._with(self._centres, (self._trips() | {trip: replace(old, stops=stops)}).values())

    def move_trip(self, trip: str, centre: str) -> "Draft":
        """To another open centre."""
        moved = replace(self._trip(trip), centre=self._open(centre))
        return self._with(self._centres, (self._trips() | {trip: moved}).values())

    def open_centre(self, site: str) -> "Draft":
        """No truck calls for its own farm any more. It has no trips until you move some there."""
        self._place(site)
        if site in self._centres:
            raise InputError(f"{site} is already a centre")
        trips = (_without(trip, site) for trip in self._trips().values())
        return self._with([*self._centres, site], trips)

    def close_centre(self, centre: str) -> "Draft":
        """Its trips go to the nearest centres that have room, and so does its own farm."""
        others = [one for one in self._centres if one != self._open(centre)]
        if not others:
            raise InputError(f"{centre} is the only centre. Open another first")
        index, trips = self.instance.index, self._trips()
        room = {one: (self.instance.centre_capacity - self.instance.quantities)[index[one]] for one in others}
        by_vehicle: dict[object, list[Trip]] = {}
        for name, trip in trips.items():
            if trip.centre == centre:
                by_vehicle.setdefault((trip.truck, trip.vehicle) if trip.vehicle else name, []).append(trip)
            elif trip.centre in room:
                room[trip.centre] -= trip.load
        chosen: dict[str, str] = {}  # by farm, since all its loads must go to one centre
        for own in by_vehicle.values():
            farms, load = [stop.farm for trip in own for stop in trip.stops], sum(trip.load for trip in own)
            new = next((chosen[farm] for farm in farms if farm in chosen), None) or self._nearest(farms, load, room)
            room[new] -= load
            chosen |= dict.fromkeys(farms, new)
            trips |= {str(trip.name): replace(trip, centre=new) for trip in own}
        if self.instance.needs_visit[index[centre]]:
            self._collect(centre, self._nearest([centre], self.instance.quantities[index[centre]], room), trips)
        return self._with(others, trips.values())

    @property
    def _centres(self) -> list[str]:
        return [centre.id for centre in self.plan.centres]

    def _trips(self) -> dict[str, Trip]:
        named = zip(self.plan.trip_names(), self.plan.trips, strict=True)
        return {name: replace(trip, name=name) for name, trip in named}

    def _trip(self, name: str) -> Trip:
        if name not in (names := self.plan.trip_names()):
            raise InputError(f"the plan has no trip called {name!r}")
        return replace(self.plan.trips[names.index(name)], name=name)

    def _place(self, place: str) -> int:
        if place not in self.instance.index:
            raise InputError(f"{place!r} is not the id of a farm or site")
        return self.instance.index[place]

    def _open(self, centre: str) -> str:
        if centre not in self._centres:
            raise InputError(f"{centre} is not an open centre")
        return centre

    def _take(self, farm: str, trips: dict[str, Trip], centre: str) -> list[Stop]:
        """Its stops, off every trip but those with a full load of it, which go to that centre."""
        if not self.instance.needs_visit[self._place(farm)] or farm in self._centres:
            raise InputError(f"no truck needs to call at {farm}")
        calling = [name for name, trip in trips.items() if any(stop.farm == farm for stop in trip.stops)]
        if not calling:
            return self._whole_load(farm)
        calling.sort(key=lambda name: sum(stop.load for stop in trips[name].stops if stop.farm == farm))
        taken = list[Stop]()
        for name in calling:
            own = [stop for stop in trips[name].stops if stop.farm == farm]
            if len(own) == len(trips[name].stops) and {s.product for s in own} <= {s.product for s in taken}:
                trips[name] = replace(trips[name], centre=centre)
            else:
                taken, trips[name] = taken + own, _without(trips[name], farm)
        return taken

    def _whole_load(self, farm: str) -> list[Stop]:
        place = self._place(farm)
        first, *others = [Stop(farm, kg, product=name) for name, kg in self.instance.goods.at(place) or [(None, 0)]]
        return [replace(first, delivered=float(self.instance.day.deliveries[place]) or None), *others]

    def _collect(self, farm: str, centre: str, trips: dict[str, Trip]) -> None:
        """Full loads first, and the rest on the centre's nearest trip that can take it, or else on a new one."""
        instance, stops, types = (
            self.instance,
            self._whole_load(farm),
            {t.type or None: t for t in self.instance.trucks},
        )
        while len(stops) == 1 and stops[0].load > instance.vehicle_capacity:
            full = self._new_trip(centre, [Stop(farm, instance.vehicle_capacity, product=stops[0].product)], trips)
            trips[str(full.name)] = full
            stops = [replace(stops[0], load=stops[0].load - instance.vehicle_capacity)]
        offers = (self._inserted(trip, stops) for trip in trips.values() if trip.centre == centre)
        fitting = [one for one in offers if may_drive(instance, types.get(one.truck, instance.largest_truck), one)]
        best = min(fitting, key=lambda one: self._detours(trips[str(one.name)], farm).min(), default=None)
        best = best or self._new_trip(centre, stops, trips)
        trips[str(best.name)] = best

    def _new_trip(self, centre: str, stops: list[Stop], trips: dict[str, Trip]) -> Trip:
        """It is the last of the vehicle that is first back at that centre, if there is one."""
        last = {(trip.truck, trip.vehicle): trip for trip in trips.values() if trip.vehicle and trip.stops}
        before = min((one for one in last.values() if one.centre == centre), key=lambda t: t.unload or 0, default=None)
        truck, vehicle = (before.truck, before.vehicle) if before else (None, None)
        return Trip(centre, tuple(stops), truck=truck, vehicle=vehicle, name=next(unused_names(list(trips))))

    def _detours(self, trip: Trip, farm: str) -> np.ndarray:
        """For calling at the farm before each call, and after the last."""
        path = np.array([self._place(one) for one in (trip.centre, *(c[0].farm for c in trip.calls), trip.centre)])
        legs, here = self.instance.legs, np.full(len(path) - 1, self._place(farm))
        return legs[path[:-1], here] + legs[here, path[1:]] - np.nan_to_num(legs[path[:-1], path[1:]], posinf=1e15)

    def _inserted(self, trip: Trip, stops: list[Stop]) -> Trip:
        calls = trip.calls
        calls.insert(int(self._detours(trip, stops[0].farm).argmin()), tuple(stops))
        return replace(trip, stops=tuple(stop for call in calls for stop in call))

    def _nearest(self, farms: list[str], load: float, room: dict[str, float]) -> str:
        places, centres = list(map(self._place, farms)), list(room)
        lengths = self.instance.legs[np.ix_(places, list(map(self._place, centres)))].sum(axis=0)
        return min(zip(centres, lengths, strict=True), key=lambda pair: (room[pair[0]] < load, pair[1]))[0]

    def _with(self, centres: list[str], trips: Iterable[Trip]) -> "Draft":
        run = lasting_facts(self.plan.run)  # the rest describes a search that did not find this plan
        draft = Draft(self.instance, self._hauled(price(self.instance, centres, [t for t in trips if t.stops], run)))
        if not math.isfinite(draft.plan.cost):  # such a plan could not be saved
            raise InputError(list_faults(draft.verdict.broken_rules))
        return draft

    def _hauled(self, plan: Plan) -> Plan:
        """The hauls keep their routes and take the new intakes. A new centre has its own, to the nearest factory."""
        if not (haulage := self.instance.haulage):
            return plan
        routes = routes_of_hauls(self.instance, self.plan.hauls)
        hauled, factories = {one for _, own in routes for one in own}, [self._place(f.id) for f in haulage.factories]
        for centre in sorted({self._place(centre.id) for centre in plan.centres} - hauled):
            routes.append((min(factories, key=lambda factory: haulage.legs[centre, factory]), [centre]))
        return with_hauls(self.instance, plan, hauls_of_routes(self.instance, plan, routes))


def _without(trip: Trip, farm: str) -> Trip:
    return replace(trip, stops=tuple(stop for stop in trip.stops if stop.farm != farm))
