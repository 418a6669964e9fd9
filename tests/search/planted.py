"""Generated instances that are built around a known plan. Rules are drawn by lot, and each is made to fit that plan."""

import math
from collections import Counter, defaultdict
from dataclasses import replace
from itertools import pairwise

import numpy as np

from gpu_vansas import Instance, check
from gpu_vansas.model.haul_pricing import hauls_of_routes, with_hauls
from gpu_vansas.model.plan import Stop, Trip
from gpu_vansas.model.pricing import price

OF_A_FLEET = ("types", "loaded_fuel", "trips", "max_trips", "max_trip_hours")
OF_A_DAY = (
    *("count", "base", "garage", "end", "max_hours", "max_km", "trips_each", "max_stops", "wages"),
    *("windows", "deliver_by", "release", "opens", "max_truck", "allowed_trucks", "deliver_to"),
    *("skip_cost", "allow_unserved"),
)
OTHERS = ("depots", "opening_cost", "heavy_farms", "closed_legs", "decimals", "full_centres", "full_trucks")
START = 360


def planted(seed, farms=8, rules=None):
    """An instance, and a plan for it that the checker has passed."""
    rng = np.random.default_rng(seed)
    return Planting(rng, farms, draw_rules(rng) if rules is None else set(rules)).result()


def draw_rules(rng):
    def some(names, share):
        return {name for name in names if rng.random() < share}

    rules = some(OTHERS, 0.5) | some(["factories"], 0.35) | some(["full_factories"], 0.7)
    return rules | some(OF_A_FLEET, rng.choice([0, 0.3, 0.7])) | some(OF_A_DAY, rng.choice([0, 0.1, 0.3, 0.6]))


