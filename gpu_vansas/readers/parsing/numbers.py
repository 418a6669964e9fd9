"""Numbers as people write them. One that could mean two things, such as 1,234, is never guessed."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence

from gpu_vansas.readers.finding.tables import Cell, Uncalculated, text

PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE)
TWO_WAYS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
ONLY_DECIMAL = re.compile(r"[0-9]+\.([0-9]{1,2}|[0-9]{4,})")  # the usual cell, which needs no closer look
GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,' ])(\d{2,3}\1)*\d{3}(?P<fraction>(?!\1)[.,]\d*)?")
ANGLE = re.compile(
    r"(?P<before>[NSEW])?\s*(?P<degrees>[+-]?[\d.,]+)\s*°?\s*"
    r"((?<=[°\s])(?P<minutes>[\d.,]+)\s*'\s*((?P<seconds>[\d.,]+)\s*(\"|''))?)?\s*(?P<after>[NSEW])?"
)
LOOK_ALIKES = str.maketrans("\u2212\u2013\u2019\u2032\u201d\u00ba", "--''\"°")


def bare(cell: Cell, units: Sequence[str] = ()) -> str:
    """A cell in plain characters, without a unit that its column implies anyway."""
    written = text(cell)
    if not written.isascii():
        written = unicodedata.normalize("NFKC", written.replace("\u2033", '"').translate(LOOK_ALIKES))
    written = written.removeprefix("'")
    lowered = written.lower().replace("meter", "metre")
    for unit in () if written[:1].isdigit() and written[-1:].isdigit() else units:
        if lowered.endswith(unit):
            return written[: -len(unit)].strip()
        if lowered.startswith(unit):
            return written[len(unit) :].strip()
    return written


def decimal_marks(cells: Iterable[Cell], units: Sequence[str] = ()) -> set[str]:
    """The marks that some cell proves to be decimal."""
    marks = set()
    for cell in cells:
        if isinstance(cell, str) and ONLY_DECIMAL.fullmatch(cell):
            marks.add(".")
        elif isinstance(cell, str) and ("." in cell or "," in cell):
            written = bare(cell, units)
            if not TWO_WAYS.fullmatch(written):
                grouped = GROUPED.fullmatch(written)
                if grouped and not grouped["fraction"]:
                    marks |= {",": {"."}, ".": {","}}.get(grouped[1], set())
                elif grouped or PLAIN.fullmatch(written.replace(",", ".")):
                    marks.add("." if written.rfind(".") > written.rfind(",") else ",")
    return marks


def settle_mark(stated: str | None, in_column: set[str], in_table: set[str], delimiter: str) -> str | None:
    """The decimal mark of a column, or None if nothing settles it."""
    if stated or in_column:
        return stated or (next(iter(in_column)) if len(in_column) == 1 else None)
    if in_table == {","}:
        return ","
    # Semicolons suggest decimal commas, and points in another column may be pasted coordinates.
    if delimiter == ";" or "," in in_table:
        return None
    return "." if delimiter == "," or in_table else ""


def parse_number(cell: Cell, mark: str | None, units: Sequence[str] = ()) -> float:
    """`mark` is the decimal mark; "" trusts a point but not a comma, and None trusts neither."""
    if isinstance(cell, float):
        return _finite(cell, cell)
    if isinstance(cell, Uncalculated):
        raise ValueError(Uncalculated.FAULT)
    written = bare(cell, units)
    if not written:
        raise ValueError("is blank")
    if TWO_WAYS.fullmatch(written):
        used = written[-4]
        if mark is None or (mark == "" and used == ","):
            raise ValueError(
                f"{written!r} could be {written.replace(used, '')} or {float(written.replace(',', '.'))}: "
                "name the decimal mark with --decimal point or --decimal comma"
            )
        written = written.replace(used, "." if used == (mark or ".") else "")
    elif grouped := GROUPED.fullmatch(written):
        written = written.replace(grouped[1], "")
    written = written.replace(",", ".")
    if not PLAIN.fullmatch(written):
        raise ValueError(f"{text(cell)[:40]!r} is not a number")
    return _finite(float(written), cell)


def parse_amount(cell: Cell, mark: str | None, units: Sequence[str] = ()) -> float:
    amount = parse_number(cell, mark, units)
    if amount < 0:
        raise ValueError(f"{text(cell)} is negative")
    return amount


def parse_angle(cell: Cell, hemispheres: str) -> float:
    """Degrees as 7.5, 7,5, 7.5 N or 7°30'N. `hemispheres` is "NS" or "EW"."""
    if isinstance(cell, float):
        return _finite(cell, cell)
    written = bare(cell).upper()
    if PLAIN.fullmatch(written.replace(",", ".")):
        return _finite(float(written.replace(",", ".")), cell)
    angle = ANGLE.fullmatch(written)
    parts = [(angle[part] or "0").replace(",", ".") for part in ("degrees", "minutes", "seconds")] if angle else []
    if not angle or not all(map(PLAIN.fullmatch, parts)):
        raise ValueError(f"{written[:40]!r} is not in degrees" if written else "is blank")
    side = angle["before"] or angle["after"] or hemispheres[0]
    if side not in hemispheres:
        raise ValueError(f"{written!r} should be {' or '.join(hemispheres)}: are latitude and longitude swapped?")
    degrees = abs(float(parts[0])) + float(parts[1]) / 60 + float(parts[2]) / 3600
    return -degrees if side == hemispheres[1] or parts[0].startswith("-") else degrees


def _finite(number: float, cell: Cell) -> float:
    if not math.isfinite(number) or abs(number) > 1e15:
        raise ValueError(f"{text(cell)[:40]} is too large")
    return number
