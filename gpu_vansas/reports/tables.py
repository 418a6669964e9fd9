"""A plan as tables, which the terminal, the spreadsheets and the HTML report all show."""

import math
from collections import Counter
from itertools import accumulate
from typing import Any

from gpu_vansas.common.text import printable
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Centre, Plan, Trip
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.reports import calls, day_tables, loads
from gpu_vansas.reports.cells import Count, Label, Load, Money, Remark, Rows, Total, Units, applying, figure, heading
from gpu_vansas.reports.periods import span_of
from gpu_vansas.reports.remarks import compared
from gpu_vansas.reports.words import Phrase, Words

WAY_HOME = "Way home (h)"  # which a trip's distance takes in, and its hours do not
FULL = "Full (%)"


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
    load, distance = heading("Load", units.load), heading("Distance", units.distance)
    cost, delivered = heading("Cost", units.money), heading("Delivered", units.load)
    drives_home = any(instance.has_garage(truck) and truck.returns for truck in instance.trucks)
    summed = applying(
        {load: True, distance: True, "Fuel (L)": instance.fuel_rates is not None, "Hours": shows_hours(instance)}
        | {WAY_HOME: drives_home and shows_hours(instance), cost: True, delivered: loads.has_deliveries(instance)}
    )
    has_limits = not {"measures", "compartments"}.isdisjoint(instance.day_rules)
    more = applying({"Products": instance.goods.products, FULL: loads.has_rules(instance), "Fullest in": has_limits})
    more += _driven_by(instance) + (["Leave", "Unload"] if instance.has_clock else [])
    if with_names:
        more += applying({"Names": any(instance.names), "Driver": instance.drivers, "Date": plan.date})
    rows: Rows = [["No.", "Centre", "Route", *summed, *more]]
    figures = []
    for number, trip in zip(trip_names(plan), plan.trips, strict=True):
        places = calls.places_of(trip)
        cells: dict[str, Any] = {
            load: trip.load,
            distance: trip.distance,
            "Fuel (L)": trip.litres,
            "Hours": trip.hours,
            cost: trip.cost or 0,
            delivered: trip.delivered,
            WAY_HOME: calls.leg_minutes(instance, trip)[-1] / 60 if trip.home and WAY_HOME in summed else None,
            "Truck": trip.truck,
            "Vehicle": trip.vehicle,
            "Shift": trip.shift,
            "Leave": day_tables.at(trip.leave),
            "Unload": day_tables.at(trip.unload),
            "Names": " > ".join(name_of(instance, place) or place for place in places),
            "Driver": day_tables.driver_of(instance, trip.truck, trip.vehicle),
            "Date": str(plan.date),
        }
        if FULL in more:
            cells["Products"] = " + ".join(loads.by_product(instance, trip.stops))
            cells[FULL], cells["Fullest in"] = loads.fullness(instance, trip)
        figures.append([cells[name] for name in summed])
        rows.append([number, trip.centre, link.join(places), *figures[-1], *(cells[name] for name in more)])
    totals = [math.fsum(row[column] or 0 for row in figures) for column in range(len(summed))]
    rows += [[None, centre, centre, *[None] * (len(rows[0]) - 3)] for centre in idle_centres(plan)]
    rows.append([Total("Total"), None, None, *map(tidy, totals), *[None] * len(more)])
    forms: dict[str, Any] = {load: _load, delivered: _load, "Hours": _hours, WAY_HOME: _hours, cost: Money}
    for row in rows[1:]:
        for column, name in enumerate(summed, 3):
            row[column] = None if row[column] is None else forms.get(name, tidy)(row[column])
    return rows


def _link_for(instance: Instance, usual: str) -> str:
    """What joins a route's places: an arrow that is longer than any within an id, unless the ids are plain."""
    if all(place.isalnum() for place in instance.ids):
        return usual
    longest = max(
        (len(word) for place in instance.ids for word in printable(place).split() if not word.strip(">")), default=0
    )
    return f" {'>' * (longest + 1)} "


def _hours(hours: float) -> float:
    return tidy(round(hours, 2))


def _load(amount: float) -> float:
    return tidy(amount) if isinstance(tidy(amount), int) else Load(tidy(amount))


def _driven_by(instance: Instance) -> list[str]:
    has_shifts = "off_duty" in instance.day_rules
    return applying({"Truck": instance.has_truck_types, "Vehicle": instance.has_vehicles, "Shift": has_shifts})


def arrival_heading(instance: Instance) -> str:
    return "Arrive" if instance.has_vehicles else "Arrive (h:mm)"


def arrivals(instance: Instance, trip: Trip) -> list[str | None]:
    """At each call and then at the centre: by the clock, or with no vehicles, in hours and minutes since leaving."""
    firsts = [call[0] for call in trip.calls]
    if instance.has_vehicles or trip.hours is None:
        return [*(day_tables.at(stop.arrive) for stop in firsts), day_tables.at(trip.arrive)]
    loading = [0, *(instance.service_minutes[instance.index[stop.farm]] for stop in firsts)]
    legs = zip(calls.leg_minutes(instance, trip)[1:], loading, strict=True)
    return [f"{round(minutes) // 60}:{round(minutes) % 60:02}" for minutes in accumulate(map(sum, legs))]


