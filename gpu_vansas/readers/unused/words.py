"""Matching headings and cells against the words of `words.toml`."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from gpu_vansas.readers.naming.vocabulary import plain_letters


def folded(written: str) -> str:
    """In lower case, with no accents, and with spaces between the words of camelCase or snake_case."""
    return plain_letters(re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", written))


def says(written: str, meaning: str) -> bool:
    return bool(_pattern(_words()[meaning]).search(folded(written)))


def is_just(written: str, meaning: str) -> bool:
    """Whether the text holds such words, and no others."""
    rest, found = _pattern(_words()[meaning]).subn("", folded(written))
    return found > 0 and not any(map(str.isalpha, re.sub(r"\b(and|or)\b|วัน|และ", "", rest)))


def without(written: str, meaning: str) -> str:
    return _pattern(_words()[meaning]).sub(" ", folded(written))


def named_in(written: str, section: str) -> list[str]:
    """The entries of a section whose words the text holds."""
    return [name for name, listed in _words()[section].items() if _pattern(listed).search(folded(written))]


def only_describes(heading: str) -> bool:
    is_descriptive = says(heading, "describes") or says(heading, "past")
    return says(heading, "unrelated") or (is_descriptive and not says(heading, "limit"))


@cache
def _words() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


@cache
def _pattern(listed: str) -> re.Pattern[str]:
    latin: list[str] = []
    others: list[str] = []
    for word in listed.split():
        spelt = folded(word).replace(" ", "[ /-]?").replace("*", "[a-z]*")
        (latin if word.isascii() else others).append(spelt)
    return re.compile("|".join([rf"(?<![a-z])(?:{'|'.join(latin)})(?![a-z])", *others]))
