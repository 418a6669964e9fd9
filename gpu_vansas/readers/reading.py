"""What one reading of an instance is told, and what it has to tell."""

import logging
from collections.abc import Callable
from dataclasses import dataclass, field

from gpu_vansas.readers.parsing.times import Times

log = logging.getLogger("gpu_vansas")


@dataclass
class Reading:
    encoding: str | None = None
    decimal: str | None = None  # the mark itself
    columns: dict[str, list[str]] = field(default_factory=dict)  # the user's headings, by our name
    check_size: Callable[[int], None] = lambda places: None  # a command's own limit, applied before the legs are read
    wants_only_legs: bool = False  # so that capacities and prices need not be given

    faults: list[str] = field(default_factory=list)  # collected, so that all can be mended in one pass
    notes: list[str] = field(default_factory=list)  # for every report
    understood: list[str] = field(default_factory=list)
    has_inferred: bool = False  # if so, the user is shown what was understood
    used_headings: set[str] = field(default_factory=set)  # of `columns`
    currencies: dict[str, str] = field(default_factory=dict)  # each that a file states, and where
    load_unit: str = "kg"
    times: Times = field(default_factory=Times)

    def warn(self, message: str) -> None:
        if message not in self.notes:
            log.warning("%s", message)
            self.notes.append(message)

    def infer(self, line: str) -> None:
        self.understood.append(line)
        self.has_inferred = True
