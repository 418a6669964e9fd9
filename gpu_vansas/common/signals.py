"""The signals that ask a process to stop."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

STOPS = tuple(getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name))


@contextmanager
def on_stop(handler: Callable[[int, FrameType | None], Any]) -> Iterator[None]:
    """Within the block it handles them all, but for any that is ignored, as under nohup. Only the main thread can."""
    is_main = threading.current_thread() is threading.main_thread()
    before = {number: signal.getsignal(number) for number in STOPS if is_main}
    before = {number: usual for number, usual in before.items() if usual not in (signal.SIG_IGN, None)}
    try:
        for number in before:
            signal.signal(number, handler)
        yield
    finally:
        for number, usual in before.items():
            signal.signal(number, usual)


@contextmanager
def tidy_stop() -> Iterator[Callable[[], None]]:
    """A signal that would end the process at once first unwinds the block, and so lets it clean up.

    It gives a function, after which every such signal waits for the block's end.
    """
    before, waiting, must_wait = {number: signal.getsignal(number) for number in STOPS}, [], False

    def hold() -> None:
        nonlocal must_wait
        must_wait = True

    def handle(number: int, frame: FrameType | None) -> None:
        if must_wait:
            waiting.append(number)
        elif callable(usual := before[number]):
            usual(number, frame)
        else:
            waiting.append(number)
            hold()
            raise KeyboardInterrupt

    try:
        with on_stop(handle):
            yield hold
    finally:
        for number in waiting:
            signal.raise_signal(number)
