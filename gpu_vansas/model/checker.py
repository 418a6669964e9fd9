"""The independent checker. It prices a plan from the instance alone, and shares no code with the search."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from gpu_vansas.model.day_checker import DrivenDay, DrivenTrip, access_rules, days_of, leaving_rules, vehicle_rules
from gpu_vansas.model.fixed_stops import FixedStops
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.haul_level import as_trips, haul_level
from gpu_vansas.model.horizon_checker import horizon_rules, unknown_periods
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.load_checker import exceeds, farm_rules, truck_rules, weights_aboard
from gpu_vansas.model.plan import Plan, Trip
from gpu_vansas.model.planned_days import cost_of_factories, planned_days
from gpu_vansas.model.so_far import SoFar
from gpu_vansas.model.violations import Violation

COST_TOLERANCE = 0.00051  # absolute: a cost may be stated to three decimals
STATED_COST = "stated cost"


@dataclass(frozen=True)
class Verdict:
    """The plan's true cost (NaN if it names unknown places), and each rule that it breaks."""

    cost: float
    violations: tuple[Violation, ...]

    @property
    def ok(self) -> bool:
        return not self.violations

    @property
    def broken_rules(self) -> tuple[Violation, ...]:
        """The violations but for a wrong stated cost, which a new fuel price gives to a sound plan."""
        return tuple(violation for violation in self.violations if violation.rule != STATED_COST)


def check(instance: Instance, plan: Plan) -> Verdict:
    """Price a plan again, and name every rule that it breaks."""
    if unknown := (
        *_unknown_places(instance, plan),
        *_unknown_trucks(instance, plan),
        *_unknown_products(instance, plan),
        *unknown_periods(instance, plan),
    ):
        return Verdict(math.nan, unknown)
    if so_far := None if instance.horizon else SoFar.of(plan):
        fixed = FixedStops(instance, plan, so_far)
        verdict = check(fixed.instance, fixed.plan)
        return Verdict(verdict.cost, tuple(violation.renamed(fixed.real_names) for violation in verdict.violations))
    found = _check_periods(instance, plan) if instance.horizon else _check_one(instance, plan, range(len(plan.trips)))
    cost, violations = found.cost, (*_siting_rules(instance, plan), *found.violations)
    if math.isfinite(cost) and not math.isclose(plan.cost, cost, rel_tol=1e-9, abs_tol=COST_TOLERANCE):
        wording = "the plan says {stated:,.3f} but it costs {cost:,.3f}"
        violations += (Violation(STATED_COST, wording, stated=plan.cost, cost=cost),)
    return Verdict(cost, violations)


def _check_periods(instance: Instance, plan: Plan) -> Verdict:
    days = planned_days(instance, plan)
    costs = [instance.opening_cost[instance.index[centre]] for centre in {centre.id for centre in plan.centres}]
    costs.append(cost_of_factories(instance, (haul.factory for haul in plan.hauls)))
    violations = list(horizon_rules(instance, plan, days))
    for day in days:
        verdict = _check_one(day.instance, day.plan, day.positions)
        costs.append(day.repeats * verdict.cost)
        violations += [violation.in_period(day.period) for violation in verdict.violations]
    return Verdict(math.fsum(costs), tuple(violations))


def _check_one(instance: Instance, plan: Plan, positions: Sequence[int]) -> Verdict:
    """A single day. `positions` are those of its trips in the whole plan."""
    numbered = zip((position + 1 for position in positions), plan.trips, strict=True)
    opened, days = {centre.id for centre in plan.centres}, days_of(instance, numbered)
    trips = sorted(trip for day in days for trip in day.trips)
    hours = [day.hours for day in days] if instance.balance and days else [0.0]
    haulage = _check_hauls(instance, plan)
    cost = math.fsum(
        [haulage.cost]
        + [instance.opening_cost[instance.index[centre]] for centre in opened]
        + [_trip_cost(instance, trip) for trip in trips]
        + [_leg_cost(instance, day.truck, *leg) for day in days for leg in day.ways_home]
        + [day.wages() for day in days]
        + [instance.balance * (max(hours) - min(hours))]
        + [cost for farm in set(plan.left) if (cost := instance.day.skip_cost[instance.index[farm]]) < math.inf]
    )
    violations = [
        *_centre_rules(instance, plan),
        *truck_rules(instance, trips),
        *_trip_rules(instance, plan, trips),
        *_way_home_rules(instance, days),
        *farm_rules(instance, plan, trips),
        *_fleet_rules(instance, trips),
        *_hours_rules(instance, trips),
        *access_rules(instance, trips),
        *vehicle_rules(instance, days),
        *leaving_rules(instance, plan),
        *haulage.violations,
    ]
    return Verdict(cost, tuple(violations))


