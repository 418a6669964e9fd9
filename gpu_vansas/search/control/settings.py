"""The settings of a run, and the two presets."""

import numbers
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from typing import Any

from gpu_vansas.common.errors import refuse
from gpu_vansas.fields import FIELDS, OF_A_SEARCH

# Every default box anneals, so leaving one out changes little. Without relocate, 100
# customers among 60 priced depots end 0.92% above the best plan, against 0.59%. Without cross, eight instances of 100
# to 400 customers are 0.07% dearer, with a standard error of 0.02%.
PRESET_BOXES = {"default": ("anneal", "relocate", "cross"), "paper": ("swap", "alns", "vns")}
PAPER_ITERATIONS = 1000
OF_A_RUN = [field for field in FIELDS.values() if field.group in OF_A_SEARCH]
CHOICES = {field.name: field.choices for field in OF_A_RUN if field.choices} | {"keep": ("centres", "trips")}
WHOLE_RANGES = {field.name: (field.least or 0, field.most) for field in OF_A_RUN if field.unit == "count"}
REAL_RANGES = {field.name: (field.least or 0, field.most) for field in OF_A_RUN if field.unit == "number"}
REAL_RANGES["move_cost"] = 0, 1e15
WIDEST_TEAM = int(FIELDS["team"].most)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """See `gpu_vansas.solve`. None leaves the choice to the preset."""

    time_limit: float | None = None
    iterations: int | None = None
    patience: int | None = None
    seed: int = 1
    preset: str = "default"
    variant: int = 1
    tracks: int | None = None
    admitted: int | None = None
    decoder: str | None = None
    walk_depth: int | None = None
    team: int | None = None
    boxes: Sequence[str | Callable[..., Any]] | None = None
    update: Callable[..., Any] | None = None
    threads: int | None = None
    device: str = "auto"
    device_index: int = 0
    f: float = 0.9
    k: float = 0.1
    m: float = 0.9
    alpha: float = 0.9
    beta: float = 0.9
    keep: str | None = None
    move_cost: float | None = None

    def __post_init__(self) -> None:
        faults = []
        for field in fields(self):
            name, value = field.name, getattr(self, field.name)
            if value is None and field.default is None:
                continue
            if name in CHOICES and value not in CHOICES[name]:
                faults.append(f"{name} must be one of {', '.join(map(str, CHOICES[name]))}, not {value!r}")
            for ranges, kind, plain in (
                (WHOLE_RANGES, numbers.Integral, int),
                (REAL_RANGES, numbers.Real, float),
            ):
                if name not in ranges:
                    continue
                low, high = ranges[name]
                if issubclass(type(value), kind) and low <= value <= high:
                    object.__setattr__(self, name, plain(value))  # NumPy's scalars do not go into JSON
                else:
                    noun = "a whole number" if plain is int else "a number"
                    faults.append(f"{name} must be {noun} from {low:,} to {high:,}, not {value!r}")
        if self.boxes is not None and (not isinstance(self.boxes, list | tuple) or not self.boxes):
            faults.append("boxes must be a list of at least one name or function")
        if self.update is not None and not callable(self.update):
            faults.append(f"update must be a function, or its name as mine.py:name, not {self.update!r}")
        if self.update is not None and self.asks_for_walks:
            faults.append("update is for tracks of keys, and the walk decoder's tracks are whole plans")
        for name in ("walk_depth", "team"):
            if getattr(self, name) and self.decoder not in (None, "walk"):
                faults.append(f"{name} is for the walk decoder, not {self.decoder}")
        if self.follows_paper and (self.asks_for_walks or self.decoder not in (None, "next-fit")):
            faults.append("the paper preset has the paper's decoder, next-fit; the others go with the default preset")
        if self.keep == "trips" and self.move_cost is not None:
            faults.append("keep trips moves as few farms as it can, whatever move_cost says; give only one of them")
        if self.follows_paper and self.keeps_trips:
            faults.append("the paper preset cannot keep trips or pay for moves")
        refuse(faults)

    @property
    def follows_paper(self) -> bool:
        return self.preset == "paper"

    @property
    def keeps_centres(self) -> bool:
        return self.keep is not None or self.move_cost is not None

    @property
    def keeps_trips(self) -> bool:
        """At least some, at a price."""
        return self.keep == "trips" or bool(self.move_cost)

    @property
    def follows_clock(self) -> bool:
        return self.iterations is None and self.time_limit is not None

    @property
    def asks_for_walks(self) -> bool:
        return bool(self.decoder == "walk" or self.walk_depth or self.team)

    @property
    def asks_for_keys(self) -> bool:
        return bool(not self.asks_for_walks and (self.tracks or self.decoder or self.update))

    @property
    def weighs_best_cost(self) -> bool:
        """Eq. 12 rather than eq. 13 (the paper's Table 10)."""
        return self.variant in (1, 2)

    @property
    def adds_difference(self) -> bool:
        """Eq. 14 rather than eq. 15."""
        return self.variant in (1, 3)


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
