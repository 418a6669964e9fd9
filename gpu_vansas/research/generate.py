"""Generated farm instances, in the style of rubber country in southern Thailand."""

import csv
import io
import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.writing import write_folder
from gpu_vansas.model.fuel import FUEL_RATES, straight_line_table
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.size import check_size

MIDDLE = (100.0, 7.5)  # longitude, latitude
KM_A_DEGREE = 111.0
KM2_A_FARM = 300.0
MEAN_QUANTITY = 2150  # as in the paper's case study
FUEL_PRICE = 28


@dataclass(frozen=True)
class Recipe:
    farms: int
    seed: int = 1
    total: int | None = None
    clusters: int = 0
    one_way: bool = False
    vehicle_capacity: float = 15_000
    centre_capacity: float = 25_000


class Generated:
    def __init__(self, recipe: Recipe, with_legs: bool = True) -> None:
        check_size(recipe.farms, recipe.farms, has_table=with_legs)
        rng = np.random.default_rng(recipe.seed)
        self.recipe, self._with_legs = recipe, with_legs
        self.coordinates = _coordinates(recipe, rng)
        self.quantities = _quantities(recipe, rng)
        if with_legs:
            self._draw_legs(recipe, rng)

    def _draw_legs(self, recipe: Recipe, rng: np.random.Generator) -> None:
        shape = (recipe.farms, recipe.farms)
        detours = rng.uniform(1.1, 1.9 if recipe.one_way else 1.5, shape)
        self.road_types = rng.integers(len(FUEL_RATES), size=shape, dtype=np.uint8)
        if not recipe.one_way:
            detours, self.road_types = _mirrored(detours), _mirrored(self.road_types)
        self.distances = np.round(straight_line_table(self.coordinates) * detours, 2)

    def instance(self) -> Instance:
        return Instance(
            name=f"generated-{self.recipe.farms}",
            quantities=self.quantities,
            coordinates=self.coordinates,
            distances=self.distances,
            fuel_rates=np.array(list(FUEL_RATES.values()))[self.road_types],
            fuel_price=FUEL_PRICE,
            vehicle_capacity=self.recipe.vehicle_capacity,
            centre_capacity=self.recipe.centre_capacity,
        )

    def write(self, folder: Path) -> None:
        recipe, ids = self.recipe, [str(farm + 1) for farm in range(self.recipe.farms)]
        settings = (
            f'format_version = 1\nnote = "Generated data (seed {recipe.seed}): these farms do not exist."\n'
            f"vehicle_capacity_kg = {recipe.vehicle_capacity:.12g}\n"
            f"centre_capacity_kg = {recipe.centre_capacity:.12g}\nfuel_price = {FUEL_PRICE}\n"
        )
        farms = io.StringIO()
        rows = zip(ids, *self.coordinates.T[::-1].tolist(), self.quantities.tolist(), strict=True)
        csv.writer(farms, lineterminator="\n").writerows([("id", "lat", "lon", "quantity_kg"), *rows])
        files = {"instance.toml": settings, "farms.csv": farms.getvalue()}
        if self._with_legs:
            letters, header = np.array(list(FUEL_RATES)), ",".join(["id", *ids]) + "\n"
            tables = {
                "distances.csv": (map("{:.2f}".format, row.tolist()) for row in self.distances),
                "road_types.csv": (letters[row].tolist() for row in self.road_types),
            }
            for name, table in tables.items():
                files[name] = header + "".join(f"{i},{','.join(row)}\n" for i, row in zip(ids, table, strict=True))
        write_folder(folder, files)


def _mirrored(table: np.ndarray) -> np.ndarray:
    return np.triu(table) + np.triu(table, 1).T


def _coordinates(recipe: Recipe, rng: np.random.Generator) -> np.ndarray:
    side = math.sqrt(KM2_A_FARM * recipe.farms) / KM_A_DEGREE
    points = rng.uniform(-side / 2, side / 2, (recipe.clusters or recipe.farms, 2))
    if recipe.clusters:
        spread = side / math.sqrt(recipe.clusters) / 8
        points = rng.normal(points[rng.integers(recipe.clusters, size=recipe.farms)], spread)
    return np.round(points + MIDDLE, 5)


def _quantities(recipe: Recipe, rng: np.random.Generator) -> np.ndarray:
    """Whole kilograms that add up to the total. About one farm in fifty fills more than a truck."""
    total = recipe.total or MEAN_QUANTITY * recipe.farms
    largest = int(0.8 * recipe.centre_capacity)
    if not recipe.farms <= total <= largest * recipe.farms:
        raise InputError(f"the total must be from {recipe.farms:,} to {largest * recipe.farms:,} kg for these farms")
    weights = rng.lognormal(0, 0.6, recipe.farms)
    heavy = rng.choice(recipe.farms, round(recipe.farms / 50), replace=False)
    weights[heavy] = 0
    quantities = np.ones(recipe.farms, np.int64)
    if len(heavy) * recipe.vehicle_capacity * 1.3 < total / 2:
        quantities[heavy] = np.clip(recipe.vehicle_capacity * rng.uniform(1.05, 1.3, len(heavy)), 1, largest)
    while (left := total - quantities.sum()) > 0:
        open_weights = (weights + 1e-9) * (quantities < largest)
        quantities = np.minimum(quantities + rng.multinomial(left, open_weights / open_weights.sum()), largest)
    return quantities