def stops(instance: Instance, plan: Plan) -> Rows:
    """A call has a row for each product. Its leg and its wait stand in the first, so that they add up."""
    units, arrive, delivers = Units.of(instance), arrival_heading(instance), loads.has_deliveries(instance)
    delivered, load, whole = (heading(name, units.load) for name in ("Delivered", "Load", "Part of"))
    aboard, leg = heading("Aboard" if delivers else "Running load", units.load), heading("Leg", units.distance)
    sizes: dict[str, str] = {measure: Phrase("Size in {0}", measure) for measure in instance.goods.measures}
    more = applying(
        {leg: True, "Product": instance.goods.products, delivered: delivers, load: True, whole: instance.split_loads}
        | {aboard: True, **dict.fromkeys(sizes.values(), True), "Compartments": "compartments" in instance.day_rules}
        | {arrive: shows_hours(instance), "Waiting (min)": instance.has_windows}
    )
    more += _driven_by(instance)
    rows: Rows = [["Trip", "Centre", "Stop", "Farm", "Name", *more]]
    for number, trip in zip(trip_names(plan), plan.trips, strict=True):
        legs, carried = calls.leg_distances(instance, trip)[calls.call_positions(trip).start :], trip.delivered
        for order, (call, km, arrival) in enumerate(zip(trip.calls, legs, arrivals(instance, trip), strict=False), 1):
            carried -= math.fsum(stop.delivered or 0 for stop in call)
            for stop in call:
                carried, is_first = carried + stop.load, stop is call[0]
                cells = {
                    leg: tidy(km) if is_first else None,
                    "Product": stop.product,
                    delivered: _load(stop.delivered) if stop.delivered else None,
                    load: _load(stop.load),
                    whole: loads.whole_load(instance, stop),
                    aboard: tidy(round(carried, 9)),
                    **{name: loads.size_of(instance, stop, measure) or None for measure, name in sizes.items()},
                    "Compartments": " + ".join(map(str, stop.compartments or ())),
                    arrive: arrival,
                    "Waiting (min)": round((stop.begin or 0) - (stop.arrive or 0)) if is_first else None,
                    "Truck": trip.truck,
                    "Vehicle": trip.vehicle,
                    "Shift": trip.shift,
                }
                rows.append(
                    [number, trip.centre, order, stop.farm, name_of(instance, stop.farm), *map(cells.get, more)]
                )
    return rows + [[None, centre, *[None] * (len(rows[0]) - 2)] for centre in idle_centres(plan)]


def centres(instance: Instance, plan: Plan) -> Rows:
    units, further = Units.of(instance), _further_of_centres(instance, plan)
    amounts = [heading(name, units.load) for name in ("Own", "Intake", "Capacity")]
    rows: Rows = [["Centre", "Name", "Farms", "Trips", *amounts, "Use (%)", heading("Opening cost", units.money)]]
    rows[0] += further
    trips = Counter(trip.centre for trip in plan.trips)
    farms = Counter(centre for centre, _ in {(trip.centre, stop.farm) for trip in plan.trips for stop in trip.stops})
    for centre in plan.centres:
        site = instance.index[centre.id]
        use = use_of(instance, centre)
        limit = [None if use is None else tidy(float(instance.centre_capacity[site])), use]
        counts = (farms[centre.id], trips[centre.id], tidy(instance.quantities[site]), centre.intake or 0)
        rows.append([centre.id, instance.names[site], *counts, *limit, Money(instance.opening_cost[site])])
        rows[-1] += [column.get(centre.id, 0) for column in further.values()]
    return rows


def use_of(instance: Instance, centre: Centre) -> float | None:
    """In per cent of its capacity, if it has one."""
    capacity = float(instance.centre_capacity[instance.index[centre.id]])
    return round(100 * (centre.intake or 0) / capacity, 1) if 0 < capacity < math.inf else None


def _further_of_centres(instance: Instance, plan: Plan) -> dict[str, dict[str, Any]]:
    """Each column has its cells by centre."""
    unit, columns = Units.of(instance).load, dict[str, dict[str, Any]]()
    intakes = loads.intakes(instance, plan) if instance.goods.products else {}
    for product in instance.goods.products:
        columns[Phrase("Intake of {0}", product, unit)] = {one: own.get(product, 0) for one, own in intakes.items()}
    if loads.has_deliveries(instance):
        sent = columns[heading("Sent out", unit)] = {}
        for trip in plan.trips:
            sent[calls.loading_centre(trip)] = tidy(sent.get(calls.loading_centre(trip), 0) + trip.delivered)
    if "max_vehicles" in instance.day_rules:
        limits = {centre.id: instance.day.max_vehicles[instance.index[centre.id]] for centre in plan.centres}
        columns["Vehicles"] = Counter(vehicle.base for vehicle in plan.vehicles)
        columns["Most vehicles"] = {one: int(most) if most < math.inf else None for one, most in limits.items()}
    return columns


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


def most_vehicles(plan: Plan) -> int:
    """On any one day."""
    return max(Counter(map(Period.of, plan.vehicles)).values(), default=0)


def summary(instance: Instance, plan: Plan, decimals: int = 2) -> str:
    counts = {"centre": len(plan.centres), "vehicle": most_vehicles(plan) or None, "trip": len(plan.trips)}
    counts["haul"] = len(plan.hauls) or None
    *others, last = (f"{count} {noun}{'s' * (count != 1)}" for noun, count in counts.items() if count is not None)
    cost, parts = f"{figure(plan.cost, decimals)} {Units.of(instance).money}".strip(), f"{', '.join(others)} and {last}"
    if horizon := instance.horizon:
        return f"{cost} for {span_of(horizon)}, with {parts} on {len(horizon.periods)} planned day(s)"
    return f"{cost} with {parts}"
