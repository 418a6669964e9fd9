"""An experiment's spec, spelled out into runs."""

import hashlib
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, fields
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import read_toml
from gpu_vansas.model.instance import Instance
from gpu_vansas.readers import read
from gpu_vansas.readers.naming.vocabulary import SETTINGS as TERMS
from gpu_vansas.search import boxes
from gpu_vansas.search.control.settings import Settings

FORMAT_VERSION = 1
BUNDLED = Path(__file__).parent / "specs"
MOST_RUNS = 200_000
SETTINGS = {field.name for field in fields(Settings)} - {"seed", "device_index", "keep", "move_cost"}
SOLVER_KEYS = {"name", "method", "part", "instances", "seeds"}


@dataclass(frozen=True)
class PlannedRun:
    key: str  # a hash of all that decides the result, so that relabelling a run does not repeat it
    instance: Instance
    method: str
    settings: dict[str, Any]
    labels: dict[str, Any]

    def __str__(self) -> str:
        seed = f", seed {self.settings['seed']}" if "seed" in self.settings else ""
        return f"{self.labels['instance']}, {self.labels['solver']}{seed}"


def find_spec(path: Path) -> Path:
    return path if path.exists() or not (BUNDLED / f"{path}.toml").is_file() else BUNDLED / f"{path}.toml"


def read_spec(path: Path) -> list[PlannedRun]:
    spec = read_toml(path)
    try:
        _allow(spec, {"format_version", "instances", "rules", "seeds", "solvers"})
        if spec.get("format_version", FORMAT_VERSION) != FORMAT_VERSION:
            raise InputError(f"spec format {spec['format_version']} is unknown to this release; upgrade gpu-vansas")
        instances = _instances(spec.get("instances"), spec.get("rules", {}), path.parent)
        solvers = spec.get("solvers", [{}])
        if not isinstance(solvers, list) or not solvers or not all(isinstance(one, dict) for one in solvers):
            raise InputError("give each solver under its own [[solvers]] heading")
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    runs: dict[tuple[Any, ...], PlannedRun] = {}
    for number, solver in enumerate(solvers, 1):
        try:
            for run in _runs(solver, instances, spec.get("seeds", 1)):
                name = (str(run), run.labels["part"])
                if runs.setdefault(name, run).key != run.key:
                    raise InputError(f"another solver is also called {run.labels['solver']!r}; give each a name")
                if len(runs) > MOST_RUNS:
                    raise InputError(f"the experiment has over {MOST_RUNS:,} runs")
        except InputError as error:
            raise InputError(f"{path}, solver {number}: {error}") from None
    return list(runs.values())


def _allow(table: dict[str, Any], known: set[str]) -> None:
    if unknown := sorted(set(table) - known):
        raise InputError(f"there is no key called {unknown[0]!r}; the keys are {', '.join(sorted(known))}")


def _instances(listed: Any, rules: Any, folder: Path) -> dict[str, tuple[str, Instance]]:
    """The group and the instance for each name. A plain list is grouped by size, as in the paper."""
    groups = listed if isinstance(listed, dict) else {"": listed}
    if not groups or not all(isinstance(g, list) and g and all(isinstance(n, str) for n in g) for g in groups.values()):
        raise InputError("instances must be a list of names or paths, or a table of such lists")
    instances = {}
    for group, names in groups.items():
        for name, (label, options) in product(names, _variants(rules, folder)):
            instance = read(folder / name if (folder / name).exists() else name, **options)
            farms = instance.is_farm.sum()
            instances[name + label] = (
                group or ("small" if farms < 10 else "medium" if farms <= 30 else "large"),
                instance,
            )
    return instances


def _variants(rules: Any, folder: Path) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each setting of the rules makes an instance of its own, since costs under different rules do not compare."""
    if not isinstance(rules, dict):
        raise InputError("write the rules under a [rules] heading")
    _allow(rules, {"trucks", *TERMS} - {"format_version"})
    grid = {name: _levels(name, value) for name, value in rules.items()}
    for levels in product(*grid.values()):
        chosen = dict(zip(grid, levels, strict=True))
        label = "".join(f" {name}={value}" for name, value in chosen.items() if len(grid[name]) > 1)
        yield (
            label,
            {name: folder / str(value) if name in ("trucks", "roads") else value for name, value in chosen.items()},
        )


def _runs(
    solver: dict[str, Any], instances: dict[str, tuple[str, Instance]], default_seeds: Any
) -> Iterator[PlannedRun]:
    method, seeds = solver.get("method", "vansas"), solver.get("seeds", default_seeds)
    if method not in ("vansas", "exact"):
        raise InputError(f"method must be vansas or exact, not {method!r}")
    _allow(solver, SOLVER_KEYS | (SETTINGS if method == "vansas" else {"time_limit"}))
    seeds = range(1, seeds + 1) if type(seeds) is int else seeds
    if not isinstance(seeds, list | range) or not seeds:
        raise InputError("seeds must be a count, or a list of numbers")
    wanted = solver.get("instances", list(instances))
    known = [*instances, *map(_as_listed, instances), *(group for group, _ in instances.values())]
    if not isinstance(wanted, list) or not wanted or any(name not in known for name in wanted):
        raise InputError(f"instances must list names or groups from the top of the spec, not {wanted!r}")
    grid = {name: _levels(name, value) for name, value in solver.items() if name in SETTINGS}
    varied = [name for name, levels in grid.items() if len(levels) > 1]
    for levels in product(*grid.values()):
        chosen = dict(zip(grid, levels, strict=True))
        label = _label(str(solver.get("name", "exact" if method == "exact" else "{preset}")), chosen, varied)
        for (name, (group, instance)), seed in product(instances.items(), seeds if method == "vansas" else [None]):
            if name in wanted or _as_listed(name) in wanted or group in wanted:
                settings = _checked(chosen if seed is None else chosen | {"seed": seed})
                identity = json.dumps([_fingerprint(instance), method, settings], sort_keys=True)
                labels = {"part": str(solver.get("part", "main")), "group": group, "instance": name}
                labels |= {"solver": label, "varied": ",".join(varied)}
                yield PlannedRun(hashlib.sha256(identity.encode()).hexdigest()[:20], instance, method, settings, labels)


def _as_listed(name: str) -> str:
    return re.sub(r" \w+=.*", "", name)


def _levels(name: str, value: Any) -> list[Any]:
    if value == []:
        raise InputError(f"{name} is an empty list")
    is_one = not isinstance(value, list) or (name == "boxes" and not isinstance(value[0], list))
    return [value] if is_one else value


def _checked(settings: dict[str, Any]) -> dict[str, Any]:
    """In one spelling, so that 1 and 1.0 make the same run."""
    valid = Settings(**settings)
    boxes.resolve(valid.boxes or [])
    return {name: getattr(valid, name) for name in settings}


def _label(name: str, chosen: dict[str, Any], varied: list[str]) -> str:
    """Fills in {variant} and the like, and adds whatever else varies."""
    shown: dict[str, Any] = {"preset": "default", "variant": 1} | chosen
    shown = {key: "+".join(map(str, value)) if isinstance(value, list) else str(value) for key, value in shown.items()}
    label = " ".join([name, *(f"{key}={shown[key]}" for key in varied if f"{{{key}}}" not in name)])
    for key, value in shown.items():
        label = label.replace(f"{{{key}}}", value)
    return label


_fingerprint = cache(Instance.fingerprint)
