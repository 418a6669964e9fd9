"""From an instance's factories to the upper level's `Problem`, over the same places and in the same units."""

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.one_day import heaviest_day
from gpu_vansas.model.straight_lines import even_lines
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.legs import NEAR_SITES, CostTable, Spread, is_nearly_metric, typical_leg
from gpu_vansas.search.routing.problem.rule_scaling import DEAREST, SearchUnits

DEAREST_HAUL = 1 << 27
NEAR_CENTRES, MOST_NEAR_SITES = 12, 1024  # a site's neighbours should hold so many that are open
MOST_STOPS = 500


def with_hauls(problem: Problem, instance: Instance, units: SearchUnits, spread: Spread) -> Problem:
    haulage, places, total = instance.haulage, len(instance), int(problem.quantity.sum())
    assert haulage is not None
    factories = np.array([instance.index[factory.id] for factory in haulage.factories], np.int32)
    table = CostTable(instance.haul_costs, places, units.cost, even_lines(haulage.legs, haulage.fuel_rates), spread)
    neighbours = min(max(128, NEAR_CENTRES * len(problem.sites) // instance.planned_centres()), MOST_NEAR_SITES)
    cost, near = table.cost, table.nearest(problem.sites, neighbours)

    most = (heaviest_day(instance) if instance.horizon else instance).quantities.sum()

    def room(capacities: list[float]) -> np.ndarray:
        holds_all = np.array(capacities) >= most * (1 - 1e-12)
        return np.where(holds_all, total, np.floor(np.array(capacities) * units.load + 1e-6)).astype(np.int32)

    capacity, opening_cost, nothing = np.zeros(places, np.int32), np.zeros(places, np.int64), np.zeros(places, np.int32)
    capacity[factories] = room([factory.capacity for factory in haulage.factories])
    opening_cost[factories] = [round(min(one.opening_cost * units.cost, DEAREST)) for one in haulage.factories]
    upper = Problem(
        cost=cost,
        cost_into=table.cost_into,
        quantity=nothing,
        last_load=nothing,
        direct_loads=nothing,
        capacity=capacity,
        opening_cost=opening_cost,
        required=np.isin(np.arange(places), factories) & (opening_cost == 0),  # free ones stay open, used or not
        sites=factories,
        suppliers=problem.sites[: problem.max_centres],  # which they are changes, and moves use only their number
        near_suppliers=near,
        near_sites=table.nearest(factories, NEAR_SITES),
        vehicle_capacity=max(1, int(room([haulage.capacity])[0])),
        trip_cost=round(min(haulage.trip_cost * units.cost, DEAREST_HAUL)),
        max_centres=len(factories),
        most_stops=min(problem.max_centres + 1, MOST_STOPS),
        typical_leg=typical_leg(cost, near),
        typical_quantity=problem.typical_quantity,
        many_sites=False,
        metric=is_nearly_metric(cost, near),
    )
    return problem._replace(hauls=upper)


def lone_hauls(problem: Problem) -> np.ndarray:
    """For each place, the cost of a haul to the nearest factory and back."""
    upper, places = problem.hauls, np.arange(len(problem.hauls.cost))
    factories = upper.near_sites[:, 0]
    return upper.trip_cost + upper.cost[places, factories] + upper.cost[factories, places]
