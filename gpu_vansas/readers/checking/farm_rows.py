"""A farm that stands on several rows, one for each product or for a pickup and a delivery, made one place."""

from collections.abc import Sequence
from dataclasses import fields, replace
from typing import Any

from gpu_vansas.readers.parsing.directory import loosely
from gpu_vansas.readers.parsing.places import Place
from gpu_vansas.readers.parsing.times import meaning_of
from gpu_vansas.readers.reading import Reading

BY_ROW = ("where", "id", "own_id", "loads", "delivery", "purpose", "deliver_by", "kind", "dates", "phone", "note")
SHARED = [field.name for field in fields(Place) if field.name not in BY_ROW]


def with_rows_joined(places: Sequence[Place], reading: Reading) -> list[Place]:
    """Rows for the same thing stay apart, and are refused as duplicates."""
    farms: dict[object, list[Place]] = {}
    for i, place in enumerate(places):
        rows = farms.setdefault(place.id.casefold() if place.purpose and place.id else i, [])
        if any(place.purpose == other.purpose and place.is_in_service and other.is_in_service for other in rows):
            rows = farms[i] = []
        rows.append(place)
    joined = [[row for row in rows if row.is_in_service] or rows[:1] for rows in farms.values()]
    if repeated := [rows[0] for rows in joined if len(rows) > 1 and _repeats_its_delivery(rows)]:
        reading.warn(
            f"{repeated[0].where}: {repeated[0].id} has the same delivery on each of its rows, and they are added up. "
            "If it is one delivery, give it on one row."
        )
    return [rows[0] if len(rows) == 1 else _joined(rows, reading) for rows in joined]


def _repeats_its_delivery(rows: Sequence[Place]) -> bool:
    return all(row.loads and row.delivery == rows[0].delivery > 0 for row in rows)


def agreed(rows: Sequence[Place], names: Sequence[str], reading: Reading) -> dict[str, Any]:
    """The one value of each of these fields, and all the phones and notes."""
    shared: dict[str, Any] = {}
    for name in names:
        stating = [row for row in rows if getattr(row, name) not in (None, "", ())]
        for row in stating[1:]:
            # The reader of the week compares days, which have many spellings.
            if name != "on" and _meaning(getattr(row, name)) != _meaning(getattr(stating[0], name)):
                reading.faults.append(
                    f"{row.where}: {row.id} differs in its {name.replace('_', ' ')} from {stating[0].where}. "
                    "A farm's rows must agree, or leave the cell blank"
                )
        shared[name] = getattr((stating or rows)[0], name)
    for name in ("phone", "note"):
        shared[name] = "; ".join(dict.fromkeys(filter(None, (getattr(row, name) for row in rows))))
    return shared


def _joined(rows: Sequence[Place], reading: Reading) -> Place:
    shared = agreed(rows, SHARED, reading)
    loads = [load._replace(deliver_by=load.deliver_by or row.deliver_by) for row in rows for load in row.loads]
    dropping = [row for row in rows if row.is_only_a_delivery and row.deliver_by]
    for row in dropping if loads else ():
        if meaning_of(row.deliver_by) not in [meaning_of(load.deliver_by) for load in loads]:
            reading.faults.append(
                f"{row.where}: deliver_by is for unloading at a centre, and this row is a delivery. "
                f"To say by when a truck must call at {row.id}, use a column latest"
            )
    due = (
        None
        if loads
        else min(filter(None, (row.deliver_by for row in dropping)), key=lambda t: t.minutes, default=None)
    )
    return replace(rows[0], **shared, loads=tuple(loads), delivery=sum(row.delivery for row in rows), deliver_by=due)


def _meaning(value: Any) -> Any:
    return loosely(value) if isinstance(value, str) else meaning_of(value)
