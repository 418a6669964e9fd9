"""The faults that show only when places are compared."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gpu_vansas.readers.naming.columns import CHOSEN, flag
from gpu_vansas.readers.parsing.places import Listing, Place
from gpu_vansas.readers.reading import Reading

WIDEST_PLANE_KM = 20_000


def with_distinct_ids(farms: Sequence[Place], sites: Sequence[Place], reading: Reading) -> list[Place]:
    """Two tables that are each numbered from 1 are usual, so the second's numbers then get a letter."""
    taken = {place.id for place in farms}
    noun, letters = ("factories", "FP") if all(site.is_factory for site in sites) else ("sites", "DSW")
    if any(site.id in taken for site in sites) and all(site.id.isdigit() for site in sites):
        letter = next((c for c in letters if not any(c + site.id in taken for site in sites)), "site ")
        sites = [replace(site, id=letter + site.id) for site in sites]
        reading.infer(f"Farms and {noun} share numbers, so the {noun} are called {sites[0].id} and so on.")
    first: dict[str, Place] = {}
    for place in (*farms, *sites):
        if place.id and first.setdefault(place.id, place) is not place:
            reading.faults.append(f"{place.where}: duplicate id {place.id!r}, already used at {first[place.id].where}")
    return [*farms, *sites]


def check_plane(listing: Listing, has_unit: bool, reading: Reading) -> None:
    """Map programs write degrees and metres under x and y, and either would be a wrong plan in km."""
    x, y = listing.positions.named["x"], listing.positions.named["y"]
    points = np.array([place.coordinates for place in listing.places if place.coordinates])
    if has_unit or x.match.unit or not len(points):
        return
    source, is_fine = listing.positions.table.source, np.abs(points - points.round(2)) > 1e-9
    if np.abs(points).max() > WIDEST_PLANE_KM:
        reading.faults.append(
            f"{source}: {x.heading} and {y.heading} reach {np.abs(points).max():,.0f}, which looks like metres. "
            "Add --distance-unit m, or --distance-unit km if they are km"
        )
    elif x.match.rank != CHOSEN and np.abs(points).max() <= 180 and np.ptp(points, axis=0).max() < 8 and is_fine.any():
        reading.faults.append(
            f"{source}: {x.heading} and {y.heading} look like degrees. Add {flag('lon', x.heading)} "
            f"{flag('lat', y.heading)}, or --distance-unit km if they are km on a plane"
        )
