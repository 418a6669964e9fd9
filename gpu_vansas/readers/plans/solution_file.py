"""The .sol files of the SMIO challenge and of VRPLIB."""

import math
import re
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import LARGEST_SMALL_FILE, read_text
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.readers.plans.loads import TypedStop, TypedTrip
from gpu_vansas.readers.plans.typed import plan_of

ROUTE = re.compile(r"\s*route\s*(?:#?\s*(\d+))?\s*:(.*)", re.IGNORECASE)
STOP = re.compile(r"(\d+)\s*\(\s*(\d+(?:\.\d*)?(?:e[-+]?\d+)?)\s*\)|(\S+)")  # a place with its load, or without
DASH = re.compile(r"(?<=\s)[-\u2013](?=\s)")  # as between the stops of DIMACS's files
DEPOT = re.compile(r"\s*depot\s+(\d+)\s*", re.IGNORECASE)
COST = re.compile(r"\s*cost\s*:?\s*(\d+(?:\.\d*)?(?:e\+?\d+)?)\s*", re.IGNORECASE)
SCALES = (1, 10, 1000, 100_000)  # some published solutions state their cost in these units


def read_sol(path: Path, instance: Instance) -> Plan:
    if not instance.benchmark_format:
        raise InputError(f"{path}: a .sol file goes with an instance in the SMIO or VRPLIB format")
    first, centre, trips, stated = int(instance.benchmark_format == "smio"), instance.ids[0], [], None
    for row, line in enumerate(read_text(path, LARGEST_SMALL_FILE).splitlines(), 1):

        def place(number: str, row: int = row) -> str:
            if not (number.isdecimal() and first <= int(number) < len(instance) + first):
                raise InputError(f"{path}, line {row}: {number!r} is not the number of a place in {instance.name}")
            return instance.ids[int(number) - first]

        if depot := DEPOT.fullmatch(line):
            centre = place(depot[1])
            trips.append(TypedTrip(centre, []))
        elif cost := COST.fullmatch(line):
            stated = float(cost[1])
        elif (route := ROUTE.fullmatch(line)) and route[2].strip():
            vehicles, vehicle = instance.vehicle_types, int(route[1] or 0)
            if vehicles and not 1 <= vehicle <= len(vehicles):
                raise InputError(f"{path}, line {row}: the instance has vehicles 1 to {len(vehicles)}")
            stops = [
                TypedStop(place(number or bare), float(load) if load else None, where=f"{path}, line {row}")
                for number, load, bare in STOP.findall(DASH.sub("", route[2]))
            ]
            trips += _trips(instance, centre, stops, vehicle)
    if not trips and stated is None:
        raise InputError(f"{path}: there are no routes in it")
    plan = plan_of(instance, trips)
    # Costs are stated to two decimals, and some were summed from rounded legs.
    if stated is None or any(math.isclose(stated / scale, plan.cost, rel_tol=2e-5, abs_tol=0.0051) for scale in SCALES):
        return plan
    return replace(plan, cost=stated)


def _trips(instance: Instance, centre: str, stops: list[TypedStop], vehicle: int) -> list[TypedTrip]:
    """Route k is vehicle k's, if the instance lists them. Its own depot within it is a reload."""
    kinds = instance.vehicle_types[:vehicle]
    kind, number = (kinds[-1], kinds.count(kinds[-1])) if kinds else (None, vehicle or None)
    base = next((truck.base for truck in instance.trucks if truck.type == kind), "") or centre
    loads = [list(own) for is_reload, own in groupby(stops, lambda stop: stop.farm == base) if not is_reload]
    return [TypedTrip(base, own, kind, number if instance.has_vehicles else None) for own in loads]
