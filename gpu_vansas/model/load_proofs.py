"""Proofs that products, measures or deliveries cannot all be carried, each in numbers and with a way out."""

import math
from collections.abc import Iterator

import numpy as np

from gpu_vansas.model.instance import Instance

SLACK = 1 + 1e-9  # as much as the checker allows


def at_least_carried(instance: Instance, amounts: np.ndarray) -> float:
    """Of something that each farm has. It is least if the farms with the most are the centres."""
    sites, amounts = instance.sites, amounts * instance.needs_visit
    return float(np.delete(amounts, sites[np.argsort(-amounts[sites])[: instance.max_centres]]).sum())


def own_products(instance: Instance) -> Iterator[str]:
    for site in np.flatnonzero(instance.roles == "must").tolist() if instance.goods.products else ():
        for product, weight in instance.goods.at(site):
            if not instance.accepted[site, instance.goods.column(product)]:
                yield (
                    f"farm {instance.ids[site]} must be a centre, but has {weight:,.12g} of {product} of its own, "
                    "which it does not take. Add that to the products that it takes"
                )


def products(instance: Instance) -> Iterator[str]:
    goods, sites = instance.goods, instance.sites
    for column, product in enumerate(goods.products):
        takers, total = sites[instance.accepted[sites, column]], goods.weights[:, column].sum()
        held = np.sort(instance.centre_capacity[takers])[::-1][: instance.max_centres].sum()
        if total and not len(takers):
            yield f"the farms have {total:,.12g} of {product}, but no possible centre takes it. Let one take it"
        elif total > held * SLACK:
            yield (
                f"the farms have {total:,.12g} of {product}, but the centres that take it hold at most {held:,.12g}. "
                "Let another take it, or raise their capacity"
            )
        names = {instance.ids[site] for site in takers}
        for farm in np.setdiff1d(np.flatnonzero(goods.weights[:, column]), sites) if names else ():
            if (listed := instance.day.deliver_to[farm]) is not None and names.isdisjoint(listed):
                yield f"farm {instance.ids[farm]} may deliver only to centres that cannot take its {product}"


def measures(instance: Instance) -> Iterator[str]:
    trucks = [truck for truck in instance.trucks if truck.most_trips]
    is_divisible = instance.quantities + instance.day.deliveries > 0
    for name, table in instance.goods.measures.items():
        limits, sizes = [dict(truck.capacities).get(name, math.inf) for truck in trucks], table.sum(axis=1)
        is_stuck = instance.needs_visit & (sizes > max(limits) * SLACK) & ~(is_divisible & (max(limits) > 0))
        for farm in np.setdiff1d(np.flatnonzero(is_stuck), instance.sites):
            yield (
                f"farm {instance.ids[farm]} has {sizes[farm]:,.12g} of {name}, but no truck holds more than "
                f"{max(limits):,.12g}. Raise capacity_{name}"
            )
        held = sum(limit and limit * truck.most_trips for limit, truck in zip(limits, trucks, strict=True))
        if 0 < held * SLACK < (carried := at_least_carried(instance, sizes)):
            yield (
                f"at least {carried:,.12g} of {name} must be carried, but all the trips that the trucks may make hold "
                f"{held:,.12g}. Allow more trips, or raise capacity_{name}"
            )


def deliveries(instance: Instance) -> Iterator[str]:
    held = sum(truck.capacity * truck.most_trips for truck in instance.trucks)
    if (carried := at_least_carried(instance, instance.day.deliveries)) > held * SLACK:
        yield (
            f"at least {carried:,.12g} must be delivered, but all the trips that the trucks may make hold "
            f"{held:,.12g}. Allow more trips, or add a type"
        )


def stations(instance: Instance) -> Iterator[str]:
    trucks, most = [truck for truck in instance.trucks if truck.most_trips], instance.day.max_vehicles
    if "max_vehicles" not in instance.rules or any(truck.starts_anywhere for truck in trucks):
        return
    garages = list({instance.index[truck.base] for truck in trucks if instance.has_garage(truck)})
    vehicles = np.sort(most[instance.sites])[::-1][: instance.max_centres].sum() + most[garages].sum()
    held = vehicles and vehicles * max(truck.capacity * min(truck.trips_each, truck.trips) for truck in trucks)
    carried = max(at_least_carried(instance, amounts) for amounts in (instance.quantities, instance.day.deliveries))
    if carried > held * SLACK:
        yield (
            f"at least {carried:,.12g} must be carried, but max_vehicles allows {vehicles:g} vehicle(s) in all, whose "
            f"trips hold {held:,.12g}. Raise max_vehicles"
        )
