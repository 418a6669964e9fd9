"""How many steps of annealing a run can afford, and how many go into each iteration."""

from gpu_vansas.search.stop import Stop

STEPS_A_FARM = 400  # in one iteration, over all entrants, when no clock sets the pace
TIMED_ITERATIONS = 80
STEPS_A_SECOND = 150_000  # on one thread; a first guess, which the clock then corrects
SHORTEST_VISIT, SHORTEST_VISIT_A_FARM = 2000, 10  # whichever is less
HEAD_START_SHARE = 0.06


class Pace:
    """Without a clock, nothing here depends on time or threads, so that runs repeat."""

    def __init__(self, farms: int, stop: Stop, threads: int) -> None:
        self._stop, self._farms = stop, max(farms, 10)
        self._seconds = (stop.time_limit or 0.0) * stop.follows_clock
        self._last_start: float | None = None
        self.lanes = threads if stop.follows_clock else 2  # the field is a multiple of this
        if stop.follows_clock:
            self.budget = self._seconds * threads * STEPS_A_SECOND
            self.steps = self.budget / TIMED_ITERATIONS
        else:
            self.steps = STEPS_A_FARM * self._farms
            self.budget = self.steps * (stop.iterations or stop.patience or 1)

    def steps_each(self, entrants: int) -> int:
        """Call once an iteration."""
        now = self._stop.elapsed()
        if self._seconds and self._last_start is not None:
            ratio = self._seconds / TIMED_ITERATIONS / max(now - self._last_start, 1e-6)
            self.steps *= min(max(ratio, 0.5), 2.0) ** 0.5
        self._last_start = now
        shortest = min(SHORTEST_VISIT, SHORTEST_VISIT_A_FARM * self._farms)
        if self._seconds:
            self.steps = max(self.steps, shortest * self.lanes)
        return int(max(self.steps / entrants, shortest))

    def is_past_head_start(self) -> bool:
        return bool(self._seconds) and self._stop.elapsed() > self._stop.spent_before + HEAD_START_SHARE * self._seconds
