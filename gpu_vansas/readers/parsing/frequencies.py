"""How often a farm is visited, as people write it."""

import math
import re

from gpu_vansas.readers.naming.vocabulary import WORDS, key

NUMBERS = {"once": "1x", "twice": "2x", "thrice": "3x", "other": "2", "second": "2", "third": "3", "fourth": "4"}
NUMBERS |= {word: str(n) for n, word in enumerate(("one", "two", "three", "four", "five", "six", "seven"), 1)}
NUMBERS |= {word: str(n) for n, word in enumerate(("หนึ่ง", "สอง", "สาม", "สี่", "ห้า", "หก", "เจ็ด"), 1)}
NUMBER_WORD = re.compile("|".join(rf"\b{word}\b" if word.isascii() else word for word in NUMBERS))
TIMES = "(?:x|times?|visits?|calls?|pickups?|collections?|ครั้ง|หน|รอบ|เที่ยว)"
A_WEEK = "(?:(?:a|per|each|every|ina|inthe|/|ต่อ)?(?:weekly|week|wk|w|สัปดาห์|อาทิตย์)|p/?w)"
FIGURE = r"(\d{1,9}(?:\.\d+)?)"
# These are matched with no spaces.
COUNT = re.compile(rf"x?{FIGURE}{TIMES}?")
EACH_WEEK = re.compile(
    rf"x?{FIGURE}(?:{TIMES}|days?|วัน)?{A_WEEK}|(?:weekly|(?:สัปดาห์|อาทิตย์)ละ)x?{FIGURE}?(?:{TIMES}|วัน)?(?:เดียว)?"
    r"|(?:every|each)week|(?:ทุก|ราย)(?:สัปดาห์|อาทิตย์)"
)
EVERY_FEW_DAYS = re.compile(
    r"(?:1x)?(?:every|each|in|ทุกๆ?)(\d{1,3})(?:nd|rd|th)?(?:days?|วัน)|(\d{1,3})วัน(?:ต่อ|/)?ครั้ง"
    r"|alternate(?:days?)?|วันเว้นวัน"
)
FORTNIGHTLY = re.compile(r"fortnightly|(?:1x)?(?:every|a|per)(?:2weeks?|fortnight)|ทุก2สัปดาห์|2สัปดาห์ครั้ง")
WEEK = 7


def _plain(cell: str) -> str:
    spelt = NUMBER_WORD.sub(lambda word: NUMBERS[word[0]], cell.lower().replace("_", " "))
    return re.sub(r"\s|(?<!\d)-|-(?!\d)|\.$", "", spelt).replace("\u00d7", "x").replace(",0", ".0")


def is_a_count(cell: str) -> bool:
    return not cell.startswith("-") and bool(COUNT.fullmatch(_plain(cell)))


def is_a_frequency(cell: str) -> bool:
    """In words, and not as a bare figure."""
    patterns = (COUNT, EACH_WEEK, EVERY_FEW_DAYS, FORTNIGHTLY)
    is_worded = any(map(str.isalpha, cell)) or "\u00d7" in cell
    return key(cell) in WORDS["every_day"] or (is_worded and any(one.fullmatch(_plain(cell)) for one in patterns))


def visits_in(cell: str, days: int, is_weekly: bool) -> int:
    """Over that many days. `is_weekly` if a bare count is for each week. A ValueError says what is wrong."""
    plain = _plain(cell)
    if key(cell) in WORDS["every_day"]:
        return days
    if found := EVERY_FEW_DAYS.fullmatch(plain):
        if not 0 < (gap := int(found[1] or found[2] or 2)) <= max(days, WEEK):
            raise ValueError(f"is not a gap that fits {days} day(s)")
        return math.ceil(days / gap)  # so that no gap is longer
    if FORTNIGHTLY.fullmatch(plain):
        visits = 0.5 * _weeks_in(days)
    elif found := EACH_WEEK.fullmatch(plain):
        visits = float(found[1] or found[2] or 1) * _weeks_in(days)
    elif is_a_count(cell) and (found := COUNT.fullmatch(plain)):
        visits = float(found[1]) * (_weeks_in(days) if is_weekly else 1)
    else:
        raise ValueError("is not a number of visits. Write it as 2, or as twice a week")
    if visits > days:
        raise ValueError(f"is more visits than the {days} day(s)")
    if not visits:
        raise ValueError("is no visit. To leave the farm out, write no in a column in_service")
    if visits % 1:
        raise ValueError(f"is not a whole number of visits in {days} day(s)")
    return int(visits)


def _weeks_in(days: int) -> int:
    if days > WEEK and days % WEEK:
        raise ValueError(f"is by the week, and {days} days are not whole weeks. Give the visits in all of them")
    return max(days // WEEK, 1)
