"""What a plan's loads are made of: their products, measures and compartments, and how full they make a truck."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan, Stop, Trip
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.reports import calls
from gpu_vansas.reports.cells import Label

RULES = frozenset(("products", "compartments", "measures", "deliveries", "split_loads"))
WEIGHT = Label("weight")


def has_rules(instance: Instance) -> bool:
    """Whether a load is more than a weight that is collected."""
    return not RULES.isdisjoint(instance.day_rules)


def has_deliveries(instance: Instance) -> bool:
    return "deliveries" in instance.day_rules


def by_product(instance: Instance, stops: Iterable[Stop]) -> dict[str, float]:
    """The weights collected, in the instance's order, of the products that there are any of."""
    weights = defaultdict[str | None, float](float)
    for stop in stops:
        weights[stop.product] += stop.load
    return {product: tidy(weights[product]) for product in instance.goods.products if weights[product]}


def intakes(instance: Instance, plan: Plan) -> dict[str, dict[str, float]]:
    """Of each centre by product, with its own farm's."""
    stops = {
        centre.id: [
            Stop(centre.id, weight, product=name) for name, weight in instance.goods.at(instance.index[centre.id])
        ]
        for centre in plan.centres
    }
    for trip in plan.trips:
        stops[trip.centre] += trip.stops
    return {centre: by_product(instance, own) for centre, own in stops.items()}


def whole_load(instance: Instance, stop: Stop) -> float | None:
    """All that the farm has of the stop's product, if the stop takes only a part of that."""
    whole = instance.goods.weights[instance.index[stop.farm], instance.goods.column(stop.product)]
    return _if_more(whole, stop.load)


def whole_delivery(instance: Instance, farm: str, delivered: float) -> float | None:
    return _if_more(instance.day.deliveries[instance.index[farm]], delivered)


def _if_more(whole: float, part: float) -> float | None:
    return tidy(whole) if part and not math.isclose(whole, part) else None


def divided_farms(plan: Plan) -> list[str]:
    """Those with a product, or a delivery, that rides more than one trip in a day."""
    parts = Counter[tuple[str, str | None, str, Period]]()
    for trip in plan.trips:
        for stop in trip.stops:
            parts[stop.farm, stop.product, "load", Period.of(trip)] += bool(stop.load)
            parts[stop.farm, None, "delivered", Period.of(trip)] += bool(stop.delivered)
    return list(dict.fromkeys(farm for (farm, *_), count in parts.items() if count > 1))


def size_of(instance: Instance, stop: Stop, measure: str) -> float:
    """A load has its share of the farm's measure. Where a farm has nothing to collect, its delivery does."""
    place, column = instance.index[stop.farm], instance.goods.column(stop.product)
    part, whole = stop.load, instance.goods.weights[place, column]
    if not instance.quantities[place]:
        part, whole = stop.delivered or 0, instance.day.deliveries[place]
    share = part / whole if whole else not instance.quantities[place]
    return tidy(share * instance.goods.measures[measure][place, column])


def weights_aboard(trip: Trip) -> list[float]:
    """On leaving, and after each call."""
    aboard = [trip.delivered]
    for call in trip.calls:
        aboard.append(aboard[-1] + math.fsum(stop.load - (stop.delivered or 0) for stop in call))
    return [max(tidy(round(weight, 9)), 0) for weight in aboard]


def sizes_aboard(instance: Instance, trip: Trip, measure: str) -> list[float]:
    """The same in a further measure."""
    changes = []
    for call in trip.calls:
        size, place = math.fsum(size_of(instance, stop, measure) for stop in call), instance.index[call[0].farm]
        changes.append(-size if instance.day.deliveries[place] and not instance.quantities[place] else size)
    aboard = [-math.fsum(min(change, 0) for change in changes)]
    for change in changes:
        aboard.append(aboard[-1] + change)
    return [max(tidy(round(size, 9)), 0) for size in aboard]


def fullness(instance: Instance, trip: Trip) -> tuple[int, str]:
    """In per cent of the tightest of its truck's limits, and which that is."""
    truck = calls.truck_of(instance, trip)
    shares: list[tuple[float, str]] = [(max(weights_aboard(trip)) / truck.capacity, WEIGHT)]
    if truck.compartments:
        shares.append((trip.load / sum(truck.compartments), Label("compartments")))
    for measure, limit in truck.capacities:
        if limit and measure in instance.goods.measures:
            shares.append((math.fsum(size_of(instance, stop, measure) for stop in trip.stops) / limit, measure))
    share, limit_name = max(shares, key=lambda pair: round(pair[0], 9))
    return math.floor(100 * share + 1e-6), limit_name  # so that 100 means full


def poured(instance: Instance, trip: Trip) -> list[dict[int, float]]:
    """For each stop, the weight that goes into each of its compartments. One is filled before the next."""
    room, shares = dict(enumerate(calls.truck_of(instance, trip).compartments, 1)), []
    for stop in trip.stops:
        left, own = stop.load, {}
        for number in stop.compartments or ():
            own[number] = min(left, room[number])
            left, room[number] = left - own[number], room[number] - own[number]
        shares.append(own)
    return shares
