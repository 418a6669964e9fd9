"""An experiment's results: a JSON file for each run, and an index of the runs that the spec asks for."""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import read_json
from gpu_vansas.common.writing import write_atomically
from gpu_vansas.research.experiments.spec import USUAL_TARGET, PlannedRun

if TYPE_CHECKING:
    from pandas import DataFrame

FORMAT_VERSION = 1
COLUMNS = [
    *("part", "group", "instance", "farms", "solver", "method", "seed", "status", "cost", "lower_bound", "seconds"),
    *("iterations_done", "device", "preset", "variant", "tracks", "admitted", "boxes", "threads", "time_limit"),
    *("iterations", "patience", "f", "k", "m", "alpha", "beta", "varied", "version", "error", "file"),
    *("best_known", "held_out", "weak_reference", "target", "generations", "tracks_a_second", "megabytes", "diversity"),
]
FIGURES = ("cost", "lower_bound", "seconds", "best_known", "generations", "tracks_a_second", "megabytes", "diversity")
UNSTATED = {"held_out": False, "weak_reference": False, "target": USUAL_TARGET}  # by an index that lacks them


class Store:
    """A run's file is named by its key, so storing a run twice cannot count it twice."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def open(self, runs: Sequence[PlannedRun]) -> None:
        index = self.folder / "index.json"
        if index.exists():
            _read(index, "runs")  # never replace a stranger's file, or a later release's
        try:
            (self.folder / "runs").mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{self.folder}: cannot write: {error.strerror}") from None
        _write(index, {"runs": [{"key": run.key, **run.labels} for run in runs]})

    def missing(self, runs: Sequence[PlannedRun]) -> list[PlannedRun]:
        """Those not yet done, or that failed, each once."""
        distinct = {run.key: run for run in runs}.values()
        return [run for run in distinct if not self.file(run.key).exists() or self.read(run.key)["status"] == "failed"]

    def save(self, run: PlannedRun, outcome: dict[str, Any]) -> None:
        about = {
            "instance": run.labels["instance"],
            "farms": int(run.instance.is_farm.sum()),
            "method": run.method,
        }
        _write(self.file(run.key), about | {"settings": run.settings} | outcome)

    def file(self, key: str) -> Path:
        return self.folder / "runs" / f"{key}.json"

    def read(self, key: str) -> dict[str, Any]:
        return _read(self.file(key), "status")


def load_results(folder: str | os.PathLike[str]) -> "DataFrame":
    """An experiment's results, one row for each finished run. `file` holds that run's plan and trace."""
    from gpu_vansas.research.experiments.results import Results

    store, rows = Store(Path(folder)), []
    for entry in _read(store.folder / "index.json", "runs")["runs"]:
        if store.file(entry["key"]).exists():
            record = store.read(entry["key"])
            plan = record.get("plan") or {}
            run = plan.get("run") or record.get("run") or {}
            row = UNSTATED | record["settings"] | record | run.get("population", {}) | run.get("settings", {}) | entry
            row |= {name: run.get(name) for name in ("seconds", "device", "lower_bound")}
            row |= {"cost": plan.get("cost"), "iterations_done": run.get("iterations")}
            row |= {
                "boxes": ",".join(row.get("boxes") or []),
                "version": run.get("versions", {}).get("gpu-vansas"),
            }
            rows.append(row | {"file": str(store.file(entry["key"]))})
    return Results(Results(rows, columns=COLUMNS).astype(dict.fromkeys(FIGURES, float)))


def machines(results: "DataFrame") -> list[dict[str, Any]]:
    """Each distinct machine of some results, with the devices, threads and versions that its runs used."""
    found: dict[str, dict[str, Any]] = {}
    for file in results.file[results.cost.notna()].unique():
        record = _read(Path(file), "status")
        machine, run = record.get("machine", {}), record["plan"]["run"]
        facts = found.setdefault(json.dumps(machine), dict(machine))
        facts |= run.get("versions", {})
        for name, used in (("ran on", run.get("device")), ("threads a run", record.get("threads"))):
            if used and str(used) not in facts.get(name, "").split(", "):
                facts[name] = f"{facts[name]}, {used}" if name in facts else str(used)
    return list(found.values())


def unfinished_runs(folder: Path) -> list[str]:
    store = Store(folder)
    return [
        f"{entry['instance']}, {entry['solver']}"
        for entry in _read(folder / "index.json", "runs")["runs"]
        if not store.file(entry["key"]).exists() or store.read(entry["key"])["status"] == "failed"
    ]


def _write(path: Path, content: dict[str, Any]) -> None:
    with write_atomically(path) as file:
        file.write(json.dumps({"format_version": FORMAT_VERSION} | content, ensure_ascii=False).encode())


def _read(path: Path, needed: str) -> dict[str, Any]:
    content = read_json(path)
    version = content.get("format_version") if isinstance(content, dict) else None
    if version not in (None, FORMAT_VERSION):
        raise InputError(f"{path}: results format {version} is unknown to this release; upgrade gpu-vansas")
    if version is None or needed not in content:
        raise InputError(f"{path}: this is not an experiment's file")
    return content