def check_day(instance: Instance, truck: Truck, trips: list[Trip]) -> list[Violation]:
    """The rules of loads, access, time and distance that one vehicle would break if it drove these trips."""
    day = DrivenDay.of(instance, truck, list(enumerate(trips, 1)))
    of_trips = (rules(instance, day.trips) for rules in (truck_rules, access_rules, _hours_rules))
    return [*day.violations(), *(violation for violations in of_trips for violation in violations)]


def may_drive(instance: Instance, truck: Truck, trip: Trip) -> bool:
    """Whether the loads fit this type, and the farms admit it."""
    driven = [DrivenTrip(1, trip, truck, trip.centre)]
    of_the_type = (one for one in access_rules(instance, driven) if one.rule in ("size of truck", "allowed trucks"))
    return not (any(truck_rules(instance, driven)) or any(of_the_type))


def _check_hauls(instance: Instance, plan: Plan) -> Verdict:
    """By the rules of trips, on an instance whose farms are the centres and whose centres are the factories."""
    if instance.haulage is None:
        no_factories = Violation("haulage", "the plan has hauls, and the instance has no factories", of_hauls=True)
        return Verdict(0.0, (no_factories,) if plan.hauls else ())
    intakes = {centre.id: float(instance.quantities[instance.index[centre.id]]) for centre in plan.centres}
    for trip in plan.trips:
        intakes[trip.centre] = intakes.get(trip.centre, 0.0) + trip.load
    factories = [factory.id for factory in instance.haulage.factories]
    intakes = {centre: max(intake, 0.0) for centre, intake in intakes.items() if centre not in factories}
    misplaced = [
        Violation("haulage", "{place} is no factory", of_hauls=True, place=place)
        for place in dict.fromkeys(haul.factory for haul in plan.hauls)
        if place not in factories
    ]
    misplaced += [
        Violation("haulage", "{place} is no centre", of_hauls=True, place=place)
        for place in dict.fromkeys(stop.centre for haul in plan.hauls for stop in haul.stops)
        if place not in intakes
    ]
    if misplaced or sum(intakes.values()) > 2 * instance.quantities.sum():  # which breaks a rule of the farms
        return Verdict(math.nan, tuple(misplaced))
    verdict = check(haul_level(instance, intakes), as_trips(plan.hauls))
    return Verdict(verdict.cost, tuple(violation.for_hauls() for violation in verdict.broken_rules))


def _leg_cost(instance: Instance, truck: Truck, origin: str, destination: str) -> float:
    """Of an empty truck."""
    network, leg = instance.network_of(truck), (instance.index[origin], instance.index[destination])
    distance, rate = float(network.legs[leg]), 0.0 if network.fuel_rates is None else float(network.fuel_rates[leg])
    if math.inf in (distance, rate):
        return math.inf
    if truck.cost_per_km is not None:
        return distance * truck.cost_per_km * truck.fuel_factor
    if instance.fuel_price is None:
        return distance * instance.cost_per_km * truck.fuel_factor
    return distance * rate * instance.fuel_price * truck.fuel_factor


def _trip_cost(instance: Instance, driven: DrivenTrip) -> float:
    truck = driven.truck
    costs = [_leg_cost(instance, truck, *leg) for leg in driven.approach]
    for leg, aboard in zip(driven.legs, weights_aboard(driven.trip.stops), strict=True):
        costs.append(_leg_cost(instance, truck, *leg) * (1 + (instance.loaded_fuel - 1) * aboard / truck.capacity))
    return truck.trip_cost + math.fsum(costs)


def _unknown_places(instance: Instance, plan: Plan) -> Iterator[Violation]:
    named = [*(centre.id for centre in plan.centres), *plan.left]
    named += [place for trip in plan.trips for place in (trip.centre, *(stop.farm for stop in trip.stops))]
    named += [place for haul in plan.hauls for place in haul.as_trip().path]
    named += [stop.farm for stop in so_far.unfinished_stops()] if (so_far := SoFar.of(plan)) else []
    for place in dict.fromkeys(named):
        if place not in instance.index:
            yield Violation("unknown place", "{place!r} is not in the instance", place=place)


def _unknown_trucks(instance: Instance, plan: Plan) -> Iterator[Violation]:
    types = [truck.type for truck in instance.trucks]
    for number, trip in enumerate(plan.trips if instance.has_truck_types else (), 1):
        if trip.truck is None and len(types) > 1:
            wording = "trip {trip} names no truck, and the types are {types:, }"
            yield Violation("truck type", wording, trip=number, types=types)
        elif trip.truck is not None and trip.truck not in types:
            wording = "trip {trip} has the truck {truck!r}, and the types are {types:, }"
            yield Violation("truck type", wording, trip=number, truck=trip.truck, types=types)


def _unknown_products(instance: Instance, plan: Plan) -> Iterator[Violation]:
    products = list(instance.goods.products)
    for number, trip in enumerate(plan.trips if products else (), 1):
        for stop in trip.stops:
            if stop.product not in products and (stop.load or stop.product):
                wording = "trip {trip} names no known product at {farm}, and the products are {products:, }"
                yield Violation("product", wording, trip=number, farm=stop.farm, products=products)


