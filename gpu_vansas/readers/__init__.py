"""Reading instances from files and DataFrames."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.model.instance import Instance
from gpu_vansas.readers.benchmarks import read_prodhon, read_schneider
from gpu_vansas.readers.farms import Sources, assemble
from gpu_vansas.readers.legs import is_list_of_legs
from gpu_vansas.readers.locate import gather, resolve
from gpu_vansas.readers.tables import Table, of_frame, of_values
from gpu_vansas.readers.terms import TERMS, term_fault

if TYPE_CHECKING:
    from pandas import DataFrame

File = str | os.PathLike[str]
DECIMAL_MARKS = {None: None, "point": ".", "comma": ","}
BENCHMARK_READERS = {".dat": read_prodhon, ".json": read_schneider}


def read(
    path: File,
    *,
    distances: File | None = None,
    road_types: File | None = None,
    fuel_rates: File | Mapping[str, float] | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    **terms: Any,
) -> Instance:
    """Read a folder, a workbook, a CSV file of farms, a benchmark file, or a bundled instance by name.

    Args:
        distances, road_types, fuel_rates: Files that take the place of the instance's own tables.
        encoding: The code page of files that are not Unicode, such as "cp874".
        decimal: "point" or "comma", for files that leave it open.
        terms: Overrides: vehicle_capacity, centre_capacity, fuel_price, max_centres,
            opening_cost, trip_cost, detour, road_type and name.
    """
    if decimal not in DECIMAL_MARKS:
        raise InputError(f"decimal must be 'point' or 'comma', not {decimal!r}")
    source, mark = resolve(Path(path)), DECIMAL_MARKS[decimal]
    terms = _checked(terms, fuel_rates if isinstance(fuel_rates, Mapping) else None)
    named = {"distances": distances, "road_types": road_types, "fuel_rates": fuel_rates}
    files = {role: Path(file) for role, file in named.items() if isinstance(file, str | os.PathLike)}
    if source.suffix.lower() in BENCHMARK_READERS and not source.is_dir():
        return BENCHMARK_READERS[source.suffix.lower()](source, encoding, terms | files)
    sources = gather(source, files, encoding, mark)
    sources.terms |= terms
    return assemble(sources, mark, encoding)


def from_frames(
    farms: "DataFrame",
    distances: "DataFrame | None" = None,
    road_types: "DataFrame | None" = None,
    *,
    sites: "DataFrame | None" = None,
    fuel_rates: Mapping[str, float] | None = None,
    **terms: Any,
) -> Instance:
    """Build an instance from DataFrames laid out like the files. `terms` are as for `read`.

    A square table is labelled by its index, or by its first column.
    """

    def listing(name: str, frame: "DataFrame") -> Table:
        return of_frame(name, frame, with_index=frame.index.name is not None)

    def table_of_legs(name: str, frame: "DataFrame | None") -> Table | None:
        if frame is None:
            return None
        has_label_column = frame.shape[1] == len(frame) + 1 or is_list_of_legs(of_values(name, [frame.columns]))
        return of_frame(name, frame, with_index=not has_label_column)

    legs = table_of_legs("distances", distances), table_of_legs("road_types", road_types)
    site_table = None if sites is None else listing("sites", sites)
    return assemble(
        Sources("instance", listing("farms", farms), site_table, *legs, _checked(terms, fuel_rates)),
        None,
        None,
    )


def _checked(terms: Mapping[str, Any], fuel_rates: Mapping[str, float] | None) -> dict[str, Any]:
    for name in terms:
        if name not in TERMS:
            raise TypeError(f"unexpected keyword argument {name!r}")
    given = {name: value for name, value in terms.items() if value is not None}
    figures = given | {f"the fuel rate of {name}": rate for name, rate in (fuel_rates or {}).items()}
    refuse([f"{name} {fault}" for name, value in figures.items() if (fault := term_fault(name, value))])
    return given | ({"fuel_rates": {str(name): rate for name, rate in fuel_rates.items()}} if fuel_rates else {})
