"""Users' text, made safe to show."""

import re
from collections.abc import Sequence

CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Control characters would steer a terminal or break an XML file, so they become spaces."""
    return CONTROL.sub(" ", text)


def first_of(names: Sequence[str], most: int, total: int | None = None) -> str:
    """Such as "A, B and 3 more". Give `total` if `names` is only the start of the list."""
    rest = (len(names) if total is None else total) - most
    return ", ".join(names[:most]) + (f" and {rest:,} more" if rest > 0 else "")
