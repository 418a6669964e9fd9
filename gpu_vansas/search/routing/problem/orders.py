"""What the search routes. An order is one product at one farm, or a delivery that travels apart from those.

Each order is a node, and so is each further part that it could be split into. A place's first order has the place's own
index, so an instance with one order at each farm has no other nodes.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Stop
from gpu_vansas.model.size import MOST_TABLED_PLACES
from gpu_vansas.search.routing.problem.rules import NONE

# An order has one spare part, and one more for each of these shares of the smallest truck that it passes.
PART_SHARES = (0.2, 0.5)
FEW_NODES, MOST_PARTS = 150, 3  # up to so many, every order has the most


@dataclass(frozen=True)
class Orders:
    """Each array has an element for each node."""

    instance: Instance
    place: np.ndarray
    product: np.ndarray  # a column of the instance's goods
    is_delivery: np.ndarray  # it collects nothing, and its `size` is what it brings
    size: np.ndarray
    leader: np.ndarray  # of a part, the order; otherwise the node itself
    open_end: int  # a node that is no distance from any place, for days that begin or end anywhere; or NONE

    @classmethod
    def of(cls, instance: Instance) -> "Orders":
        weights, deliveries, places = instance.goods.weights, instance.day.deliveries, np.arange(len(instance))
        collects, firsts = weights.any(axis=1), (weights > 0).argmax(axis=1)
        farms, products = np.nonzero((weights > 0) & (np.arange(weights.shape[1]) != firsts[:, None]))
        apart = np.flatnonzero(collects & (deliveries > 0) & ~instance.delivers_with_collection)
        place, product = np.concatenate([places, farms, apart]), np.concatenate([firsts, products, 0 * apart])
        is_delivery = np.concatenate([~collects & (deliveries > 0), np.zeros(len(farms), bool), apart >= 0])
        size = np.where(is_delivery, deliveries[place], weights[place, product])
        leader = np.concatenate([np.arange(len(size)), np.repeat(np.arange(len(size)), _spare_parts(instance, size))])
        nodes, open_end = [column[leader] for column in (place, product, is_delivery, size)] + [leader], NONE
        if any(t.starts_anywhere or (instance.has_garage(t) and not t.returns) for t in instance.trucks):
            open_end = len(leader)
            nodes = [
                np.append(old, np.array(new, old.dtype)) for old, new in zip(nodes, (0, 0, 0, 0, open_end), strict=True)
            ]
        if len(nodes[0]) > max(MOST_TABLED_PLACES, len(instance)):
            parts = ", and two for one that may be split" if instance.split_loads else ""
            raise InputError(
                f"{instance.name} has {len(nodes[0]):,} sites and loads, counting each product and delivery{parts}. "
                f"The limit is {MOST_TABLED_PLACES:,}. Split the region and solve each part."
            )
        place, product, is_delivery, size, leader = nodes
        return cls(instance, place, product, is_delivery, size, leader, open_end)

    def __len__(self) -> int:
        return len(self.place)

    @property
    def are_places(self) -> bool:
        return len(self) == len(self.instance)

    @cached_property
    def is_order(self) -> np.ndarray:
        """Neither a part, nor a place with nothing to do."""
        nodes = np.arange(len(self))
        return self.instance.needs_visit[self.place] & (self.leader == nodes) & (nodes != self.open_end)

    @cached_property
    def delivery(self) -> np.ndarray:
        """That which comes whole with its part load."""
        is_first = np.arange(len(self)) < len(self.instance)
        return (self.instance.day.deliveries * self.instance.delivers_with_collection)[self.place] * is_first

    def measure(self, name: str) -> np.ndarray:
        """Of the whole order. A delivery has a measure only where there is nothing to collect."""
        has_none = self.is_delivery & (self.instance.quantities[self.place] > 0)
        return np.where(has_none, 0.0, self.instance.goods.measures[name][self.place, self.product])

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
        """Links these nodes in order, where they share a group. The last has NONE, or in a ring the first."""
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

    def served_by(self, stop: Stop) -> list[tuple[int, float]]:
        """The orders that a stop of some older plan stands for, each with its weight then."""
        place, goods = self.instance.index.get(stop.farm), self.instance.goods
        if place is None or not self.instance.needs_visit[place]:
            return []
        served = []
        if stop.delivered and (node := self._orders.get((place, NONE))) is not None:
            served.append((node, stop.delivered))
        column = goods.column(stop.product) if stop.product in goods.products else self.product[place]
        is_gone = goods.products and stop.product and stop.product not in goods.products
        if (
            (stop.load or not stop.delivered)
            and not is_gone
            and (node := self._orders.get((place, column))) is not None
        ):
            served.append((node, stop.load))
        return served

    @cached_property
    def _orders(self) -> dict[tuple[int, int], int]:
        """By place and product, which is NONE for a delivery."""
        keys = zip(self.place.tolist(), np.where(self.is_delivery, NONE, self.product).tolist(), strict=True)
        return {key: node for node, key in enumerate(keys) if self.is_order[node]}


def _spare_parts(instance: Instance, size: np.ndarray) -> np.ndarray:
    if not instance.split_loads:
        return np.zeros(len(size), int)
    if len(size) * (1 + MOST_PARTS) <= FEW_NODES:
        return MOST_PARTS * (size > 0)
    smallest = min(truck.most_collected for truck in instance.trucks if truck.most_trips)
    parts = (size > 0) + np.searchsorted(PART_SHARES, size / smallest)
    while len(size) + parts.sum() >= MOST_TABLED_PLACES and parts.max() > 1:
        parts = np.minimum(parts, parts.max() - 1)
    return parts