class Planting:
    """The places are the farms, then any depots, a garage and two or three factories."""

    def __init__(self, rng, farms, rules):
        self.rng, self.rules, self.farms = rng, rules, farms
        self.slack = rng.choice([0, 0, 0.1, 0.4])  # of a limit that is not exactly full
        count = int(rng.integers(1, 3 + farms // 6))
        depots = (count + int(rng.integers(3))) * ("depots" in rules)
        self.garage = farms + depots
        self.size = self.garage + 1 + int(rng.integers(2, 4)) * ("factories" in rules)
        self.ids = [f"P{place}" for place in range(self.size)]
        self.sites = np.arange(farms, self.garage) if depots else np.arange(farms)
        self.centres = rng.choice(self.sites, count, replace=False).tolist()
        points = rng.integers(0, 30, (self.size, 2))
        self.km = np.abs(points[:, None] - points).sum(axis=2) + rng.integers(1, 5, (self.size, self.size)) * 1.0
        self.quantities = np.zeros(self.size)
        self.quantities[:farms] = rng.integers(100, 2000, farms) / (100 if "decimals" in rules else 1)
        self.trucks, self.trips = self._draw_trips()
        self.arguments = self._loose_arguments()

    def _draw_trips(self):
        """Each type is made large enough for its trips. A heavy farm then gets full loads as well."""
        rng, rules, own = self.rng, self.rules, defaultdict(list)
        for farm in rng.permutation(np.setdiff1d(np.arange(self.farms), self.centres)).tolist():
            nearest = min(self.centres, key=lambda centre: self.km[farm, centre])
            own[nearest if rng.random() < 0.7 else rng.choice(self.centres)].append(farm)
        names, trips = ["a", "b", "c"][: rng.integers(2, 4) if "types" in rules else 1], []
        for centre, farms in own.items():
            while farms:
                stops, farms = np.split(farms, [rng.integers(1, 5)])
                loads = tuple(Stop(self.ids[farm], self.quantities[farm]) for farm in stops)
                trips.append(Trip(self.ids[centre], loads, truck=str(rng.choice(names))))
                farms = farms.tolist()
        trucks = {}
        for name in names:
            heaviest = max((trip.load for trip in trips if trip.truck == name), default=self.quantities.max())
            capacity = round(heaviest * (1 if "full_trucks" in rules else rng.uniform(1, 1.5)), 2)
            trucks[name] = {"type": name, "capacity": capacity, "trip_cost": rng.choice([0, 20])}
            trucks[name] |= {"fuel_factor": rng.choice([0.7, 1, 1.3])} if "types" in rules else {}
        for trip in trips[: 1 + self.farms // 10] if "heavy_farms" in rules else ():
            farm, name = trip.stops[0].farm, str(rng.choice(names))
            place, load = self.ids.index(farm), trucks[name]["capacity"]
            self.quantities[place] = round(self.quantities[place] + load, 2)
            trips.append(Trip(trip.centre, (Stop(farm, load),), truck=name))
        return trucks, self._on_vehicles(trucks, trips)

    def _on_vehicles(self, trucks, trips):
        rng, rules, numbered = self.rng, self.rules, []
        for name, truck in trucks.items():
            own, vehicles = [trip for trip in trips if trip.truck == name], {}
            if "garage" in rules and rng.random() < 0.7:
                truck["base"] = self.ids[self.garage]
            elif "base" in rules and len({trip.centre for trip in own}) == 1:
                truck["base"] = own[0].centre
            for i in rng.permutation(len(own)):
                station = "" if truck.get("base") else own[i].centre
                crew = station, rng.integers(1 + len(own) // 3)
                numbered.append(replace(own[i], vehicle=vehicles.setdefault(crew, len(vehicles) + 1)))
        return numbered

    def _loose_arguments(self):
        """With costs, and no limits yet."""
        rng, rules, places = self.rng, self.rules, np.arange(self.size)
        for truck in self.trucks.values():
            truck |= {"start": START} if rules & {"end", "windows", "deliver_by", "release", "opens"} else {}
            truck |= {"day_cost": rng.choice([0, 40]), "hour_cost": rng.choice([0, 9])} if "wages" in rules else {}
        arguments = {
            "ids": self.ids,
            "quantities": self.quantities,
            "is_farm": places < self.farms,
            "roles": np.where(np.isin(places, self.sites), "may", "never"),
            "distances": self.km,
            "speeds": 60,
            "service_minutes": rng.integers(0, 10, self.size),
            "centre_capacity": math.inf,
            "max_centres": len(self.centres),
            "opening_cost": rng.integers(0, 60, self.size) * ("opening_cost" in rules),
            "loaded_fuel": 1.4 if "loaded_fuel" in rules else 1,
            "unload_minutes": rng.integers(0, 15, self.size) * ("opens" in rules),
            "allow_unserved": "allow_unserved" in rules,
        }
        if "skip_cost" in rules:
            is_optional = (places < self.farms) & (rng.random(self.size) < 0.3)
            arguments["skip_cost"] = np.where(is_optional, rng.integers(10, 200, self.size), np.nan)
        return arguments

    def result(self):
        timed = Instance(**self.arguments, trucks=[truck | {"count": 999} for truck in self._types()])
        centres = [self.ids[centre] for centre in self.centres]
        plan = price(timed, centres, self.trips, {})
        self._limit_centres(plan)
        self._limit_trucks(plan)
        self._limit_farms(plan)
        hauls = self._add_factories(plan) if "factories" in self.rules else ()
        self._close_legs([trip.path for trip in plan.trips] + [haul.as_trip().path for haul in hauls])
        instance = self._instance()
        trips = self.trips if instance.has_truck_types else [replace(trip, truck=None) for trip in self.trips]
        plan = with_hauls(instance, price(instance, centres, trips, {}), hauls)
        assert check(instance, plan).violations == ()
        return instance, plan

    def _types(self):
        return list(self.trucks.values())

    def _instance(self):
        first, *others = self._types()
        if others or first.keys() > {"type", "capacity", "trip_cost"}:
            return Instance(**self.arguments, trucks=self._types())
        return Instance(**self.arguments, vehicle_capacity=first["capacity"], trip_cost=first["trip_cost"])

    def _above(self, figure):
        return math.ceil(figure * (1 + self.slack * self.rng.random()))

    def _by_place(self, figures, share=1.0, blank=math.nan):
        """From a mapping by id, for that share of its places."""
        return [figures[one] if one in figures and self.rng.random() < share else blank for one in self.ids]

    def _limit_centres(self, plan):
        rules, arguments, trips = self.rules, self.arguments, defaultdict(list)
        for trip in plan.trips:
            trips[trip.centre].append(trip)
        intakes = {centre.id: centre.intake for centre in plan.centres}
        if "full_centres" in rules:
            arguments["centre_capacity"] = self._by_place(intakes, blank=min(intakes.values()))
        else:
            arguments["centre_capacity"] = self._above(max(intakes.values()))
        if "max_trips" in rules:
            arguments["max_trips"] = self._above(max(map(len, trips.values())))
        if "max_trip_hours" in rules:
            arguments["max_trip_hours"] = self._above(max(round(60 * trip.hours) for trip in plan.trips)) / 60
        if "opens" in rules:
            arguments["opens"] = self._by_place({c: min(t.unload for t in own) for c, own in trips.items()}, 0.7)
            closes = {centre: self._later(max(trip.unload for trip in own)) for centre, own in trips.items()}
            arguments["closes"] = self._by_place(closes, 0.7)

    def _later(self, time):
        return time + math.ceil(200 * self.slack * self.rng.random())

    def _limit_trucks(self, plan):
        for name, truck in self.trucks.items():
            trips, vehicles = ([one for one in items if one.truck == name] for items in (plan.trips, plan.vehicles))
            if trips:
                limits = {
                    "count": len(vehicles),
                    "trips": len(trips),
                    "trips_each": max(Counter(trip.vehicle for trip in trips).values()),
                    "max_stops": max(len(trip.stops) for trip in trips),
                    "max_km": self._above(max(vehicle.distance for vehicle in vehicles)),
                    "max_hours": self._above(max(vehicle.finish - vehicle.leave for vehicle in vehicles)) / 60,
                    "end": self._later(max(vehicle.finish for vehicle in vehicles)),
                }
                truck |= {rule: limit for rule, limit in limits.items() if rule in self.rules}

    def _limit_farms(self, plan):
        calls = defaultdict(list)
        for trip in plan.trips:
            for stop in trip.stops:
                calls[stop.farm].append((trip, stop))
        by_farm = {
            "earliest": lambda own: max(min(stop.begin for _, stop in own) - self._later(0), 0),
            "latest": lambda own: self._later(max(stop.begin for _, stop in own)),
            "deliver_by": lambda own: self._later(max(trip.unload for trip, _ in own)),
            "release": lambda own: min(trip.leave for trip, _ in own),
            "max_truck": lambda own: max(self.trucks[trip.truck]["capacity"] for trip, _ in own),
            "allowed_trucks": lambda own: {trip.truck for trip, _ in own},
            "deliver_to": lambda own: {trip.centre for trip, _ in own},
        }
        rules = self.rules | ({"earliest", "latest"} if "windows" in self.rules else set())
        rules -= set() if "types" in rules else {"allowed_trucks"}
        for rule, limit in by_farm.items():
            if rule in rules:
                self.arguments[rule] = self._by_place({farm: limit(own) for farm, own in calls.items()}, 0.5, None)

    def _add_factories(self, plan):
        """Returns the hauls."""
        rng, places = self.rng, np.arange(self.garage + 1, self.size)
        factories = [{"id": self.ids[place], "opening_cost": rng.choice([0, 50])} for place in places]
        self.arguments |= {
            "factories": factories,
            "haul_capacity": math.ceil(self.quantities.sum() / rng.uniform(1, 5)),
            "haul_trip_cost": rng.choice([0, 30]),
        }
        routes = [(int(rng.choice(places)), [centre]) for centre in self.centres]
        hauls = hauls_of_routes(self._instance(), plan, routes)
        for factory in factories:
            taken = sum(stop.load for haul in hauls if haul.factory == factory["id"] for stop in haul.stops)
            factory["capacity"] = round(taken, 2) if "full_factories" in self.rules else self._above(taken + 1)
        return hauls

    def _close_legs(self, paths):
        if "closed_legs" in self.rules:
            is_closed = self.rng.random(self.km.shape) < self.rng.choice([0.2, 0.5, 0.9])
            for origin, destination in (leg for path in paths for leg in pairwise(path)):
                is_closed[self.ids.index(origin), self.ids.index(destination)] = False
            self.arguments["distances"] = np.where(is_closed, np.inf, self.km)
