"""An older plan's stops, as today's nodes."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Stop, Trip
from gpu_vansas.search.routing.problem.orders import Orders
from gpu_vansas.search.routing.problem.rules import NONE


class OldStop(NamedTuple):
    node: int
    weight: float
    is_full_load: bool = False


def old_stops(orders: Orders, trips: list[Trip]) -> list[list[OldStop]]:
    """For each trip. An order's lightest load is its own stop. Its others are full loads, or parts while it has any."""
    served = _served(orders, trips)
    loads, kept = defaultdict(list), dict[tuple[int, int], OldStop]()
    for number, own in enumerate(served):
        for position, (order, weight) in enumerate(own):
            loads[order].append((weight, -number, position))
    for order, (lightest, *others) in ((order, sorted(own)) for order, own in loads.items()):
        kept[-lightest[1], lightest[2]], part = OldStop(order, lightest[0]), int(orders.next_part[order])
        for weight, minus_number, position in others:
            is_alone = len(trips[-minus_number].stops) == len(served[-minus_number]) == 1
            is_full = part == NONE or any(abs(orders.full_loads[order] - weight) < 1e-9 * weight)
            if is_alone and is_full:
                kept[-minus_number, position] = OldStop(order, weight, True)
            elif part != NONE:
                kept[-minus_number, position], part = OldStop(part, weight), int(orders.next_part[part])
    return [[kept[n, at] for at in range(len(own)) if (n, at) in kept] for n, own in enumerate(served)]


def _served(orders: Orders, trips: list[Trip]) -> list[list[tuple[int, float]]]:
    """For each trip, the orders that its stops stand for, each with its weight then."""
    instance, goods, layers = orders.instance, orders.instance.goods, _layers_of(orders, trips)
    columns = (orders.layer, orders.place, np.where(orders.is_delivery, NONE, orders.product))
    keys = enumerate(zip(*(column.tolist() for column in columns), strict=True))
    nodes = {key: node for node, key in keys if orders.is_order[node]}

    def served_by(stop: Stop, period: Period) -> Iterator[tuple[int, float]]:
        place = instance.index.get(stop.farm, NONE)
        layer = layers.get((period, place), NONE) if instance.horizon else 0
        if stop.delivered and (layer, place, NONE) in nodes:
            yield nodes[layer, place, NONE], stop.delivered
        products = [goods.column(stop.product)] if stop.product in goods.products else range(goods.weights.shape[1])
        is_gone = goods.products and stop.product and stop.product not in goods.products
        if (stop.load or not stop.delivered) and not is_gone:
            own = [nodes[layer, place, product] for product in products if (layer, place, product) in nodes]
            yield from ((node, stop.load) for node in own[:1])

    return [[pair for stop in trip.stops for pair in served_by(stop, Period.of(trip))] for trip in trips]


def _layers_of(orders: Orders, trips: list[Trip]) -> dict[tuple[Period, int], int]:
    """For each farm's visits on the pattern that has most of its old days."""
    instance, called, found = orders.instance, defaultdict(set), {}
    if not (horizon := instance.horizon):
        return {}
    numbers = {period: divmod(number, horizon.length) for number, period in enumerate(horizon.periods)}
    layers = {(layer.period, layer.share): number for number, layer in enumerate(orders.layers)}
    for trip in filter(lambda trip: Period.of(trip) in numbers, trips):
        season, day = numbers[Period.of(trip)]
        for stop in filter(lambda stop: stop.farm in instance.index, trip.stops):
            called[season * horizon.length, instance.index[stop.farm]].add(day)
    for (first, farm), days in called.items():
        pattern = max(horizon.patterns[farm], key=lambda pattern: len(days.intersection(pattern)))
        for day, share in zip(pattern, horizon.shares(farm, pattern), strict=True):
            found[horizon.periods[first + day], farm] = layers.get((first + day, share), NONE)
    return found
