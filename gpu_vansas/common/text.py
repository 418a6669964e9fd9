"""Users' text, made safe to show."""

import re

CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Control characters would steer a terminal or break an XML file, so they become spaces."""
    return CONTROL.sub(" ", text)
