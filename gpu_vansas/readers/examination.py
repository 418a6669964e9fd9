"""Reading an instance for a program that shows its user what was understood, and asks about the rest."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from gpu_vansas.common.errors import MOST_FAULTS_SHOWN, InputError
from gpu_vansas.common.files import LARGEST_JSON, LARGEST_TABLE, MB
from gpu_vansas.model.instance import Instance
from gpu_vansas.readers import new_reading, read_with
from gpu_vansas.readers.faults import Fault, fault_of, file_and_sheet
from gpu_vansas.readers.finding.locate import TEXT_TABLES, WORKBOOKS
from gpu_vansas.readers.finding.workbook import LARGEST_UNPACKED
from gpu_vansas.readers.parsing.records import Records

# In bytes, by the suffix of each kind of file that may be part of an instance.
LARGEST_FILES = {
    **dict.fromkeys((*TEXT_TABLES, ".pbf", ".osm", ".gz", ".bz2"), LARGEST_TABLE),
    **dict.fromkeys(WORKBOOKS, LARGEST_UNPACKED),
    ".json": LARGEST_JSON,
    ".toml": MB,
}


class UsedColumn(NamedTuple):
    ours: str
    heading: str
    unit: str


@dataclass(frozen=True)
class UsedTable:
    file: str
    sheet: str | None
    columns: tuple[UsedColumn, ...]
    unused: tuple[str, ...]  # its other headings


@dataclass(frozen=True)
class Examination:
    """It has an `instance` if it has no `faults`."""

    instance: Instance | None
    faults: tuple[Fault, ...]
    tables: tuple[UsedTable, ...]
    understood: tuple[str, ...]


def examine(path: str | os.PathLike[str], *, confined: bool = False, **options: Any) -> Examination:
    """As `read`, but it returns the faults in place of raising them, each with its cell and its possible answers.

    Args:
        confined: For files from someone else. Their settings may then name no file outside their own folder.
    """
    reading, instance, messages = new_reading({}), None, list[str]()
    try:
        reading = new_reading(options)
        reading.is_confined = confined
        instance = read_with(Path(path), options, reading=reading)
    except InputError as error:
        messages = list(error.listed or [str(error)])
    faults = tuple(fault_of(message, reading) for message in messages[:MOST_FAULTS_SHOWN])
    return Examination(instance, faults, tuple(map(_used, reading.records.values())), tuple(reading.understood))


def _used(records: Records) -> UsedTable:
    named = sorted(records.named.items(), key=lambda pair: pair[1].position)
    columns = (UsedColumn(name, heading, match.unit) for name, (_, heading, match) in named)
    return UsedTable(*file_and_sheet(records.table), tuple(columns), tuple(one.heading for one in records.unused()))
