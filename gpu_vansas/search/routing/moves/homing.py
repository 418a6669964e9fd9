"""Matching a loaded plan's routes and vehicles to yesterday's: those with the most farms in common go first."""

from gpu_vansas.search.native.jit import helper, inlined, only_if_day, only_if_homed
from gpu_vansas.search.routing.problem.day import NONE
from gpu_vansas.search.routing.state.roster import VEHICLE_SLOTS, tallied
from gpu_vansas.search.routing.state.routes import ROUTE_SLOTS, Routes, centre_of, charge_moves
from gpu_vansas.search.routing.state.stays import staying_on

PASSES = 3  # each asks for a smaller share of a route's stops


@only_if_homed
def find_homes(routes: Routes) -> None:
    """Call once a plan is laid out. An old trip with no likeness gets an empty slot, where it may start again."""
    stays, homes = routes.homes, routes.homes.homes
    for old in range(len(stays.slot_of)):
        stays.slot_of[old] = stays.vehicle_slot[old] = NONE
    for route in range(len(stays.trip_in)):
        stays.trip_in[route] = NONE
    for demand in range(PASSES - 1, -1, -1):
        for route in range(routes.totals[ROUTE_SLOTS]):
            if stays.trip_in[route] == NONE:
                _match_route(routes, route, routes.size[route] * demand // PASSES)
    spare = routes.totals[ROUTE_SLOTS]
    for old in range(len(stays.slot_of)):
        if stays.slot_of[old] == NONE and spare < len(stays.trip_in):
            stays.slot_of[old], stays.trip_in[spare], spare = spare, old, spare + 1
    _match_vehicles(routes)
    stays.pending[0], staying = 0, 0
    for trip in range(len(stays.staying)):
        stays.staying[trip] = staying_on(routes, trip)
        staying += stays.staying[trip]
    charge_moves(routes, homes.homed - staying)


@helper
def _match_route(routes: Routes, route: int, most: int) -> None:
    """To the free old trip of its centre that has the most of its farms, if that is over `most`."""
    stays, homes, best = routes.homes, routes.homes.homes, NONE
    stops = routes.path[route, 1 : routes.size[route] + 1]
    for farm in stops:
        old, common = homes.trip_of[farm], 0
        if old != NONE and old != best and stays.slot_of[old] == NONE and homes.centre[old] == centre_of(routes, route):
            for other in stops:
                common += homes.trip_of[other] == old
            if common > most:
                most, best = common, old
    if best != NONE:
        stays.slot_of[best], stays.trip_in[route] = route, best


@only_if_day
def _match_vehicles(routes: Routes) -> None:
    """Each takes the number that most of its trips had."""
    stays, roster = routes.homes, routes.day
    for slot in range(tallied(roster, VEHICLE_SLOTS)):
        most, best, trip = 0, NONE, roster.vehicles.rows[slot].first
        while trip != NONE:
            old, votes, other = _old_vehicle(routes, trip, slot), 0, roster.vehicles.rows[slot].first
            while other != NONE and old != NONE and stays.vehicle_slot[old] == NONE:
                if _old_vehicle(routes, other, slot) == old:
                    votes += roster.trips.rows[other].stops
                other = roster.trips.rows[other].next
            if votes > most:
                most, best = votes, old
            trip = roster.trips.rows[trip].next
        if best != NONE:
            stays.vehicle_slot[best] = slot


@inlined
def _old_vehicle(routes: Routes, trip: int, slot: int) -> int:
    """NONE if it had none, or one of another type."""
    homes = routes.homes.homes
    if trip < len(routes.size):
        old = routes.homes.trip_in[trip]
    else:
        old = homes.full_loads[trip] if trip < len(homes.full_loads) else NONE
    return homes.vehicle[old] if old != NONE and homes.truck[old] == routes.day.vehicles.rows[slot].truck else NONE
