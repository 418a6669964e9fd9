"""Trips and hauls alike, as maps and sheets show them, and who drives each."""

from collections.abc import Sequence
from typing import NamedTuple

from gpu_vansas.model.haul_level import level_of
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip, Vehicle
from gpu_vansas.reports import day_tables, tables
from gpu_vansas.reports.activities import Timing, timing_of
from gpu_vansas.reports.words import Words


class TripOrHaul(NamedTuple):
    number: int  # from 1, with the hauls after the trips
    name: str
    trip: Trip
    level: Instance  # in which it is a trip
    is_haul: bool = False

    def title(self, say: Words) -> str:
        centre = tables.titled(self.level, self.trip.centre)
        if self.is_haul:
            return say("Haul {} to {}", self.name, centre)
        return say("Trip {}, unloading at {}" if self.trip.origin else "Trip {} from {}", self.name, centre)


class Itinerary(NamedTuple):
    """One driver's work: a vehicle's day, or with no vehicle, one trip or haul."""

    name: str
    routes: Sequence[TripOrHaul]
    vehicle: Vehicle | None = None
    driver: str = ""
    trips_over: int = 0  # that were unloaded before the plan was made

    @property
    def routes_ahead(self) -> Sequence[TripOrHaul]:
        """Or the last, if all are over."""
        return self.routes[min(self.trips_over, len(self.routes) - 1) :]

    def title(self, say: Words) -> str:
        return say("Day sheet: {}", self.name) if self.vehicle else self.routes[0].title(say)

    def timing(self) -> Timing:
        trips = [(route.number, route.trip) for route in self.routes]
        return timing_of(self.routes[0].level, self.vehicle, trips) if self.vehicle else Timing({}, {})


def trips_and_hauls(instance: Instance, plan: Plan) -> list[TripOrHaul]:
    names = enumerate(zip(plan.trip_names(), plan.trips, strict=True), 1)
    routes = [TripOrHaul(number, name, trip, instance) for number, (name, trip) in names]
    level = level_of(instance, plan) if plan.hauls else instance
    for name, haul in zip(tables.haul_names(plan), plan.hauls, strict=True):
        routes.append(TripOrHaul(len(routes) + 1, name, haul.as_trip(), level, is_haul=True))
    return routes


def itineraries_of(instance: Instance, plan: Plan, routes: Sequence[TripOrHaul]) -> list[Itinerary]:
    itineraries = []
    for vehicle, trips in day_tables.days(plan):
        name = day_tables.vehicle_name(instance, vehicle.truck, vehicle.number)
        driver = day_tables.driver_of(instance, vehicle.truck, vehicle.number)
        itineraries.append(Itinerary(name, [routes[number - 1] for number, _ in trips], vehicle, driver))
    for route in routes:
        if route.is_haul or not plan.vehicles:
            driver = day_tables.driver_of(route.level, route.trip.truck, None)
            itineraries.append(Itinerary(route.name, [route], driver=driver))
    return itineraries
