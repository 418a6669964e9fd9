"""From an Instance to a Problem. Whole numbers make the CPU and the GPU agree to the bit."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, cast

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.straight_lines import StraightLines, even_lines
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.fleet import scale_fleet
from gpu_vansas.search.routing.problem.haul_scaling import with_hauls
from gpu_vansas.search.routing.problem.horizon_scaling import mean_repeats, with_shared_opening_costs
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
from gpu_vansas.search.routing.problem.loads import scale_loads
from gpu_vansas.search.routing.problem.rule_scaling import SearchUnits, with_rules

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

    def times(self, repeats: float) -> "Tariff":
        """Where the instance pays each of the search's costs so many times."""
        costs = self.trip_cost * repeats, self.opening_cost * repeats, self.unpaid_a_trip * repeats
        return Tariff(self.units / repeats, *costs)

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
    """With `has_day`, even a fleet's rules are treated as a day's, so that full loads may ride any type."""
    instance, has_day = instance.on_best_legs(), has_day or bool(instance.day_rules)
    instance = with_shared_opening_costs(instance) if instance.horizon else instance
    problem, tariff = _with_tables(instance, has_day, spread)
    if instance.rules or instance.haulage:
        units = SearchUnits(tariff.units, scale_loads(instance, has_day).units)
        problem = with_hauls(problem, instance, units, spread) if instance.haulage else problem
        problem = with_rules(problem, instance, units, spread) if instance.rules else problem
    return problem, tariff.times(mean_repeats(instance))


def scale_for_teams(instance: Instance, spread: Spread = map) -> tuple[Problem, Tariff]:
    """With no square table if legs are straight lines. Rules may be only a fleet's."""
    if not instance.straight_rates():
        return _with_tables(instance, False, spread)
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
        fleet=scale_fleet(instance, loads, tariff.units) if instance.rules and not has_day else None,
    )
    return problem, tariff


def _with_tables(instance: Instance, has_day: bool, spread: Spread) -> tuple[Problem, Tariff]:
    lines = even_lines(instance.legs, instance.fuel_rates)
    problem, tariff = _outline(instance, [_far_rows(lines)] if lines else blocks_of(len(instance)), has_day)
    table = CostTable(instance.leg_costs, len(instance), tariff.units, lines, spread)
    cost, near_suppliers = table.cost, table.nearest(problem.suppliers, NEAR_SUPPLIERS)
    if np.array_equal(problem.sites, problem.suppliers):
        near_sites = near_suppliers[:, :NEAR_SITES].copy()
    else:
        near_sites = table.nearest(problem.sites, NEAR_SITES)
    problem = problem._replace(
        cost=cost,
        cost_into=table.cost_into,
        near_suppliers=near_suppliers,
        near_sites=near_sites,
        typical_leg=typical_leg(cost, near_suppliers),
        metric=is_nearly_metric(cost, near_suppliers),
    )
    return problem, tariff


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


def _dearest_real_leg(legs: np.ndarray) -> float:
    """Ignores stand-ins for "no road", such as 1e9, which would round every real leg to nothing."""
    legs = legs[np.isfinite(legs) & (legs > 0)]
    if not legs.size:
        return 0.0
    return float(legs[legs <= 1e4 * np.quantile(legs[:: 1 + legs.size // 10_000], 0.1, method="higher")].max())
