"""The threads that run black boxes and, on the CPU, the population."""

import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, Future, ThreadPoolExecutor, wait
from typing import TypeVar

import numpy as np

T = TypeVar("T")
POLL_SECONDS = 0.02


class Workers:
    """The main thread only waits, so it is always free to notice the deadline or a signal."""

    def __init__(self, threads: int, is_over: Callable[[], object] = lambda: False) -> None:
        self.threads = threads
        self.pool = ThreadPoolExecutor(threads, "vansas-box")
        self.driver = ThreadPoolExecutor(1, "vansas-population")  # feeds the device; it does no work itself
        self.card = ThreadPoolExecutor(1, "vansas-card")  # feeds a card that nothing waits for
        self.local = threading.local()
        self.halt = np.zeros(1, bool)  # compiled loops watch this
        self.bell = np.zeros(1, bool)  # set with `halt`, and also to end one iteration's visits
        self.is_over = is_over

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *_: object) -> None:
        self.halt[0] = self.bell[0] = True
        self.card.shutdown(wait=False)
        self.driver.shutdown()
        self.pool.shutdown()

    def visit_all(self, visit: Callable[[int], T], count: int, bell_after: float) -> list[T]:
        """After `bell_after` seconds, a thread that finds no visit left rings the bell, so that none idles."""
        self.bell[0], earliest, begun = self.halt[0], time.perf_counter() + bell_after, set[int]()

        def run(slot: int) -> T:
            begun.add(slot)
            result = visit(slot)
            if len(begun) == count and time.perf_counter() >= earliest:
                self.bell[0] = True
            return result

        return self.results([self.pool.submit(run, slot) for slot in range(count)])

    def results(self, futures: Sequence[Future[T]]) -> list[T]:
        while True:
            done, waiting = wait(futures, POLL_SECONDS, FIRST_EXCEPTION)
            for future in done:
                future.result()
            if not waiting:
                return [future.result() for future in futures]
            if self.is_over():
                self.halt[0] = self.bell[0] = True
