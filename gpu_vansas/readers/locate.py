"""Finding an instance's tables in a folder, a workbook or a single file."""

import logging
from collections.abc import Iterable, Mapping
from pathlib import Path

from gpu_vansas.common.errors import InputError
from gpu_vansas.instances import FOLDER as BUNDLED
from gpu_vansas.instances import names as bundled_names
from gpu_vansas.readers.columns import find_header, key
from gpu_vansas.readers.farms import Sources
from gpu_vansas.readers.places import COLUMNS as PLACE_COLUMNS
from gpu_vansas.readers.tables import Table, read_csv
from gpu_vansas.readers.terms import read_rate_table, read_sheet_terms, read_toml_terms
from gpu_vansas.readers.workbook import read_workbook

log = logging.getLogger("gpu_vansas")

TABLE_NAMES = {
    "farms": ("farms", "farm", "farmlist", "สวน"),
    "sites": ("sites", "depots"),
    "distances": ("distances", "distance", "distancematrix", "distanceskm", "legs", "ระยะทาง"),
    "road_types": ("roadtypes", "roadtype", "roads"),
    "fuel_rates": ("fuelrates", "fuelrate", "fuel"),
    "settings": ("settings", "instance", "parameters"),
}
WORKBOOKS = (".xlsx", ".xlsm")
TEXT_TABLES = (".csv", ".tsv", ".txt")


def resolve(path: Path) -> Path:
    """The path itself if it exists, or else the bundled instance of that name."""
    try:
        if path.exists():
            return path
    except OSError as error:
        raise InputError(f"{path}: cannot read: {error.strerror}") from None
    for name in bundled_names():
        if name.lower() == str(path).lower():
            return BUNDLED / name
    hint = "" if path.suffix else f". The bundled instances are {', '.join(bundled_names())}"
    raise InputError(f"{path}: no such file or folder{hint}")


def files_of(path: Path) -> dict[str, Path]:
    """The files of an instance folder, by the table that each holds."""
    try:
        files = sorted(file for file in path.iterdir() if file.is_file())
    except OSError as error:
        raise InputError(f"{path}: cannot read: {error.strerror}") from None
    usable = (*TEXT_TABLES, *WORKBOOKS, ".toml", ".json")
    found = _by_role(str(path), [(file.stem, file.name) for file in files if file.suffix.lower() in usable])
    return {role: path / name for role, name in found.items()}


def taken_files(path: Path) -> list[Path]:
    return list(files_of(path).values()) if path.is_dir() else [path]


def read_table(path: Path, encoding: str | None, role: str = "") -> Table:
    """A CSV file, or a workbook's sheet of that role, or else its first."""
    if path.suffix.lower() in (".xls", ".ods", ".numbers"):
        raise InputError(f"{path}: this kind of spreadsheet cannot be read; save it as .xlsx or CSV")
    if path.suffix.lower() not in WORKBOOKS:
        return read_csv(path, encoding)
    sheets = read_workbook(path)
    if not sheets:
        raise InputError(f"{path}: the workbook is empty")
    named = [table for name, table in sheets.items() if key(name) in TABLE_NAMES.get(role, (role,))]
    return named[0] if named else next(iter(sheets.values()))


def gather(path: Path, extra_files: Mapping[str, Path], encoding: str | None, decimal: str | None) -> Sources:
    """`extra_files` take the place of the instance's own tables."""
    tables: dict[str, Table] = {}
    files, home = {"farms": path}, ""
    if path.is_dir():
        files, home = files_of(path), str(path / "instance.toml")
        if "farms" not in files:
            raise InputError(f"{path / 'farms.csv'}: no such file; an instance folder needs one")
    elif path.suffix.lower() in WORKBOOKS:
        tables, files, home = _sheets(path), {}, "a sheet called settings"
    files |= extra_files

    settings = files.pop("settings") if "settings" in files and files["settings"].suffix.lower() == ".toml" else None
    osrm = files.pop("distances") if "distances" in files and files["distances"].suffix.lower() == ".json" else None
    tables |= {role: read_table(file, encoding, role) for role, file in files.items()}
    terms = read_toml_terms(settings, encoding) if settings else {}
    if "settings" in tables:
        terms |= read_sheet_terms(tables["settings"], decimal)
    if "fuel_rates" in tables:
        terms["fuel_rates"] = terms.get("fuel_rates", {}) | read_rate_table(tables["fuel_rates"], decimal)
    name = path.resolve().name if path.is_dir() else path.stem
    distances = osrm or tables.get("distances")
    return Sources(name, tables["farms"], tables.get("sites"), distances, tables.get("road_types"), terms, home)


def _sheets(path: Path) -> dict[str, Table]:
    sheets = read_workbook(path)
    found = _by_role(str(path), [(name, name) for name in sheets])
    others = [name for name in sheets if name not in found.values()]
    if "farms" not in found:
        listing = [name for name in others if find_header(sheets[name], PLACE_COLUMNS, ["quantity"])] or others[:1]
        if len(listing) != 1:
            cause = f"sheets {' and '.join(listing)} all list farms" if listing else "no sheet lists farms"
            raise InputError(f"{path}: {cause}; call the one to use 'farms'")
        found["farms"] = listing[0]
    unused = [name for name in others if name != found["farms"] and key(name) not in ("help", "readme", "notes")]
    if unused:
        log.warning("%s: these sheets are not used: %s", path, ", ".join(unused))
    return {role: sheets[name] for role, name in found.items()}


def _by_role(source: str, candidates: Iterable[tuple[str, str]]) -> dict[str, str]:
    found: dict[str, str] = {}
    for label, name in candidates:
        for role, names in TABLE_NAMES.items():
            if key(label) in names and not name.startswith(("~$", ".")) and found.setdefault(role, name) != name:
                raise InputError(f"{source}: both {found[role]} and {name} could be the {role}; keep one")
    return found
