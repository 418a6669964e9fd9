"""Writing a plan in the form that an output's name asks for."""

import re
from collections.abc import Callable, Iterable, Sequence
from importlib import import_module
from pathlib import Path

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.writing import check_writable
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports.spreadsheets import csv_paths
from gpu_vansas.reports.words import Words

Writer = Callable[[Instance, Plan, Path, Words], None]

# Quickest first, which is the order of writing: an interrupted run should save its plan at once.
WRITERS = {
    ".json": ("document", "write_json"),
    ".csv": ("spreadsheets", "write_csv"),
    ".sol": ("solution_file", "write_sol"),
    ".gpx": ("gpx", "write_gpx"),
    ".geojson": ("document", "write_geojson"),
    ".html": ("page", "write_page"),
    ".htm": ("page", "write_page"),
    ".xlsx": ("spreadsheets", "write_excel"),
    ".svg": ("plots", "write_map"),
    ".png": ("plots", "write_map"),
}
LANGUAGES = ("en", "th")
CONVERGENCE_NAME = re.compile(r"convergence\.(png|svg)$", re.IGNORECASE)


def written_files(instance: Instance, outputs: Iterable[Path], plan: Plan | None = None) -> list[Path]:
    """With no plan yet, all that may be."""
    return [
        file
        for path in outputs
        for file in (csv_paths(instance, plan, path).values() if _kind(path) == ".csv" else [path])
    ]


def prepare(instance: Instance, outputs: Sequence[Path], inputs: Iterable[Path], sheets: Path | None = None) -> None:
    """Refuse now whatever could not be written later, and load the writers."""
    for path in outputs:
        _writer(path)
        if _kind(path) == ".sol" and instance.benchmark_format not in ("smio", "vrplib"):
            raise InputError(f"{path}: a .sol file is written only for instances in the SMIO and VRPLIB formats")
        if _kind(path) in (".geojson", ".gpx") and not instance.geographic:
            raise InputError(f"{path}: this format needs a latitude and longitude for every farm; use .html or .png")
    check_writable(written_files(instance, outputs), inputs)
    if sheets:
        import_module(f"{__name__}.sheet_files").prepare_folder(sheets)


def write(
    instance: Instance, plan: Plan, outputs: Iterable[Path], language: str = "en", sheets: Path | None = None
) -> list[str]:
    """Write every output that can be written, and return what went wrong with the others."""
    faults = []
    jobs = [(path, _writer(path)) for path in sorted(outputs, key=lambda path: list(WRITERS).index(_kind(path)))]
    jobs += [(sheets, import_module(f"{__name__}.sheet_files").write_sheets)] if sheets else []
    for path, writer in jobs:
        try:
            writer(instance, plan, path, Words(language))
        except InputError as error:
            faults.append(str(error))
    return faults


def _kind(path: Path) -> str:
    if path.suffix.lower() not in WRITERS:
        raise InputError(f"{path}: the extension chooses the output, and must be one of {', '.join(WRITERS)}")
    return path.suffix.lower()


def _writer(path: Path) -> Writer:
    module, function = WRITERS[_kind(path)]
    return getattr(
        import_module(f"{__name__}.{module}"),
        "write_convergence" if CONVERGENCE_NAME.search(path.name) else function,
    )
