"""Which limits bind: those that a plan breaks, or those that keep a farm out of it."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from gpu_vansas.model.checker import check_day
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.haul_pricing import priced_days
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan, Stop, Trip
from gpu_vansas.model.unservable import never_served
from gpu_vansas.model.violations import Violation

# By the checker's name for each rule.
LIMITS = {
    "centre capacity": "the centres' capacity",
    "vehicle capacity": "the trucks' capacity",
    "measure": "the trucks' capacity in another measure",
    "compartments": "the trucks' compartments",
    "products of a centre": "the products that the centres take",
    "break": "the drivers' breaks",
    "vehicles of a centre": "max_vehicles",
    "number of vehicles": "the number of vehicles",
    "trips of a vehicle": "the number of vehicles",
    "base": "the vehicles' bases",
    "trips of a type": "a type's trips",
    "trips of a centre": "max_trips",
    "trip hours": "max_trip_hours",
    "stops of a trip": "max_stops",
    "km of a vehicle": "max_km",
    "hours of a vehicle": "max_hours",
    "shift": "the end of the shift",
    "window": "the farms' windows",
    "deliver by": "deliver_by",
    "closing time": "the centres' closing time",
    "size of truck": "which trucks may call",
    "allowed trucks": "which trucks may call",
    "deliver to": "deliver_to",
    "forbidden leg": "closed legs",
    "haulage, factory capacity": "the factories' capacity",
    "haulage, forbidden leg": "closed legs to the factories",
}
TOO_DEAR = "fetching it costs more than its skip_cost"
UNKNOWN = "no room was found for it"
MOST_PROBED, NEAR_VEHICLES, NEAR_TRIPS = 60, 4, 12
MOST_CALLS = 40_000  # that all the tries together may check, which takes about half a second
PROVING_EFFORT = 0.04  # of that before a search, since the time is up


def limits_in(violations: Iterable[Violation]) -> list[str]:
    """With several periods, each says when it is most often broken."""
    broken = [violation for violation in violations if violation.rule in LIMITS]

    def with_its_period(limit: str) -> str:
        own = [one for one in broken if LIMITS[one.rule] == limit]
        periods = Counter(Period(one.facts.get("season"), one.facts.get("day")) for one in own)
        return f"{limit} {periods.most_common(1)[0][0].when}".rstrip()

    return list(map(with_its_period, _limits_of(violation.rule for violation in broken)))


def _limits_of(rules: Iterable[str]) -> list[str]:
    """The most often broken first."""
    named = Counter(LIMITS[rule] for rule in rules if rule in LIMITS)
    return [limit for limit, _ in named.most_common()]


def why_left(instance: Instance, plan: Plan) -> dict[str, str]:
    """Past the first few dozen, each is not looked into."""
    if not plan.left:
        return {}
    if instance.horizon:  # the first visit that each farm misses stands for any others
        reasons: dict[str, str] = {}
        for day in priced_days(instance, plan):
            unexplained = tuple(farm for farm in day.plan.left if farm not in reasons)
            reasons |= why_left(day.instance, replace(day.plan, left=unexplained))
        return reasons
    left = np.array([instance.index[farm] for farm in plan.left])
    never, prober = never_served(instance, left, PROVING_EFFORT), Prober(instance, plan)
    reasons = {farm: never.get(instance.index[farm], "") for farm in plan.left}
    for number, farm in enumerate(farm for farm in plan.left if not reasons[farm]):
        has_price = np.isfinite(instance.day.skip_cost[instance.index[farm]])
        limits = prober.limits(farm) if number < MOST_PROBED and prober.calls < MOST_CALLS else None
        reasons[farm] = (
            f"limited by {'; '.join(limits)}" if limits else TOO_DEAR if has_price and limits == [] else UNKNOWN
        )
    return reasons


def _factory_room(instance: Instance, plan: Plan) -> float:
    """The most that any one has left."""
    taken = Counter[str]()
    for haul in plan.hauls:
        taken.update({haul.factory: haul.as_trip().load})
    factories = instance.haulage.factories if instance.haulage else ()
    return max((factory.capacity - taken[factory.id] for factory in factories), default=np.inf)


class Prober:
    """Tries a farm on the trips of a few vehicles nearby, between those trips, and on a new vehicle."""

    def __init__(self, instance: Instance, plan: Plan) -> None:
        self._instance, self._intake = instance, {centre.id: centre.intake or 0 for centre in plan.centres}
        types = {truck.type or None: truck for truck in instance.trucks}
        days = plan.trips_by_vehicle().values() if instance.has_vehicles else ([trip] for trip in plan.trips)
        self._days = [(types[trips[0].truck], trips) for trips in days]
        self._stops = [instance.index[stop.farm] for _, trips in self._days for trip in trips for stop in trip.stops]
        self._first_stops = np.cumsum([0, *(sum(len(trip.stops) for trip in trips) for _, trips in self._days)])[:-1]
        self.calls = 0  # at farms and centres, on the days checked so far
        self._factory_room = _factory_room(instance, plan)
        self._vehicles = Counter(truck for truck, _ in self._days)
        self._vehicles_at = Counter(vehicle.base for vehicle in plan.vehicles)
        self._trips_of, self._trips_at = (
            Counter(types[t.truck] for t in plan.trips),
            Counter(t.centre for t in plan.trips),
        )

    def limits(self, farm: str) -> list[str]:
        """Of each way, those of the try that breaks the fewest. Empty if one breaks none."""
        instance, place = self._instance, self._instance.index[farm]
        near, sites = self._near_days(place), [instance.index[centre] for centre in self._intake]
        centres = [instance.ids[sites[i]] for i in np.argsort(instance.legs[place, sites], kind="stable")[:3]]
        spare = [(truck, list[Trip]()) for truck in instance.trucks[:30]]
        ways = self._as_stop(farm, near), self._as_trip(farm, near, centres), self._as_trip(farm, spare, centres)
        best = [min(map(_limits_of, tries), key=len, default=None) for tries in ways]
        fewest = min((len(limits) for limits in best if limits is not None), default=0)
        shared = [limit for limits in best if limits and fewest for limit in limits[: fewest + 1]]
        return list(dict.fromkeys(shared))[:4]

    def _near_days(self, place: int) -> list[tuple[Truck, list[Trip]]]:
        """Those of trucks that may call come first."""
        if not self._days:
            return []
        remoteness = np.minimum.reduceat(self._instance.legs[place, self._stops], self._first_stops)
        is_barred = np.array([not self._admits(truck, place) for truck, _ in self._days])
        return [self._days[i] for i in np.lexsort((remoteness, is_barred))[:NEAR_VEHICLES]]

    def _near_trips(self, farm: str, trips: list[Trip]) -> list[int]:
        """Positions in one vehicle's day. Each try checks that whole day, so the longer it is, the fewer."""
        index, wanted = self._instance.index, max(1, NEAR_TRIPS**2 // max(len(trips), 1))
        if len(trips) <= wanted:
            return list(range(len(trips)))
        firsts = [index[trip.stops[0].farm] for trip in trips]
        return np.argsort(self._instance.legs[index[farm], firsts], kind="stable")[:wanted].tolist()

    def _admits(self, truck: Truck, place: int) -> bool:
        listed = self._instance.day.allowed_trucks[place]
        return bool(truck.capacity <= self._instance.day.max_truck[place] and (listed is None or truck.type in listed))

    def _as_stop(self, farm: str, days: list[tuple[Truck, list[Trip]]]) -> Iterator[list[str]]:
        stops, quantity = self._stops_at(farm, 1), self._instance.quantities[self._instance.index[farm]]
        for truck, trips in days:
            for i in self._near_trips(farm, trips):
                trip = trips[i]
                for position in range(len(trip.stops) + 1 if trip.load + quantity <= truck.capacity else 1):
                    longer = replace(trip, stops=(*trip.stops[:position], *stops, *trip.stops[position:]))
                    yield self._broken(truck, [*trips[:i], longer, *trips[i + 1 :]], trip.centre, quantity)

    def _stops_at(self, farm: str, loads: int) -> list[Stop]:
        """One for each product, with its share of so many loads."""
        instance, place = self._instance, self._instance.index[farm]
        stops = [Stop(farm, weight / loads, product=product) for product, weight in instance.goods.at(place)]
        first, *others = stops or [Stop(farm, 0.0)]
        return [replace(first, delivered=instance.day.deliveries[place] / loads), *others]

    def _as_trip(self, farm: str, days: list[tuple[Truck, list[Trip]]], centres: list[str]) -> Iterator[list[str]]:
        instance, place = self._instance, self._instance.index[farm]
        quantity = instance.quantities[place]
        for truck, trips in days if instance.has_vehicles else [day for day in days if not day[1]]:
            station = truck.base or (trips[0].centre if trips else "")
            heaviest = max(*instance.goods.weights[place], instance.day.deliveries[place])
            loads = min(int(np.ceil(heaviest / truck.most_collected)) or 1, 50)
            for centre in [station] if station and not instance.roams(truck) else centres:
                over = {
                    "number of vehicles": not trips and self._vehicles[truck] >= truck.count,
                    "vehicles of a centre": not trips
                    and self._vehicles_at[truck.base or centre] >= self._most_vehicles(truck, centre),
                    "trips of a type": self._trips_of[truck] + loads > truck.trips,
                    "trips of a centre": self._trips_at[centre] + loads > instance.max_trips[instance.index[centre]],
                }
                own = [Trip(centre, (stop,)) for stop in self._stops_at(farm, loads)]
                own *= loads if truck.states("count") else 1
                for i in (*self._near_trips(farm, trips), len(trips)):
                    broken = self._broken(truck, [*trips[:i], *own, *trips[i:]], centre, quantity)
                    yield broken + [rule for rule, is_over in over.items() if is_over]

    def _most_vehicles(self, truck: Truck, centre: str) -> float:
        limits, index = self._instance.day.max_vehicles, self._instance.index
        return np.inf if truck.starts_anywhere else float(limits[index[truck.base or centre]])

    def _broken(self, truck: Truck, trips: list[Trip], centre: str, quantity: float) -> list[str]:
        instance, site = self._instance, self._instance.index[centre]
        self.calls += sum(len(trip.stops) + 1 for trip in trips)
        broken = [violation.rule for violation in check_day(instance, truck, trips)]
        broken += ["haulage, factory capacity"] if quantity > self._factory_room else []
        return broken + (
            ["centre capacity"] if self._intake.get(centre, 0) + quantity > instance.centre_capacity[site] else []
        )
