"""Teams are compiled three times, so that no instance pays for rules that it lacks."""

from enum import StrEnum


class RuleSet(StrEnum):
    PLAIN = "plain"
    FLEET = "fleet"
    DAY = "day"
