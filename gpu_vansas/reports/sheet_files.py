"""The names in a folder of drivers' sheets, which holds a small page and a GPX file for each driver."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import naming_failures
from gpu_vansas.common.writing import check_writable
from gpu_vansas.model.instance import Instance
from gpu_vansas.reports.itineraries import Itinerary

OUR_NAMES = re.compile(r"(vehicle|trip|haul)-.*\.(html|gpx)")
NOT_IN_A_NAME = re.compile(r'[\s\x00-\x1f<>:"/\\|?*#%&.]+')
LONGEST_NAME = 60


def check_folder(folder: Path) -> None:
    with naming_failures(folder):
        if folder.exists() and not folder.is_dir():
            raise InputError(f"{folder}: this is a file, and the sheets need a folder")
        check_writable([folder / ".sheets" if folder.is_dir() else folder])


def named_like_sheets(folder: Path) -> list[Path]:
    with naming_failures(folder):
        return sorted(file for file in folder.iterdir() if OUR_NAMES.fullmatch(file.name)) if folder.is_dir() else []


def may_be_written(instance: Instance, file: Path) -> bool:
    """Whether some plan for the instance has a sheet of that name."""
    names = [r"haul-H\d+"] if instance.haulage else []
    if instance.has_vehicles:
        names += [rf"vehicle-{re.escape(_plain(truck.type))}-?\d*_*" for truck in instance.trucks]
    else:
        names.append(r"trip-\d+")
    is_made = file.suffix == ".html" or (file.suffix == ".gpx" and instance.geographic)
    return is_made and any(re.fullmatch(name, file.stem) for name in names)


def _plain(name: str) -> str:
    return NOT_IN_A_NAME.sub("-", name).strip("-")[:LONGEST_NAME]


def file_names(itineraries: Iterable[Itinerary]) -> Iterator[str]:
    taken = set()
    for itinerary in itineraries:
        kind = "vehicle" if itinerary.vehicle else "haul" if itinerary.routes[0].is_haul else "trip"
        name = f"{kind}-{_plain(itinerary.name)}"
        while name.casefold() in taken:
            name += "_"
        taken.add(name.casefold())
        yield name
