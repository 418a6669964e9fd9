"""A short run of every population step on a device, which must match the CPU to the bit."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.model.instance import Instance
from gpu_vansas.search.control.policy import SELECTIONS, WalkSchedule
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.coding import make_encoding
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.population.walkers import Walkers
from gpu_vansas.search.routing.scaling import scale
from gpu_vansas.search.tracks.backend import Backend
from gpu_vansas.search.tracks.encoding import DECODERS, INSERTION, NEXT_FIT, WALK

TRACKS = 13  # enough for one copy to propose centres
STINT = 70  # steps: enough for the penalties to adapt once
FARMS = (12, 140)  # one warp to a track, and several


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


def self_test(backend: Backend, has_rules: bool = False) -> None:
    with Workers(1) as workers:
        for farms in FARMS:
            for decoder in (*DECODERS, WALK):
                compare(backend, workers, awkward_instance(farms), decoder, TRACKS)
        if has_rules:
            compare(backend, workers, awkward_instance(FARMS[0], True), WALK, TRACKS)


def compare(backend: Backend, workers: Workers, instance: Instance, decoder: int, tracks: int, **given: Any) -> None:
    settings = Settings(preset="paper" if decoder == NEXT_FIT else "default", **given)
    ours, theirs = (
        _steps(b, workers, instance, decoder, settings, tracks) for b in (CpuBackend(workers.pool), backend)
    )
    for (step, expected), (_, found) in zip(ours, theirs, strict=True):
        if expected.shape != found.shape or expected.tobytes() != found.tobytes():
            raise DeviceError(f"the device and the CPU disagree on {step}")


def _steps(
    backend: Backend, workers: Workers, instance: Instance, decoder: int, settings: Settings, tracks: int
) -> Iterator[tuple[str, np.ndarray]]:
    problem, _ = scale(instance)
    parts = (backend, workers, problem, make_encoding(instance, problem, INSERTION if decoder == WALK else decoder))
    schedule = WalkSchedule(STINT * SELECTIONS, SELECTIONS)
    population = (
        Walkers(*parts, tracks, settings, schedule) if decoder == WALK else Population(*parts, tracks, settings)
    )
    population.draw()
    if isinstance(population, Walkers):
        population.set_out()
    yield from ((f"{name} after the draw", array) for name, array in population.state().items())
    population.update(2)
    yield from ((f"{name} after an update", array) for name, array in population.state().items())
    yield "the selected tracks", np.array(population.elites())
