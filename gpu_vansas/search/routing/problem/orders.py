"""What the search routes. An order is one product at one farm, or a delivery that travels apart from those.

Each order is a node, and so is each further part that it could be split into. For a single day, a place's first order
has the place's own index, so an instance with one order at each farm has no other nodes.

With several periods, the first nodes are each place in each period, and only hold what a centre takes in then. After
them come the orders of every visit that a farm could have, farm by farm. A plan uses those of one pattern.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.one_day import one_day
from gpu_vansas.model.plan import Stop
from gpu_vansas.search.routing.problem.rules import NONE

MOST_NODES = 65_000  # a route holds them in 16 bits
# An order has one spare part, and one more for each of these shares of the smallest truck that it passes.
PART_SHARES = (0.2, 0.5)
FEW_NODES, MOST_PARTS = 150, 3  # up to so many, every order has the most
NODE = np.dtype(
    [("layer", int), ("place", int), ("product", int), ("is_delivery", bool), ("size", float), ("is_order", bool)]
)


class Layer(NamedTuple):
    """The visits of one period that take so many days' quantity, as an instance for a single day."""

    period: int
    share: int
    instance: Instance


@dataclass(frozen=True)
class Orders:
    """Each array has an element for each node."""

    instance: Instance
    layers: list[Layer]
    layer: np.ndarray
    place: np.ndarray
    product: np.ndarray  # a column of the instance's goods
    is_delivery: np.ndarray  # it collects nothing, and its `size` is what it brings
    size: np.ndarray
    is_order: np.ndarray  # neither a part, nor a place with nothing to do
    leader: np.ndarray  # of a part, the order; otherwise the node itself
    open_end: int  # a further place that is no distance from any, for days that begin or end anywhere; or NONE

    @classmethod
    def of(cls, instance: Instance) -> "Orders":
        has_open_end = any(t.starts_anywhere or (instance.has_garage(t) and not t.returns) for t in instance.trucks)
        layers = list(_layers(instance)) if instance.horizon else [Layer(0, 1, instance)]
        if instance.horizon:
            nodes = np.concatenate([_places_by_period(instance, has_open_end), _visits(instance, layers)])
        else:
            nodes = np.insert(_nodes_of(instance, 0), [len(instance)] * has_open_end, np.zeros(1, NODE))
        is_chained = np.isin(nodes["place"], instance.chained_places)
        spare = _spare_parts(instance, nodes["size"]) * ~is_chained
        leader = np.concatenate([np.arange(len(nodes)), np.repeat(np.arange(len(nodes)), spare)])
        if len(leader) > MOST_NODES:
            raise InputError(
                f"{instance.name} has {len(leader):,} sites and loads, counting each product, delivery and part of a "
                f"split load on each day and season. The limit is {MOST_NODES:,}. Split the region and solve each part."
            )
        columns = {name: nodes[name][leader] for name in NODE.names or ()}
        columns["is_order"][len(nodes) :] = False
        return cls(instance, layers, **columns, leader=leader, open_end=len(instance) if has_open_end else NONE)

    def __len__(self) -> int:
        return len(self.place)

    @property
    def are_places(self) -> bool:
        return len(self) == len(self.instance)

    @property
    def stride(self) -> int:
        """From a place's node in one period to its node in the next."""
        return len(self.instance) + (self.open_end != NONE)

    @property
    def periods(self) -> int:
        return len(self.instance.horizon.periods) if self.instance.horizon else 1

    @cached_property
    def period(self) -> np.ndarray:
        return np.array([layer.period for layer in self.layers])[self.layer]

    @cached_property
    def visit(self) -> np.ndarray:
        """The first node at the same place in the same layer."""
        _, first, group = np.unique(self.layer * self.stride + self.place, return_index=True, return_inverse=True)
        return first[group]

    def at(self, by_place: Callable[[Instance], Any]) -> np.ndarray:
        """Each node's element of a table that may differ from day to day."""
        return np.stack([by_place(layer.instance) for layer in self.layers])[self.layer, self.place]

    @cached_property
    def delivery(self) -> np.ndarray:
        """That which comes whole with its part load."""
        is_first = self.is_order & (self.visit == np.arange(len(self)))
        return self.at(lambda day: day.day.deliveries * day.delivers_with_collection) * is_first

    def measure(self, name: str) -> np.ndarray:
        """Of the whole order. A delivery has a measure only where there is nothing to collect."""
        has_none = self.is_delivery & (self.at(lambda day: day.quantities) > 0)
        return np.where(has_none, 0.0, self.of_product(lambda day: day.goods.measures[name]))

    def of_product(self, by_place_and_product: Callable[[Instance], Any]) -> np.ndarray:
        return self.at(by_place_and_product)[np.arange(len(self)), self.product]

    @cached_property
    def full_loads(self) -> np.ndarray:
        """[node, type]: the weight of it that fills a truck in some way. It is 0 if the type can take none."""
        trucks = self.instance.trucks
        loads = np.where(self.is_delivery[:, None], [t.capacity for t in trucks], [t.most_collected for t in trucks])
        for name in self.instance.goods.measures:
            limits, sizes = np.array([dict(t.capacities).get(name, np.inf) for t in trucks]), self.measure(name)
            sized = np.flatnonzero((sizes > 0) & (self.size > 0))
            loads[sized] = np.minimum(loads[sized], (self.size[sized] / sizes[sized])[:, None] * limits)
        return loads

    def next_in_group(self, nodes: np.ndarray, group: np.ndarray, is_ring: bool) -> np.ndarray:
        """Links these nodes in order. A group is named by its first. The last has NONE, or in a ring the first."""
        following = np.arange(len(self)) if is_ring else np.full(len(self), NONE)
        nodes = nodes[np.argsort(group[nodes], kind="stable")]
        following[nodes] = group[nodes] if is_ring else NONE
        is_followed = group[nodes[:-1]] == group[nodes[1:]]
        following[nodes[:-1][is_followed]] = nodes[1:][is_followed]
        return following

    @cached_property
    def next_part(self) -> np.ndarray:
        return self.next_in_group(np.arange(len(self)), self.leader, is_ring=False)

    def stop(self, node: int, weight: float, is_full_load: bool) -> Stop:
        instance = self.instance
        farm, products = instance.ids[self.place[node]], instance.goods.products
        if self.is_delivery[node]:
            return Stop(farm, 0, delivered=weight)
        product = products[self.product[node]] if products and self.size[node] else None
        return Stop(
            farm, weight, product=product, delivered=None if is_full_load else float(self.delivery[node]) or None
        )


