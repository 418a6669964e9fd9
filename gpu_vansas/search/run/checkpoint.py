"""A run's whole state between two iterations, as a NumPy archive with a JSON header and no pickles."""

import json
import logging
import time
import zipfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import check_readable, check_writable, write_atomically
from gpu_vansas.search.population.population import Entrant
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.run.loop import Search

log = logging.getLogger("gpu_vansas")

FORMAT_VERSION = 2  # format 1 has no walks, and calls the surcharge level "thrift"
INTERVAL = 2.0  # seconds, or more if that keeps writing under SHARE of the time
SHARE = 0.03
COUNTERS = ("iteration", "last_improved", "steps", "box_seconds")


@dataclass
class Checkpoint:
    path: Path
    header: dict[str, Any]
    arrays: dict[str, np.ndarray]

    @classmethod
    def read(cls, path: Path, fingerprint: str) -> "Checkpoint":
        check_readable(path, 1 << 40)
        try:
            if not zipfile.is_zipfile(path):
                raise ValueError("it is not an archive")
            with np.load(path, allow_pickle=False) as archive:
                header = json.loads(archive["header"].tobytes())
                version, made_for = header["format_version"], header["instance"]
                arrays = {name: archive[name] for name in archive.files} if version in (1, FORMAT_VERSION) else {}
        except (
            OSError,
            EOFError,
            ValueError,
            KeyError,
            TypeError,
            RecursionError,
            zipfile.BadZipFile,
        ) as error:
            raise InputError(f"{path}: this is not a checkpoint, or it is damaged ({error})") from None
        if version not in (1, FORMAT_VERSION):
            raise InputError(f"{path}: checkpoint format {version} is unknown to this release; upgrade gpu-vansas")
        if made_for != fingerprint:
            raise InputError(
                f"{path}: this checkpoint is of a different instance: the farms, legs, capacities or costs differ"
            )
        return cls(path, header, arrays)

    @property
    def tracks(self) -> int | None:
        keys = self.arrays.get("keys")
        return len(keys) if keys is not None and keys.ndim == 2 else None

    def restore(self, search: Search) -> None:
        def solution(stored: dict[str, Any]) -> Solution:
            # Format 1 left out the customers of a benchmark that have no demand.
            visited = {stop for _, stops in stored["routes"] for stop in stops}
            empty = np.flatnonzero(search.instance.needs_visit & (search.instance.quantities == 0))
            late = [(stored["routes"][0][0], [farm]) for farm in empty if farm not in visited]
            penalty = float(stored["penalty"][0]), float(stored["penalty"][1])
            return search.solution(stored["routes"] + late, stored.get("trucks", ()), penalty)

        header, record = self.header, search.record
        level = "thrift" if header["format_version"] == 1 else "surcharge_level"
        try:
            search.population.restore(self.arrays, header)
            search.admission.kept = [Entrant(entry["track"], solution(entry), entry[level]) for entry in header["kept"]]
            search.admission.seen = set(header["seen"])
            search.roulette.weights[:] = header["weights"]
            record.best, record.trace = solution(header["best"]), [tuple(row) for row in header["trace"]]
            for name in COUNTERS:
                setattr(record, name, header[name])
            search.stop.started -= header["seconds"]
            if header["format_version"] == 1:
                _rescale(search)
        except (KeyError, TypeError, ValueError, IndexError) as error:
            raise InputError(f"{self.path}: the checkpoint is damaged ({error})") from None


def _rescale(search: Search) -> None:
    """Format 1 had other costs wherever fixed costs were huge, or customers had no demand."""
    instance, tariff, record = search.instance, search.tariff, search.record
    growth, has_empty_stops = (
        tariff.units / tariff.former_units,
        (instance.needs_visit > (instance.quantities > 0)).any(),
    )
    if growth != 1 or tariff.unpaid_a_trip or has_empty_stops:
        search.population.price_again()
        record.trace = [(*row[:2], row[2] and row[2] * growth, row[3]) for row in record.trace]


def check_target(path: Path) -> None:
    """A mistyped `--checkpoint` must not replace some other file."""
    check_writable([path])
    if path.exists() and path.stat().st_size:
        with suppress(OSError, zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
            if "header.npy" in archive.namelist():
                return
        raise InputError(f"{path}: this exists and is not a checkpoint, so it will not be overwritten")


class CheckpointWriter:
    """An observer of the search. `context` gives the instance's fingerprint, the settings and the start plan."""

    def __init__(self, path: Path, context: Callable[[], dict[str, Any]]) -> None:
        self._path, self._context, self._due = path, context, 0.0
        self._is_failing = False

    def __call__(self, search: Search) -> None:
        # A halted iteration was cut short, and resuming from it would not repeat the unbroken run.
        start, record = time.perf_counter(), search.record
        is_last = search.stop.reason(record.iteration, record.last_improved) is not None
        if not search.workers.halt[0] and (start >= self._due or is_last):
            try:
                self._write(search)
                self._is_failing = False
            except InputError as error:  # a full disk, or Windows holding the file open: the plan matters more
                if not self._is_failing:
                    log.warning("%s. The run goes on, and will try again.", error)
                self._is_failing = True
            self._due = start + max(INTERVAL, (time.perf_counter() - start) / SHARE)

    def _write(self, search: Search) -> None:
        def stored(solution: Solution) -> dict[str, Any]:
            return {"routes": solution.routes, "trucks": solution.trucks, "penalty": solution.penalty}

        record = search.record
        assert record.best is not None
        header = {
            "format_version": FORMAT_VERSION,
            **self._context(),
            **{name: getattr(record, name) for name in COUNTERS},
            "seconds": search.stop.elapsed(),
            **search.population.facts(),
            "kept": [
                {"track": e.track, "surcharge_level": e.surcharge_level, **stored(e.solution)}
                for e in search.admission.kept
            ],
            "seen": sorted(search.admission.seen),
            "weights": search.roulette.weights.tolist(),
            "best": stored(record.best),
            "trace": record.trace,
        }
        arrays: dict[str, Any] = search.population.state()
        with write_atomically(self._path) as file:
            np.savez(file, header=np.frombuffer(json.dumps(header).encode(), np.uint8), **arrays)
