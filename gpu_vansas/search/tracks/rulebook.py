"""The search is compiled three times, so that no instance pays for rules that it lacks."""

from enum import Enum


class Rulebook(Enum):
    """The value ends the name of each part that is compiled for it."""

    PLAIN = ""
    FLEET = " for fleets and hours"
    DAY = " for a day's work"
