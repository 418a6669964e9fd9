"""The independent checker. It prices a plan from the instance alone, and shares no code with the search."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from gpu_vansas.model.day_checker import Run, access_rules, leaving_rules, shifts_of, vehicle_rules
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.haul_level import as_trips, haul_level
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Haul, HaulStop, Plan

LOAD_TOLERANCE = 1e-9  # relative
COST_TOLERANCE = 0.00051  # absolute: a cost may be stated to three decimals
STATED_COST = "stated cost"
ONE_LEVEL_UP = {"farm": "centre", "centre": "factory", "trip": "haul", "vehicle": "truck", "collected": "hauled"}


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
    named = [*(centre.id for centre in plan.centres), *plan.left]
    named += [place for trip in plan.trips for place in (trip.centre, *(stop.farm for stop in trip.stops))]
    named += [place for haul in plan.hauls for place in haul.as_trip().path]
    unknown = [f"unknown place: {p!r} is not in the instance" for p in dict.fromkeys(named) if p not in instance.index]
    unknown += _unknown_trucks(instance, plan)
    if unknown:
        return Verdict(math.nan, tuple(unknown))

    opened, shifts = {centre.id for centre in plan.centres}, shifts_of(instance, plan)
    runs = sorted(run for shift in shifts for run in shift.runs)
    ways_home = [(shift, _leg_cost(instance, shift.truck, *leg)) for shift in shifts for leg in shift.way_home]
    haulage = _check_hauls(instance, plan)
    cost = math.fsum(
        [haulage.cost]
        + [instance.opening_cost[instance.index[centre]] for centre in opened]
        + [_trip_cost(instance, run) for run in runs]
        + [cost for _, cost in ways_home]
        + [shift.wages() for shift in shifts]
        + [cost for farm in set(plan.left) if (cost := instance.day.skip_cost[instance.index[farm]]) < math.inf]
    )
    violations = [
        *_centre_rules(instance, plan),
        *_trip_rules(instance, plan, runs),
        *(
            f"forbidden leg: {shift.name} drives home to {shift.garage}"
            for shift, cost in ways_home
            if cost == math.inf
        ),
        *_farm_rules(instance, plan, runs),
        *_fleet_rules(instance, runs),
        *hours_rules(instance, runs),
        *access_rules(instance, runs),
        *vehicle_rules(instance, shifts),
        *leaving_rules(instance, plan),
        *haulage.violations,
    ]
    if math.isfinite(cost) and not math.isclose(plan.cost, cost, rel_tol=1e-9, abs_tol=COST_TOLERANCE):
        violations.append(f"{STATED_COST}: the plan says {plan.cost:,.3f} but it costs {cost:,.3f}")
    return Verdict(cost, tuple(violations))


def _check_hauls(instance: Instance, plan: Plan) -> Verdict:
    """By the same rules, one level up. Places go by number there, so that no id is taken for one of our words."""
    if instance.haulage is None:
        return Verdict(0.0, ("haulage: the plan has hauls, and the instance has no factories",) * bool(plan.hauls))
    intakes = {centre.id: float(instance.quantities[instance.index[centre.id]]) for centre in plan.centres}
    for trip in plan.trips:
        intakes[trip.centre] = intakes.get(trip.centre, 0.0) + trip.load
    factories = [factory.id for factory in instance.haulage.factories]
    intakes = {centre: max(intake, 0.0) for centre, intake in intakes.items() if centre not in factories}
    strays = [f"{haul.factory} is no factory" for haul in plan.hauls if haul.factory not in factories]
    strays += [f"{s.centre} is no centre" for haul in plan.hauls for s in haul.stops if s.centre not in intakes]
    if strays or sum(intakes.values()) > 2 * instance.quantities.sum():  # which breaks a rule of the farms
        return Verdict(math.nan, tuple(f"haulage: {stray}" for stray in dict.fromkeys(strays)))
    number = {place: f"{{{i}}}" for i, place in enumerate([*intakes, *factories])}
    hauls = (Haul(number[h.factory], tuple(HaulStop(number[s.centre], s.load) for s in h.stops)) for h in plan.hauls)
    verdict = check(haul_level(instance, intakes, list(number.values())), as_trips(hauls))
    reworded = (re.sub(r"\w+", lambda word: ONE_LEVEL_UP.get(word[0], word[0]), one) for one in verdict.broken_rules)
    return Verdict(verdict.cost, tuple(f"haulage, {violation.format(*number)}" for violation in reworded))


def _leg_cost(instance: Instance, truck: Truck, origin: str, destination: str) -> float:
    """Of an empty truck."""
    leg = instance.index[origin], instance.index[destination]
    distance, rate = float(instance.legs[leg]), 0.0 if instance.fuel_rates is None else float(instance.fuel_rates[leg])
    if math.inf in (distance, rate):
        return math.inf
    if truck.cost_per_km is not None:
        return distance * truck.cost_per_km * truck.fuel_factor
    if instance.fuel_price is None:
        return distance * instance.cost_per_km * truck.fuel_factor
    return distance * rate * instance.fuel_price * truck.fuel_factor


def _trip_cost(instance: Instance, run: Run) -> float:
    truck, aboard, costs = run.truck, 0.0, []
    for leg, picked_up in zip(run.legs, [0.0, *(stop.load for stop in run.trip.stops)], strict=True):
        aboard += picked_up
        costs.append(_leg_cost(instance, truck, *leg) * (1 + (instance.loaded_fuel - 1) * aboard / truck.capacity))
    return truck.trip_cost + math.fsum(costs)


def _unknown_trucks(instance: Instance, plan: Plan) -> Iterator[str]:
    types = [truck.type for truck in instance.trucks]
    for number, trip in enumerate(plan.trips if instance.has_truck_types else (), 1):
        if trip.truck not in types and (trip.truck is not None or len(types) > 1):
            said = "names no truck" if trip.truck is None else f"has the truck {trip.truck!r}"
            yield f"truck type: trip {number} {said}, and the types are {', '.join(types)}"


def _fleet_rules(instance: Instance, runs: list[Run]) -> Iterator[str]:
    for truck, trips in Counter(run.truck for run in runs).items():
        if trips > truck.trips:
            yield f"trips of a type: {truck.type} makes {trips} but may make {truck.trips:g}"
    for centre, trips in Counter(run.trip.centre for run in runs).items():
        if trips > (most := instance.max_trips[instance.index[centre]]):
            yield f"trips of a centre: {centre} has {trips} but may have {most:g}"


def hours_rules(instance: Instance, runs: list[Run]) -> Iterator[str]:
    for run in runs:
        number, trip, _, _ = run
        if (most := instance.max_trip_hours[instance.index[trip.centre]]) < math.inf:
            driving = [instance.leg_minutes((instance.index[a], instance.index[b])) for a, b in run.legs]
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


def _trip_rules(instance: Instance, plan: Plan, runs: list[Run]) -> Iterator[str]:
    opened = {centre.id for centre in plan.centres}
    for run in runs:
        number, trip, truck, _ = run
        if trip.centre not in opened:
            yield f"closed centre: trip {number} starts at {trip.centre}, which is not open"
        if not trip.stops:
            yield f"empty trip: trip {number} has no stops"
        if _exceeds(trip.load, capacity := truck.capacity):
            yield (f"vehicle capacity: trip {number} carries {trip.load:,.12g} but a truck holds {capacity:,.12g}")
        for stop in trip.stops:
            place = instance.index[stop.farm]
            if not (stop.load > 0 or (stop.load == instance.quantities[place] and instance.needs_visit[place])):
                yield f"empty stop: trip {number} collects {stop.load:,.12g} at {stop.farm}"
        for origin, destination in run.legs:
            if _leg_cost(instance, truck, origin, destination) == math.inf:
                yield f"forbidden leg: trip {number} drives from {origin} to {destination}"


def _farm_rules(instance: Instance, plan: Plan, runs: list[Run]) -> Iterator[str]:
    opened, left = {centre.id for centre in plan.centres}, set(plan.left)
    loads, part_loads, centres = defaultdict(list), Counter[str](), defaultdict(set)
    for _, trip, truck, _ in runs:
        full_load = truck.capacity if instance.splits_on_any_type else instance.vehicle_capacity
        for stop in trip.stops:
            loads[stop.farm].append(stop.load)
            part_loads[stop.farm] += _exceeds(full_load, stop.load)
            centres[stop.farm].add(trip.centre)
    for farm, quantity, needs_visit in zip(instance.ids, instance.quantities, instance.needs_visit, strict=True):
        if farm in opened:
            if loads[farm]:
                yield f"own farm: {farm} is a centre, so no trip may collect from it"
            continue
        if farm in left:
            continue
        collected = math.fsum(loads[farm])
        if not math.isclose(collected, quantity, rel_tol=LOAD_TOLERANCE):
            yield f"quantity: farm {farm} has {quantity:,.12g} but {collected:,.12g} is collected"
        elif needs_visit and not loads[farm]:
            yield f"visit: {farm} has nothing to collect, but must be visited"
        if part_loads[farm] > 1:
            yield f"split remainder: farm {farm} gives {part_loads[farm]} part loads, and may give only one"
        if len(centres[farm]) > 1:
            yield f"one centre: farm {farm} delivers to {' and '.join(sorted(centres[farm]))}"
