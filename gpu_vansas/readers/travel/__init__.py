"""What each leg takes in km, fuel and time: from a map, from tables, or estimated from coordinates."""

from collections.abc import Mapping
from typing import Any

from gpu_vansas.readers.finding.locate import Sources
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.travel import to_factories
from gpu_vansas.readers.travel.by_table import travel_by_table, with_minutes
from gpu_vansas.readers.travel.terms import Region, Travel


def read_travel(sources: Sources, region: Region, terms: Mapping[str, Any], reading: Reading) -> Travel:
    if "roads" in sources.files or "segments" in sources.tables:
        from gpu_vansas.readers.travel.by_road import travel_by_road

        travel = travel_by_road(sources, region, terms, reading)
    elif to_factories.are_left_out(sources, region, reading):
        known = read_travel(sources, to_factories.without_factories(region), terms, reading)
        return to_factories.with_estimates(known, region, terms, reading)
    else:
        travel = travel_by_table(sources, region, terms, reading)
    return with_minutes(travel, sources, region, reading)
