"""What every stage is given, and what it reports."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from gpu_vansas.kernels import probe
from gpu_vansas.kernels.backend import CudaBackend
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.straight_lines import legs_between
from gpu_vansas.readers import read
from gpu_vansas.research.generate import FUEL_PRICE, Generated, Recipe

Rows = Iterator[dict[str, Any]]  # of a stage's table. A row with a FAULT fails the stage
FAULT = "Fault"
FARMS_A_TRUCK = 14  # with one depot


class Skipped(Exception):
    """The stage needs something that this machine lacks."""


@dataclass(frozen=True)
class Setup:
    """The sizes suit a real card. A rehearsal on the emulator makes them smaller."""

    device_index: int = 0
    instances: Sequence[str] = ()  # the user's own, in place of the generated ones
    farms: int = 3000
    seeds: int = 3
    seconds: float = 4.0  # of a solve
    rounds: int = 200  # of a walk that is timed
    repeated_rounds: int = 2000
    widths: Sequence[int] = (1, 4, 16, 64, 256, 1024, 2048, 4096)
    full_shapes: Sequence[Sequence[int]] = ((2, 1024), (41, 64), (2640, 1))  # tracks and team
    tracks: int = 100_000  # of keys
    tests: str = ""  # for pytest's -k

    def gpu(self) -> CudaBackend:
        """With no self-test, which is a stage of its own."""
        return CudaBackend(probe.import_cupy(), self.device_index)

    def large_instances(self) -> list[Instance]:
        return [read(path) for path in self.instances] or [one_depot(self.farms), free_centres(self.farms)]


def free_centres(farms: int) -> Instance:
    recipe = Recipe(farms)
    return _generated(recipe, "free centres", vehicle_capacity=recipe.vehicle_capacity, centre_capacity=25_000)


def one_depot(farms: int) -> Instance:
    recipe = Recipe(farms, total=farms * 15_000 // FARMS_A_TRUCK)
    roles = ["must"] + ["never"] * (farms - 1)
    return _generated(recipe, "one depot", vehicle_capacity=15_000, centre_capacity=np.inf, roles=roles)


def _generated(recipe: Recipe, kind: str, **terms: Any) -> Instance:
    farms = Generated(recipe, with_legs=False)
    legs = legs_between(farms.coordinates, geographic=True, detour=1.3)
    name = f"{recipe.farms:,} generated farms, {kind}"
    return Instance(
        name=name, quantities=farms.quantities, distances=legs, fuel_rates=0.112, fuel_price=FUEL_PRICE, **terms
    )
