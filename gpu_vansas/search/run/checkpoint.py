"""A run's whole state between two iterations, as a NumPy archive with a JSON header and no pickles."""

import json
import logging
import time
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import check_readable
from gpu_vansas.common.writing import check_writable, write_atomically
from gpu_vansas.model.instance import Instance
from gpu_vansas.search.population.coding import make_encoding
from gpu_vansas.search.population.population import Entrant, check_keys
from gpu_vansas.search.routing.day_plans import solution_of_runs
from gpu_vansas.search.routing.solution import Run, Solution
from gpu_vansas.search.run import migration
from gpu_vansas.search.run.context import Context
from gpu_vansas.search.run.search import Search
from gpu_vansas.search.run.stage import Handover
from gpu_vansas.search.teams.walkers import check_walks
from gpu_vansas.search.tracks.encoding import DECODER_NAMES, WALK
from gpu_vansas.search.tracks.stored import Stored

log = logging.getLogger("gpu_vansas")

FORMAT_VERSION = 3
VERSIONS = (1, 2, FORMAT_VERSION)
INTERVAL = 2.0  # seconds, or more if that keeps writing under SHARE of the time
SHARE = 0.03
COUNTERS = ("iteration", "last_improved", "steps", "box_seconds")
FREE_ON_RESUME, OF_THE_MACHINE = (
    ("time_limit", "iterations", "patience", "boxes"),
    ("threads", "device", "device_index"),
)


@dataclass
class Checkpoint:
    path: Path
    header: dict[str, Any]
    arrays: dict[str, np.ndarray]

    @classmethod
    def read(cls, path: Path, instance: Instance, fingerprint: str) -> "Checkpoint":
        check_readable(path, 1 << 40)
        try:
            if not zipfile.is_zipfile(path):
                raise ValueError("it is not an archive")
            with np.load(path, allow_pickle=False) as archive:
                header = json.loads(archive["header"].tobytes())
                version, made_for = header["format_version"], header["instance"]
                arrays = {name: archive[name] for name in archive.files} if version in VERSIONS else {}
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
        if version not in VERSIONS:
            raise InputError(f"{path}: checkpoint format {version} is unknown to this release; upgrade gpu-vansas")
        if made_for != fingerprint and version < FORMAT_VERSION and instance.roads:
            log.warning(
                "%s: its release read maps by other rules, so its plans are priced again on today's roads.", path
            )
            header["has_other_legs"] = True
        elif made_for != fingerprint:
            raise InputError(
                f"{path}: this checkpoint is of a different instance: the farms, legs, capacities or costs differ"
            )
        if version < FORMAT_VERSION:
            with _refusing_damage(path):
                migration.upgrade_header(header, instance)
        return cls(path, header, arrays)

    def settings(self, given: dict[str, Any]) -> dict[str, Any]:
        """The stored ones, with any new limits. What the run chose for itself, it chooses again."""
        with _refusing_damage(self.path):
            stored, chosen = dict(self.header["settings"]), set(self.header["chosen"])
        for name in set(given) & set(stored) - {*FREE_ON_RESUME, *OF_THE_MACHINE}:
            if given[name] != stored[name]:
                raise InputError(f"{self.path}: the run had {name} {stored[name]}, not {given[name]}")
        kept = {name: value for name, value in stored.items() if name not in OF_THE_MACHINE}
        return {name: value for name, value in (kept | given).items() if name not in chosen or value != stored[name]}

    @property
    def races_for_depots(self) -> bool:
        """Release 1.1 did so on large instances too, and named no decoder. Such a run goes on with its tracks."""
        decoder = self.header["settings"].get("decoder")
        return bool(decoder == "allocation" or (not decoder and "keys" in self.arrays))

    def restore(self, search: Search) -> Handover:
        header, context, record = self.header, search.context, search.record

        def solution(stored: dict[str, Any]) -> Solution:
            lower = collection(stored)
            return lower.with_hauls(context.problem, stored["hauls"]) if context.problem.hauls else lower

        def collection(stored: dict[str, Any]) -> Solution:
            if "runs" in stored:
                runs = [Run(centre, tuple(stops), *rest) for centre, stops, *rest in stored["runs"]]
                return solution_of_runs(context.problem, runs, stored["penalty"])
            # Format 1 left out the customers of a benchmark that have no demand.
            visited = {stop for _, stops in stored["routes"] for stop in stops}
            empty = np.flatnonzero(context.instance.needs_visit & (context.instance.quantities == 0))
            late = [(stored["routes"][0][0], [farm]) for farm in empty if farm not in visited]
            penalty = float(stored["penalty"][0]), float(stored["penalty"][1])
            return context.solution(stored["routes"] + late, stored.get("trucks", ()), penalty)

        with _refusing_damage(self.path):
            context.roulette.weights[:] = header["weights"]
            record.best, record.trace = solution(header["best"]), [tuple(row) for row in header["trace"]]
            for name in COUNTERS:
                setattr(record, name, header[name])
            context.stop.started -= header["seconds"]
            search.spent.update(header["spent"])
            if context.recombiner and (pool := self._arrays_of("pool")):
                context.recombiner.pool.restore(pool)
            kept = [Entrant(entry["track"], solution(entry), entry["surcharge_level"]) for entry in header["kept"]]
            return Handover(kept, set(header["seen"]), self._populations(context))

    def _populations(self, context: Context) -> list[Stored]:
        if self.header["format_version"] < FORMAT_VERSION:
            populations = migration.populations(self.header, self.arrays, context)
        else:
            populations = [
                Stored(DECODER_NAMES.index(about["decoder"]), self._arrays_of(number), about, about["is_cards"])
                for number, about in enumerate(self.header["populations"])
            ]
        for stored in populations:
            if stored.decoder == WALK:
                check_walks(context.coding, stored)
            else:
                check_keys(make_encoding(context.instance, context.problem, stored.decoder), stored)
        return populations

    def _arrays_of(self, owner: int | str) -> dict[str, np.ndarray]:
        prefix = f"{owner}_"
        return {name.removeprefix(prefix): array for name, array in self.arrays.items() if name.startswith(prefix)}


