"""From an instance's trucks and places to `Rules`."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.fields import FIELDS
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.straight_lines import even_lines
from gpu_vansas.search.routing.problem import FORBIDDEN, Problem
from gpu_vansas.search.routing.problem.legs import Spread, square_table
from gpu_vansas.search.routing.problem.penalties import OVERLOADED_SHARE, OVERLOADED_SHARE_OF_A_DAY
from gpu_vansas.search.routing.problem.rules import NEVER, NONE, PLACE, TRUCK, Rules

GRACE = 2e-7  # minutes, for sums that should meet a limit exactly; less than the checker allows
MOST_FULL_LOADS = 50_000
MOST_STOPS = 2000
NO_LIMIT = 1 << 30
DEAREST = 2.0**46
BREACH = 200  # truckloads
BRIM = 1 + 1e-10  # of a truck's capacity, for loads that should fill it exactly
NO_TABLE = np.zeros((1, 1))


class Measure(NamedTuple):
    """Something that adds up along a trip, and of which a truck holds only so much."""

    loads: np.ndarray  # [farm]
    capacities: np.ndarray  # [type]
    load_a_unit: float  # the weight that one unit too many counts as


@dataclass(frozen=True)
class SearchUnits:
    """The search's, in one of the instance's."""

    cost: float
    load: float


def with_rules(problem: Problem, instance: Instance, units: SearchUnits, spread: Spread) -> Problem:
    stated, admitted = set(instance.rules), admitted_types(instance)
    is_timed, has_km = instance.has_clock or "max_trip_hours" in stated, bool(stated & {"max_km", "cost_per_km"})
    trucks, places = _trucks(instance, units, admitted), _places(instance, units)
    barred, trucks["access_bit"], places["access_bit"] = _access_bits(instance, admitted)
    _allot_full_loads(places, instance, trucks["capacity"], admitted)
    places["skip_cost"] = _skip_costs(problem, instance, trucks, units)
    places["first_full"] = len(problem.suppliers) + 1 + np.cumsum(places["most_full"]) - places["most_full"]
    limits = [*(t.count if is_shared(instance, t) else math.inf for t in instance.trucks)]
    limits += [*(truck.trips for truck in instance.trucks), *instance.max_trips]
    minutes = minutes_table(instance, NEVER / 1000, spread) if is_timed else NO_TABLE
    km = _km_table(instance, spread) if has_km else NO_TABLE
    a_stop = _typical(problem, minutes) + float(instance.service_minutes[problem.suppliers].mean())
    measures = _measures(problem, instance, trucks, places)
    has_garages = bool(trucks["has_garage"].any())
    trip_slots = len(problem.suppliers) + int(places["most_full"].sum()) + 1
    rules = Rules(
        trucks=trucks,
        places=places,
        minutes=minutes,
        km=km,
        loads=np.column_stack([measure.loads for measure in measures]),
        capacities=np.column_stack([measure.capacities for measure in measures]),
        barred=barred,
        limits=np.minimum(limits, NO_LIMIT).astype(np.int64),
        trip_slots=trip_slots,
        load_a_unit=np.array([measure.load_a_unit for measure in measures]),
        load_a_minute=problem.typical_quantity / (a_stop or 1.0),
        load_a_km=problem.typical_quantity / (_typical(problem, km) or 1.0),
        load_a_trip=max(1, int(min(trucks["capacity"].min(), problem.vehicle_capacity)) // 2),
        load_a_breach=BREACH * problem.vehicle_capacity,
        is_timed=is_timed,
        has_windows=instance.has_windows,
        has_km=has_km,
        has_access=bool(barred.any()),
        has_bases="base" in stated,
        has_garages=has_garages,
        has_full_loads=bool(places["most_full"].any()),
        has_scarce_types=len(trucks) > 1 and min(limits[: 2 * len(trucks)]) < trip_slots - 1,
        shares_vehicles=bool((trucks["trips_each"] > 1).any()),
        shortest_is_cheapest=not (has_garages or instance.has_windows or stated & {"loaded_fuel", "cost_per_km"}),
        screening_is_exact=all(FIELDS[name].screened for name in stated),
        least_factor=float(trucks["fuel_factor"].min()),
        overloaded_share=OVERLOADED_SHARE if problem.fleet else OVERLOADED_SHARE_OF_A_DAY,
    )
    return problem._replace(rules=rules, most_stops=_most_stops(problem, places), required=_required(problem, instance))


def _measures(problem: Problem, instance: Instance, trucks: np.ndarray, places: np.ndarray) -> list[Measure]:
    measures = [Measure(places["supply"], trucks["capacity"] * BRIM, 1.0)]
    if "max_stops" in instance.rules:
        most = np.array([truck.max_stops for truck in instance.trucks], float)
        measures.append(Measure(np.ones(len(places)), most, problem.typical_quantity))
    return measures


def admitted_types(instance: Instance) -> np.ndarray:
    """[place, type]"""
    return np.column_stack([instance.day.admits(truck) for truck in instance.trucks])


def minutes_table(instance: Instance, longest: float, spread: Spread) -> np.ndarray:
    is_even = bool(even_lines(instance.legs, instance.speeds, instance.minutes))
    return square_table(
        lambda legs: np.minimum(instance.leg_minutes(legs), longest), len(instance), float, is_even, spread
    )


def _km_table(instance: Instance, spread: Spread) -> np.ndarray:
    is_even = bool(even_lines(instance.legs))
    return square_table(lambda legs: np.minimum(instance.legs[legs], NEVER), len(instance), float, is_even, spread)


def is_shared(instance: Instance, truck: Truck) -> bool:
    """Where vehicles are free and plenty, each trip has its own, and they are put together afterwards."""
    return truck.states("count") or truck.day_cost > 0 or instance.has_garage(truck) or instance.keeps_vehicles


def _trucks(instance: Instance, units: SearchUnits, admitted: np.ndarray) -> np.ndarray:
    trucks, cheapest = np.zeros(len(instance.trucks), TRUCK), min(truck.trip_cost for truck in instance.trucks)
    last_alike: dict[object, int] = {}
    for number, (row, truck) in enumerate(zip(trucks, instance.trucks, strict=True)):
        row.home, row.has_garage = (
            instance.index.get(truck.base, NONE) if truck.base else NONE,
            instance.has_garage(truck),
        )
        row.trips_each = min(truck.trips_each if is_shared(instance, truck) else min(truck.trips_each, 1), NO_LIMIT)
        row.capacity = truck.capacity * units.load
        row.fuel_factor = truck.fuel_factor if truck.cost_per_km is None else 0.0
        row.km_cost = truck.fuel_factor * (truck.cost_per_km or 0) * units.cost
        row.load_factor = (instance.loaded_fuel - 1) / row.capacity
        fixed = truck.trip_cost - cheapest, truck.day_cost, truck.hour_cost / 60
        row.trip_cost, row.day_cost, row.minute_cost = (min(cost * units.cost, DEAREST) for cost in fixed)
        row.longest, row.max_km = min(60 * truck.max_hours + GRACE, NEVER), min(truck.max_km * (1 + 1e-10), NEVER)
        row.start, row.end = (0, 0, truck.start, NEVER), (0, 0, 0, min(truck.end + GRACE, NEVER))
        kind = (
            truck._replace(type="" if not truck.states("trips") else truck.type, count=0),
            admitted[:, number].tobytes(),
        )
        row.twin, last_alike[kind] = last_alike.get(kind, NONE), number
    trucks["has_later_twin"][trucks["twin"][trucks["twin"] != NONE]] = True
    trucks["upgrade_cost"] = _least_upgrades(trucks, trucks["trip_cost"] + trucks["day_cost"], np.inf)
    if not trucks["km_cost"].any():
        trucks["upgrade_factor"] = _least_upgrades(trucks, trucks["fuel_factor"], 0.0)
    return trucks


def _least_upgrades(trucks: np.ndarray, prices: np.ndarray, of_the_largest: float) -> list[float]:
    """For each type, the least that any larger one adds to a price."""
    larger = (prices[trucks["capacity"] > capacity] for capacity in trucks["capacity"])
    return [others.min() - own if len(others) else of_the_largest for own, others in zip(prices, larger, strict=True)]


def _places(instance: Instance, units: SearchUnits) -> np.ndarray:
    day, places = instance.day, np.zeros(len(instance), PLACE)
    places["supply"] = np.where(instance.quantities > 0, instance.quantities * units.load, 0.0)
    places["may_leave"], places["release"] = instance.may_leave, day.release
    places["due"], places["longest_trip"] = (
        np.minimum(t + GRACE, NEVER) for t in (day.deliver_by, 60 * instance.max_trip_hours)
    )
    windows = {
        "loading": (instance.service_minutes, day.earliest, day.latest),
        "unloading": (day.unload_minutes, day.opens, day.closes),
    }
    for name, (stay, earliest, latest) in windows.items():
        span = places[name]
        span["duration"], span["earliest"], span["latest"] = stay, earliest, np.minimum(latest + GRACE, NEVER)
    return places


def _access_bits(instance: Instance, admitted: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each farm's words of bits, and the bit of each type and each centre. Those barred by the same farms share one."""
    delivers, classes = destinations(instance)
    by_type, type_bits = np.unique(~admitted, axis=1, return_inverse=True)
    by_centre, centre_bits = np.unique(~delivers, axis=1, return_inverse=True)
    bits = np.column_stack([by_type, by_centre[classes]])
    bits = np.pad(bits, ((0, 0), (0, -bits.shape[1] % 64)))
    words = np.ascontiguousarray(np.packbits(bits, axis=1, bitorder="little")).view(np.int64)
    return words, type_bits.ravel(), by_type.shape[1] + centre_bits.ravel()