def _siting_rules(instance: Instance, plan: Plan) -> Iterator[Violation]:
    listed = Counter(centre.id for centre in plan.centres)
    most, wording = instance.max_centres, "{amount} are open but at most {limit} may be"
    if instance.max_centres_is_default:
        wording += " by default; allow them with --max-centres {amount}"
        if type(raised := plan.run.get("max_centres")) is int:  # by a start plan, where the user set no limit
            most = max(most, raised)
    if len(listed) > most:
        yield Violation("number of centres", wording, amount=len(listed), limit=most)
    for place, role in zip(instance.ids, instance.roles, strict=True):
        if role == "must" and place not in listed:
            yield Violation("site role", "{place} must be a centre", place=place)
        if role == "never" and place in listed:
            yield Violation("site role", "{place} can never be a centre", place=place)
    for centre, times in listed.items():
        if times > 1:
            yield Violation("centre list", "{centre} is listed {amount} times", centre=centre, amount=times)


def _centre_rules(instance: Instance, plan: Plan) -> Iterator[Violation]:
    collected: dict[str, float] = defaultdict(float)
    for trip in plan.trips:
        collected[trip.centre] += trip.load
    for centre in dict.fromkeys(centre.id for centre in plan.centres):
        intake = instance.quantities[instance.index[centre]] + collected[centre]
        capacity = instance.centre_capacity[instance.index[centre]]
        accepted = instance.day.accepts[instance.index[centre]]
        for product, _ in instance.goods.at(instance.index[centre]) if accepted is not None else ():
            if accepted is not None and product not in accepted:
                wording = "{centre} has {product} of its own, and does not take it"
                yield Violation("products of a centre", wording, centre=centre, product=product)
        if exceeds(intake, capacity):
            wording = "{centre} takes {amount:,.12g} but holds {limit:,.12g}"
            yield Violation("centre capacity", wording, centre=centre, amount=intake, limit=capacity)


def _trip_rules(instance: Instance, plan: Plan, trips: list[DrivenTrip]) -> Iterator[Violation]:
    opened = {centre.id for centre in plan.centres}
    for driven in trips:
        number, trip, truck, *_ = driven
        if trip.centre not in opened:
            wording = "trip {trip} starts at {centre}, which is not open"
            yield Violation("closed centre", wording, trip=number, centre=trip.centre)
        if not trip.stops:
            yield Violation("empty trip", "trip {trip} has no stops", trip=number)
        for stop in trip.stops:
            place = instance.index[stop.farm]
            is_mere_visit = (
                instance.needs_visit[place] and not instance.quantities[place] + instance.day.deliveries[place]
            )
            if min(stop.load, stop.delivered or 0) < 0 or not (stop.load or stop.delivered or is_mere_visit):
                wording = "trip {trip} collects {amount:,.12g} at {farm}"
                yield Violation("empty stop", wording, trip=number, farm=stop.farm, amount=stop.load)
        for origin, destination in (*driven.approach, *driven.legs):
            if _leg_cost(instance, truck, origin, destination) == math.inf:
                wording = "trip {trip} drives from {origin} to {destination}"
                yield Violation("forbidden leg", wording, trip=number, origin=origin, destination=destination)


def _way_home_rules(instance: Instance, days: list[DrivenDay]) -> Iterator[Violation]:
    for day in days:
        for centre, garage in day.ways_home:
            if _leg_cost(instance, day.truck, centre, garage) == math.inf:
                wording = "{vehicle} drives home to {destination}"
                yield Violation("forbidden leg", wording, vehicle=day.name, origin=centre, destination=garage)


def _fleet_rules(instance: Instance, trips: list[DrivenTrip]) -> Iterator[Violation]:
    for truck, made in Counter(driven.truck for driven in trips).items():
        if made > truck.trips:
            wording = "{truck} makes {amount} but may make {limit:g}"
            yield Violation("trips of a type", wording, truck=truck.type, amount=made, limit=truck.trips)
    for centre, made in Counter(driven.trip.centre for driven in trips).items():
        if made > (most := instance.max_trips[instance.index[centre]]):
            wording = "{centre} has {amount} but may have {limit:g}"
            yield Violation("trips of a centre", wording, centre=centre, amount=made, limit=most)


def _hours_rules(instance: Instance, trips: list[DrivenTrip]) -> Iterator[Violation]:
    for driven in trips:
        number, trip, truck, *_ = driven
        if (most := instance.max_trip_hours[instance.index[trip.centre]]) < math.inf:
            index, network = instance.index, instance.network_of(truck)
            driving = [network.leg_minutes((index[a], index[b])) for a, b in driven.legs]
            hours = math.fsum(driving + [instance.service_minutes[index[farm]] for farm in driven.calls]) / 60
            if exceeds(hours, most):
                wording = "trip {trip} takes {amount:,.6g} but may take {limit:,.6g}"
                yield Violation("trip hours", wording, trip=number, amount=hours, limit=most)
