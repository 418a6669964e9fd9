"""What can be wrong with the figures of an instance."""

from collections import Counter
from typing import TYPE_CHECKING

import numpy as np

from gpu_vansas.model.arguments import LARGEST_FIGURE, is_figure

if TYPE_CHECKING:
    from gpu_vansas.model.instance import Instance

MOST_TRIPS = 1_000_000
ROLES = ("must", "may", "never")


def faults_of(instance: "Instance") -> list[str]:
    faults = [f"id {place!r} is used {n} times" for place, n in Counter(instance.ids).items() if n > 1]
    rules = [
        (instance.quantities, is_figure(instance.quantities), "quantity must be from 0 to 1e15"),
        (instance.quantities, instance.is_farm | (instance.quantities == 0), "quantity must be 0 if it is no farm"),
        (instance.opening_cost, is_figure(instance.opening_cost), "opening cost must be from 0 to 1e15"),
        (instance.centre_capacity, instance.centre_capacity >= 0, "centre capacity must be 0 or more"),
        (instance.service_minutes, is_figure(instance.service_minutes), "service_minutes must be 0 or more"),
        (instance.max_trip_hours, instance.max_trip_hours > 0, "max_trip_hours must be above 0"),
        (
            instance.max_trips,
            (instance.max_trips >= 0) & (instance.max_trips == np.floor(instance.max_trips)),
            "max_trips must be a whole number",
        ),
        (instance.roles, np.isin(instance.roles, ROLES), "role must be 'must', 'may' or 'never'"),
    ]
    if instance.coordinates is not None:
        within = np.abs(instance.coordinates) <= ((180, 90) if instance.geographic else LARGEST_FIGURE)
        rule = "longitude and latitude must be degrees" if instance.geographic else "x and y must be finite"
        rules.append((instance.coordinates, within.all(axis=1), rule))
    for values, holds, rule in rules:
        faults += [f"place {instance.ids[i]}: {rule}, not {values[i]}" for i in np.flatnonzero(~holds)]
    for label, legs in (("distance", instance.legs), ("fuel rate", instance.fuel_rates), ("time", instance.minutes)):
        if isinstance(legs, np.ndarray):
            legs = legs if any(legs.strides) else legs[:2, :2]  # one figure for all
            faults += [
                f"the {label} from {instance.ids[a]} to {instance.ids[b]} is {legs[a, b]}: "
                "give a number from 0 to 1e15, or inf to forbid the leg"
                for a, b in np.argwhere(~(is_figure(legs) | (legs == np.inf)))[:1000]
            ]
    if not 1 <= instance.loaded_fuel <= 10:
        faults.append(f"loaded_fuel must be from 1 to 10, not {instance.loaded_fuel:g}: it is a factor, such as 1.4")
    if (
        instance.speeds is not None
        and not (instance.speeds if any(instance.speeds.strides) else instance.speeds[0]).min() > 0
    ):
        faults.append("every speed must be above 0")
    if not instance.has_times and (instance.has_clock or np.isfinite(instance.max_trip_hours).any()):
        faults.append("windows, shifts and limits on hours need driving times: give minutes or speeds")
    faults += instance.day.faults(instance.index, instance.trucks) if len(instance.index) == len(instance) else []
    faults += [
        f"truck type {truck.type!r}: its base, {truck.base!r}, is not the id of a place"
        for truck in instance.trucks
        if truck.base and truck.base not in instance.index
    ]
    if len(instance) > 1 and not instance.legs[0].any() and not instance.legs[:].any():
        faults.append("every distance is 0")
    return faults or too_many_trips(instance, instance.vehicle_capacity, "vehicle capacity")


def too_many_trips(instance: "Instance", capacity: float, name: str) -> list[str]:
    fault = f"trucks of {capacity:g} would need over {MOST_TRIPS:,} trips: "
    fault += f"are quantities and {name} in the same unit?"
    return [fault] * bool(instance.quantities.sum() > MOST_TRIPS * capacity)
