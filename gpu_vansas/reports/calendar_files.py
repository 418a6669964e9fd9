"""The files of an `.ics` output: one for all farms, and a folder with one for each. Every season has its own."""

import re
from pathlib import Path
from typing import NamedTuple

from gpu_vansas.common.files import naming_failures
from gpu_vansas.model.instance import Instance
from gpu_vansas.reports.file_names import distinct, short


class CalendarFile(NamedTuple):
    path: Path
    kind: str  # as `kind_of` gives it
    season: str | None
    farm: str | None = None


def folder_of(path: Path) -> Path:
    return path.with_name(f"{path.stem}-farms")


def shared_files(instance: Instance, path: Path) -> list[CalendarFile]:
    return [
        CalendarFile(path.with_stem(path.stem + ending), "season calendar" if season else "calendar", season)
        for season, ending in _endings(instance).items()
    ]


def farm_files(instance: Instance, path: Path) -> list[CalendarFile]:
    """Of every farm that some plan could visit."""
    farms = [farm for farm, needs_visit in zip(instance.ids, instance.needs_visit, strict=True) if needs_visit]
    folder, endings = folder_of(path), _endings(instance)
    return [
        CalendarFile(folder / f"{name}{ending}.ics", "farm calendar", season, farm)
        for farm, name in zip(farms, distinct(f"farm-{short(farm)}" for farm in farms), strict=True)
        for season, ending in endings.items()
    ]


def kind_by_name(file: Path, path: Path) -> str | None:
    """What a file of that name would be, among those of the output `path`."""
    if file.parent == folder_of(path) and re.fullmatch(r"farm-.*\.ics", file.name):
        return "farm calendar"
    of_a_season = rf"{re.escape(path.stem)}\.[^.]+{re.escape(path.suffix)}"
    return "season calendar" if file.parent == path.parent and re.fullmatch(of_a_season, file.name) else None


def nearby_files(path: Path) -> list[Path]:
    with naming_failures(path):
        return sorted(file for folder in (path.parent, folder_of(path)) if folder.is_dir() for file in folder.iterdir())


def _endings(instance: Instance) -> dict[str | None, str]:
    """No part of a name has a dot, so these cannot be taken for another output's."""
    seasons = [season.name for season in instance.horizon.seasons] if instance.horizon else []
    endings = distinct(f".{short(season) or 'season'}" for season in seasons)
    return dict(zip(seasons, endings, strict=True)) if seasons else {None: ""}
