"""From an Instance to a Problem. Whole numbers make the CPU and the GPU agree to the bit."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, cast

import numpy as np

from gpu_vansas.model.faults import MOST_TRIPS
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.size import check_size
from gpu_vansas.model.straight_lines import StraightLines
from gpu_vansas.search.routing.problem import Problem, Rules
from gpu_vansas.search.routing.problem.day_scaling import Units, with_day
from gpu_vansas.search.routing.problem.haul_scaling import with_hauls
from gpu_vansas.search.routing.problem.legs import (
    NEAR_SITES,
    NEAR_SUPPLIERS,
    blocks_of,
    is_nearly_metric,
    nearest,
    typical_leg,
    whole,
    whole_costs,
)
from gpu_vansas.search.routing.problem.loads import Loads, scale_loads

DEAREST_LEG = 1 << 23
COARSEST_DEAREST_LEG = 1 << 16
DEAREST_TRIP, DEAREST_OPENING = 1 << 27, 1 << 47
DECISIVE_LEGS = 16
FEW_SITES = 40
SAMPLED_ROWS = 64


class Tariff(NamedTuple):
    """How the search's costs stand to the instance's."""

    units: float  # in one of the instance's
    trip_cost: float  # the fixed costs as the search pays them, in the instance's units; of the cheapest truck
    opening_cost: np.ndarray
    unpaid_a_trip: float
    former_units: float  # those of checkpoint format 1

    def unpaid(self, instance: Instance, trips: int, centres: Sequence[int]) -> float:
        """What a plan really costs beyond what the search pays, in the search's units."""
        opening = (instance.opening_cost[list(centres)] - self.opening_cost[list(centres)]).sum()
        return float(self.unpaid_a_trip * trips + opening) * self.units


class ScaledLegs:
    """Costs as whole numbers, for any index into the table of legs."""

    def __init__(self, instance: Instance, units: float) -> None:
        self._instance, self._units = instance, units

    def __len__(self) -> int:
        return len(self._instance)

    def __getitem__(self, legs: Any) -> np.ndarray:
        return whole(self._instance.leg_costs(legs), self._units)


def scale(instance: Instance, has_day: bool = False) -> tuple[Problem, Tariff]:
    """Without `has_day`, an instance may have only a fleet's rules, and its full loads ride the largest type."""
    check_size(
        int(instance.is_farm.sum()), len(instance), "with these settings, whole plans are searched", has_table=True
    )
    problem, tariff = _outline(instance, is_sampled=False, has_day=has_day)
    problem = _with_tables(problem, whole_costs(instance.leg_costs, len(instance), tariff.units), instance)
    if has_day or instance.haulage:
        units = Units(tariff.units, scale_loads(instance, has_day).units)
        problem = with_day(problem, instance, units) if has_day else problem
        problem = with_hauls(problem, instance, units) if instance.haulage else problem
    return problem, tariff


def scale_for_teams(instance: Instance) -> tuple[Problem, Tariff]:
    """With no square table if legs are straight lines. Such a problem is of use in Python only, and not to a box."""
    if not instance.straight_rates():
        return scale(instance)
    from scipy.spatial import KDTree

    problem, tariff = _outline(instance, is_sampled=True)
    points = cast(StraightLines, instance.legs).in_space()

    def by_tree(places: np.ndarray) -> np.ndarray:
        ranks = range(1, min(NEAR_SITES, len(places)) + 1)
        return places[KDTree(points[places]).query(points, ranks)[1]].astype(np.uint16)

    near_suppliers = by_tree(problem.suppliers)
    near_sites = near_suppliers if np.array_equal(problem.sites, problem.suppliers) else by_tree(problem.sites)
    leg = typical_leg(problem.cost, near_suppliers)
    return problem._replace(near_suppliers=near_suppliers, near_sites=near_sites, typical_leg=leg), tariff