def _nodes_of(day: Instance, layer: int) -> np.ndarray:
    """One for each place, and then its further orders."""
    weights, deliveries, places = day.goods.weights, day.day.deliveries, np.arange(len(day))
    collects, firsts = weights.any(axis=1), (weights > 0).argmax(axis=1)
    farms, products = np.nonzero((weights > 0) & (np.arange(weights.shape[1]) != firsts[:, None]))
    apart = np.flatnonzero(collects & (deliveries > 0) & ~day.delivers_with_collection)
    place, product = np.concatenate([places, farms, apart]), np.concatenate([firsts, products, 0 * apart])
    is_delivery = np.concatenate([~collects & (deliveries > 0), np.zeros(len(farms), bool), apart >= 0])
    size = np.where(is_delivery, deliveries[place], weights[place, product])
    columns = [np.full(len(place), layer), place, product, is_delivery, size, day.needs_visit[place]]
    return np.rec.fromarrays(columns, dtype=NODE).view(NODE, np.ndarray)


def _layers(instance: Instance) -> Iterator[Layer]:
    """The first are one for each period, and have no visits."""
    horizon, size = instance.horizon, len(instance)
    assert horizon is not None
    shares: dict[tuple[int, int], np.ndarray] = {}
    for farm in np.flatnonzero(instance.needs_visit).tolist():
        for day, share in horizon.possible_visits(farm):
            if (day, share) not in shares:
                shares[day, share] = np.zeros(size)
            shares[day, share][farm] = share
    yield from (Layer(period, 0, one_day(instance, period, np.zeros(size))) for period in range(len(horizon.periods)))
    for first in range(0, len(horizon.periods), horizon.length):
        for day, share in sorted(shares):
            yield Layer(first + day, share, one_day(instance, first + day, shares[day, share]))


def _places_by_period(instance: Instance, has_open_end: bool) -> np.ndarray:
    assert instance.horizon is not None
    nodes = np.zeros((len(instance.horizon.periods), len(instance) + has_open_end), NODE)
    nodes["layer"], nodes["place"][:, : len(instance)] = np.arange(len(nodes))[:, None], np.arange(len(instance))
    return nodes.ravel()


def _visits(instance: Instance, layers: list[Layer]) -> np.ndarray:
    """In the order of their seasons, farms and days."""
    assert instance.horizon is not None
    nodes = np.concatenate([_nodes_of(layer.instance, number) for number, layer in enumerate(layers)])
    nodes, seasons = nodes[nodes["is_order"]], np.array([one.period // instance.horizon.length for one in layers])
    return nodes[np.lexsort((nodes["place"], seasons[nodes["layer"]]))]


def _spare_parts(instance: Instance, size: np.ndarray) -> np.ndarray:
    if not instance.split_loads:
        return np.zeros(len(size), int)
    if len(size) * (1 + MOST_PARTS) <= FEW_NODES:
        return MOST_PARTS * (size > 0)
    smallest = min(truck.most_collected for truck in instance.trucks if truck.most_trips)
    parts = (size > 0) + np.searchsorted(PART_SHARES, size / smallest)
    while len(size) + parts.sum() > MOST_NODES and parts.max() > 1:
        parts = np.minimum(parts, parts.max() - 1)
    return parts
