"""What each leg takes in km, fuel and time: from a map, from tables, or estimated from coordinates."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from gpu_vansas.readers.checking.outliers import check_outliers
from gpu_vansas.readers.finding.locate import Sources
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.travel import to_factories
from gpu_vansas.readers.travel.by_table import travel_by_table, with_minutes
from gpu_vansas.readers.travel.by_truck import with_types
from gpu_vansas.readers.travel.own_tables import sources_with
from gpu_vansas.readers.travel.terms import Region, Travel
from gpu_vansas.readers.travel.vehicles import check_weights

PATH_NAMES = {"fuel": "least-fuel", "fastest": "fastest", "shortest": "shortest"}


def read_travel(sources: Sources, region: Region, terms: Mapping[str, Any], reading: Reading) -> Travel:
    check_weights(region, terms, reading)
    has_own_legs = bool({"distances", "segments"} & {*sources.tables, *sources.files})
    if not terms.get("trust_distances") and (region.geographic or not has_own_legs):
        check_outliers(region.places, region.geographic, reading)
    travel = _travel(sources, region, terms, reading)
    if sources.by_truck:
        travel = _with_own_tables(travel, sources, region, terms, reading)
    if travel.paths:
        reading.notes.append(f"Legs follow the {PATH_NAMES[travel.paths]} paths by road.")
    return travel


def _with_own_tables(
    shared: Travel, sources: Sources, region: Region, terms: Mapping[str, Any], reading: Reading
) -> Travel:
    """Types that have the same tables share their legs."""
    by_truck, made = dict(shared.by_truck), dict[object, Travel]()
    for name, tables in sources.by_truck.items():
        own, usual = sources_with(sources, tables), by_truck.get(name, shared)
        if (same := (id(usual), *map(id, tables.values()), *tables)) not in made:
            if tables.keys() == {"minutes"}:
                made[same] = with_minutes(replace(usual, by_truck={}), own, region, terms, reading)
            else:
                made[same] = _travel(own, region, terms, reading)
        by_truck[name] = made[same]
    return with_types([shared, *by_truck.values()], [[], *([name] for name in by_truck)])


def _travel(sources: Sources, region: Region, terms: Mapping[str, Any], reading: Reading) -> Travel:
    if "roads" in sources.files:
        from gpu_vansas.readers.travel.by_map import travel_by_map

        travel = travel_by_map(sources.files["roads"], region, terms, reading)
    elif "segments" in sources.tables:
        from gpu_vansas.readers.travel.by_segments import travel_by_segments

        travel = travel_by_segments(sources.tables["segments"], region, terms, reading)
    elif to_factories.are_left_out(sources, region, reading):
        known = _travel(sources, to_factories.without_factories(region), terms, reading)
        return to_factories.with_estimates(known, region, terms, reading)
    else:
        travel = travel_by_table(sources, region, terms, reading)
    travel = with_minutes(travel, sources, region, terms, reading)
    for own in travel.by_truck.values() if "minutes" in {*sources.tables, *sources.files} else ():
        own.minutes = travel.minutes
    return travel
