"""Loading compiled code before the clock starts. What the cache lacks is compiled by a process on each core."""

import gc
import json
import logging
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from numba.core import config, event

from gpu_vansas.common.caches import cache_root, has_locks, turn
from gpu_vansas.common.errors import InputError
from gpu_vansas.common.processes import start_helper
from gpu_vansas.search.control.settings import usable_cores
from gpu_vansas.search.run.parts import Part, make_ready

log = logging.getLogger("gpu_vansas")


def warm_up(parts: Sequence[Part], processes: int | None = None) -> bool:
    """Returns whether anything had to be compiled."""
    if config.DISABLE_JIT:
        raise InputError("NUMBA_DISABLE_JIT is set, and the solver cannot run uncompiled. Unset it first")
    missing = [part for part in parts if not _loads(part)]
    if missing:
        log.warning("Compiling %d part(s) of the solver. Later runs skip this.", len(missing))
        with _helpers(missing, min(processes or usable_cores(), len(missing)) - 1):
            for number, part in enumerate(_compile(missing), 1):
                log.warning("  %d of %d done: the %s", number, len(missing), part)
    return bool(missing)


def help_compile(*parts: str) -> None:
    """A helper's work: the parts that no other process has begun."""
    for part in parts:
        _compile_unless_taken(Part.from_json(part), wait=False)


def _compile(parts: Sequence[Part]) -> Iterator[Part]:
    """Yields each part once it is ready. Parts that others have taken are loaded, or taken over if those died."""
    waiting = list(parts)
    while waiting:
        part = next((part for part in waiting if _compile_unless_taken(part, wait=False)), None)
        if part is None:
            _compile_unless_taken(part := waiting[0], wait=True)
        waiting.remove(part)
        yield part


def _compile_unless_taken(part: Part, wait: bool) -> bool:
    root, was_collecting = cache_root(), gc.isenabled()
    with turn(root and root / f"{part}.lock", wait) as is_ours:
        gc.disable()  # the compiler makes millions of objects, and sweeping them takes a tenth of its time
        try:
            if is_ours:
                make_ready(part)
        finally:
            if was_collecting:
                gc.enable()
    return is_ours


@contextmanager
def _helpers(parts: Sequence[Part], count: int) -> Iterator[None]:
    helpers, root = [], cache_root()
    try:
        with suppress(OSError):
            for _ in range(count if root and has_locks(root) else 0):
                helpers.append(
                    start_helper(help_compile, *map(json.dumps, parts), NUMBA_CACHE_DIR=str(root and root.parent))
                )
        yield
    finally:
        for helper in helpers:
            helper.kill()
            helper.wait()


class _NotCached(BaseException):
    """Not an Exception, which numba would wrap in its own."""


class _RefuseToCompile(event.Listener):
    def __init__(self) -> None:
        self._thread = threading.get_ident()

    def on_start(self, _: object) -> None:
        if threading.get_ident() == self._thread:
            raise _NotCached

    def on_end(self, _: object) -> None:
        """numba requires both halves of a listener."""


def _loads(part: Part) -> bool:
    with suppress(_NotCached), event.install_listener("numba:compile", _RefuseToCompile()):
        make_ready(part)
        return True
    return False
