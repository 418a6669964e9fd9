"""Working out the products, loads and deliveries that a table of trips leaves out."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gpu_vansas.common.errors import refuse
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Stop, Trip
from gpu_vansas.model.trip_pricing import tidy

RULES = frozenset(("products", "measures", "compartments", "deliveries", "split_loads"))
BY_STOP = "Give a row for each stop, with the columns trip, centre, farm and {}"

Spot = tuple[int, int]  # a trip, and a stop of it
Order = tuple[str, str | None]  # a farm and a product


class TypedStop(NamedTuple):
    """What is None was not stated."""

    farm: str
    load: float | None = None
    product: str | None = None
    delivered: float | None = None
    where: str = ""  # its file and row


class TypedTrip(NamedTuple):
    centre: str
    stops: list[TypedStop]
    truck: str | None = None
    vehicle: int | None = None
    name: str | None = None
    lone_load: float | None = None  # of a trip with one stop, from a table of routes
    products: tuple[str, ...] = ()  # all that it collects, if such a table says
    season: str | None = None
    day: str | None = None


def has_load_rules(instance: Instance) -> bool:
    return not RULES.isdisjoint(instance.day_rules)


def with_loads(instance: Instance, typed: Sequence[TypedTrip]) -> list[Trip]:
    """Full loads that the table leaves out are added. What could be filled in several ways is refused."""
    filler = _Filler(instance, [_with_lone_load(instance, trip) for trip in typed])
    for step in (filler.name_products, filler.share_loads, filler.share_deliveries):
        refuse(list(dict.fromkeys(step())))
    return list(filler.trips())


def _with_lone_load(instance: Instance, trip: TypedTrip) -> TypedTrip:
    """It is taken only where it settles a doubt: among several types, or over how a farm's loads are shared."""
    if trip.lone_load is None or len(trip.stops) != 1:
        return trip
    stop, capacity = trip.stops[0], instance.vehicle_capacity
    place = instance.index.get(stop.farm)
    if place is not None and len(trip.products or instance.goods.at(place)) > 1:
        return trip
    is_heavy = place is not None and instance.quantities[place] > capacity
    if len(instance.trucks) > 1 or has_load_rules(instance) or (is_heavy and math.isclose(trip.lone_load, capacity)):
        return trip._replace(stops=[stop._replace(load=trip.lone_load)])
    return trip


