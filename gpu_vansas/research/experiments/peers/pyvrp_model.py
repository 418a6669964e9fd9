"""An instance as PyVRP's model, and its routes as a plan. Figures are scaled as in PyVRP's own benchmarks."""

import math
from collections import Counter
from typing import Any

import numpy as np

from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Stop, Trip
from gpu_vansas.model.pricing import price
from gpu_vansas.model.trip_pricing import tidy

KNOWN_RULES = {
    *("trucks", "max_trips", "max_trip_hours", "count", "base", "start", "end", "max_hours", "max_km", "trips_each"),
    *(
        "day_cost",
        "earliest",
        "latest",
        "release",
        "allowed_trucks",
        "max_truck",
        "deliveries",
        "measures",
        "capacities",
    ),
}
FINEST = 1000  # units in one of the instance's, where its figures have more than one decimal
FACTOR_UNITS = 100
LEAST_TRUCK = 10_000  # in units of load, where depots are chosen: PyVRP caps its penalty for a unit of overload
CLOSED = 1 << 44  # PyVRP's own stand-in for a missing leg


def beyond_pyvrp(instance: Instance) -> list[str]:
    """What the model below cannot express."""
    trucks, has_bases = instance.trucks, all(truck.base for truck in instance.trucks)
    limits_depots, is_spread = has_limited_depots(instance), len(instance.sites) > 1 and not has_bases
    shares_vehicles = any(_reloads(truck) for truck in trucks)
    reasons = {
        "farms that may be centres": instance.is_farm[instance.sites].any(),
        "farms that fill more than a truck": _has_full_loads(instance),
        "factories": instance.haulage,
        "garages": any(map(instance.has_garage, trucks)),
        "depots with costs or capacities, together with a fleet's rules": limits_depots
        and set(instance.rules) - {"max_trips"},
        "a limited fleet that several depots share": is_spread and any(t.most_trips < math.inf for t in trucks),
        "limits on a centre's trips by several types": "max_trips" in instance.rules
        and (len(trucks) > 1 or shares_vehicles),
        "costs or limits for each of a vehicle's trips": shares_vehicles
        and ("max_trip_hours" in instance.rules or any(truck.trip_cost or truck.states("trips") for truck in trucks)),
    }
    return [reason for reason, applies in reasons.items() if applies] + sorted(set(instance.rules) - KNOWN_RULES)


def has_limited_depots(instance: Instance) -> bool:
    """Whether they must be chosen, or shared out, before routing."""
    sites = instance.sites
    is_dear = instance.opening_cost[sites[instance.roles[sites] != "must"]].any() or instance.max_centres < len(sites)
    return bool(is_dear or (len(sites) > 1 and (instance.centre_capacity[sites] < instance.quantities.sum()).any()))


def _has_full_loads(instance: Instance) -> bool:
    """Whether some farm's load or delivery fits no type whole."""
    fits = np.zeros(len(instance), bool)
    for truck in instance.trucks:
        sizes = [(np.maximum(instance.quantities, instance.day.deliveries), truck.capacity)]
        sizes += [(_sizes(instance, measure), limit) for measure, limit in truck.capacities]
        fits |= np.all([size <= limit * (1 + 1e-12) for size, limit in sizes], axis=0) & bool(truck.most_trips)
    return not fits.all()


def _sizes(instance: Instance, measure: str) -> np.ndarray:
    """[place]"""
    return instance.goods.measures.get(measure, np.zeros((len(instance), 1))).sum(axis=1)


def _reloads(truck: Truck) -> bool:
    return truck.trips_each > 1 and (truck.states("count") or truck.day_cost > 0)


def _units_for(figures: np.ndarray) -> int:
    figures = figures[np.isfinite(figures)]
    return next((units for units in (1, 10) if np.allclose(figures * units, np.rint(figures * units), 0, 1e-6)), FINEST)


