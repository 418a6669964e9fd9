"""A run's recombination: it pools the stages' plans, and now and then makes a better one of their catchments."""

from collections.abc import Callable, Sequence

import numpy as np

from gpu_vansas.search.control import policy
from gpu_vansas.search.control.stop import StoppingRule
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.recombination.pool import Catchments, Pool
from gpu_vansas.search.recombination.regions import Offer
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.state.stack import stack_of
from gpu_vansas.search.run.record import Record
from gpu_vansas.search.teams.coding import WalkCoding


class Recombiner:
    def __init__(
        self,
        coding: WalkCoding,
        price: Callable[..., Solution],
        record: Record,
        workers: Workers,
        stop: StoppingRule,
        seed: int,
    ) -> None:
        self._price = price
        self._coding, self._record, self._workers, self._stop, self._seed = coding, record, workers, stop, seed
        self.pool = Pool(coding.problem)
        self._reached: float | None = None

    def review(self, plans: Sequence[Solution], is_beside_a_card: bool) -> list[Solution]:
        """Before an iteration ends. Returns a plan that beats all so far, if it is time for one and there is one."""
        self.pool.add(Catchments.of(*(plan.tour for plan in plans)))
        record, stop = self._record, self._stop
        times, share = policy.recombinations(is_beside_a_card)
        begun = stop.progress(record.iteration) if self._reached is None else self._reached
        self._reached = reached = stop.progress(record.iteration + 1)
        feasible = [plan for plan in (record.best, *plans) if plan and plan.feasible]
        if not (feasible and any(begun < due <= reached for due in times)):
            return []
        best = min(feasible, key=lambda plan: plan.cost)
        made = self._recombined(best, self._deadline(share))
        return [made] if made.beats(best) else []

    def _deadline(self, share: float) -> Callable[[], bool]:
        stop, halt = self._stop, self._workers.halt
        ends = stop.progress(0) + share
        return lambda: bool(halt[0]) or (stop.follows_clock and stop.progress(0) > ends)

    def _recombined(self, best: Solution, is_over: Callable[[], bool]) -> Solution:
        workers, offer = self._workers, Offer(self._coding, Catchments.of(best.tour), self.pool.catchments())
        rng = np.random.default_rng((self._seed, self._record.iteration))
        for _ in range(policy.MOST_DIVISIONS):
            regions, cost = offer.divide(rng), offer.cost
            workers.results([workers.pool.submit(offer.choose, *region, is_over) for region in regions])
            if len(regions) == 1 or offer.cost == cost or is_over():
                break
        made = Solution(stack_of(offer.plan.entries), 0, False, 0, (), best.penalty)
        return self._price(made.routes, made.trucks, best.penalty)
