"""The stage for a large instance whose day's rules may not bind.

Teams take several times as many steps as the boxes can under those rules, and spend them all on one plan. So they plan
the instance without the rules. Now and then their best plan is given vehicles, and repaired where it breaks a rule.
If that fails or costs too much, the rules do bind, and the boxes take over.
"""

from gpu_vansas.search.control import policy
from gpu_vansas.search.population.first_plans import plan_around
from gpu_vansas.search.population.population import Entrant
from gpu_vansas.search.routing.plans import repaired
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.run.context import Context
from gpu_vansas.search.run.loop import BoxStage
from gpu_vansas.search.run.stage import Handover, Stage, Tracks
from gpu_vansas.search.run.team_stage import TeamStage


class RelaxedStage:
    def __init__(self, context: Context, handover: Handover) -> None:
        self._context = context
        self._stage: Stage = self._teams(context.relaxed, handover) if context.relaxed else BoxStage(context, handover)

    @property
    def is_done(self) -> bool:
        return self._stage.is_done

    def iterate(self, progress: float) -> None:
        context, relaxed = self._context, self._context.relaxed
        self._stage.iterate(progress)
        if relaxed is None:
            return
        is_due = not context.stop.follows_clock or (context.record.iteration + 1) % policy.REVIEW_PERIOD == 0
        if is_due and not self._review(relaxed):
            self._stage.close()
            self._stage = self._boxes(self._best())
        context.end_iteration([])

    def tracks(self) -> list[Tracks]:
        return self._stage.tracks()

    def hand_over(self, with_tracks: bool = False) -> Handover:
        handover = self._stage.hand_over(with_tracks)
        if self._context.relaxed:
            handover.kept = self._best()
        return handover

    def close(self) -> None:
        self._stage.close()
        if self._context.relaxed:
            self._review(self._context.relaxed)
            self._context.revise_last_iteration()
            self._context.drop_relaxation()

    def _teams(self, relaxed: Context, handover: Handover) -> Stage:
        """Or the boxes, if the rules bind on the very first plan."""
        context = self._context
        if relaxed.record.best is None:
            if handover.kept and not _serves_all(context, start := handover.kept[0].solution):
                return self._boxes(handover.kept)
            first = relaxed.solution(start.routes, start.trucks) if handover.kept else relaxed.clustered(0)
            relaxed.record.offer(first)
            if not self._review(relaxed):
                return self._boxes(handover.kept or [Entrant(0, plan_around(context.problem, first.centres, 0))])
        assert relaxed.record.best is not None
        return TeamStage(relaxed, Handover([Entrant(0, relaxed.record.best)], populations=handover.populations))

    def _boxes(self, kept: list[Entrant]) -> Stage:
        self._context.drop_relaxation()
        return BoxStage(self._context, Handover(kept))

    def _best(self) -> list[Entrant]:
        assert self._context.record.best is not None
        return [Entrant(0, self._context.record.best)]

    def _review(self, relaxed: Context) -> bool:
        """Record the teams' best plan as the rules would have it. False if they bind."""
        context, plan = self._context, relaxed.record.best
        assert plan is not None
        ruled = repaired(context.problem, plan, policy.MOST_REPAIRED)
        if ruled is None:
            return False
        context.record.offer(ruled)
        if not plan.feasible:  # too early to compare their costs
            return True
        cost = relaxed.true_cost(plan) / relaxed.tariff.units
        is_cheap = context.true_cost(ruled) / context.tariff.units <= cost * (1 + policy.DEAREST_RULES)
        return ruled.feasible and is_cheap and _serves_all(context, ruled)


def _serves_all(context: Context, plan: Solution) -> bool:
    return set(context.problem.suppliers.tolist()) <= {*plan.tour[1:].tolist(), *plan.centres}
