"""Users' text as a part of a file's name."""

import re
from collections.abc import Iterable, Iterator

NOT_IN_A_NAME = re.compile(r'[\s\x00-\x1f<>:"/\\|?*#%&.]+')
LONGEST_NAME = 60  # letters
LONGEST_PART = 66  # bytes, so that three parts fit a name


def plain(text: str) -> str:
    return NOT_IN_A_NAME.sub("-", text).strip("-")[:LONGEST_NAME]


def short(text: str) -> str:
    return plain(text).encode(errors="ignore")[:LONGEST_PART].decode(errors="ignore")


def distinct(names: Iterable[str]) -> Iterator[str]:
    """Even where a file system ignores case."""
    taken = set()
    for name in names:
        while name.casefold() in taken:
            name += "_"
        taken.add(name.casefold())
        yield name
