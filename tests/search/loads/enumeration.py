"""The optimum of a tiny instance, straight from the rules. Neither the checker nor the search has a part in it.

Each vehicle's day is timed for every minute at which it could leave, and every minute at which its break could begin.
"""

import math
from collections import Counter
from functools import cache
from itertools import combinations, groupby, pairwise, permutations, product
from typing import NamedTuple

import numpy as np

from tests.search.loads.instances import CENTRES, FIRST_FARM, GARAGE

DEPARTURES = np.arange(360, 660)[:, None]


class Load(NamedTuple):
    farm: int
    product: int
    weight: float
    pallets: float
    delivered: float


def loads_of(instance, farm):
    """A farm with one product has its delivery on the same call."""
    weights, delivery = instance.goods.weights[farm], instance.day.deliveries[farm]
    pallets = instance.goods.measures.get("pallets", np.zeros_like(instance.goods.weights))[farm]
    loads = [Load(farm, n, weight, pallets[n], 0) for n, weight in enumerate(weights) if weight]
    if len(loads) == 1:
        return [loads[0]._replace(delivered=delivery)]
    spare = 0 if loads else pallets[0]
    return loads + [Load(farm, 0, 0, spare, delivery)] * bool(delivery or spare)


def fits(truck, trip):
    aboard = np.cumsum([sum(load.delivered for load in trip), *(load.weight - load.delivered for load in trip)])
    weights, sizes = [sum(load.weight for load in trip if load.product == n) for n in (0, 1)], truck.compartments
    rooms = [(truck.capacity, 0), (0, truck.capacity)]
    if sizes:
        rooms = [(room := np.dot(sizes, uses), sum(sizes) - room) for uses in product((0, 1), repeat=len(sizes))]
    return (
        aboard.max() <= truck.capacity
        and any(weights[0] <= first and weights[1] <= second for first, second in rooms)
        and sum(load.pallets for load in trip) <= dict(truck.capacities).get("pallets", math.inf) + 1e-9
        and len(list(groupby(load.farm for load in trip))) <= truck.max_stops
    )


def shift_of(instance, truck, start, end, trips, is_last):
    """The cost of its legs, and its least minutes. A trip is a centre and its loads."""
    day, network, (rest,) = instance.day, instance.network_of(truck), truck.breaks or [(0, 0, 0)]
    rests = np.arange(rest[0], rest[1] + 1)
    rested, now, cost = rests + rest[2], np.where(start <= DEPARTURES, DEPARTURES, np.inf) + 0 * rests, 0.0

    def drive(origin, destination, aboard):
        nonlocal now, cost
        minutes, km = network.minutes[origin, destination], network.legs[origin, destination]
        cost += km * truck.fuel_factor * (1 + (instance.loaded_fuel - 1) * aboard / truck.capacity)
        is_stopped = (now < rested) & (now + minutes > rests)
        now = np.where(is_stopped, rested + minutes - np.maximum(rests - now, 0), now + minutes)

    def work(windows, minutes, due=math.inf):
        nonlocal now

        def opening(time):
            return np.min([np.where(time <= last, np.maximum(time, first), np.inf) for first, last in windows], axis=0)

        now = opening(now)
        now = np.where((now < rested) & (now + minutes > rests), opening(rested), now)
        now = np.where(now <= due, now + minutes, np.inf)

    has_garage = truck.base == instance.ids[GARAGE]
    here = GARAGE if has_garage else None if truck.starts_anywhere else trips[0][0]
    for centre, loads in trips:
        aboard = sum(load.delivered for load in loads)
        if aboard and here not in CENTRES:
            drive(centre if here is None else here, centre, 0)
            here = centre
        for farm, call in groupby(loads, key=lambda load: load.farm):
            drive(farm if here is None else here, farm, aboard)
            work(day.windows_at(farm), instance.service_minutes[farm])
            here, aboard = farm, aboard + sum(load.weight - load.delivered for load in call)
        drive(here, centre, aboard)
        dues = [instance.goods.deliver_by[a.farm, a.product] if a.weight else day.deliver_by[a.farm] for a in loads]
        work(day.hours_at(centre), day.unload_minutes[centre], min(dues))
        here, cost = centre, cost + truck.trip_cost
    drive(here, GARAGE if has_garage and (truck.returns or not is_last) else here, 0)
    return cost, (now - DEPARTURES)[now <= end].min(initial=math.inf)