@contextmanager
def _refusing_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except (KeyError, TypeError, ValueError, IndexError, ZeroDivisionError) as error:
        raise InputError(f"{path}: the checkpoint is damaged ({error})") from None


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
        start, is_last = time.perf_counter(), search.reason() is not None
        if not search.context.workers.halt[0] and (start >= self._due or is_last):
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
            problem = search.context.problem
            lower = {"runs": solution.runs} if problem.day else {"routes": solution.routes, "trucks": solution.trucks}
            return lower | {"penalty": solution.penalty} | ({"hauls": solution.haul_routes} if problem.hauls else {})

        record, handover = search.record, search.stage.hand_over(with_tracks=True)
        assert record.best is not None
        header = {
            "format_version": FORMAT_VERSION,
            **self._context(),
            **{name: getattr(record, name) for name in COUNTERS},
            "seconds": search.context.stop.elapsed(),
            "spent": search.spent,
            "populations": [
                {"decoder": DECODER_NAMES[one.decoder], "is_cards": one.is_cards, **one.facts}
                for one in handover.populations
            ],
            "kept": [
                {"track": e.track, "surcharge_level": e.surcharge_level, **stored(e.solution)} for e in handover.kept
            ],
            "seen": sorted(handover.seen),
            "weights": search.context.roulette.weights.tolist(),
            "best": stored(record.best),
            "trace": record.trace,
        }
        arrays: dict[str, Any] = {
            f"{number}_{name}": array
            for number, one in enumerate(handover.populations)
            for name, array in one.arrays.items()
        }
        if recombiner := search.context.recombiner:
            arrays |= {f"pool_{name}": array for name, array in recombiner.pool.state().items()}
        with write_atomically(self._path) as file:
            np.savez(file, header=np.frombuffer(json.dumps(header).encode(), np.uint8), **arrays)
