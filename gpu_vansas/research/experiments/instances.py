"""The instances that a spec lists, by name or by pattern, each under every setting of its rules."""

import glob
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from pathlib import Path, PurePosixPath
from typing import Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.readers import read
from gpu_vansas.readers.finding.locate import resolve
from gpu_vansas.readers.naming.vocabulary import SETTINGS
from gpu_vansas.research.experiments.best_known import BestKnown
from gpu_vansas.research.experiments.keys import allow, levels_of, names_in
from gpu_vansas.research.experiments.peers.command import InstanceFiles

NOT_INSTANCES = (".sol", ".res", ".md")  # that a pattern passes over


@dataclass(frozen=True)
class Listed:
    name: str
    file: str  # its name without the rules that vary
    group: str
    instance: Instance
    path: Path
    has_other_rules: bool
    reference: dict[str, Any]  # what the analysis needs to know of it

    @cached_property
    def fingerprint(self) -> str:
        return self.instance.fingerprint()

    @cached_property
    def files(self) -> InstanceFiles:
        return InstanceFiles.of(self.path)

    def is_among(self, names: list[str]) -> bool:
        return any(name in (self.name, self.group) or _matches(self.file, name) for name in names)


def listed_instances(spec: Mapping[str, Any], folder: Path) -> list[Listed]:
    groups: dict[str, Any] = (
        spec["instances"] if isinstance(spec.get("instances"), dict) else {"": spec.get("instances")}
    )
    if not groups or not all(isinstance(g, list) and g and all(isinstance(n, str) for n in g) for g in groups.values()):
        raise InputError("instances must be a list of names, paths or patterns, or a table of such lists")
    if not isinstance(spec.get("best_known", ""), str):
        raise InputError("best_known must be the path of a table")
    table = folder / spec["best_known"] if "best_known" in spec else None
    best_known, found = BestKnown(table), {}
    flags = {flag: names_in(spec, flag) for flag in ("held_out", "weak_reference")}
    for group, entries in groups.items():
        files = [(file, entry) for entry in entries for file in _files(entry, folder, table)]
        sets = {PurePosixPath(file).parent for file, entry in files if file != entry}
        for (file, _), (label, options) in product(files, _variants(spec.get("rules", {}), folder)):
            path = resolve(folder / file if (folder / file).exists() else Path(file))
            instance = read(path, **options)
            # Under other rules it is another problem.
            reference = {"best_known": None if options else best_known.of(file, path, instance)}
            parent = PurePosixPath(file).parent
            own_group = group or (parent.name if parent in sets else "") or _size_of(instance)
            one = found[file + label] = Listed(file + label, file, own_group, instance, path, bool(options), reference)
            reference |= {flag: one.is_among(names) for flag, names in flags.items()}
    for flag, names in flags.items():
        refuse_unmatched(flag, names, list(found.values()))
    return list(found.values())


def refuse_unmatched(key: str, names: list[str], instances: list[Listed]) -> None:
    for name in names:
        if not any(one.is_among([name]) for one in instances):
            raise InputError(f"{key} must list instances or groups from the top of the spec, and {name!r} is none")


def _matches(file: str, pattern: str) -> bool:
    return file == pattern or (glob.has_magic(pattern) and PurePosixPath(file).match(pattern))


def _files(entry: str, folder: Path, table: Path | None) -> list[str]:
    """Numbers within names sort by their value."""
    if not glob.has_magic(entry) or (folder / entry).exists():
        return [entry]
    paths = map(Path, glob.glob(entry, root_dir=folder, recursive=True))  # noqa: PTH207  it may be absolute
    files = [path.as_posix() for path in paths if path.suffix.lower() not in NOT_INSTANCES and folder / path != table]
    if not files:
        raise InputError(f"no file in {folder.resolve()} matches {entry!r}. If they lie elsewhere, give --data")
    return sorted(files, key=lambda file: re.sub(r"\d+", lambda digits: digits[0].zfill(12), file))


def _size_of(instance: Instance) -> str:
    """The paper's groups."""
    farms = instance.is_farm.sum()
    return "small" if farms < 10 else "medium" if farms <= 30 else "large"


def _variants(rules: Any, folder: Path) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each setting of the rules makes an instance of its own, since costs under different rules do not compare."""
    if not isinstance(rules, dict):
        raise InputError("write the rules under a [rules] heading")
    allow(rules, {"trucks", *SETTINGS} - {"format_version"})
    grid = {name: levels_of(name, value) for name, value in rules.items()}
    for levels in product(*grid.values()):
        chosen = dict(zip(grid, levels, strict=True))
        label = "".join(f" {name}={value}" for name, value in chosen.items() if len(grid[name]) > 1)
        yield (
            label,
            {name: folder / str(value) if name in ("trucks", "roads") else value for name, value in chosen.items()},
        )
