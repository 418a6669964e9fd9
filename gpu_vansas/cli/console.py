"""Standard error and signals: notices, progress bars, and a clean stop."""

import logging
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

from gpu_vansas.common.text import printable

INTERRUPTED = 130


def say(message: str) -> None:
    click.echo("\n".join(map(printable, message.split("\n"))), err=True)


class Notices(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.said: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.said.append(record.getMessage())
        say(record.getMessage())


def say_unless_said(message: str) -> None:
    handlers = logging.getLogger("gpu_vansas").handlers
    if not any(message in said for handler in handlers if isinstance(handler, Notices) for said in handler.said):
        say(message)


@contextmanager
def cancel_on_signal() -> Iterator[threading.Event]:
    """Within the block, Ctrl-C and SIGTERM set the event in place of ending the process."""
    cancel = threading.Event()
    signals = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    before = {number: signal.signal(number, lambda *_: cancel.set()) for number in signals}
    try:
        yield cancel
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


@contextmanager
def progress_bar() -> Iterator[Callable[[float, str], None]]:
    """Call it with the share done and a status. It shows only on a terminal."""
    if not sys.stderr.isatty():
        yield lambda share, status: None
        return
    from tqdm import tqdm

    with tqdm(total=1.0, leave=False, miniters=0, bar_format="{percentage:3.0f}% |{bar:30}| {elapsed} {desc}") as bar:

        def show(share: float, status: str) -> None:
            bar.set_description_str(status, refresh=False)
            bar.update(min(share, 1.0) - bar.n)

        yield show
