"""A folder with a small page and a GPX file for each driver, to send to a phone."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import naming_failures
from gpu_vansas.common.own_files import SHEET_MARK
from gpu_vansas.common.writing import check_writable, write_atomically
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports.cells import dotted
from gpu_vansas.reports.dates import short_date
from gpu_vansas.reports.drawing import Drawing, safe
from gpu_vansas.reports.gpx import write_duty
from gpu_vansas.reports.journeys import Duty, duties_of
from gpu_vansas.reports.markup import document
from gpu_vansas.reports.sheets import sheet
from gpu_vansas.reports.words import Words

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
    names = [r"haul-H\d+"] * bool(instance.haulage)
    if instance.has_vehicles:
        names += [rf"vehicle-{re.escape(_plain(truck.type))}-?\d*_*" for truck in instance.trucks]
    else:
        names.append(r"trip-\d+")
    is_made = file.suffix == ".html" or (file.suffix == ".gpx" and instance.geographic)
    return is_made and any(re.fullmatch(name, file.stem) for name in names)


def write_sheets(instance: Instance, plan: Plan, folder: Path, say: Words) -> None:
    """Each holds its own driver's stops, and nothing of the plan's other trips, its prices or its notes."""
    drawing = Drawing(instance, plan)
    duties = duties_of(instance, plan, drawing.journeys)
    footer = "".join(f"<p>{safe(line)}</p>" for line in (instance.name, *say.caveat()))
    for duty, name in zip(duties, _file_names(duties), strict=True):
        title = dotted(duty.title(say), duty.driver, short_date(plan, say))
        body = f'<body class="alone">{sheet(drawing, duty, 1, say, is_alone=True)}<footer>{footer}</footer>'
        with write_atomically(folder / f"{name}.html") as output:
            output.write(document(title, body, say, {"generator": SHEET_MARK}).encode())
        if instance.geographic:
            write_duty(duty, plan, folder / f"{name}.gpx", say)


def _plain(name: str) -> str:
    return NOT_IN_A_NAME.sub("-", name).strip("-")[:LONGEST_NAME]


def _file_names(duties: Iterable[Duty]) -> Iterator[str]:
    taken = set()
    for duty in duties:
        kind = "vehicle" if duty.vehicle else "haul" if duty.journeys[0].is_haul else "trip"
        name = f"{kind}-{_plain(duty.name)}"
        while name.casefold() in taken:
            name += "_"
        taken.add(name.casefold())
        yield name
