"""Finding one type's own tables of legs: by their names, by the trucks' cells, or within a list of legs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from gpu_vansas.readers.finding.locate import TEXT_TABLES, WORKBOOKS, Sources, read_table
from gpu_vansas.readers.finding.tables import Row, Table, text
from gpu_vansas.readers.naming.columns import find_header, name_columns
from gpu_vansas.readers.naming.goods import BETWEEN_NAMES
from gpu_vansas.readers.naming.vocabulary import COLUMNS, WORDS, key, table_role, words_of
from gpu_vansas.readers.parsing.directory import loosely
from gpu_vansas.readers.parsing.trucks import TruckRow
from gpu_vansas.readers.reading import Reading

ROLES = ("distances", "minutes", "road_types")
LIST_COLUMNS = {"truck": COLUMNS["stops"]["truck"], "vehicle": COLUMNS["trucks"]["type"]}

Own = Mapping[str, Table | Path]  # by role; a path is a router's reply


def take_own_tables(sources: Sources, rows: Sequence[TruckRow], reading: Reading) -> None:
    """Moves them to `sources.by_truck`. Where every type has its own and none is shared, the largest's serve hauls."""
    trucks = [row for row in rows if row.names]
    if not trucks:
        return
    found: dict[str, dict[str, Table | Path]] = {row.names[0]: {} for row in trucks}
    for role in ROLES:
        for name, table in _lists_by_truck(sources, role, trucks, reading).items():
            found[name][role] = table
    opened: dict[str, Table | Path] = {}
    for row in trucks:
        for role, name in _named_for(row, sources, reading).items():
            if name not in opened:
                opened[name] = _opened(sources.spare.get(name, sources.folder / name), role, reading)
            found[row.names[0]][role] = opened[name]
            reading.infer(f"{row.names[0]} has its own {role.replace('_', ' ')}, from {name}.")
    sources.spare = {name: spare for name, spare in sources.spare.items() if name not in opened}
    sources.by_truck = {name: tables for name, tables in found.items() if tables}
    for role in ROLES:
        _share_if_lacking(sources, role, [row for row in trucks if row.figures.get("count") != 0] or trucks, reading)


def sources_with(sources: Sources, own: Own) -> Sources:
    """As one type sees them. Its own distances take the place of any roads."""
    replaced = {*own, *(("roads", "segments") if "distances" in own else ())}
    tables = {role: table for role, table in sources.tables.items() if role not in replaced}
    files = {role: file for role, file in sources.files.items() if role not in replaced}
    tables |= {role: table for role, table in own.items() if isinstance(table, Table)}
    files |= {role: file for role, file in own.items() if isinstance(file, Path)}
    return replace(sources, tables=tables, files=files, by_truck={})


def _share_if_lacking(sources: Sources, role: str, trucks: Sequence[TruckRow], reading: Reading) -> None:
    present, having = (
        {*sources.tables, *sources.files},
        [r for r in trucks if role in sources.by_truck.get(r.names[0], ())],
    )
    has_roads = not present.isdisjoint(("roads", "segments"))
    if has_roads and role == "road_types" and having:
        reading.faults.append(
            f"{having[0].where}: the roads have their own types, so a truck cannot have a table of them"
        )
    if role in present or has_roads or not having:
        return
    if lacking := [row.names[0] for row in trucks if row not in having]:
        reading.warn(
            f"No table has the {role.replace('_', ' ')} of {', '.join(lacking)}, though others have their own."
        )
        return
    largest = max(having, key=lambda row: row.figures.get("capacity", 0))
    shared = sources_with(sources, {role: sources.by_truck[largest.names[0]][role]})
    sources.tables, sources.files = shared.tables, shared.files


def _opened(spare: Table | Path, role: str, reading: Reading) -> Table | Path:
    is_a_table = isinstance(spare, Path) and spare.suffix.lower() in (*TEXT_TABLES, *WORKBOOKS)
    return read_table(Path(str(spare)), reading.encoding, role) if is_a_table else spare


