"""A table of road segments, as people who survey their own roads keep it. Its junctions need not be farms."""

from collections.abc import Mapping

import numpy as np

from gpu_vansas.model.fuel import DEFAULT_ROAD_TYPE, MEAN_SPEEDS
from gpu_vansas.readers.finding.tables import Table, text
from gpu_vansas.readers.naming.vocabulary import WORDS, key
from gpu_vansas.readers.parsing.directory import Directory, loosely
from gpu_vansas.readers.parsing.legs import LEG_COLUMNS, settle_unit
from gpu_vansas.readers.parsing.records import Records
from gpu_vansas.readers.reading import Reading
from gpu_vansas.roads.network import Arcs, Stretches, arcs_of

BACKWARD = ("-1", "reverse")


def read_segments(
    table: Table,
    places: Directory,
    rates: Mapping[str, float],
    speeds: Mapping[str, float],
    default_type: str,
    unit: str | None,
    reading: Reading,
) -> tuple[Arcs, int, bool]:
    """The arcs; the number of nodes, of which the places come first; and whether every segment has a speed."""
    records = Records(table, LEG_COLUMNS, ["from", "to", "distance"], reading)
    match = records.named["distance"].match
    factor = settle_unit(table.source, match.unit, unit) / match.factor
    types, junctions, rows, has_speeds = {name.lower(): name for name in rates}, dict[str, int](), [], True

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
    figures = np.array(rows).reshape(-1, 6)
    ends_of_all = figures[:, :2].astype(np.int32)
    if (missing := np.setdiff1d(np.arange(len(places.ids)), ends_of_all)).size:
        names = ", ".join(places.ids[place] for place in missing[:20].tolist())
        reading.faults.append(f"{table.source}: no segment starts or ends at {names}")
    if "road_type" not in records.named:
        reading.notes.append(f"Fuel is an estimate: every segment is taken as road type {default_type}.")
    reading.understood.append(f"{table.source}: {len(rows):,} road segment(s), with {len(junctions):,} junction(s).")
    stretches = Stretches(ends_of_all, figures[:, 2], figures[:, 3:5], *np.zeros((3, len(rows))))
    return arcs_of(stretches, figures[:, [5, 5]]), len(places.ids) + len(junctions), has_speeds
