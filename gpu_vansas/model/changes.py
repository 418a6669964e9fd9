"""Today's plan beside the one that it started from: which trip is which, and which farms have changed theirs."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from itertools import chain, count
from typing import Any, TypeVar

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.packing import kinds_of_truck
from gpu_vansas.model.plan import Plan, Stop, Trip

Key = TypeVar("Key", bound=Hashable)
Driven = tuple[str | None, int | None]  # a type of truck, and a vehicle's number within it
Order = tuple[str, str | None, bool]  # a farm, a product, and whether it is a delivery that collects nothing
MOST_LOADS = 200  # of one farm, that are told apart


def _order_of(stop: Stop) -> Order:
    return stop.farm, stop.product, bool(stop.delivered and not stop.load)


def _own_trips(plan: Plan) -> dict[Order, int]:
    """For each order, the place in the plan of the trip that takes its lightest load. Its others are full, or parts."""
    stops = [(stop, place) for place, trip in enumerate(plan.trips) for stop in trip.stops]
    stops.sort(key=lambda pair: (pair[0].load or pair[0].delivered or 0, -pair[1]), reverse=True)
    return {_order_of(stop): place for stop, place in stops}


def named_after(instance: Instance, plan: Plan, start: Plan) -> Plan:
    """Its vehicles and trips take the numbers and names of those in the start that they most resemble."""
    shared = _in_common(plan, start)
    if instance.has_vehicles:
        plan = _with_numbers(instance, plan, start, shared)
    # A trip that changes its truck keeps its name, unless a trip with the same truck has any claim to that.
    earlier = _matched({(i, j): n for (i, j), n in shared.items() if _has_same_truck(start.trips[j], plan.trips[i])})
    taken = set(earlier.values())
    earlier |= _matched({(i, j): n for (i, j), n in shared.items() if i not in earlier and j not in taken})
    names = start.trip_names()
    fresh = unused_names(names)
    trips = [replace(one, name=names[earlier[i]] if i in earlier else next(fresh)) for i, one in enumerate(plan.trips)]
    listed = [trips[i] for i in sorted(range(len(trips)), key=lambda i: (earlier.get(i, len(names)), i))]
    if instance.has_vehicles:  # wherever its trips come to stand, a vehicle's must stay in driving order
        days = {vehicle: iter(own) for vehicle, own in replace(plan, trips=tuple(trips)).trips_by_vehicle().items()}
        listed = [next(days[trip.truck, trip.vehicle]) for trip in listed]
    place = {vehicle: n for n, vehicle in enumerate(dict.fromkeys((trip.truck, trip.vehicle) for trip in listed))}
    vehicles = sorted(plan.vehicles, key=lambda vehicle: place[vehicle.truck, vehicle.number])
    return replace(plan, trips=tuple(listed), vehicles=tuple(vehicles))


def changes_from(start: Plan, plan: Plan) -> dict[str, Any]:
    """For a plan that is named after its start. A farm that is left, or is a centre, is on no trip."""
    before, after = _trips_of_each_order(start), _trips_of_each_order(plan)
    old_centres, centres = (dict.fromkeys(centre.id for centre in one.centres) for one in (start, plan))
    had_no_trip, has_no_trip = {*old_centres, *start.left}, {*centres, *plan.left}
    stayed = {
        order
        for order, (old, *_) in before.items()
        if any(trip.name == old.name and _has_same_truck(old, trip) for trip in after.get(order, ()))
    }

    def change(order: Order, *ends: str) -> dict[str, Any]:
        facts: dict[str, Any] = {"farm": order[0]} | ({"product": order[1]} if order[1] else {})
        for end in ends:
            trip = next(iter((before if end == "from" else after).get(order, ())), None)
            facts[end] = trip and trip.name
            if trip:
                driven = {f"{end}_truck": trip.truck, f"{end}_vehicle": trip.vehicle}
                facts |= {name: value for name, value in driven.items() if value}
        return facts

    new = [order for order in after if order not in before and order[0] not in had_no_trip]
    gone = [order for order in before if order not in after and order[0] not in has_no_trip]
    unmoved = {*stayed, *new, *gone}
    moved = [order for order in before | after if order not in unmoved]
    return {
        "stayed": len({farm for farm, *_ in stayed} - {farm for farm, *_ in moved}),
        "moved": [change(order, "from", "to") for order in moved],
        "new": [change(order, "to") for order in new],
        "gone": [change(order, "from") for order in gone],
        "opened": [centre for centre in centres if centre not in old_centres],
        "closed": [centre for centre in old_centres if centre not in centres],
    }


def unused_names(names: list[str]) -> Iterator[str]:
    """A new trip never takes the name of one that has gone."""
    return map(str, count(1 + max((int(name) for name in names if name.isdecimal() and len(name) < 10), default=0)))


def _trips_of_each_order(plan: Plan) -> dict[Order, list[Trip]]:
    """Its own comes first."""
    named = [replace(trip, name=name) for trip, name in zip(plan.trips, plan.trip_names(), strict=True)]
    own, trips = _own_trips(plan), dict[Order, list[Trip]]()
    for trip in named:
        for order in map(_order_of, trip.stops):
            trips.setdefault(order, [named[own[order]]]).append(trip)
    return trips


def _has_same_truck(old: Trip, new: Trip) -> bool:
    """As far as both say. A vehicle's number means something only within its type."""
    if old.truck != new.truck:
        return None in (old.truck, new.truck)
    return old.vehicle == new.vehicle or None in (old.vehicle, new.vehicle)