def _outline(instance: Instance, is_sampled: bool, has_day: bool = False) -> tuple[Problem, Tariff]:
    """The problem without its square tables and neighbours."""
    tariff, loads = tariff_of(instance, is_sampled), scale_loads(instance, has_day)
    required, suppliers, absent = instance.roles == "must", np.flatnonzero(loads.quantity), np.zeros((0, 0))
    sites, legs = instance.sites, cast(np.ndarray, ScaledLegs(instance, tariff.units))
    opening_cost = np.rint(tariff.opening_cost * tariff.units).astype(np.int64)
    prices_of_room = (opening_cost / np.maximum(loads.capacity, 1))[sites[~required[sites]]]
    problem = Problem(
        cost=legs,
        cost_into=legs,
        quantity=loads.quantity,
        last_load=loads.last_load,
        direct_loads=loads.direct_loads,
        capacity=loads.capacity,
        opening_cost=opening_cost,
        required=required,
        sites=sites[np.argsort(~required[sites], kind="stable")].astype(np.int32),
        suppliers=suppliers.astype(np.int32),
        near_suppliers=absent,
        near_sites=absent,
        vehicle_capacity=loads.vehicle_capacity,
        trip_cost=round(tariff.trip_cost * tariff.units),
        max_centres=min(instance.max_centres, len(sites)),
        most_stops=int(np.searchsorted(np.cumsum(np.sort(loads.last_load[suppliers])), loads.vehicle_capacity, "right"))
        + 1,
        typical_leg=1,
        typical_quantity=max(1, int(loads.last_load.sum()) // max(1, len(suppliers))),
        many_sites=len(sites) > FEW_SITES or 2 * len(sites) >= len(suppliers),
        metric=True,
        price_of_room=float(np.median(prices_of_room)) if prices_of_room.size else 0.0,
        rules=_scale_rules(instance, tariff, loads) if instance.rules and not has_day else None,
    )
    return problem, tariff


def _with_tables(problem: Problem, cost: np.ndarray, instance: Instance) -> Problem:
    cost_into = cost if np.array_equal(cost, cost.T) else np.ascontiguousarray(cost.T)
    near_suppliers = nearest(cost, cost_into, problem.suppliers, NEAR_SUPPLIERS)
    rules = problem.rules
    if rules is not None and rules.is_timed:
        hopeless = (
            100 * 60 * float(np.max(instance.max_trip_hours, where=np.isfinite(instance.max_trip_hours), initial=0))
        )
        rules = rules._replace(minutes=np.minimum(instance.leg_minutes(slice(None)), hopeless))
    return problem._replace(
        cost=cost,
        cost_into=cost_into,
        near_suppliers=near_suppliers,
        near_sites=nearest(cost, cost_into, problem.sites, NEAR_SITES),
        typical_leg=typical_leg(cost, near_suppliers),
        metric=is_nearly_metric(cost, near_suppliers),
        rules=rules,
    )


def tariff_of(instance: Instance, is_sampled: bool) -> Tariff:
    """A huge trip cost means "fewest trips first". It is cut to what still means that, or it would drown the legs."""
    blocks = [slice(0, len(instance), 1 + len(instance) // SAMPLED_ROWS)] if is_sampled else blocks_of(len(instance))
    dearest = max(_dearest_real_leg(instance.leg_costs(rows)) for rows in blocks) or 1.0
    opening = float(instance.opening_cost[instance.sites].max(initial=0))
    if haulage := instance.haulage:
        dearest = max(dearest, *(_dearest_real_leg(instance.haul_costs(rows)) for rows in blocks))
        opening = max(opening, haulage.trip_cost, *(factory.opening_cost for factory in haulage.factories))
    trucks = instance.quantities.sum() / instance.vehicle_capacity
    cheapest = min(truck.trip_cost for truck in instance.trucks)
    trip_cost = min(cheapest, dearest * max(DECISIVE_LEGS, trucks) + 4 * opening)
    coarsest = COARSEST_DEAREST_LEG / dearest

    def most(limit: float, cost: float) -> float:
        return limit / cost if cost else math.inf

    def power_of_two(units: float) -> float:
        return 2.0 ** math.floor(math.log2(units))  # which keeps whole costs exact

    units = power_of_two(min(DEAREST_LEG / dearest, max(most(DEAREST_TRIP, max(opening, trip_cost)), coarsest)))
    shrink = min(1.0, most(DEAREST_TRIP, trip_cost * units), most(DEAREST_OPENING, opening * units))
    former = power_of_two(min(DEAREST_LEG / dearest, most(DEAREST_TRIP, max(opening, instance.trip_cost))))
    return Tariff(
        units,
        trip_cost * shrink,
        np.minimum(instance.opening_cost, opening) * shrink,
        cheapest - trip_cost * shrink,
        former,
    )


def _scale_rules(instance: Instance, tariff: Tariff, loads: Loads) -> Rules:
    _, _, trip_cost, fuel_factor, trips, *_ = map(np.array, zip(*instance.trucks, strict=True))
    is_timed, limits = "max_trip_hours" in instance.rules, instance.max_trip_hours[instance.sites]
    typical_limit = 60 * float(np.median(limits[np.isfinite(limits)])) if is_timed else 1.0
    true_capacity = np.array([truck.capacity for truck in instance.trucks]) * loads.units
    prices = np.array(
        [
            np.minimum((trip_cost - trip_cost.min()) * tariff.units, DEAREST_OPENING),
            fuel_factor,
            fuel_factor * (instance.loaded_fuel - 1) / true_capacity,
        ]
    )
    return Rules(
        capacity=loads.truck_capacity.astype(np.int64),
        trip_cost=prices[0],
        fuel_factor=prices[1],
        load_factor=prices[2],
        upgrade=_least_upgrades(loads.truck_capacity, prices.T),
        type_trips=np.minimum(trips, MOST_TRIPS * 2).astype(np.int64),
        centre_trips=np.minimum(instance.max_trips, MOST_TRIPS * 2).astype(np.int64),
        minutes=np.zeros((1, 1)),
        service=instance.service_minutes.astype(float),
        longest=60 * instance.max_trip_hours * (1 + 1e-10),
        largest=instance.trucks.index(instance.largest_truck),
        is_timed=is_timed,
        has_type_limits=bool(np.isfinite(trips).any()) and len(trips) > 1,
        has_load_factors=bool(prices[2].any()),
        load_a_minute=loads.vehicle_capacity / typical_limit,
        load_a_trip=max(1, int(loads.truck_capacity.min()) // 2),
    )


def _least_upgrades(capacity: np.ndarray, prices: np.ndarray) -> np.ndarray:
    least = np.tile((np.inf, 0.0, 0.0), (len(capacity), 1))
    for truck in np.flatnonzero(capacity < capacity.max()):
        least[truck] = prices[capacity > capacity[truck]].min(axis=0) - prices[truck]
    return least


def _dearest_real_leg(legs: np.ndarray) -> float:
    """Ignores stand-ins for "no road", such as 1e9, which would round every real leg to nothing."""
    legs = legs[np.isfinite(legs) & (legs > 0)]
    if not legs.size:
        return 0.0
    return float(legs[legs <= 1e4 * np.quantile(legs[:: 1 + legs.size // 10_000], 0.1, method="higher")].max())
