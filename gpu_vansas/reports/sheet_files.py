"""A folder with a small page and a GPX file for each driver, to send to a phone."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import read_start
from gpu_vansas.common.writing import check_writable, write_atomically
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports.drawing import Drawing, safe
from gpu_vansas.reports.gpx import write_duty
from gpu_vansas.reports.journeys import Duty, duties_of
from gpu_vansas.reports.markup import document
from gpu_vansas.reports.sheets import sheet
from gpu_vansas.reports.words import Words

MARK = "gpu-vansas driver sheet"  # near the start of each file, so that yesterday's can be told from anyone else's
OUR_NAMES = re.compile(r"(vehicle|trip|haul)-.*\.(html|gpx)")
NOT_IN_A_NAME = re.compile(r'[\s\x00-\x1f<>:"/\\|?*#%&.]+')
LONGEST_NAME = 60


def prepare_folder(folder: Path) -> None:
    """Refuse now what could not be written later."""
    try:
        if folder.exists() and not folder.is_dir():
            raise InputError(f"{folder}: this is a file, and the sheets need a folder")
        if others := [file for file in _named_like_ours(folder) if MARK not in read_start(file)]:
            raise InputError(f"{others[0]}: this is not one of our sheets, and might be replaced; use another folder")
    except OSError as error:
        raise InputError(f"{folder}: cannot read: {error.strerror}") from None
    check_writable([folder / "trip-1.html" if folder.is_dir() else folder])


def write_sheets(instance: Instance, plan: Plan, folder: Path, say: Words) -> None:
    """Our older sheets there are removed afterwards, lest a driver be sent one."""
    drawing, written = Drawing(instance, plan), set[Path]()
    duties = duties_of(instance, plan, drawing.journeys)
    try:
        folder.mkdir(exist_ok=True)
        for duty, name in zip(duties, _file_names(duties), strict=True):
            notes = "".join(f"<p>{safe(note)}</p>" for note in (instance.name, *say.caveat()))
            body = f'<body class="alone">{sheet(drawing, duty, 1, say, is_alone=True)}<footer>{notes}</footer>'
            written.add(page := folder / f"{name}.html")
            with write_atomically(page) as output:
                output.write(document(duty.title(say), body, say, {"generator": MARK}).encode())
            if instance.geographic:
                written.add(track := folder / f"{name}.gpx")
                write_duty(duty, track, say, MARK)
        kept = {file.stat().st_ino for file in written}  # a file system may spell a name its own way
        for file in _named_like_ours(folder):
            if file not in written and file.stat().st_ino not in kept and MARK in read_start(file):
                file.unlink()
    except OSError as error:
        raise InputError(f"{folder}: cannot write: {error.strerror}") from None


def _named_like_ours(folder: Path) -> list[Path]:
    return sorted(file for file in folder.iterdir() if OUR_NAMES.fullmatch(file.name)) if folder.is_dir() else []


def _file_names(duties: Iterable[Duty]) -> Iterator[str]:
    taken = set()
    for duty in duties:
        kind = "vehicle" if duty.vehicle else "haul" if duty.journeys[0].is_haul else "trip"
        name = f"{kind}-{NOT_IN_A_NAME.sub('-', duty.name).strip('-')[:LONGEST_NAME]}"
        while name.casefold() in taken:
            name += "_"
        taken.add(name.casefold())
        yield name
