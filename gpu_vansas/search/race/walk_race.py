"""The race beside walking tracks: their best plans compete for the boxes throughout, and the boxes' go back."""

import math
from collections.abc import Sequence

from gpu_vansas.search.control import policy
from gpu_vansas.search.population.population import Entrant, Population
from gpu_vansas.search.population.walkers import Walkers
from gpu_vansas.search.race.admission import Round
from gpu_vansas.search.race.race import Race
from gpu_vansas.search.routing.solution import Solution


class WalkRace(Race):
    def admit(self, population: Population, progress: float) -> Round:
        """The walks keep an iteration ahead, so that the last iteration admits their finished plans."""
        assert isinstance(population, Walkers)
        if not population.typical_leg:
            self._head_start(population)
            population.set_out()
        self._progress, ahead = progress, self._pace.ahead(progress, 1)
        if self._pace.follows_clock:  # a device that falls behind skips stints, and still ends cold
            population.stints = max(population.stints, self._due(population, progress - 0.1))
        population.update(max(self._due(population, ahead) - population.stints, not population.steps))

        self.seen.add(0)
        walked = population.entrants([elite.track for elite in population.elites()[: self._width(progress)]], True)
        distinct = {(entrant.solution.cost, entrant.solution.centres): entrant for entrant in [*walked, *self.kept]}
        self.kept = sorted(distinct.values(), key=lambda entrant: entrant.solution.score)
        round_ = self._round(self._cut_field(self._width(progress), ahead), self._width(progress), ahead)
        return round_._replace(
            generations=max(0, self._due(population, self._pace.ahead(progress, 2)) - population.stints)
        )

    def review(self, round_: Round, results: Sequence[Solution]) -> list[Entrant]:
        super().review(round_, results)
        return self.kept[:1] if self._progress >= policy.FEEDBACK_STARTS else []

    def _due(self, population: Walkers, progress: float) -> int:
        share = progress / policy.WALKS_END if self._pace.follows_clock else progress
        return math.ceil(min(share, 1.0) * population.schedule.stints - 1e-9)
