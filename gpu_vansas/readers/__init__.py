"""Reading instances from files and DataFrames: find the tables, name the columns, parse the cells, cross-check."""

import logging
import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.fields import FIELDS
from gpu_vansas.model.instance import Instance
from gpu_vansas.readers.assembly import assemble
from gpu_vansas.readers.benchmarks import read_benchmark
from gpu_vansas.readers.finding.locate import Sources, gather, resolve
from gpu_vansas.readers.finding.tables import Table, of_frame, of_rows, of_values
from gpu_vansas.readers.naming.columns import chosen_columns
from gpu_vansas.readers.naming.vocabulary import SETTINGS
from gpu_vansas.readers.parsing.legs import is_list_of_legs
from gpu_vansas.readers.parsing.measures import LIMIT, limit_named
from gpu_vansas.readers.parsing.numbers import PLAIN
from gpu_vansas.readers.parsing.terms import term_fault
from gpu_vansas.readers.reading import Reading

if TYPE_CHECKING:
    from pandas import DataFrame

log = logging.getLogger("gpu_vansas")

File = str | os.PathLike[str]
Columns = Mapping[str, str | Sequence[str]] | Sequence[str]
DECIMAL_MARKS = {None: None, "point": ".", "comma": ","}
TABLE_OPTIONS = [field.option for field in FIELDS.values() if field.unit == "file"]


def read(
    path: File,
    *,
    farms: str | None = None,
    sites: File | None = None,
    distances: File | None = None,
    road_types: File | None = None,
    fuel_rates: File | Mapping[str, float] | None = None,
    roads: File | None = None,
    road_speeds: File | Mapping[str, float] | None = None,
    minutes: File | None = None,
    trucks: File | Sequence[Mapping[str, Any]] | None = None,
    factories: "File | Sequence[Mapping[str, Any]] | DataFrame | None" = None,
    seasons: "File | Sequence[Mapping[str, Any]] | DataFrame | None" = None,
    columns: Columns | None = None,
    ignore: str | Sequence[str] = (),
    encoding: str | None = None,
    decimal: str | None = None,
    **terms: Any,
) -> Instance:
    """Read a folder, a workbook, a CSV file of farms, a benchmark file, or a bundled instance by name.

    Args:
        farms: The file of a folder, or the sheet of a workbook, that lists the farms.
        sites, distances, road_types, fuel_rates, road_speeds, minutes, trucks, factories, seasons: In place of its own
            tables.
        roads: An OpenStreetMap extract, or a table of road segments.
        columns: Your headings by our names, such as {"quantity": "Menge"}.
        ignore: Headings, tables and settings to leave out, though they may state a rule.
        encoding: The code page of files that are not Unicode, such as "cp874", if it is not recognised.
        decimal: "point" or "comma", for files that leave it open.
        terms: Any setting, named as its flag is, such as vehicle_capacity. --break is `breaks`, and a limit in a
            further measure is such as capacity_pallets.
    """
    tables: dict[str, Any] = {
        "sites": sites,
        "factories": factories,
        "seasons": seasons,
        "distances": distances,
        "road_types": road_types,
        "fuel_rates": fuel_rates,
    }
    tables |= {"farms": farms, "roads": roads, "road_speeds": road_speeds, "minutes": minutes, "trucks": trucks}
    spelling = {"columns": columns, "ignore": ignore, "encoding": encoding, "decimal": decimal}
    return read_with(Path(path), tables | terms | spelling)


def new_reading(options: Mapping[str, Any]) -> Reading:
    if options.get("decimal") not in DECIMAL_MARKS:
        raise InputError(f"decimal must be 'point' or 'comma', not {options['decimal']!r}")
    mark, columns = DECIMAL_MARKS[options.get("decimal")], chosen_columns(options.get("columns"))
    return Reading(options.get("encoding"), mark, columns, _listed(options.get("ignore") or ()))


