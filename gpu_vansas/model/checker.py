"""The independent checker. It prices a plan from the instance alone, and shares no code with the search."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip

LOAD_TOLERANCE = 1e-9  # relative
COST_TOLERANCE = 0.00051  # absolute: a cost may be stated to three decimals
STATED_COST = "stated cost"


@dataclass(frozen=True)
class Verdict:
    """The plan's true cost (NaN if it names unknown places), and each rule that it breaks."""

    cost: float
    violations: tuple[str, ...]

    @property
    def ok(self) -> bool:
        return not self.violations

    @property
    def broken_rules(self) -> tuple[str, ...]:
        """The violations but for a wrong stated cost, which a new fuel price gives to a sound plan."""
        return tuple(violation for violation in self.violations if not violation.startswith(STATED_COST))


def check(instance: Instance, plan: Plan) -> Verdict:
    """Price a plan again, and name every rule that it breaks."""
    named = [centre.id for centre in plan.centres]
    named += [place for trip in plan.trips for place in (trip.centre, *(stop.farm for stop in trip.stops))]
    unknown = [f"unknown place: {p!r} is not in the instance" for p in dict.fromkeys(named) if p not in instance.index]
    unknown += _unknown_trucks(instance, plan)
    if unknown:
        return Verdict(math.nan, tuple(unknown))

    opened = {centre.id for centre in plan.centres}
    cost = math.fsum(
        [instance.opening_cost[instance.index[centre]] for centre in opened]
        + [_trip_cost(instance, trip) for trip in plan.trips]
    )
    violations = [
        *_centre_rules(instance, plan),
        *_trip_rules(instance, plan),
        *_farm_rules(instance, plan),
        *_fleet_rules(instance, plan),
    ]
    if math.isfinite(cost) and not math.isclose(plan.cost, cost, rel_tol=1e-9, abs_tol=COST_TOLERANCE):
        violations.append(f"{STATED_COST}: the plan says {plan.cost:,.3f} but it costs {cost:,.3f}")
    return Verdict(cost, tuple(violations))


def _legs(trip: Trip) -> Iterator[tuple[str, str]]:
    return pairwise([trip.centre, *(stop.farm for stop in trip.stops), trip.centre])


def _leg_cost(instance: Instance, origin: str, destination: str) -> float:
    leg = instance.index[origin], instance.index[destination]
    distance = float(instance.legs[leg])
    if instance.fuel_rates is None or instance.fuel_price is None:
        return distance * instance.cost_per_km
    rate = float(instance.fuel_rates[leg])
    return math.inf if math.inf in (distance, rate) else distance * rate * instance.fuel_price


def _trip_cost(instance: Instance, trip: Trip) -> float:
    truck, aboard, costs = _truck_of(instance, trip), 0.0, []
    for leg, picked_up in zip(_legs(trip), [0.0, *(stop.load for stop in trip.stops)], strict=True):
        aboard += picked_up
        costs.append(
            _leg_cost(instance, *leg) * truck.fuel_factor * (1 + (instance.loaded_fuel - 1) * aboard / truck.capacity)
        )
    return truck.trip_cost + math.fsum(costs)


def _truck_of(instance: Instance, trip: Trip) -> Truck:
    return next((truck for truck in instance.trucks if truck.type == trip.truck), instance.trucks[0])


def _unknown_trucks(instance: Instance, plan: Plan) -> Iterator[str]:
    types = [truck.type for truck in instance.trucks]
    for number, trip in enumerate(plan.trips if instance.has_truck_types else (), 1):
        if trip.truck not in types and (trip.truck is not None or len(types) > 1):
            said = "names no truck" if trip.truck is None else f"has the truck {trip.truck!r}"
            yield f"truck type: trip {number} {said}, and the types are {', '.join(types)}"


def _fleet_rules(instance: Instance, plan: Plan) -> Iterator[str]:
    for truck, trips in Counter(_truck_of(instance, trip) for trip in plan.trips).items():
        if trips > truck.trips:
            yield f"trips of a type: {truck.type} makes {trips} but may make {truck.trips:g}"
    for centre, trips in Counter(trip.centre for trip in plan.trips).items():
        if trips > (most := instance.max_trips[instance.index[centre]]):
            yield f"trips of a centre: {centre} has {trips} but may have {most:g}"
    for number, trip in enumerate(plan.trips, 1):
        if (most := instance.max_trip_hours[instance.index[trip.centre]]) < math.inf:
            driving = [instance.leg_minutes((instance.index[a], instance.index[b])) for a, b in _legs(trip)]
            hours = math.fsum(driving + [instance.service_minutes[instance.index[s.farm]] for s in trip.stops]) / 60
            if _exceeds(hours, most):
                yield f"trip hours: trip {number} takes {hours:,.6g} but may take {most:,.6g}"


