"""A trip as it is driven: on its own truck's legs, with one call at a farm however many products it gives."""

from itertools import groupby

from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.network import Roads
from gpu_vansas.model.plan import Trip


def truck_of(instance: Instance, trip: Trip) -> Truck:
    return next((truck for truck in instance.trucks if truck.type == trip.truck), instance.trucks[0])


def roads_of(instance: Instance, trip: Trip) -> Roads | None:
    """A type whose own legs come from a table is drawn on the instance's roads."""
    return instance.network_of(truck_of(instance, trip)).roads or instance.roads


def places_of(trip: Trip) -> list[str]:
    """Its path, with each call once. A position is an index into this."""
    return [place for place, _ in groupby(trip.path)]


def call_positions(trip: Trip) -> range:
    """It unloads at the position after the last. They start at 0 if it sets out from its first farm."""
    unloading = len(places_of(trip)) - 1 - bool(trip.home)
    return range(unloading - len(trip.calls), unloading)


def garage_of(trip: Trip, centres: set[str]) -> str | None:
    """The one that it leaves or drives home to."""
    leaves_one = trip.origin not in (None, trip.stops[0].farm) and trip.origin not in centres
    return trip.origin if leaves_one else trip.home


def loading_centre(trip: Trip) -> str:
    """Where a trip with deliveries takes them on."""
    return trip.via or trip.origin or trip.centre


def leg_distances(instance: Instance, trip: Trip) -> list[float]:
    """Of the leg to each position, so the first is 0."""
    return [0.0, *instance.network_of(truck_of(instance, trip)).legs[_legs(instance, trip)].tolist()]


def leg_minutes(instance: Instance, trip: Trip) -> list[float]:
    return [0.0, *instance.network_of(truck_of(instance, trip)).leg_minutes(_legs(instance, trip)).tolist()]


def _legs(instance: Instance, trip: Trip) -> tuple[list[int], list[int]]:
    path = [instance.index[place] for place in places_of(trip)]
    return path[:-1], path[1:]
