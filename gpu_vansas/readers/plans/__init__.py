"""An existing plan: any file that we write for one, or the routes that trucks drive today, typed as a table."""

from dataclasses import replace
from pathlib import Path

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.checker import check
from gpu_vansas.model.haul_level import level_of
from gpu_vansas.model.haul_pricing import priced_again, priced_days, with_hauls
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Haul, HaulStop, Plan, in_period, priced_again_note
from gpu_vansas.readers.plans.documents import read_embedded, read_geojson
from gpu_vansas.readers.plans.loads import TypedTrip
from gpu_vansas.readers.plans.periods import by_period
from gpu_vansas.readers.plans.solution_file import read_sol
from gpu_vansas.readers.plans.spreadsheets import read_spreadsheet
from gpu_vansas.readers.plans.typed import TypedPlan, plan_of, trips_of
from gpu_vansas.readers.reading import Reading

SAME_COST = 0.005  # a table may round it
HOW_TO_MEND = "Give the flags that it was solved with; or, to plan on today's terms, solve with it as --start"


def read_plan(path: Path, instance: Instance, reading: Reading | None = None, as_start: bool = False) -> Plan:
    """A start plan may name places that have since left. It comes back unpriced if its file gives no prices."""
    kind = path.suffix.lower()
    if kind in (".png", ".svg"):
        raise InputError(f"{path}: a picture cannot be read as a plan; use the .json, .csv or .xlsx written with it")
    if kind == ".sol":
        return read_sol(path, instance)
    if kind in (".json", ".html", ".htm", ".gpx"):
        plan, pays_for = (Plan.load(path), None) if kind == ".json" else read_embedded(path)
        if as_start:
            return plan
        _refuse_lost_terms(path, instance, _terms_of(plan) | set(pays_for or ()))
        return plan if pays_for is None else _priced(instance, plan)
    typed = (
        read_geojson(path) if kind == ".geojson" else read_spreadsheet(path, instance, reading or Reading(), as_start)
    )
    plan = replace(_with_typed_hauls(instance, plan_of(instance, typed.trips), typed.hauls), run=typed.run)
    if as_start:
        return replace(plan, cost=0.0, vehicles=(), trips=tuple(trips_of(instance, typed.trips)))
    _refuse_lost_terms(path, instance, _terms_of_typed(typed))
    if typed.cost is not None and plan.costs and abs(typed.cost - plan.cost) > max(SAME_COST, 1e-9 * plan.cost):
        return replace(plan, run=plan.run | {"notes": [priced_again_note(typed.cost, plan.cost)]})
    return plan


def _terms_of(plan: Plan) -> set[str]:
    """Its items of cost, and whatever else it has that an instance may lack."""
    has = {
        "trucks": any(trip.truck for trip in plan.trips),
        "vehicles": plan.vehicles or any(trip.vehicle and trip.leave is not None for trip in plan.trips),
        "clock": any(trips[0].leave for trips in plan.trips_by_vehicle().values()),
        "hauls": plan.hauls,
        "several days": any(trip.day for trip in plan.trips),
        "seasons": any(trip.season for trip in plan.trips),
        "products": any(stop.product for trip in plan.trips for stop in trip.stops),
        "deliveries": any(trip.delivered for trip in plan.trips),
    }
    return {term for term, applies in (has | plan.costs).items() if applies}


def _terms_of_typed(typed: TypedPlan) -> set[str]:
    has = {
        "trucks": typed.is_ours and any(trip.truck for trip in typed.trips),
        "named trucks": not typed.is_ours and any(trip.truck for trip in typed.trips),
        "vehicles": typed.is_ours and any(trip.vehicle for trip in typed.trips),
        "hauls": typed.hauls,
        "several days": any(trip.day for trip in typed.trips if trip.stops),
        "seasons": any(trip.season for trip in typed.trips if trip.stops),
        "products": any(stop.product for trip in typed.trips for stop in trip.stops),
        "deliveries": any(stop.delivered for trip in typed.trips for stop in trip.stops),
    }
    return {term for term, applies in has.items() if applies} | typed.terms


def _refuse_lost_terms(path: Path, instance: Instance, terms: set[str]) -> None:
    """Without the flags of its `solve`, a plan would be priced or timed as if part of it were not there."""
    if "named trucks" in terms and not instance.has_truck_types:
        raise InputError(
            f"{path}: its column of trucks may name types, and the instance has none. "
            "Give them with --trucks, or if the trucks are all alike, add --column truck="
        )
    offered = {
        "trucks": ("types of truck (--trucks)", instance.has_truck_types),
        "vehicles": ("vehicles (--trucks, --vehicles)", instance.has_vehicles),
        "clock": ("times of day (--shift)", instance.has_clock),
        "hauls": ("hauls (--factories, --haul-capacity)", instance.haulage),
        "several days": ("several days (--days)", instance.horizon and instance.horizon.days),
        "seasons": ("seasons (--seasons)", instance.horizon and instance.horizon.seasons),
        "days": ("costs by the day (--day-cost)", "day_cost" in instance.rules),
        "hours": ("costs by the hour (--hour-cost)", "hour_cost" in instance.rules),
        "overtime": ("overtime (overtime_cost)", "overtime_cost" in instance.rules),
        "balance": ("a charge for balance (--balance)", instance.balance),
        "products": ("products", instance.goods.products),
        "deliveries": ("deliveries (deliver_kg)", "deliveries" in instance.rules),
        "trips": ("costs for its trips (--trip-cost)", any(truck.trip_cost for truck in instance.trucks)),
        "opening": ("costs for its centres (--opening-cost)", instance.opening_cost.any()),
    }
    if lost := [name for term, (name, is_there) in offered.items() if term in terms and not is_there]:
        raise InputError(f"{path}: the plan has {' and '.join(lost)}, and the instance has none. {HOW_TO_MEND}")


def _priced(instance: Instance, plan: Plan) -> Plan:
    """It keeps the times that it states. One that the checker will refuse gets only its total."""
    if (verdict := check(instance, plan)).broken_rules:
        return replace(plan, cost=verdict.cost)
    priced = priced_again(instance, plan, plan.run)
    pairs = zip(plan.trips, priced.trips, strict=True)
    return replace(priced, trips=tuple(replace(old, litres=new.litres, cost=new.cost) for old, new in pairs))


def _with_typed_hauls(instance: Instance, plan: Plan, typed: list[TypedTrip]) -> Plan:
    """Their loads follow from the intakes. Hauls that fit no such level stay unpriced, for the checker to name."""
    if instance.haulage and plan.costs and typed:
        days = priced_days(instance, plan) if instance.horizon else []
        levels = {day.period: level_of(day.instance, day.plan) for day in days} or {Period(): level_of(instance, plan)}
        if all(Period.of(haul) in levels and _fits(haul, levels[Period.of(haul)]) for haul in typed):
            hauls = [haul for period, own in by_period(typed).items() for haul in _loaded(levels[period], own, period)]
            return with_hauls(instance, plan, hauls)
    bare = (Haul(haul.centre, tuple(HaulStop(stop.farm, 0.0) for stop in haul.stops)) for haul in typed)
    return replace(plan, hauls=tuple(map(in_period, bare, map(Period.of, typed))))


def _fits(haul: TypedTrip, level: Instance) -> bool:
    return all(place in level.index for place in (haul.centre, *(stop.farm for stop in haul.stops)))


def _loaded(level: Instance, typed: list[TypedTrip], period: Period) -> list[Haul]:
    trips = plan_of(level, [haul._replace(season=None, day=None) for haul in typed]).trips
    return [in_period(Haul.of(trip), period) for trip in trips]
