"""Where compiled code and road paths are kept, and how processes take turns there."""

import atexit
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path


def _usual_roots() -> list[Path]:
    from platformdirs import user_cache_dir

    parents = (os.environ.get("NUMBA_CACHE_DIR"), user_cache_dir(), Path(__file__).parent / "__pycache__")
    # With no home folder, the user's cache keeps its ~.
    return [Path(parent) / "gpu-vansas" for parent in parents if parent and not str(parent).startswith("~")]


@cache
def cache_root() -> Path | None:
    """The first of the usual places that can be written to, or else one that lasts for this process."""
    for root in _usual_roots():
        with suppress(OSError):
            root.mkdir(parents=True, exist_ok=True)
            if os.access(root, os.W_OK):
                return root
    with suppress(OSError):
        root = Path(tempfile.mkdtemp()) / "gpu-vansas"
        atexit.register(shutil.rmtree, root.parent, ignore_errors=True)
        root.mkdir()
        return root
    return None


def read_only_copy(entry: Path) -> Path | None:
    """The same entry in a cache that was filled and then made read-only, as in a container's image."""
    root = cache_root()
    for other in _usual_roots() if root and entry.is_relative_to(root) else ():
        if not os.access(other, os.W_OK) and os.access(copy := other / entry.relative_to(root or ""), os.R_OK):
            return copy
    return None


@cache
def has_locks(folder: Path) -> bool:
    """Some network and cluster file systems have none, and filelock would wait for ever."""
    if sys.platform == "win32":
        return True
    import fcntl

    try:
        with tempfile.TemporaryFile(dir=folder) as probe:
            fcntl.flock(probe, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        return False
    return True


@contextmanager
def turn(lock_file: Path | None, wait: bool = True) -> Iterator[bool]:
    """False if another process has it. With no locks, every process has its turn at once.

    The system frees a lock when its process ends, so Ctrl-C leaves none behind.
    """
    from filelock import FileLock, Timeout

    with ExitStack() as stack:
        is_ours = True
        try:
            if lock_file and has_locks(lock_file.parent):
                stack.enter_context(FileLock(lock_file).acquire(blocking=wait))
        except OSError as error:
            is_ours = not isinstance(error, Timeout)
        yield is_ours
