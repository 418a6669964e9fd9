"""A table of orders beside a table of farms, which then says only who and where they are."""

from dataclasses import replace

from gpu_vansas.readers.checking.farm_rows import SHARED, agreed
from gpu_vansas.readers.parsing.directory import Directory
from gpu_vansas.readers.parsing.places import Listing, Place
from gpu_vansas.readers.reading import Reading

# A row of orders has these whether it states them or not.
OF_THE_FARM = ("name", "is_farm", "is_depot", "is_garage", "is_factory", "is_in_service", "role")
OF_EITHER = [name for name in SHARED if name not in OF_THE_FARM]


def join_orders(orders: Listing, farms: Listing, reading: Reading) -> None:
    """Each order gets its farm's row, and `orders` then lists all places, in the order of `farms`."""
    directory = Directory([place.id for place in farms.places], [place.name for place in farms.places])
    rows: list[list[Place]] = [[] for _ in farms.places]
    for order in orders.places:
        if (found := directory.find(order.id)) is None:
            reading.faults.append(f"{order.where}: {order.id!r} is not in {farms.records.table.source}")
        elif order.has_work and (not farms.places[found].is_farm or not farms.places[found].is_in_service):
            reading.faults.append(f"{order.where}: {order.id} has an order, and is no farm in service")
        elif order.is_in_service:
            rows[found].append(_with_its_farm(order, farms.places[found], reading))
    orders.places = [row for own, farm in zip(rows, farms.places, strict=True) for row in own or [farm]]
    orders.beside, farms.places = farms.records, []


def _with_its_farm(order: Place, farm: Place, reading: Reading) -> Place:
    own = {name: getattr(farm, name) for name in (*OF_THE_FARM, "id", "own_id", "kind")}
    own |= agreed([farm, order], OF_EITHER, reading)
    return replace(order, **own, deliver_by=order.deliver_by or farm.deliver_by)
