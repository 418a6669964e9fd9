"""How far the vehicles have got with a plan at some time of day, and so which of its stops are fixed."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, NamedTuple

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.common.text import first_of
from gpu_vansas.model.arguments import as_names, as_number
from gpu_vansas.model.clock import clock, minutes_of
from gpu_vansas.model.fleet import vehicle_name
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import COMMITTED, DONE, UNDER_WAY, Plan, Stop, Trip
from gpu_vansas.model.so_far import Breakdown, SoFar
from gpu_vansas.model.trip_pricing import tidy

Position = tuple[int, int]  # of a trip in the plan, and of a stop in the trip


class News(NamedTuple):
    """What a dispatcher knows. With no `collected`, the trucks have kept to the plan."""

    now: float
    collected: Mapping[str, float | None] | None = None  # with the weight, if it is known
    broken_down: Sequence[str] = ()
    load_lost: Sequence[str] = ()

    @classmethod
    def of(cls, now: Any, collected: Any, broken_down: Sequence[str], load_lost: Sequence[str]) -> "News | None":
        """From a caller's arguments. `collected` may also be a list of farms."""
        if now is None:
            if collected is not None or broken_down or load_lost:
                raise InputError("what is collected or has broken down is for some time of day: give it as --now")
            return None
        try:
            time = as_number("now", minutes_of(now), zero=True)
        except (TypeError, ValueError) as error:
            raise InputError(f"now: {error}") from None
        if collected is not None:
            weights = collected if hasattr(collected, "items") else dict.fromkeys(as_names(collected))
            collected = {
                str(farm): weight if weight is None else as_number(f"the weight collected at {farm}", weight, zero=True)
                for farm, weight in weights.items()
            }
        return cls(time, collected, broken_down, load_lost)


def marked_at(instance: Instance, morning: Plan, news: News) -> tuple[Plan, SoFar]:
    """The plan with a status on each stop that is fixed, and without the trips that broken trucks will not make."""
    earlier = SoFar.of(morning) or SoFar(0.0)
    if news.now < earlier.time:
        raise InputError(f"the start plan was made at {clock(earlier.time)}, which is after {clock(news.now)}")
    done = _done_stops(morning, news)
    finished = dict.fromkeys([*earlier.finished, *_finished_farms(instance, morning, news, done)])
    broken, breakdowns = _broken_vehicles(instance, morning, news), list(earlier.breakdowns)
    trips = dict[int, Trip]()
    for driven, positions in _days(morning).items():
        day = {position: morning.trips[position] for position in positions}
        last_begun = max((position for position, _ in done if position in day), default=-1)
        is_on_time = driven not in broken
        for position, trip in day.items():
            own = {at: stop for (of, at), stop in done.items() if of == position}
            is_late = any(at not in own and (stop.begin or 0) <= news.now for at, stop in enumerate(trip.stops))
            is_on_time &= not is_late
            trips[position] = _marked_trip(instance, trip, own, position < last_begun, is_on_time, news.now)
        if driven in broken and driven not in [one[:2] for one in breakdowns]:
            breakdowns.append(_break_down(trips, positions, broken.pop(driven), news.now))
    breakdowns += [
        Breakdown(*driven, (), lost) for driven, lost in broken.items() if driven not in [one[:2] for one in breakdowns]
    ]
    kept = tuple(trip for _, trip in sorted(trips.items()) if trip.stops)
    so_far = SoFar(news.now, tuple(finished), tuple(breakdowns))
    _refuse_lost_places(instance, kept, so_far)
    return replace(morning, trips=kept, run={}), so_far


def _days(plan: Plan) -> dict[tuple[str | None, int], list[int]]:
    days = defaultdict(list)
    for position, trip in enumerate(plan.trips):
        days[trip.truck, trip.vehicle or 0].append(position)
    return days


def _stops(plan: Plan) -> Iterator[tuple[Position, Stop]]:
    return (((position, at), stop) for position, trip in enumerate(plan.trips) for at, stop in enumerate(trip.stops))