class Model:
    def __init__(self, instance: Instance, depots: list[int]) -> None:
        self._instance, self._depots = instance, depots
        self._farms = np.flatnonzero(instance.needs_visit).tolist()
        self._legs = np.ix_(*[depots + self._farms] * 2)
        self._units = _units_for(instance.leg_costs(self._legs))
        self._factor_units = FACTOR_UNITS if any(truck.states("fuel_factor") for truck in instance.trucks) else 1
        self._load_units = max(self._units, _units_for(np.append(instance.quantities, instance.day.deliveries)))
        if has_limited_depots(instance):
            self._load_units *= max(1, LEAST_TRUCK // int(instance.vehicle_capacity * self._load_units))
        self._sizes = {measure: _sizes(instance, measure) for measure in instance.goods.measures}
        self._size_units = max([self._load_units, *map(_units_for, self._sizes.values())])
        self._is_timed = instance.has_clock or "max_trip_hours" in instance.rules
        self._time_units = _units_for(instance.leg_minutes(self._legs)) if self._is_timed else 1
        self._types = [one for depot in depots for truck in instance.trucks for one in self._vehicles(depot, truck)]

    @property
    def cost_units(self) -> int:
        return self._units * self._factor_units

    def data(self) -> Any:
        import pyvrp

        instance, places = self._instance, len(self._depots) + len(self._farms)
        costs = np.minimum(np.rint(instance.leg_costs(self._legs) * self._units), CLOSED).astype(np.int64)
        minutes = self._up(instance.leg_minutes(self._legs)) if self._is_timed else np.zeros_like(costs)
        admitted = {truck: tuple(instance.day.admits(truck)[self._farms]) for truck in instance.trucks}
        profiles, matrices = list(dict.fromkeys(admitted.values())), []
        for admits in profiles:  # a farm that bars a type is out of its reach
            matrices.append(matrix := costs.copy())
            barred = len(self._depots) + np.flatnonzero(~np.array(admits))
            matrix[barred], matrix[:, barred] = CLOSED, CLOSED
        for matrix in (*matrices, minutes):
            np.fill_diagonal(matrix, 0)
        return pyvrp.ProblemData(
            locations=[pyvrp.Location(0, 0) for _ in range(places)],
            clients=[pyvrp.Client(at, **self._client(farm)) for at, farm in enumerate(self._farms, len(self._depots))],
            depots=[pyvrp.Depot(at) for at in range(len(self._depots))],
            vehicle_types=[
                pyvrp.VehicleType(**terms, profile=profiles.index(admitted[truck])) for truck, terms in self._types
            ],
            distance_matrices=matrices,
            duration_matrices=[minutes] * len(matrices),
        )

    def plan(self, routes: list[tuple[int, list[list[int]]]]) -> Plan:
        """Each route is a type of vehicle, and the clients of each of its trips."""
        instance, trips, used = self._instance, [], Counter[str]()
        for vehicle_type, own_trips in routes:
            truck, terms = self._types[vehicle_type]
            centre = instance.ids[self._depots[terms["start_depot"]]]
            used[truck.type] += 1
            for clients in own_trips:
                farms = [self._farms[client] for client in clients]
                vehicle = used[truck.type] if instance.has_vehicles else None
                trips.append(Trip(centre, tuple(map(self._stop, farms)), truck=truck.type or None, vehicle=vehicle))
        required = [instance.ids[site] for site in np.flatnonzero(instance.roles == "must")]
        return price(instance, list(dict.fromkeys([*required, *(trip.centre for trip in trips)])), trips, {})

    def _stop(self, farm: int) -> Stop:
        instance = self._instance
        delivered = tidy(instance.day.deliveries[farm]) or None
        return Stop(instance.ids[farm], tidy(instance.quantities[farm]), delivered=delivered)

    def _up(self, minutes: Any) -> Any:
        return np.minimum(np.ceil(np.multiply(minutes, self._time_units) - 1e-6), CLOSED).astype(np.int64)

    def _limits(self, units: float, **limits: float) -> dict[str, int]:
        """Those that are finite, rounded down."""
        return {name: math.floor(limit * units + 1e-6) for name, limit in limits.items() if limit < math.inf}

    def _client(self, farm: int) -> dict[str, Any]:
        instance, day = self._instance, self._instance.day
        sizes = [size[farm] * self._size_units for size in self._sizes.values()]
        collected = [math.ceil(load - 1e-6) for load in (instance.quantities[farm] * self._load_units, *sizes)]
        terms = {"delivery": collected}  # where all loads go one way, which way makes no difference
        if "deliveries" in instance.day_rules:
            delivered = math.ceil(day.deliveries[farm] * self._load_units - 1e-6)
            terms = {"pickup": collected, "delivery": [delivered, *[0] * len(sizes)]}
        if not self._is_timed:
            return terms
        times = {"service_duration": instance.service_minutes, "tw_early": day.earliest, "release_time": day.release}
        rounded = {name: int(self._up(values[farm])) for name, values in times.items()}
        return terms | rounded | self._limits(self._time_units, tw_late=day.latest[farm])

    def _vehicles(self, depot: int, truck: Truck) -> list[tuple[Truck, dict[str, Any]]]:
        """PyVRP has no capacity for a depot, so a limited one gets a fleet that adds up to it."""
        instance, number = self._instance, self._depots.index(depot)
        if truck.base not in ("", instance.ids[depot]):
            return []
        most = int(min(truck.count, truck.most_trips, instance.max_trips[depot], len(self._farms)))
        full, rest = most, 0.0
        if instance.centre_capacity[depot] < instance.quantities.sum():
            loads, rest = divmod(instance.centre_capacity[depot], truck.capacity)
            full = min(int(loads), most)
        longest = 60 * min(truck.max_hours, instance.max_trip_hours[depot])
        terms: dict[str, Any] = {
            "start_depot": number,
            "end_depot": number,
            "fixed_cost": round((truck.trip_cost + truck.day_cost) * self.cost_units),
            "unit_distance_cost": round(truck.fuel_factor * self._factor_units),
            "tw_early": int(self._up(truck.start)),
            **self._limits(self._time_units, tw_late=truck.end, shift_duration=longest),
            **self._limits(self._units * instance.unit_price, max_distance=truck.max_km),
        }
        if _reloads(truck):
            terms |= {"reload_depots": [number], **self._limits(1, max_reloads=truck.trips_each - 1)}
        limits = dict(truck.capacities)
        further = [
            math.floor(min(limits.get(measure, math.inf), size.sum() + len(size)) * self._size_units + 1e-6)
            for measure, size in self._sizes.items()
        ]
        sizes = ((full, truck.capacity), (int(full < most), rest))
        return [
            (
                truck,
                terms | {"num_available": count, "capacity": [math.floor(size * self._load_units + 1e-6), *further]},
            )
            for count, size in sizes
            if count and size
        ]
