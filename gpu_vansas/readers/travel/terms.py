"""What the ways of finding legs are given and give back, and the road types that they share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.fuel import DEFAULT_ROAD_TYPE, FUEL_RATES, MEAN_SPEEDS
from gpu_vansas.model.network import Roads
from gpu_vansas.readers.parsing.directory import Directory
from gpu_vansas.readers.parsing.places import Place
from gpu_vansas.readers.parsing.trucks import TruckRow

NO_TRUCK = 1e15  # a capacity, where only the legs are wanted
DECIMALS = 6  # as `matrix` writes them, so that its file gives the same costs


@dataclass
class Region:
    places: Sequence[Place]
    directory: Directory
    points: np.ndarray | None  # None unless every place has coordinates
    geographic: bool
    needs_times: bool
    roles: Sequence[str] = ()
    trucks: Sequence[TruckRow] = ()

    def has_hauls(self, terms: Mapping[str, Any]) -> bool:
        return "haul_capacity" in terms and any(place.is_factory for place in self.places)


@dataclass
class Travel:
    """As `Instance` takes them."""

    distances: Any
    fuel_rates: Any = None
    minutes: np.ndarray | None = None
    speeds: np.ndarray | float | None = None
    roads: Roads | None = None
    paths: str = ""
    parts: np.ndarray | None = None  # of a network, for each place
    hauls: "Travel | None" = None  # where roads have limits, for the larger truck
    by_truck: dict[str, "Travel"] = field(default_factory=dict)  # for the types whose legs are not these


def rates_by_type(terms: Mapping[str, Any]) -> dict[str, float]:
    """The user's own types, added to the paper's or in their place."""
    own = terms.get("fuel_rates", {})
    replaced = {name.lower() for name in own}
    return {name: rate for name, rate in FUEL_RATES.items() if name.lower() not in replaced} | dict(own)


def speeds_by_type(terms: Mapping[str, Any]) -> dict[str, float]:
    """By names in lower case."""
    return {name.lower(): speed for name, speed in (MEAN_SPEEDS | terms.get("road_speeds", {})).items()}


def default_type(terms: Mapping[str, Any]) -> str:
    rates, stated = rates_by_type(terms), str(terms.get("road_type", DEFAULT_ROAD_TYPE))
    default = next((name for name in rates if name.lower() == stated.lower()), None)
    if default is None:
        raise InputError(f"the default road type {stated!r} has no fuel rate; the types are {', '.join(rates)}")
    return default


def paths_of(terms: Mapping[str, Any]) -> str:
    return terms.get("paths", "shortest" if "cost_per_km" in terms else "fuel")


def travel_along(sums: np.ndarray, terms: Mapping[str, Any]) -> Travel:
    """From the km, litres and minutes along each path."""
    km, litres, minutes = sums.round(DECIMALS)
    return Travel(km, None if "cost_per_km" in terms else rates_of_sums(litres, km), minutes, paths=paths_of(terms))


def rates_of_sums(litres: np.ndarray, km: np.ndarray) -> np.ndarray:
    return np.divide(litres, km, out=np.zeros_like(km), where=np.isfinite(km) & (km > 0))
