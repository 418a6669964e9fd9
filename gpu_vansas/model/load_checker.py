"""The checker's rules for loads: what fits a truck, and what each farm gives and gets."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from gpu_vansas.model.day_checker import DrivenTrip
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Stop
from gpu_vansas.model.violations import Violation

LOAD_TOLERANCE = 1e-9  # relative


def exceeds(amount: float, limit: float) -> bool:
    return amount > limit * (1 + LOAD_TOLERANCE)


def weights_aboard(stops: Sequence[Stop]) -> list[float]:
    """On leaving, and after each stop."""
    aboard = [math.fsum(stop.delivered or 0 for stop in stops)]
    for stop in stops:
        aboard.append(aboard[-1] - (stop.delivered or 0) + stop.load)
    return aboard


def truck_rules(instance: Instance, trips: Sequence[DrivenTrip]) -> Iterator[Violation]:
    for number, trip, truck, *_ in trips:
        farms = [None, *(stop.farm for stop in trip.stops), None]
        after_calls = [w for w, a, b in zip(weights_aboard(trip.stops), farms, farms[1:], strict=False) if a != b]
        if exceeds(most := max(after_calls, default=0), truck.capacity):
            wording = "trip {trip} carries {amount:,.12g} but a truck holds {limit:,.12g}"
            yield Violation("vehicle capacity", wording, trip=number, amount=most, limit=truck.capacity)
        for measure, limit in truck.capacities:
            if exceeds(size := math.fsum(_size(instance, stop, measure) for stop in trip.stops), limit):
                wording = "trip {trip} carries {amount:,.12g} of {measure} but a truck holds {limit:,.12g}"
                yield Violation("measure", wording, trip=number, measure=measure, amount=size, limit=limit)
        loads = defaultdict[str, float](float)
        for stop in trip.stops if instance.goods.products or truck.compartments else ():
            if stop.load > 0:
                loads[stop.product or "its load"] += stop.load
        if not truck.compartments and len(loads) > 1:
            wording = "trip {trip} mixes {products: and } in a truck with no compartments"
            yield Violation("compartments", wording, trip=number, products=list(loads))
        elif truck.compartments and not _fit(tuple(loads.values()), tuple(sorted(truck.compartments))):
            wording = "trip {trip} cannot fit {loads: and } into compartments of {sizes: + }"
            said = [f"{load:,.12g} of {product}" for product, load in loads.items()]
            sizes = [f"{size:,.12g}" for size in truck.compartments]
            yield Violation("compartments", wording, trip=number, products=list(loads), loads=said, sizes=sizes)


@cache
def _fit(loads: tuple[float, ...], compartments: tuple[float, ...]) -> bool:
    """Each product in turn is tried in the largest compartment."""
    if not loads or len(loads) > len(compartments):
        return not loads
    *smaller, largest = compartments
    for at, load in enumerate(loads):
        rest = load - largest * (1 + LOAD_TOLERANCE)
        if _fit(tuple(sorted([*loads[:at], *[rest] * (rest > 0), *loads[at + 1 :]])), tuple(smaller)):
            return True
    return False


def _size(instance: Instance, stop: Stop, measure: str) -> float:
    """A load has its share of the farm's measure. Where a farm has nothing to collect, its delivery does."""
    goods, place = instance.goods, instance.index[stop.farm]
    if measure not in goods.measures:
        return 0.0
    column, whole = goods.column(stop.product), instance.day.deliveries[place]
    if instance.quantities[place]:
        share = stop.load / (goods.weights[place, column] or 1)
    else:
        share = (stop.delivered or 0) / whole if whole else 1
    return float(share * goods.measures[measure][place, column])


