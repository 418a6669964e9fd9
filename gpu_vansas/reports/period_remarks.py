"""What is said of a plan for several days or seasons, where one day's remarks would mislead."""

from gpu_vansas.model.horizon import Horizon
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.one_day import horizon_of
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import day_tables
from gpu_vansas.reports.cells import Units, amount, figure
from gpu_vansas.reports.periods import days_of, span_of


def on_the_span(horizon: Horizon) -> str:
    if horizon.seasons:
        days = amount(sum(season.days for season in horizon.seasons))
        return f"Totals are for the year, whose {len(horizon.seasons)} season(s) have {days} days."
    if span_of(horizon) == "the week":
        return f"Totals are for the week of {horizon.length} day(s)."
    return f"Totals are for the {horizon.length} planned day(s) together."


def on_missed_visits(instance: Instance, plan: Plan) -> list[str]:
    if not plan.left:
        return []
    missed = [(day, instance.index[farm]) for day in days_of(instance, plan) for farm in day.plan.left]
    weights = {
        "collected": sum(day.repeats * day.instance.quantities[place] for day, place in missed),
        "delivered": sum(day.repeats * day.instance.day.deliveries[place] for day, place in missed),
    }
    span, unit = span_of(horizon_of(instance)), Units.of(instance).load
    return [
        f"Visits are missed at {len(plan.left)} farm(s): {day_tables.first_named(plan.left)}.",
        *(f"Not {way} in {span}: {f'{amount(kg)} {unit}'.strip()}." for way, kg in weights.items() if kg),
    ]


def on_balance(instance: Instance, plan: Plan, decimals: int) -> list[str]:
    ranges = (day_tables.shortest_and_longest(day.plan) for day in days_of(instance, plan))
    widest, charge = max(longest - shortest for shortest, longest in ranges), float(plan.costs.get("balance", 0))
    return [
        f"Balance: on no day do the vehicles' hours differ by more than {widest:.2f} h, "
        f"and the charge is {figure(charge, decimals)} in all."
    ]
