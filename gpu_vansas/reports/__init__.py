"""Writing a plan in the form that an output's name asks for."""

import datetime
import re
from collections.abc import Callable, Iterable, Sequence
from importlib import import_module
from pathlib import Path

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.writing import writing_together
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports.calendar_dates import dates_of
from gpu_vansas.reports.output_set import OutputSet
from gpu_vansas.reports.sheet_files import still_valid
from gpu_vansas.reports.solution_file import beyond_sol
from gpu_vansas.reports.words import Words

Writer = Callable[[Instance, Plan, Path, Words], None]

WRITERS = {
    ".json": ("document", "write_json"),
    ".csv": ("spreadsheets", "write_csv"),
    ".sol": ("solution_file", "write_sol"),
    ".gpx": ("gpx", "write_gpx"),
    ".geojson": ("geojson", "write_geojson"),
    ".ics": ("calendars", "write_calendars"),
    ".html": ("page", "write_page"),
    ".htm": ("page", "write_page"),
    ".xlsx": ("spreadsheets", "write_excel"),
    ".svg": ("map_pictures", "write_map"),
    ".png": ("map_pictures", "write_map"),
}
LANGUAGES = ("en", "th")
CONVERGENCE_NAME = re.compile(r"convergence\.(png|svg)$", re.IGNORECASE)


def prepare(
    instance: Instance, outputs: OutputSet, inputs: Iterable[Path], has_changes: bool, date: datetime.date | None = None
) -> None:
    """Refuse now whatever could not be written later, and load the writers. `date` is that of a saved plan."""
    for path in outputs.named:
        _writer(path)
        if _kind(path) == ".sol" and instance.horizon:
            raise InputError(f"{path}: a .sol file cannot hold {' or '.join(instance.horizon.stated())}; use .json")
        if _kind(path) == ".sol" and instance.benchmark_format not in ("smio", "vrplib"):
            raise InputError(f"{path}: a .sol file is written only for instances in the SMIO and VRPLIB formats")
        if _kind(path) == ".sol" and (beyond := beyond_sol(instance)):
            raise InputError(f"{path}: a .sol file cannot hold {' or '.join(beyond)}; use .json")
        if _kind(path) in (".geojson", ".gpx") and not instance.geographic:
            raise InputError(f"{path}: this format needs a latitude and longitude for every farm; use .html or .png")
        if _kind(path) == ".ics":
            try:
                dates_of(instance, date or instance.date, datetime.date.today())
            except ValueError as error:
                raise InputError(f"{path}: {error}") from None
    if outputs.sheets:
        _sheet_writer()
    outputs.check(instance, has_changes, inputs)


def write(instance: Instance, plan: Plan, outputs: OutputSet, language: str = "en") -> None:
    """All of them, or none."""
    say, valid = Words(language), still_valid(instance, plan)

    def stale(new: Sequence[Path]) -> list[Path]:
        return [file for file in outputs.review(new) if not (file.parent == outputs.sheets and file.stem in valid)]

    with writing_together(stale) as files:
        for folder in outputs.folders:
            files.add_folder(folder)
        for path in outputs.named:
            _writer(path)(instance, plan, path, say)
        if outputs.sheets:
            _sheet_writer()(instance, plan, outputs.sheets, say)


def _kind(path: Path) -> str:
    if path.suffix.lower() not in WRITERS:
        raise InputError(f"{path}: the extension chooses the output, and must be one of {', '.join(WRITERS)}")
    return path.suffix.lower()


def _writer(path: Path) -> Writer:
    module, function = WRITERS[_kind(path)]
    if CONVERGENCE_NAME.search(path.name):
        module, function = "plots", "write_convergence"
    return getattr(import_module(f"{__name__}.{module}"), function)


def _sheet_writer() -> Writer:
    from gpu_vansas.reports.sheets import write_sheets

    return write_sheets
