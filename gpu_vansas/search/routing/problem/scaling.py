"""From an Instance to a Problem. Whole numbers make the CPU and the GPU agree to the bit."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, cast

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.size import MOST_TRIPS
from gpu_vansas.model.straight_lines import StraightLines, even_lines
from gpu_vansas.search.routing.problem import Problem, Rules
from gpu_vansas.search.routing.problem.day_scaling import SearchUnits, minutes_table, with_day
from gpu_vansas.search.routing.problem.haul_scaling import with_hauls
from gpu_vansas.search.routing.problem.legs import (
    NEAR_SITES,
    NEAR_SUPPLIERS,
    CostTable,
    Spread,
    blocks_of,
    is_nearly_metric,
    typical_leg,
    whole,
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


def scale(instance: Instance, has_day: bool = False, spread: Spread = map) -> tuple[Problem, Tariff]:
    """Without `has_day`, an instance may have only a fleet's rules, and its full loads ride the largest type."""
    lines = even_lines(instance.legs, instance.fuel_rates)
    problem, tariff = _outline(instance, [_far_rows(lines)] if lines else blocks_of(len(instance)), has_day)
    table = CostTable(instance.leg_costs, len(instance), tariff.units, lines, spread)
    problem = _with_tables(problem, table, instance, spread)
    if has_day or instance.haulage:
        units = SearchUnits(tariff.units, scale_loads(instance, has_day).units)
        problem = with_day(problem, instance, units, spread) if has_day else problem
        problem = with_hauls(problem, instance, units, spread) if instance.haulage else problem
    return problem, tariff


def scale_for_teams(instance: Instance, spread: Spread = map) -> tuple[Problem, Tariff]:
    """With no square table if legs are straight lines. Such a problem is of use in Python only, and not to a box."""
    if not instance.straight_rates():
        return scale(instance, spread=spread)
    lines = cast(StraightLines, instance.legs)
    problem, tariff = _outline(instance, [_sampled_rows(lines)])
    near_suppliers = near_sites = lines.nearest(problem.suppliers, NEAR_SITES).astype(np.uint16)
    if not np.array_equal(problem.sites, problem.suppliers):
        near_sites = lines.nearest(problem.sites, NEAR_SITES).astype(np.uint16)
    leg = typical_leg(problem.cost, near_suppliers)
    return problem._replace(near_suppliers=near_suppliers, near_sites=near_sites, typical_leg=leg), tariff


def _sampled_rows(lines: StraightLines) -> np.ndarray:
    return np.arange(0, len(lines), 1 + len(lines) // SAMPLED_ROWS)


def _far_rows(lines: StraightLines) -> np.ndarray:
    """The places farthest from a sample. The longest leg is among theirs, or one very like it."""
    return np.unique(lines[_sampled_rows(lines)].argmax(axis=1))


def _outline(instance: Instance, blocks: Sequence[Any], has_day: bool = False) -> tuple[Problem, Tariff]:
    """The problem without its square tables and neighbours. The dearest leg is sought in those blocks of rows."""
    tariff, loads = tariff_of(instance, blocks), scale_loads(instance, has_day)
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


def _with_tables(problem: Problem, table: CostTable, instance: Instance, spread: Spread) -> Problem:
    cost, near_suppliers = table.cost, table.nearest(problem.suppliers, NEAR_SUPPLIERS)
    if np.array_equal(problem.sites, problem.suppliers):
        near_sites = near_suppliers[:, :NEAR_SITES].copy()
    else:
        near_sites = table.nearest(problem.sites, NEAR_SITES)
    rules = problem.rules
    if rules is not None and rules.is_timed:
        hopeless = (
            100 * 60 * float(np.max(instance.max_trip_hours, where=np.isfinite(instance.max_trip_hours), initial=0))
        )
        rules = rules._replace(minutes=minutes_table(instance, hopeless, spread))
    return problem._replace(
        cost=cost,
        cost_into=table.cost_into,
        near_suppliers=near_suppliers,
        near_sites=near_sites,
        typical_leg=typical_leg(cost, near_suppliers),
        metric=is_nearly_metric(cost, near_suppliers),
        rules=rules,
    )


def tariff_of(instance: Instance, blocks: Sequence[Any]) -> Tariff:
    """A huge trip cost means "fewest trips first". It is cut to what still means that, or it would drown the legs."""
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
    return Tariff(
        units,
        trip_cost * shrink,
        np.minimum(instance.opening_cost, opening) * shrink,
        cheapest - trip_cost * shrink,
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
