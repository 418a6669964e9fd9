"""Today's plan beside the one that it started from: which trip is which, and which farms have changed theirs."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from itertools import count
from typing import Any, TypeVar

import numpy as np

from gpu_vansas.model.haul_pricing import priced_again
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip

Key = TypeVar("Key", bound=Hashable)
MOST_LOADS = 200  # of one farm, that are told apart


def own_trips(plan: Plan) -> dict[str, int]:
    """For each farm, the place in the plan of the trip that takes its lightest load. Its others are full loads."""
    calls = sorted((stop.load, -place, stop.farm) for place, trip in enumerate(plan.trips) for stop in trip.stops)
    return {farm: -place for _, place, farm in reversed(calls)}


def named_after(instance: Instance, plan: Plan, start: Plan) -> Plan:
    """Its vehicles and trips take the numbers and names of those in the start that they most resemble."""
    shared = Counter(
        {pair: n for pair, n in _in_common(plan, start).items() if _are_alike(instance, plan, start, *pair)}
    )
    trips = _with_numbers(instance, plan, start, shared) if instance.has_vehicles else list(plan.trips)
    drivers = Counter({(i, j): n for (i, j), n in shared.items() if start.trips[j].vehicle in (None, trips[i].vehicle)})
    earlier, names = _matched(drivers if instance.has_vehicles else shared), start.trip_names()
    fresh = unused_names(names)
    trips = [replace(trip, name=names[earlier[i]] if i in earlier else next(fresh)) for i, trip in enumerate(trips)]
    order = sorted(range(len(trips)), key=lambda i: (earlier.get(i, len(names)), i))
    # Wherever its trips come to stand, a vehicle's must stay in driving order.
    days = {vehicle: iter(own) for vehicle, own in replace(plan, trips=tuple(trips)).trips_by_vehicle().items()}
    listed = [next(days[trips[i].truck, trips[i].vehicle]) if instance.has_vehicles else trips[i] for i in order]
    return priced_again(instance, replace(plan, trips=tuple(listed)), plan.run)


def changes_from(start: Plan, plan: Plan) -> dict[str, Any]:
    """For a plan that is named after its start. A farm that is left, or is a centre, is on no trip."""
    before, after = _trip_of_each_farm(start), _trip_of_each_farm(plan)
    old_centres, centres = ([centre.id for centre in one.centres] for one in (start, plan))
    was_there, is_here = {*before, *old_centres, *start.left}, {*after, *centres, *plan.left}
    moved = [
        farm for farm in before | after if farm in was_there and farm in is_here and before.get(farm) != after.get(farm)
    ]
    return {
        "stayed": sum(after.get(farm) == trip for farm, trip in before.items()),
        "moved": [{"farm": farm, "from": before.get(farm), "to": after.get(farm)} for farm in moved],
        "new": [{"farm": farm, "to": trip} for farm, trip in after.items() if farm not in was_there],
        "gone": [{"farm": farm, "from": trip} for farm, trip in before.items() if farm not in is_here],
        "opened": [centre for centre in centres if centre not in old_centres],
        "closed": [centre for centre in old_centres if centre not in centres],
    }


def _trip_of_each_farm(plan: Plan) -> dict[str, str]:
    names, own = plan.trip_names(), own_trips(plan)
    return {stop.farm: names[own[stop.farm]] for trip in plan.trips for stop in trip.stops}


def _in_common(plan: Plan, start: Plan) -> Counter[tuple[int, int]]:
    """For each pair of trips, the farms that both call at. A farm counts for less on the trips of its full loads."""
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
    return shared


def _are_alike(instance: Instance, plan: Plan, start: Plan, i: int, j: int) -> bool:
    ours, theirs = plan.trips[i], start.trips[j]
    is_known = instance.has_truck_types and any(truck.type == theirs.truck for truck in instance.trucks)
    return ours.centre == theirs.centre and (ours.truck == theirs.truck or not is_known)


def _with_numbers(instance: Instance, plan: Plan, start: Plan, shared: Mapping[tuple[int, int], int]) -> list[Trip]:
    counts, in_common = {truck.type or None: truck.count for truck in instance.trucks}, Counter[Any]()
    for (i, j), farms in shared.items():
        truck, earlier = plan.trips[i].truck, start.trips[j].vehicle
        if earlier and earlier <= counts[truck]:
            in_common[(truck, plan.trips[i].vehicle), (truck, earlier)] += farms
    numbers = _matched(in_common)
    for vehicle in plan.trips_by_vehicle():
        if vehicle not in numbers:
            taken = set(numbers.values())
            numbers[vehicle] = next((vehicle[0], n) for n in count(1) if (vehicle[0], n) not in taken)
    return [replace(trip, vehicle=numbers[trip.truck, trip.vehicle][1]) for trip in plan.trips]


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


def unused_names(names: list[str]) -> Iterator[str]:
    """A new trip never takes the name of one that has gone."""
    return map(str, count(1 + max((int(name) for name in names if name.isdecimal() and len(name) < 10), default=0)))
