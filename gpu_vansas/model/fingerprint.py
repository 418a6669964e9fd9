"""The hash by which stored files know their instance. An instance that a release could hold must keep its hash."""

import hashlib
from collections import namedtuple
from typing import TYPE_CHECKING

from gpu_vansas.model.fleet import Truck

if TYPE_CHECKING:
    from gpu_vansas.model.instance import Instance

FirstTruck = namedtuple("Truck", Truck._fields[:5])  # type: ignore[misc]  # as stored fingerprints spell one


def fingerprint_of(instance: "Instance", origins: range) -> str:
    """`origins` are the rows of legs that count."""
    figures = (
        instance.ids,
        instance.roles.tolist(),
        instance.vehicle_capacity,
        instance.trip_cost,
        instance.max_centres,
    )
    digest = hashlib.sha256(ascii(figures).encode())
    for values in (instance.quantities, instance.centre_capacity, instance.opening_cost):
        digest.update(values.astype("<f8").tobytes())
    for origin in origins:
        # Single precision, because distances from coordinates differ in the last bits between machines.
        digest.update(instance.leg_costs(origin).astype("<f4").tobytes())
    if instance.rules:
        trucks = tuple(FirstTruck(*truck[: len(FirstTruck._fields)]) for truck in instance.trucks)
        digest.update(
            ascii(
                (trucks, instance.loaded_fuel, instance.max_trips.tolist(), instance.max_trip_hours.tolist())
            ).encode()
        )
    if instance.day_rules:
        digest.update(ascii((instance.trucks, instance.day.described(), instance.allow_unserved)).encode())
    for origin in origins if "max_trip_hours" in instance.rules or instance.has_clock else ():
        digest.update((instance.leg_minutes(origin) + instance.service_minutes).astype("<f4").tobytes())
    for origin in origins if {"max_km", "cost_per_km"} & set(instance.day_rules) else ():
        digest.update(instance.legs[origin].astype("<f4").tobytes())
    if haulage := instance.haulage:
        digest.update(ascii((haulage.factories, haulage.capacity, haulage.trip_cost)).encode())
        for origin in origins:
            digest.update(instance.haul_costs(origin).astype("<f4").tobytes())
    return digest.hexdigest()
