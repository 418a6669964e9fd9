"""The days to plan, and the sets of them that a cell names."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice, pairwise, product
from typing import Any

from gpu_vansas.common.text import first_of
from gpu_vansas.common.weekdays import SHORT
from gpu_vansas.model.horizon import MOST_DAYS
from gpu_vansas.readers.naming.vocabulary import WORDS, key
from gpu_vansas.readers.naming.weekdays import THURSDAY, TUESDAY, days_in_word, spelt_like, weekday_of
from gpu_vansas.readers.parsing.frequencies import is_a_frequency

THROUGH = re.compile(r"(?i)\s*(?:[-\u2013\u2014~]+|\.\.+|\b(?:to|through|thru|till|until|bis)\b|ถึง)\s*")
WORD = re.compile(r"-|[^-\s,;/+&._:()\[\]{}'\"]+")
OR = re.compile(r"(?i)[;|\n]|\bor\b|หรือ|(?<=[)\]])\s*,")
EXCEPT = re.compile(r"(?i)\b(?:except(?: for| on)?|but not|but)\b|ยกเว้น|เว้น")
COUNT = re.compile(r"(?i)(\d{1,9})(?:\.0)?\s*(?:days?|วัน)?(?:\s*(?:a|per|/|ต่อ)\s*(?:week|สัปดาห์))?")
FILLERS = frozenset(("and", "every", "each", "on", "only", "either", "day", "days", "from", "วัน", "วันที่", "และ", "ทุก"))
GROUPS = {"weekdays": "Mon-Fri", "weekends": "Sat-Sun", "weekend": "Sat-Sun", "วันธรรมดา": "จันทร์-ศุกร์"}
GROUPS |= {letters.lower(): letters for letters in ("MWF", "TTh", "MTh", "TThS")}
WEEK = len(SHORT)


@dataclass(frozen=True)
class Days:
    names: tuple[str, ...]
    is_counted: bool = False  # only their number was given

    @classmethod
    def of(cls, given: Any) -> "Days":
        """From a count, a range, or a list in a text or as such. A ValueError completes "days ..."."""
        written = "; ".join(map(str, given)) if isinstance(given, Sequence) and not isinstance(given, str) else given
        written = str(written).strip()
        if (count := COUNT.fullmatch(written) or re.fullmatch(r"1 ?(?:-|\u2013|to) ?(\d{1,9})", written)) is not None:
            if not 1 <= int(count[1]) <= MOST_DAYS:
                raise ValueError(f"must be from 1 to {MOST_DAYS}, not {count[1]}")
            return cls(tuple(str(day + 1) for day in range(int(count[1]))), is_counted=True)
        listed = [name.strip(" '\"[]") for name in re.split(r"[,;/\n]", written) if key(name)]
        listed = written.split() if len(listed) == 1 and re.fullmatch(r"[\d ]+", written) else listed
        has_a_weekday = any(len(name) > 1 and weekday_sets_in(name) for name in listed)
        if len(listed) < 2 or has_a_weekday or all(map(days_in_word, listed)):
            return cls(_weekdays_in(written, listed))
        if len(set(map(key, listed))) < len(listed) or len(listed) > MOST_DAYS:
            raise ValueError(f"must be up to {MOST_DAYS} different names, not {written[:60]!r}")
        return cls(tuple(listed))

    @property
    def are_weekdays(self) -> bool:
        return all(weekday_of(name) is not None for name in self.names)

    def sets_in(self, cell: str, visits: int | None = None, t_is_tuesday: bool = False) -> list[tuple[str, ...]]:
        """Those to choose from. A ValueError says what is wrong with the cell."""
        sets: list[tuple[str, ...]] = []
        for piece in filter(key, OR.split(cell)):
            sets += [self.one_set(part, t_is_tuesday) for part in _choices_in(piece, visits)]
        if not sets:
            raise ValueError("names no day")
        if len(set(map(len, sets))) > 1 and re.search(r"(?i)\bor\b|หรือ", cell):  # as in "Mon, Tue or Wed"
            raise ValueError("leaves open which days go together. Put ; between the sets, as in Mon Thu; Tue Fri")
        return list(dict.fromkeys(sets))

    def one_set(self, cell: str, t_is_tuesday: bool = False) -> tuple[str, ...]:
        """In the order of the days."""
        days = self.in_order(cell, t_is_tuesday)
        return tuple(name for name in self.names if name in days)

    def in_order(self, cell: str, t_is_tuesday: bool = False) -> list[str]:
        """As the cell has them."""
        kept, *excepted = EXCEPT.split(cell, maxsplit=1)
        are_weekdays = self.are_weekdays
        cycle = {weekday_of(name) if are_weekdays else day: name for day, name in enumerate(self.names)}
        is_all = key(kept) in WORDS["every_day"]
        days = list(cycle) if is_all else self._numbers(kept, t_is_tuesday)
        days = [day for day in days if not excepted or day not in self._numbers(excepted[0], t_is_tuesday)]
        if strays := [day for day in days if day not in cycle]:
            raise ValueError(f"names {spelt_like(cell)[strays[0] or 0]}, and the days are {first_of(self.names, 14)}")
        if not days:
            raise ValueError("names no day")
        return [cycle[day] for day in days]

    def _numbers(self, cell: str, t_is_tuesday: bool) -> list[int | None]:
        """Of the week's days, or else of our own."""
        tokens = self._weekdays(cell, t_is_tuesday) if self.are_weekdays else self._own_days(cell)
        days = _settled([token for token in tokens if token])
        size, found = WEEK if self.are_weekdays else len(self.names), list[int | None]()
        marks = "".join("d" if token else "-" for token in tokens)
        if marks.startswith("-") or marks.endswith("-"):
            raise ValueError("has a range with one end")
        for at, day in zip((at for at, token in enumerate(tokens) if token), days, strict=True):
            # Mon-Wed-Fri is a list.
            is_range = marks[at - 1 : at] == "-" and "-" not in (marks[max(at - 3, 0) : at - 2], marks[at + 1 : at + 2])
            last = found[-1] or 0 if found else 0
            found += [(last + step) % size for step in range(1, (day - last) % size + 1)] if is_range else [day]
        return found

    def _weekdays(self, cell: str, t_is_tuesday: bool) -> list[tuple[int, ...]]:
        """What each day could be, with () for the dash of a range."""
        tokens, planned = list[tuple[int, ...]](), set(map(weekday_of, self.names))
        cell = re.sub(r"[^\s,;/]+", lambda word: GROUPS.get(key(word[0]), word[0]), cell)
        for word in WORD.findall(THROUGH.sub("-", cell)):
            if word == "-":
                tokens.append(())
            elif key(word) not in FILLERS:
                tokens += days_in_word(word) or self._unknown(word)
        t_is_tuesday |= (THURSDAY,) in tokens
        tokens = [(TUESDAY,) if t_is_tuesday and token == (TUESDAY, THURSDAY) else token for token in tokens]
        return [tuple(day for day in token if day in planned) or token for token in tokens]

    def _own_days(self, cell: str) -> list[tuple[int, ...]]:
        numbers = {name.casefold(): day for day, name in enumerate(self.names)}
        known = "|".join(map(re.escape, sorted(numbers, key=len, reverse=True)))
        tokens: list[tuple[int, ...]] = []
        for at, piece in enumerate(re.split(rf"(?<![a-z\d])((?:{known}))(?![a-z\d])", _spaced(cell, numbers))):
            for word in [] if at % 2 else WORD.findall(THROUGH.sub("-", piece)):
                tokens += [()] if word == "-" else [] if key(word) in FILLERS else self._unknown(word)
            tokens += [(numbers[piece],)] if at % 2 else []
        return tokens

    def _unknown(self, word: str) -> list[tuple[int, ...]]:
        raise ValueError(f"has {word[:20]!r}, which is none of the days {first_of(self.names, 14)}")


