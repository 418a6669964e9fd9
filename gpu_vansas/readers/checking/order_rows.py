"""A farm that has its own orders for several days, made one place."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from gpu_vansas.readers.checking.farm_rows import SHARED, agreed, with_rows_joined
from gpu_vansas.readers.checking.places import with_distinct_ids
from gpu_vansas.readers.parsing.dates import is_a_date, parse_date
from gpu_vansas.readers.parsing.places import Place
from gpu_vansas.readers.parsing.times import Time
from gpu_vansas.readers.reading import Reading

RULES_OF_AN_ORDER = ("windows", "service_minutes", "skip_cost", "deliver_by")


def with_a_row_for_each_day(places: Sequence[Place], reading: Reading) -> list[Place]:
    """Where days or dates head the columns of loads."""
    rows = []
    for place in places:
        days = dict.fromkeys(load.when for load in place.loads if load.weight and load.when)
        days = {day: None for day in days if day not in reading.seasons}
        if days and (place.on or place.visits or any(place.dates)):
            reading.faults.append(f"{place.where}: the columns of loads say when to call, so give no other days")
        for day in days:
            row = replace(place, loads=tuple(load._replace(when="") for load in place.loads if load.when == day))
            try:
                date = Time(f"{place.where}: the date", day, date=parse_date(day)) if is_a_date(day) else None
            except ValueError as error:
                reading.faults.append(f"{place.where}: the heading {error}")
                continue
            rows.append(replace(row, dates=(date, replace(date))) if date else replace(row, on=day))
        rows += [] if days else [place]
    return rows


def with_orders_joined(places: Sequence[Place], days: Sequence[str], reading: Reading) -> list[Place]:
    """In the order of their first rows. A row with no day states what holds on all."""
    by_day, by_id = defaultdict(list), {place.id: list[Place]() for place in places}
    for place in places:
        by_day[place.day].append(place)
    for rows in by_day.values():
        for row in with_distinct_ids(with_rows_joined(rows, reading), [], reading):
            by_id[row.id].append(row)
    working = ([row for row in rows if row.is_in_service] or rows[:1] for rows in by_id.values() if rows)
    return [_joined(rows, days, reading) for rows in working]


def _joined(rows: Sequence[Place], days: Sequence[str], reading: Reading) -> Place:
    has_work, first = any(row.has_work for row in rows), rows[0]
    shared = [name for name in SHARED if name != "day" and not (has_work and name in RULES_OF_AN_ORDER)]
    place = replace(first, **agreed(rows, shared, reading), day="")
    if not has_work:
        own_days = {row.day for row in rows}
        if not place.is_farm and "" not in own_days and (missing := [day for day in days if day not in own_days]):
            reading.faults.append(
                f"{first.where}: {first.id} is listed for {first.day} and not for {missing[0]}. "
                "The same centres serve all dates, so list it once, with no date in its row"
            )
        return place
    usual = {name: getattr(row, name) for row in rows if not row.day for name in RULES_OF_AN_ORDER}

    def order(row: Place) -> Place:
        own = {name: getattr(row, name) for name in RULES_OF_AN_ORDER}
        own |= {name: rule for name, rule in usual.items() if own[name] in (None, ())}
        return replace(place, **own, loads=row.loads, delivery=row.delivery, day=row.day)

    loads, orders = tuple(load for row in rows for load in row.loads), tuple(order(row) for row in rows if row.day)
    return replace(place, loads=loads, delivery=max(row.delivery for row in rows), orders=orders)


def on_day(place: Place, day: str) -> Place:
    if not place.orders:
        return place
    own = (order for order in place.orders if order.day == day)
    return next(own, None) or replace(place, loads=(), delivery=0.0, windows=(), deliver_by=None, skip_cost=None)
