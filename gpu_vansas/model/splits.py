"""Undoing the splits of a load that save nothing."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, permutations

from gpu_vansas.model.checker import check, check_day
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Stop, Trip
from gpu_vansas.model.pricing import price
from gpu_vansas.model.trip_pricing import tidy

MOST_LOADS = 8  # of one order, that are tried; they are its lightest
EQUAL = 1 + 1e-10

Order = tuple[str, str | None, str]  # a farm, a product, and the field of a stop that holds its weight
Spot = tuple[int, int]  # a trip, and a position in it


def joined_calls(stops: Iterable[Stop]) -> tuple[Stop, ...]:
    """A call has one stop for each product, and its first makes any delivery."""
    joined = []
    for farm, group in groupby(stops, key=lambda stop: stop.farm):
        call = list(group)
        if len(call) == 1:
            joined += call
            continue
        loads = defaultdict[str | None, float](float)
        for stop in filter(lambda stop: stop.load, call):
            loads[stop.product] += stop.load
        first, *others = [Stop(farm, tidy(load), product=product) for product, load in loads.items()] or [Stop(farm, 0)]
        joined += [replace(first, delivered=tidy(sum(stop.delivered or 0 for stop in call)) or None), *others]
    return tuple(joined)


def without_idle_splits(instance: Instance, plan: Plan) -> Plan:
    """No part can then join another of the same load, nor all go on one trip of their own, at no greater cost."""
    centres = [centre.id for centre in plan.centres]
    while True:
        trials = (price(instance, centres, trips, plan.run) for trips in _with_fewer_parts(instance, plan.trips))
        simpler = next((one for one in trials if one.cost <= plan.cost * EQUAL and check(instance, one).ok), None)
        if simpler is None:
            return plan
        plan = simpler


def _with_fewer_parts(instance: Instance, trips: Sequence[Trip]) -> Iterator[list[Trip]]:
    """Only those that are worth a check of the whole plan."""
    spots, types = defaultdict[Order, list[Spot]](list), {truck.type or None: truck for truck in instance.trucks}
    for number, trip in enumerate(trips):
        for position, stop in enumerate(trip.stops):
            for order in ((stop.farm, stop.product, "load"), (stop.farm, None, "delivered")):
                spots[order] += [(number, position)] if getattr(stop, order[2]) else []
    for (farm, product, field), own in spots.items():
        weights = {(number, at): getattr(trips[number].stops[at], field) for number, at in own}
        parts = sorted(own, key=weights.__getitem__)[:MOST_LOADS]
        for source, target in permutations(parts, 2):
            taker, truck = trips[target[0]], types[trips[target[0]].truck]
            if source[0] == target[0] or getattr(taker, field) + weights[source] <= truck.capacity * EQUAL:
                changed = _reweighed(trips, field, {source: 0, target: weights[source] + weights[target]})
                day = [t for t in changed if (t.truck, t.vehicle) == (taker.truck, taker.vehicle)]
                if not check_day(instance, truck, _driven(day if taker.vehicle else [changed[target[0]]])):
                    yield _driven(changed)
        centre, whole = trips[own[0][0]].centre if own else farm, tidy(sum(weights.values()))
        if len(own) > 1 and whole <= instance.vehicle_capacity:
            detours = sum(_detour(instance, *trips[n].path[at + bool(trips[n].via) :][:3]) for n, at in own)
            if detours * EQUAL >= _detour(instance, centre, farm, centre):
                alone = Trip(centre, (replace(Stop(farm, 0, product=product), **{field: whole}),))  # type: ignore[arg-type]
                yield [*_driven(_reweighed(trips, field, dict.fromkeys(own, 0))), alone]


def _reweighed(trips: Sequence[Trip], field: str, weights: dict[Spot, float]) -> list[Trip]:
    changed = list(trips)
    for (number, position), weight in weights.items():
        stops = list(changed[number].stops)
        stops[position] = replace(stops[position], **{field: tidy(weight)})  # type: ignore[arg-type]
        if not (stops[position].load or stops[position].delivered):
            stops[position] = replace(stops[position], farm="")
        changed[number] = replace(changed[number], stops=tuple(stops))
    return changed


def _driven(trips: Iterable[Trip]) -> list[Trip]:
    """Without the stops that were emptied, which have no farm, and the trips that had no other."""
    kept = ((trip, [replace(s, delivered=s.delivered or None) for s in trip.stops if s.farm]) for trip in trips)
    return [replace(trip, stops=joined_calls(stops), shift=None) for trip, stops in kept if stops]


def _detour(instance: Instance, before: str, farm: str, after: str) -> float:
    start, stop, end = (instance.index[place] for place in (before, farm, after))
    into, onward, direct = instance.leg_costs(([start, stop, start], [stop, end, end])).tolist()
    return into + onward - direct
