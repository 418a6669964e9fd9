"""What a new plan for the rest of the day changes for each driver."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from gpu_vansas.model.fleet import vehicle_name
from gpu_vansas.model.plan import DONE, Plan, Stop, Trip
from gpu_vansas.model.so_far import SoFar

NOTICEABLE = 1.0  # minutes


def changes_by_driver(before: Plan, after: Plan, so_far: SoFar) -> list[dict[str, Any]]:
    """For just those whose day changes."""
    old, new = before.trips_by_vehicle(), after.trips_by_vehicle()
    broken, changes = {one[:2]: one for one in so_far.breakdowns}, []
    for driven in old | new:
        done = [stop for stop in _stops(new.get(driven, [])) if stop.status == DONE]
        done += broken[driven].stops if driven in broken else ()
        change = _change(_still_to_do(old.get(driven, []), done), _still_to_do(new.get(driven, []), done))
        if any(change.values()):
            changes.append({"vehicle": vehicle_name(*driven), "truck": driven[0], "number": driven[1], **change})
    return changes


def _stops(trips: list[Trip]) -> Iterator[Stop]:
    return (stop for trip in trips for stop in trip.stops)


def _still_to_do(trips: list[Trip], done: list[Stop]) -> list[tuple[str, list[Stop]]]:
    """Each trip's centre and stops."""
    left, ahead = Counter((stop.farm, stop.product, stop.from_vehicle) for stop in done), []
    for trip in trips:
        stops = []
        for stop in trip.stops:
            left[stop.farm, stop.product, stop.from_vehicle] -= 1
            stops += [stop] if left[stop.farm, stop.product, stop.from_vehicle] < 0 else []
        ahead += [(trip.centre, stops)] if stops else []
    return ahead


def _change(old: list[tuple[str, list[Stop]]], new: list[tuple[str, list[Stop]]]) -> dict[str, Any]:
    before, after = ({stop.farm: stop for _, stops in day for stop in stops} for day in (old, new))
    shared = [farm for farm in after if farm in before]

    def order(day: list[tuple[str, list[Stop]]]) -> list[tuple[str, list[str]]]:
        trips = [(centre, list(dict.fromkeys(s.farm for s in stops if s.farm in shared))) for centre, stops in day]
        return [trip for trip in trips if trip[1]]

    def loads(day: list[tuple[str, list[Stop]]], farm: str) -> tuple[float, float]:
        own = [stop for _, stops in day for stop in stops if stop.farm == farm]
        return round(sum(stop.load for stop in own), 6), round(sum(stop.delivered or 0 for stop in own), 6)

    return {
        "added": [farm for farm in after if farm not in before],
        "removed": [farm for farm in before if farm not in after],
        "reweighed": [farm for farm in shared if loads(old, farm) != loads(new, farm)],
        "is_reordered": order(old) != order(new),
        "is_retimed": any(abs((before[farm].begin or 0) - (after[farm].begin or 0)) >= NOTICEABLE for farm in shared),
    }
