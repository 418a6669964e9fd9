"""Tiny generated days with every rule, and their optimum straight from the rules. The checker has no part in it."""

import math
from collections import Counter
from functools import cache
from itertools import combinations, pairwise, permutations, product
from typing import NamedTuple

import numpy as np

from gpu_vansas import Instance

CENTRES, GARAGE, FIRST_FARM = (0, 1), 2, 3
DEPARTURES = np.arange(0, 700)  # every time is a whole minute, so the best is among these


def day_instance(seed, farms=4, **others):
    rng = np.random.default_rng(seed)
    size = FIRST_FARM + farms
    points = rng.integers(0, 25, (size, 2))
    km = np.abs(points[:, None] - points).sum(axis=2) + rng.integers(1, 4, (size, size))

    def some(values, share, blank=None, first=FIRST_FARM):
        return [value if i >= first and rng.random() < share else blank for i, value in enumerate(values)]

    def maybe(**rules):
        return {name: value for name, value in rules.items() if rng.random() < 0.5}

    earliest, many = rng.integers(360, 540, size), farms // 4
    small = {"type": "small", "capacity": 5, "count": many * rng.integers(1, 3), "start": 360, "fuel_factor": 0.7}
    small |= maybe(base="1", end=700, day_cost=15, hour_cost=6, max_stops=2, trips=3 * many, trips_each=3)
    large = {"type": "large", "capacity": 9, "count": many, "start": 380, "trip_cost": 6, "max_hours": 5}
    large |= maybe(base="3", day_cost=25, hour_cost=9, max_km=170, cost_per_km=1.1)
    quantities = [0] * FIRST_FARM + [*rng.choice([1, 2, 3, 4], farms - many), *rng.choice([5, 7, 10, 11], many)]
    arguments = {
        "quantities": quantities,
        "distances": km,
        "minutes": km,
        "fuel_rates": rng.choice([0.09, 0.12], (size, size)),
        "fuel_price": 10,
        "is_farm": np.arange(size) >= FIRST_FARM,
        "roles": ["may", "may"] + ["never"] * (size - 2),
        "centre_capacity": max(11, round(sum(quantities) * rng.choice([0.7, 1]))),
        "opening_cost": rng.integers(0, 25, size),
        "trucks": [small, large],
        "loaded_fuel": rng.choice([1, 1.4]),
        "service_minutes": rng.integers(0, 15, size),
        "unload_minutes": rng.integers(0, 20, size),
        "max_trips": rng.choice([2 * many, math.inf]),
        "max_trip_hours": rng.choice([1.8, math.inf]),
        "earliest": some(earliest, 0.6),
        "latest": some(earliest + rng.integers(40, 160, size), 0.6),
        "deliver_by": some(earliest + 170, 0.3),
        "release": some(earliest - 20, 0.2),
        "opens": some([450] * size, 0.5, first=0),
        "closes": some([720] * size, 0.5, first=0),
        "max_truck": some([6] * size, 0.15),
        "allowed_trucks": some([["large"]] * size, 0.1),
        "deliver_to": some([[centre] for centre in rng.integers(1, 3, size)], 0.2),
        "skip_cost": some(rng.integers(15, 70, size), 0.3),
    }
    return Instance(**arguments | others)


class Load(NamedTuple):
    farm: int
    number: int
    amount: float
    is_full: bool
    centre: int


