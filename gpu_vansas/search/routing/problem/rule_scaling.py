"""From an instance's trucks and places to `Rules`."""

import math
from dataclasses import dataclass

import numpy as np

from gpu_vansas.fields import FIELDS
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.search.routing.problem import FORBIDDEN, Problem
from gpu_vansas.search.routing.problem.chain_scaling import with_chains
from gpu_vansas.search.routing.problem.horizon_scaling import by_period, week_tables, weights_of
from gpu_vansas.search.routing.problem.leg_scaling import (
    NO_TABLE,
    are_in_proportion,
    costs_by_type,
    km_by_type,
    minutes_by_type,
    networks_of,
    typical_figure,
)
from gpu_vansas.search.routing.problem.legs import Spread
from gpu_vansas.search.routing.problem.load_scaling import (
    admitted_types,
    allot_full_loads,
    layouts_of,
    measures_of,
    product_loads,
)
from gpu_vansas.search.routing.problem.order_scaling import by_order
from gpu_vansas.search.routing.problem.orders import Orders
from gpu_vansas.search.routing.problem.penalties import OVERLOADED_SHARE, OVERLOADED_SHARE_OF_A_DAY
from gpu_vansas.search.routing.problem.rules import NEVER, NONE, PLACE, TRUCK, Rules
from gpu_vansas.search.routing.problem.time_scaling import (
    deadline,
    is_timed_by_stop,
    shift_tables,
    time_places,
    window_table,
)

MOST_STOPS = 2000
NO_LIMIT = 1 << 30
DEAREST = 2.0**46
BREACH = 200  # truckloads
SPLIT_COST = 4  # more than the rounding of the legs either side of a stop


@dataclass(frozen=True)
class SearchUnits:
    """The search's, in one of the instance's."""

    cost: float
    load: float


