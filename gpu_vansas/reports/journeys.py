"""Trips and hauls alike, as maps and sheets show them, and who drives each."""

from collections.abc import Sequence
from typing import NamedTuple

from gpu_vansas.model.haul_level import level_of
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip, Vehicle
from gpu_vansas.reports import day_tables, tables
from gpu_vansas.reports.words import Words


class Journey(NamedTuple):
    number: int  # from 1, with the hauls after the trips
    name: str
    trip: Trip
    level: Instance  # in which it is a trip
    is_haul: bool = False

    def title(self, say: Words) -> str:
        form = (
            "Haul {} to {}" if self.is_haul else "Trip {}, unloading at {}" if self.trip.origin else "Trip {} from {}"
        )
        return say(form, self.name, tables.titled(self.level, self.trip.centre))


class Duty(NamedTuple):
    """One driver's work: a vehicle's day, or with no vehicle, one trip or haul."""

    name: str
    journeys: Sequence[Journey]
    vehicle: Vehicle | None = None
    driver: str = ""

    def title(self, say: Words) -> str:
        return say("Day sheet: {}", self.name) if self.vehicle else self.journeys[0].title(say)


def journeys_of(instance: Instance, plan: Plan) -> list[Journey]:
    names = enumerate(zip(plan.trip_names(), plan.trips, strict=True), 1)
    journeys = [Journey(number, name, trip, instance) for number, (name, trip) in names]
    level = level_of(instance, plan) if plan.hauls else instance
    for name, haul in zip(tables.haul_names(plan), plan.hauls, strict=True):
        journeys.append(Journey(len(journeys) + 1, name, haul.as_trip(), level, is_haul=True))
    return journeys


def duties_of(instance: Instance, plan: Plan, journeys: Sequence[Journey]) -> list[Duty]:
    duties = []
    for vehicle, trips in day_tables.days(plan):
        which, own = (vehicle.truck, vehicle.number), [journeys[number - 1] for number, _ in trips]
        name, driver = day_tables.vehicle_name(instance, *which), day_tables.driver_of(instance, *which)
        duties.append(Duty(name, own, vehicle, driver))
    for journey in journeys:
        if journey.is_haul or not plan.vehicles:
            driver = day_tables.driver_of(journey.level, journey.trip.truck, None)
            duties.append(Duty(journey.name, [journey], driver=driver))
    return duties
