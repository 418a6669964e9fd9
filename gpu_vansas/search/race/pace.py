"""How many steps of annealing a run can afford, and how many go into each iteration."""

import math

from gpu_vansas.search.control import policy
from gpu_vansas.search.control.stop import StoppingRule


class Pace:
    """Without a clock, nothing here depends on time or threads, so that runs repeat."""

    def __init__(self, farms: int, stop: StoppingRule, threads: int, has_day: bool = False) -> None:
        self._stop, self._farms, self._seconds = stop, max(farms, 10), stop.seconds
        self._last_start: float | None = None
        self.lanes = threads if stop.follows_clock else 2  # the field is a multiple of this
        if stop.follows_clock:
            self.budget = self._seconds * threads * policy.STEPS_A_SECOND
            self.steps = self.budget / stop.horizon / (policy.SLOWER_IN_A_DAY if has_day else 1)
        else:
            self.steps = policy.STEPS_A_FARM * self._farms
            self.budget = self.steps * (stop.iterations or stop.patience or 1)
        self.depth = self.budget / self._farms
        self.bell_after = policy.BELL_SHARE * self._seconds / stop.horizon or math.inf

    def steps_each(self, entrants: int) -> int:
        """Call once an iteration."""
        now = self._stop.elapsed()
        if self._seconds and self._last_start is not None:
            ratio = self._seconds / self._stop.horizon / max(now - self._last_start, 1e-6)
            self.steps *= min(max(ratio, 0.5), 2.0) ** 0.5
        self._last_start = now
        shortest = min(policy.SHORTEST_VISIT, policy.SHORTEST_VISIT_A_FARM * self._farms)
        if self._seconds:
            self.steps = max(self.steps, shortest * self.lanes)
        return int(max(self.steps / entrants, shortest))

    def ahead(self, progress: float, iterations: int) -> float:
        """The progress some iterations from now."""
        return min(progress + iterations / self._stop.horizon, 1.0)

    def is_past_head_start(self) -> bool:
        return self._stop.follows_clock and self._stop.progress() > policy.HEAD_START_SHARE
