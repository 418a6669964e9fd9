"""Columns that name no unit. Their figures are judged beside the other tables', and refused if that settles nothing."""

import re
from collections.abc import Mapping, Sequence
from statistics import median
from typing import Any, NamedTuple

from gpu_vansas.readers.naming.columns import CHOSEN, flag
from gpu_vansas.readers.naming.vocabulary import UNITS, key
from gpu_vansas.readers.parsing.durations import unit_of_stops
from gpu_vansas.readers.parsing.records import Records
from gpu_vansas.readers.reading import Reading
from gpu_vansas.roads.values import MOST_TONNES

UNIT_IN_A_TITLE = re.compile(r"(?:\bin |\(|units?:? |หน่วย:? ?)(tonnes|tons|lbs?|pounds|ตัน|t(?=\)))")
MULTIPLE = re.compile(r"(?i)\b1?000?s?\b|thousand|hundred|quintal")
MOST_LITRES_A_KM = 3
TONNE = UNITS["weight"]["t"]
# The least and the most that a typical figure may plausibly be, in truckloads.
FARM, TRUCK, CENTRE = (1 / 300, 30.0), (1 / 30, 30.0), (1 / 3, 2000.0)
# No road vehicle carries or weighs so few kg.
HEAVIEST_IN_TONNES = 100


class Weights(NamedTuple):
    records: Records
    name: str
    plausible: tuple[float, float]

    @property
    def heading(self) -> str:
        return self.records.named[self.name].heading

    @property
    def typical(self) -> float:
        return median(self.records.figures(self.name)) * self.records.named[self.name].match.factor

    @property
    def unit(self) -> str:
        return self.records.named[self.name].match.unit

    def take_as(self, unit: str) -> None:
        _take_as(self.records, self.name, unit)

    def refuse(self, other_unit: str) -> None:
        """A column that the user named is taken to be in kg."""
        if self.records.named[self.name].match.rank != CHOSEN:
            self.records.reading.faults.append(
                f"{self.records.table.source}: {self.heading!r} names no unit, and could be in kg or in {other_unit}. "
                f"Add it, as in '{self.heading} ({other_unit})', or if it is in kg, add {flag(self.name, self.heading)}"
            )


def _take_as(records: Records, name: str, unit: str) -> None:
    records.take_as(name, unit)
    said = f"{records.named[name].heading!r} names no unit, and its figures are taken as {unit}"
    records.reading.warn(f"{records.table.source}: {said}.")


def settle_times(records: Records) -> None:
    for name in ("max_trip_hours", "max_hours"):
        records.need_unit(name, "hours")
    if records.lacks_unit("overtime_after_hours") and max(records.figures("overtime_after_hours")) > 24:
        records.need_unit("overtime_after_hours", "hours")
    for name in ("service_minutes", "unload_minutes", *records.names_like("break_minutes")):
        if records.lacks_unit(name) and records.named[name].match.rank != CHOSEN:
            if unit := unit_of_stops(records.figures(name)):
                _take_as(records, name, unit)
            else:
                records.need_unit(name, "minutes")


def settle_weights(
    places: Sequence[Records], trucks: Records | None, terms: Mapping[str, Any], reading: Reading
) -> None:
    """The first of `places` lists the farms."""
    columns = [Weights(places[0], name, FARM) for name in (*places[0].names_like("quantity"), "deliveries")]
    columns += [Weights(records, "capacity", CENTRE) for records in places]
    columns += [Weights(records, "max_truck", TRUCK) for records in places]
    if trucks:
        columns.append(Weights(trucks, "capacity", TRUCK))
        _settle_trucks(trucks)
    columns = [one for one in columns if one.name in one.records.named and one.records.figures(one.name)]
    for column in columns:
        _take_unit_of_title(column)
        if MULTIPLE.search(column.heading.removesuffix(" 00:00:00")):
            reading.faults.append(
                f"{column.records.table.source}: {column.heading!r} counts in hundreds or thousands. Give kg or tonnes"
            )
    columns = [one for one in columns if "unit" not in one.records.named]
    loads = next((one for one in columns if one.name == "quantity"), None)
    carried = next((one for one in columns if one.records is trucks), None)
    other_unit = next((one.unit for one in columns if UNITS["weight"].get(one.unit, 1) != 1), "")
    if carried and not any(one.unit for one in columns):
        return  # all are in one unit, whatever it is
    if carried and not carried.unit:
        _settle_truckload(carried, loads, other_unit)
    if not (truckload := carried.typical if carried else terms.get("vehicle_capacity")):
        return
    for column in columns:
        if not column.unit and column is not carried:
            _settle_beside(column, truckload, other_unit)
    most_loads = 2 if other_unit else 2 * FARM[1]
    if loads and loads.unit and not carried and truckload < min(HEAVIEST_IN_TONNES, loads.typical / most_loads):
        reading.faults.append(
            f"The vehicle capacity is in kg, and {truckload:g} kg is too little for the loads under {loads.heading!r} "
            f"in {places[0].table.source}. If it is tonnes, write {truckload * TONNE:g}"
        )


def _take_unit_of_title(column: Weights) -> None:
    """As under "Quantities in tonnes"."""
    for _, title in () if column.unit else column.records.titles:
        if (stated := UNIT_IN_A_TITLE.search(title.lower())) and key(stated[1]) in UNITS["weight"]:
            column.take_as(key(stated[1]))
            return


def _settle_truckload(carried: Weights, loads: Weights | None, other_unit: str) -> None:
    is_below_loads = loads is not None and loads.unit != "" and loads.typical > 2 * carried.typical
    if other_unit and UNITS["weight"][other_unit] != TONNE:
        carried.refuse(other_unit)
    elif carried.typical < HEAVIEST_IN_TONNES and (other_unit or is_below_loads):
        carried.take_as("tonnes")


def _settle_beside(column: Weights, truckload: float, other_unit: str) -> None:
    least, most = (truckload * truckloads for truckloads in column.plausible)
    fits_kg = least <= column.typical <= most
    fits_other = least <= column.typical * UNITS["weight"][other_unit or "t"] <= most
    are_counts = column.plausible == FARM and not any(figure % 1 for figure in column.records.figures(column.name))
    if other_unit and fits_other and not fits_kg:
        column.take_as(other_unit)
    elif fits_other and (other_unit or not (fits_kg or are_counts or column.typical >= HEAVIEST_IN_TONNES)):
        column.refuse(other_unit or "t")


def _settle_trucks(trucks: Records) -> None:
    trucks.need_unit("litres_per_km", "litres a km", example="l/100km")
    fuel = trucks.named.get("litres_per_km")
    if fuel and max(trucks.figures("litres_per_km"), default=0) * fuel.match.factor > MOST_LITRES_A_KM:
        cause = f"{fuel.heading!r} is over {MOST_LITRES_A_KM} litres a km. Is it litres_per_100km?"
        trucks.reading.faults.append(f"{trucks.table.source}: {cause}")
    for name in ("gross_weight", "empty_weight", "axle_load"):
        if trucks.lacks_unit(name) and max(trucks.figures(name)) < MOST_TONNES:
            trucks.take_as(name, "t")
