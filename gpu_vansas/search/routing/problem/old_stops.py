"""An older plan's stops, as today's nodes."""

from collections import defaultdict
from typing import NamedTuple

from gpu_vansas.model.plan import Trip
from gpu_vansas.search.routing.problem.orders import Orders
from gpu_vansas.search.routing.problem.rules import NONE


class OldStop(NamedTuple):
    node: int
    weight: float
    is_full_load: bool = False


def old_stops(orders: Orders, trips: list[Trip]) -> list[list[OldStop]]:
    """For each trip. An order's lightest load is its own stop. Its others are full loads, or parts while it has any."""
    served = [[pair for stop in trip.stops for pair in orders.served_by(stop)] for trip in trips]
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