def _exceeds(amount: float, limit: float) -> bool:
    return amount > limit * (1 + LOAD_TOLERANCE)


def _centre_rules(instance: Instance, plan: Plan) -> Iterator[str]:
    listed = Counter(centre.id for centre in plan.centres)
    most, remark = instance.max_centres, ""
    if instance.max_centres_is_default:
        raised = plan.run.get("max_centres")  # by a start plan, where the user set no limit
        most, remark = (
            max(most, raised if type(raised) is int else 0),
            f" by default; allow them with --max-centres {len(listed)}",
        )
    if len(listed) > most:
        yield f"number of centres: {len(listed)} are open but at most {most} may be{remark}"
    for place, role in zip(instance.ids, instance.roles, strict=True):
        if role == "must" and place not in listed:
            yield f"site role: {place} must be a centre"
        if role == "never" and place in listed:
            yield f"site role: {place} can never be a centre"
    collected: dict[str, float] = defaultdict(float)
    for trip in plan.trips:
        collected[trip.centre] += trip.load
    for centre, times in listed.items():
        intake = instance.quantities[instance.index[centre]] + collected[centre]
        capacity = instance.centre_capacity[instance.index[centre]]
        if times > 1:
            yield f"centre list: {centre} is listed {times} times"
        if _exceeds(intake, capacity):
            yield f"centre capacity: {centre} takes {intake:,.12g} but holds {capacity:,.12g}"


def _trip_rules(instance: Instance, plan: Plan) -> Iterator[str]:
    opened = {centre.id for centre in plan.centres}
    for number, trip in enumerate(plan.trips, 1):
        if trip.centre not in opened:
            yield f"closed centre: trip {number} starts at {trip.centre}, which is not open"
        if not trip.stops:
            yield f"empty trip: trip {number} has no stops"
        if _exceeds(trip.load, capacity := _truck_of(instance, trip).capacity):
            yield (f"vehicle capacity: trip {number} carries {trip.load:,.12g} but a truck holds {capacity:,.12g}")
        for stop in trip.stops:
            place = instance.index[stop.farm]
            if not (stop.load > 0 or (stop.load == instance.quantities[place] and instance.needs_visit[place])):
                yield f"empty stop: trip {number} collects {stop.load:,.12g} at {stop.farm}"
        for origin, destination in _legs(trip):
            if _leg_cost(instance, origin, destination) == math.inf:
                yield f"forbidden leg: trip {number} drives from {origin} to {destination}"


def _farm_rules(instance: Instance, plan: Plan) -> Iterator[str]:
    opened = {centre.id for centre in plan.centres}
    loads, centres = defaultdict(list), defaultdict(set)
    for trip in plan.trips:
        for stop in trip.stops:
            loads[stop.farm].append(stop.load)
            centres[stop.farm].add(trip.centre)
    for farm, quantity, needs_visit in zip(instance.ids, instance.quantities, instance.needs_visit, strict=True):
        if farm in opened:
            if loads[farm]:
                yield f"own farm: {farm} is a centre, so no trip may collect from it"
            continue
        collected = math.fsum(loads[farm])
        part_loads = [load for load in loads[farm] if _exceeds(instance.vehicle_capacity, load)]
        if not math.isclose(collected, quantity, rel_tol=LOAD_TOLERANCE):
            yield f"quantity: farm {farm} has {quantity:,.12g} but {collected:,.12g} is collected"
        elif needs_visit and not loads[farm]:
            yield f"visit: {farm} has nothing to collect, but must be visited"
        if len(part_loads) > 1:
            yield f"split remainder: farm {farm} gives {len(part_loads)} part loads, and may give only one"
        if len(centres[farm]) > 1:
            yield f"one centre: farm {farm} delivers to {' and '.join(sorted(centres[farm]))}"
