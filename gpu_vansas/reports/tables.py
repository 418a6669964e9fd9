"""A plan as tables, which the terminal, the spreadsheets and the HTML report all show."""

import math
from collections import Counter
from typing import Any, NamedTuple

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip
from gpu_vansas.model.pricing import tidy

Rows = list[list[Any]]  # the headings, then text, numbers and None


class Units(NamedTuple):
    load: str
    distance: str
    money: str

    @classmethod
    def of(cls, instance: Instance) -> "Units":
        return cls(instance.load_unit, "km", instance.currency) if instance.has_units else cls("", "", "")


def heading(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def figure(value: float, decimals: int = 3) -> str:
    return f"{value:,}" if isinstance(value, int) else f"{value:,.{decimals}f}"


def name_of(instance: Instance, place: str) -> str:
    return instance.names[instance.index[place]]


def path_of(trip: Trip) -> list[str]:
    return [trip.centre, *(stop.farm for stop in trip.stops), trip.centre]


def idle_centres(plan: Plan) -> list[str]:
    """Those with no trips, which still need a row if a table is to read back as the plan."""
    driving = {trip.centre for trip in plan.trips}
    return [centre.id for centre in plan.centres if centre.id not in driving]


def total(plan: Plan, field: str) -> float:
    return tidy(math.fsum(getattr(trip, field) or 0 for trip in plan.trips))


def routes(instance: Instance, plan: Plan, link: str = "-") -> Rows:
    """The paper's Table 16, with each trip's load. The last row is the total."""
    units = Units.of(instance)
    columns = {"load": heading("Load", units.load), "distance": heading("Distance", units.distance)}
    columns |= {"litres": "Fuel (L)"} if instance.fuel_rates is not None else {}
    columns |= {"cost": heading("Cost", units.money)}
    link = " > " if any(not place.isalnum() for place in instance.ids) else link
    rows: Rows = [["No.", "Centre", "Route", *columns.values()]]
    for number, trip in enumerate(plan.trips, 1):
        rows.append([number, trip.centre, link.join(path_of(trip)), *(tidy(getattr(trip, c)) for c in columns)])
    rows += [[None, centre, centre, *[None] * len(columns)] for centre in idle_centres(plan)]
    return [*rows, ["Total", None, None, *(total(plan, column) for column in columns)]]


def stops(instance: Instance, plan: Plan) -> Rows:
    units = Units.of(instance)
    loads = heading("Load", units.load), heading("Running load", units.load)
    rows: Rows = [["Trip", "Centre", "Stop", "Farm", "Name", heading("Leg", units.distance), *loads]]
    for number, trip in enumerate(plan.trips, 1):
        carried = 0.0
        for order, (stop, previous) in enumerate(zip(trip.stops, path_of(trip), strict=False), 1):
            carried += stop.load
            leg = instance.distances[instance.index[previous], instance.index[stop.farm]]
            place = (stop.farm, name_of(instance, stop.farm))
            rows.append([number, trip.centre, order, *place, tidy(leg), tidy(stop.load), tidy(carried)])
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
        rows.append([centre.id, instance.names[site], *counts, *limit, tidy(instance.opening_cost[site])])
    return rows


def costs(instance: Instance, plan: Plan) -> Rows:
    travel = ["Distance", total(plan, "distance"), Units.of(instance).distance, tidy(instance.cost_per_km)]
    if instance.fuel_price is not None:
        travel = ["Fuel", total(plan, "litres"), "L", tidy(instance.fuel_price)]
    money = Units.of(instance).money
    rows: Rows = [
        ["Item", "Amount", "Unit", heading("Unit price", money), heading("Cost", money)],
        [*travel, plan.costs["travel"]],
        ["Trips", len(plan.trips), "trips", tidy(instance.trip_cost), plan.costs["trips"]],
        ["Opening", len(plan.centres), "centres", None, plan.costs["opening"]],
        ["Total", None, None, None, plan.cost],
    ]
    if start := _start(plan):
        rows += [
            ["Start plan", None, None, None, start["cost"]],
            ["Saving", None, None, None, start["saving"]],
        ]
    return rows


def summary(instance: Instance, plan: Plan) -> str:
    counted = (
        f"{len(items)} {noun}{'s' * (len(items) != 1)}"
        for items, noun in ((plan.centres, "centre"), (plan.trips, "trip"))
    )
    return f"{figure(plan.cost)} {Units.of(instance).money}".strip() + f" with {' and '.join(counted)}"


def remarks(instance: Instance, plan: Plan) -> list[str]:
    """What a reader must know before trusting the figures."""
    lines = ["Interrupted: this is the best plan found so far."] if plan.run.get("interrupted") else []
    if start := _start(plan):
        share = f" ({100 * start['saving'] / start['cost']:.1f}%)" if start["cost"] else ""
        caveat = "" if start.get("feasible") else ", which breaks the rules"
        lines.append(f"Saving: {figure(start['saving'])}{share} on the start plan's {figure(start['cost'])}{caveat}.")
    if all(isinstance(plan.run.get(name), int | float) for name in ("lower_bound", "gap_percent")):
        bound, gap = figure(plan.run["lower_bound"]), plan.run["gap_percent"]
        lines.append(f"Status: {plan.run.get('status')}. Lower bound {bound}, gap {gap:.2f}%.")
    if not plan.trips:
        lines.append(_why_no_trips(instance))
    notes = plan.run.get("notes")
    return [*lines, *map(str, notes if isinstance(notes, list) else ()), *instance.notes]


def _why_no_trips(instance: Instance) -> str:
    if not instance.quantities.any():
        return "There are no trips, because no farm has anything to collect."
    return (
        "There are no trips, because every farm is a centre of its own, which costs less than driving. "
        "To prevent that, lower max_centres, give an opening cost, or set centres_at to sites."
    )


def _start(plan: Plan) -> dict[str, Any] | None:
    start = plan.run.get("start")
    is_whole = isinstance(start, dict) and all(isinstance(start.get(n), int | float) for n in ("cost", "saving"))
    return start if is_whole else None
