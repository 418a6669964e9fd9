"""The default admission: plans with different centres race each other while the temperature falls.

A wide field starts, and early on the population sends in newcomers. Stragglers give way to copies
of the leaders, and the field narrows, so that the last few plans get all the effort.
"""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gpu_vansas.routing.problem import Problem
from gpu_vansas.search.admission import Heat
from gpu_vansas.search.pace import Pace
from gpu_vansas.search.population import Entrant, Population
from gpu_vansas.search.solution import Solution

# Shares of the run.
SCOUTING_ENDS, THRIFT_FADES, NARROWING_ENDS, QUENCH_STARTS = 0.3, (0.4, 0.6), 0.7, 0.9
# Temperatures and surcharges, in typical legs of a plan.
WARM, COLD, SURCHARGE = 0.09, 0.02, 3.0
THRIFT_LEVELS = 3
NEWCOMERS = 0.15  # of the field
CROWDING = 0.3  # of the margin: the handicap for each better plan with the same centres and fleet
HEAD_START, GENERATIONS = 20, 3  # of the population: before the race, and in each scouting heat
ESTIMATING_HEAD_START = 100  # estimates are cheap, and keep improving for longer
WIDEST = 96


@dataclass(frozen=True)
class Course:
    hot: float
    margin: float  # how far behind the leader a plan may run, in units of thermal noise
    steps_a_starter: float  # the field starts with one plan for each this many steps in the whole run
    narrowing: float

    @classmethod
    def of(cls, problem: Problem) -> "Course":
        farms = max(len(problem.suppliers), 10)
        if problem.many_sites:
            # Centres drift under annealing, and heat would herd all plans into the same broad basin.
            return cls(hot=0.3, margin=5.0, steps_a_starter=4 * farms**2, narrowing=2.5)
        return cls(hot=0.8, margin=1.0, steps_a_starter=2000 * farms, narrowing=4.0)


class Race:
    overlaps = True

    def __init__(self, problem: Problem, pace: Pace, admitted: int | None) -> None:
        self.kept: list[Entrant] = []
        self.seen: set[int] = set()
        self._problem, self._pace, self._course = problem, pace, Course.of(problem)
        affordable = min(
            pace.budget / self._course.steps_a_starter, max(min(WIDEST, len(problem.suppliers)), 4 * pace.lanes)
        )
        self._widest = admitted or max(affordable, pace.lanes)

    def admit(self, population: Population, progress: float) -> Heat:
        width = self._width(progress)
        wanted = round(NEWCOMERS * width) if progress < SCOUTING_ENDS else 0
        if self.seen:
            newcomers = self._scout(population, wanted)
        else:
            newcomers = self._first_entrants(population, max(1, width - len(self.kept)))
        runners = self._cut_field(width - len(newcomers), progress) + newcomers
        entrants = runners[:]
        for copy in range(len(runners), width):
            lap, original = divmod(copy, len(runners))
            entrants.append(runners[original]._replace(thrift=(runners[original].thrift + lap) % THRIFT_LEVELS))
        best = entrants[0].solution
        surcharge = self._typical_leg(best) * np.interp(progress, THRIFT_FADES, (SURCHARGE, 0))
        steps = self._pace.steps_each(len(entrants))
        return Heat(entrants, steps, self._temperature(best, progress), GENERATIONS * bool(wanted), int(surcharge))

    def review(self, heat: Heat, results: Sequence[Solution]) -> list[Entrant]:
        field = []
        for entrant, after in zip(heat.entrants, results, strict=True):
            before = entrant.solution
            if before.centres != after.centres and not self._problem.many_sites:
                field.append(entrant)  # other depots make another runner
            elif before.feasible and after.fleet >= before.fleet and self._has_stumbled(before, after, heat):
                after = replace(before, penalty=after.penalty)
            field.append(entrant._replace(solution=after))
        self.kept = sorted(field, key=lambda entrant: entrant.solution.score)
        return self.kept[: len(heat.entrants)] if heat.generations else []

    def _has_stumbled(self, before: Solution, after: Solution, heat: Heat) -> bool:
        return not after.feasible or after.score > before.score + self._noise(heat.temperature)

    def _width(self, progress: float) -> int:
        lanes = self._pace.lanes
        width = self._widest / self._course.narrowing ** min(progress / NARROWING_ENDS, 1.0)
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
        margin = self._course.margin * self._noise(self._temperature(leader, progress))
        ahead: Counter[tuple[object, ...]] = Counter()

        def handicapped(entrant: Entrant) -> float:
            niche = entrant.solution.centres, entrant.solution.fleet
            ahead[niche] += 1
            return entrant.solution.score + CROWDING * margin * ahead[niche]

        return sorted((e for e in self.kept if e.solution.score <= leader.score + margin), key=handicapped)[:width]

    def _first_entrants(self, population: Population, wanted: int) -> list[Entrant]:
        for _ in range(ESTIMATING_HEAD_START if population.encoding.estimates else HEAD_START):
            if self._pace.is_past_head_start():
                break
            population.update(1)
        entrants = self._scout(population, wanted)
        self.seen.add(0)  # no centre set's signature, but it marks that the race has begun
        return entrants

    def _scout(self, population: Population, wanted: int) -> list[Entrant]:
        """The best tracks whose centres have not raced yet."""
        if not wanted:
            return []
        fresh = [champion for champion in population.champions() if champion.signature not in self.seen][:wanted]
        self.seen.update(champion.signature for champion in fresh)
        entrants = [entrant for best in fresh for entrant in population.entrants([best.track], best.personal_best)]
        return [entrant._replace(thrift=entrant.track % THRIFT_LEVELS) for entrant in entrants]

    def _typical_leg(self, plan: Solution) -> float:
        """Between a leg to a neighbour and the plan's cost for each farm, which counts the long hauls too."""
        driving = plan.cost - self._problem.opening_cost[list(plan.centres)].sum()
        near = self._problem.typical_leg
        return math.sqrt(near * min(driving / len(self._problem.suppliers), 100 * near))

    def _temperature(self, plan: Solution, progress: float) -> float:
        cooling = np.interp(progress, (0, QUENCH_STARTS, 1), np.log((self._course.hot, WARM, COLD)))
        return self._typical_leg(plan) * math.exp(cooling)

    def _noise(self, temperature: float) -> float:
        """How far a plan's cost wanders at a temperature."""
        return math.sqrt(len(self._problem.suppliers)) * temperature
