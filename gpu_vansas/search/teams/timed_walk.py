"""Walking on the clock: stints as long as the device's measured rate allows, so that a walk ends cold and on time."""

from gpu_vansas.search.control.stop import StoppingRule
from gpu_vansas.search.teams.walkers import Walkers

FIRST_ROUNDS, GROWTH = 4, 8  # a stint is at most this many times as long as the last


class TimedWalk:
    def __init__(self, walkers: Walkers, stop: StoppingRule, ends_at: float = 1.0) -> None:
        """The walk is cold once `ends_at` of the run's time is gone."""
        self._walkers, self._stop, self._ends_at = walkers, stop, ends_at
        self._rounds, self._rate = FIRST_ROUNDS, float("inf")

    def now(self) -> float:
        return min(self._stop.progress() / self._ends_at, 1.0)

    def furthest(self) -> float:
        """A stated depth may take the walk ahead of the clock."""
        return max(self.now(), self._walkers.progress if self._walkers.shape.depth else 0.0)

    def reach(self, until: float) -> None:
        until = min(until, 1.0)
        while True:
            self._stride(until)
            if max(self.now(), self._walkers.progress) >= until or self._walkers.halt[0]:
                self._walkers.progress = max(self._walkers.progress, until)
                return

    def _stride(self, until: float) -> None:
        """One stint, towards a progress. A stated depth is the most that is taken, and may get there early."""
        walkers, clock = self._walkers, self._stop.elapsed
        depth = walkers.shape.depth
        walkers.progress = self.furthest()
        until = max(until, walkers.progress)
        seconds = max(until - self.now(), 1e-9) * self._ends_at * self._stop.seconds
        affordable = self._rate * seconds
        if depth:
            affordable = min(affordable, walkers.rounds_by(until) - walkers.rounds_by(walkers.progress))
        rounds = max(1, int(min(affordable, self._rounds * GROWTH)))
        began = clock()
        walkers.walk(until - (until - walkers.progress) * max(1 - rounds / max(affordable - 1, 1), 0), rounds)
        self._rounds, self._rate = max(rounds, FIRST_ROUNDS), rounds / max(clock() - began, 1e-6)
