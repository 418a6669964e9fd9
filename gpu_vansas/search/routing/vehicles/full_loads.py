"""A farm's full loads, on trucks of any size. Each is a trip of its own, and goes where the farm's part load goes."""

import math

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.access import admits
from gpu_vansas.search.routing.evaluator.load import full_load
from gpu_vansas.search.routing.evaluator.prefixes import alone
from gpu_vansas.search.routing.evaluator.segments import sum_alone
from gpu_vansas.search.routing.problem.rules import NONE, Rules
from gpu_vansas.search.routing.state.chance import below, uniform
from gpu_vansas.search.routing.state.routes import Routes, centre_of
from gpu_vansas.search.routing.state.undo_table import note
from gpu_vansas.search.routing.vehicles.trips import detach, send_to

OVER = 1 + 1e-11  # a load must pass a truck's capacity by this to need a second truck
PARTS_CHANCE = 0.4  # where loads may be split, that the last full load is left to be split too


@helper
def set_part_load(rules: Rules, routes: Routes, farm: int, load: float) -> None:
    note(routes.roster.farms, farm)
    routes.roster.farms.rows[farm].part_load = load
    sum_alone(rules, routes.segments, alone(routes, farm), farm, load, False)


@helper
def add_full_load(rules: Rules, routes: Routes, farm: int, load: float) -> int:
    record = routes.roster.farms.rows[farm]
    slot = rules.places[farm].first_full + record.full_loads
    set_part_load(rules, routes, farm, record.part_load - load)
    record.full_loads += 1
    note(routes.roster.trips, slot)
    trip = routes.roster.trips.rows[slot]
    trip.vehicle, trip.farm, trip.load, trip.period = NONE, farm, load, rules.places[farm].period
    sum_alone(rules, routes.segments, slot, farm, load, True)
    return slot


@helper
def fill_trucks(rules: Rules, routes: Routes, farm: int, load: float, keeping: float) -> None:
    """Add full loads of one size while more than `keeping` is left, and there are slots for the rest."""
    record, place = routes.roster.farms.rows[farm], rules.places[farm]
    while record.part_load > max(load, keeping) * OVER and (
        record.full_loads + math.ceil((record.part_load - load) / (place.largest_load * OVER)) <= place.most_full
    ):
        add_full_load(rules, routes, farm, load)


@inlined
def fill_largest(rules: Rules, routes: Routes, farm: int) -> None:
    fill_trucks(rules, routes, farm, rules.places[farm].largest_load, 0.0)


@helper
def split_afresh(rules: Rules, routes: Routes, farm: int, state: np.ndarray) -> None:
    """Drop some of an unplaced farm's full loads, and fill trucks of a size drawn by lot. Any split can come of it."""
    roster, place = routes.roster, rules.places[farm]
    record, trips = roster.farms.rows[farm], roster.trips.rows
    loads, dropping = record.full_loads, uniform(state) if uniform(state) < 0.7 else 1.0
    set_part_load(rules, routes, farm, place.supply)
    record.full_loads = 0
    for slot in range(place.first_full, place.first_full + loads):
        if uniform(state) >= dropping:
            add_full_load(rules, routes, farm, trips[slot].load)
    truck = below(state, len(rules.trucks))
    in_parts = 2 * place.largest_load if rules.has_splits and uniform(state) < PARTS_CHANCE else 0.0
    if admits(rules, routes.segments, alone(routes, farm), truck):
        keeping = full_load(rules, farm, below(state, len(rules.trucks))) if uniform(state) < 0.5 else 0.0
        fill_trucks(rules, routes, farm, full_load(rules, farm, truck), max(keeping, in_parts))
    fill_trucks(rules, routes, farm, place.largest_load, in_parts)


@inlined
def cancel_full_loads(rules: Rules, routes: Routes, farm: int) -> None:
    """They keep their sizes."""
    for number in range(routes.roster.farms.rows[farm].full_loads):
        detach(rules, routes, rules.places[farm].first_full + number)


@helper
def send_full_loads(rules: Rules, routes: Routes, route: int) -> None:
    """Those of a route's farms, to its centre."""
    roster, centre = routes.roster, centre_of(routes, route)
    for farm in routes.path[route, 1 : routes.size[route] + 1]:
        for number in range(roster.farms.rows[farm].full_loads):
            slot = rules.places[farm].first_full + number
            if roster.trips.rows[slot].vehicle == NONE or roster.trips.rows[slot].centre != centre:
                send_to(rules, routes, slot, centre, rules.places[farm].period)
