"""The one place that decides what becomes of an unused column, in any table."""

from collections.abc import Sequence

from gpu_vansas.readers.naming.columns import CHOSEN, flag, ignore_flag
from gpu_vansas.readers.naming.vocabulary import key
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.unused.evidence import Column, Context
from gpu_vansas.readers.unused.signs import SIGNS, Finder, two_kinds_of_load


def judge_columns(context: Context, reading: Reading) -> None:
    """A fault for each unused column that could change the plan, and a note of the others."""
    opened, reading.opened = reading.opened, []
    tables = [[Column(records, cells) for cells in records.unused()] for records in opened]
    context.in_use += [(records, key(named.heading)) for records in opened for named in records.named.values()]
    context.others += [column for columns in tables for column in columns if not column.says("unrelated")]
    for columns in filter(None, tables):
        faults = {column.heading: fault_of(column, context) for column in columns}
        reading.faults += filter(None, faults.values())
        if harmless := [heading for heading, fault in faults.items() if not fault]:
            reading.warn(f"{columns[0].records.table.source}: these columns are not used: {', '.join(harmless[:20])}")
    for records in opened:
        if "kind" in records.named and records.named["kind"].match.rank != CHOSEN:
            kinds = Column(records, records.column_at(records.named["kind"].position))
            reading.faults += filter(None, [fault_of(kinds, context, [two_kinds_of_load])])


def fault_of(column: Column, context: Context, signs: Sequence[Finder] = ()) -> str | None:
    if column.says("unrelated"):
        return None
    sign = next(filter(None, (find(column, context) for find in signs or SIGNS)), None)
    if sign is None:
        return None
    records, heading = column.records, column.heading
    ours = [flag(name, heading) for name in sign.ours if name in records.columns and name not in records.named]
    cure = f"Add {' or '.join(ours)} to apply it, or" if ours else "The plan cannot apply it. Add"
    where = records.table.at(column.cells.rows[sign.cell])
    found = f"{heading!r} holds {sign.cell[:40]!r}, which {sign.cause}"
    is_read_elsewhere = any(other is not records and used == key(heading) for other, used in context.in_use)
    name = f"{records.table.label}:{heading}" if is_read_elsewhere else heading
    return f"{where}: {found}. {cure} {ignore_flag(name)} to leave it out"