def _listed(names: str | Sequence[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(map(str, names))


def read_with(
    path: Path,
    options: Mapping[str, Any],
    check_size: Callable[[int], None] | None = None,
    only_legs: bool = False,
    reading: Reading | None = None,
) -> Instance:
    """`read`, for a command that may have a limit of its own on the number of places."""
    source, reading = resolve(path), reading or new_reading(options)
    reading.check_size, reading.wants_only_legs = check_size or reading.check_size, only_legs
    files = {role: Path(file) for role in TABLE_OPTIONS if isinstance(file := options.get(role), str | os.PathLike)}
    terms = {
        name: value
        for name, value in options.items()
        if name not in (*TABLE_OPTIONS, "farms", "columns", "ignore", "encoding", "decimal")
    }
    terms = _checked(terms, rates if isinstance(rates := options.get("fuel_rates"), Mapping) else None)
    terms |= {
        role: options[role]
        for role in ("road_speeds", "trucks", "seasons")
        if options.get(role) is not None and role not in files
    }
    farms = options.get("farms")
    named = {name: options[name] for name in ("farms", "factories") if options.get(name) is not None}
    if benchmark := read_benchmark(source, terms | files | named, reading):
        return benchmark
    sources = gather(source, files, reading, farms and str(farms))
    if "factories" in named.keys() - files.keys():
        sources.tables["factories"], sources.given = (
            of_rows("factories", named["factories"], "id"),
            {*sources.given, "factories"},
        )
    instance = assemble(sources, terms, reading)
    instance.notes = _without_folders(instance.notes, [source, *files.values()])
    if reading.has_inferred and source == path:  # a bundled instance holds no surprises
        log.info("%s", "\n  ".join(["Understood:", *reading.understood]))
    return instance


def _without_folders(notes: Sequence[str], inputs: Sequence[Path]) -> tuple[str, ...]:
    """Notes go into reports, which others read."""
    folders = {str(path.parent) + os.sep for path in inputs if path.parent.name}
    for folder in sorted(folders, key=len, reverse=True):
        notes = [note.replace(folder, "") for note in notes]
    return tuple(notes)


def from_frames(
    farms: "DataFrame",
    distances: "DataFrame | None" = None,
    road_types: "DataFrame | None" = None,
    *,
    sites: "DataFrame | None" = None,
    trucks: "DataFrame | None" = None,
    factories: "DataFrame | None" = None,
    seasons: "DataFrame | Sequence[Mapping[str, Any]] | None" = None,
    minutes: "DataFrame | None" = None,
    fuel_rates: Mapping[str, float] | None = None,
    columns: Columns | None = None,
    ignore: str | Sequence[str] = (),
    **terms: Any,
) -> Instance:
    """Build an instance from DataFrames laid out like the files. `columns`, `ignore` and `terms` are as for `read`.

    A square table is labelled by its index, or by its first column.
    """
    reading = Reading(columns=chosen_columns(columns, "columns"), ignored=_listed(ignore))

    def listing(name: str, frame: "DataFrame") -> Table:
        return of_frame(name, frame, with_index=frame.index.name is not None)

    def table_of_legs(name: str, frame: "DataFrame") -> Table:
        is_list = is_list_of_legs(of_values(name, [frame.columns]), reading)
        return of_frame(name, frame, with_index=not is_list and frame.shape[1] != len(frame) + 1)

    listings, legs = (
        {"farms": farms, "sites": sites, "trucks": trucks, "factories": factories},
        {"distances": distances, "road_types": road_types, "minutes": minutes},
    )
    tables = {name: listing(name, frame) for name, frame in listings.items() if frame is not None}
    tables |= {name: table_of_legs(name, frame) for name, frame in legs.items() if frame is not None}
    tables |= {} if seasons is None else {"seasons": of_rows("seasons", seasons, "season")}
    sources = Sources("instance", tables, where="the tables", given=tables.keys() & {"factories"})
    return assemble(sources, _checked(terms, fuel_rates), reading)


def _limits(given: Any) -> dict[str, Any]:
    """From a mapping, or from texts such as "pallets=7"."""
    pairs = given.items() if isinstance(given, Mapping) else [text.partition("=")[::2] for text in _listed(given)]
    return {LIMIT + name.strip().removeprefix(LIMIT): _figures(value)[0] for name, value in pairs}


def _figures(given: Any) -> tuple[Any, ...]:
    """From a number, a list, or text such as "15; 45". What is no number stays, to be refused."""
    if not isinstance(given, str):
        return tuple(given) if isinstance(given, Sequence) else (given,)
    return tuple(float(piece) if PLAIN.fullmatch(piece.strip()) else piece for piece in given.split(";"))


def _checked(terms: Mapping[str, Any], fuel_rates: Mapping[str, float] | None) -> dict[str, Any]:
    given = _limits(terms.get("truck_holds") or ())
    for name, value in terms.items():
        term = name if name in (*SETTINGS, "truck_holds") else "breaks" if name == "break" else limit_named(name)
        if term is None:
            raise TypeError(f"unexpected keyword argument {name!r}")
        if value is not None and term != "truck_holds":
            given[term] = _figures(value) if term in FIELDS and FIELDS[term].several else value
    faults = {
        name: term_fault(name, value) if name in SETTINGS else FIELDS["measures"].fault(value)
        for name, value in given.items()
    }
    for road_type, rate in (fuel_rates or {}).items():
        faults[f"the fuel rate of {road_type}"] = FIELDS["fuel_factor"].fault(rate)
    refuse([f"{name} {fault}" for name, fault in faults.items() if fault])
    return given | ({"fuel_rates": {str(name): rate for name, rate in fuel_rates.items()}} if fuel_rates else {})
