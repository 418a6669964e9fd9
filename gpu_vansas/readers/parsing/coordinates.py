"""A latitude and a longitude in one cell, as a map app copies them or a GIS exports them."""

import re
from collections.abc import Iterator
from dataclasses import replace

from gpu_vansas.readers.finding.tables import Cell, Row, Table, text
from gpu_vansas.readers.naming.vocabulary import COLUMNS, key
from gpu_vansas.readers.reading import Reading

HEADING = re.compile("coord|koord|locati|posit|gps|geo|lat|lon|lng|point|wkt|map|พิกัด|ตำแหน่ง")
DECIMAL, WITH_COMMA = r"[-+]?\d{1,3}\.\d+(?:\s*°)?(?:\s*[NSEW])?", r"[-+]?\d{1,3},\d+"
WHOLE = r"[-+]?\d{1,3}(?:\.\d+)?"
PAIRS = [
    re.compile(rf"[(\[]?\s*({one})\s*{between}\s*({other})\s*[)\]]?", re.IGNORECASE)
    for one, between, other in (
        (DECIMAL, "[,;/ ]", DECIMAL),
        (WHOLE, "(?:, |;)", WHOLE),
        (WITH_COMMA, "(?:;|, | )", WITH_COMMA),
        (r"\d[^NSEW]*°[^NSEW]*[NS]", "[,; ]?", r"\d[^NSEW]*[EW]"),
    )
]
WELL_KNOWN_TEXT = re.compile(rf"(?:SRID=4326;)?POINT\s*\(\s*({WHOLE})\s+({WHOLE})\s*\)", re.IGNORECASE)


def with_coordinates_apart(table: Table, reading: Reading) -> tuple[Table, str]:
    """The table with columns `lat` and `lon` in place of any one that holds both, and that column's heading."""
    head, columns = table.head(), COLUMNS["places"]
    chosen = {*map(key, reading.columns.get("lat", ()))} & {*map(key, reading.columns.get("lon", ()))}
    for i, (header_row, headings) in enumerate(head[:20]):
        for position, heading in enumerate(headings[:100]):
            if not (HEADING.search(key(heading)) or key(heading) in chosen - {""}) or _pair(heading, False):
                continue
            below = [cell for _, cells in head[i + 1 :] for cell in cells[position : position + 1] if text(cell)]
            others = [*headings[:position], *headings[position + 1 :]]
            has_own = any(columns[name].match(cell) for name in ("lat", "lon") for cell in others)
            if 2 * sum(bool(_pair(cell, False)) for cell in below) > len(below) and not has_own:
                is_reversed = bool(re.search("(lon|lng).*lat", key(heading)))
                reading.used_headings.add(key(heading))
                reading.tables.setdefault(table.source, table)  # so that a fault points to the user's own cell
                order = "longitude and latitude" if is_reversed else "latitude and longitude"
                reading.infer(f"{table.source}: {text(heading)!r} holds {order}.")
                return _split(table, header_row, position, is_reversed), text(heading)
    return table, ""


def _pair(cell: Cell, is_reversed: bool) -> list[Cell] | None:
    """The latitude first."""
    if point := WELL_KNOWN_TEXT.fullmatch(text(cell)):
        return [point[2], point[1]]
    found = next(filter(None, (pair.fullmatch(text(cell)[:100]) for pair in PAIRS)), None)
    return None if found is None else [found[1 + is_reversed], found[2 - is_reversed]]


def _split(table: Table, header_row: int, position: int, is_reversed: bool) -> Table:
    def rows() -> Iterator[Row]:
        for number, cells in table.rows():
            if number >= header_row and position < len(cells):
                pair = _pair(cells[position], is_reversed) or [cells[position], ""]
                cells = [*cells[:position], *(("lat", "lon") if number == header_row else pair), *cells[position + 1 :]]
            yield number, cells

    return replace(table, rows=rows, lines=None)
