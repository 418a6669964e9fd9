"""What the places have and ask for on one day: an ordinary one, one of a season, or a date with its own orders."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.arguments import as_array
from gpu_vansas.model.day import Day
from gpu_vansas.model.goods import Goods

OF_AN_ORDER = (
    *("quantities", "products", "measures", "deliveries", "service_minutes", "skip_cost"),
    *("earliest", "latest", "windows", "deliver_by", "release"),
)


@dataclass(frozen=True)
class Supply:
    goods: Goods
    day: Day
    service_minutes: np.ndarray

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> "Supply":
        """From an instance's arguments."""
        goods = Goods.of(*(given[name] for name in ("quantities", "products", "measures", "deliver_by")))
        of_a_day = {field.name: given[field.name] for field in fields(Day)} | {"deliver_by": goods.last_deliver_by()}
        size = len(goods.weights)
        return cls(goods, Day.of(size, **of_a_day), as_array("service_minutes", given["service_minutes"], (size,)))

    @classmethod
    def on_date(cls, given: Mapping[str, Any], date: str, orders: Any) -> "Supply":
        if not (isinstance(orders, Mapping) and orders.keys() <= set(OF_AN_ORDER)):
            raise InputError(f"the orders for {date} must be a mapping with some of {', '.join(OF_AN_ORDER)}")
        try:
            return cls.of({**given, **orders})
        except InputError as error:
            raise InputError(f"the orders for {date}: {error}") from None

    @classmethod
    def most_of(cls, supplies: Sequence["Supply"]) -> "Supply":
        """Each place has the most that it has in any of them. Its times are those of the first."""
        first, goods = supplies[0], [supply.goods for supply in supplies]
        if len({(one.products, one.weights.shape, tuple(one.measures)) for one in goods}) > 1:
            raise InputError("every date or season must list the same places, products and measures")
        weights = np.max([one.weights for one in goods], axis=0)
        measures = {name: np.max([one.measures[name] for one in goods], axis=0) for name in first.goods.measures}
        day = replace(
            first.day,
            deliveries=np.max([supply.day.deliveries for supply in supplies], axis=0),
            skip_cost=np.min([supply.day.skip_cost for supply in supplies], axis=0),
        )
        return cls(replace(first.goods, weights=weights, measures=measures), day, first.service_minutes)

    @property
    def has_work(self) -> np.ndarray:
        """[place]"""
        return self.goods.weights.any(axis=1) | (self.day.deliveries > 0) | self.goods.has_measures

    def weighing(self, weights: np.ndarray) -> "Supply":
        """With other weights. The further measures change in proportion."""
        old = self.goods.weights
        factor = np.divide(weights, old, out=np.ones_like(weights), where=old > 0)
        measures = {name: table * factor for name, table in self.goods.measures.items()}
        return replace(self, goods=replace(self.goods, weights=weights, measures=measures))

    def stated(self) -> list[str]:
        """The rules that are in force, by name."""
        names = self.day.stated() + self.goods.stated()
        is_due = np.isfinite(self.goods.deliver_by[self.goods.weights > 0]).any()
        return names + ["deliver_by"] * bool(is_due and "deliver_by" not in names)
