"""The threads that run black boxes and, on the CPU, the population."""

import threading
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
        self.local = threading.local()
        self.halt = np.zeros(1, bool)  # compiled loops watch this
        self.is_over = is_over

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *_: object) -> None:
        self.halt[0] = True
        self.driver.shutdown()
        self.pool.shutdown()

    def results(self, futures: Sequence[Future[T]]) -> list[T]:
        while True:
            done, waiting = wait(futures, POLL_SECONDS, FIRST_EXCEPTION)
            for future in done:
                future.result()
            if not waiting:
                return [future.result() for future in futures]
            if self.is_over():
                self.halt[0] = True
