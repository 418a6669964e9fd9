"""The days of the week as people write them. They are counted from 0, which is Monday."""

import re

from gpu_vansas.common.weekdays import FULL, SHORT, STYLES, THAI, THAI_SHORT
from gpu_vansas.readers.naming.vocabulary import OTHER_DAY_NAMES, key

DAY_NAMES = [[*(style[day] for style in STYLES), *others] for day, others in enumerate(OTHER_DAY_NAMES)]
TUESDAY, THURSDAY = 1, 3
# A letter may stand for two days.
MEANINGS = {
    word: tuple(day for day, own in enumerate(DAY_NAMES) if word in map(key, own))
    for names in DAY_NAMES
    for word in map(key, names)
}
MEANINGS |= {f"{key(name)}s": (day,) for day, name in enumerate(FULL)}
IN_THAI = re.compile("|".join(sorted((word for word in MEANINGS if not word.isascii()), key=len, reverse=True)))
AROUND_IN_THAI = re.compile("วัน|ทุก|และ|กับ|ฯ")


def days_in_word(word: str) -> list[tuple[int, ...]]:
    """What each of its days could be, as in "Mon", "MWF" or "TTh". Empty if it is anything else."""
    if (spelt := key(AROUND_IN_THAI.sub("", word))) in MEANINGS:
        return [MEANINGS[spelt]]
    pieces = re.findall("[A-Z][a-z]*", word.replace("TH", "Th")) if word.isascii() else IN_THAI.findall(spelt)
    is_whole = "".join(map(key, pieces)) == spelt and all(key(piece) in MEANINGS for piece in pieces)
    return [MEANINGS[key(piece)] for piece in pieces] if is_whole else []


def weekday_of(name: str) -> int | None:
    """If it is plainly the name of one."""
    days = days_in_word(name)
    return days[0][0] if len(days) == 1 and len(days[0]) == 1 else None


def spelt_like(written: str) -> tuple[str, ...]:
    """The week's names in the language and length of the first in this text."""
    if found := None if written.isascii() else IN_THAI.search(AROUND_IN_THAI.sub("", key(written))):
        return THAI if len(found[0]) > len(THAI_SHORT[THURSDAY]) else THAI_SHORT
    return FULL if re.search("(?i)[a-z]{3}day", written) and not re.search("(?i)weekday", written) else SHORT
