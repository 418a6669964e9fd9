"""A plan as tables, which the terminal, the spreadsheets and the HTML report all show."""

import math
from collections import Counter
from itertools import accumulate
from typing import Any

from gpu_vansas.common.text import printable
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.reports import day_tables
from gpu_vansas.reports.cells import Count, Label, Load, Money, Remark, Rows, Total, Units, figure, heading
from gpu_vansas.reports.remarks import compared
from gpu_vansas.reports.words import Words


def name_of(instance: Instance, place: str) -> str:
    return instance.names[instance.index[place]]


def idle_centres(plan: Plan) -> list[str]:
    """Those with no trips, which still need a row if a table is to read back as the plan."""
    driving = {trip.centre for trip in plan.trips}
    return [centre.id for centre in plan.centres if centre.id not in driving]


def total(plan: Plan, field: str) -> float:
    return tidy(math.fsum(getattr(trip, field) or 0 for trip in plan.trips))


def titled(instance: Instance, place: str) -> str:
    return f"{place} {name_of(instance, place)}".strip()


def trip_names(plan: Plan) -> list[Any]:
    """As numbers if all are, so that they sort."""
    names = plan.trip_names()
    are_numbers = all(name.isascii() and name.isdecimal() and name[0] != "0" and len(name) < 4 for name in names)
    return [*map(int, names)] if are_numbers or not any(trip.name for trip in plan.trips) else [*names]


def haul_names(plan: Plan) -> list[str]:
    return [f"H{number + 1}" for number in range(len(plan.hauls))]


def shows_hours(instance: Instance) -> bool:
    """Whether the user has said anything about time."""
    return instance.has_times and (
        instance.has_vehicles
        or "max_trip_hours" in instance.rules
        or bool(instance.service_minutes.any())
        or instance.minutes is not None
    )


def routes(instance: Instance, plan: Plan, link: str = "-", with_names: bool = False) -> Rows:
    """The paper's Table 16, with each trip's load. The last row is the total."""
    units, link = Units.of(instance), _link_for(instance, link)
    columns = {"load": heading("Load", units.load), "distance": heading("Distance", units.distance)}
    columns |= {"litres": "Fuel (L)"} if instance.fuel_rates is not None else {}
    columns |= {"hours": "Hours"} if shows_hours(instance) else {}
    more = _driven_by(instance)
    if instance.has_clock:
        more += ["Leave", "Unload"]
    if with_names:
        more += _applying({"Names": any(instance.names), "Driver": instance.drivers, "Date": plan.date})
    rows: Rows = [["No.", "Centre", "Route", *columns.values(), heading("Cost", units.money), *more]]
    for number, trip in zip(trip_names(plan), plan.trips, strict=True):
        figures = [_figure_of(trip, column) for column in columns]
        labels = {
            "Truck": trip.truck,
            "Vehicle": trip.vehicle,
            "Leave": day_tables.at(trip.leave),
            "Unload": day_tables.at(trip.unload),
            "Names": " > ".join(name_of(instance, p) or p for p in trip.path),
            "Driver": day_tables.driver_of(instance, trip.truck, trip.vehicle),
            "Date": str(plan.date),
        }
        rows.append(
            [number, trip.centre, link.join(trip.path), *figures, Money(trip.cost or 0), *map(labels.get, more)]
        )
    rows += [[None, centre, centre, *[None] * (len(rows[0]) - 3)] for centre in idle_centres(plan)]
    totals = [round(total(plan, c), 2) if c == "hours" else total(plan, c) for c in columns]
    return [*rows, [Total("Total"), None, None, *totals, Money(total(plan, "cost")), *[None] * len(more)]]


def _link_for(instance: Instance, usual: str) -> str:
    """What joins a route's places: an arrow that is longer than any within an id, unless the ids are plain."""
    if all(place.isalnum() for place in instance.ids):
        return usual
    longest = max(
        (len(word) for place in instance.ids for word in printable(place).split() if not word.strip(">")), default=0
    )
    return f" {'>' * (longest + 1)} "


def _figure_of(trip: Trip, column: str) -> float | None:
    value = getattr(trip, column)
    if column == "load":
        return _load(value)
    return value and tidy(round(value, 2) if column == "hours" else value)


def _load(amount: float) -> float:
    return tidy(amount) if isinstance(tidy(amount), int) else Load(tidy(amount))


def _driven_by(instance: Instance) -> list[str]:
    return _applying({"Truck": instance.has_truck_types, "Vehicle": instance.has_vehicles})


def _applying(headings: dict[str, object]) -> list[str]:
    return [name for name, applies in headings.items() if applies]


def arrival_heading(instance: Instance) -> str:
    return "Arrive" if instance.has_vehicles else "Arrive (h:mm)"


def arrivals(instance: Instance, trip: Trip) -> list[str | None]:
    """At each stop and then at the centre: by the clock, or with no vehicles, in hours and minutes since leaving."""
    if instance.has_vehicles or trip.hours is None:
        return [day_tables.at(call.arrive) for call in (*trip.stops, trip)]  # type: ignore[attr-defined]
    path = [instance.index[place] for place in trip.path]
    loading = [0, *instance.service_minutes[path[1:-1]]]
    return [
        f"{round(minutes) // 60}:{round(minutes) % 60:02}"
        for minutes in accumulate(instance.leg_minutes((path[:-1], path[1:])) + loading)
    ]


