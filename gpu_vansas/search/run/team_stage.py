"""The stage for a large instance: teams anneal a few whole plans, with no boxes."""

import math
from functools import partial
from itertools import pairwise

import numpy as np

from gpu_vansas.search.control import policy
from gpu_vansas.search.population.population import Entrant
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.run.context import Context
from gpu_vansas.search.run.side_search import OnCard, start_walkers
from gpu_vansas.search.run.stage import Handover, Tracks
from gpu_vansas.search.teams.timed_walk import TimedWalk
from gpu_vansas.search.tracks.encoding import WALK
from gpu_vansas.search.tracks.stored import Stored


class TeamStage:
    def __init__(self, context: Context, handover: Handover) -> None:
        self._context, self._stop, settings = context, context.stop, context.settings
        clusterings = range(min(settings.tracks or 1, policy.MOST_CLUSTERINGS))
        founders = [entrant.solution for entrant in handover.kept] or list(map(context.clustered, clusterings))
        self._leader = founders[0]
        self._unpooled: list[Solution] = []  # that the card found during a recombination
        context.record.offer(self._leader)
        temperature = partial(policy.temperature, policy.heat(context.problem, context.recombines, is_alone=True))
        terms = (settings, founders, handover.claim(WALK, settings), temperature)
        self.walkers = start_walkers(context, context.backend, context.workers.halt, *terms, True)
        self._timed_walk = TimedWalk(self.walkers, context.stop)
        samples = math.ceil(policy.SAMPLES / context.stop.horizon) if context.recombines else 1
        self._card = OnCard(context, founders, handover, temperature, samples) if context.has_card_thread else None

    @property
    def is_done(self) -> bool:
        return self._stop.follows_clock and bool(self.walkers.shape.depth) and self.walkers.progress >= 1

    def iterate(self, progress: float) -> None:
        walkers, context, span = self.walkers, self._context, 1 / self._stop.horizon
        begin = self._timed_walk.furthest() if self._stop.follows_clock else progress
        shares = np.linspace(begin, min(begin + span, 1.0), self._samples(span) + 1).tolist()
        leaders = [self._walk(*stride) for stride in pairwise(shares) if stride[0] == begin or not walkers.halt[0]]
        # They trade only recombined plans. A wide team's looks dearer while warm, and would give way to the CPU's.
        guests, self._unpooled = [*self._unpooled, *self._exchange(progress, None)], []
        pooled = guests or leaders  # the CPU's shallower plans would only slow the choice
        made = context.recombined(pooled, is_beside_a_card=self._card is not None)
        for plan in made:
            walkers.adopt(plan)
            self._unpooled = self._exchange(progress, plan)
        self._leader = [*leaders, *made][-1]
        context.end_iteration([*leaders, *guests, *self._unpooled, *made, *filter(None, [walkers.best])])

    def _exchange(self, progress: float, plan: Solution | None) -> list[Solution]:
        wanted = policy.POOLED_TRACKS if self._context.recombines else 1
        return self._card.exchange(progress, plan, wanted) if self._card else []

    def _samples(self, span: float) -> int:
        """How often to read the leader in this iteration."""
        steps_a_farm = self.walkers.depth(self.walkers.progress) * span
        wanted = min(policy.SAMPLES * span, steps_a_farm / policy.STEPS_A_SAMPLE)
        return max(1, round(wanted)) if self._context.recombines else 1

    def _walk(self, begin: float, end: float) -> Solution:
        workers = self._context.workers
        walk = (
            partial(self._timed_walk.reach, end)
            if self._stop.follows_clock
            else partial(self.walkers.advance, begin, end)
        )
        workers.results([workers.driver.submit(walk)])
        return self.walkers.leaders(1)[0]

    def tracks(self) -> list[Tracks]:
        return [self.walkers, *(self._card.tracks() if self._card else ())]

    def hand_over(self, with_tracks: bool = False) -> Handover:
        stored = [Stored.of(self.walkers), *(self._card.stored() if self._card else ())] if with_tracks else []
        return Handover([Entrant(0, self._leader)], populations=stored)

    def close(self) -> None:
        if self._card:
            self._card.close()