ALL_WEEK = Days(SHORT)


def _spaced(cell: str, names: dict[str, int]) -> str:
    """Day1 is the day called 1."""
    return re.sub(r"\bday(?=\d)", " ", cell.casefold()) if all(map(str.isdecimal, names)) else cell.casefold()


def _choices_in(cell: str, visits: int | None) -> list[str]:
    """A comma or a slash parts sets only if they are alike and have several days, as in "Mon/Thu, Tue/Fri"."""
    for mark in () if THROUGH.search(cell) or EXCEPT.search(cell) else ",/":
        parts = list(filter(key, cell.split(mark)))
        words = ([word for word in WORD.findall(part) if key(word) not in FILLERS] for part in parts)
        size, *others = {sum(len(days_in_word(word)) or 1 for word in own) for own in words}
        if len(parts) > 1 and not others and size > 1 and visits in (None, size):
            return parts
    return [cell]


def _settled(tokens: Sequence[tuple[int, ...]]) -> tuple[int, ...]:
    """T and S are told by their place, as in M T W T F."""
    readings = list(islice(product(*tokens), 100))
    if len(readings) > 1:
        runs = [days for days in readings if len(days) > 2 and all((b - a) % WEEK == 1 for a, b in pairwise(days))]
        readings = runs or [days for days in readings if all(one < other for one, other in pairwise(days))]
    if len(readings) != 1:
        doubtful = next(token for token in tokens if len(token) > 1)
        raise ValueError(f"could mean {' or '.join(SHORT[day] for day in doubtful)}. Write more of the name")
    return readings[0]


def weekday_sets_in(cell: str, t_is_tuesday: bool = False) -> list[tuple[str, ...]]:
    """Empty if the cell is anything else."""
    with suppress(ValueError):
        return [] if is_a_frequency(cell) else ALL_WEEK.sets_in(cell, None, t_is_tuesday)
    return []


def _weekdays_in(written: str, listed: Sequence[str]) -> tuple[str, ...]:
    """Those that are listed one by one keep their spelling."""
    try:
        days = [SHORT.index(name) for name in ALL_WEEK.in_order(written)]
    except ValueError as error:
        raise ValueError(f"{written[:60]!r} {error}. Write them as Mon-Sat, or give their number") from None
    since_first = [(day - days[0]) % WEEK for day in days]
    if since_first != sorted(set(since_first)):
        raise ValueError(f"{written[:60]!r} must name each day once, in order. For over a week, give their number")
    return tuple(listed) if list(map(weekday_of, listed)) == days else tuple(spelt_like(written)[day] for day in days)
