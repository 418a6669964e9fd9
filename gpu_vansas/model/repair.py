"""Fitting an older plan to today's instance, after its farms, centres or trucks have changed."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.text import first_of
from gpu_vansas.model.checker import check
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Centre, Plan, Trip, in_period
from gpu_vansas.model.pricing import routes_of_plan
from gpu_vansas.model.reinsertion import Routes, completed

MOST_NAMED = 20


def centres_of(plan: Plan) -> list[str]:
    return list(dict.fromkeys([*(centre.id for centre in plan.centres), *(trip.centre for trip in plan.trips)]))


def changes_since(instance: Instance, plan: Plan) -> list[str]:
    """How today's farms differ from a plan's."""
    collected, delivered = defaultdict[str, float](float), defaultdict[str, float](float)
    by_product, goods = defaultdict[tuple[str, str | None], float](float), instance.goods
    for stop in (stop for trip in plan.trips for stop in trip.stops):
        collected[stop.farm] += stop.load
        delivered[stop.farm] += stop.delivered or 0
        by_product[stop.farm, stop.product if goods.products else None] += stop.load
    centres = set(centres_of(plan))
    named, today = {*centres, *collected, *plan.left}, dict(zip(instance.ids, instance.quantities, strict=True))
    if named and not named & today.keys():
        raise InputError(f"the start plan is for other farms: none of {listed(named)} is in {instance.name}")
    sites = {instance.ids[site] for site in instance.sites}

    def has_changed(farm: str) -> bool:
        pairs = [(collected[farm], today[farm]), (delivered[farm], instance.day.deliveries[instance.index[farm]])]
        pairs += [(by_product[farm, product], weight) for product, weight in goods.at(instance.index[farm])]
        return not all(math.isclose(*pair) for pair in pairs)

    known = collected.keys() & today.keys()
    changes = {
        "left, or unknown": named - today.keys(),
        "joined": {instance.ids[farm] for farm in np.flatnonzero(instance.needs_visit)} - named,
        "changed quantity": set() if instance.horizon else set(filter(has_changed, known)),
        "changed quantity or days": known & _off_their_weeks(instance, plan) if instance.horizon else set(),
        "can no longer be a centre": (centres & today.keys()) - sites,
    }
    return [f"{change}: {listed(places)}" for change, places in changes.items() if places]


def _off_their_weeks(instance: Instance, plan: Plan) -> set[str]:
    """The checker is asked about as much of the plan as it can know."""
    products = instance.goods.products

    def known(trip: Trip) -> Trip:
        stops = [stop for stop in trip.stops if stop.farm in instance.index]
        stops = [stop for stop in stops if not (products and stop.load) or stop.product in products]
        return in_period(Trip(trip.centre, tuple(stops), truck=instance.trucks[0].type), Period.of(trip))

    trips = tuple(known(trip) for trip in plan.trips if trip.centre in instance.index)
    left = tuple(farm for farm in plan.left if farm in instance.index)
    violations = check(instance, Plan(0.0, (), trips, left=left)).violations
    return {one.facts["farm"] for one in violations if one.rule in ("quantity", "delivery", "visiting days")}


def with_lone_type(instance: Instance, plan: Plan) -> Plan:
    """Where there is one type of truck, a trip that names none has that."""
    if len(instance.trucks) > 1 or not instance.has_truck_types:
        return plan
    return replace(plan, trips=tuple(replace(one, truck=one.truck or instance.trucks[0].type) for one in plan.trips))


def on_todays_trucks(instance: Instance, plan: Plan) -> Plan:
    """A trip forgets a type or a vehicle that has gone, and may then have any."""
    counts = {truck.type or None: truck.count for truck in instance.trucks if truck.most_trips}

    def fitted(trip: Trip) -> Trip:
        if trip.truck not in counts:
            return replace(trip, truck=None, vehicle=None)
        is_gone = trip.vehicle and (trip.vehicle > counts[trip.truck] or not instance.has_vehicles)
        return replace(trip, vehicle=None) if is_gone else trip

    return replace(plan, trips=tuple(map(fitted, plan.trips)))


def on_todays_centres(instance: Instance, plan: Plan) -> Plan:
    """With the centres that it may keep, and any more that it needs. The others' trips are dropped."""
    centres = _still_allowed(instance, plan)
    trips = tuple(trip for trip in plan.trips if trip.centre in centres)
    served = {stop.farm for trip in trips for stop in trip.stops}
    added = _further_centres(instance, [instance.index[centre] for centre in centres], served)
    return replace(plan, centres=tuple(map(Centre, [*centres, *(instance.ids[site] for site in added)])), trips=trips)


def repaired_routes(instance: Instance, plan: Plan, is_late: Callable[[], bool] = bool) -> Routes:
    """For all of today's farms and no others. They keep the capacities if they can, and know no other rule."""
    return completed(instance, routes_of_plan(instance, on_todays_centres(instance, plan)), is_late)


def _still_allowed(instance: Instance, plan: Plan) -> dict[str, None]:
    """Those that must be open, and then the plan's busiest, up to the limit."""
    sites, intake = {instance.ids[site] for site in instance.sites}, Counter[str]()
    for trip in plan.trips:
        intake[trip.centre] += trip.load  # type: ignore[assignment]
    own = sorted((centre for centre in centres_of(plan) if centre in sites), key=lambda centre: -intake[centre])
    required = [instance.ids[site] for site in np.flatnonzero(instance.roles == "must")]
    return dict.fromkeys(list(dict.fromkeys(required + own))[: instance.max_centres])


def _further_centres(instance: Instance, centres: list[int], served: set[str]) -> list[int]:
    """The largest, until all hold the farms. Of equals, a farm that has lost its trip is the likeliest to be useful."""
    capacity, needed = instance.centre_capacity, instance.quantities.sum()
    held, added = capacity[centres].sum(), list[int]()
    closed = np.setdiff1d(instance.sites, centres).tolist()
    closed.sort(key=lambda site: (-capacity[site], instance.ids[site] in served, -instance.quantities[site]))
    for site in closed[: instance.max_centres - len(centres)]:
        if held >= needed and (centres or added):
            break
        added.append(site)
        held += capacity[site]
    return added


def listed(places: Iterable[str]) -> str:
    ordered = sorted(places, key=lambda place: (len(place), place))
    return first_of(ordered, MOST_NAMED)
