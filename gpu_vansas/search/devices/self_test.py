"""A short run of every population step on a device, which must match the CPU to the bit."""

import copy
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

import numpy as np

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.model.haulage import Factory, Haulage
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.straight_lines import StraightLines
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.coding import make_encoding
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.routing.problem.scaling import scale, scale_for_teams
from gpu_vansas.search.teams.clustering import clustered_routes
from gpu_vansas.search.teams.coding import WalkCoding
from gpu_vansas.search.teams.tables import make_tables
from gpu_vansas.search.teams.walkers import Shape, Walkers
from gpu_vansas.search.tracks.backend import Backend
from gpu_vansas.search.tracks.encoding import ALLOCATION, DECODERS, INSERTION, NEXT_FIT
from gpu_vansas.search.tracks.rule_set import RuleSet

TRACKS = 13  # enough for one copy to propose centres
TEAM, SCATTERED_FARMS = 9, 64  # a team over two blocks
CENTRE_MOVES = 200  # at the least, in a thousand steps
FARMS = (12, 140)  # one warp to a track, and several

Steps = Iterator[tuple[str, np.ndarray]]


@cache
def awkward_instance(farms: int, has_rules: bool = False) -> Instance:
    """Generated, with one-way and forbidden legs, tied costs, direct loads, idle farms and tight centres."""
    rng = np.random.default_rng(farms)
    distances = rng.integers(1, 30, (farms, farms)).astype(float)
    distances[rng.random((farms, farms)) < 0.02] = np.inf
    quantities = rng.choice([0, 2, 3, 5, 10, 23], farms)
    rules: dict[str, Any] = {"speeds": 60, "service_minutes": 2, "max_trip_hours": 0.7, "max_trips": 2 + farms // 7}
    return Instance(
        quantities=quantities,
        distances=distances,
        vehicle_capacity=10,
        centre_capacity=max(25, quantities.sum() // 4 + 1),
        opening_cost=rng.integers(1, 50, farms),
        trip_cost=2,
        max_centres=5,
        roles=["must"] + ["may"] * (farms - 1),
        **(rules if has_rules else {}),
    )


@cache
def scattered_instance(farms: int, has_rules: bool = False) -> Instance:
    """Generated, with legs from coordinates, and depots so large that moving one takes a step into global memory."""
    rng, depots = np.random.default_rng(farms), 4
    trucks = [{"type": "small", "capacity": 5, "fuel_factor": 0.7, "trips": 9}, {"type": "large", "capacity": 10}]
    rules: dict[str, Any] = {"trucks": trucks, "loaded_fuel": 1.3, "speeds": 50, "max_trip_hours": 4}
    return Instance(
        quantities=[0] * depots + rng.choice([2, 3, 5, 12], farms).tolist(),
        distances=StraightLines(rng.uniform((100, 7), (100.5, 7.5), (depots + farms, 2)), geographic=True, detour=1.3),
        vehicle_capacity=10,
        centre_capacity=np.inf,
        opening_cost=2000,
        roles=["may"] * depots + ["never"] * farms,
        is_farm=[False] * depots + [True] * farms,
        **(rules if has_rules else {}),
    )


@cache
def with_a_factory(instance: Instance) -> Instance:
    """It stands at the last farm with nothing to collect."""
    hauled, place = copy.copy(instance), np.flatnonzero(instance.quantities == 0)[-1]
    hauled.roles = np.where(np.arange(len(instance)) == place, "never", instance.roles)
    hauled.haulage = Haulage((Factory(instance.ids[place]),), 17.0, 3.0, 1.5, instance.legs, instance.fuel_rates)
    return hauled


@cache
def instance_with_windows(farms: int) -> Instance:
    """Generated, with each of a day's rules that teams price."""
    rng, depots = np.random.default_rng(farms), 3
    places, shift = depots + farms, {"start": 20, "end": 400, "trips_each": 1}
    earliest = rng.integers(0, 200, places)
    trucks = [
        {"type": "small", "capacity": 6, "fuel_factor": 0.7, "count": 4, "base": "1", "max_km": 90, **shift},
        {"type": "large", "capacity": 12, "day_cost": 9, "max_stops": 4, "max_hours": 3, **shift},
    ]
    return Instance(
        ids=[str(place + 1) for place in range(places)],
        quantities=[0] * depots + [3, 2, 2, *rng.choice([1, 2, 3, 14], farms - 3).tolist()],
        distances=StraightLines(rng.uniform(0, 25, (places, 2)), geographic=False, detour=1.0),
        trucks=trucks,
        centre_capacity=np.inf,
        opening_cost=30,
        roles=["must"] + ["may"] * (depots - 1) + ["never"] * farms,
        is_farm=[False] * depots + [True] * farms,
        speeds=60,
        service_minutes=3,
        max_trip_hours=2,
        earliest=earliest,
        latest=earliest + rng.integers(60, 150, places),
        deliver_by=earliest + 200,
        release=np.where(rng.random(places) < 0.2, earliest / 2, 0),
        opens=60,
        closes=380,
        unload_minutes=10,
        max_truck=np.where(np.arange(places) == depots, 6, np.inf),
        deliver_to=[["1"] if place == depots + 1 else None for place in range(places)],
    )


@cache
def instance_with_loads(farms: int, loaded_fuel: float = 1.4) -> Instance:
    """Generated, with deliveries and with more measures than a kernel sums in one pass.

    Some farms have only a delivery, some have full loads, and some may be centres.
    """
    rng, depots = np.random.default_rng(farms), 2
    is_farm = np.arange(depots + farms) >= depots
    quantities = np.array([0] * depots + [0, 26, *rng.choice([0, 1, 2, 3, 4], farms - 2).tolist()])
    small = {"type": "small", "capacity": 7, "fuel_factor": 0.7, "capacity_pallets": 3, "capacity_m3": 0.6}
    large = {"type": "large", "capacity": 12, "capacity_m3": 1.2, "capacity_cans": 9, "capacity_crates": 7}
    most = {"pallets": 2, "m3": 4, "cans": 4, "crates": 3, "drums": 2}
    sizes = {name: rng.integers(0, size + 1, len(is_farm)) * is_farm for name, size in most.items()}
    return Instance(
        quantities=quantities,
        deliveries=np.maximum(rng.choice([0, 0, 1, 3, 5, 8], len(is_farm)), quantities == 0) * is_farm,
        measures=sizes | {"m3": sizes["m3"] / 10},
        distances=StraightLines(rng.uniform(0, 25, (len(is_farm), 2)), geographic=False, detour=1.0),
        trucks=[small, large | {"capacity_drums": 4}],
        loaded_fuel=loaded_fuel,
        centre_capacity=np.where(np.arange(len(is_farm)) == 0, np.inf, farms),
        opening_cost=20,
        roles=["may"] * (depots + 3) + ["never"] * (farms - 3),
        is_farm=is_farm,
    )


def self_test(backend: Backend, rule_sets: Sequence[RuleSet] = ()) -> None:
    """The plain kernels, and the walks under these rules."""
    with Workers(1) as workers:
        for farms in FARMS:
            for decoder in DECODERS:
                compare(backend, workers, awkward_instance(farms), decoder, TRACKS)
        _compare(*(_price_with_haulage(one, workers) for one in (CpuBackend(workers.pool), backend)))
        for is_ruled in {False, RuleSet.FLEET in rule_sets}:
            compare_walks(backend, workers, awkward_instance(FARMS[0], is_ruled), Shape(TRACKS, 1, 1))
            compare_walks(backend, workers, scattered_instance(SCATTERED_FARMS, is_ruled), Shape(1, TEAM, 6))
        if RuleSet.DAY in rule_sets:
            compare_walks(backend, workers, instance_with_windows(2 * FARMS[0]), Shape(2, TEAM, 4))
            compare_walks(backend, workers, instance_with_loads(2 * FARMS[0]), Shape(2, TEAM, 4))


def compare(backend: Backend, workers: Workers, instance: Instance, decoder: int, tracks: int, **given: Any) -> None:
    settings = Settings(preset="paper" if decoder == NEXT_FIT else "default", **given)
    _compare(*(_evolve(b, workers, instance, decoder, settings, tracks) for b in (CpuBackend(workers.pool), backend)))


def compare_walks(backend: Backend, workers: Workers, instance: Instance, shape: Shape, **given: Any) -> None:
    _compare(*(_walk(b, workers, instance, shape, Settings(**given)) for b in (CpuBackend(workers.pool), backend)))


def _compare(ours: Steps, theirs: Steps) -> None:
    for (step, expected), (_, found) in zip(ours, theirs, strict=True):
        if expected.shape != found.shape or expected.tobytes() != found.tobytes():
            raise DeviceError(f"the device and the CPU disagree on {step}")


def _evolve(
    backend: Backend, workers: Workers, instance: Instance, decoder: int, settings: Settings, tracks: int
) -> Steps:
    problem, _ = scale(instance)
    population = Population(backend, workers, problem, make_encoding(instance, problem, decoder), tracks, settings)
    population.draw()
    yield from ((f"{name} after the draw", array) for name, array in population.state().items())
    population.update(2)
    yield from ((f"{name} after an update", array) for name, array in population.state().items())
    yield "the selected tracks", np.array(population.elites())
    population.write_back([entrant._replace(track=tracks - 1) for entrant in population.entrants([0], True)])
    yield from ((f"{name} after a plan is put back", array) for name, array in population.state().items())


def _price_with_haulage(backend: Backend, workers: Workers) -> Steps:
    instance = with_a_factory(awkward_instance(FARMS[0]))
    problem, _ = scale(instance)
    for decoder in (INSERTION, ALLOCATION):
        population = Population(
            backend, workers, problem, make_encoding(instance, problem, decoder), TRACKS, Settings()
        )
        population.draw()
        yield from ((f"{name} with haulage", array) for name, array in population.state().items())


def _walk(backend: Backend, workers: Workers, instance: Instance, shape: Shape, settings: Settings) -> Steps:
    problem, tariff = scale(instance) if instance.day_rules else scale_for_teams(instance)
    tables = make_tables(instance, problem, tariff.units)
    coding = WalkCoding(problem, tables._replace(centre_moves=max(tables.centre_moves, CENTRE_MOVES)))
    centres = min(max(2, instance.fewest_centres()), problem.max_centres)
    plan = coding.solution_of_routes(clustered_routes(problem.places or problem, centres, np.random.default_rng(0)))
    walkers = Walkers(backend, workers.halt, coding, shape, settings, lambda progress: 1 - progress)
    walkers.set_out([plan])
    rounds = walkers.rounds_by(0.5)
    for until in (0.3, 1.0):  # before the second, selection has costs to go by, and tracks still propose
        walkers.walk(until, rounds)
        yield from ((f"the {name} of a walk", backend.download(rows)) for name, rows in walkers.walks._asdict().items())
        walkers.adopt(walkers.leaders(1)[0])
