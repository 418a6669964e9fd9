"""A farm's full loads, on trucks of any size. Each is a trip of its own, and goes where the farm's part load goes."""

import math

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.day.access import admits
from gpu_vansas.search.routing.day.trips import sum_alone
from gpu_vansas.search.routing.day.vehicles import detach, send_to
from gpu_vansas.search.routing.problem.day import NONE, DayRules
from gpu_vansas.search.routing.state.chance import below, uniform
from gpu_vansas.search.routing.state.routes import Routes
from gpu_vansas.search.routing.state.undo_table import note

OVER = 1 + 1e-11  # a load must pass a truck's capacity by this to need a second truck


@helper
def add_full_load(day: DayRules, routes: Routes, farm: int, load: float) -> int:
    roster = routes.day
    record = roster.farms.rows[farm]
    slot = day.places[farm].first_full + record.full_loads
    note(roster.farms, farm)
    note(roster.trips, slot)
    record.full_loads, record.part_load = record.full_loads + 1, record.part_load - load
    sum_alone(day, roster.trips.rows[slot], farm, load)
    roster.trips.rows[slot].is_full, roster.trips.rows[slot].vehicle = True, NONE
    return slot


@helper
def fill_trucks(day: DayRules, routes: Routes, farm: int, load: float, keeping: float) -> None:
    """Add full loads of one size while more than `keeping` is left, and there are slots for the rest."""
    record, place = routes.day.farms.rows[farm], day.places[farm]
    while record.part_load > max(load, keeping) * OVER and (
        record.full_loads + math.ceil((record.part_load - load) / (place.largest_load * OVER)) <= place.most_full
    ):
        add_full_load(day, routes, farm, load)


@inlined
def fill_largest(day: DayRules, routes: Routes, farm: int) -> None:
    fill_trucks(day, routes, farm, day.places[farm].largest_load, 0.0)


@helper
def split_afresh(day: DayRules, routes: Routes, farm: int, state: np.ndarray) -> None:
    """Drop some of an unplaced farm's full loads, and fill trucks of a size drawn by lot. Any split can come of it."""
    roster, place = routes.day, day.places[farm]
    record, trips = roster.farms.rows[farm], roster.trips.rows
    loads, dropping = record.full_loads, uniform(state) if uniform(state) < 0.7 else 1.0
    note(roster.farms, farm)
    record.full_loads, record.part_load = 0, place.supply
    for slot in range(place.first_full, place.first_full + loads):
        if uniform(state) >= dropping:
            add_full_load(day, routes, farm, trips[slot].load)
    truck = below(state, len(day.trucks))
    if admits(day, farm, truck):
        keeping = day.trucks[below(state, len(day.trucks))].capacity if uniform(state) < 0.5 else 0.0
        fill_trucks(day, routes, farm, day.trucks[truck].capacity, keeping)
    fill_largest(day, routes, farm)


@inlined
def cancel_full_loads(day: DayRules, routes: Routes, farm: int) -> None:
    """They keep their sizes."""
    for number in range(routes.day.farms.rows[farm].full_loads):
        detach(day, routes, day.places[farm].first_full + number)


@inlined
def send_full_loads(day: DayRules, routes: Routes, farm: int, centre: int) -> None:
    for number in range(routes.day.farms.rows[farm].full_loads):
        slot = day.places[farm].first_full + number
        if routes.day.trips.rows[slot].vehicle == NONE or routes.day.trips.rows[slot].centre != centre:
            send_to(day, routes, slot, centre)