def _done_stops(plan: Plan, news: News) -> dict[Position, Stop]:
    """Of a farm that is listed as collected, those that were due by now, or else its first call."""
    due = {key: stop for key, stop in _stops(plan) if stop.status == DONE or (stop.begin or 0) <= news.now}
    if news.collected is None:
        return due
    done = {key: stop for key, stop in due.items() if stop.status == DONE or stop.from_vehicle}
    by_farm, faults = defaultdict[str, dict[Position, Stop]](dict), []
    for key, stop in _stops(plan):
        by_farm[stop.farm] |= {} if stop.from_vehicle else {key: stop}
    so_far = SoFar.of(plan)
    on_broken_trucks = {stop.farm for stop in so_far.unfinished_stops()} if so_far else set()
    for farm, weight in news.collected.items():
        if stops := by_farm[farm]:
            first = min(stop.begin or 0 for stop in stops.values())
            done |= _weighed({key: one for key, one in stops.items() if key in due or one.begin == first}, weight)
        elif farm not in on_broken_trucks:
            faults.append(f"{farm!r} is listed as collected, but no trip of the start plan calls there")
    refuse(faults)
    return done


def _weighed(stops: dict[Position, Stop], weight: float | None) -> dict[Position, Stop]:
    """One call's products change in proportion. Of several calls, the earlier ones were full loads."""
    if weight is None:
        return stops
    last = max(stop.begin or 0 for stop in stops.values())
    earlier = sum(stop.load for stop in stops.values() if stop.begin != last)
    planned = sum(stop.load for stop in stops.values()) - earlier
    if weight < earlier or (weight > earlier and not planned):
        farm = next(iter(stops.values())).farm
        raise InputError(
            f"{weight:,.12g} cannot have been collected at {farm}, given the calls that the plan has there"
        )
    factor = (weight - earlier) / (planned or 1)
    return {key: replace(one, load=tidy(one.load * factor)) if one.begin == last else one for key, one in stops.items()}


def _finished_farms(instance: Instance, plan: Plan, news: News, done: dict[Position, Stop]) -> Iterator[str]:
    """Those that were weighed at their last call. A farm whose quantity has been raised since has more to fetch."""
    for farm, weight in (news.collected or {}).items():
        own = {key: stop for key, stop in _stops(plan) if stop.farm == farm}
        planned = sum(stop.load for stop in own.values()) * (1 + 1e-9)
        is_known = weight is not None and farm in instance.index
        if is_known and own.keys() <= done.keys() and instance.quantities[instance.index[farm]] <= planned:
            yield farm


def _broken_vehicles(instance: Instance, plan: Plan, news: News) -> dict[tuple[str | None, int], bool]:
    """For each, whether its load is lost. It goes by its type and number, its driver, or its type if that has one."""
    vehicles = list(_days(plan))
    for truck in instance.trucks:
        vehicles += [(truck.type or None, n + 1) for n in range(int(truck.count))] if truck.count < 10_000 else []
    names = {vehicle_name(*one): one for one in vehicles}
    known: dict[str, tuple[str | None, int]] = {
        truck.type: (truck.type, 1) for truck in instance.trucks if truck.type and truck.count == 1
    }
    known |= {f"#{number}": (truck, number) for truck, number in vehicles if not truck}
    for truck_type, drivers in instance.drivers.items():
        known |= {driver: (truck_type or None, n) for n, driver in enumerate(drivers, 1) if driver}
    by_name = {name.casefold(): vehicle for name, vehicle in (known | names).items()}
    wanted = dict.fromkeys(news.broken_down, False) | dict.fromkeys(news.load_lost, True)
    refuse(
        [
            f"there is no vehicle {name!r}. There are {first_of(list(names), 12)}"
            for name in wanted
            if name.casefold() not in by_name
        ]
    )
    return {by_name[name.casefold()]: is_lost for name, is_lost in wanted.items()}


