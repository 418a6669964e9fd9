"""The one place that decides what becomes of an unused column, in any table."""

from gpu_vansas.readers.naming.columns import CHOSEN, flag, ignore_flag
from gpu_vansas.readers.naming.vocabulary import key
from gpu_vansas.readers.parsing.records import Records
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.unused.evidence import OtherTables, Unused
from gpu_vansas.readers.unused.signs import SIGNS, TIME, Sign, marked_as_stopped, of_products, two_kinds_of_load
from gpu_vansas.readers.unused.words import folded, named_in, says


def judge_columns(others: OtherTables, reading: Reading) -> None:
    """A fault for each unused column that could change the plan, and a note of the others."""
    opened, reading.opened = reading.opened, []
    tables = [[Unused(records, cells) for cells in records.unused()] for records in opened]
    others.in_use += [(records, key(named.heading)) for records in opened for named in records.named.values()]
    others.unused += [column for columns in tables for column in columns if not column.says("unrelated")]
    for columns in filter(None, tables):
        faults = {column.heading: fault_of(column, others) for column in columns}
        reading.faults += filter(None, faults.values())
        if harmless := [heading for heading, fault in faults.items() if not fault]:
            reading.warn(f"{columns[0].records.table.source}: these columns are not used: {', '.join(harmless[:20])}")
    for records in opened:
        reading.faults += _faults_in_labels(records, others) + _faults_in_titles(records)


def fault_of(column: Unused, others: OtherTables) -> str | None:
    is_unrelated = column.says("unrelated") and not (column.of_trucks and named_in(column.heading, "applied"))
    signs = () if is_unrelated else (find(column, others) for find in SIGNS)
    sign = next(filter(None, signs), None)
    return sign and f"{_found(column, sign)}. {_cure(column, sign, others)}"


def _found(column: Unused, sign: Sign) -> str:
    where = column.records.table.at(column.cells.rows[sign.cell])
    return f"{where}: {column.heading!r} holds {sign.cell[:40]!r}, which {sign.cause}"


def _cure(column: Unused, sign: Sign, others: OtherTables) -> str:
    records, heading = column.records, column.heading
    is_read_elsewhere = any(other is not records and used == key(heading) for other, used in others.in_use)
    leave_out = f"{ignore_flag(f'{records.table.label}:{heading}' if is_read_elsewhere else heading)} to leave it out"
    ours = [name for name in sign.ours if name in records.columns and name not in records.named]
    if sign.is_lacking:
        return f"The plan cannot apply it. Add {leave_out}"
    if ours and column.says("negative"):
        return f"List what is allowed in a column {ours[0]}, or add {leave_out}"
    if ours:
        return f"Add {' or '.join(flag(name, heading) for name in ours)} to apply it, or {leave_out}"
    return f"Give it as one of our columns, or add {leave_out}"


def _faults_in_labels(records: Records, others: OtherTables) -> list[str]:
    """Columns that are read for one thing may say another."""
    faults = []
    for name in sorted(records.named.keys() & {"kind", "id", "name", "type", "plate"}):
        column = Unused(records, records.column_at(records.named[name].position))
        is_read = sum(named == records.named[name] for named in records.named.values()) > 1
        is_open = name == "kind" and not is_read and records.named[name].match.rank != CHOSEN
        if is_open and (sign := two_kinds_of_load(column, others) or of_products(column, others)):
            faults.append(f"{_found(column, sign)}. {_cure(column, sign, others)}")
        elif name != "kind" and (sign := marked_as_stopped(column, others)):
            faults.append(f"{_found(column, sign)}. Say so in a column in_service, and take it out of the name")
    return faults


def _faults_in_titles(records: Records) -> list[str]:
    return [
        f"{records.table.at(row)}: {title[:60]!r} may be a rule. Give it as a column or a setting instead"
        for row, title in records.titles
        if TIME.search(folded(title)) and says(title, "bounds_of_time") and not says(title, "unrelated")
    ]
