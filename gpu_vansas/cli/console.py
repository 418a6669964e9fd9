"""Standard error and signals: notices, progress bars, and a clean stop."""

import logging
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

import click

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.signals import on_stop
from gpu_vansas.common.text import printable

INTERRUPTED = 130


def say(message: str) -> None:
    with suppress(OSError):  # a terminal that has hung up must not cost the plan
        click.echo("\n".join(map(printable, message.split("\n"))), err=True)


@contextmanager
def printing() -> Iterator[None]:
    """For writing to standard output, which may be a file on a full disk."""
    try:
        yield
    except BrokenPipeError:
        raise  # click ends quietly
    except OSError as error:
        raise InputError(f"standard output: cannot write: {error.strerror}") from None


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
    """Within the block, Ctrl-C, SIGTERM and SIGHUP set the event in place of ending the process."""
    cancel = threading.Event()
    with on_stop(lambda *_: cancel.set()):
        yield cancel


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
