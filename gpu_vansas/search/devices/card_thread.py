"""A card's work beside the CPU's search, on the clock. They leave each other plans, and neither ever waits."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait

from gpu_vansas.search.control import policy
from gpu_vansas.search.control.stop import StoppingRule
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.population import Entrant, Population
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.teams.timed_walk import TimedWalk
from gpu_vansas.search.teams.walkers import Rows, Walkers
from gpu_vansas.search.tracks.stored import Stored

NAP = 0.002  # seconds
LAST_WAIT = 0.25  # for a launch to end, once the run is over


class CardThread:
    """`make` builds and starts the card's tracks. It runs on the card's thread, as does all that touches them.

    Walking tracks are read `samples` times in each of the CPU's iterations. With more than one, no reading is dropped.
    """

    def __init__(
        self, workers: Workers, stop: StoppingRule, make: Callable[[Workers], Walkers | Population], samples: int = 1
    ) -> None:
        self.tracks: Walkers | Population | None = None
        self.snapshot: Stored | None = None  # for a checkpoint, which asks by `wants_snapshot`
        self.wants_snapshot = False
        self._stop, self._own, self._lock = stop, Workers(1), threading.Lock()
        self._found: list[Solution] = []
        self._sent: Solution | None = None
        self._wanted, self._samples = 1, samples
        self._work = workers.card.submit(self._run, make)

    def exchange(self, plan: Solution | None, wanted: int) -> list[Solution]:
        """Leave the card a plan, and take what it has left. Raises the error that ended its work, if one did."""
        with self._lock:
            found, self._found, self._sent, self._wanted = self._found, [], plan or self._sent, wanted
        if not found and self._work.done():
            self._work.result()
        return found

    def close(self) -> None:
        self._own.halt[0] = True
        wait([self._work], LAST_WAIT)

    def _run(self, make: Callable[[Workers], Walkers | Population]) -> None:
        with self._own:
            self.tracks = tracks = make(self._own)
            if isinstance(tracks, Walkers):
                self._walk(tracks)
            else:
                self._evolve(tracks)

    def _walk(self, walkers: Walkers) -> None:
        timed_walk, iteration = TimedWalk(walkers, self._stop, policy.CARD_ENDS), 1 / self._stop.horizon
        reading: Future[None] | None = None
        while walkers.progress < 1 and not self._own.halt[0]:
            if walkers.progress > timed_walk.now() + iteration:  # a stated depth got it there early
                time.sleep(NAP)
                continue
            timed_walk.reach(timed_walk.furthest() + iteration / self._samples)
            if reading:
                reading.result()
            # The card would stand idle while its plans are checked, so that is done during its next launch.
            reading = self._own.pool.submit(self._read, walkers, walkers.leading_rows(self._wanted))
            if sent := self._take_sent():
                walkers.adopt(sent)
        if reading:
            reading.result()

    def _read(self, walkers: Walkers, rows: Rows) -> None:
        self._leave(walkers.solutions_of(rows))

    def _evolve(self, population: Population) -> None:
        """Until the race takes no more newcomers."""
        seen: set[int] = set()
        while (self._stop.progress() < policy.NEWCOMERS_END or not population.generation) and not self._own.halt[0]:
            population.evolve(1)
            if not self._found:
                fresh = [elite for elite in population.elites() if elite.signature not in seen][: self._wanted]
                seen.update(elite.signature for elite in fresh)
                self._leave(list(population.plans_of(fresh)))
                if sent := self._take_sent():
                    population.write_back([Entrant(population.generation % population.size, sent)])

    def _leave(self, found: list[Solution]) -> None:
        with self._lock:
            self._found = [*found, *self._found] if self._samples > 1 else found

    def _take_sent(self) -> Solution | None:
        assert self.tracks is not None
        with self._lock:
            sent, self._sent = self._sent, None
        if self.wants_snapshot:
            self.wants_snapshot, self.snapshot = False, Stored.of(self.tracks)
        return sent