class _Filler:
    """Each step fills something in, and yields what it finds in doubt."""

    def __init__(self, instance: Instance, typed: Sequence[TypedTrip]) -> None:
        self._instance, self._typed = instance, [trip._replace(stops=list(trip.stops)) for trip in typed]
        self._types = {truck.type: truck for truck in instance.trucks if instance.splits_on_any_type}
        self._usable = [truck for truck in instance.trucks if truck.most_trips]
        self._added = defaultdict[int, list[Stop]](list)  # full loads, which go before the trip of that number
        self._last_calls: dict[str, Spot] = {}

    def name_products(self) -> Iterator[str]:
        """A stop that names none takes all that the farm has for its trip and that no other stop has claimed."""
        goods, claimed = self._instance.goods, defaultdict[Order, float](float)
        for _, stop in self._stops():
            claimed[stop.farm, stop.product] += math.inf if stop.load is None else stop.load
        for trip in self._typed if goods.products else ():
            named = []
            for stop in trip.stops:
                if stop.product or stop.load == 0 or stop.farm not in self._instance.index:
                    named.append(stop)
                    continue
                own = dict(goods.at(self._instance.index[stop.farm]))
                own = {name: weight for name, weight in own.items() if name in (trip.products or own)}
                own = {name: weight for name, weight in own.items() if claimed[stop.farm, name] < weight * (1 - 1e-9)}
                if len(own) > 1 and stop.load is not None and not math.isclose(stop.load, sum(own.values())):
                    has = f"{stop.farm} has {' and '.join(map(str, own))}"
                    yield f"{stop.where}: {has}, and this load names no product. {BY_STOP.format('product')}"
                first, *others = [TypedStop(stop.farm, None, name, None, stop.where) for name in own] or [stop]
                load = stop.load if len(own) == 1 or (not own and stop.load) else None if own else 0
                named += [first._replace(load=load, delivered=stop.delivered), *others]
            trip.stops[:] = named

    def share_loads(self) -> Iterator[str]:
        """A farm's last load rides its longest trip, and its other visits are full."""
        unstated, stated = defaultdict[Order, list[Spot]](list), defaultdict[Order, float](float)
        for spot, stop in self._stops():
            stated[stop.farm, stop.product] += stop.load or 0
            if stop.load is None:
                unstated[stop.farm, stop.product].append(spot)
        for order, spots in unstated.items():
            weight = self._weight(order)
            loads = {spot: min(self._full_load(order, self._typed[spot[0]].truck), weight) for spot in spots}
            last = max(spots, key=lambda spot: (len(self._typed[spot[0]].stops), loads[spot], spot))
            rest = weight - stated[order] - math.fsum(loads[spot] for spot in spots if spot != last)
            shared = sum(len(self._typed[number].stops) > 1 for number, _ in spots)
            if has_load_rules(self._instance) and weight and len(spots) > 1 and (rest <= 0 or shared > 1):
                what = f"how much of its {order[1]}" if order[1] else "how much"
                columns = BY_STOP.format("load, and product if there are several" if order[1] else "load")
                cause = f"{order[0]} stands on {len(spots)} trips, and nothing says {what} each takes"
                yield f"{self._at(spots[1]).where}: {cause}. {columns}"
            if rest > 0:
                full = self._full_load(order, None)
                left_out = _further_loads(rest, full)
                self._added[last[0]] += [Stop(order[0], tidy(full), product=order[1])] * left_out
                loads[last], self._last_calls[order[0]] = rest - left_out * full, last
            elif self._at(last).delivered and len(spots) == 1:
                loads[last] = 0
            for spot, load in loads.items():
                self._put(spot, load=load)

    def share_deliveries(self) -> Iterator[str]:
        """Once any of a farm's stops states a delivery, its others make none."""
        instance, visits = self._instance, defaultdict[str, dict[int, Spot]](dict)
        stated = {stop.farm for _, stop in self._stops() if stop.delivered}
        for spot, stop in self._stops():
            if stop.delivered is None and stop.farm not in stated and stop.farm in instance.index:
                visits[stop.farm].setdefault(spot[0], spot)
        for farm, by_trip in visits.items():
            place, spots = instance.index[farm], list(by_trip.values())
            if not (weight := float(instance.day.deliveries[place])):
                continue
            if len(spots) > 1 and instance.delivers_with_collection[place]:
                spots = [min(spots, key=lambda spot: (spot != self._last_calls.get(farm), self._at(spot).load))]
            # A stop that collects nothing is there to deliver, and may bring all if its truck holds that.
            idle = [spot for spot in spots if not self._at(spot).load]
            if len(idle) == 1 and not instance.split_loads:
                truck = self._types.get(self._typed[idle[0][0]].truck or "", instance.largest_truck)
                spots = idle if weight <= truck.capacity else spots
            if len(spots) > 1:
                cause = f"{farm} stands on {len(spots)} trips, and nothing says how much each delivers"
                yield f"{self._at(spots[1]).where}: {cause}. {BY_STOP.format('delivered')}"
            left_out = _further_loads(weight, full := instance.vehicle_capacity)
            self._added[spots[0][0]] += [Stop(farm, 0, delivered=tidy(full))] * left_out
            self._put(spots[0], delivered=weight - left_out * full)

    def trips(self) -> Iterator[Trip]:
        for number, trip in enumerate(self._typed):
            yield from (Trip(trip.centre, (stop,)) for stop in self._added[number])
            stops = tuple(
                Stop(one.farm, tidy(one.load or 0), product=one.product, delivered=tidy(one.delivered or 0) or None)
                for one in trip.stops
            )
            if stops:
                truck = trip.truck if self._instance.has_truck_types else None
                yield Trip(trip.centre, stops, truck=truck, vehicle=trip.vehicle, name=trip.name)

    def _stops(self) -> Iterator[tuple[Spot, TypedStop]]:
        return (((n, at), stop) for n, trip in enumerate(self._typed) for at, stop in enumerate(trip.stops))

    def _at(self, spot: Spot) -> TypedStop:
        return self._typed[spot[0]].stops[spot[1]]

    def _put(self, spot: Spot, **figures: float) -> None:
        self._typed[spot[0]].stops[spot[1]] = self._at(spot)._replace(**figures)  # type: ignore[arg-type]

    def _weight(self, order: Order) -> float:
        goods, place = self._instance.goods, self._instance.index.get(order[0])
        if place is None or (goods.products and order[1] not in goods.products):
            return 0.0
        return float(goods.weights[place, goods.column(order[1])])

    def _full_load(self, order: Order, truck_type: str | None) -> float:
        """The weight that fills this type in any measure, or else the type that takes the most."""
        goods, weight = self._instance.goods, self._weight(order)
        cell = self._instance.index.get(order[0]), goods.column(order[1])
        sizes = {measure: float(table[cell]) for measure, table in goods.measures.items()} if weight else {}

        def most(truck: Truck) -> float:
            by_measure = (weight * limit / sizes[name] for name, limit in truck.capacities if sizes.get(name))
            return min([truck.most_collected, *by_measure])

        own = self._types.get(truck_type) if truck_type else None
        return max(map(most, [own] if own else self._usable)) or self._instance.vehicle_capacity


def _further_loads(weight: float, full: float) -> int:
    """Those that are needed beside the last."""
    return max(math.ceil(weight / full * (1 - 1e-12)) - 1, 0)
