"""What each order weighs and measures, what each type of truck holds, and how many full loads an order may have."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.compartments import layouts
from gpu_vansas.model.instance import Instance
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.orders import Orders

MOST_FULL_LOADS = 50_000
BRIM = 1 + 1e-10  # of a truck's capacity, for loads that should fill it exactly


class Measure(NamedTuple):
    """Something that adds up along a trip, and of which a truck holds only so much."""

    loads: np.ndarray  # [node]
    capacities: np.ndarray  # [type]
    load_a_unit: float  # the weight that one unit too many counts as


def measures_of(problem: Problem, orders: Orders, units: float) -> list[Measure]:
    """The weight comes first, and the calls last, if they are limited."""
    trucks = orders.instance.trucks
    measures = [Measure(orders.size * units, np.array([truck.capacity for truck in trucks]) * units * BRIM, 1.0)]
    for name in orders.instance.goods.measures:
        sizes, limits = orders.measure(name), np.array([dict(t.capacities).get(name, np.inf) for t in trucks])
        if sizes.any() and np.isfinite(limits).any():
            measures.append(Measure(sizes, limits * BRIM, problem.typical_quantity / sizes[sizes > 0].mean()))
    if "max_stops" in orders.instance.rules:
        most = np.array([truck.max_stops for truck in trucks], float)
        measures.append(Measure(np.ones(len(orders)), most, problem.typical_quantity))
    return measures


def product_loads(orders: Orders, units: float) -> np.ndarray:
    """[node, product]. It has no columns unless products must be kept apart, or compartments hold less than a truck."""
    instance, products = orders.instance, orders.instance.goods.weights.shape[1]
    if products == 1 and all(truck.most_collected == truck.capacity for truck in instance.trucks):
        return np.zeros((len(orders), 0))
    return (orders.product[:, None] == np.arange(products)) * (orders.size * units * ~orders.is_delivery)[:, None]


def layouts_of(instance: Instance, trucks: np.ndarray, products: int, units: float) -> np.ndarray:
    """[layout, rank]: the room for each product, the most first. It notes in `trucks` which rows are each type's."""
    rows, spans = list[list[float]](), dict[tuple[float, ...], tuple[int, int]]()
    for row, truck in zip(trucks, instance.trucks if products else (), strict=False):
        sizes, first = truck.compartments or (truck.capacity,), len(rows)
        if sizes not in spans:
            rows += [
                [sum(sizes[number] for number in group) for group in layout] for layout in layouts(sizes, products)
            ]
            spans[sizes] = first, len(rows)
        row.first_layout, row.end_layout = spans[sizes]
    return np.array(rows).reshape(len(rows), products) * units * BRIM


def admitted_types(orders: Orders) -> np.ndarray:
    """[node, type]"""
    instance = orders.instance
    at_places = np.column_stack([instance.day.admits(truck) for truck in instance.trucks])
    return at_places[orders.place] & (orders.full_loads > 0)


def check_full_loads(instance: Instance) -> None:
    """Each has a slot of its own in a plan's arrays."""
    orders = Orders.of(instance)
    if (fewest := _full_loads(orders, _load_sizes(orders)[0]).sum()) > MOST_FULL_LOADS:
        raise InputError(
            f"{instance.name} needs {fewest:,.0f} full loads, and a day's rules allow {MOST_FULL_LOADS:,}: "
            "are quantities and capacities in the same unit?"
        )


def allot_full_loads(places: np.ndarray, orders: Orders, units: float) -> np.ndarray:
    """Slots for as many as the smallest type would take; or if that is too many, for a share of them.

    Returns the distinct rows of `orders.full_loads`.
    """
    largest, smallest = _load_sizes(orders)
    fewest, most = _full_loads(orders, largest), _full_loads(orders, smallest)
    places["largest_load"] = largest * units
    places["most_full"] = fewest + np.floor((most - fewest) * min(MOST_FULL_LOADS / max((most - fewest).sum(), 1), 1))
    rows: dict[bytes, int] = {}
    places["full_load_row"] = [rows.setdefault(row.tobytes(), len(rows)) for row in _possible_loads(orders)]
    return np.array([np.frombuffer(row) for row in rows]) * units


def _possible_loads(orders: Orders) -> np.ndarray:
    """A type that can take none of an order is barred from it, but its trips must still have a price."""
    return np.where(orders.full_loads > 0, orders.full_loads, [truck.capacity for truck in orders.instance.trucks])


def _load_sizes(orders: Orders) -> tuple[np.ndarray, np.ndarray]:
    """The largest and the smallest full load of each node."""
    instance, loads = orders.instance, _possible_loads(orders)
    if not instance.splits_on_any_type:
        return (loads.max(axis=1),) * 2
    usable = admitted_types(orders) & [bool(truck.most_trips) for truck in instance.trucks]
    usable[~usable.any(axis=1)] = True  # it cannot be served, and any type will show that
    return np.where(usable, loads, 0).max(axis=1), np.where(usable, loads, np.inf).min(axis=1)


def _full_loads(orders: Orders, load: np.ndarray) -> np.ndarray:
    return np.maximum(np.ceil(orders.size / load * (1 - 1e-12)) - 1, 0) * orders.is_order
