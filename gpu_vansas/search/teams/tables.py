"""From a problem to the tables that teams walk on. Where legs are straight lines, none of them is square."""

import math
from typing import Any, cast

import numpy as np

from gpu_vansas.model.fuel import EARTH_RADIUS_KM
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.straight_lines import StraightLines
from gpu_vansas.search.control import policy
from gpu_vansas.search.routing.problem import FORBIDDEN, Problem, has_choice_of_centres, has_day
from gpu_vansas.search.routing.problem.fleet import Fleet
from gpu_vansas.search.routing.problem.leg_scaling import minutes_table
from gpu_vansas.search.routing.problem.loads import Loads, scale_loads
from gpu_vansas.search.routing.problem.penalties import LEAST_PENALTY, PENALTY_FACTOR, for_a_unit, least_centre_penalty
from gpu_vansas.search.teams.bisection import bisect
from gpu_vansas.search.teams.day_tables import NO_TABLE, day_tables
from gpu_vansas.search.tracks.walking import (
    LEG_SHIFT,
    NEIGHBOURS,
    PLAIN_WORDS,
    RULED_WORDS,
    THINGS,
    THRESHOLD_BITS,
    WalkDay,
    WalkRules,
    WalkTables,
)

f32 = np.float32
MOST_ROUTES_MOVED, MOST_PARTS = 256, 64
LONGEST_LIMIT, LONGEST_LEG = 1 << 22, 1 << 24  # in units of time


def make_tables(instance: Instance, problem: Problem, units: float) -> WalkTables:
    """`units` are the search's in one of the instance's costs."""
    places, quantiles = len(problem.cost), 1 << THRESHOLD_BITS
    rates = instance.straight_rates() if not has_day(problem) else None
    lines = cast(StraightLines, instance.legs) if rates else None
    legs = _lines(lines, rates[0] * units) if lines and rates else _table(problem)
    near, own = _neighbours(problem), np.arange(places)[:, None]
    farms_a_centre = len(problem.suppliers) / policy.planned_centres(instance, problem)
    problem, day = _for_a_day(instance, problem) if has_day(problem) else (problem, None)
    rules = problem.fleet and _rules(instance, problem, lines, rates[1] if rates else 0.0)
    rules = rules._replace(is_summed=1) if day else rules
    nodes = 2 * places + (rules.types if rules else 0)
    roster = nodes * (RULED_WORDS if rules else PLAIN_WORDS)
    penalties = _penalties(problem)
    return WalkTables(
        **legs,
        **{name: getattr(problem, name) for name in SHARED},
        suppliers=_in_order_of_place(problem),
        required=problem.required.astype(np.int32),
        near_suppliers=near,
        near_legs=np.minimum(problem.cost[own, near], problem.cost[near, own]),
        thresholds=np.rint(-np.log((np.arange(quantiles) + 0.5) / quantiles) * quantiles).astype(np.int32),
        penalties=penalties,
        places=places,
        site_count=len(problem.sites),
        supplier_count=len(problem.suppliers),
        near_supplier_count=near.shape[1],
        near_site_count=problem.near_sites.shape[1],
        levels=len(penalties),
        roster=roster,
        words=roster + nodes + -nodes % PLAIN_WORDS,  # so that every record lies on 16 bytes
        things=THINGS * nodes + 1,
        most_routes=_most_routes(problem),
        is_directed=int(problem.cost_into is not problem.cost or bool(rules and rules.is_loaded)),
        has_direct_loads=int(problem.direct_loads.any()),
        many_sites=int(problem.many_sites),
        total_quantity=int(problem.quantity.sum()),
        is_metric=int(problem.metric),
        mean_removed=policy.mean_removed(farms_a_centre),
        most_neighbours=policy.most_neighbours(bool(rules), bool(day)),
        centre_moves=policy.centre_moves(farms_a_centre) if has_choice_of_centres(problem) else 0,
        rules=rules,
        day=day,
    )


