"""What one reading of an instance is told, and what it has to tell."""

import logging
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import TYPE_CHECKING

from gpu_vansas.common.errors import InputError
from gpu_vansas.readers.finding.tables import Cell, Table
from gpu_vansas.readers.naming.vocabulary import key
from gpu_vansas.readers.parsing.times import Times

if TYPE_CHECKING:
    from gpu_vansas.readers.parsing.days import Days
    from gpu_vansas.readers.parsing.records import Records

log = logging.getLogger("gpu_vansas")


@dataclass
class Reading:
    encoding: str | None = None
    decimal: str | None = None  # the mark itself
    columns: dict[str, list[str]] = field(default_factory=dict)  # the user's headings, by our name
    ignored: list[str] = field(default_factory=list)  # the columns, tables and settings that the user leaves out
    check_size: Callable[[int], None] = lambda places: None  # a command's own limit, applied before the legs are read
    wants_only_legs: bool = False  # so that capacities and prices need not be given
    is_confined: bool = False  # its settings may name only files in its own folder

    faults: list[str] = field(default_factory=list)  # collected, so that all can be mended in one pass
    notes: list[str] = field(default_factory=list)  # for every report
    understood: list[str] = field(default_factory=list)
    has_inferred: bool = False  # if so, the user is shown what was understood
    opened: list["Records"] = field(default_factory=list)  # whose unused columns have yet to be looked at
    tables: dict[str, Table] = field(default_factory=dict)  # all that were found, by their sources
    records: dict[str, "Records"] = field(default_factory=dict)  # those whose columns were named
    used_headings: set[str] = field(default_factory=set)  # of `columns`
    currencies: dict[str, str] = field(default_factory=dict)  # each that a file states, and where
    load_unit: str = "kg"
    days: "Days | None" = None  # as the setting gives them
    seasons: list[str] = field(default_factory=list)
    times: Times = field(default_factory=Times)

    def ignores(self, name: Cell, table: str = "") -> bool:
        """A column may be left out of one table alone, as TABLE:HEADING, and a key has no colon."""
        return bool(key(name)) and any(key(one) in (key(name), key(table) + key(name)) for one in self.ignored)

    def file_in(self, folder: Path, setting: str) -> Path:
        """The file that a setting names."""
        if self.is_confined and PureWindowsPath(setting).name != setting:  # which splits at both kinds of slash
            raise InputError(f"{folder}: its settings name {setting!r}. Put that file here, and give only its name")
        return folder / setting

    def warn(self, message: str) -> None:
        if message not in self.notes:
            log.warning("%s", message)
            self.notes.append(message)

    def infer(self, line: str) -> None:
        self.understood.append(line)
        self.has_inferred = True
