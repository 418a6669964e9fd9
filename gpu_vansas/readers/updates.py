"""A table called farm_updates: farms that are added, cancelled or heavier since the table of farms was made."""

from dataclasses import replace

from gpu_vansas.readers.finding.tables import Table
from gpu_vansas.readers.naming.goods import product_key
from gpu_vansas.readers.parsing.load_columns import FARM_COLUMNS
from gpu_vansas.readers.parsing.places import Listing, Place, read_places
from gpu_vansas.readers.parsing.records import Records
from gpu_vansas.readers.reading import Reading

COLUMNS = {name: FARM_COLUMNS[name] for name in ("id", "name", "lat", "lon", "x", "y", "product", "quantity")}


def with_updates(places: list[Place], farms: Listing, table: Table | None, reading: Reading) -> list[Place]:
    """Each row gives a quantity. The rows apply in order, and a new farm stands after the others."""
    if table is None or not any(table.body(1)):
        return places
    if reading.days or reading.seasons or any(place.orders for place in places):
        reading.faults.append(f"{table.source}: updates are for a single day, and the farms have several")
        return places
    updates = Listing("farms", Records(table, COLUMNS, ["id", "quantity"], reading))
    read_places(updates)
    known, added = {place.id: place for place in places}, dict[str, Place]()
    has_products = any(load.product for place in places for load in place.loads)
    for update in updates.places:
        if has_products and any(load.weight and not load.product for load in update.loads):
            reading.faults.append(f"{update.where}: the farms have products, so say in a column product which this is")
        elif update.id in known and not known[update.id].is_farm:
            reading.faults.append(f"{update.where}: {update.id} is not a farm")
        elif update.id in known or update.id in added:
            own = known if update.id in known else added
            own[update.id] = _updated(own[update.id], update)
        elif update.coordinates is None or updates.is_planar != farms.is_planar:
            reading.faults.append(f"{update.where}: {update.id} is a new farm, so give its position as the others do")
        else:
            added[update.id] = replace(update, role="never")
            farms.places.append(update)
    reading.infer(f"{table.source}: {len(updates.places):,} update(s), which add {len(added):,} farm(s).")
    last_farm = max((at for at, place in enumerate(places, 1) if place.is_farm), default=0)
    updated = [known[place.id] for place in places]
    return [*updated[:last_farm], *added.values(), *updated[last_farm:]]


def _updated(farm: Place, update: Place) -> Place:
    """A load keeps its deadline and its further measures. A quantity of 0 with no product cancels the whole call."""
    if not update.quantity and not any(load.product for load in update.loads):
        return replace(farm, loads=(), delivery=0.0)
    loads = {product_key(load.product): load for load in farm.loads}
    for load in update.loads:
        old = loads.get(product_key(load.product), load)
        loads[product_key(load.product)] = old._replace(weight=load.weight, sizes=old.sizes if load.weight else {})
    return replace(farm, loads=tuple(loads.values()))
