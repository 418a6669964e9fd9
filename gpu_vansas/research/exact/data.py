"""An instance's figures as the exact models use them, unrounded."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.feasibility import refuse_rules
from gpu_vansas.model.instance import Instance

Route = tuple[int, tuple[int, ...]]  # a centre and its stops
MOST_PLACES = 250


def refuse_if_too_large(places: int) -> None:
    if places > MOST_PLACES:
        raise InputError(
            f"this is too large for the exact model: {places:,} places make {places**2:,} legs, each with its own "
            f"variables, and the limit is {MOST_PLACES} places. Use `gpu-vansas solve`"
        )


class Data:
    """Loads are in truckloads, which keeps the coefficients near 1."""

    def __init__(self, instance: Instance) -> None:
        refuse_if_too_large(len(instance))
        refuse_rules(instance, "the exact model")
        # A farm that is visited for nothing gets a token load, which is what ties it to a centre.
        is_empty = instance.needs_visit & (instance.quantities == 0)
        self.direct_loads, last_load = instance.direct_and_last_loads()
        quantity, capacity, truck = instance.quantities, instance.centre_capacity, instance.vehicle_capacity
        if is_empty.any():
            from gpu_vansas.search.routing.problem.loads import scale_loads

            quantity, last_load, _, capacity, truck = scale_loads(instance)[:5]
        self.cost = np.array(instance.leg_costs())
        self.last_load, self.quantity = last_load / truck, quantity / truck
        self.room = np.minimum(capacity, quantity.sum()) / truck - self.quantity
        self.opening_cost, self.trip_cost = instance.opening_cost, instance.trip_cost
        self.required, self.max_centres = instance.roles == "must", instance.max_centres
        self.sites: list[int] = instance.sites.tolist()
        self.suppliers: list[int] = np.flatnonzero(quantity).tolist()
        # [centre, farm]: the farm's direct shipments there; infinite if the centre cannot take the farm.
        self.serving = np.zeros_like(self.cost)
        heavy = self.direct_loads > 0
        self.serving[:, heavy] = (self.cost + self.cost.T + self.trip_cost)[:, heavy] * self.direct_loads[heavy]
        self.serving[(self.quantity > self.room[:, None] + 1e-9) | (self.quantity == 0)] = np.inf
        np.fill_diagonal(self.serving, np.inf)

    def route_cost(self, centre: int, stops: Sequence[int]) -> float:
        legs = sum(self.cost[leg] for leg in pairwise([centre, *stops, centre]))
        return float(self.trip_cost + legs + self.serving[centre, list(stops)].sum()) if stops else 0.0

    def plan_cost(self, routes: Iterable[Route]) -> float:
        routes = list(routes)
        opening = sum(self.opening_cost[centre] for centre in {centre for centre, _ in routes})
        return float(opening + sum(self.route_cost(*route) for route in routes))

    def ceiling(self) -> float:
        """More than any plan can cost."""
        dearest_trip = 2 * self.cost[np.isfinite(self.cost)].max() + self.trip_cost
        trips = self.direct_loads.sum() + len(self.suppliers)
        return float(dearest_trip * trips + self.opening_cost[self.sites].sum() + 1)

    def with_idle_centres(self, routes: list[Route], opened: Iterable[int]) -> list[Route]:
        """An open site with no route is a centre only if it has a farm of its own, or is required."""
        return routes + [(site, ()) for site in opened if self.quantity[site] > 0 or self.required[site]]
