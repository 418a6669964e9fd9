"""Which trucks may call at a farm, and which centres its load may go to."""

from typing import Any

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.problem.day import NONE, DayRules
from gpu_vansas.search.routing.state.routes import Routes


@inlined
def admits(day: DayRules, farm: int, truck: int) -> bool:
    return day.admits[day.places[farm].truck_class, truck]


@inlined
def is_barred(day: DayRules, farm: int, truck: int, centre: int) -> bool:
    return day.has_access and not (admits(day, farm, truck) and day.delivers[day.places[farm].centre_class, centre])


@helper
def barred_stops(day: DayRules, routes: Routes, trip: Any, truck: int, centre: int) -> int:
    if trip.route == NONE:
        return int(is_barred(day, trip.first, truck, centre))
    barred = 0
    for position in range(1, routes.size[trip.route] + 1):
        barred += is_barred(day, routes.path[trip.route, position], truck, centre)
    return barred
