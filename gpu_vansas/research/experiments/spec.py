"""An experiment's spec, spelled out into runs."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from itertools import product
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import read_toml
from gpu_vansas.model.instance import Instance
from gpu_vansas.research.experiments.instances import Listed, listed_instances, refuse_unmatched
from gpu_vansas.research.experiments.keys import allow, levels_of, names_in, seconds_in
from gpu_vansas.research.experiments.peers.command import Command, InstanceFiles
from gpu_vansas.research.experiments.peers.pyvrp_model import beyond_pyvrp
from gpu_vansas.research.experiments.peers.pyvrp_search import pyvrp_version
from gpu_vansas.search import boxes
from gpu_vansas.search.control.own_code import OwnCode, with_own_code
from gpu_vansas.search.control.settings import Settings

FORMAT_VERSION = 1
BUNDLED = Path(__file__).parent / "specs"
MOST_RUNS = 200_000
TIMES = {"time_limit", "time_per_customer"}
OF_A_SPEC = {"format_version", "instances", "best_known", "held_out", "weak_reference", "rules", "seeds", "target"}
OF_A_SOLVER = {"name", "method", "part", "instances", "seeds"}
# The keys whose values may be lists, for each method.
SETTINGS = {
    "vansas": TIMES | {field.name for field in fields(Settings)} - {"seed", "device_index", "keep", "move_cost"},
    "exact": TIMES,
    "pyvrp": TIMES | {"threads"},
    "command": TIMES | {"threads"},
}
FURTHER_KEYS = {"pyvrp": {"timeout"}, "command": {"timeout", "command", "output"}}
USUAL_TARGET = 1.0  # per cent


@dataclass(frozen=True)
class PlannedRun:
    key: str  # a hash of all that decides the result, so that relabelling a run does not repeat it
    instance: Instance
    method: str
    settings: dict[str, Any]  # as they are stored
    labels: dict[str, Any]  # for the analysis; they never reach a worker
    own_code: dict[str, Any] = field(default_factory=dict)  # the settings that hold the user's functions
    timeout: float | None = None
    command: tuple[Command, InstanceFiles] | None = None

    def __str__(self) -> str:
        seed = f", seed {self.settings['seed']}" if "seed" in self.settings else ""
        return f"{self.labels['instance']}, {self.labels['solver']}{seed}"


def find_spec(path: Path) -> Path:
    return path if path.is_file() or not (BUNDLED / f"{path}.toml").is_file() else BUNDLED / f"{path}.toml"


def read_spec(path: Path, data: Path | None = None) -> list[PlannedRun]:
    """Instances lie in `data`; by default beside the spec, or for a bundled one in the current folder."""
    spec, folder = read_toml(path), Path() if path.parent == BUNDLED else path.parent
    try:
        allow(spec, OF_A_SPEC | TIMES | {"solvers"})
        if spec.get("format_version", FORMAT_VERSION) != FORMAT_VERSION:
            raise InputError(f"spec format {spec['format_version']} is unknown to this release; upgrade gpu-vansas")
        if type(target := spec.get("target", USUAL_TARGET)) not in (int, float) or not 0 <= target < 1e6:
            raise InputError(f"target must be a gap in per cent, not {target!r}")
        instances = listed_instances(spec, data or folder)
        solvers = spec.get("solvers", [{}])
        if not isinstance(solvers, list) or not solvers or not all(isinstance(one, dict) for one in solvers):
            raise InputError("give each solver under its own [[solvers]] heading")
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    runs: dict[tuple[Any, ...], PlannedRun] = {}
    for number, solver in enumerate(solvers, 1):
        usual = {name: spec[name] for name in ({"seeds"} if TIMES & {*solver} else {"seeds", *TIMES}) & {*spec}}
        try:
            for run in _runs(usual | solver, instances, folder):
                run.labels["target"] = target
                if runs.setdefault((str(run), run.labels["part"]), run).key != run.key:
                    raise InputError(f"another solver is also called {run.labels['solver']!r}; give each a name")
                if len(runs) > MOST_RUNS:
                    raise InputError(f"the experiment has over {MOST_RUNS:,} runs")
        except InputError as error:
            raise InputError(f"{path}, solver {number}: {error}") from None
    return list(runs.values())


def _runs(solver: dict[str, Any], instances: list[Listed], folder: Path) -> Iterator[PlannedRun]:
    method = solver.get("method", "vansas")
    if not isinstance(method, str) or method not in SETTINGS:
        raise InputError(f"method must be one of {', '.join(SETTINGS)}, not {method!r}")
    allow(solver, OF_A_SOLVER | SETTINGS[method] | FURTHER_KEYS.get(method, set()))
    if TIMES.issubset(solver):
        raise InputError("give time_limit or time_per_customer, not both")
    if wanted := names_in(solver, "instances"):
        refuse_unmatched("instances", wanted, instances)
        instances = [one for one in instances if one.is_among(wanted)]
    command = _peer(method, solver, instances, folder)
    timeout = seconds_in(solver, "timeout") if "timeout" in solver else None
    grid = {name: levels_of(name, value) for name, value in solver.items() if name in SETTINGS[method]}
    varied = [name for name, levels in grid.items() if len(levels) > 1]
    name = str(solver.get("name", {"vansas": "{preset}", "pyvrp": "PyVRP"}.get(method, method)))
    for levels in product(*grid.values()):
        chosen = dict(zip(grid, levels, strict=True))
        resolved = with_own_code(chosen, folder)
        own_code = {name: value for name, value in resolved.items() if value != chosen[name]}
        sources = [command.digest()] if command else _digests(own_code)
        labels = {
            "part": str(solver.get("part", "main")),
            "solver": _label(name, chosen, varied),
            "varied": ",".join(varied),
        }
        for one, seed in product(instances, [None] if method == "exact" else _seeds(solver.get("seeds", 1))):
            settings = _checked(resolved, one.instance, seed) | {name: chosen[name] for name in own_code}
            identity = json.dumps([one.fingerprint, method, settings, *sources], sort_keys=True)
            key = hashlib.sha256(identity.encode()).hexdigest()[:20]
            own_labels = labels | {"group": one.group, "instance": one.name} | one.reference
            yield PlannedRun(
                key,
                one.instance,
                method,
                settings,
                own_labels,
                own_code,
                timeout,
                (command, one.files) if command else None,
            )


def _peer(method: str, solver: dict[str, Any], instances: list[Listed], folder: Path) -> Command | None:
    """Refuses what another solver could not run. Returns its command, if it has one."""
    if method in FURTHER_KEYS and not TIMES & {*solver}:
        raise InputError("give it a time_limit or a time_per_customer")
    if method == "pyvrp":
        pyvrp_version()
        for one in instances:
            if reasons := beyond_pyvrp(one.instance):
                cause = f"PyVRP cannot plan {one.name}, which has {'; '.join(reasons)}"
                raise InputError(f"{cause}. List the others as this solver's instances")
    if method != "command":
        return None
    if any(one.has_other_rules for one in instances):
        raise InputError("a command reads the instance's own files, so it would not know the spec's [rules]")
    command = Command.of(solver.get("command"), solver.get("output", "sol"), folder)
    for one in instances:
        if command.output == "sol" and not one.instance.benchmark_format:
            raise InputError(
                f'a .sol file is for the VRPLIB and SMIO formats. For {one.name}, set output = "csv" or "json"'
            )
    return command


def _seeds(seeds: Any) -> list[Any] | range:
    seeds = range(1, seeds + 1) if type(seeds) is int else seeds
    if not isinstance(seeds, list | range) or not seeds:
        raise InputError("seeds must be a count, or a list of numbers")
    return seeds


def _digests(own_code: dict[str, Any]) -> list[str]:
    functions = [*own_code.get("boxes", ()), own_code.get("update")]
    return [function.digest for function in functions if isinstance(function, OwnCode)]


def _checked(chosen: dict[str, Any], instance: Instance, seed: Any) -> dict[str, Any]:
    """In one spelling, so that 1 and 1.0 make the same run."""
    settings = {name: value for name, value in chosen.items() if name != "time_per_customer"}
    if "time_per_customer" in chosen:
        customers = instance.visits if instance.horizon else int(instance.is_farm.sum())
        settings["time_limit"] = round(seconds_in(chosen, "time_per_customer") * customers, 6)
    if seed is not None:
        settings["seed"] = seed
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
