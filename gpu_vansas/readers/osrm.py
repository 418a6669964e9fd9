"""A saved reply from OSRM's table service, with places in the order of the farms."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import read_json
from gpu_vansas.model.fuel import great_circle
from gpu_vansas.readers.places import Place

FARTHEST_SNAP_KM = 2.0  # beyond what the reply itself admits to


def read_osrm(path: Path, places: Sequence[Place], encoding: str | None, faults: list[str]) -> np.ndarray:
    """Kilometres, with NaN where OSRM found no route."""
    reply = read_json(path, encoding)
    if not isinstance(reply, dict):
        raise InputError(f"{path}: this is not a reply from OSRM's table service")
    if reply.get("code", "Ok") != "Ok":
        raise InputError(f"{path}: OSRM answered {reply['code']}: {reply.get('message', 'no table')}")
    rows, size = reply.get("distances"), len(places)
    if not isinstance(rows, list):
        raise InputError(f"{path}: the reply has no distances; ask OSRM for annotations=distance")
    if len(rows) != size:
        raise InputError(f"{path}: the reply has {len(rows)} rows of distances for {size} places")
    metres = np.ones((size, size))
    for i, row in enumerate(rows):
        if not isinstance(row, list) or len(row) != size:
            faults.append(f"{path}, distances row {i + 1}: it must hold {size} numbers")
        elif all(value is None or (type(value) in (int, float) and 0 <= value <= 1e15) for value in row):
            metres[i] = np.array(row, float)
        else:
            faults.append(f"{path}, distances row {i + 1}: each must be null or a number of 0 or more")
    for side in ("sources", "destinations"):
        waypoints = reply.get(side)
        if isinstance(waypoints, list) and len(waypoints) == size:
            faults += [
                f"{path}, {side} entry {i}: it is {off:,.0f} km from {place.id}; "
                "the request must list the places in the order of the farms table"
                for i, (place, waypoint) in enumerate(zip(places, waypoints, strict=True), 1)
                if (off := _misplacement(place, waypoint)) > FARTHEST_SNAP_KM
            ]
    return metres / 1000


def _misplacement(place: Place, waypoint: Any) -> float:
    try:
        location, snapped = (
            np.array(waypoint["location"], float).reshape(2),
            float(waypoint.get("distance", 0)),
        )
    except (KeyError, TypeError, ValueError, OverflowError):
        return 0.0
    return float(great_circle(np.array(place.coordinates), location)) - snapped / 1000 if place.coordinates else 0.0
