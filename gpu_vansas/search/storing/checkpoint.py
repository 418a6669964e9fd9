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
from gpu_vansas.model.fingerprint import fingerprint_of
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.straight_lines import even_lines
from gpu_vansas.search.population.coding import make_encoding
from gpu_vansas.search.population.population import Entrant, check_keys
from gpu_vansas.search.run.context import Context
from gpu_vansas.search.run.search import Search
from gpu_vansas.search.run.stage import Handover
from gpu_vansas.search.storing import migration
from gpu_vansas.search.storing.stored_plans import as_stored, restored
from gpu_vansas.search.teams.walkers import check_walks
from gpu_vansas.search.tracks.encoding import DECODER_NAMES, WALK
from gpu_vansas.search.tracks.stored import Stored

log = logging.getLogger("gpu_vansas")

FORMAT_VERSION = 4
VERSIONS = range(1, FORMAT_VERSION + 1)
FINGERPRINTED_ROWS = 10
INTERVAL = 2.0  # seconds, or more if that keeps writing under SHARE of the time
SHARE = 0.03
COUNTERS = ("iteration", "last_improved", "steps", "box_seconds")
FREE_ON_RESUME, OF_THE_MACHINE = (
    ("time_limit", "iterations", "patience", "boxes", "update"),
    ("threads", "device", "device_index"),
)


def fingerprint(instance: Instance) -> str:
    """Where all legs are straight lines, a few rows of them fix every point."""
    hauls = instance.haulage
    are_lines = even_lines(instance.legs, instance.fuel_rates, instance.speeds, instance.minutes) and (
        hauls is None or even_lines(hauls.legs, hauls.fuel_rates)
    )
    if not are_lines:
        return instance.fingerprint()
    return fingerprint_of(instance, range(0, len(instance), 1 + len(instance) // FINGERPRINTED_ROWS))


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
        if version < FORMAT_VERSION:
            fingerprint = instance.fingerprint()
        if made_for != fingerprint and version < FORMAT_VERSION and instance.roads:
            log.warning(
                "%s: its release read maps by other rules, so its plans are priced again on today's roads.", path
            )
            header["has_other_legs"] = True
        elif made_for != fingerprint:
            raise InputError(
                f"{path}: this checkpoint is of a different instance: the farms, legs, capacities or costs differ"
            )
        if version < migration.FIRST_WITH_TEAMS:
            with _refusing_damage(path):
                migration.upgrade_header(header, instance, arrays)
        if version < FORMAT_VERSION:
            with _refusing_damage(path):
                migration.keep_a_large_race(header, instance)
        return cls(path, header, arrays)

    def settings(self, given: dict[str, Any]) -> dict[str, Any]:
        """The stored ones, with any new limits. What the run chose for itself, it chooses again."""
        with _refusing_damage(self.path):
            stored, chosen = dict(self.header["settings"]), set(self.header["chosen"])
        for name in set(given) & set(stored) - {*FREE_ON_RESUME, *OF_THE_MACHINE}:
            if given[name] != stored[name]:
                raise InputError(f"{self.path}: the run had {name} {stored[name]}, not {given[name]}")
        if bool(stored.get("update")) != ("update" in given):
            raise InputError(
                f"{self.path}: the run had the update {stored.get('update') or 'of the paper'}; give the same"
            )
        kept = {name: value for name, value in stored.items() if name not in OF_THE_MACHINE}
        return {name: value for name, value in (kept | given).items() if name not in chosen or value != stored[name]}

    def restore(self, search: Search) -> Handover:
        header, context, record = self.header, search.context, search.record
        with _refusing_damage(self.path):
            context.roulette.weights[:] = header["weights"]
            record.best, record.trace = restored(context, header["best"]), [tuple(row) for row in header["trace"]]
            for name in COUNTERS:
                setattr(record, name, header[name])
            context.stop.started -= header["seconds"]
            search.spent.update(header["spent"])
            if context.relaxed and "relaxed" in header:
                context.relaxed.record.best = restored(context.relaxed, header["relaxed"])
                context.relaxed.record.iteration = record.iteration
            else:
                context.drop_relaxation()
            searched = context.relaxed or context
            if searched.recombiner and (pool := self._arrays_of("pool")):
                searched.recombiner.pool.restore(pool)
            kept = [Entrant(one["track"], restored(context, one), one["surcharge_level"]) for one in header["kept"]]
            return Handover(kept, set(header["seen"]), self._populations(searched))

    def _populations(self, context: Context) -> list[Stored]:
        if self.header["format_version"] < migration.FIRST_WITH_TEAMS:
            populations = migration.populations(self.header, self.arrays, context)
        else:
            populations = [
                Stored(DECODER_NAMES.index(about["decoder"]), self._arrays_of(number), about, about["is_cards"])
                for number, about in enumerate(self.header["populations"])
            ]
        populations = migration.in_todays_units(populations, self.header, context)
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
        start, is_last = time.perf_counter(), search.reason() is not None
        if search.is_unbroken and (start >= self._due or is_last):
            try:
                self._write(search)
                self._is_failing = False
            except InputError as error:  # a full disk, or Windows holding the file open: the plan matters more
                if not self._is_failing:
                    log.warning("%s. The run goes on, and will try again.", error)
                self._is_failing = True
            self._due = start + max(INTERVAL, (time.perf_counter() - start) / SHARE)

    def _write(self, search: Search) -> None:
        problem, record, handover = search.context.problem, search.record, search.stage.hand_over(with_tracks=True)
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
                {"track": e.track, "surcharge_level": e.surcharge_level, **as_stored(problem, e.solution)}
                for e in handover.kept
            ],
            "seen": sorted(handover.seen),
            "weights": search.context.roulette.weights.tolist(),
            "best": as_stored(problem, record.best),
            "trace": record.trace,
        }
        arrays: dict[str, Any] = {
            f"{number}_{name}": array
            for number, one in enumerate(handover.populations)
            for name, array in one.arrays.items()
        }
        if (relaxed := search.context.relaxed) and relaxed.record.best:
            header["relaxed"] = as_stored(relaxed.problem, relaxed.record.best)
        if recombiner := (relaxed or search.context).recombiner:
            arrays |= {f"pool_{name}": array for name, array in recombiner.pool.state().items()}
        with write_atomically(self._path) as file:
            np.savez(file, header=np.frombuffer(json.dumps(header).encode(), np.uint8), **arrays)
