"""A saved reply from a router's table service: OSRM, openrouteservice, GraphHopper, Valhalla or Google."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import LARGEST_JSON, LARGEST_SMALL_FILE, MB, check_readable, read_json
from gpu_vansas.model.fuel import great_circle
from gpu_vansas.readers.naming.vocabulary import UNITS, key
from gpu_vansas.readers.parsing.legs import Legs, settle_unit
from gpu_vansas.readers.reading import Reading

MISPLACED_KM = 2.0  # beyond the snap that the reply itself admits to
MOST_BYTES_A_LEG = 2000  # several times what the wordiest router writes


def read_reply(
    path: Path, ids: Sequence[str], points: np.ndarray | None, unit: str | None, is_trusted: bool, reading: Reading
) -> Legs:
    """NaN where the router found no route. `points` are the places' longitudes and latitudes, if known."""
    reply = _read(path, len(ids), reading)
    if not isinstance(reply.get("distances"), list):
        has = "only times, and " if any(reply.get(name) for name in ("durations", "times")) else ""
        raise InputError(f"{path}: the reply has {has}no distances; ask OSRM for annotations=distance")
    stated = key(str(_dig(reply, "metadata", "query", "units") or reply.get("units") or reply.get("unit") or ""))
    if stated and stated not in UNITS["length"]:
        raise InputError(f"{path}: the reply's unit, {stated!r}, is not a length")
    factor = settle_unit(str(path), stated, unit, "m")
    figures = _square(path, "distances", reply["distances"], len(ids), reading)
    legs = Legs(str(path), figures / 1000 if factor == 0.001 else figures * factor, factor, bool(stated))
    reading.understood.append(f"{path}: a router's distances, in {stated or unit or 'm'}.")
    if isinstance(seconds := reply.get("durations") or reply.get("times"), list):
        legs.minutes = _square(path, "durations", seconds, len(ids), reading) / 60
    order, legs.snapped = _placed(path, reply, ids, points, is_trusted, reading)
    legs.km, legs.minutes = legs.km[order], None if legs.minutes is None else legs.minutes[order]
    return legs


def read_durations(
    path: Path, ids: Sequence[str], points: np.ndarray | None, is_trusted: bool, reading: Reading
) -> tuple[np.ndarray, np.ndarray | None]:
    """Minutes, and the km that the router moved each place."""
    reply = _read(path, len(ids), reading)
    if not isinstance(seconds := reply.get("durations") or reply.get("times"), list):
        raise InputError(f"{path}: the reply has no durations")
    minutes = _square(path, "durations", seconds, len(ids), reading) / 60
    order, snapped = _placed(path, reply, ids, points, is_trusted, reading)
    return minutes[order], snapped


def _read(path: Path, size: int, reading: Reading) -> dict[str, Any]:
    check_readable(path, LARGEST_JSON)
    if (length := path.stat().st_size) > LARGEST_SMALL_FILE + MOST_BYTES_A_LEG * size**2:
        raise InputError(f"{path}: at {length // MB:,} MB the file is too large to be a reply for {size:,} places")
    reply = _as_osrm(read_json(path, reading.encoding))
    if not isinstance(reply, dict):
        raise InputError(f"{path}: this is not a reply from a router's table service")
    if reply.get("code", "Ok") != "Ok":
        raise InputError(f"{path}: the router answered {reply['code']}: {reply.get('message', 'no table')}")
    return reply


def _placed(
    path: Path, reply: dict[str, Any], ids: Sequence[str], points: np.ndarray | None, is_trusted: bool, reading: Reading
) -> tuple[Any, np.ndarray | None]:
    """The index that puts its tables in the order of the places, and the km that the router moved each place."""
    orders, snapped = [], []
    for side in ("sources", "destinations"):
        if waypoints := _waypoints(reply.get(side), len(ids)):
            order = np.arange(len(ids))
            with suppress(*([InputError] if is_trusted else [])):  # a clear match is followed even then
                order = order if points is None else _order(path, side, ids, points, *waypoints)
            orders.append(order)
            snapped.append(waypoints[1][order])
    moved = np.max(snapped, axis=0) if snapped else None
    if all((order == np.arange(len(ids))).all() for order in orders):
        return slice(None), moved
    reading.infer(f"{path} lists the places in another order, and is matched to them by its locations.")
    return np.ix_(orders[0], orders[-1]), moved