def destinations(instance: Instance) -> tuple[np.ndarray, list[int]]:
    """Each distinct list of the centres that a load may go to, as a row; and each farm's row."""
    classes = {listed: number for number, listed in enumerate(dict.fromkeys(instance.day.deliver_to))}
    rows = np.ones((len(classes), len(instance)), bool)
    for listed, number in classes.items():
        if listed is not None:
            rows[number] = False
            rows[number, [instance.index[centre] for centre in listed]] = True
    return rows, [classes[listed] for listed in instance.day.deliver_to]


def check_full_loads(instance: Instance) -> None:
    """Each has a slot of its own in a plan's arrays."""
    largest, _ = _load_sizes(
        instance, np.array([truck.capacity for truck in instance.trucks]), admitted_types(instance)
    )
    if (fewest := _full_loads(instance.quantities, largest).sum()) > MOST_FULL_LOADS:
        raise InputError(
            f"{instance.name} needs {fewest:,.0f} full loads, and a day's rules allow {MOST_FULL_LOADS:,}: "
            "are quantities and capacities in the same unit?"
        )


def _load_sizes(instance: Instance, capacity: np.ndarray, admitted: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The largest and the smallest full load of each place."""
    if not instance.splits_on_any_type:
        return (np.full(len(instance), capacity.max()),) * 2
    usable = admitted & [bool(truck.most_trips) for truck in instance.trucks]
    usable[~usable.any(axis=1)] = True  # it cannot be served, and any type will show that
    return np.where(usable, capacity, 0).max(axis=1), np.where(usable, capacity, np.inf).min(axis=1)


def _full_loads(quantities: np.ndarray, size: np.ndarray) -> np.ndarray:
    return np.maximum(np.ceil(quantities / size * (1 - 1e-12)) - 1, 0)


def _allot_full_loads(places: np.ndarray, instance: Instance, capacity: np.ndarray, admitted: np.ndarray) -> None:
    """Slots for as many as the smallest type would take; or if that is too many, for a share of them."""
    largest, smallest = _load_sizes(instance, capacity, admitted)
    fewest, most = _full_loads(places["supply"], largest), _full_loads(places["supply"], smallest)
    places["largest_load"] = largest
    places["most_full"] = fewest + np.floor((most - fewest) * min(MOST_FULL_LOADS / max((most - fewest).sum(), 1), 1))


def _skip_costs(problem: Problem, instance: Instance, trucks: np.ndarray, units: SearchUnits) -> np.ndarray:
    """Under `allow_unserved`, leaving a typical farm costs more than a vehicle and a centre of its own."""
    stated = np.minimum(instance.day.skip_cost * units.cost, DEAREST)
    if not instance.allow_unserved:
        return np.where(instance.may_leave, np.rint(stated), 0)
    farms, sites = (
        problem.suppliers[:: 1 + len(problem.suppliers) // 300],
        problem.sites[:: 1 + len(problem.sites) // 300],
    )
    legs = problem.cost[np.ix_(farms, sites)]
    leg, km = legs[legs < FORBIDDEN].max(initial=1), instance.legs[np.ix_(farms, sites)]
    minutes = instance.leg_minutes(np.ix_(farms, sites)) if instance.has_clock else np.zeros(1)
    day = (
        2 * minutes[np.isfinite(minutes)].max(initial=0) + instance.service_minutes.max() + instance.day.earliest.max()
    )
    driving = trucks["fuel_factor"] * leg + trucks["km_cost"] * km[np.isfinite(km)].max(initial=0)
    trip = 3 * instance.loaded_fuel * driving + trucks["trip_cost"] + trucks["day_cost"] + trucks["minute_cost"] * day
    dearest = trip.max() + problem.trip_cost + problem.opening_cost[problem.sites].max()
    if haulage := instance.haulage:
        hauls = instance.haul_costs(np.ix_(sites, np.array([instance.index[one.id] for one in haulage.factories])))
        fixed = haulage.trip_cost + max(factory.opening_cost for factory in haulage.factories)
        loads = math.ceil(instance.quantities.mean() / haulage.capacity)
        dearest += loads * (fixed + 2 * hauls[np.isfinite(hauls)].max(initial=0)) * units.cost
    worth = dearest * (1 + 10 * problem.quantity / problem.typical_quantity)
    return np.rint(np.where(np.isfinite(instance.day.skip_cost), stated, np.minimum(worth, DEAREST)))


def _typical(problem: Problem, table: np.ndarray) -> float:
    """Of a leg to a near neighbour."""
    if table is NO_TABLE:
        return 0.0
    return float(np.median(table[np.arange(len(table))[:, None], problem.near_suppliers[:, :10]].mean(axis=1)))


def _most_stops(problem: Problem, places: np.ndarray) -> int:
    """With room for some overload. A farm with full loads may leave a part of any size."""
    least = np.where(places["most_full"] > 0, 0, problem.last_load)[problem.suppliers]
    return min(int(np.searchsorted(np.cumsum(np.sort(least)), problem.vehicle_capacity, "right")) + 2, MOST_STOPS)


def _required(problem: Problem, instance: Instance) -> np.ndarray:
    """Free depots that may all open are kept open. The plan leaves out those that take nothing."""
    sites = problem.sites
    are_free = not (instance.opening_cost[sites].any() or instance.is_farm[sites].any() or instance.haulage)
    if are_free and problem.max_centres == len(sites):
        return np.isin(np.arange(len(instance)), sites)
    return problem.required
