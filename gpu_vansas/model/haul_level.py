"""Haulage as an instance of its own: the centres are its farms, the factories its centres, and the hauls its trips."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.network import Roads
from gpu_vansas.model.plan import Centre, Haul, Plan


def haul_level(instance: Instance, intakes: Mapping[str, float]) -> Instance:
    """Its places are the centres, in the order given, and then the factories."""
    haulage = instance.haulage
    assert haulage is not None
    factories, centres = haulage.factories, len(intakes)
    own_ids = [*intakes, *(factory.id for factory in factories)]
    places = np.array([instance.index[place] for place in own_ids])
    legs, burns_fuel = np.ix_(places, places), haulage.fuel_rates is not None
    level = Instance(
        name=instance.name,
        ids=own_ids,
        names=[instance.names[place] for place in places],
        phones=[instance.phones[place] for place in places],
        farm_notes=[instance.farm_notes[place] for place in places],
        quantities=[*intakes.values(), *[0] * len(factories)],
        is_farm=np.arange(len(places)) < centres,
        roles=["never"] * centres + ["may"] * len(factories),
        distances=np.ones((len(places), len(places))),
        fuel_rates=None if haulage.fuel_rates is None else haulage.fuel_rates[legs] * haulage.fuel_factor,
        fuel_price=instance.fuel_price,
        cost_per_km=None if burns_fuel else instance.cost_per_km * haulage.fuel_factor,
        vehicle_capacity=haulage.capacity,
        trip_cost=haulage.trip_cost,
        centre_capacity=[0] * centres + [factory.capacity for factory in factories],
        opening_cost=[0] * centres + [factory.opening_cost for factory in factories],
        max_centres=len(factories),
        coordinates=None if instance.coordinates is None else instance.coordinates[places],
        geographic=instance.geographic,
        currency=instance.currency,
        load_unit=instance.load_unit,
    )
    level.legs = np.array(haulage.legs[legs])  # set late, since here they may all be 0
    level.has_units, level.roads = instance.has_units, haulage.roads and _RoadsBetween(haulage.roads, places)
    return level


def level_of(instance: Instance, plan: Plan) -> Instance:
    """For a priced plan."""
    factories = {factory.id for factory in instance.haulage.factories} if instance.haulage else set()
    return haul_level(instance, {one.id: max(one.intake or 0, 0) for one in plan.centres if one.id not in factories})


def as_trips(hauls: Iterable[Haul]) -> Plan:
    """As a plan for that instance, with no cost of its own."""
    trips = tuple(haul.as_trip() for haul in hauls)
    return Plan(0.0, tuple(map(Centre, dict.fromkeys(trip.centre for trip in trips))), trips)


@dataclass(frozen=True)
class _RoadsBetween:
    roads: Roads
    places: np.ndarray

    def line(self, origin: int, destination: int) -> np.ndarray:
        return self.roads.line(int(self.places[origin]), int(self.places[destination]))

    def stretches(self) -> tuple[np.ndarray, np.ndarray]:
        return self.roads.stretches()
