"""The tables of places and of trucks, read together because each helps to settle the others' units."""

from collections import Counter
from typing import Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.readers.checking.periods import refuse_longer_periods
from gpu_vansas.readers.checking.units import settle_times, settle_weights
from gpu_vansas.readers.finding.locate import Sources, adopt_sheets_beside, spare_tables
from gpu_vansas.readers.orders import join_orders
from gpu_vansas.readers.parsing.load_columns import lists_loads
from gpu_vansas.readers.parsing.measures import adopt_measures
from gpu_vansas.readers.parsing.places import LISTINGS, Listing, open_listing, read_places
from gpu_vansas.readers.parsing.trucks import TruckRow, open_trucks, read_trucks
from gpu_vansas.readers.reading import Reading


def find_farms(sources: Sources, reading: Reading) -> None:
    """Where no name says which table lists the farms, its columns do."""
    if "farms" not in sources.tables and "orders" in sources.tables:
        sources.tables["farms"] = sources.tables.pop("orders")
    if "farms" in sources.tables:
        return
    spare = spare_tables(sources, reading.encoding)
    listing = [name for name, table in spare.items() if lists_loads(table, reading)]
    if len(listing := listing or list(spare)[:1]) != 1:
        cause = f"{' and '.join(listing)} all list farms" if listing else "no table lists farms"
        raise InputError(f"{sources.where}: {cause}; call the one to use 'farms', or name it with --farms")
    sources.tables["farms"] = spare[listing[0]]
    del sources.spare[listing[0]]
    adopt_sheets_beside(sources.tables["farms"], sources, reading, sources.files)


def read_listings(sources: Sources, terms: dict[str, Any], reading: Reading) -> tuple[list[Listing], list[TruckRow]]:
    """The farms' listing comes first."""
    tables = {role: sources.tables[role] for role in LISTINGS if role in sources.tables}
    orders = sources.tables.pop("orders", None)
    if orders and lists_loads(tables["farms"], reading):
        sources.spare[orders.name], orders = orders, None
    listings = [open_listing(orders, "farms", reading)] if orders else []
    listings += [open_listing(table, role, reading, has_loads=not orders) for role, table in tables.items()]
    fleet = open_trucks(sources.tables["trucks"], reading) if "trucks" in sources.tables else None
    fleet = fleet if fleet and fleet.sample and "trucks" not in terms else None
    adopt_measures(listings[0].records, fleet, terms)
    for records in filter(None, [*(listing.records for listing in listings), fleet]):
        settle_times(records)
    if fleet:
        refuse_longer_periods(fleet)
    settle_weights([listing.records for listing in listings], fleet, terms, reading)
    for listing in listings:
        read_places(listing)
        _describe(listing, reading)
    if orders:
        join_orders(listings[0], listings[1], reading)
    trucks = read_trucks(fleet) if fleet else []
    for weighed, name in ((fleet, "capacity"), (listings[0].records, "deliveries")):
        if weighed and name in weighed.named and weighed.named[name].match.unit and reading.load_unit != "kg":
            reading.faults.append(
                f"{weighed.table.source}: {weighed.named[name].heading!r} is a weight, and the quantities are in "
                f"{reading.load_unit}. Give both in one unit"
            )
    return listings, trucks


def _describe(listing: Listing, reading: Reading) -> None:
    source, places = listing.records.table.source, listing.places
    distinct = {place.id or i: place for i, place in enumerate(places)}.values()
    nouns = Counter("farm" if place.is_farm else "factory" if place.is_factory else "site" for place in distinct)
    counts = [f"{nouns[noun]:,} {noun}(s)" for noun in ("farm", "site", "factory") if nouns[noun]]
    reading.understood.append(f"{source}: {' and '.join(counts)}; {listing.records.describe()}.")
    if idle := [place.id for place in places if not place.is_in_service]:
        what = "row(s)" if any(place.purpose for place in places) else "place(s)"
        reading.warn(f"{source}: {len(idle):,} {what} are not in service, and are left out: {', '.join(idle[:20])}")
