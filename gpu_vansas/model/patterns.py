"""The sets of days on which a farm may be visited. A pattern lists its days in order, counted from 0."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import accumulate, combinations
from typing import Any

Pattern = tuple[int, ...]
MOST_PATTERNS = 2000
MOST_VISITS = 62  # that a farm's patterns choose among; the search has a bit for each


@cache
def even_patterns(visits: int, days: int) -> tuple[Pattern, ...]:
    """All those whose gaps differ by at most a day."""
    gap, longer = divmod(days, visits)
    if math.comb(visits, longer) * days > MOST_PATTERNS * visits:
        raise ValueError(f"{visits} visits can be spread over {days} days in too many ways. List a few as `on`")
    found = set()
    for chosen in combinations(range(visits), longer):
        steps = list(accumulate(gap + (number in chosen) for number in range(visits)))
        found |= {tuple(sorted((first + step) % days for step in steps)) for first in range(days)}
    return tuple(sorted(found))


def gaps_of(pattern: Pattern, days: int) -> list[int]:
    """For each visit, the days since the one before. The first day follows the last."""
    return [(day - pattern[number - 1] - 1) % days + 1 for number, day in enumerate(pattern)]


def patterns_of(visits: float, on: Any, days: Sequence[str]) -> tuple[Pattern, ...]:
    """Those with the fewest visits come first. `visits` is NaN if it is not given."""
    if not math.isnan(visits) and not (visits % 1 == 0 and 1 <= visits <= len(days)):
        raise ValueError(f"visits must be a whole number from 1 to the {len(days)} day(s), not {visits:g}")
    if on is None or isinstance(on, float) or not len(on):
        return even_patterns(len(days) if math.isnan(visits) else int(visits), len(days))
    listed = {_pattern(one, days) for one in (on.split(";") if isinstance(on, str) else on)}
    if not math.isnan(visits) and any(len(pattern) != visits for pattern in listed):
        raise ValueError(f"it has {visits:g} visit(s), so each set of days in `on` must have that many")
    if len(listed) > MOST_PATTERNS:
        raise ValueError(f"`on` lists over {MOST_PATTERNS:,} sets of days")
    return tuple(sorted(listed, key=lambda pattern: (len(pattern), pattern)))


def _pattern(given: str | Iterable[object], days: Sequence[str]) -> Pattern:
    if isinstance(given, str):
        given = [given.strip()] if given.strip() in days else re.findall(r"[^\s,/]+", given)
    names = list(map(str, given))
    if unknown := [name for name in names or [""] if name not in days]:
        raise ValueError(f"`on` names {unknown[0]!r}, but the days are {', '.join(days)}")
    return tuple(sorted(set(map(days.index, names))))