def _in_common(plan: Plan, start: Plan) -> dict[tuple[int, int], int]:
    """For each pair of trips of one centre, the farms that both call at. A full load counts for less than a farm."""
    ours, theirs, calls, shared = _own_trips(plan), _own_trips(start), defaultdict(list), Counter[tuple[int, int]]()
    for j, trip in enumerate(start.trips):
        for order in map(_order_of, trip.stops):
            calls[order].append(j)
    for i, trip in enumerate(plan.trips):
        for order in map(_order_of, trip.stops):
            if i != ours[order]:
                shared.update((i, j) for j in calls[order][:MOST_LOADS] if j != theirs[order])
            elif order in theirs:
                shared[i, theirs[order]] += 3
    return {(i, j): n for (i, j), n in shared.items() if plan.trips[i].centre == start.trips[j].centre}


def _with_numbers(instance: Instance, plan: Plan, start: Plan, shared: Mapping[tuple[int, int], int]) -> Plan:
    """Each vehicle's day goes to the one of its kind that drove most of it before."""
    kinds, counts = kinds_of_truck(instance), {truck.type or None: truck.count for truck in instance.trucks}
    in_common = Counter[tuple[Driven, Driven]]()
    for (i, j), farms in shared.items():
        new, old = plan.trips[i], start.trips[j]
        if old.vehicle and old.vehicle <= counts.get(old.truck, 0) and kinds[old.truck] == kinds[new.truck]:
            in_common[(new.truck, new.vehicle), (old.truck, old.vehicle)] += farms
    renamed = _matched(in_common)
    taken = set(renamed.values())

    def spare_vehicles(name: str | None) -> Iterator[Driven]:
        number = 0
        while (number := number + 1) <= counts[name]:
            if (name, number) not in taken:
                yield name, number

    spare = {name: spare_vehicles(name) for name in counts}
    for name, number in plan.trips_by_vehicle():
        if (name, number) not in renamed:
            alike = (spare[other] for other in counts if kinds[other] == kinds[name])
            renamed[name, number] = next(chain(spare[name], chain.from_iterable(alike)))
    trips, vehicles = [], []
    for trip in plan.trips:
        name, number = renamed[trip.truck, trip.vehicle]
        trips.append(replace(trip, truck=name, vehicle=number))
    for vehicle in plan.vehicles:
        name, number = renamed[vehicle.truck, vehicle.number]
        vehicles.append(replace(vehicle, truck=name, number=number or 1))
    return replace(plan, trips=tuple(trips), vehicles=tuple(vehicles))


def _matched(weights: Mapping[tuple[Key, Key], int]) -> dict[Key, Key]:
    """The pairs with the most weight in all, in which nothing comes twice."""
    rows, columns = ({key: n for n, key in enumerate(dict.fromkeys(pair[side] for pair in weights))} for side in (0, 1))
    if len(rows) == len(columns) == len(weights):
        return dict(weights.keys())
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import min_weight_full_bipartite_matching

    # Each row also has a column to itself, which stands for no partner.
    cells = [(rows[a], columns[b], 1 + weight) for (a, b), weight in weights.items()]
    row, column, weight = np.array(cells + [(n, len(columns) + n, 1) for n in range(len(rows))], np.int32).T
    _, chosen = min_weight_full_bipartite_matching(coo_array((weight, (row, column))).tocsr(), maximize=True)
    partners = list(columns)
    return {key: partners[n] for key, n in zip(rows, chosen, strict=True) if n < len(partners)}
