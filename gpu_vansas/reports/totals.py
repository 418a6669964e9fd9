"""The figures that head a report."""

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.reports import loads, tables
from gpu_vansas.reports.cells import Units, figure, heading
from gpu_vansas.reports.periods import Days
from gpu_vansas.reports.words import Phrase


def totals_of(instance: Instance, plan: Plan, days: Days) -> dict[str, str]:
    """Each day counts as often as its cost is paid. Vehicles are the most on any day."""
    units, sums = Units.of(instance), dict[str, float]()
    for day in days:
        for name, amount in _amounts(instance, day.plan).items():
            sums[name] = sums.get(name, 0) + tidy(day.repeats) * amount
    if instance.horizon and instance.horizon.seasons:  # a season need not be a whole number of weeks
        sums = {name: round(amount) for name, amount in sums.items()}
    totals = {heading("Cost", units.money): float(plan.cost), "Centres": len(plan.centres)}
    totals |= {"Vehicles": tables.most_vehicles(plan)} if plan.vehicles else {}
    return {name: figure(value, 2) for name, value in (totals | sums).items()}


def _amounts(instance: Instance, plan: Plan) -> dict[str, float]:
    def with_hauls(field: str) -> float:
        return tables.total(plan, field) + sum(getattr(haul, field) or 0 for haul in plan.hauls)

    units = Units.of(instance)
    amounts = {
        "Trips": len(plan.trips),
        "Hauls": len(plan.hauls) or None,
        heading("Distance", units.distance): with_hauls("distance"),
        "Fuel (L)": None if instance.fuel_rates is None else with_hauls("litres"),
        heading("Carried", units.load): tables.total(plan, "load"),
    }
    carried = loads.by_product(instance, (stop for trip in plan.trips for stop in trip.stops))
    amounts |= {Phrase("Of which {0}", product, units.load): weight for product, weight in carried.items()}
    amounts[heading("Delivered", units.load)] = tables.total(plan, "delivered") or None
    return {name: amount for name, amount in amounts.items() if amount is not None}
