"""Which tracks enter the black boxes, and with what effort."""

import math
from collections.abc import Sequence
from typing import NamedTuple, Protocol

from gpu_vansas.search.control import policy
from gpu_vansas.search.population.population import Entrant, Population
from gpu_vansas.search.routing.solution import Solution


class Round(NamedTuple):
    """One iteration's entrants, and the terms on which they run."""

    entrants: list[Entrant]
    steps: int
    temperature: float
    generations: int  # of the population, to follow this round
    surcharge: int = 0  # on each route, for each level of an entrant
    cooling: float = 1.0  # the temperature at its end, over that at its start
    is_deep: bool = True  # the run has the steps to mend a large change
    bell_after: float = math.inf  # seconds, after which visits may be cut short


class Admission(Protocol):
    overlaps: bool  # whether the population may be updated while the boxes run
    kept: list[Entrant]
    seen: set[int]

    def head_start(self, population: Population) -> None:
        """For a population that is newly drawn."""

    def admit(self, population: Population, progress: float) -> Round: ...

    def review(self, round_: Round, results: Sequence[Solution]) -> list[Entrant]:
        """Take the boxes' results, and return those that go back into the population."""

    def enter(self, plans: Sequence[Solution]) -> None:
        """Plans that no box made."""


class EveryTrack:
    """The paper's rule: all tracks enter a box, and only improvements are accepted."""

    overlaps = False

    def __init__(self) -> None:
        self.kept: list[Entrant] = []
        self.seen: set[int] = set()

    def head_start(self, population: Population) -> None:
        """The paper has none."""

    def admit(self, population: Population, progress: float) -> Round:
        entrants = population.entrants(range(population.size), personal_best=False)
        return Round(entrants, policy.PAPER_STEPS, temperature=0.0, generations=1)

    def review(self, round_: Round, results: Sequence[Solution]) -> list[Entrant]:
        pairs = zip(round_.entrants, results, strict=True)
        return [Entrant(track, after) for (track, before, _), after in pairs if after.score < before.score]

    def enter(self, plans: Sequence[Solution]) -> None:
        """The paper has only its tracks."""
