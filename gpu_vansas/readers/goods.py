"""Products, measures and deliveries, from the rows that state them to the arguments of `Instance`."""

import difflib
import re
from collections.abc import Callable, Mapping, Sequence
from itertools import combinations
from typing import Any

from gpu_vansas.common.text import first_of
from gpu_vansas.model.goods import MOST_PRODUCTS
from gpu_vansas.readers.naming.columns import flag
from gpu_vansas.readers.naming.goods import BETWEEN_NAMES, product_key, products_meant
from gpu_vansas.readers.naming.vocabulary import WORDS, key
from gpu_vansas.readers.parsing.loads import Load
from gpu_vansas.readers.parsing.places import Place
from gpu_vansas.readers.reading import Reading

ONLY = re.compile(r"(?i)\bonly\b|เท่านั้น|เฉพาะ")
ALL, NONE = WORDS["all"] | {"", "both", "everything", "allproducts", "ทุกชนิด"}, WORDS["none"] | {"nothing", "ไม่รับ"}


class GoodsReader:
    def __init__(self, places: Sequence[Place], reading: Reading) -> None:
        self._places, self._reading = places, reading
        self._loads = [load for place in places for load in place.loads]
        self._spelt: dict[str, str] = {}  # each product, as it is first written
        for load in self._loads:
            if load.product:
                self._spelt.setdefault(product_key(load.product), load.product)
        supplied = {self._name(load) for load in self._loads if load.weight}
        self.products = [name for name in self._spelt.values() if name in supplied]
        self._planned: list[str] = []  # the products that the instance names
        self.measures = list(dict.fromkeys(name for load in self._loads for name in load.sizes))

    def arguments(self, has_compartments: bool, terms: Mapping[str, Any]) -> dict[str, Any]:
        """A lone product that no rule is about is only a quantity."""
        places, accepts = self._places, list(map(self._accepted, self._places))
        is_ruled = has_compartments or any(listed is not None for listed in accepts)
        products = self.products if len(self.products) > 1 or is_ruled else []
        self._check(products, terms)
        self._planned = products
        rules = {"accepts": accepts if products else None, "split_loads": bool(terms.get("split_loads"))}
        return self.of_loads(places) | rules

    def of_loads(self, places: Sequence[Place]) -> dict[str, Any]:
        """The arguments that may differ by date or season, for the places as they are then."""
        products = self._planned

        def table(figure: Callable[[Place, Sequence[Load]], Any]) -> Any:
            if not products:
                return [figure(place, place.loads) for place in places]
            return {
                name: [figure(p, [load for load in p.loads if self._name(load) == name]) for p in places]
                for name in products
            }

        def sizes(measure: str) -> Any:
            return table(lambda _, loads: sum(load.sizes.get(measure, 0.0) for load in loads))

        return {
            "products" if products else "quantities": table(
                lambda _, loads: sum(load.weight for load in loads if not load.when)
            ),
            "measures": {measure: sizes(measure) for measure in self.measures},
            "deliver_by": table(_due),
            "deliveries": [place.delivery for place in places],
        }

    def _name(self, load: Load) -> str:
        """Where the table has one product, a blank is that."""
        if not load.product and len(self._spelt) == 1:
            return next(iter(self._spelt.values()))
        return self._spelt.get(product_key(load.product), "")

    def _accepted(self, place: Place) -> list[str] | None:
        cell, known = ONLY.sub("", place.accepts).strip(" []()"), list(self._spelt.values())
        if key(cell) in ALL | NONE:
            return None if key(cell) in ALL else []
        names = [cell] if product_key(cell) in self._spelt else list(filter(key, BETWEEN_NAMES.split(cell)))
        names = [word for name in names for word in ([name] if products_meant(name, known) else _words(name, known))]
        if unknown := [name for name in names if not products_meant(name, known)]:
            listed = (
                f"theirs are {first_of(known, 10)}" if known else "give them a column product, or --ignore this column"
            )
            self._reading.faults.append(f"{place.where}: {unknown[0][:40]!r} is not a product of the farms; {listed}")
        return [product for name in names for product in products_meant(name, known) if product in self.products]

    def _check(self, products: Sequence[str], terms: Mapping[str, Any]) -> None:
        reading = self._reading
        for load in self._loads if len(self._spelt) > 1 else ():
            if load.weight and not load.product:
                reading.faults.append(
                    f"{load.where}: the product is blank; the others are {first_of(self.products, 10)}"
                )
            elif not load.weight and any(load.sizes.values()):
                measure = max(load.sizes, key=load.sizes.__getitem__)
                reading.faults.append(f"{load.where}: it has {measure} of {load.product or 'a product'}, but no weight")
        if len(products) > MOST_PRODUCTS:
            reading.faults.append(
                f"{self._loads[0].where}: there are {len(products):,} products, and the limit is {MOST_PRODUCTS}. "
                f"Give one name to those that may be mixed; or if all may, add {flag('product', '')}"
            )
        elif len(products) > 1:
            reading.infer(f"The products are {', '.join(products)}. They share a trip only in separate compartments.")
            for one, other in combinations(products, 2):
                if difflib.get_close_matches(key(one), [key(other)], 1, 0.85):
                    reading.warn(f"{one!r} and {other!r} are kept apart. If they are one product, spell them alike.")
        has_capacities = any(place.capacity for place in self._places) or terms.get("centre_capacity", 1e99) < 1e99
        if has_capacities and only_delivers(self._places):
            reading.warn("Nothing is collected, and deliveries take none of a centre's capacity, so that is no limit.")


def only_delivers(places: Sequence[Place]) -> bool:
    return any(place.delivery for place in places) and not any(place.quantity for place in places)


def _words(name: str, known: Sequence[str]) -> list[str]:
    """Thai puts only a space between the items of a list."""
    return name.split() if all(products_meant(word, known) for word in name.split()) else [name]


def _due(place: Place, loads: Sequence[Load]) -> float | None:
    if place.is_only_a_delivery:
        return None
    times = [place.deliver_by, *(load.deliver_by for load in loads if load.weight)]
    return min((time.minutes for time in times if time), default=None)