def optimum(instance):
    day, products = instance.day, instance.goods.products
    vehicles = [truck for truck in instance.trucks for _ in range(int(truck.count))]
    shift = cache(lambda *arguments: shift_of(instance, *arguments))

    def takes(centre, loads):
        return all(
            not a.weight or day.accepts[centre] is None or products[a.product] in day.accepts[centre] for a in loads
        )

    def sequences(truck, loads, centres):
        if not loads:
            yield ()
        for trip in (trip for n in range(len(loads)) for trip in permutations(loads, n + 1) if fits(truck, trip)):
            for centre in (centre for centre in centres if takes(centre, trip)):
                rests = sequences(truck, tuple(one for one in loads if one not in trip), centres)
                yield from (((centre, trip), *rest) for rest in rests)

    def worked(truck, trips):
        """The cost and the minutes, with the trips shared between its shifts in the cheapest and shortest way."""
        edges, ways = [truck.start, *(time for gap in truck.off_duty for time in gap), truck.end], []
        for cut in range(len(trips) + 1) if truck.off_duty else [len(trips)]:
            halves = zip(list(pairwise(edges))[::2], (trips[:cut], trips[cut:]), strict=False)
            cost, minutes = np.sum(
                [shift(truck, *span, own, own[-1] == trips[-1]) for span, own in halves if own], axis=0
            )
            if cost + minutes < math.inf and minutes <= 60 * truck.max_hours:
                overtime = max(minutes / 60 - truck.overtime_after_hours, 0) * truck.overtime_cost
                ways.append((round(cost + truck.day_cost + truck.hour_cost * minutes / 60 + overtime, 7), minutes))
        return min(ways, default=None)

    @cache
    def days(truck, loads):
        """The least cost for each station, set of centres and length."""
        best, stations = {}, [c for c in CENTRES if truck.base in ("", instance.ids[c]) and not truck.starts_anywhere]
        for station in stations or [None]:
            for trips in sequences(truck, loads, CENTRES if station is None else [station]):
                if len(trips) <= truck.trips_each and (found := worked(truck, trips)):
                    key = station, frozenset(centre for centre, _ in trips), found[1] if instance.balance else 0
                    best[key] = min(best.get(key, math.inf), found[0])
        return best

    def share(loads, free, chosen):
        if not loads:
            opening = sum(instance.opening_cost[c] for c in set().union(*(centres for _, centres, _ in chosen)))
            stationed, lengths = Counter(key[0] for key in chosen), [key[2] for key in chosen] or [0]
            is_crowded = any(stationed[centre] > day.max_vehicles[centre] for centre in CENTRES)
            return math.inf if is_crowded else opening + instance.balance * (max(lengths) - min(lengths)) / 60
        if not free:
            return math.inf
        best = share(loads, [truck for truck in free if truck != free[0]], chosen)
        for own in (own for n in range(len(loads)) for own in combinations(loads, n + 1)):
            rest = tuple(load for load in loads if load not in own)
            for key, cost in days(free[0], own).items():
                best = min(best, cost + share(rest, free[1:], [*chosen, key])) if cost < best else best
        return best

    ways = [[(0, loads_of(instance, farm)), (day.skip_cost[farm], [])] for farm in range(FIRST_FARM, len(instance))]
    with np.errstate(invalid="ignore"):
        return min(
            skipping + share(tuple(load for _, loads in choice for load in loads), vehicles, [])
            for choice in product(*ways)
            if (skipping := sum(cost for cost, _ in choice)) < math.inf
        )
