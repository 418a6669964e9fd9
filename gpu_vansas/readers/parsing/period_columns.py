"""Columns of loads that are for one day, one date or one season, such as Mon_kg and latex_peak_kg."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from gpu_vansas.readers.naming.goods import could_be_a_product, is_a_known_product, product_in, without_period
from gpu_vansas.readers.naming.vocabulary import COLUMNS, UNITS, key
from gpu_vansas.readers.naming.weekdays import days_in_word
from gpu_vansas.readers.parsing.dates import is_a_date
from gpu_vansas.readers.parsing.visit_columns import days_headed
from gpu_vansas.readers.reading import Reading

SEASON = re.compile(r"(?i)(?<![a-z])(?:season|in|for)(?![a-z])|ฤดูกาล|ฤดู|ช่วง")


class LoadColumn(NamedTuple):
    heading: str
    product: str = ""
    unit: str = ""
    when: str = ""  # its day, date or season


def plain_load(heading: str, when: str = "", rest: str | None = None) -> LoadColumn | None:
    """If the heading, or what is left of it, is a product or only says that it is a quantity."""
    rest = without_period(heading if rest is None else rest).strip(" _-:,")
    name, unit = product_in(rest)
    if key(rest) in UNITS["weight"]:
        return LoadColumn(heading, "", key(rest), when)
    if is_a_known_product(name):
        return LoadColumn(heading, name, unit, when)
    if match := COLUMNS["places"]["quantity"].match(rest):
        return LoadColumn(heading, "", match.unit, when)
    if not key(name) or (unit and could_be_a_product(name)):
        return LoadColumn(heading, name if key(name) else "", unit, when)
    return None


def season_columns(headings: Sequence[str], reading: Reading) -> list[LoadColumn]:
    found = []
    for heading in headings:
        for season in sorted(reading.seasons, key=len, reverse=True):
            if (rest := without_season(heading, season)) is not None:
                found.append(plain_load(heading, season, rest))
                break
    return list(filter(None, found))


def without_season(heading: str, season: str) -> str | None:
    """None if the heading does not name it."""
    words = re.split(r"[\s_-]+", SEASON.sub("", season).strip(" _-") or season)
    name = r"[\s_-]*".join(map(re.escape, words))
    rest, count = re.subn(rf"(?i)(?<![a-z\d]){name}(?![a-z\d])", " ", re.sub("(?<=[a-z])(?=[A-Z])", " ", heading))
    return re.sub(r"\(\s*\)", "", SEASON.sub(" ", rest)) if count else None


def day_columns(headings: Sequence[str], reading: Reading) -> list[LoadColumn]:
    """Two at least. Each day may have a column for each product."""
    split = [_day_and_load(heading) for heading in headings]
    days = days_headed([day for day, _ in split], reading)
    days = days or {at: day for at, (day, _) in enumerate(split) if is_a_date(day) and not day.isdecimal()}
    return [split[at][1]._replace(when=day) for at, day in days.items()] if len(set(days.values())) > 1 else []


def _day_and_load(heading: str) -> tuple[str, LoadColumn]:
    for word in re.finditer(r"[^\s_()\[\]:,-]+", heading):
        rest = heading[: word.start()] + heading[word.end() :]
        is_a_day = len(days_in_word(word[0])) == 1 and (len(word[0]) > 1 or not word.start())
        if is_a_day and (load := plain_load(heading, rest=rest)):
            return word[0], load
    name, unit = product_in(heading)
    return name.removesuffix(" 00:00:00").replace("_", " "), LoadColumn(heading, "", unit)