def _named_for(row: TruckRow, sources: Sources, reading: Reading) -> dict[str, str]:
    """The names of its spare tables, by role. Its own cells come first, then its plate, and then its type."""
    labels = {name: spare.stem if isinstance(spare, Path) else spare.name for name, spare in sources.spare.items()}
    found: dict[str, str] = {}
    for truck in row.names[::-1]:
        matches = [(role, name) for name, label in labels.items() if (role := _role_for(label, truck))]
        if len(dict(matches)) < len(matches):
            names = " and ".join(name for _, name in matches)
            reading.faults.append(f"{sources.where}: {names} could be the same legs of {truck}; keep one")
        found |= dict(matches)
    for role, cell in row.tables.items():
        named = [
            n for n, label in labels.items() if key(cell) in (key(n), key(label)) or _role_for(label, cell) == role
        ]
        shared = sources.tables.get(role)
        if named:
            found[role] = named[0]
        elif shared and key(shared.name) in (key(cell), key(Path(cell).stem)):
            found.pop(role, None)
        elif Path(cell).name == cell and (sources.folder / cell).is_file():  # beside a workbook or a file of farms
            found[role] = cell
        else:
            reading.faults.append(f"{row.where}: its {role} are in {cell!r}, and there is no such file or sheet here")
    return found


def _role_for(label: str, truck: str) -> str:
    """Of a table called such as "distances_pickup" or "Pickup minutes"; or ""."""
    words, name = words_of(label), key(truck)
    rests = [
        " ".join(word for word in (*words[:i], *words[j:]) if word not in ("for", "by", "of"))
        for i in range(len(words))
        for j in range(i + 1, len(words) + 1)
        if "".join(words[i:j]) in (name, f"{name}s")
    ]
    if not name.isascii():  # Thai has no spaces
        rests += [key(label).replace(name, "")] if name in key(label) else []
    for rest in rests:
        _, role = table_role(rest) or (0, {"km": "distances", "min": "minutes", key("เวลา"): "minutes"}.get(rest, ""))
        if role in ROLES:
            return role
    return ""


def _lists_by_truck(sources: Sources, role: str, trucks: Sequence[TruckRow], reading: Reading) -> dict[str, Table]:
    """A list of legs that has a column of trucks, parted. Its rows with no truck stay, and serve every type."""
    table, columns = sources.tables.get(role), {**COLUMNS["legs"], **LIST_COLUMNS}
    header = table and find_header(table, columns, ["from", "to"], reading)
    named = name_columns(table, header, columns, [], reading) if table and header else {}
    if not (table and header and (of_trucks := named.get("truck") or named.get("vehicle"))):
        return {}
    at, ends = of_trucks.position, [named["from"].position, named["to"].position]
    one_way = named["one_way"].position if "one_way" in named else None
    common, own = list[Row](), {row.names[0]: list[Row]() for row in trucks}
    for number, written in table.body(header.row):
        cells = [*written, *[""] * (len(header.cells) - len(written))]
        cell, row = text(cells[at]), (number, [*cells[:at], "", *cells[at + 1 :]])
        if not key(cell) or key(cell) in WORDS["all"]:
            common.append(row)
            continue
        for label in [cell] if _types_called(cell, trucks) else BETWEEN_NAMES.split(cell):
            if not (types := _types_called(label, trucks)):
                reading.faults.append(f"{table.at(number)}: {label[:40]!r} is not the name of a truck")
            for name in types:
                own[name].append(row)

    def leg(row: Row) -> tuple[str, ...]:
        return tuple(loosely(text(row[1][end])) for end in ends)

    def both_ways(rows: Sequence[Row]) -> list[Row]:
        """A list that has each pair once is for both directions, and must stay so when another is laid over it."""
        listed, back = set(map(leg, rows)), []
        for number, cells in rows:
            if leg((number, cells))[::-1] not in listed and (
                one_way is None or key(cells[one_way]) not in WORDS["yes"]
            ):
                back.append((number, turned := list(cells)))
                turned[ends[0]], turned[ends[1]] = cells[ends[1]], cells[ends[0]]
        return [*rows, *back]

    def of_rows(rows: Sequence[Row]) -> Table:
        top = (header.row, [*header.cells[:at], "", *header.cells[at + 1 :]])
        return replace(table, rows=lambda: iter([top, *rows]), lines=None)

    legs = set(map(leg, common))
    is_mirrored = bool(common) and not any(a != b and (b, a) in legs for a, b in legs)
    tables, made = dict[str, Table](), dict[tuple[int, ...], Table]()
    for name, rows in own.items():
        if rows and (numbers := tuple(number for number, _ in rows)) not in made:
            under, over = (both_ways(one) if is_mirrored else one for one in (common, rows))
            replaced = set(map(leg, over))
            made[numbers] = of_rows([*(row for row in under if leg(row) not in replaced), *over])
        tables |= {name: made[numbers]} if rows else {}
    if common:
        sources.tables[role] = of_rows(common)
    else:
        del sources.tables[role]
    return tables


def _types_called(label: str, trucks: Sequence[TruckRow]) -> list[str]:
    return [row.names[0] for row in trucks if key(label) in map(key, row.names)]