def _is_full(instance: Instance, truck: Truck, stop: Stop, weight: float) -> bool:
    """Whether this weight, which a stop takes or brings, fills a truck in some way."""
    capacity = truck.capacity if instance.splits_on_any_type else instance.vehicle_capacity
    if weight == stop.load and truck.compartments:
        capacity = min(capacity, sum(truck.compartments))
    sizes = [(_size(instance, stop, measure), limit) for measure, limit in truck.capacities]
    return any(size > 0 and not exceeds(limit, size) for size, limit in [(weight, capacity), *sizes])


def farm_rules(instance: Instance, plan: Plan, trips: Sequence[DrivenTrip]) -> Iterator[Violation]:
    opened, left = {centre.id for centre in plan.centres}, set(plan.left)
    calls = defaultdict(list)
    for driven in trips:
        for stop in driven.trip.stops:
            calls[stop.farm].append((driven, stop))
    for place, farm in enumerate(instance.ids):
        if farm in opened and calls[farm]:
            yield Violation("own farm", "{farm} is a centre, so no trip may collect from it", farm=farm)
        if farm in opened or farm in left or not (calls[farm] or instance.needs_visit[place]):
            continue
        if instance.needs_visit[place] and not (calls[farm] or instance.quantities[place]):
            yield Violation("visit", "{farm} has nothing to collect, but must be visited", farm=farm)
        yield from _collection_rules(instance, place, calls[farm])
        yield from _delivery_rules(instance, place, calls[farm])


def _collection_rules(instance: Instance, place: int, calls: list[tuple[DrivenTrip, Stop]]) -> Iterator[Violation]:
    goods, farm = instance.goods, instance.ids[place]
    for product, quantity in zip(goods.products or [None], goods.weights[place].tolist(), strict=True):
        own = [(driven, stop) for driven, stop in calls if product in (None, stop.product)]
        own = [(driven, stop) for driven, stop in own if stop.load or not stop.delivered]
        facts: dict[str, Any] = {"farm": farm, "product": product} if product else {"farm": farm}
        of_it = " of {product}" if product else ""
        collected = math.fsum(stop.load for _, stop in own)
        if not math.isclose(collected, quantity, rel_tol=LOAD_TOLERANCE):
            wording = "farm {farm} has {limit:,.12g}" + of_it + " but {amount:,.12g} is collected"
            yield Violation("quantity", wording, **facts, amount=collected, limit=quantity)
        if len(own) < 2:
            continue
        parts = sum(not _is_full(instance, driven.truck, stop, stop.load) for driven, stop in own)
        if parts > 1 and not instance.split_loads:
            wording = "farm {farm} gives {amount} part loads" + of_it + ", and may give only one"
            yield Violation("split remainder", wording, **facts, amount=parts, limit=1)
        if len(centres := Counter(driven.trip.centre for driven, _ in own)) > 1:
            wording = "farm {farm} delivers" + " {product}" * bool(product) + " to {centres: and }"
            yield Violation("one centre", wording, **facts, centres=sorted(centres))


def _delivery_rules(instance: Instance, place: int, calls: list[tuple[DrivenTrip, Stop]]) -> Iterator[Violation]:
    farm, wanted = instance.ids[place], float(instance.day.deliveries[place])
    drops = [(driven, stop, stop.delivered) for driven, stop in calls if stop.delivered]
    if not math.isclose(brought := math.fsum(weight for _, _, weight in drops), wanted, rel_tol=LOAD_TOLERANCE):
        wording = "farm {farm} is to get {limit:,.12g} but {amount:,.12g} is delivered"
        yield Violation("delivery", wording, farm=farm, amount=brought, limit=wanted)
    if instance.split_loads or not drops:
        return
    if (parts := sum(not _is_full(instance, driven.truck, stop, weight) for driven, stop, weight in drops)) > 1:
        wording = "farm {farm} gets {amount} part loads, and may get only one"
        yield Violation("split delivery", wording, farm=farm, amount=parts, limit=1)
    elif instance.delivers_with_collection[place] and not all(stop.load for _, stop, _ in drops):
        wording = "farm {farm} must get its delivery at a stop that collects from it"
        yield Violation("split delivery", wording, farm=farm)