def with_rules(problem: Problem, instance: Instance, units: SearchUnits, spread: Spread) -> Problem:
    """The problem comes by place, and the instance on its best legs."""
    orders, stated = Orders.of(instance), set(instance.rules)
    admitted = admitted_types(orders)
    trucks, places = _trucks(orders, units, admitted), _places(orders, units)
    _price_leaving(places, orders, units, _worth_of_serving(problem, instance, trucks, units))
    weeks, patterns = week_tables(places, orders)
    problem = by_order(problem._replace(required=_required(problem, instance)), orders, units.load)
    is_timed, has_km = instance.has_clock or "max_trip_hours" in stated, bool(stated & {"max_km", "cost_per_km"})
    barred, trucks["access_bit"], places["access_bit"] = _access_bits(orders, admitted)
    full_loads = allot_full_loads(places, orders, units.load)
    route_slots = int(orders.is_order[orders.leader].sum()) + 1
    places["first_full"] = route_slots + np.cumsum(places["most_full"]) - places["most_full"]
    trip_slots, limits = route_slots + int(places["most_full"].sum()), _limits(orders)
    minutes = minutes_by_type(orders, spread) if is_timed else NO_TABLE
    km = km_by_type(orders, spread) if has_km else NO_TABLE
    a_stop = typical_figure(problem, minutes) + float(instance.service_minutes[instance.needs_visit].mean())
    measures, products = measures_of(problem, orders, units.load), product_loads(orders, units.load)
    shifts, breaks = shift_tables(trucks, instance)
    has_garages, has_deliveries = bool(trucks["has_garage"].any()), "deliveries" in stated
    has_shared_calls = "max_stops" in stated and not orders.are_places
    by_position = {"loaded_fuel", "cost_per_km", "deliveries", "truck_legs"}
    shortest_is_cheapest = not (has_garages or instance.has_windows or stated & by_position)
    unscreened = {name for name in stated if not FIELDS[name].screened} | ({"max_stops"} if has_shared_calls else set())
    unscreened |= {"fixed stops"} if instance.has_fixed_start else set()
    only_hours = shortest_is_cheapest and unscreened == {"max_trip_hours"}
    rules = Rules(
        trucks=trucks,
        places=places,
        place_of=orders.place.astype(np.uint16),
        orders=np.flatnonzero(orders.is_order).astype(np.int32),
        cost=costs_by_type(problem, orders, units.cost, spread),
        minutes=minutes,
        km=km,
        loads=np.ascontiguousarray(np.column_stack([*(measure.loads for measure in measures), products])),
        capacities=np.column_stack([measure.capacities for measure in measures]),
        calls=len(measures) - 1 if "max_stops" in stated else NONE,
        layouts=layouts_of(instance, trucks, products.shape[1], units.load),
        full_loads=full_loads,
        windows=window_table(places, orders),
        shifts=shifts,
        breaks=breaks,
        barred=barred,
        limits=limits,
        weeks=weeks,
        patterns=patterns,
        weights=weights_of(instance),
        stride=orders.stride,
        week_length=instance.horizon.length if instance.horizon else 1,
        route_slots=route_slots,
        trip_slots=trip_slots,
        split_cost=SPLIT_COST,
        balance=min(instance.balance / 60 * units.cost, DEAREST),
        load_a_unit=np.array([measure.load_a_unit for measure in measures]),
        load_a_minute=problem.typical_quantity / (a_stop or 1.0),
        load_a_km=problem.typical_quantity / (typical_figure(problem, km) or 1.0),
        load_a_trip=max(1, int(min(trucks["capacity"].min(), problem.vehicle_capacity)) // 2),
        load_a_breach=BREACH * problem.vehicle_capacity,
        is_timed=is_timed,
        has_windows=instance.has_windows,
        has_km=has_km,
        has_access=bool(barred.any()),
        has_bases="base" in stated,
        has_garages=has_garages,
        has_full_loads=bool(places["most_full"].any()),
        has_scarce_types=len(trucks) > 1 and bool(limits[: 2 * len(trucks) * orders.periods].min() < trip_slots - 1),
        has_deliveries=has_deliveries,
        has_splits=instance.split_loads,
        has_periods=bool(instance.horizon),
        has_ties=bool((places["tie"] != np.arange(len(orders))).any()),
        has_shared_calls=has_shared_calls,
        has_station_limits="max_vehicles" in stated,
        lists_stops=bool(trucks["is_timed_by_stop"].any() or trucks["table"].any()),
        shares_vehicles=bool((trucks["trips_each"] > 1).any()),
        shortest_is_cheapest=shortest_is_cheapest,
        screening_is_exact=not (unscreened or (has_garages and has_deliveries)),
        only_hours_are_unscreened=only_hours,
        minutes_follow_costs=only_hours and are_in_proportion(minutes, problem.cost),
        least_factor=float(trucks["fuel_factor"].min()),
        overloaded_share=OVERLOADED_SHARE if problem.fleet else OVERLOADED_SHARE_OF_A_DAY,
        has_chains=bool(instance.chains),
        has_choice_of_days=bool((weeks["end_pattern"] > weeks["first_pattern"] + 1).any()),
    )
    problem = problem._replace(rules=rules, most_stops=_most_stops(problem, rules))
    problem = with_chains(problem, instance) if instance.chains else problem
    return by_period(problem, orders, units.load) if instance.horizon else problem


def _limits(orders: Orders) -> np.ndarray:
    instance = orders.instance
    vehicles = [truck.count if is_shared(instance, truck) else math.inf for truck in instance.trucks]
    at_open_end = [math.inf] * (orders.open_end != NONE)
    at_places = (np.append(most, at_open_end) for most in (instance.max_trips, instance.day.max_vehicles))
    limits = (np.array(vehicles), np.array([truck.trips for truck in instance.trucks]), *at_places)
    return np.minimum(np.concatenate([np.tile(one, orders.periods) for one in limits]), NO_LIMIT).astype(np.int64)


def _price_leaving(places: np.ndarray, orders: Orders, units: SearchUnits, worth: np.ndarray) -> None:
    """A visit's skip cost is shared equally among its orders."""
    stated = orders.at(lambda day: day.day.skip_cost)
    places["may_leave"] = orders.at(lambda day: day.may_leave) & orders.is_order
    places["is_unpriced"] = np.isinf(stated)
    costs = np.minimum(np.where(np.isinf(stated), worth[orders.place], stated * units.cost), DEAREST)
    shares = np.maximum(np.bincount(orders.visit, orders.is_order), 1)[orders.visit]
    places["skip_cost"] = np.rint(costs / shares) * places["may_leave"]


def is_shared(instance: Instance, truck: Truck) -> bool:
    """Where vehicles are free and plenty, each trip has its own, and they are put together afterwards."""
    is_counted = truck.states("count") or not {"max_vehicles", "balance"}.isdisjoint(instance.day_rules)
    return is_counted or truck.day_cost > 0 or instance.roams(truck) or instance.keeps_vehicles


def _trucks(orders: Orders, units: SearchUnits, admitted: np.ndarray) -> np.ndarray:
    instance, networks = orders.instance, networks_of(orders.instance)
    trucks, cheapest = np.zeros(len(instance.trucks), TRUCK), min(truck.trip_cost for truck in instance.trucks)
    last_alike: dict[object, int] = {}
    for number, (row, truck) in enumerate(zip(trucks, instance.trucks, strict=True)):
        row.home = orders.open_end if truck.starts_anywhere else instance.index[truck.base] if truck.base else NONE
        row.has_garage, row.finish = instance.roams(truck), row.home if truck.returns else orders.open_end
        row.table = orders.stride * networks.index(instance.network_of(truck))
        row.trips_each = min(truck.trips_each if is_shared(instance, truck) else min(truck.trips_each, 1), NO_LIMIT)
        row.capacity = truck.capacity * units.load
        row.fuel_factor = truck.fuel_factor if truck.cost_per_km is None else 0.0
        row.km_cost = truck.fuel_factor * (truck.cost_per_km or 0) * units.cost
        row.load_factor = (instance.loaded_fuel - 1) / row.capacity
        fixed = truck.trip_cost - cheapest, truck.day_cost, truck.hour_cost / 60, truck.overtime_cost / 60
        row.trip_cost, row.day_cost, row.minute_cost, row.overtime_cost = (
            min(cost * units.cost, DEAREST) for cost in fixed
        )
        row.longest, row.max_km = deadline(60 * truck.max_hours), min(truck.max_km * (1 + 1e-10), NEVER)
        row.start, row.end = (0, 0, truck.start, NEVER), (0, 0, 0, deadline(truck.end))
        row.overtime_after, row.counts_hours = (
            min(60 * truck.overtime_after_hours, NEVER),
            truck.counts_hours or instance.balance > 0,
        )
        kind = (
            truck._replace(type="" if not truck.states("trips") else truck.type, count=0),
            admitted[:, number].tobytes(),
            row.table,
        )
        row.twin, last_alike[kind] = last_alike.get(kind, NONE), number
    trucks["has_later_twin"][trucks["twin"][trucks["twin"] != NONE]] = True
    trucks["is_timed_by_stop"] = is_timed_by_stop(instance)
    # With other measures or with compartments, a type may hold more than another that takes the same weight.
    is_by_weight = {"capacities", "compartments"}.isdisjoint(instance.day_rules)
    sizes = trucks["capacity"] if is_by_weight else None
    trucks["upgrade_cost"] = _least_upgrades(sizes, trucks["trip_cost"] + trucks["day_cost"], np.inf)
    if not trucks["km_cost"].any():
        trucks["upgrade_factor"] = _least_upgrades(sizes, trucks["fuel_factor"], 0.0)
    return trucks


def _least_upgrades(sizes: np.ndarray | None, prices: np.ndarray, of_the_largest: float) -> list[float]:
    """For each type, the least that any larger one adds to a price. With no sizes, any other might be larger."""
    larger = (np.delete(prices, n) if sizes is None else prices[sizes > sizes[n]] for n in range(len(prices)))
    return [others.min() - own if len(others) else of_the_largest for own, others in zip(prices, larger, strict=True)]


def _places(orders: Orders, units: SearchUnits) -> np.ndarray:
    places = np.zeros(len(orders), PLACE)
    places["place"], places["leader"], places["next_part"] = orders.place, orders.leader, orders.next_part
    places["visit"] = orders.visit
    places["next_order"] = orders.next_in_group(np.flatnonzero(orders.is_order), orders.visit, is_ring=True)
    places["supply"], places["delivery"] = orders.size * units.load, orders.delivery * units.load
    places["is_delivery"] = orders.is_delivery
    time_places(places, orders)
    return places


def _access_bits(orders: Orders, admitted: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each farm's words of bits, and the bit of each type and each centre. Those barred by the same farms share one."""
    delivers, classes = destinations(orders)
    by_type, type_bits = np.unique(~admitted, axis=1, return_inverse=True)
    by_centre, centre_bits = np.unique(~delivers, axis=1, return_inverse=True)
    bits = np.column_stack([by_type, by_centre[classes]])
    bits = np.pad(bits, ((0, 0), (0, -bits.shape[1] % 64)))
    words = np.ascontiguousarray(np.packbits(bits, axis=1, bitorder="little")).view(np.int64)
    return words, type_bits.ravel(), by_type.shape[1] + centre_bits.ravel()[orders.place]


def destinations(orders: Orders) -> tuple[np.ndarray, list[int]]:
    """Each distinct set of the centres that a load may go to, as a row; and each node's row."""
    instance, products = orders.instance, np.where(orders.is_delivery | (orders.size == 0), NONE, orders.product)
    keys = [(instance.day.deliver_to[place], product) for place, product in zip(orders.place, products, strict=True)]
    classes = {key: number for number, key in enumerate(dict.fromkeys(keys))}
    rows = np.ones((len(classes), len(instance)), bool)
    for (listed, product), number in classes.items():
        if listed is not None:
            rows[number] = False
            rows[number, [instance.index[centre] for centre in listed]] = True
        rows[number] &= product == NONE or instance.accepted[:, product]
    return rows, [classes[key] for key in keys]


def _worth_of_serving(problem: Problem, instance: Instance, trucks: np.ndarray, units: SearchUnits) -> np.ndarray:
    """Under `allow_unserved`, leaving a typical farm costs more than a vehicle and a centre of its own."""
    if not instance.allow_unserved:
        return np.zeros(len(instance))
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
    dearest = trip.max() + problem.trip_cost + problem.opening_cost[problem.sites].max() / weights_of(instance).min()
    if haulage := instance.haulage:
        hauls = instance.haul_costs(np.ix_(sites, np.array([instance.index[one.id] for one in haulage.factories])))
        fixed = haulage.trip_cost + max(factory.opening_cost for factory in haulage.factories)
        loads = math.ceil(instance.quantities.mean() / haulage.capacity)
        dearest += loads * (fixed + 2 * hauls[np.isfinite(hauls)].max(initial=0)) * units.cost
    dearest += (trucks["overtime_cost"].max() + instance.balance / 60 * units.cost) * day
    return dearest * (1 + 10 * np.maximum(problem.quantity, problem.last_load) / problem.typical_quantity)


def _most_stops(problem: Problem, rules: Rules) -> int:
    """With room for some overload. A farm with full loads may leave a part of any size."""
    least = np.where(rules.places["most_full"] > 0, 0, problem.last_load)[problem.suppliers]
    most = int(np.searchsorted(np.cumsum(np.sort(least)), problem.vehicle_capacity, "right")) + 2
    # A truck may be filled once with deliveries and once with collections, and parts are smaller than orders.
    return min(most * (1 + rules.has_deliveries) * (1 + rules.has_splits), MOST_STOPS)


def _required(problem: Problem, instance: Instance) -> np.ndarray:
    """Free depots that may all open are kept open. The plan leaves out those that take nothing."""
    sites = problem.sites
    are_free = not (instance.opening_cost[sites].any() or instance.is_farm[sites].any() or instance.haulage)
    if are_free and problem.max_centres == len(sites):
        return np.isin(np.arange(len(instance)), sites)
    return problem.required
