"""Legs that differ by the type of truck. Types whose legs are the same share them, which is quicker to search."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gpu_vansas.model.network import OWN_LEGS
from gpu_vansas.readers.travel.terms import Travel


def with_types(travels: Sequence[Travel], types: Sequence[Sequence[str]]) -> Travel:
    """The first, which serves every type but those whose legs differ."""
    distinct, by_truck = [travels[0]], dict[str, Travel]()
    for travel, names in zip(travels, types, strict=True):
        same = next((one for one in distinct if not _differences(travel, one)), None)
        distinct += [] if same else [travel]
        if same is not travels[0]:
            by_truck |= dict.fromkeys(names, same or travel)
    return replace(travels[0], by_truck=by_truck)


def as_truck_legs(shared: Travel) -> dict[str, dict[str, Any]]:
    """The argument of `Instance`."""
    tables = {id(own): _differences(own, shared) for own in shared.by_truck.values()}
    return {name: tables[id(own)] for name, own in shared.by_truck.items() if tables[id(own)]}


def _differences(own: Travel, shared: Travel) -> dict[str, Any]:
    """Times count only if both have some."""
    has_times = shared.minutes is not None or shared.speeds is not None
    names = [
        name for name in OWN_LEGS if getattr(own, name) is not None and (has_times or name not in ("minutes", "speeds"))
    ]
    return {name: getattr(own, name) for name in names if not _is_same(getattr(own, name), getattr(shared, name))}


def _is_same(one: Any, other: Any) -> bool:
    def table(legs: Any) -> Any:
        return legs if legs is None or np.isscalar(legs) else legs[:]

    return one is other or np.array_equal(table(one), table(other))
