"""Fitting an older plan to today's instance, after farms have left, joined or changed quantity."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.pricing import plan_of_routes, routes_of_plan

MOST_NAMED = 20

Routes = list[tuple[int, list[int]]]


def changes_since(instance: Instance, plan: Plan) -> list[str]:
    """How today's farms differ from a plan's."""
    collected: dict[str, float] = defaultdict(float)
    for stop in (stop for trip in plan.trips for stop in trip.stops):
        collected[stop.farm] += stop.load
    centres = {*(centre.id for centre in plan.centres), *(trip.centre for trip in plan.trips)}
    named, today = {*centres, *collected, *plan.left}, dict(zip(instance.ids, instance.quantities, strict=True))
    if not named & today.keys():
        raise InputError(f"the start plan is for other farms: none of {_listed(named)} is in {instance.name}")
    sites = {instance.ids[site] for site in instance.sites}
    changes = {
        "left, or unknown": named - today.keys(),
        "joined": {instance.ids[farm] for farm in np.flatnonzero(instance.needs_visit)} - named,
        "changed quantity": {f for f in collected.keys() & today.keys() if not math.isclose(collected[f], today[f])},
        "can no longer be a centre": (centres & today.keys()) - sites,
    }
    return [f"{change}: {_listed(places)}" for change, places in changes.items() if places]


def repaired(instance: Instance, plan: Plan) -> Plan:
    """A plan for all of today's farms and no others. It knows no rule of a day's work."""
    return plan_of_routes(instance, completed(instance, routes_of_plan(instance, plan)), {})


def completed(instance: Instance, routes: Iterable[tuple[int, Iterable[int]]]) -> Routes:
    """Keeps what it can. Farms that are missing or no longer fit go where they cost least, with room if any has it."""
    sites, (_, last_load) = set(instance.sites.tolist()), instance.split_loads()
    kept = [(centre, list(stops)) for centre, stops in routes if centre in sites]
    centres = list(dict.fromkeys([*np.flatnonzero(instance.roles == "must").tolist(), *(centre for centre, _ in kept)]))
    while not centres or _lacks_room(instance, centres):
        closed = [site for site in sites if site not in centres]
        centres.append(max(closed, key=lambda site: (instance.centre_capacity[site], instance.quantities[site], -site)))
    room = Counter({centre: instance.centre_capacity[centre] - instance.quantities[centre] for centre in centres})
    waiting = set(np.flatnonzero(instance.needs_visit).tolist()) - set(centres)
    result: Routes = []

    def fits(farm: int, centre: int, stops: list[int]) -> bool:
        return (
            last_load[[farm, *stops]].sum() <= instance.vehicle_capacity and instance.quantities[farm] <= room[centre]
        )

    def place(farm: int, centre: int, stops: list[int], position: int) -> None:
        stops.insert(position, farm)
        waiting.remove(farm)
        room[centre] -= instance.quantities[farm]

    for centre, stops in kept:
        result.append((centre, []))
        for farm in stops:
            if farm in waiting and fits(farm, *result[-1]):
                place(farm, *result[-1], len(result[-1][1]))
    for farm in sorted(waiting, key=lambda farm: -instance.quantities[farm]):
        result = [route for route in result if route[1]] + [(centre, []) for centre in centres]
        bids = [(not fits(farm, *route), *_cheapest(instance, farm, *route), i) for i, route in enumerate(result)]
        _, _, position, best = min(bid for bid in bids if not bid[0] or not result[bid[-1]][1])
        place(farm, *result[best], position)
    return [route for route in result if route[1]] + [(centre, []) for centre in centres]


def _lacks_room(instance: Instance, centres: list[int]) -> bool:
    may_add = len(centres) < min(instance.max_centres, len(instance.sites))
    return may_add and instance.centre_capacity[centres].sum() < instance.quantities.sum()


def _cheapest(instance: Instance, farm: int, centre: int, stops: list[int]) -> tuple[float, int]:
    """The least detour, and its position."""
    before, after, farms = [centre, *stops], [*stops, centre], [farm] * (len(stops) + 1)
    into, onward, skipped = (
        np.minimum(instance.legs[leg], 1e15) for leg in ((before, farms), (farms, after), (before, after))
    )
    detours = into + onward - skipped
    return float(detours.min()), int(detours.argmin())


def _listed(places: Iterable[str]) -> str:
    ordered = sorted(places, key=lambda place: (len(place), place))
    return ", ".join(ordered[:MOST_NAMED]) + f" and {len(ordered) - MOST_NAMED:,} more" * (len(ordered) > MOST_NAMED)
