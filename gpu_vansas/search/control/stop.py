"""When a run ends, and how far through it is."""

import math
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import ClassVar

TIMED_ITERATIONS = 80  # enough for selection to act, and few enough that Python's share stays small
SHORTEST_CYCLE = 20


def default_time_limit(farms: int) -> float:
    """A second for every ten farms."""
    return float(min(max(math.ceil(farms / 10), 1), 600))


def search_seconds(time_limit: float, places: int) -> float:
    """Pricing, checking and writing a plan take about a second for each 5,000 places, so a large run ends early."""
    return max(time_limit - max(0, places - 1000) / 5000, time_limit / 2)


@dataclass
class StoppingRule:
    time_limit: float | None
    iterations: int | None
    patience: int | None
    cancel: threading.Event = field(default_factory=threading.Event)
    started: float = field(default_factory=lambda: StoppingRule.clock())
    spent_before: float = 0.0  # on reading and construction
    clock: ClassVar[Callable[[], float]] = staticmethod(time.perf_counter)  # a test may put its own in place

    @property
    def follows_clock(self) -> bool:
        """If not, nothing in the search may depend on time or on the number of cores."""
        return self.iterations is None and self.time_limit is not None

    @property
    def cycle(self) -> int:
        return max(self.patience or 0, SHORTEST_CYCLE)

    @property
    def horizon(self) -> int:
        """The iterations that take progress from 0 to 1; on the clock, those that the stages aim for."""
        return TIMED_ITERATIONS if self.follows_clock else self.iterations or self.cycle

    @property
    def seconds(self) -> float:
        """For the search itself; 0 unless it follows the clock."""
        return self._left_for_search if self.follows_clock else 0.0

    @property
    def _left_for_search(self) -> float:
        return max((self.time_limit or 0.0) - self.spent_before, 1e-9)

    def elapsed(self) -> float:
        return StoppingRule.clock() - self.started

    def cut_short(self) -> str | None:
        """The reason to stop even in mid-iteration, if there is one."""
        if self.cancel.is_set():
            return "interrupted"
        if self.time_limit is not None and self.elapsed() >= self.time_limit:
            return "time limit"
        return None

    def reason(self, iteration: int, last_improved: int) -> str | None:
        if self.iterations is not None and iteration >= self.iterations:
            return "iteration limit"
        if self.patience is not None and iteration - last_improved >= self.patience:
            return "no improvement"
        return self.cut_short()

    def progress(self, iteration: int = 0) -> float:
        """From 0 to 1. With patience as the only limit, it goes round again and again."""
        on_clock = (self.elapsed() - self.spent_before) / self._left_for_search if self.time_limit else 0.0
        if self.follows_clock:
            return min(on_clock, 1.0)
        if self.iterations is not None:
            # A time limit beside it takes over only once half the time is gone.
            return min(max(iteration / self.iterations, 2 * on_clock - 1), 1.0)
        return iteration % self.cycle / self.cycle
