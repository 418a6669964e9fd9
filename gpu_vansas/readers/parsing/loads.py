"""What one row of the farms has to collect, and to deliver."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gpu_vansas.readers.finding.tables import Merged, text
from gpu_vansas.readers.naming.columns import ignore_flag
from gpu_vansas.readers.naming.goods import (
    BETWEEN_NAMES,
    IN_AND_OUT,
    is_a_known_product,
    is_daily,
    marked_way,
    product_key,
)
from gpu_vansas.readers.naming.vocabulary import WORDS, key
from gpu_vansas.readers.parsing.load_columns import periods_by_column, products_by_column
from gpu_vansas.readers.parsing.records import Record, Records
from gpu_vansas.readers.parsing.times import Time
from gpu_vansas.readers.unused.words import is_just


class Load(NamedTuple):
    where: str
    product: str  # as it is written, or ""
    weight: float
    sizes: Mapping[str, float]  # in the further measures
    deliver_by: Time | None = None
    when: str = ""  # the day, date or season that heads its column
    builds_up: bool = False


class Work(NamedTuple):
    loads: tuple[Load, ...]
    delivery: float
    purpose: tuple[str, bool] | None  # its product and whether it delivers, where a farm may have several rows


def _daily_columns(records: Records) -> set[str]:
    """Those whose loads build up. A season's column is like the usual ones, unless it says so itself."""
    periods, chosen = periods_by_column(records), set(map(key, records.reading.columns.get("daily", ())))
    headings = {name: records.named[name].heading for name in periods}
    daily = {name for name, heading in headings.items() if is_daily(heading) or key(heading) in chosen}
    usual = {name for name, when in periods.items() if not when}
    return set(periods) if usual and usual <= daily else daily


class LoadReader:
    def __init__(self, records: Records) -> None:
        self._records, self._products = records, products_by_column(records)
        self._measures = {name: name.split(" ", 2)[1:] for name in records.names_like("measure")}
        self.names = [*self._products, *records.names_like("deliveries"), *self._measures]
        self._has_rows = not records.named.keys().isdisjoint(("product", "way"))
        self._has_both_ways = "way" in records.named and "pickups" in map(marked_way, map(text, records.cells("way")))
        self._periods, self._daily = periods_by_column(records), _daily_columns(records)
        self._last_id = ""
        self.figures: dict[str, float] = {}  # of the last row, by column

    def is_empty(self, record: Record) -> bool:
        cells = "".join(text(record[name]) for name in self.names)
        return cells.isascii() and not any(digit in cells for digit in "123456789")

    def read(self, row: int, record: Record, place_id: str, is_farm: bool) -> Work:
        records, is_continued = self._records, place_id == self._last_id
        self._last_id = place_id
        figures = {name: records.optional(row, record, name) for name in self.names}
        for name, figure in figures.items():
            if figure and isinstance(record[name], Merged):
                figures[name] = 0.0
                if name in self._products or not is_continued:
                    what = "quantity" if name in self._products else repr(records.named[name].heading)
                    cause = "is merged with the row above: is it each farm's, or their sum? Give each its own"
                    records.fault(row, f"the {what} {cause}")
        if is_farm and "quantity" in record and all(figure is None for figure in figures.values()):
            is_dashed = len(self.names) > 1 and any(text(record[name]) for name in self.names)
            is_dashed |= all(when and when not in records.reading.seasons for when in self._periods.values())
            figures["quantity"] = 0.0 if is_dashed else records.amount(row, record, "quantity")
        if not is_farm and any(figures.values()):
            records.fault(row, f"{place_id} is a site, not a farm, so it cannot have a quantity")
        self.figures = {name: figure or 0.0 for name, figure in figures.items()}
        return self._work(row, record, self.figures) if is_farm else Work((), 0.0, None)

    def _work(self, row: int, record: Record, figures: Mapping[str, float]) -> Work:
        records, where = self._records, self._records.table.at(row)
        product = "" if (product := text(record.get("product", ""))) == "-" else product
        total, delivery = math.fsum(figures[name] for name in self._products), figures.get("deliveries", 0.0)
        delivers = self._delivers(row, record, product, total)
        purpose = (product_key(product), delivers) if self._has_rows else None
        if delivers or not self._products:
            for name in filter(figures.get, self._measures):
                heading = records.named[name].heading
                cause = f"{heading!r} is for a delivery, and deliveries can be limited only by weight"
                records.fault(row, f"{cause}. Clear that cell, or add {ignore_flag(heading)}")
            return Work((), delivery + total, purpose)
        if total and len(parts := BETWEEN_NAMES.split(product)) > 1 and all(map(is_a_known_product, parts)):
            records.fault(row, f"{product!r} is several products, with one quantity. Give each a row of its own")
        loads: list[Load] = []
        usual = [name for name, when in self._periods.items() if not when]
        total = math.fsum(figures[name] for name in usual)
        self._check_columns(row, figures, usual)
        for name, own in self._products.items():
            due = records.time(row, record, f"deliver_by {own}") if own else None
            named = product if product and (len(self._products) == 1 or not own) else own
            if when := self._periods[name]:
                if text(record[name]):
                    loads.append(Load(where, named, figures[name], {}, due, when, name in self._daily))
                continue
            share = figures[name] / total if total else float(not loads)
            sizes: dict[str, float] = {}
            for column, (measure, *of_product) in self._measures.items():
                part = (of_product == [own]) if of_product else share
                sizes[measure] = sizes.get(measure, 0.0) + part * figures[column]
            loads.append(Load(where, named, figures[name], sizes, due, "", name in self._daily))
        return Work(tuple(loads), delivery, purpose)

    def _check_columns(self, row: int, figures: Mapping[str, float], usual: Sequence[str]) -> None:
        records = self._records
        if (
            len(both := [records.named[name].heading for name in usual if figures[name] and not self._products[name]])
            > 1
        ):
            cure = f"Keep one in each row, or add {' or '.join(map(ignore_flag, both))}"
            records.fault(row, f"{' and '.join(map(repr, both))} could each be the quantity. {cure}")
        for name in () if usual else filter(figures.get, self._measures):
            heading = records.named[name].heading
            cure = f"Give the farm a row for each day, or one usual quantity; or add {ignore_flag(heading)}"
            records.fault(row, f"nothing says which column of loads {heading!r} goes with. {cure}")

    def _delivers(self, row: int, record: Record, product: str, weight: float) -> bool:
        records, mark = self._records, text(record.get("way", ""))
        if way := marked_way(mark):
            if key(mark) in IN_AND_OUT[way]:
                self._check_in_or_out(row, mark, product, delivers=way == "deliveries")
            return way == "deliveries"
        if product and is_just(product, "supplies"):
            records.reading.warn(f"{records.table.source}: the rows of {product!r} are taken out to the farms.")
            return True
        if "way" in record and weight and key(mark) not in WORDS["farm"] and (mark or self._has_both_ways):
            records.fault(row, f"{records.named['way'].heading} is {mark or 'blank'}: write pickup or delivery")
        return False

    def _check_in_or_out(self, row: int, mark: str, product: str, delivers: bool) -> None:
        """A table may mean them as the farm sees them, and then its products give it away."""
        records, heading = self._records, self._records.named["way"].heading
        if is_a_known_product(product) if delivers else is_just(product, "supplies"):
            cause = f"{heading} is {mark!r} for {product!r}, which could be to the farm or from it"
            records.fault(row, f"{cause}. Write pickup or delivery")
        elif delivers:
            records.reading.warn(
                f"{records.table.source}: rows whose {heading} is {mark!r} are taken out to the farms."
            )
