"""A truck as the limits of roads see it, with usual figures wherever its own are not given."""

import math
from collections.abc import Mapping
from typing import NamedTuple

LIGHT_TRUCK_KG = 3500  # signs for heavy goods vehicles do not apply up to this
TWO_AXLE_TRUCK_KG = 18_000
LONGEST_RIGID_M = 12.0
CHASSIS_KG, EMPTY_SHARE = 1500, 0.5  # an empty truck weighs the first, and the second times its capacity
REAR_AXLE_SHARE = 0.65  # of a full truck's weight
HEAVIEST_AXLE_KG, HEAVIEST_BOGIE_KG = 11_500, 19_000


class Build(NamedTuple):
    most_kg: float
    height: float
    width: float
    length: float
    axles: int


USUAL_BUILDS = (
    Build(LIGHT_TRUCK_KG, 2.2, 1.9, 5.5, 2),
    Build(7500, 3.0, 2.2, 7.0, 2),
    Build(TWO_AXLE_TRUCK_KG, 3.5, 2.5, 9.0, 2),
    Build(26_000, 3.8, 2.55, 10.0, 3),
    Build(32_000, 3.8, 2.55, LONGEST_RIGID_M, 4),
    Build(math.inf, 4.0, 2.55, 16.5, 5),
)


class RoadVehicle(NamedTuple):
    """In kg and metres."""

    weight: float  # with the most that it will carry
    rating: float  # when full
    empty_weight: float
    axle_load: float
    bogie_load: float  # on a pair of axles, or 0 if it has none
    axles: int
    height: float
    width: float
    length: float
    is_light: bool

    @classmethod
    def of(cls, capacity: float, load: float, stated: Mapping[str, float]) -> "RoadVehicle":
        """`stated` has the names of the settings. Only a weight that is stated frees it from signs for heavy trucks."""
        empty = stated.get("empty_weight", CHASSIS_KG + EMPTY_SHARE * capacity)
        weight, rating = stated.get("gross_weight", empty + load), stated.get("gross_weight", empty + capacity)
        usual = next(build for build in USUAL_BUILDS if rating <= build.most_kg)
        axle_load = stated.get("axle_load", min(round(REAR_AXLE_SHARE * weight), HEAVIEST_AXLE_KG))
        return cls(
            weight=weight,
            rating=rating,
            empty_weight=min(empty, weight),
            axle_load=axle_load,
            bogie_load=min(2 * axle_load, HEAVIEST_BOGIE_KG) if usual.axles > 2 else 0,
            axles=usual.axles,
            height=stated.get("truck_height", usual.height),
            width=stated.get("truck_width", usual.width),
            length=stated.get("truck_length", usual.length),
            is_light=rating <= LIGHT_TRUCK_KG and ("gross_weight" in stated or "empty_weight" in stated),
        )

    @property
    def modes(self) -> tuple[str, ...]:
        """OpenStreetMap's kinds of vehicle that it belongs to, from the narrowest."""
        heavy = ("hgv_articulated", "hgv") if self.length > LONGEST_RIGID_M else ("hgv",)
        return (*(() if self.is_light else heavy), "goods", "motorcar", "motor_vehicle", "vehicle")
