"""Finding an instance's tables in a folder, a workbook or a single file."""

from collections.abc import Container, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from gpu_vansas.common.errors import InputError
from gpu_vansas.instances import FOLDER as BUNDLED
from gpu_vansas.instances import names as bundled_names
from gpu_vansas.readers.finding.other_workbooks import read_other_workbook
from gpu_vansas.readers.finding.tables import Table, read_csv
from gpu_vansas.readers.finding.workbook import Workbook, read_workbook
from gpu_vansas.readers.naming.vocabulary import key, table_role
from gpu_vansas.readers.reading import Reading

OTHER_WORKBOOKS = (".xls", ".xlsb", ".ods")
WORKBOOKS = (".xlsx", ".xlsm", *OTHER_WORKBOOKS)
TEXT_TABLES = (".csv", ".tsv", ".txt")
NOT_TABLES = (".toml", ".json")
USABLE = (*TEXT_TABLES, *WORKBOOKS, *NOT_TABLES)
NO_DATA = (".html", ".png", ".svg", ".npz", ".md", ".py")  # our own reports, and what people keep beside their data
PROSE = ("help", "readme", "notes", "licence", "license")


@dataclass
class Sources:
    """All that was found for one instance, by role."""

    name: str
    tables: dict[str, Table] = field(default_factory=dict)
    files: dict[str, Path] = field(default_factory=dict)  # those that are not tables: settings, or a router's reply
    spare: dict[str, Table | Path] = field(default_factory=dict)  # with names that say nothing to us
    where: str = ""
    folder: Path = Path()  # that files named in the settings are relative to
    given: set[str] = field(default_factory=set)  # the roles of the files that the user named
    settings_home: str = ""  # where a missing setting could be written
    by_truck: dict[str, dict[str, Table | Path]] = field(default_factory=dict)  # a type's own legs, by role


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


def taken_files(path: Path, farms: str | None = None) -> list[Path]:
    """Those that are surely part of an instance, and so must not be written over."""
    if not path.is_dir():
        return [path]
    files = {name: file for name, file in _files_in(path).items() if file.suffix.lower() in USABLE}
    found = _by_role(str(path), {name: file.stem for name, file in files.items()}, farms)
    return [files[name] for name in found.values()] if "farms" in found else list(files.values())


def _open_workbook(path: Path) -> Workbook:
    return read_other_workbook(path) if path.suffix.lower() in OTHER_WORKBOOKS else read_workbook(path)


def read_table(path: Path, encoding: str | None, *roles: str) -> Table:
    """A CSV file, or a workbook's sheet of one of those roles, or else its first."""
    if path.suffix.lower() == ".numbers":
        raise InputError(f"{path}: this kind of spreadsheet cannot be read; save it as .xlsx or CSV")
    if path.suffix.lower() not in WORKBOOKS:
        return read_csv(path, encoding)
    sheets = _open_workbook(path).sheets
    if not sheets:
        raise InputError(f"{path}: the workbook is empty")
    named = [
        table
        for role in roles
        for name, table in sheets.items()
        if role in (key(name), (table_role(name) or (0, None))[1])
    ]
    table = named[0] if named else next(iter(sheets.values()))
    return replace(
        table, beside=tuple(one for one in sheets.values() if one is not table and key(one.name) not in PROSE)
    )


def gather(path: Path, extra_files: Mapping[str, Path], reading: Reading, farms: str | None = None) -> Sources:
    """`extra_files` take the place of the instance's own tables. `farms` names the file or sheet that lists those."""
    sources, files = Sources(path.stem, where=str(path)), {"farms": path}
    if path.is_dir():
        listed = {name: file for name, file in _files_in(path).items() if not _is_ignored(file, reading)}
        if workbook := _main_workbook(listed, farms):
            _gather_sheets(listed.pop(workbook), sources, reading, farms)
        labels = {name: file.stem for name, file in listed.items() if file.suffix.lower() in USABLE}
        files = {
            role: listed.pop(name) for role, name in _by_role(str(path), labels, None if workbook else farms).items()
        }
        sources.name, sources.settings_home = path.resolve().name, str(path / "instance.toml")
        sources.spare |= listed
    elif path.suffix.lower() in WORKBOOKS:
        files, sources.settings_home = {}, "a sheet called settings"
        _gather_sheets(path, sources, reading, farms)
    elif farms:
        raise InputError(f"{path}: --farms chooses among the files of a folder or the sheets of a workbook")
    sources.folder = path if path.is_dir() else path.parent
    sources.given = {*extra_files, "farms"} if farms else set(extra_files)
    for role, file in (files | dict(extra_files)).items():
        sources.tables.pop(role, None)
        if role == "roads" or (file.suffix.lower() in NOT_TABLES and role != "farms"):
            sources.files[role] = file
        else:
            sources.tables[role] = table = read_table(file, reading.encoding, role)
            serves_others = _is_among(file, [path, *(other for name, other in extra_files.items() if name != role)])
            if role not in extra_files:
                adopt_sheets_beside(table, sources, reading, {*files, *extra_files})
            elif table.beside and not serves_others:
                others = ", ".join(sheet.name for sheet in table.beside[:20])
                reading.warn(f"{file}: only the sheet {table.name!r} is used, and not {others}.")
    sources.spare = {n: spare for n, spare in sources.spare.items() if not _is_among(spare, extra_files.values())}
    found = (*sources.tables.values(), *sources.spare.values())
    reading.tables |= {table.source: table for table in found if isinstance(table, Table)}
    return sources