def _marked_trip(
    instance: Instance, trip: Trip, done: dict[int, Stop], is_over: bool, is_on_time: bool, now: float
) -> Trip:
    """The stops that are done come first. A truck is not turned away from the stop that it is driving to."""
    stops = [replace(stop, status=DONE) for _, stop in sorted(done.items())]
    stops = [stop for stop in stops if stop.load or stop.delivered or _is_mere_visit(instance, stop.farm)]
    if is_over or len(trip.stops) - 1 in done:
        return replace(trip, stops=tuple(stops), is_closed=True)
    ahead = [stop for at, stop in enumerate(trip.stops) if at not in done]
    calls = [list(call) for _, call in groupby(ahead, lambda stop: (stop.farm, stop.from_vehicle))]
    wanted = [_still_wanted(instance, call) for call in calls]
    free_from = (stops[-1].begin or 0) + _service_at(instance, stops[-1].farm) if stops else trip.leave or 0
    is_under_way = is_on_time and free_from < now and bool(wanted[0])
    # Goods that are aboard can only be delivered by this truck.
    deliveries = [n for n, call in enumerate(wanted) if (stops or is_under_way) and any(one.delivered for one in call)]
    for n, call in enumerate(calls):
        status = UNDER_WAY if n == 0 and is_under_way else COMMITTED if n <= max(deliveries, default=-1) else None
        stops += [replace(stop, status=status) for stop in (wanted[n] if status else call)]
    return replace(trip, stops=tuple(stops), is_closed=None)


def _is_mere_visit(instance: Instance, farm: str) -> bool:
    return farm in instance.index and bool(instance.is_mere_visit[instance.index[farm]])


def _service_at(instance: Instance, farm: str) -> float:
    return float(instance.service_minutes[instance.index[farm]]) if farm in instance.index else 0.0


def _still_wanted(instance: Instance, call: list[Stop]) -> list[Stop]:
    """With no more than the farm has today. Whatever it has beyond the plan is left for the search to place."""
    if call[0].from_vehicle or _is_mere_visit(instance, call[0].farm):
        return call
    if (place := instance.index.get(call[0].farm)) is None:
        return []
    weights, delivery, stops = instance.goods.weights[place], float(instance.day.deliveries[place]), []
    for stop in call:
        load = min(stop.load, float(weights[instance.goods.column(stop.product)]))
        stops.append(replace(stop, load=load, delivered=min(stop.delivered or 0, delivery) or None))
    return [stop for stop in stops if stop.load or stop.delivered]


def _break_down(trips: dict[int, Trip], positions: list[int], is_lost: bool, now: float) -> Breakdown:
    """It keeps the trips that it has unloaded. The others are taken out of `trips`."""
    truck, vehicle, aboard = trips[positions[0]].truck, trips[positions[0]].vehicle or 0, list[Stop]()
    last = max((n for n in positions if any(stop.status == DONE for stop in trips[n].stops)), default=-1)
    for position in positions:
        trip = trips[position]
        if not (trip.is_closed and (position < last or (trip.unload or 0) <= now)):
            aboard += [replace(one.bare(), from_vehicle=one.from_vehicle) for one in trip.stops if one.status == DONE]
            del trips[position]
    return Breakdown(truck, vehicle, tuple(aboard), is_lost)


def _refuse_lost_places(instance: Instance, trips: Sequence[Trip], so_far: SoFar) -> None:
    begun = [trip for trip in trips if trip.stops[0].status]
    places = [stop.farm for trip in begun for stop in trip.stops if stop.status]
    places += [*(trip.centre for trip in begun), *(stop.farm for stop in so_far.unfinished_stops())]
    faults = [
        f"{place} is not in {instance.name}, but a truck had been there by {clock(so_far.time)}. Put its row back, "
        "or say what has been collected with --collected"
        for place in dict.fromkeys(places)
        if place not in instance.index
    ]
    counts = {truck.type or None: truck.count for truck in instance.trucks}
    faults += [
        f"{name} is not in {instance.name}, but had set out by {clock(so_far.time)}. Put it back, and name it with "
        "--broken-down"
        for name in dict.fromkeys(
            vehicle_name(t.truck, t.vehicle) for t in begun if (t.vehicle or 0) > counts.get(t.truck, 0)
        )
    ]
    refuse(faults)
