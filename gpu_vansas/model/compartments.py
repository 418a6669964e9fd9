"""Sharing a truck's compartments among products. Each holds one product, and a product may fill several."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from gpu_vansas.model.plan import Stop

MOST_COMPARTMENTS, MOST_LAYOUTS = 20, 5000
BRIM = 1 + 1e-9

Layout = tuple[tuple[int, ...], ...]  # groups of compartments, the roomiest first


@cache
def layouts(sizes: tuple[float, ...], products: int) -> list[Layout]:
    """Each way to group them for so many products, once for each set of the groups' sizes. It stops at too many."""

    def room(group: tuple[int, ...]) -> float:
        return round(sum(sizes[number] for number in group), 9)

    found: list[Layout] = [((),) * products]
    for number in range(len(sizes)):
        grown = (
            tuple(sorted([*layout[:at], (*group, number), *layout[at + 1 :]], key=room, reverse=True))
            for layout in found[: MOST_LAYOUTS + 1]
            for at, group in enumerate(layout)
        )
        found = list({tuple(map(room, layout)): layout for layout in grown}.values())
    return found


def stowed(stops: Sequence[Stop], sizes: tuple[float, ...]) -> tuple[Stop, ...]:
    """Each with the compartments that its load goes into, counted from 1; or with none, if the loads do not fit."""
    loads = dict.fromkeys((stop.product for stop in stops if stop.load), 0.0)
    for stop in stops:
        if stop.load:
            loads[stop.product] += stop.load
    products = sorted(loads, key=lambda product: -loads[product])
    for layout in layouts(sizes, len(products)) if products else ():
        groups = dict(zip(products, layout, strict=True))
        if all(loads[product] <= BRIM * sum(sizes[number] for number in groups[product]) for product in products):
            room = list(sizes)
            return tuple(_poured(stop, groups[stop.product], room) if stop.load else stop for stop in stops)
    return tuple(stops)


def _poured(stop: Stop, group: tuple[int, ...], room: list[float]) -> Stop:
    """One compartment is filled before the next."""
    left, used = stop.load, []
    for number in group:
        if (poured := min(left, room[number])) > stop.load * (BRIM - 1):
            left, room[number] = left - poured, room[number] - poured
            used.append(number + 1)
    return replace(stop, compartments=tuple(used))
