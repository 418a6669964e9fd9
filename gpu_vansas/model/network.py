"""The places with the legs between them, and what a leg takes in distance, money and time."""

import copy
from collections.abc import Mapping
from functools import cached_property
from typing import Any, Protocol, Self

import numpy as np
from numpy.typing import ArrayLike

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.arguments import LARGEST_FIGURE, as_array, as_legs, as_number, is_figure
from gpu_vansas.model.places import Places
from gpu_vansas.model.size import check_size
from gpu_vansas.model.straight_lines import StraightLines

OWN_LEGS = ("distances", "minutes", "speeds", "fuel_rates")


class Roads(Protocol):
    """The map that the legs came from, for drawing."""

    def line(self, origin: int, destination: int) -> np.ndarray:
        """The longitudes and latitudes along a leg."""

    def stretches(self) -> tuple[np.ndarray, np.ndarray]:
        """Both ends of every piece of road, and its speed."""


class Network(Places):
    def __init__(
        self,
        *,
        distances: ArrayLike | StraightLines,
        fuel_rates: ArrayLike | None = None,
        fuel_price: float | None = None,
        cost_per_km: float | None = None,
        minutes: ArrayLike | None = None,
        speeds: ArrayLike | None = None,
        **of_places: Any,
    ) -> None:
        super().__init__(**of_places)
        size = len(self)
        check_size(int(self.is_farm.sum()), size, has_table=not isinstance(distances, StraightLines))
        if (fuel_rates is None) != (fuel_price is None):
            raise InputError("fuel_rates and fuel_price go together: give both, or neither to pay by distance")
        if fuel_rates is not None and cost_per_km is not None:
            raise InputError("cost_per_km takes the place of fuel_rates and fuel_price; give only one of them")

        self.has_units = fuel_rates is not None or cost_per_km is not None
        self.cost_per_km = 1.0 if cost_per_km is None else as_number("cost_per_km", cost_per_km)
        self.legs = distances if isinstance(distances, StraightLines) else as_legs("distances", distances, size)
        self.fuel_rates = None if fuel_rates is None else as_legs("fuel_rates", fuel_rates, size, uniform=True)
        self.fuel_price = None if fuel_price is None else as_number("fuel_price", fuel_price)
        self.minutes = None if minutes is None else as_legs("minutes", minutes, size)
        self.speeds = None if speeds is None else as_array("speeds", speeds, (size, size))
        self.roads: Roads | None = None

    def with_legs(self, label: str, tables: Mapping[str, Any]) -> Self:
        """A copy in which these take the place of its own."""
        if not (isinstance(tables, Mapping) and tables and tables.keys() <= set(OWN_LEGS)):
            raise InputError(f"{label} must be a mapping with some of {', '.join(OWN_LEGS)}")
        if "fuel_rates" in tables and self.fuel_rates is None:
            raise InputError(f"{label}: its fuel_rates need the instance's own, and fuel_price")
        if tables.keys() & {"minutes", "speeds"} and not self.has_times:
            raise InputError(f"{label}: its driving times need the instance's own minutes or speeds")
        other, size = copy.copy(self), len(self)
        vars(other).pop("distances", None)
        if (distances := tables.get("distances")) is not None:
            other.legs = distances if isinstance(distances, StraightLines) else as_legs(label, distances, size)
        if "fuel_rates" in tables:
            other.fuel_rates = as_legs(label, tables["fuel_rates"], size, uniform=True)
        if "speeds" in tables:
            other.minutes, other.speeds = None, as_array(label, tables["speeds"], (size, size))
        if "minutes" in tables:
            other.minutes = as_legs(label, tables["minutes"], size)
        return other

    @cached_property
    def distances(self) -> np.ndarray:
        """The whole table. Our own code indexes `legs`, which may never build it."""
        return self.legs[:]

    @property
    def has_times(self) -> bool:
        return self.minutes is not None or self.speeds is not None

    @property
    def unit_price(self) -> float:
        """Of a litre, or with no fuel rates, of a unit of distance."""
        return self.fuel_price or self.cost_per_km

    def leg_minutes(self, legs: Any) -> np.ndarray:
        """Driving times, for any index into a table of legs. There must be `minutes` or `speeds`."""
        if self.minutes is not None:
            return self.minutes[legs]
        assert self.speeds is not None
        return 60 * self.legs[legs] / np.minimum(self.speeds[legs], LARGEST_FIGURE)

    def leg_costs(self, origins: Any = slice(None)) -> np.ndarray:
        """The cost of the legs from some rows, or at any other index into the table; infinite where forbidden."""
        distances = self.legs[origins]
        if self.fuel_rates is None:
            return distances if self.cost_per_km == 1 else distances * self.cost_per_km
        with np.errstate(invalid="ignore"):
            costs = distances * self.fuel_rates[origins] * self.fuel_price
        return np.where(np.isnan(costs), np.inf, costs)

    def _faults(self) -> list[str]:
        return super()._faults() + self._faults_of_legs()

    def _faults_of_legs(self) -> list[str]:
        faults = []
        for label, legs in (("distance", self.legs), ("fuel rate", self.fuel_rates), ("time", self.minutes)):
            if isinstance(legs, np.ndarray):
                legs = legs if any(legs.strides) else legs[:2, :2]  # one figure for all
                faults += [
                    f"the {label} from {self.ids[a]} to {self.ids[b]} is {legs[a, b]}: "
                    "give a number from 0 to 1e15, or inf to forbid the leg"
                    for a, b in np.argwhere(~(is_figure(legs) | (legs == np.inf)))[:1000]
                ]
        if self.speeds is not None and not (self.speeds if any(self.speeds.strides) else self.speeds[0]).min() > 0:
            faults.append("every speed must be above 0")
        are_straight = isinstance(self.legs, StraightLines)  # one row then tells, and the table may be huge
        if len(self) > 1 and not self.legs[0].any() and (are_straight or not self.legs[:].any()):
            faults.append("every distance is 0")
        return faults
