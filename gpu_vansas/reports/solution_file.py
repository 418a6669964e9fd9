"""A plan as the .sol file of the SMIO challenge or of VRPLIB."""

from collections import defaultdict
from pathlib import Path

from gpu_vansas.common.writing import write_atomically
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip
from gpu_vansas.reports.words import Words


def beyond_sol(instance: Instance) -> list[str]:
    """What such a file could not say of a plan."""
    lists_types = instance.benchmark_format == "smio" or instance.vehicle_types
    reasons = {
        "products": instance.goods.products,
        "deliveries that may be split": instance.split_loads and "deliveries" in instance.day_rules,
        "deliveries larger than a truck": (instance.day.deliveries > instance.vehicle_capacity).any(),
        "types of truck that the instance's file does not list": len(instance.trucks) > 1 and not lists_types,
    }
    return [reason for reason, applies in reasons.items() if applies]


def write_sol(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    lines = _smio(instance, plan) if instance.benchmark_format == "smio" else _vrplib(instance, plan)
    with write_atomically(path) as file:
        file.write("".join(f"{line}\n" for line in lines).encode())


def _stops(instance: Instance, trip: Trip, first: int) -> str:
    """`first` is the number of the file's first place. Loads that may be split are given in brackets."""
    form = "{} ( {:.13g} )" if instance.split_loads else "{}"
    return " ".join(form.format(instance.index[stop.farm] + first, stop.load) for stop in trip.stops)


def _smio(instance: Instance, plan: Plan) -> list[str]:
    lines = [f"# instance={' '.join(instance.name.split())}", f"COST : {plan.cost:.2f}"]
    lines += [f"DEPOTS_OPENED : {len(plan.centres)}", f"ROUTES : {len(plan.trips)}"]
    for centre in plan.centres:
        lines.append(f"DEPOT {instance.index[centre.id] + 1}")
        lines += [f"  ROUTE : {_stops(instance, trip, 1)}" for trip in plan.trips if trip.centre == centre.id]
    return [*lines, "EOF"]


def _vrplib(instance: Instance, plan: Plan) -> list[str]:
    """Where the file lists vehicles, route k is vehicle k's, and is empty if that vehicle stays at home."""
    waiting = defaultdict(list)
    days = plan.trips_by_vehicle().values() if instance.has_vehicles else [[trip] for trip in plan.trips]
    for trips in reversed(list(days)):
        reload = f" {instance.index[trips[0].centre]} "
        kind = trips[0].truck if instance.vehicle_types else ""
        waiting[kind].append(reload.join(_stops(instance, trip, 0) for trip in trips))
    kinds = instance.vehicle_types or [""] * len(waiting[""])
    routes = [waiting[kind].pop() if waiting[kind] else "" for kind in kinds]
    cost = plan.cost if isinstance(plan.cost, int) else f"{plan.cost:.{3 if instance.has_vehicles else 2}f}"
    return [*(f"Route #{number}: {stops}" for number, stops in enumerate(routes, 1)), f"Cost: {cost}"]
