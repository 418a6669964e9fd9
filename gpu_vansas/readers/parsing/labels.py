"""The ids that head a square table's rows and columns. Those that are missing follow the order of the places."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from gpu_vansas.common.errors import InputError
from gpu_vansas.readers.finding.tables import Cell, Row, Table, text
from gpu_vansas.readers.parsing.directory import Directory
from gpu_vansas.readers.parsing.numbers import bare
from gpu_vansas.readers.reading import Reading


def find_labels(table: Table, places: Directory) -> tuple[int, list[Cell], int]:
    """The heading row, and the column that holds the row labels."""
    head = table.head()
    margin = min((next(i for i, cell in enumerate(cells) if text(cell)) for _, cells in head[-2:]), default=0)
    for number, cells in head:
        labels = [places.find(cell) for cell in cells[margin + 1 :] if text(cell)]
        known = len(set(labels) - {None})
        if known and (2 * known > len(labels) or 2 * known > len(places.ids)) and 2 * known >= len(places.ids) - 1:
            return number, cells, margin
    raise InputError(
        f"{table.at(head[0][0] if head else 1)}: no row of farm ids heads the table. Label its rows and columns "
        f"with the ids ({', '.join(places.ids[:3])}, ...), or give a row for each leg, and name its columns: "
        "--column from=HEADING --column to=HEADING --column distance=HEADING"
    )


def with_labels(table: Table, places: Directory, reading: Reading) -> Table:
    """The table with ids on both sides. It is given them only if its diagonal then comes out empty."""
    head, size = table.head(), len(places.ids)
    widest = max(len(_trimmed(cells)) for _, cells in head)
    rows = [(number, cells) for number, cells in head if 2 * len(_trimmed(cells)) >= min(widest, size)]
    top, side = _trimmed(rows[0][1]), [cells[0] for _, cells in rows]
    lacks_corner = len(top) == size and widest == size + 1 and _are_ids(top, places)  # as R writes it
    if size >= 2 and _has_spare_places(table, rows, places):
        return _relabelled(table, rows[0][0], True, False, False, "", top)
    if size < 2 or (_are_ids(top[1:], places) and _are_ids(side[1:], places) and not lacks_corner):
        return table
    for has_top, has_side in ((True, True), (True, False), (False, True), (False, False)):
        body = [cells[has_side:] for _, cells in rows[has_top:]]
        on_top, at_side = top[-size:], side[has_top:]
        is_square = len(top) in (size, size + has_side) and all(
            len(_trimmed(row)) <= size <= len(row) + 1 for row in body
        )
        if not body or not is_square or not all(_is_empty(row[i : i + 1]) for i, row in enumerate(body[:size])):
            continue
        if has_top and not (_are_ids(on_top, places) or _is_count(on_top, places)):
            continue
        if has_side and not (
            _are_ids(at_side, places) or (has_top and list(map(text, at_side)) == list(map(text, on_top))[: len(body)])
        ):
            continue
        if has_top and not _is_count(on_top, places):
            labels = on_top
        elif has_side and not has_top:
            labels = [cells[0] for _, cells in table.body(rows[0][0] - 1)]
        else:
            labels = list(places.table_order(table.source, body))
            reading.infer(
                f"{table.source} has no ids, so it is taken to run from {labels[0]} to {labels[-1]} as they are listed."
            )
        corner = top[0] if has_top and len(top) > size else ""
        return _relabelled(
            table,
            rows[0][0],
            has_top,
            has_side,
            has_side and not (has_top and _is_count(on_top, places)),
            corner,
            labels,
        )
    return table


def _has_spare_places(table: Table, rows: Sequence[Row], places: Directory) -> bool:
    """Ids along the top only, of all the places and some others."""
    top = _trimmed(rows[0][1])
    return (
        len(top) > len(places.ids) == len({places.find(cell) for cell in top} - {None})
        and all(len(_trimmed(row)) <= len(top) and _is_empty(row[i : i + 1]) for i, (_, row) in enumerate(rows[1:]))
        and sum(1 for _ in table.body(rows[0][0])) == len(top)
    )


def _trimmed(cells: Sequence[Cell]) -> Sequence[Cell]:
    return cells[: next((end for end in range(len(cells), 0, -1) if text(cells[end - 1])), 0)]


def _is_empty(cells: Sequence[Cell]) -> bool:
    """0 in any spelling, or no number at all."""
    return not any(letter.isdecimal() and int(letter) for cell in cells for letter in bare(cell).lower().split("e")[0])


def _are_ids(cells: Sequence[Cell], places: Directory) -> bool:
    found = [places.find(cell) for cell in cells]
    return None not in found and len(set(found)) == len(found)


def _is_count(cells: Sequence[Cell], places: Directory) -> bool:
    """0, 1, 2, ... or 1, 2, 3, ..., as programs number a table, where those are not simply the ids."""
    labels, size = list(map(text, cells)), len(places.ids)
    return any(labels == [str(i + first) for i in range(size)] for first in (0, 1)) and not _are_ids(cells, places)


def _relabelled(
    table: Table, first: int, has_top: bool, has_side: bool, keeps_side: bool, corner: Cell, labels: Sequence[Cell]
) -> Table:
    """Where the table has no heading row, the new one takes the number of the row before it."""

    def rows() -> Iterator[Row]:
        yield from (row for row in table.head() if row[0] < first)
        yield first - (not has_top), [corner, *labels]
        for i, (number, cells) in enumerate(table.body(first - (not has_top))):
            if i == len(labels):
                raise InputError(f"{table.at(number)}: there are more rows than the {len(labels)} places")
            yield number, [cells[0] if keeps_side else labels[i], *cells[has_side:]]

    return replace(table, rows=rows, lines=None)
