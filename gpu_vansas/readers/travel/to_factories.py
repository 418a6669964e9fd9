"""Legs to factories that the tables of legs leave out, estimated from coordinates."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from gpu_vansas.model.fuel import DEFAULT_DETOUR, straight_lines
from gpu_vansas.model.straight_lines import StraightLines
from gpu_vansas.readers.finding.locate import Sources
from gpu_vansas.readers.finding.tables import Table, text
from gpu_vansas.readers.parsing.directory import Directory, loosely
from gpu_vansas.readers.parsing.legs import is_list_of_legs
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.travel.terms import Region, Travel, default_type, rates_by_type, speeds_by_type

TABLES = ("distances", "road_types", "minutes")
LABEL_COLUMNS = 3
MOST_SAMPLED = 200  # origins
LIKE_DETOUR = 1.25  # two factors that differ by less agree


def are_left_out(sources: Sources, region: Region, reading: Reading) -> bool:
    """All the factories, from all the tables, while every place has coordinates."""
    factories = [place for place in region.places if place.is_factory]
    tables = [sources.tables[role] for role in TABLES if role in sources.tables]
    if not (factories and tables) or region.points is None or any(role in sources.files for role in TABLES):
        return False
    labels = {loosely(label) for place in factories for label in (place.id, place.name) if label}
    return not any(_might_list(table, labels, len(region.places), reading) for table in tables)


def _might_list(table: Table, labels: set[str], places: int, reading: Reading) -> bool:
    is_list, rows = is_list_of_legs(table, reading), 0
    for rows, (_, cells) in enumerate(table.rows(), 1):
        if any(
            loosely(text(cell)) in labels for cell in cells[: None if rows == 1 else LABEL_COLUMNS if is_list else 1]
        ):
            return True
    is_labelled = any(not text(cell).replace(".", "").isdigit() for cell in table.head()[0][1][:1])
    return not is_list and rows - is_labelled >= places


def without_factories(region: Region) -> Region:
    places, is_kept = [p for p in region.places if not p.is_factory], [not p.is_factory for p in region.places]
    assert region.points is not None
    first_site = region.directory.first_site and sum(is_kept[: region.directory.first_site]) % len(places)
    points = region.points[is_kept]
    directory = Directory([place.id for place in places], [place.name for place in places], first_site, points)
    return replace(region, places=places, directory=directory, points=points)


def _detour(km: Any, points: np.ndarray, geographic: bool) -> float:
    """The usual factor, unless the table's own legs show that roads here wind more or less, or are in another unit."""
    usual = DEFAULT_DETOUR if geographic else 1
    sample = np.unique(np.linspace(0, len(points) - 1, MOST_SAMPLED).astype(int)).tolist()
    legs, straight = (
        np.array([km[origin] for origin in sample]),
        straight_lines(points[sample, None], points, geographic),
    )
    known = np.isfinite(legs) & (legs > 0) & (straight > 0)
    own = float(np.median(legs[known] / straight[known])) if known.any() else usual
    return usual if 1 / LIKE_DETOUR < own / usual < LIKE_DETOUR else float(f"{own:.3g}")


def with_estimates(travel: Travel, region: Region, terms: Mapping[str, Any], reading: Reading) -> Travel:
    assert region.points is not None
    kept, road_type = np.flatnonzero([not place.is_factory for place in region.places]), default_type(terms)
    detour = terms.get("detour") or _detour(travel.distances, region.points[kept], region.geographic)
    km, speed = StraightLines(region.points, region.geographic, detour)[:], speeds_by_type(terms).get(road_type.lower())
    reading.warn(
        f"The tables have no legs to the factories, so those are estimates: the straight line times {detour:g}."
    )

    def padded(known: Any, otherwise: Any) -> Any:
        if known is None or np.isscalar(known):
            return known
        table = np.array(np.broadcast_to(otherwise, km.shape))
        table[np.ix_(kept, kept)] = known[:]
        return table

    return Travel(
        distances=padded(travel.distances, km),
        fuel_rates=padded(travel.fuel_rates, rates_by_type(terms)[road_type]),
        minutes=padded(travel.minutes, 60 * km / (speed or 50)),
        speeds=padded(travel.speeds, float(speed or 50)),
    )
