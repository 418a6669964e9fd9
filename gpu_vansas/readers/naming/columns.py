"""Finding a table's headings, and which column holds what. Where two could be meant, neither is guessed."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.readers.finding.tables import Cell, Table, text
from gpu_vansas.readers.naming.vocabulary import ASIDES, COLUMNS, WORDS, Column, Heading, Match, key
from gpu_vansas.readers.parsing.dates import is_a_date
from gpu_vansas.readers.reading import Reading

CHOSEN = -1  # the rank of a heading that the user named
WIDEST_HEADER = 100
TWO_TIMES = re.compile(r"\d\D{0,4}(-|\u2013|to) ?\d")
FIGURE = re.compile(r"[-+]?\d[\d., ]*")


class Header(NamedTuple):
    row: int
    cells: list[Cell]


class Named(NamedTuple):
    position: int
    heading: str
    match: Match


class Chosen(str):
    """A heading that the user named, perhaps with the unit that it does not state."""

    unit = ""


def chosen_columns(given: Any, source: str = "--column") -> dict[str, list[str]]:
    """The user's headings by our name, from a mapping or from OURS=THEIRS texts. An empty heading means none.

    OURS may end with a unit, as in quantity:t.
    """
    pairs = list(given.items()) if isinstance(given, Mapping) else [str(pair).split("=", 1) for pair in given or ()]
    ours = [(name, column) for columns in COLUMNS.values() for name, column in columns.items()]
    known = {key(word): name for name, column in ours[::-1] for word in column.names.split()[:3]}
    known |= {key(name): name for name, _ in ours}
    chosen: dict[str, list[str]] = {}
    for pair in pairs:
        if len(pair) != 2:
            raise InputError(f"{source} {pair[0]}: write OURS=THEIRS, such as quantity=Menge")
        word, _, unit = map(key, str(pair[0]).partition(":"))
        if word not in known:
            names = ", ".join(dict.fromkeys(name for name, _ in ours if name not in ("role", "depot_role")))
            raise InputError(f"{source}: we have no column called {pair[0]!r}; ours comes first, and is one of {names}")
        if unit and not any(unit in column.units for name, column in ours if name == known[word]):
            raise InputError(f"{source}: {unit!r} is not a unit that we know for {known[word]}")
        for given_heading in pair[1] if isinstance(pair[1], list | tuple) else [pair[1]]:
            heading = Chosen(str(given_heading).strip())
            heading.unit = unit
            chosen.setdefault(known[word], []).append(heading)
    return chosen


def flag(name: str, heading: Cell) -> str:
    """The flag that names a column."""
    return f"--column {quoted(f'{name}={text(heading)}')}"


def ignore_flag(name: Cell) -> str:
    return f"--ignore {quoted(text(name))}"


def quoted(argument: str) -> str:
    """So that any shell takes it as one word."""
    quote = "" if re.fullmatch(r"[\w=.:/-]+", argument) else "'" if re.search(r'["$`!]', argument) else '"'
    return f"{quote}{argument}{quote}"


def find_header(table: Table, columns: Mapping[str, Column], needed: Sequence[str], reading: Reading) -> Header | None:
    """The first row that names every needed column, or the next if that names more. Titles are passed over."""
    head = table.head()
    for i, (_, cells) in enumerate(head):
        if all(_candidates(name, columns[name], cells, reading) for name in needed):
            rows = [Header(*row) for row in head[i : i + 2]]
            return max(rows, key=lambda row: sum(bool(_candidates(*c, row.cells, reading)) for c in columns.items()))
    return None


def name_columns(
    table: Table, header: Header, columns: Mapping[str, Column], sample: Sequence[Sequence[Cell]], reading: Reading
) -> dict[str, Named]:
    """Each heading serves one of our columns at most: the user's choices first, then ours in the vocabulary's order."""
    named: dict[str, Named] = {}
    rivals: dict[str, list[Named]] = {}
    for name in sorted(columns, key=lambda name: name not in reading.columns):
        taken = {found.position for found in named.values()}
        found = [
            one
            for one in _candidates(name, columns[name], header.cells, reading)
            if one.position not in taken
            and (_is_sure(columns[name], one) or cells_fit(columns[name], one.position, sample))
        ]
        if found:
            named[name], *rivals[name] = sorted(found, key=lambda one: one.match.rank)
    taken = {found.position for found in named.values()}
    spare = [(i, text(cell)) for i, cell in enumerate(header.cells) if i not in taken and _holds_numbers(i, sample)]
    faults = []
    for name, best in named.items():
        if name not in ASIDES and (others := list(_could_be_meant(name, columns[name], best, rivals[name], spare))):
            both = [best.heading, *dict.fromkeys(others)]
            faults.append(
                f"{table.at(header.row)}: {' and '.join(map(repr, both))} could each be the {name.replace('_', ' ')}. "
                + ("Keep one" if len(set(map(key, both))) == 1 else f"Add {' or '.join(flag(name, h) for h in both)}")
            )
        if best.match.rank == CHOSEN:
            reading.used_headings.add(key(best.heading))
    refuse(faults)
    return named


def is_data(row: Sequence[Cell], below: Sequence[Sequence[Cell]]) -> bool:
    """Whether a row has a figure over every column of figures, as no row of headings would."""
    columns = [
        i
        for i in range(min(len(row), WIDEST_HEADER))
        if (cells := _column_of(i, below[:50])) and all(map(FIGURE.fullmatch, cells))
    ]
    return bool(columns) and all(FIGURE.fullmatch(text(row[i])) for i in columns)


def lacks_headings(where: str, columns: Mapping[str, Column], needed: Sequence[str]) -> str:
    ours = ", ".join(columns[name].ours for name in needed)
    cause = "this row holds figures where the headings should be"
    return f"{where}: {cause}. Add a row of headings above it, such as {ours}"


def no_header(table: Table, columns: Mapping[str, Column], needed: Sequence[str], reading: Reading) -> str:
    def missing(cells: Sequence[Cell]) -> list[str]:
        return [name for name in needed if not _candidates(name, columns[name], cells, reading)]

    head = table.head()
    if head and is_data(head[0][1], [cells for _, cells in head[1:]]):
        return lacks_headings(table.at(head[0][0]), columns, needed)
    number, cells = min(head, key=lambda row: (len(missing(row[1])), -len(row[1])), default=(1, []))
    unknown = [c for c in cells if text(c) and not any(_candidates(*pair, [c], reading) for pair in columns.items())]
    wanted = "; ".join(
        f"no {name} column: {how_to_name(name, columns[name], unknown, reading)}" for name in missing(cells)
    )
    return f"{table.at(number)}: {wanted}. The row holds: {', '.join(text(cell)[:30] for cell in cells[:12])}"


def how_to_name(name: str, column: Column, unknown: Sequence[Cell], reading: Reading) -> str:
    """The flag to add, with the heading filled in if only one is likely."""
    if name in reading.columns:
        return f"no heading is {' or '.join(map(repr, reading.columns[name]))}, as --column says"
    likely = [cell for cell in unknown if column.stated_unit(cell) or column.is_hinted_by(cell)] or unknown
    advice = f"call it {column.ours}, or add {flag(name, likely[0] if len(likely) == 1 else 'HEADING')}"
    if name == "quantity" and any(re.search("vol|m3|litre|cbm", key(cell)) for cell in unknown):
        advice += " (a volume is not a weight: the capacities must then be in the same unit)"
    elif name == "quantity":
        advice += " (with no quantities, add that column with a 1 for each farm, and give the capacities in farms)"
    return advice


def _candidates(name: str, column: Column, cells: Sequence[Cell], reading: Reading) -> list[Named]:
    chosen, cells = [] if isinstance(column, Heading) else reading.columns.get(name, []), cells[:WIDEST_HEADER]
    cells = ["" if reading.ignores(cell) else cell for cell in cells] if reading.ignored else cells
    found = []
    for i, cell in enumerate(cells if chosen else ()):
        if text(cell) and (own := [one for one in chosen if one and (key(cell) or cell) == (key(one) or one)]):
            unit = match.unit if (match := column.match(cell)) else column.stated_unit(cell)
            unit = unit or getattr(own[0], "unit", "")
            found.append(Named(i, text(cell), Match(CHOSEN, column.units.get(unit, 1.0), unit)))
    if found or "" in chosen:
        return found
    matches = {cell: column.match(cell) for cell in set(cells)}  # a row of road types repeats a few letters
    return [Named(i, text(cell), match) for i, cell in enumerate(cells) if (match := matches[cell])]


def _could_be_meant(
    name: str, column: Column, best: Named, rivals: Sequence[Named], spare: Sequence[tuple[int, str]]
) -> Iterator[str]:
    """Among labels the likelier heading wins. Among figures only our own heading does, or the user's choice."""
    yield from (rival.heading for rival in rivals if rival.match.rank == best.match.rank)
    if column.units and best.match.rank > 0:
        for position, heading in spare:
            is_rival = any(rival.position == position for rival in rivals)
            says_more = not best.match.unit and (column.stated_unit(heading) or column.is_hinted_by(heading))
            if is_rival or (name == "quantity" and says_more and not re.search("cap|limit|max", key(heading))):
                yield heading


