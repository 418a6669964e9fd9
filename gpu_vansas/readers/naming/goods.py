"""What a heading or a cell says about a load: its product, its measure, and whether it is collected or delivered."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from gpu_vansas.readers.naming.vocabulary import COUNTED, PRODUCTS, UNITS, WORDS, key, words_of
from gpu_vansas.readers.unused.words import is_just, only_describes, says, without

BETWEEN_NAMES = re.compile(r"\s*(?:[,;|/+&\n]|\band\b|\bor\b|และ|หรือ)\s*")
WEIGHT_UNIT = re.compile(
    r"(?i)(?:[\s_(\[]+(?:in[\s_])?(?P<latin>[a-z]+)|(?-i:(?<=[a-z])(?P<camel>Kg))|[\s_(\[]*(?P<thai>ก\.?ก|กิโลกรัม|ตัน))"
    r"\.?[)\]]?$|^(?P<first>kg|tonnes)[\s_]"
)
AROUND_A_PRODUCT = re.compile(
    r"(?i)(?<![a-z])(?:quantity|qty|weight|amount|demand|supply|pick[ _-]?up|(?:to[ _])?collect|of)(?![a-z])"
    "|ปริมาณ|น้ำหนัก"
)
DAILY = re.compile(
    r"(?i)(?<![a-z])(?:daily|(?:per|a|each)[\s_-]day|perday)(?![a-z])|/ ?(?:day|d|วัน)(?![a-z])"
    "|(?-i:PerDay|Daily|^daily)|ต่อวัน|รายวัน|วันละ"
)
EACH_VISIT = re.compile(
    r"(?i)(?:(?<![a-z])(?:per|a|each)[\s_-]|/ ?)(?:visit|pick[ _-]?up|collection|call)(?![a-z])|(?:ต่อ|/)ครั้ง"
)
VOLUME = re.compile(rf"(?P<word>volume|vol|ปริมาตร)?(?:(?:tank|ถัง)?(?P<unit>{'|'.join(UNITS['volume'])}))?")
NO_PRODUCT = ("not_a_product", "limit", "weekdays", "parts_of_day", "trucks", "centres", "access", "deliveries")
IN_AND_OUT = {"pickups": WORDS["inward"], "deliveries": WORDS["outward"]}


class Measure(NamedTuple):
    subject: str  # the same in any spelling or language
    litres: float | None = None  # in its unit, if it is a volume that states one

    @property
    def is_known(self) -> bool:
        return self.subject == "volume" or self.subject in COUNTED.values()


def product_key(name: str) -> str:
    """The same for every spelling of a product."""
    return PRODUCTS.get(key(name)) or key(name).removesuffix("s")


def is_daily(heading: str) -> bool:
    return bool(DAILY.search(heading))


def without_period(heading: str) -> str:
    """Without its words for each day, or for each visit."""
    rest = EACH_VISIT.sub("", DAILY.sub("", heading))
    return heading if rest == heading else re.sub(r"\(\s*\)|[\s_]+(?=[)\]])", "", rest).strip(" _-:,")


def product_in(heading: str) -> tuple[str, str]:
    """The rest of a heading such as "Cup lump (kg)", as it is written; and its unit, or ""."""
    found = WEIGHT_UNIT.search(heading := without_period(heading))
    unit = key(found[found.lastgroup]) if found and found.lastgroup else ""
    if unit not in UNITS["weight"]:
        return AROUND_A_PRODUCT.sub("", heading).strip(" _-:"), ""
    return AROUND_A_PRODUCT.sub("", WEIGHT_UNIT.sub("", heading)).strip(" _-:,"), unit


def is_a_known_product(name: str) -> bool:
    return key(name) in PRODUCTS or is_just(name, "products")


def could_be_a_product(name: str) -> bool:
    is_something_else = any(says(name, meaning) for meaning in NO_PRODUCT) or says(name, "past")
    return bool(key(name)) and not (is_something_else or only_describes(name) or any(map(str.isdigit, name)))


def products_meant(name: str, products: Iterable[str]) -> list[str]:
    """The product that is spelt so, or else all whose names hold its words, as "sheet" takes "smoked sheet"."""
    products, words = list(products), set(map(product_key, words_of(name)))
    same = [one for one in products if product_key(one) == product_key(name)]
    return same or [one for one in products if words and words <= set(map(product_key, words_of(one)))]


def measure_in(heading: str) -> Measure | None:
    """What "Max volume (m3)", "capacity_pallets" or "No. of cans" counts."""
    rest = key(without(heading, "amounts"))
    if rest and (volume := VOLUME.fullmatch(rest)):
        return Measure("volume", UNITS["volume"].get(volume["unit"]))
    if not rest or any(rest in UNITS[kind] for kind in ("weight", "length", "minutes", "money")):
        return None
    return Measure(COUNTED.get(rest) or re.sub("(?<=[xh])es$|s$", "", rest))


def marked_way(cell: str) -> str:
    """As `way_of`, in a column that is known to hold such marks. There, in and out are as a centre sees them."""
    return way_of(cell) or next((way for way, words in IN_AND_OUT.items() if key(cell) in words), "")


def way_of(cell: str) -> str:
    """Is "pickups" or "deliveries" for a cell that marks its row as one, and otherwise ""."""
    if len(key(cell)) == 1:
        return {"p": "pickups", "d": "deliveries"}.get(key(cell), "")
    if says(cell, "self_delivery") or len(cell) > 30:
        return ""
    return next((way for way in ("pickups", "deliveries") if is_just(cell, way)), "")
