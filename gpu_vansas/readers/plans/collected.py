"""What a dispatcher reports during the day: the time, and the farms that have been collected."""

from pathlib import Path

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.model.instance import Instance
from gpu_vansas.readers.finding.locate import read_table
from gpu_vansas.readers.finding.tables import text
from gpu_vansas.readers.naming.columns import find_header, ignore_flag
from gpu_vansas.readers.naming.vocabulary import COLUMNS, WORDS, key
from gpu_vansas.readers.parsing.directory import Directory
from gpu_vansas.readers.parsing.records import Records
from gpu_vansas.readers.parsing.times import Times, parse_time
from gpu_vansas.readers.reading import Reading


def read_now(written: str) -> float:
    """A bare figure, such as 11.30, is by the clock."""
    times = Times()
    try:
        time = times.add("--now", "clock", parse_time("--now", written))
    except ValueError as error:
        raise InputError(f"--now: {error}") from None
    if time is None or time.date:
        raise InputError(f"--now: give a time of day such as 11:00, not {written[:40]!r}")
    refuse(times.settle(None)[0])
    return time.minutes


def read_collected(path: Path, instance: Instance, reading: Reading) -> dict[str, float | None]:
    """A farm that has several rows has the sum of their weights."""
    columns = {name: COLUMNS["places"][name] for name in ("id", "name", "quantity")}
    table = read_table(path, reading.encoding)
    label = "id" if find_header(table, columns, ["id"], reading) else "name"
    records = Records(table, columns, [label], reading)
    # A column of ticks, say, could mean that some of the rows have not been collected.
    for column in records.unused():
        cure = f"List just the farms that are collected, and add {ignore_flag(column.heading)}"
        reading.faults.append(f"{records.table.source}: the column {column.heading!r} is not understood. {cure}")
    directory, weights = Directory(instance.ids, instance.names), dict[str, float | None]()
    for row, record in records:
        if (place := directory.find(record[label])) is not None:
            farm, is_weighed = instance.ids[place], bool(text(record.get("quantity", "")))
            weights[farm] = (weights.get(farm) or 0) + records.amount(row, record, "quantity") if is_weighed else None
        elif key(text(record[label])) not in WORDS["total"]:
            records.fault(row, f"{text(record['id'])[:40]!r} is not in {instance.name}")
    refuse(reading.faults)
    return weights