def _dig(value: Any, *names: str) -> Any:
    for name in names:
        value = value.get(name) if isinstance(value, dict) else None
    return value


def _as_osrm(reply: Any) -> Any:
    """Valhalla and Google give an object for each leg."""
    if isinstance(rows := _dig(reply, "sources_to_targets"), dict):
        return reply | rows | {"destinations": reply.get("targets")}
    if isinstance(rows, list) and all(isinstance(row, list) for row in rows):
        tables = {
            ours: [[_dig(leg, theirs) for leg in row] for row in rows]
            for ours, theirs in (("distances", "distance"), ("durations", "time"))
        }
        return {"units": "km"} | reply | tables | {"destinations": reply.get("targets")}
    if isinstance(rows := _dig(reply, "rows"), list) and all(isinstance(_dig(row, "elements"), list) for row in rows):
        return {
            f"{name}s": [[_dig(leg, name, "value") for leg in row["elements"]] for row in rows]
            for name in ("distance", "duration")
        }
    return reply


def _square(path: Path, name: str, rows: list[Any], size: int, reading: Reading) -> np.ndarray:
    if len(rows) != size:
        raise InputError(f"{path}: the reply has {len(rows)} rows of {name} for {size} places")
    figures = np.ones((size, size))
    for i, row in enumerate(rows):
        if not isinstance(row, list) or len(row) != size:
            reading.faults.append(f"{path}, {name} row {i + 1}: it must hold {size} numbers")
        elif wrong := [v for v in row if v is not None and not (type(v) in (int, float) and 0 <= v <= 1e15)]:
            cause = "negative" if type(wrong[0]) in (int, float) and wrong[0] < 0 else "not a usable number"
            reading.faults.append(f"{path}, {name} row {i + 1}: {wrong[0]!r:.40} is {cause}. For no route, write null")
        else:
            figures[i] = np.array(row, float)
    return figures


def _waypoints(listed: Any, size: int) -> tuple[np.ndarray, np.ndarray] | None:
    """Where the router put each place, and how many km it says that it moved it."""
    try:
        locations = np.array([point.get("location") or (point["lon"], point["lat"]) for point in listed], float)
        metres = np.array([point.get("distance") or point.get("snapped_distance") or 0 for point in listed], float)
        return locations.reshape(size, 2), metres / 1000
    except (AttributeError, KeyError, TypeError, ValueError, OverflowError):
        return None


def _order(
    path: Path, side: str, ids: Sequence[str], points: np.ndarray, locations: np.ndarray, snapped: np.ndarray
) -> np.ndarray:
    """Each place's position in the reply."""

    def misplacement(at: np.ndarray) -> np.ndarray:
        return np.abs(great_circle(at, locations) - snapped)

    off = misplacement(points)
    if off.max() < 0.05:
        return np.arange(len(ids))
    if np.median(misplacement(points[:, ::-1])) < np.median(off) / 5:
        raise InputError(f"{path}: the request had latitude and longitude swapped. Ask again, with the longitude first")
    nearest = np.array([(misplacement(point) + 1e-6 * great_circle(point, locations)).argmin() for point in points])
    matched = np.abs(great_circle(points, locations[nearest]) - snapped[nearest])
    if len(set(nearest)) == len(ids) and matched.max() < min(MISPLACED_KM, off.max() / 2):
        return nearest
    if (beyond := great_circle(points, locations) - snapped).max() > MISPLACED_KM:
        place = int(beyond.argmax())
        raise InputError(
            f"{path}, {side} entry {place + 1}: it is {beyond[place]:,.0f} km from {ids[place]}; the request must list "
            "the same places, in the order of the farms table. If the reply is right, add --trust-distances"
        )
    return np.arange(len(ids))
