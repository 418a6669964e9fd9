"""A table of road segments, as people who survey their own roads keep it. Its junctions need not be farms."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from gpu_vansas.model.fuel import DEFAULT_ROAD_TYPE, MEAN_SPEEDS
from gpu_vansas.readers.finding.tables import Table, text
from gpu_vansas.readers.naming.vocabulary import COLUMNS, WORDS, key
from gpu_vansas.readers.parsing.directory import Directory, loosely
from gpu_vansas.readers.parsing.legs import LEG_COLUMNS, settle_unit
from gpu_vansas.readers.parsing.records import Record, Records
from gpu_vansas.readers.reading import Reading
from gpu_vansas.roads.network import Stretches
from gpu_vansas.roads.vehicle import RoadVehicle

BACKWARD = ("-1", "reverse")
NO_LIMIT = ("", "none", "no", "nolimit", "unlimited", "inf", "na", "ไม่จำกัด")
# Each column of limits: the figure of a `RoadVehicle` that it bounds, and the range that a real limit lies in.
LIMITS = {
    "max_weight": ("weight", 500, math.inf),
    "max_axle_load": ("axle_load", 500, math.inf),
    "max_height": ("height", 1, 8),
    "max_width": ("width", 1, 20),
    "max_length": ("length", 2, 100),
}
MOST_TONNES = 100


@dataclass
class Segments:
    roads: Stretches  # whatever their limits
    rates: np.ndarray  # litres a km, shaped like the speeds
    nodes: int  # of which the places come first
    has_speeds: bool  # for every segment
    limits: dict[str, np.ndarray]  # by column, in kg or metres
    where: list[str]

    def open_to(self, vehicle: RoadVehicle | None) -> tuple[Stretches, list[str]]:
        """With those closed that it may not use; and for each, what closes a direction."""
        speeds, causes = self.roads.speeds.copy(), [f"{where} is one-way or closed" for where in self.where]
        for name, limits in self.limits.items():
            for i in np.flatnonzero(limits < getattr(vehicle, LIMITS[name][0])).tolist():
                speeds[i], causes[i] = 0, f"the truck is over the {name} of {self.where[i]}"
        return self.roads._replace(speeds=speeds), causes


def read_segments(
    table: Table,
    places: Directory,
    rates: Mapping[str, float],
    speeds: Mapping[str, float],
    default_type: str,
    unit: str | None,
    reading: Reading,
) -> Segments:
    # The limits come first, or "max_length" would be taken for a segment's own length.
    records = Records(table, COLUMNS["segments"] | LEG_COLUMNS, ["from", "to", "distance"], reading)
    match = records.named["distance"].match
    factor = settle_unit(table.source, match.unit, unit) / match.factor
    types, junctions, has_speeds = {name.lower(): name for name in rates}, dict[str, int](), True
    rows, numbers, limits = [], [], {name: list[float]() for name in LIMITS if name in records.named}

    def node(label: str) -> int:
        place = places.find(label)
        return junctions.setdefault(loosely(label), len(places.ids) + len(junctions)) if place is None else place

    for row, record in records:
        ends, one_way = (text(record["from"]), text(record["to"])), text(record.get("one_way", "")).lower()
        road_type = types.get((text(record.get("road_type", "")) or default_type).lower())
        if not all(ends):
            records.fault(row, "from or to is blank")
        elif road_type is None:
            records.fault(
                row, f"road type {text(record['road_type'])!r} has no fuel rate; the types are {', '.join(rates)}"
            )
        elif one_way not in BACKWARD and key(one_way) not in {"", *WORDS["yes"], *WORDS["no"]}:
            records.fault(row, f"one_way is {one_way!r}: write yes, no, or -1 for only the other way")
        else:
            km, minutes = records.amount(row, record, "distance") * factor, records.optional(row, record, "minutes")
            speed = 60 * km / minutes if km and minutes else speeds.get(road_type.lower())
            has_speeds &= speed is not None
            speed = MEAN_SPEEDS[DEFAULT_ROAD_TYPE] if speed is None else speed
            forward, backward = one_way not in BACKWARD, one_way in BACKWARD or key(one_way) not in WORDS["yes"]
            rows.append((*map(node, ends), km, speed * forward, speed * backward, rates[road_type]))
            numbers.append(row)
            for name, figures_so_far in limits.items():
                figures_so_far.append(_limit(records, row, record, name))
    figures = np.array(rows).reshape(-1, 6)
    ends_of_all = figures[:, :2].astype(np.int32)
    if (missing := np.setdiff1d(np.arange(len(places.ids)), ends_of_all)).size:
        names = ", ".join(places.ids[place] for place in missing[:20].tolist())
        reading.faults.append(f"{table.source}: no segment starts or ends at {names}")
    if "road_type" not in records.named:
        reading.notes.append(f"Fuel is an estimate: every segment is taken as road type {default_type}.")
    reading.understood.append(f"{table.source}: {len(rows):,} road segment(s), with {len(junctions):,} junction(s).")
    return Segments(
        roads=Stretches(ends_of_all, figures[:, 2], figures[:, 3:5], *np.zeros((5, len(rows)))),
        rates=figures[:, [5, 5]],
        nodes=len(places.ids) + len(junctions),
        has_speeds=has_speeds,
        limits={name: _in_our_unit(records, name, np.array(listed), numbers) for name, listed in limits.items()},
        where=[table.at(row) for row in numbers],
    )


def _limit(records: Records, row: int, record: Record, name: str) -> float:
    """Infinite for none, and after a fault."""
    if key(record[name]) in NO_LIMIT:
        return math.inf
    known_faults = len(records.reading.faults)
    limit = records.amount(row, record, name)
    if not limit and len(records.reading.faults) == known_faults:
        heading = records.named[name].heading
        records.fault(row, f"{heading} is 0. For no limit leave it blank, and for a closed road delete the row")
    return limit or math.inf


def _in_our_unit(records: Records, name: str, limits: np.ndarray, rows: list[int]) -> np.ndarray:
    """Weights with no unit are tonnes if all are small. A figure that no road could have is refused."""
    (_, heading, match), (_, least, most) = records.named[name], LIMITS[name]
    is_stated, is_weight = np.isfinite(limits), COLUMNS["segments"][name].unit == "weight"
    if is_weight and not match.unit and is_stated.any() and limits[is_stated].max() <= MOST_TONNES:
        records.reading.infer(f"{records.table.source}: {heading!r} is in tonnes.")
        limits = 1000 * limits
    if match.unit:  # then a large figure only means that there is no limit
        most = math.inf
    ours, other = ("kg", "t") if is_weight else ("m", "ft")
    for i in np.flatnonzero(is_stated & ((limits < least) | (limits > most))).tolist():
        records.fault(
            rows[i],
            f"{heading} would be a limit of {limits[i]:,g} {ours}. Give the whole column in one unit, and name that "
            f"in its heading, as in {name}_{ours} or {name}_{other}",
        )
    return limits
