"""The hash by which stored files know their instance. An instance that a release could hold must keep its hash."""

import hashlib
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

import numpy as np

from gpu_vansas.fields import FIELDS
from gpu_vansas.model.collection import Collection
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.supply import OF_AN_ORDER

# These are hashed whole and in this order, as the releases did. Any other field is hashed only where it is stated.
OF_A_FLEET = ("type", "capacity", "trip_cost", "fuel_factor", "trips")
OF_VEHICLES = (
    *(*OF_A_FLEET, "cost_per_km", "max_stops", "count", "base", "start", "end"),
    *("max_hours", "max_km", "trips_each", "day_cost", "hour_cost"),
)
OF_PLACES = (
    *("earliest", "latest", "deliver_by", "release", "opens", "closes", "unload_minutes"),
    *("max_truck", "skip_cost", "allowed_trucks", "deliver_to"),
)
OF_A_FACTORY = ("id", "capacity", "opening_cost")


def fingerprint_of(instance: Collection, origins: range) -> str:
    """`origins` are the rows of legs that count."""
    digest = hashlib.sha256()
    parts = _of_places_and_legs(instance, origins), _of_rules(instance, origins), _of_hauls(instance, origins)
    for part in chain(*parts, _of_the_horizon(instance)):
        digest.update(part.encode() if isinstance(part, str) else part.tobytes())
    return digest.hexdigest()


def _of_places_and_legs(instance: Collection, origins: range) -> Iterator[str | np.ndarray]:
    yield ascii(
        (instance.ids, instance.roles.tolist(), instance.vehicle_capacity, instance.trip_cost, instance.max_centres)
    )
    for values in (instance.quantities, instance.centre_capacity, instance.opening_cost):
        yield values.astype("<f8")
    # Single precision, because distances from coordinates differ in the last bits between machines.
    for origin in origins:
        yield instance.leg_costs(origin).astype("<f4")


def _of_rules(instance: Collection, origins: range) -> Iterator[str | np.ndarray]:
    if instance.rules:
        limits = f"{instance.max_trips.tolist()}, {instance.max_trip_hours.tolist()}"
        yield f"({_spelt('Truck', instance.trucks, OF_A_FLEET)}, {instance.loaded_fuel!a}, {limits})"
    if instance.day_rules:
        of_places = [instance.day.described(name) for name in OF_PLACES]
        yield f"({_spelt('Truck', instance.trucks, OF_VEHICLES)}, {of_places!a}, {instance.allow_unserved})"
    for origin in origins if "max_trip_hours" in instance.rules or instance.has_clock else ():
        yield (instance.leg_minutes(origin) + instance.service_minutes).astype("<f4")
    for origin in origins if {"max_km", "cost_per_km"} & set(instance.day_rules) else ():
        yield instance.legs[origin].astype("<f4")
    for name in sorted(set(instance.day_rules) - {*OF_VEHICLES, *OF_PLACES, "allow_unserved", "days", "seasons"}):
        if FIELDS[name].fingerprint:
            yield from _of_a_later_field(instance, name, origins)


def _of_a_later_field(instance: Collection, name: str, origins: range) -> Iterator[str | np.ndarray]:
    goods = instance.goods
    if name in Truck._fields:
        yield _spelt("Truck", instance.trucks, [name])
    elif hasattr(instance.day, name):
        yield ascii((name, instance.day.described(name)))
    elif name == "products":
        yield ascii(goods.products)
        yield np.stack([goods.weights, goods.deliver_by]).astype("<f8")
    elif name == "measures":
        yield ascii(list(goods.measures))
        yield np.stack(list(goods.measures.values())).astype("<f8")
    elif name == "truck_legs":
        for truck, network in instance.truck_networks.items():
            tables = [network.legs.__getitem__, network.leg_costs, *[network.leg_minutes] * network.has_times]
            yield truck
            yield from (table(origin).astype("<f4") for table in tables for origin in origins)
    else:
        yield ascii((name, getattr(instance, name)))


def _of_hauls(instance: Collection, origins: range) -> Iterator[str | np.ndarray]:
    if haulage := instance.haulage:
        yield f"({_spelt('Factory', haulage.factories, OF_A_FACTORY)}, {haulage.capacity!a}, {haulage.trip_cost!a})"
        for origin in origins:
            yield haulage.leg_costs(origin, instance.unit_price).astype("<f4")


def _of_the_horizon(instance: Collection) -> Iterator[str | np.ndarray]:
    if horizon := instance.horizon:
        yield ascii((horizon.days, horizon.seasons, horizon.patterns, horizon.builds_up.tolist(), horizon.is_dated))
        for supply in horizon.supplies:
            yield np.stack([supply.goods.weights, supply.goods.deliver_by, *supply.goods.measures.values()]).astype(
                "<f8"
            )
            yield supply.service_minutes.astype("<f8")
            yield ascii([supply.day.described(name) for name in OF_AN_ORDER if hasattr(supply.day, name)])


def _spelt(noun: str, rows: Sequence[Any], names: Sequence[str]) -> str:
    """As Python writes a tuple of named tuples with just these fields."""
    spelt = [f"{noun}({', '.join(f'{name}={getattr(row, name)!a}' for name in names)})" for row in rows]
    return f"({spelt[0]},)" if len(spelt) == 1 else f"({', '.join(spelt)})"
