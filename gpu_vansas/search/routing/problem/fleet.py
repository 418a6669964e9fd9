"""The rules that teams and recombination know: types of truck, fuel by load, and limits on hours and trips."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.size import MOST_TRIPS
from gpu_vansas.search.routing.problem.loads import Loads
from gpu_vansas.search.routing.problem.rule_scaling import DEAREST


class Fleet(NamedTuple):
    """Its costs come on top of those of a plain route, driven by the largest truck."""

    capacity: np.ndarray  # [type]
    trip_cost: np.ndarray  # [type]: beyond the problem's
    fuel_factor: np.ndarray  # [type]
    load_factor: np.ndarray  # [type]: the added factor for each unit aboard
    type_trips: np.ndarray  # [type]
    centre_trips: np.ndarray  # [place]
    service: np.ndarray  # [place]
    longest: np.ndarray  # [place]: minutes for a trip from there
    largest: int  # the type that full loads ride
    is_timed: bool
    has_type_limits: bool
    # A broken limit counts as overload, so that two penalties serve every rule.
    load_a_minute: float  # of a truck
    load_a_trip: int  # of a centre


def scale_fleet(instance: Instance, loads: Loads, units: float) -> Fleet:
    """`units` are the search's in one of the instance's costs."""
    trip_cost, fuel_factor, trips = np.array(
        [(t.trip_cost, t.fuel_factor, t.trips) for t in instance.trucks], float
    ).T.copy()
    is_timed, limits = "max_trip_hours" in instance.rules, instance.max_trip_hours[instance.sites]
    typical_limit = 60 * float(np.median(limits[np.isfinite(limits)])) if is_timed else 1.0
    true_capacity = np.array([truck.capacity for truck in instance.trucks]) * loads.units
    return Fleet(
        capacity=loads.truck_capacity.astype(np.int64),
        trip_cost=np.minimum((trip_cost - trip_cost.min()) * units, DEAREST),
        fuel_factor=fuel_factor,
        load_factor=fuel_factor * (instance.loaded_fuel - 1) / true_capacity,
        type_trips=np.minimum(trips, MOST_TRIPS * 2).astype(np.int64),
        centre_trips=np.minimum(instance.max_trips, MOST_TRIPS * 2).astype(np.int64),
        service=instance.service_minutes.astype(float),
        longest=60 * instance.max_trip_hours * (1 + 1e-10),
        largest=instance.trucks.index(instance.largest_truck),
        is_timed=is_timed,
        has_type_limits=bool(np.isfinite(trips).any()) and len(trips) > 1,
        load_a_minute=loads.vehicle_capacity / typical_limit,
        load_a_trip=max(1, int(loads.truck_capacity.min()) // 2),
    )