def optimum(instance):
    day, trucks = instance.day, instance.trucks
    vehicles = [truck for truck in trucks for _ in range(int(truck.count))]

    def splits(quantity):
        """Any full loads, and a last load that fits some truck."""
        sizes = [truck.capacity for truck in trucks]
        for counts in product(*(range(int(quantity // size) + 1) for size in sizes)):
            full = [size for size, count in zip(sizes, counts, strict=True) for _ in range(count)]
            if 0 < quantity - sum(full) <= max(sizes):
                yield [*((size, True) for size in full), (quantity - sum(full), False)]

    def ways(farm):
        for centre, split in product(CENTRES, splits(instance.quantities[farm])):
            if instance.ids[centre] in (day.deliver_to[farm] or instance.ids):
                yield 0, tuple(Load(farm, number, *load, centre) for number, load in enumerate(split))
        yield day.skip_cost[farm], ()

    def may_carry(truck, trip):
        is_admitted = all(
            truck.capacity <= day.max_truck[load.farm] and truck.type in (day.allowed_trucks[load.farm] or truck.type)
            for load in trip
        )
        is_full_enough = all(load.amount == truck.capacity for load in trip if load.is_full)
        fits = sum(load.amount for load in trip) <= truck.capacity and len(trip) <= truck.max_stops
        return is_admitted and is_full_enough and fits and len({load.centre for load in trip}) == 1

    def drive(truck, trips):
        has_garage, centres = truck.base == instance.ids[GARAGE], {trip[0].centre for trip in trips}
        if not has_garage and (len(centres) > 1 or truck.base not in ("", instance.ids[min(centres)])):
            return math.inf
        here, cost, km = GARAGE if has_garage else min(centres), truck.day_cost, 0
        now, is_allowed = DEPARTURES, truck.start <= DEPARTURES
        for trip in trips:
            farms, centre = [load.farm for load in trip], trip[0].centre
            legs = list(pairwise([here, *farms, centre]))
            if sum(instance.minutes[leg] for leg in legs) + instance.service_minutes[farms].sum() > (
                60 * instance.max_trip_hours[centre]
            ):
                return math.inf
            now = np.maximum(now, day.release[farms].max())
            calls = [(day.earliest[farm], day.latest[farm], instance.service_minutes[farm]) for farm in farms]
            calls.append(
                (day.opens[centre], min(day.closes[centre], *day.deliver_by[farms]), day.unload_minutes[centre])
            )
            for leg, aboard, (earliest, latest, stay) in zip(
                legs, np.cumsum([0, *(load.amount for load in trip)]), calls, strict=True
            ):
                now = np.maximum(now + instance.minutes[leg], earliest)
                is_allowed, now = is_allowed & (now <= latest), now + stay
                cost += empty(truck, leg) * (1 + (instance.loaded_fuel - 1) * aboard / truck.capacity)
                km += instance.distances[leg]
            here, cost = centre, cost + truck.trip_cost
        home = here, GARAGE if has_garage else here
        now, cost, km = now + instance.minutes[home], cost + empty(truck, home), km + instance.distances[home]
        minutes = (now - DEPARTURES)[is_allowed & (now <= truck.end)].min(initial=math.inf)
        is_within = minutes < math.inf and minutes <= 60 * truck.max_hours and km <= truck.max_km
        return cost + truck.hour_cost * minutes / 60 if is_within else math.inf

    def empty(truck, leg):
        rate = truck.cost_per_km or instance.fuel_rates[leg] * instance.fuel_price
        return instance.distances[leg] * rate * truck.fuel_factor

    def sequences(truck, loads):
        if not loads:
            yield ()
        for trip in (trip for n in range(len(loads)) for trip in permutations(loads, n + 1) if may_carry(truck, trip)):
            yield from ((trip, *rest) for rest in sequences(truck, tuple(one for one in loads if one not in trip)))

    @cache
    def days(truck, loads):
        """The least cost for each number of trips to each centre."""
        best = {} if loads else {(0, 0): 0.0}
        for trips in sequences(truck, loads) if loads else ():
            if len(trips) <= truck.trips_each and (cost := drive(truck, trips)) < math.inf:
                made = tuple(sum(trip[0].centre == centre for trip in trips) for centre in CENTRES)
                best[made] = min(best.get(made, math.inf), cost)
        return best

    def share(loads, free, made, bound):
        if any(made[c] > instance.max_trips[c] for c in CENTRES) or any(made[t.type] > t.trips for t in trucks):
            return math.inf
        if not free:
            return math.inf if loads else 0.0
        best = math.inf
        for own in (
            own for n in range(len(loads) + 1) for own in combinations(loads, n) if free[1:] or n == len(loads)
        ):
            for trips, cost in days(free[0], own).items():
                if cost < min(best, bound):
                    more = made + Counter({**dict(zip(CENTRES, trips, strict=True)), free[0].type: sum(trips)})
                    rest = tuple(load for load in loads if load not in own)
                    best = min(best, cost + share(rest, free[1:], more, min(best, bound) - cost))
        return best

    best = math.inf
    for choice in product(*map(ways, range(FIRST_FARM, len(instance)))):
        loads = sum((own for _, own in choice), ())
        fixed = sum(cost for cost, _ in choice) + sum(instance.opening_cost[c] for c in {load.centre for load in loads})
        intakes = [sum(load.amount for load in loads if load.centre == centre) for centre in CENTRES]
        if fixed < best and (intakes <= instance.centre_capacity[:2]).all():
            best = min(best, fixed + share(loads, vehicles, Counter(), best - fixed))
    return best
