"""Today's plan beside the one that it started from: which trip is which, and which farms have changed theirs."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from itertools import chain, count
from typing import Any, TypeVar

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.packing import kinds_of_truck
from gpu_vansas.model.plan import Plan, Trip

Key = TypeVar("Key", bound=Hashable)
Driven = tuple[str | None, int | None]  # a type of truck, and a vehicle's number within it
MOST_LOADS = 200  # of one farm, that are told apart


def own_trips(plan: Plan) -> dict[str, int]:
    """For each farm, the place in the plan of the trip that takes its lightest load. Its others are full loads."""
    calls = sorted((stop.load, -place, stop.farm) for place, trip in enumerate(plan.trips) for stop in trip.stops)
    return {farm: -place for _, place, farm in reversed(calls)}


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
    before, after = _trip_of_each_farm(start), _trip_of_each_farm(plan)
    old_centres, centres = (dict.fromkeys(centre.id for centre in one.centres) for one in (start, plan))
    was_there, is_here = {*before, *old_centres, *start.left}, {*after, *centres, *plan.left}
    stayed = {
        farm
        for farm, trip in before.items()
        if farm in after and after[farm].name == trip.name and _has_same_truck(trip, after[farm])
    }

    def change(farm: str, *ends: str) -> dict[str, Any]:
        facts: dict[str, Any] = {"farm": farm}
        for end in ends:
            trip = (before if end == "from" else after).get(farm)
            facts[end] = trip and trip.name
            if trip:
                driven = {f"{end}_truck": trip.truck, f"{end}_vehicle": trip.vehicle}
                facts |= {name: value for name, value in driven.items() if value}
        return facts

    moved = [farm for farm in before | after if farm in was_there and farm in is_here and farm not in stayed]
    return {
        "stayed": len(stayed),
        "moved": [change(farm, "from", "to") for farm in moved],
        "new": [change(farm, "to") for farm in after if farm not in was_there],
        "gone": [change(farm, "from") for farm in before if farm not in is_here],
        "opened": [centre for centre in centres if centre not in old_centres],
        "closed": [centre for centre in old_centres if centre not in centres],
    }


def unused_names(names: list[str]) -> Iterator[str]:
    """A new trip never takes the name of one that has gone."""
    return map(str, count(1 + max((int(name) for name in names if name.isdecimal() and len(name) < 10), default=0)))


def _trip_of_each_farm(plan: Plan) -> dict[str, Trip]:
    named = [replace(trip, name=name) for trip, name in zip(plan.trips, plan.trip_names(), strict=True)]
    own = own_trips(plan)
    return {stop.farm: named[own[stop.farm]] for trip in plan.trips for stop in trip.stops}


def _has_same_truck(old: Trip, new: Trip) -> bool:
    """As far as both say. A vehicle's number means something only within its type."""
    if old.truck != new.truck:
        return None in (old.truck, new.truck)
    return old.vehicle == new.vehicle or None in (old.vehicle, new.vehicle)


def _in_common(plan: Plan, start: Plan) -> dict[tuple[int, int], int]:
    """For each pair of trips of one centre, the farms that both call at. A full load counts for less than a farm."""
    ours, theirs, calls, shared = own_trips(plan), own_trips(start), defaultdict(list), Counter[tuple[int, int]]()
    for j, trip in enumerate(start.trips):
        for stop in trip.stops:
            calls[stop.farm].append(j)
    for i, trip in enumerate(plan.trips):
        for stop in trip.stops:
            if i != ours[stop.farm]:
                shared.update((i, j) for j in calls[stop.farm][:MOST_LOADS] if j != theirs[stop.farm])
            elif stop.farm in theirs:
                shared[i, theirs[stop.farm]] += 3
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