def _is_sure(column: Column, found: Named) -> bool:
    return found.match.rank == CHOSEN or (column.takes_codes and found.match.rank == 0)


def _column_of(position: int, sample: Sequence[Sequence[Cell]]) -> set[str]:
    return {text(row[position]) for row in sample if position < len(row)} - {"", "-"}


def _holds_numbers(position: int, sample: Sequence[Sequence[Cell]]) -> bool:
    return any(any(map(str.isdigit, cell)) for cell in _column_of(position, sample[:200]))


def cells_fit(column: Column, position: int, sample: Sequence[Sequence[Cell]]) -> bool:
    """The same heading may stand over different things: "open" over times or over yes and no."""
    if column.has_words:
        cells = _column_of(position, sample[:200])
        return not cells or not all(FIGURE.fullmatch(cell) or key(cell) in WORDS["yes"] | WORDS["no"] for cell in cells)
    if column.some_cells:
        said = set(map(key, _column_of(position, sample)))
        return any(said & WORDS[meaning] for meaning in column.some_cells)
    if not (column.cells or column.unit in ("time", "date", "count", "hours")):
        return True
    cells = _column_of(position, sample)
    if column.cells:
        said, known = set(map(key, cells)), set[str]().union(*(WORDS[meaning] for meaning in column.cells))
        return said <= known and bool(said - WORDS["no"] or (said and "working" in column.cells))
    if column.unit == "date":
        return all(map(is_a_date, cells))
    if column.unit == "hours":
        return not any(TWO_TIMES.search(cell) for cell in cells)
    if column.unit == "count":
        return _holds_numbers(position, sample) or not WORDS["yes"] & set(map(key, cells))
    nothing = WORDS["no"] | WORDS["none"] if column.takes_no else set()
    return _holds_numbers(position, sample) or all(key(cell) in nothing for cell in cells)
