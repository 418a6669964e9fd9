"""The trucks, from their rows and the settings that serve them all to the mappings that `Instance` takes."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from gpu_vansas.fields import FIELDS
from gpu_vansas.model.clock import Span
from gpu_vansas.model.fleet import OF_A_VEHICLE, truck_fault, truck_of
from gpu_vansas.model.fuel import DEFAULT_ROAD_TYPE, FUEL_RATES
from gpu_vansas.readers.checking.windows import span_of
from gpu_vansas.readers.parsing.breaks import Rest, breaks_of, parse_rest
from gpu_vansas.readers.parsing.compartments import parse_compartments
from gpu_vansas.readers.parsing.times import OPEN, Window, parse_windows
from gpu_vansas.readers.parsing.trucks import TruckRow, of_mapping
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.travel.terms import default_type, rates_by_type

# The settings that serve every truck with no figure of its own, and their columns.
FOR_ALL_TRUCKS = {FIELDS[name].option: name for name in OF_A_VEHICLE if FIELDS[name].setting and name != "breaks"}
NEED_A_TYPE = {*FOR_ALL_TRUCKS, "shift", "breaks", "break_minutes", "compartments", "capacities"}


def truck_rows(terms: Mapping[str, Any], reading: Reading) -> list[TruckRow]:
    """Settings for vehicles make a table of one type, if there is none."""
    given = terms.get("trucks")
    if given is None and "vehicle_capacity" in terms and not NEED_A_TYPE.isdisjoint(terms):
        given = [{"type": "truck", "capacity": terms["vehicle_capacity"]}]
    rows = [row if isinstance(row, TruckRow) else of_mapping(f"truck {n}", row) for n, row in enumerate(given or (), 1)]
    shifts, rest, what = [], Rest(minutes=terms.get("break_minutes", ())), "the shift"
    try:
        shifts, what = parse_windows(what, terms.get("shift", "")), "the break"
        stated = parse_rest(what, terms.get("breaks", ""), bool(rest.minutes))
        rest = Rest(stated.windows, stated.minutes or rest.minutes)
    except ValueError as error:
        reading.faults.append(f"{what} {error}")
    for time in (time for window in (*shifts, *rest.windows) for time in window):
        reading.times.add("the shift", "", time)
    for row in rows:
        row.usual_rest = rest
        if shifts and len(row.shifts) <= 1 and not all(own := (row.shifts or [OPEN])[0]):
            row.shifts = [(own[0] or shifts[0][0], shifts[0][1]), *shifts[1:]]
            row.shifts[-1] = row.shifts[-1][0], own[1] or shifts[-1][1]
    return rows


def truck_from(row: TruckRow, base: str, garage: Window | None, terms: Mapping[str, Any], reading: Reading) -> Any:
    """`garage` has the hours of its base, if that is one."""
    if not isinstance(row.figures, Mapping):
        return row.figures  # `Instance` says what is wrong with it
    own = {name: value for name, value in row.figures.items() if not (value is None or _is_nan(value))}
    truck = {column: terms[name] for name, column in FOR_ALL_TRUCKS.items() if name in terms} | own
    truck |= {"base": base} if base else {}
    if "capacities" in terms:
        truck["capacities"] = terms["capacities"] | dict(own.get("capacities", ()))
    if "litres_per_km" in truck:
        if "cost_per_km" in terms:
            reading.faults.append(f"{row.where}: its fuel use needs --fuel-price, in place of --cost-per-km")
        truck["litres_per_km"] *= FUEL_RATES[DEFAULT_ROAD_TYPE] / _usual_rate(terms)
    try:
        truck = _hours(row, own, garage) | truck
        if "compartments" in terms and "compartments" not in own:
            capacity = truck.get("capacity", truck.get("capacity_kg", 0))
            truck["compartments"], _ = parse_compartments(terms["compartments"], capacity, load_unit=reading.load_unit)
        if truck.pop("is_shut_in", False):
            truck["count"] = 0
        fault = truck_fault(truck_of(truck, {"trip_cost": 0}))
    except (TypeError, ValueError) as error:
        fault = str(error)
    if fault and not any(said.startswith(row.where) for said in reading.faults):
        reading.faults.append(f"{row.where}: {fault}")
    if "overtime_after_hours" in truck and "overtime_cost" not in truck:
        reading.warn("overtime_after_hours changes nothing without overtime_cost. To limit a day, give max_hours.")
    return truck


def _is_nan(value: Any) -> bool:
    return isinstance(value, float) and math.isnan(value)


def _hours(row: TruckRow, own: Mapping[str, Any], garage: Window | None) -> dict[str, Any]:
    """Its shifts, cut to the hours of its garage, and its breaks. A truck from Python may have its own."""
    fields: dict[str, Any] = {}
    if len(row.shifts) > 1 and not all(first and last for first, last in row.shifts):
        raise ValueError("each of its shifts needs a start and an end")
    spans = sorted(map(span_of, row.shifts)) or [(0.0, math.inf)]
    if garage and not (spans := _within(spans, span_of(garage))):
        return {"is_shut_in": True}
    if "shift" not in own and (row.shifts or garage):
        start, *between, end = (time for span in spans for time in span)
        fields |= {"start": start} | ({"end": end} if end < math.inf else {})
        fields |= {"off_duty": list(zip(between[::2], between[1::2], strict=True))} if between else {}
    if own.keys().isdisjoint(("break", "breaks")):
        # With no end, work that starts in the evening runs into the night.
        work = spans[0][0], spans[-1][1] if spans[-1][1] < math.inf else spans[0][0] + 16 * 60
        fields |= {"breaks": breaks} if (breaks := breaks_of(row.rests, row.usual_rest, work)) else {}
    return fields


def _within(shifts: Sequence[Span], hours: Span) -> list[Span]:
    cut = [(max(start, hours[0]), min(end, hours[1])) for start, end in shifts]
    return [(start, end) for start, end in cut if start < end]


def _usual_rate(terms: Mapping[str, Any]) -> float:
    """A truck's litres are for road type C, at any rate given for it; or for the default type, if that is new."""
    rates, default = rates_by_type(terms), default_type(terms)
    if default not in FUEL_RATES:
        return rates[default]
    return next(rate for name, rate in rates.items() if name.upper() == DEFAULT_ROAD_TYPE)
