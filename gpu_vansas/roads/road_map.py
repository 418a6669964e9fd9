"""A map with places on it: their legs, and what a report needs to draw them. It is cached by its inputs' contents."""

import hashlib
import logging
import zipfile
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, fields
from pathlib import Path

import numpy as np
from tqdm import tqdm

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import cache_root, check_readable, write_atomically
from gpu_vansas.roads.network import PATHS, arcs_of, rates_at
from gpu_vansas.roads.paths import Router
from gpu_vansas.roads.profile import Profile

log = logging.getLogger("gpu_vansas")

MOST_CACHED = 8  # maps; the least recently used go


@dataclass
class RoadMap:
    """See `model.instance.Roads`."""

    router: Router
    table: np.ndarray  # [KM | LITRES | MINUTES, from, to]
    weight: np.ndarray  # which of those the paths make least
    points: np.ndarray  # of the nodes; the places' come last
    ends: np.ndarray
    speeds: np.ndarray
    gaps: np.ndarray  # km from each place to its road
    bounds: np.ndarray  # of all the roads that were read
    _lines: dict[tuple[int, int], np.ndarray] = field(default_factory=dict)

    def line(self, origin: int, destination: int) -> np.ndarray:
        if (origin, destination) not in self._lines:
            nodes = self.router.path(origin, destination, self.table[self.weight, origin, destination])
            self._lines[origin, destination] = self.points[[len(self.points) - len(self.gaps) + origin, *nodes]]
        return self._lines[origin, destination]

    def stretches(self) -> tuple[np.ndarray, np.ndarray]:
        return self.points[self.ends], self.speeds


STORED = [one.name for one in fields(RoadMap)[1:-1]]


def road_map(path: Path, places: np.ndarray, profile: Profile, rates: Mapping[str, float], paths: str) -> RoadMap:
    check_readable(path, 1 << 40)
    if not path.stat().st_size:
        raise InputError(f"{path}: the file is empty")
    file = _cache_file(path, places, (profile, sorted(rates.items()), paths))
    if file is not None:
        with suppress(OSError, EOFError, ValueError, KeyError, zipfile.BadZipFile), np.load(file) as stored:
            file.touch()
            return RoadMap(
                Router(*(stored[f"router_{one.name}"] for one in fields(Router))), *(stored[name] for name in STORED)
            )
    made = _build(path, places, profile, dict(rates), PATHS[paths])
    if file is not None:
        with suppress(InputError, OSError):  # a full disk costs only the next start
            file.parent.mkdir(exist_ok=True)
            for old in sorted(file.parent.glob("*.npz"), key=lambda old: -old.stat().st_mtime)[MOST_CACHED - 1 :]:
                old.unlink()
            with write_atomically(file) as output:
                router = {f"router_{one.name}": getattr(made.router, one.name) for one in fields(Router)}
                np.savez(output, **router, **{name: getattr(made, name) for name in STORED})
    return made


def _cache_file(path: Path, places: np.ndarray, choices: object) -> Path | None:
    try:
        with path.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256")
    except OSError as error:
        raise InputError(f"{path}: cannot read: {error.strerror}") from None
    digest.update(places.tobytes() + repr(choices).encode())
    for source in sorted(Path(__file__).parent.glob("*.*")):
        digest.update(source.read_bytes())
    root = cache_root()
    return root and root / "roads" / f"{digest.hexdigest()[:24]}.npz"


def _build(path: Path, places: np.ndarray, profile: Profile, rates: dict[str, float], weight: int) -> RoadMap:
    from gpu_vansas.roads.extract import area_around, read_extract
    from gpu_vansas.roads.snapping import connected, snap

    log.info("Reading the roads in %s. Later runs on the same places skip this.", path)
    with tqdm(desc="Reading", unit=" roads", unit_scale=True, leave=False, disable=None) as bar:
        points, stretches = read_extract(path, area_around(places), profile, bar.update)
    stretches = connected(points, stretches) if len(points) else stretches
    if not np.isfinite(stretches.setback).any():
        raise InputError(f"{path}: near the places, the map has no roads on which a truck can get there and back")
    bounds = np.array([points.min(axis=0), points.max(axis=0)])
    points, stretches, gaps = snap(points, stretches, places)
    log.info("Finding the paths between %s places, on %s km of road.", f"{len(places):,}", f"{stretches.km.sum():,.0f}")
    place_nodes = np.arange(len(points) - len(places), len(points))
    router = Router.of(arcs_of(stretches, rates_at(stretches.speeds, rates)), len(points), place_nodes, weight)
    with tqdm(desc="Paths", total=len(places), unit=" places", leave=False, disable=None) as bar:
        table = router.table(bar.update)
    speeds = stretches.speeds.max(axis=1).astype(np.float32)
    return RoadMap(router, table, np.array(weight), points, stretches.ends, speeds, gaps, bounds)
