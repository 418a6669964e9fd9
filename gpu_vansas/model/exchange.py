"""A quick change to a plan that opens one more site, in place of its nearest centre or beside all of them."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gpu_vansas.model.checker import check
from gpu_vansas.model.haul_pricing import hauls_of_routes, priced_again, routes_of_hauls
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Centre, Haul, Plan, Trip, in_period, lasting_facts
from gpu_vansas.model.planned_days import planned_days
from gpu_vansas.model.pricing import plan_of_routes, routes_of_plan
from gpu_vansas.model.reinsertion import CLOSED_LEG, Routes, completed


def exchanged(instance: Instance, plan: Plan, site: int) -> Plan | None:
    """The cheapest such plan that passes the checker, and leaves no farm that the plan serves.

    The change knows only capacities, so other rules often leave it with none.
    """
    tried = sorted(_candidates(instance, plan, site), key=lambda one: one.cost)
    return next((one for one in tried if set(one.left) <= set(plan.left) and check(instance, one).ok), None)


def nearest_closable(instance: Instance, plan: Plan, site: int) -> int | None:
    centres = [at for centre in plan.centres if instance.roles[at := instance.index[centre.id]] != "must"]
    return min(centres, key=lambda centre: instance.legs[site, centre], default=None)


def _candidates(instance: Instance, plan: Plan, site: int) -> Iterator[Plan]:
    centres, nearest = [instance.index[centre.id] for centre in plan.centres], nearest_closable(instance, plan, site)
    for closed in [nearest] * (nearest is not None) + [None] * (len(centres) < instance.max_centres):
        opened = tuple(Centre(instance.ids[at]) for at in (*centres, site) if at != closed)
        # New routes know nothing of products, and seldom keep other rules that the old trips do.
        has_farm = instance.needs_visit[site] or (closed is not None and instance.needs_visit[closed])
        renames = bool(instance.rules and not has_farm)
        reroutes = not (instance.goods.products or (renames and instance.has_vehicles))
        for change in [_renamed] * renames + [_rerouted] * reroutes:
            changed = change(instance, plan, site, closed)
            changed = priced_again(instance, replace(changed, centres=opened), lasting_facts(plan.run))
            if math.isfinite(changed.cost):
                yield changed


def _renamed(instance: Instance, plan: Plan, site: int, closed: int | None) -> Plan:
    """The same trips and hauls, with the site wherever the closed centre stood."""
    new = {} if closed is None else {instance.ids[closed]: instance.ids[site]}
    trips = tuple(replace(trip, centre=new.get(trip.centre, trip.centre)) for trip in plan.trips)
    hauls = tuple(
        replace(haul, stops=tuple(replace(stop, centre=new.get(stop.centre, stop.centre)) for stop in haul.stops))
        for haul in plan.hauls
    )
    return replace(plan, trips=trips, hauls=hauls)


def _rerouted(instance: Instance, plan: Plan, site: int, closed: int | None) -> Plan:
    days = [(Period(), instance, plan)]
    if instance.horizon:
        days = [(day.period, day.instance, day.plan) for day in planned_days(instance, plan)]
    trips, hauls, count = list[Trip](), list[Haul](), len(plan.centres) + (closed is None)
    for period, day, old in days:
        new = plan_of_routes(day, completed(day.with_max_centres(count), _moved(day, old, site, closed), bool), {})
        trips += [in_period(trip, period) for trip in _on_old_vehicles(new, old)]
        hauls += [in_period(haul, period) for haul in _hauls(day, new, old, site, closed)]
    return replace(plan, trips=tuple(trips), hauls=tuple(hauls))


def _moved(day: Instance, plan: Plan, site: int, closed: int | None) -> Routes:
    """The site takes the closed centre's routes, and while it has room, any that are shorter from there."""
    routes = [(centre, [farm for farm in stops if farm != site]) for centre, stops in routes_of_plan(day, plan)]
    room = day.centre_capacity[site] - day.quantities[site] - (0 if closed is None else day.quantities[closed])
    moved: Routes = [(site, [])]
    for centre, stops in sorted(routes, key=lambda route: route[0] != closed):
        if not stops:
            moved += [(centre, [])] * (centre != closed)
            continue
        ring, load = np.array(stops), day.quantities[stops].sum()
        before = np.roll(ring, 1)
        legs = np.array([[before, [site] * len(ring), before], [[site] * len(ring), ring, ring]])
        into, onward, skipped = np.minimum(day.legs[legs[0], legs[1]], CLOSED_LEG)
        first = int((detours := into + onward - skipped).argmin())
        own = day.legs[stops[-1], centre] + day.legs[centre, stops[0]] - skipped[0]
        if centre == closed or (detours[first] < own and load <= room):
            centre, stops, room = site, stops[first:] + stops[:first], room - load
        moved.append((centre, stops))
    return moved


def _on_old_vehicles(new: Plan, old: Plan) -> list[Trip]:
    """A trip has the vehicle and the turn that its first farm had."""
    turns = {stop.farm: turn for turn, trip in enumerate(old.trips) for stop in trip.stops if old.vehicles}
    trips = []
    for trip in sorted(new.trips, key=lambda trip: turns.get(trip.stops[0].farm, math.inf)):
        was = old.trips[turns[trip.stops[0].farm]] if trip.stops[0].farm in turns else None
        trips.append(replace(trip, truck=was.truck if was else trip.truck, vehicle=was.vehicle if was else None))
    return trips


def _hauls(day: Instance, new: Plan, old: Plan, site: int, closed: int | None) -> list[Haul]:
    """The site takes the closed centre's place. Any centre that had no haul gets one from the first factory."""
    if not old.hauls:
        return []
    routes = [(to, [site if at == closed else at for at in stops]) for to, stops in routes_of_hauls(day, old.hauls)]
    lacking = {day.index[centre.id] for centre in new.centres} - {at for _, stops in routes for at in stops}
    return hauls_of_routes(day, new, routes + [(routes[0][0], [centre]) for centre in sorted(lacking)])
