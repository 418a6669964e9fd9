"""Running other programs so that none outlasts its time, or the process that started it."""

import os
import signal
import subprocess
import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

LAST_LINES, LAST_BYTES = 3, 2000  # of what a program printed, for a message
GRACE, GRACE_SECONDS = 1.2, 10.0


class PeerError(Exception):
    """A program could not start, crashed or hung."""


def usual_timeout(time_limit: float) -> float:
    return GRACE * time_limit + GRACE_SECONDS


def run_programs(
    commands: Sequence[Sequence[str]], timeout: float, folder: Path, scratch: Path, environment: Mapping[str, str]
) -> list[str | None]:
    """Run them all at once. For each, what went wrong, or None."""
    deadline, logs = time.monotonic() + timeout, [scratch / f"{number}.log" for number in range(len(commands))]
    with ExitStack() as stack:
        stack.enter_context(_cleaning_up_if_terminated(stack))
        processes = []
        for command, log in zip(commands, logs, strict=True):
            output = stack.enter_context(log.open("wb"))
            try:
                process = subprocess.Popen(
                    command,
                    stdin=subprocess.DEVNULL,
                    stdout=output,
                    stderr=output,
                    cwd=folder,
                    env=environment,
                    start_new_session=True,
                )
            except OSError as error:
                raise PeerError(f"cannot start {command[0]}: {error.strerror}") from None
            stack.callback(_kill, process)
            processes.append(process)
        return [_fault_of(process, log, deadline, timeout) for process, log in zip(processes, logs, strict=True)]


def _fault_of(process: "subprocess.Popen[bytes]", log: Path, deadline: float, timeout: float) -> str | None:
    try:
        status = process.wait(max(deadline - time.monotonic(), 0))
    except subprocess.TimeoutExpired:
        return f"did not end within {timeout:g} s, and was killed"
    if status == 0:
        return None
    with log.open("rb") as file:
        file.seek(max(log.stat().st_size - LAST_BYTES, 0))
        said = " | ".join(line.strip() for line in file.read().decode(errors="replace").splitlines()[-LAST_LINES:])
    ending = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
    return f"{ending}: {said}" if said else ending


def _kill(process: "subprocess.Popen[bytes]") -> None:
    """With any that it has started."""
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL) if hasattr(os, "killpg") else process.kill()
    process.wait()


@contextmanager
def _cleaning_up_if_terminated(stack: ExitStack) -> Iterator[None]:
    """The programs have sessions of their own, so a signal that ends this process would not reach them."""

    def end(number: int, _: object) -> None:
        stack.close()
        os.kill(os.getpid(), number)

    if threading.current_thread() is not threading.main_thread():
        yield
        return
    usual = signal.signal(signal.SIGTERM, end)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, usual)