def stops(instance: Instance, plan: Plan) -> Rows:
    units = Units.of(instance)
    loads, arrive = (heading("Load", units.load), heading("Running load", units.load)), arrival_heading(instance)
    more = _applying({arrive: shows_hours(instance), "Waiting (min)": instance.has_windows}) + _driven_by(instance)
    rows: Rows = [["Trip", "Centre", "Stop", "Farm", "Name", heading("Leg", units.distance), *loads, *more]]
    for number, trip in zip(trip_names(plan), plan.trips, strict=True):
        carried = 0.0
        for order, (stop, previous, arrival) in enumerate(
            zip(trip.stops, trip.path, arrivals(instance, trip), strict=False), 1
        ):
            carried += stop.load
            leg = float(instance.legs[instance.index[previous], instance.index[stop.farm]])
            place, figures = (stop.farm, name_of(instance, stop.farm)), (tidy(leg), _load(stop.load), tidy(carried))
            wait = round((stop.begin or 0) - (stop.arrive or 0))
            further = {arrive: arrival, "Waiting (min)": wait, "Truck": trip.truck, "Vehicle": trip.vehicle}
            rows.append([number, trip.centre, order, *place, *figures, *map(further.get, more)])
    return rows + [[None, centre, *[None] * (len(rows[0]) - 2)] for centre in idle_centres(plan)]


def centres(instance: Instance, plan: Plan) -> Rows:
    units = Units.of(instance)
    loads = [heading(name, units.load) for name in ("Own", "Intake", "Capacity")]
    rows: Rows = [["Centre", "Name", "Farms", "Trips", *loads, "Use (%)", heading("Opening cost", units.money)]]
    trips = Counter(trip.centre for trip in plan.trips)
    served = {stop.farm: trip.centre for trip in plan.trips for stop in trip.stops}
    farms = Counter(served.values())
    for centre in plan.centres:
        site = instance.index[centre.id]
        capacity, intake = float(instance.centre_capacity[site]), centre.intake or 0
        limit = [tidy(capacity), round(100 * intake / capacity, 1)] if 0 < capacity < math.inf else [None, None]
        counts = (farms[centre.id], trips[centre.id], tidy(instance.quantities[site]), intake)
        rows.append([centre.id, instance.names[site], *counts, *limit, Money(instance.opening_cost[site])])
    return rows


def costs(instance: Instance, plan: Plan) -> Rows:
    units = Units.of(instance)
    travel = [Label("Distance"), total(plan, "distance"), Label(units.distance), Money(instance.cost_per_km)]
    if instance.fuel_price is not None:
        travel = [Label("Fuel"), total(plan, "litres"), Label("L"), Money(instance.fuel_price)]
    if any(truck.cost_per_km is not None for truck in instance.trucks) or (
        instance.fuel_price is None and instance.has_truck_types
    ):
        travel = [Label("Distance"), total(plan, "distance"), Label(units.distance), None]  # it has no one price
    rows: Rows = [["Item", "Amount", "Unit", heading("Unit price", units.money), heading("Cost", units.money)]]
    rows.append([*travel, Money(plan.costs["travel"])])
    made = Counter(trip.truck or "" for trip in plan.trips)
    for truck in instance.trucks:
        trips = Count(made[truck.type])
        rows.append(
            [
                truck.type or Label("Trips"),
                trips,
                Label("trips"),
                Money(truck.trip_cost),
                Money(trips * truck.trip_cost),
            ]
        )
    rows.append([Label("Opening"), Count(len(plan.centres)), Label("centres"), None, Money(plan.costs["opening"])])
    rows += day_tables.further_costs(instance, plan)
    if instance.haulage:
        factories = Count(len({haul.factory for haul in plan.hauls}))
        rows.append(
            [Label("Haulage"), Count(len(plan.hauls)), Label("hauls"), None, Money(plan.costs.get("haulage", 0))]
        )
        rows.append([Label("Factories"), factories, Label("factories"), None, Money(plan.costs.get("factories", 0))])
    return rows + [[Total(item), None, None, None, Money(cost)] for item, cost in _sums(plan).items()]


def _sums(plan: Plan) -> dict[str, float]:
    if not (start := compared(plan, "start")):
        return {"Total": plan.cost}
    if not isinstance(start.get("repaired_cost"), int | float):
        return {"Total": plan.cost, "Start plan": start["cost"], "Saving": start["saving"]}
    stood = {"Start plan, as it stood": start["cost"]} if start.get("as_it_stood", True) else {}
    return {"Total": plan.cost, **stood, "Start plan, repaired": start["repaired_cost"]}


def translated(rows: Rows, say: Words) -> Rows:
    def said(cell: Any) -> Any:
        return (
            type(cell)(say(cell)) if isinstance(cell, Label) else say.remark(cell) if isinstance(cell, Remark) else cell
        )

    return [list(map(say, rows[0])), *(list(map(said, row)) for row in rows[1:])]


def summary(instance: Instance, plan: Plan, decimals: int = 2) -> str:
    nouns: dict[str, Any] = {
        "centre": plan.centres,
        **({"vehicle": plan.vehicles} if plan.vehicles else {}),
        "trip": plan.trips,
    }
    nouns |= {"haul": plan.hauls} if plan.hauls else {}
    *others, last = (f"1 {noun}" if len(items) == 1 else f"{len(items)} {noun}s" for noun, items in nouns.items())
    return f"{figure(plan.cost, decimals)} {Units.of(instance).money}".strip() + f" with {', '.join(others)} and {last}"
