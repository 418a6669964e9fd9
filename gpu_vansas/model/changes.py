"""Today's plan beside the one that it started from: which trip is which, and which farms have changed theirs."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from itertools import chain, count
from typing import Any, NamedTuple, TypeVar

import numpy as np

from gpu_vansas.model.fleet import Driven
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.packing import kinds_of_truck
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan, Trip, Vehicle, in_period

Key = TypeVar("Key", bound=Hashable)
MOST_LOADS = 200  # of one farm, that are told apart


class Order(NamedTuple):
    farm: str
    product: str | None
    is_delivery: bool  # that collects nothing
    season: str | None
    day: str | None


def _orders_of(trip: Trip) -> list[Order]:
    return [
        Order(stop.farm, stop.product, bool(stop.delivered and not stop.load), *Period.of(trip)) for stop in trip.stops
    ]


def _own_trips(plan: Plan) -> dict[Order, int]:
    """For each order, the place in the plan of the trip that takes its lightest load. Its others are full, or parts."""
    stops = [
        (stop.load or stop.delivered or 0, place, order)
        for place, trip in enumerate(plan.trips)
        for stop, order in zip(trip.stops, _orders_of(trip), strict=True)
    ]
    stops.sort(key=lambda stop: (stop[0], -stop[1]), reverse=True)
    return {order: place for _, place, order in stops}


def named_after(instance: Instance, plan: Plan, start: Plan) -> Plan:
    """Its vehicles and trips take the numbers and names of those in the start that they most resemble."""
    names = start.trip_names()
    start = replace(start, trips=tuple(replace(one, name=name) for one, name in zip(start.trips, names, strict=True)))
    fresh, trips, vehicles = unused_names(names), list[Trip](), list[Vehicle]()
    for period in instance.horizon.periods if instance.horizon else [Period()]:
        day = _day_named_after(instance, plan.in_just(period), start.in_just(period), fresh)
        trips += [in_period(trip, period) for trip in day.trips]
        vehicles += [in_period(vehicle, period) for vehicle in day.vehicles]
    return replace(plan, trips=tuple(trips), vehicles=tuple(vehicles))


def _day_named_after(instance: Instance, plan: Plan, start: Plan, fresh: Iterator[str]) -> Plan:
    shared = _in_common(plan, start)
    if instance.has_vehicles:
        plan = _with_numbers(instance, plan, start, shared)
    # A trip that changes its truck keeps its name, unless a trip with the same truck has any claim to that.
    earlier = _matched({(i, j): n for (i, j), n in shared.items() if _has_same_truck(start.trips[j], plan.trips[i])})
    taken = set(earlier.values())
    earlier |= _matched({(i, j): n for (i, j), n in shared.items() if i not in earlier and j not in taken})
    names = start.trip_names()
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
        facts: dict[str, Any] = {name: getattr(order, name) for name in ("farm", "product", "season")}
        facts = {name: value for name, value in facts.items() if value}
        for end in ends:
            trip = next(
                iter(before.get(order, ()) if end == "from" else after.get(redated.get(order, order), ())), None
            )
            facts[end] = trip and trip.name
            if trip:
                driven = {f"{end}_truck": trip.truck, f"{end}_vehicle": trip.vehicle, f"{end}_day": trip.day}
                facts |= {name: value for name, value in driven.items() if value}
        return facts

    new = [order for order in after if order not in before and order.farm not in had_no_trip]
    gone = [order for order in before if order not in after and order.farm not in has_no_trip]
    redated = _on_other_days(gone, new)
    unmoved = {*stayed, *new, *gone} - redated.keys()
    arrived = set(redated.values())
    new, gone = [one for one in new if one not in arrived], [one for one in gone if one not in redated]
    moved = [order for order in before | after if order not in unmoved]
    return {
        "stayed": len({farm for farm, *_ in stayed} - {farm for farm, *_ in moved}),
        "moved": [change(order, "from", "to") for order in moved],
        "new": [change(order, "to") for order in new],
        "gone": [change(order, "from") for order in gone],
        "opened": [centre for centre in centres if centre not in old_centres],
        "closed": [centre for centre in old_centres if centre not in centres],
    }


def _on_other_days(gone: list[Order], new: list[Order]) -> dict[Order, Order]:
    """A visit that has gone and a new one of the same farm are one that has moved."""
    offers = defaultdict(list)
    for order in new:
        offers[order._replace(day=None)].append(order)
    return {order: own.pop(0) for order in gone if (own := offers[order._replace(day=None)])}


def unused_names(names: list[str]) -> Iterator[str]:
    """A new trip never takes the name of one that has gone."""
    return map(str, count(1 + max((int(name) for name in names if name.isdecimal() and len(name) < 10), default=0)))


def _trips_of_each_order(plan: Plan) -> dict[Order, list[Trip]]:
    """Its own comes first."""
    named = [replace(trip, name=name) for trip, name in zip(plan.trips, plan.trip_names(), strict=True)]
    own, trips = _own_trips(plan), dict[Order, list[Trip]]()
    for trip in named:
        for order in _orders_of(trip):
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
        for order in _orders_of(trip):
            calls[order].append(j)
    for i, trip in enumerate(plan.trips):
        for order in _orders_of(trip):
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