SHARED = (
    *("quantity", "last_load", "direct_loads", "capacity", "opening_cost", "sites", "near_sites"),
    *("max_centres", "typical_quantity", "typical_leg", "vehicle_capacity", "trip_cost"),
)


def _for_a_day(instance: Instance, problem: Problem) -> tuple[Problem, WalkDay]:
    """Its loads are by place, where a farm that only gets a delivery still marks its centre as in use."""
    loads = scale_loads(instance, has_day=True)
    day, last_load = day_tables(instance, problem.rules, loads.units), loads.last_load
    if day.has_deliveries:  # what a route collects must fit, and so must what it delivers, and so their mean
        last_load = np.maximum(day.weights.sum(axis=1) // 2, loads.quantity > 0).astype(np.int32)
    by_place = problem._replace(quantity=loads.quantity, direct_loads=loads.direct_loads, capacity=loads.capacity)
    return by_place._replace(last_load=last_load, fleet=_as_a_fleet(instance, problem, loads)), day


def _as_a_fleet(instance: Instance, problem: Problem, loads: Loads) -> Fleet:
    """Where each vehicle makes one trip, its count limits trips, and its day's cost is that trip's."""
    rules, trucks = problem.rules, problem.rules.trucks
    vehicles, trips, centre_trips, _ = np.split(rules.limits, np.cumsum([len(trucks), len(trucks), len(rules.places)]))
    type_trips = np.minimum(vehicles * trucks["trips_each"], trips)
    return Fleet(
        capacity=loads.truck_capacity,
        trip_cost=trucks["trip_cost"] + trucks["day_cost"],
        fuel_factor=trucks["fuel_factor"],
        load_factor=trucks["fuel_factor"] * trucks["load_factor"],
        type_trips=type_trips,
        centre_trips=centre_trips,
        service=np.zeros(len(rules.places)),
        longest=np.full(len(rules.places), np.inf),
        largest=instance.trucks.index(instance.largest_truck),
        is_timed=False,
        has_type_limits=len(trucks) > 1 and bool((type_trips < len(problem.suppliers)).any()),
        load_a_minute=0.0,
        load_a_trip=rules.load_a_trip,
    )


def _in_order_of_place(problem: Problem) -> np.ndarray:
    """Farms that lie near each other come together, so that members who are far apart in the list seldom meet."""
    farms = problem.suppliers
    parts = bisect(
        problem, farms, np.ones(len(farms), int), min(1 + len(farms) // 8, MOST_PARTS), np.random.default_rng(0)
    )
    return farms[np.concatenate(parts)]


def _neighbours(problem: Problem) -> np.ndarray:
    """A farm comes first in its own row, even among others on the same spot."""
    near, farms = problem.near_suppliers[:, :NEIGHBOURS].copy(), problem.suppliers
    near[farms, (near[farms] == farms[:, None]).argmax(axis=1)] = near[farms, 0]
    near[farms, 0] = farms
    return near


def _table(problem: Problem) -> dict[str, Any]:
    unused = dict.fromkeys(("curvature", "grains", "rounding", "grain"), f32(0))
    return {"cost": problem.cost, "points": np.zeros((1, 4), f32), "has_points": 0, **unused}


def _lines(lines: StraightLines, price: float) -> dict[str, Any]:
    points = np.zeros((len(lines), 4), f32)
    points[:, :3] = lines.in_space() - np.rint(lines.in_space().mean(axis=0))  # whole coordinates stay exact
    rounding = lines.rounding
    return {
        "cost": NO_TABLE,
        "points": points,
        "has_points": 1,
        "curvature": f32(1 / (24 * EARTH_RADIUS_KM**2) if lines.geographic else 0),
        "grains": f32(lines.detour * (rounding.grains if rounding else price)),
        "rounding": f32(0 if rounding and rounding.is_upward else 0.5),
        "grain": f32(rounding.grain * price if rounding else 1),
    }


def _penalties(problem: Problem) -> np.ndarray:
    """At the top, one unit outweighs a centre and a forbidden leg. Repeated products are the same on any machine."""
    least = for_a_unit(problem, LEAST_PENALTY)
    most = 4.0 * (int(problem.opening_cost.max()) + problem.trip_cost + FORBIDDEN)
    levels = max(math.ceil(math.log(most / least, PENALTY_FACTOR)), policy.FORBIDDING_LEVEL) + 1
    return np.maximum(np.cumprod([least, *[PENALTY_FACTOR] * levels]), least_centre_penalty(problem)).astype(f32)


def _most_routes(problem: Problem) -> int:
    """Twice what the largest centre needs of the smallest truck, and some to spare."""
    if not has_choice_of_centres(problem):
        return 0
    truck = problem.fleet.capacity.min() if problem.fleet else problem.vehicle_capacity
    return min(16 + 2 * int(problem.capacity[problem.sites].max()) // int(truck), MOST_ROUTES_MOVED)


def _rules(instance: Instance, problem: Problem, lines: StraightLines | None, minutes_a_km: float) -> WalkRules:
    fleet, load_bits = problem.fleet, problem.vehicle_capacity.bit_length()
    prices = [fleet.trip_cost, (fleet.fuel_factor - 1) * 2**LEG_SHIFT, fleet.load_factor * 2 ** (LEG_SHIFT + load_bits)]
    return WalkRules(
        truck_capacity=fleet.capacity.astype(np.int32),
        truck_prices=np.column_stack(prices).astype(f32),
        type_trips=fleet.type_trips.astype(np.int32),
        centre_trips=fleet.centre_trips.astype(np.int32),
        types=len(fleet.capacity),
        largest=fleet.largest,
        is_timed=int(fleet.is_timed),
        is_loaded=int(fleet.load_factor.any()),
        is_summed=int(fleet.is_timed or np.any(prices[1:])),
        has_type_limits=int(fleet.has_type_limits),
        load_bits=load_bits,
        load_a_trip=fleet.load_a_trip,
        least_factor=f32(fleet.fuel_factor.min()),
        **_times(instance, problem, lines, minutes_a_km),
    )


def _times(instance: Instance, problem: Problem, lines: StraightLines | None, minutes_a_km: float) -> dict[str, Any]:
    """Times round up, so a team's plan is never late. Whole seconds and tenths of a minute stay exact."""
    fleet, limits = problem.fleet, problem.fleet.longest[problem.sites]
    longest = max(limits[np.isfinite(limits)], default=1.0)
    units, hopeless = 60 * 2.0 ** math.floor(math.log2(LONGEST_LIMIT / 60 / longest)), 100 * longest

    def whole(minutes: np.ndarray) -> np.ndarray:
        return np.minimum(np.ceil(minutes * units * (1 - 1e-12)), LONGEST_LEG).astype(np.int32)

    return {
        "time": whole(minutes_table(instance, hopeless, map)) if fleet.is_timed and not lines else NO_TABLE,
        "service": whole(fleet.service if fleet.is_timed else np.zeros_like(fleet.service)),
        "longest": np.minimum(fleet.longest * units, 2**31 - 1).astype(np.int32),
        "load_a_time": f32(fleet.load_a_minute / units),
        "time_a_length": f32(units * minutes_a_km * lines.scale if lines else 0),
        "time_margin": f32(_length_error(lines) if lines else 0),
    }


def _length_error(lines: StraightLines) -> float:
    """The most that a kernel's length falls short: by single precision, by its short series, or by rounding."""
    span = float(np.linalg.norm(np.ptp(lines.in_space(), axis=0)))
    series = span * (span / EARTH_RADIUS_KM) ** 6 / 100 if lines.geographic else 0.0
    return 1e-6 * (span + 1) + series + (1 / lines.rounding.grains if lines.rounding else 0)
