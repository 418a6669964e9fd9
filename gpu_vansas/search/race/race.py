"""The default admission: plans with different centres race each other while the temperature falls.

A wide field starts, and early on the population sends in newcomers. Stragglers give way to copies
of the leaders, and the field narrows, so that the last few plans get all the effort.
"""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gpu_vansas.search.control import policy
from gpu_vansas.search.population.population import Entrant, Population
from gpu_vansas.search.race.admission import Round
from gpu_vansas.search.race.pace import Pace
from gpu_vansas.search.routing.problem import Problem, has_choice_of_centres
from gpu_vansas.search.routing.solution import Solution


class Race:
    overlaps = True

    def __init__(
        self, problem: Problem, pace: Pace, admitted: int | None, is_recombined: bool = False, uses_keys: bool = True
    ) -> None:
        self._uses_keys = uses_keys
        self.kept: list[Entrant] = []
        self.seen: set[int] = set()
        self._guests: list[Entrant] = []
        self._problem, self._pace, self._is_deep = problem, pace, pace.depth >= policy.DEEP_RUN
        self._heat = policy.heat(problem, fills_pool=is_recombined and self._is_deep and problem.many_sites)
        steps_a_starter, self._margin = policy.race_terms(problem)
        affordable = min(pace.budget / steps_a_starter, max(min(policy.WIDEST, len(problem.suppliers)), 4 * pace.lanes))
        self._widest = admitted or max(affordable, pace.lanes)

    def admit(self, population: Population, progress: float) -> Round:
        width = self.width(progress)
        takes_newcomers = progress < policy.NEWCOMERS_END and has_choice_of_centres(self._problem)
        wanted = round(policy.NEWCOMERS * width) if takes_newcomers else 0
        if self.seen:
            guests, self._guests = self._guests[:wanted], []
            newcomers = guests + self._newcomers(population, wanted - len(guests))
        else:
            newcomers = self._first_entrants(population, max(0, width - len(self.kept)))
        runners = self._cut_field(width - len(newcomers), progress) + newcomers
        return self._round(runners, width, progress)._replace(
            generations=policy.GENERATIONS if wanted and self._uses_keys else 0
        )

    def welcome(self, plans: Sequence[Solution], are_walked: bool) -> None:
        """From other tracks than the population's. Walked plans compete with the field, and others are newcomers."""
        if are_walked:
            self.enter(plans)
        else:
            self._guests = [Entrant(0, plan) for plan in plans]

    def enter(self, plans: Sequence[Solution]) -> None:
        known = {(entrant.solution.cost, entrant.solution.centres) for entrant in self.kept}
        if fresh := [Entrant(0, plan) for plan in plans if (plan.cost, plan.centres) not in known]:
            self.kept = sorted(self.kept + fresh, key=lambda entrant: entrant.solution.score)

    def _round(self, runners: list[Entrant], width: int, progress: float) -> Round:
        """Copies of the runners, with other surcharges, fill the field."""
        entrants = runners[:]
        for copy in range(len(runners), width):
            lap, original = divmod(copy, len(runners))
            entrants.append(
                runners[original]._replace(
                    surcharge_level=(runners[original].surcharge_level + lap) % policy.SURCHARGE_LEVELS
                )
            )
        best = entrants[0].solution
        surcharge = policy.typical_leg(self._problem, best) * np.interp(
            progress, policy.SURCHARGE_FADES, (policy.SURCHARGE, 0)
        )
        steps = self._pace.steps_each(len(entrants))
        hot, cold = (self._temperature(best, share) for share in (progress, self._pace.ahead(progress, 1)))
        a_route = int(surcharge) if self._is_deep else 0
        return Round(entrants, steps, hot, 0, a_route, cold / hot, self._is_deep, self._pace.bell_after)

    def review(self, round_: Round, results: Sequence[Solution]) -> list[Entrant]:
        field = []
        for entrant, after in zip(round_.entrants, results, strict=True):
            before = entrant.solution
            if before.centres != after.centres and not self._problem.many_sites:
                field.append(entrant)  # other depots make another runner
            elif before.feasible and after.fleet >= before.fleet and self._has_stumbled(before, after, round_):
                after = replace(before, penalty=after.penalty)
            field.append(entrant._replace(solution=after))
        self.kept = sorted(field, key=lambda entrant: entrant.solution.score)
        return self.kept[: len(round_.entrants)] if round_.generations else []

    def _has_stumbled(self, before: Solution, after: Solution, round_: Round) -> bool:
        return not after.feasible or after.score > before.score + self._noise(round_.temperature)

    def width(self, progress: float) -> int:
        lanes = self._pace.lanes
        width = self._widest / policy.NARROWING ** min(progress / policy.NARROWING_ENDS, 1.0)
        return min(
            lanes * max(1, round(width / lanes)),
            lanes * max(1, int(self._widest // lanes)),
            math.ceil(self._widest),
        )

    def _cut_field(self, width: int, progress: float) -> list[Entrant]:
        """The best of those near the leader, with a preference for variety."""
        if not self.kept:
            return []
        leader = self.kept[0].solution
        noise = self._noise(self._temperature(leader, progress))
        ahead: Counter[tuple[object, ...]] = Counter()

        def handicapped(entrant: Entrant) -> float:
            niche = entrant.solution.centres, entrant.solution.fleet
            ahead[niche] += 1
            return entrant.solution.score + policy.CROWDING * noise * ahead[niche]

        near = [entrant for entrant in self.kept if entrant.solution.score <= leader.score + self._margin * noise]
        return sorted(near, key=handicapped)[:width]

    def _first_entrants(self, population: Population, wanted: int) -> list[Entrant]:
        entrants = self._newcomers(population, wanted)
        self.seen.add(0)  # no centre set's signature, but it marks that the race has begun
        return entrants

    def head_start(self, population: Population) -> None:
        for generation in range(policy.ESTIMATING_HEAD_START if population.encoding.estimates else policy.HEAD_START):
            if self._pace.is_past_head_start() and (generation > 0 or not population.is_asked_for):
                break
            population.update(1)

    def _newcomers(self, population: Population, wanted: int) -> list[Entrant]:
        """The best tracks whose centres have not raced yet."""
        if not (wanted and self._uses_keys):
            return []
        fresh = [elite for elite in population.elites() if elite.signature not in self.seen][:wanted]
        self.seen.update(elite.signature for elite in fresh)
        entrants = [entrant for best in fresh for entrant in population.entrants([best.track], best.personal_best)]
        return [entrant._replace(surcharge_level=entrant.track % policy.SURCHARGE_LEVELS) for entrant in entrants]

    def _temperature(self, plan: Solution, progress: float) -> float:
        return policy.typical_leg(self._problem, plan) * policy.temperature(self._heat, progress)

    def _noise(self, temperature: float) -> float:
        """How far a plan's cost wanders at a temperature."""
        return math.sqrt(len(self._problem.suppliers)) * temperature
