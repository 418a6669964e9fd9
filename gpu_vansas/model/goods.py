"""What the farms' quantities are made of: their products, and their size in measures other than weight."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.arguments import as_array, is_figure
from gpu_vansas.model.day import figures_of

MOST_PRODUCTS = MOST_MEASURES = 30


@dataclass(frozen=True)
class Goods:
    """Each table has a row for each place and a column for each product. With no products it has one column."""

    products: tuple[str, ...]
    weights: np.ndarray
    measures: Mapping[str, np.ndarray]
    deliver_by: np.ndarray

    @classmethod
    def of(cls, quantities: Any, products: Any, measures: Any, deliver_by: Any) -> "Goods":
        if (quantities is None) == (products is None):
            raise InputError("give quantities, or in their place products, which maps each name to its quantities")
        products, measures = _mapping("products", products), _mapping("measures", measures)
        if (quantities is None and not 0 < len(products) <= MOST_PRODUCTS) or len(measures) > MOST_MEASURES:
            raise InputError(f"there may be from 1 to {MOST_PRODUCTS} products, and up to {MOST_MEASURES} measures")
        columns = [as_array("quantities", one) for one in (products.values() if products else [quantities])]
        if any(column.ndim != 1 or not column.size or column.size != columns[0].size for column in columns):
            raise InputError("quantities must be a list with one number for each place")
        names, weights, size = tuple(products), np.column_stack(columns), len(columns[0])

        def by_product(label: str, given: Any) -> list[Any]:
            if not names or not _mapping(label, given).keys() <= set(names):
                raise InputError(f"{label} names {', '.join(map(str, given))}, but the products are {list(names)}")
            return [given.get(name) for name in names]

        def measured(name: str, given: Any) -> np.ndarray:
            if not isinstance(given, Mapping):
                return _shares(weights) * _or_zero(name, given, size)[:, None]
            return np.column_stack([_or_zero(name, one, size) for one in by_product(name, given)])

        times = by_product("deliver_by", deliver_by) if isinstance(deliver_by, Mapping) else [deliver_by]
        due = np.broadcast_to(np.column_stack([figures_of("deliver_by", one, size) for one in times]), weights.shape)
        return cls(names, weights, {name: measured(name, given) for name, given in measures.items()}, due)

    def stated(self) -> list[str]:
        return (["products"] if self.products else []) + (["measures"] if self.has_measures.any() else [])

    @property
    def has_measures(self) -> np.ndarray:
        """[place]"""
        return sum((table.sum(axis=1) for table in self.measures.values()), np.zeros(len(self.weights))) > 0

    def column(self, product: str | None) -> int:
        return self.products.index(product) if product in self.products else 0

    def at(self, place: int) -> list[tuple[str | None, float]]:
        """Each product that a place has, with its weight."""
        pairs = zip(self.products or [None], self.weights[place].tolist(), strict=True)
        return [(product, weight) for product, weight in pairs if weight > 0]

    def last_deliver_by(self) -> np.ndarray:
        """For each place, of the products that it has."""
        has_none = ~self.weights.any(axis=1, keepdims=True)
        return self.deliver_by.max(axis=1, where=(self.weights > 0) | has_none, initial=-math.inf)

    def faults(self, ids: Sequence[str]) -> Iterator[str]:
        tables = {**({"quantity": self.weights} if self.products else {}), **self.measures}
        for name, table in tables.items():
            for place, column in np.argwhere(~is_figure(table)):
                yield f"place {ids[place]}: {name} must be from 0 to 1e15, not {table[place, column]}"
            for place, column in np.argwhere((table > 0) & (_shares(self.weights) == 0)):
                yield f"place {ids[place]}: it has {name} of {self.products[column]}, but no weight of it"


def _mapping(label: str, given: Any) -> dict[str, Any]:
    if not (given is None or hasattr(given, "items")):
        raise InputError(f"{label} must map each name to a figure for each place, not {given!r:.60}")
    return {} if given is None else {str(name): values for name, values in given.items()}


def _or_zero(label: str, values: Any, size: int) -> np.ndarray:
    figures = as_array(label, values, (size,))
    return np.where(np.isnan(figures), 0.0, figures)


def _shares(weights: np.ndarray) -> np.ndarray:
    """Of each place's weight. One with none counts as having the first product."""
    totals, first = weights.sum(axis=1, keepdims=True), np.zeros_like(weights)
    first[:, 0] = 1
    with np.errstate(invalid="ignore"):
        return np.divide(weights, totals, out=first, where=totals > 0)