def _main_workbook(files: Mapping[str, Path], farms: str | None) -> str | None:
    """One whose name says nothing, where no other file of its folder could list the farms. It is read as if alone."""
    tables = {name: file for name, file in files.items() if file.suffix.lower() in (*TEXT_TABLES, *WORKBOOKS)}
    roles = {name: (table_role(file.stem) or (0, ""))[1] for name, file in tables.items()}
    unsure = [name for name, role in roles.items() if role in ("", "farms", "orders")]
    if len(unsure) != 1 or roles[name := unsure[0]] or files[name].suffix.lower() not in WORKBOOKS:
        return None
    return None if farms and Path(farms).stem.casefold() == files[name].stem.casefold() else name


def adopt_sheets_beside(table: Table, sources: Sources, reading: Reading, taken: Container[str] = ()) -> None:
    """The other sheets of a folder's workbook count as its files do."""
    for sheet in table.beside:
        _, role = table_role(sheet.name) or (0, "")
        if reading.ignores(sheet.name) or (role in sources.given and role != "farms"):
            continue
        if role and role not in taken and role not in sources.tables:
            sources.tables[role] = sheet
        else:
            sources.spare[sheet.source if sheet.name in sources.spare else sheet.name] = sheet


def find_roads(sources: Sources, setting: str | None, reading: Reading) -> None:
    """Leave either roads or distances among the sources. A file that the user named beats the instance's own."""
    if {"roads", "distances"} <= sources.given:
        raise InputError("--roads takes the place of --distances; give only one of them")
    if "distances" in sources.given:
        sources.tables.pop("segments", None)
        return
    file, sheets = (
        sources.files.pop("roads", None),
        {t.name: t for t in (*sources.tables.values(), *sources.spare.values()) if isinstance(t, Table)},
    )
    if file is None and setting in sheets:
        sources.tables["segments"] = sheets[setting]
        sources.spare.pop(setting, None)
    elif file is not None or setting:
        file = file or reading.file_in(sources.folder, str(setting))
        sources.spare = {name: spare for name, spare in sources.spare.items() if not _is_among(spare, [file])}
        sources.tables.pop("segments", None)
        if file.suffix.lower() in (*TEXT_TABLES, *WORKBOOKS):
            sources.tables["segments"] = read_table(file, reading.encoding, "segments", "road_types")
        else:
            sources.files["roads"] = file
    elif "segments" in sources.tables and "distances" in {*sources.tables, *sources.files}:
        raise InputError(f"{sources.where}: there are both distances and road segments; keep one")
    if "roads" in sources.files or "segments" in sources.tables:
        for own in (sources.tables, sources.files):
            own.pop("distances", None)
            own.pop("road_types", None)


def spare_tables(sources: Sources, encoding: str | None) -> dict[str, Table]:
    """Those that can be read."""
    tables = {}
    for name, spare in sources.spare.items():
        if isinstance(spare, Table):
            tables[name] = spare
        elif spare.suffix.lower() in (*TEXT_TABLES, *WORKBOOKS):
            with suppress(InputError):
                tables[name] = read_table(spare, encoding)
    return tables


def _is_ignored(file: Path, reading: Reading) -> bool:
    return reading.ignores(file.name) or reading.ignores(file.stem)


def _is_among(spare: Table | Path, files: Iterable[Path]) -> bool:
    return isinstance(spare, Path) and any(spare.resolve() == file.resolve() for file in files)


def _files_in(folder: Path) -> dict[str, Path]:
    try:
        files = sorted(file for file in folder.iterdir() if file.is_file() and not file.name.startswith(("~$", ".")))
    except OSError as error:
        raise InputError(f"{folder}: cannot read: {error.strerror}") from None
    return {file.name: file for file in files if file.suffix.lower() not in NO_DATA and key(file.stem) not in PROSE}


def _gather_sheets(path: Path, sources: Sources, reading: Reading, farms: str | None) -> None:
    """A hidden sheet counts if its name says what it holds, and no visible sheet holds the same."""
    sheets, hidden = _open_workbook(path)
    sheets = {name: sheet for name, sheet in sheets.items() if not reading.ignores(name)}
    found = _by_role(str(path), {name: name for name in sheets if name not in hidden}, farms)
    for role, name in _by_role(str(path), {name: name for name in sheets if name in hidden}).items():
        if found.setdefault(role, name) == name:
            reading.warn(f"{path}: the sheet {name!r} is hidden, and is used all the same. --ignore leaves it out.")
    sources.tables = {role: sheets.pop(name) for role, name in found.items()}
    if passed_over := [name for name in sheets if name in hidden]:
        reading.warn(f"{path}: these hidden sheets are not used: {', '.join(passed_over)}")
    sources.spare = {name: table for name, table in sheets.items() if key(name) not in PROSE and name not in hidden}


def _by_role(source: str, labels: Mapping[str, str], farms: str | None = None) -> dict[str, str]:
    """The name that most surely holds each table. The user may have named that of the farms."""
    found: dict[str, tuple[int, str]] = {}
    if farms:
        wanted = (farms.casefold(), Path(farms).name.casefold())
        named = [name for name, label in labels.items() if name.casefold() in wanted or label.casefold() in wanted]
        if len(named) != 1:
            raise InputError(f"{source}: --farms {farms} must name one of {', '.join(list(labels)[:30])}")
        found["farms"], labels = (-1, named[0]), {name: label for name, label in labels.items() if name != named[0]}
    for (sureness, role), name in sorted(
        (match, name) for name, label in labels.items() if (match := table_role(label))
    ):
        surest, first = found.setdefault(role, (sureness, name))
        if first != name and surest == sureness:
            other_way = ", or choose with --farms" if role == "farms" else ""
            raise InputError(f"{source}: both {first} and {name} could be the {role}; keep one{other_way}")
    return {role: name for role, (_, name) in found.items()}
