"""One trip's distance, litres, hours and cost on its truck."""

import math
from dataclasses import replace

import numpy as np

from gpu_vansas.model.compartments import stowed
from gpu_vansas.model.fleet import Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Trip


def tidy(figure: float) -> float:
    """Drop the noise of floating point, and the ".0" of a whole number."""
    figure = float(f"{figure:.13g}")
    return int(figure) if figure.is_integer() else figure


def priced_trip(instance: Instance, trip: Trip, truck: Truck) -> Trip:
    network, path = instance.network_of(truck), [instance.index[place] for place in trip.path]
    legs, aboard = (path[:-1], path[1:]), np.array(trip.weights_aboard)
    distances = network.legs[legs]
    weighted = distances * truck.fuel_factor * (1 + (instance.loaded_fuel - 1) * aboard / truck.capacity)
    distance, litres, hours = math.fsum(distances), None, None
    if truck.cost_per_km is not None:
        driving = math.inf if distance == math.inf else math.fsum(weighted) * truck.cost_per_km
    elif network.fuel_rates is None or instance.fuel_price is None:
        driving = math.fsum(weighted) * instance.cost_per_km
    else:
        rates = network.fuel_rates[legs]
        litres = math.inf if math.inf in (distance, rates.max()) else math.fsum(weighted * rates)
        driving, litres = litres * instance.fuel_price, tidy(litres)
    if network.has_times:
        drives = network.leg_minutes(legs)[: len(path) - 1 - (trip.home is not None)]
        minutes = math.fsum([*drives, *(instance.service_minutes[instance.index[call[0].farm]] for call in trip.calls)])
        hours = tidy(round(minutes / 60, 6)) if math.isfinite(minutes) else None
    stops = stowed(trip.stops, truck.compartments) if truck.compartments else trip.stops
    figures = {"distance": tidy(distance), "litres": litres, "cost": tidy(driving + truck.trip_cost), "hours": hours}
    return replace(trip, stops=stops, truck=truck.type or None, **figures)  # type: ignore[arg-type]
