"""Which of a large instance's rules may be set aside, so that teams can plan it for as long as those do not bind."""

import copy
from dataclasses import fields, replace

import numpy as np

from gpu_vansas.fields import FIELDS
from gpu_vansas.model.collection import OF_THE_DAY
from gpu_vansas.model.day import Day
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.search.routing.problem.orders import Orders


def is_relaxable(instance: Instance) -> bool:
    """A trip from a garage may be cheaper than one from its centre. Teams know one stop for each farm."""
    has_garages = any(map(instance.has_garage, instance.trucks))
    are_relaxable = bool(instance.day_rules) and all(FIELDS[name].relaxable for name in instance.day_rules)
    return are_relaxable and not has_garages and Orders.of(instance).are_places


def relaxation_of(instance: Instance) -> Instance:
    """The same instance with only a fleet's rules; or with none, if it has one ordinary type of truck."""
    relaxed = copy.copy(instance)
    for name in OF_THE_DAY:
        vars(relaxed).pop(name, None)
    relaxed.day = Day.of(len(instance), **{field.name: None for field in fields(Day)})
    relaxed.goods = replace(instance.goods, measures={}, deliver_by=np.full_like(instance.goods.deliver_by, np.inf))
    relaxed.allow_unserved, relaxed.may_leave = False, np.zeros_like(instance.may_leave)
    relaxed.trucks = tuple(
        Truck(truck.type, truck.capacity, truck.trip_cost, truck.fuel_factor, truck.trips if truck.most_trips else 0)
        for truck in instance.trucks
    )
    only, *others = relaxed.trucks
    relaxed.has_truck_types = bool(others) or only.states("trips") or only.states("fuel_factor")
    return relaxed
