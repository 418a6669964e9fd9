"""A truck's compartments as people write them: 2000+1000, 2 x 1,000 kg, 60%/40%, or only how many."""

import re

from gpu_vansas.model.compartments import MOST_COMPARTMENTS
from gpu_vansas.readers.naming.vocabulary import UNITS, WORDS, key
from gpu_vansas.readers.parsing.numbers import GROUPED, bare, parse_amount

BETWEEN = re.compile(r"\s*(?:[+;/|&\n]|,\s|\band\b|และ)\s*")
PART = re.compile(r"(?P<figure>\d[\d.,]*(?: \d{3})*)\s*(?P<unit>\D*|m3)")
TIMES = re.compile(r"\s*(?:(?<![a-z])x(?![a-z])|[\u00d7*@]|\bof\b|ช่องละ)\s*")
NOUNS = re.compile(r"compartments?|tanks?|each|ช่อง(?!ละ)")
NONE = WORDS["no"] | WORDS["none"] | {"", "na"}
LEAST_SHARE, MOST_SHARE = 0.1, 10  # of the capacity, that all may plausibly hold together


def parse_compartments(
    cell: str, capacity: float, unit: str = "", mark: str | None = None, load_unit: str = "kg"
) -> tuple[tuple[float, ...], str]:
    """Their sizes in kg, and what was inferred, if anything. `unit` is the heading's."""
    written = NOUNS.sub("", bare(cell).lower()).strip("=[]() ")
    if key(written) in NONE or (written == "1" and not unit):
        return (), ""
    if written.isdecimal() and int(written) <= MOST_COMPARTMENTS and not unit:
        return (capacity / int(written),) * int(written), f"its {written} compartments are taken to be of equal size"
    pieces = BETWEEN.split(written)
    if (
        len(pieces) == 1
        and re.search(r"\d\d,\d\d", written)
        and not GROUPED.fullmatch(re.sub(r"^.*x|\D+$", "", written).strip())
    ):
        pieces = written.split(",")
    parts = [part for piece in pieces for part in _parts_of(piece, cell, mark)]
    unit = parts[-1][1] or unit
    if not any(own or unit for _, own in parts):
        total = sum(figure for figure, _ in parts)
        unit = "kg" if total >= LEAST_SHARE * capacity else "t"
    sizes = tuple(figure * _size_of(own or unit or "kg", capacity, cell, load_unit) for figure, own in parts)
    if capacity and not LEAST_SHARE * capacity <= sum(sizes) <= MOST_SHARE * capacity:
        raise ValueError(f"{cell[:40]!r} does not suit a capacity of {capacity:,g}. Give each size, with its unit")
    return sizes, ""


def _parts_of(piece: str, cell: str, mark: str | None) -> list[tuple[float, str]]:
    found = [PART.fullmatch(factor.strip()) for factor in TIMES.split(piece)]
    factors = [(parse_amount(one["figure"], mark or "."), one["unit"].strip(" .")) for one in found if one]
    if len(factors) == len(found) == 1:
        return factors
    for (count, unit), size in (factors, factors[::-1]) if len(factors) == len(found) == 2 else ():
        if not unit and count % 1 == 0 and 0 < count <= 10 * MOST_COMPARTMENTS:
            return [size] * int(count)
    raise ValueError(f"{cell[:40]!r} is not a list of sizes. Write it as 2000+1000, or as 2 x 1000")


def _size_of(unit: str, capacity: float, cell: str, load_unit: str) -> float:
    volumes = UNITS["volume"]
    if unit == "%":
        return capacity / 100
    if key(unit) in UNITS["weight"]:
        return UNITS["weight"][key(unit)]
    if key(unit) in volumes and key(load_unit) in volumes:
        return volumes[key(unit)] / volumes[key(load_unit)]
    raise ValueError(
        f"{cell[:40]!r} is in {unit}, and the loads are in {load_unit}. Give what each holds in {load_unit}"
    )
