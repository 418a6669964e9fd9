"""Which of a large instance's rules may be set aside, so that teams can plan it for as long as those do not bind."""

import copy
from dataclasses import fields

from gpu_vansas.model.collection import OF_THE_DAY
from gpu_vansas.model.day import Day
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance

# These only forbid plans or add to their cost. Any other rule might allow a plan that is cheaper than the teams' best.
RELAXABLE = {
    *("count", "base", "start", "end", "max_hours", "max_km", "trips_each", "day_cost", "hour_cost", "max_stops"),
    *("earliest", "latest", "deliver_by", "release", "opens", "closes", "unload_minutes"),
    *("max_truck", "allowed_trucks", "deliver_to", "allow_unserved"),
}


def is_relaxable(instance: Instance) -> bool:
    has_garages = any(map(instance.has_garage, instance.trucks))
    return bool(instance.day_rules) and set(instance.day_rules) <= RELAXABLE and not has_garages


def relaxation_of(instance: Instance) -> Instance:
    """The same instance with only a fleet's rules; or with none, if it has one ordinary type of truck."""
    relaxed = copy.copy(instance)
    for name in OF_THE_DAY:
        vars(relaxed).pop(name, None)
    relaxed.day = Day.of(len(instance), **{field.name: None for field in fields(Day)})
    relaxed.allow_unserved, relaxed.may_leave = False, instance.may_leave & False
    relaxed.trucks = tuple(
        Truck(truck.type, truck.capacity, truck.trip_cost, truck.fuel_factor, truck.trips if truck.most_trips else 0)
        for truck in instance.trucks
    )
    only, *others = relaxed.trucks
    relaxed.has_truck_types = bool(others) or only.states("trips") or only.states("fuel_factor")
    return relaxed
