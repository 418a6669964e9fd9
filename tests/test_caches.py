"""Caches on disks that are read-only, have no locks, or hold what a crash left."""

import errno
import os
import subprocess
import sys

import pytest

from gpu_vansas import InputError, read, solve
from gpu_vansas.common import caches

# Compiles one small entry point, and prints whether it came from the cache.
PROGRAM = """
import errno, os, sys, numpy as np
if sys.argv[1] == "no locks":
    import fcntl
    def refuse(*_): raise OSError(errno.ENOLCK, "No locks available")
    fcntl.flock = refuse
if sys.argv[1] == "read-only":
    may = os.access
    os.access = lambda path, mode: may(path, mode) and not (mode == os.W_OK and "filled" in str(path))
from gpu_vansas.cpu_fallback.keys import draw
draw(0, 1, np.zeros((1, 2), "f4"), 1)
print(sum(draw.stats.cache_hits.values()))
"""


def loads(tmp_path, disk):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "filled"), "XDG_CACHE_HOME": str(tmp_path / "own")}
    command = [sys.executable, "-c", PROGRAM, disk]
    return subprocess.run(command, env=environment, capture_output=True, text=True, check=True).stdout == "1\n"


@pytest.mark.skipif(sys.platform == "win32", reason="needs fcntl")
def test_compiled_code_is_kept_and_found_on_awkward_disks(tmp_path):
    assert not loads(tmp_path, "no locks")
    assert loads(tmp_path, "read-only")
    for file in (tmp_path / "filled").rglob("*.nb?"):
        file.write_bytes(b"")
    assert not loads(tmp_path, "usual")
    assert loads(tmp_path, "usual")


@pytest.mark.parametrize("code", [errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP])
def test_with_no_locks_nobody_waits(tmp_path, monkeypatch, code):
    def refuse(*_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(pytest.importorskip("fcntl"), "flock", refuse)
    with caches.turn(tmp_path / "a.lock") as first, caches.turn(tmp_path / "a.lock") as second:
        assert first and second


def test_a_lock_is_one_holders(tmp_path):
    with caches.turn(tmp_path / "a.lock") as first, caches.turn(tmp_path / "a.lock", wait=False) as second:
        assert first and not second


def test_disabled_compiling_is_named(monkeypatch):
    monkeypatch.setattr("numba.core.config.DISABLE_JIT", 1)
    with pytest.raises(InputError, match="NUMBA_DISABLE_JIT"):
        solve(read("five-farms"), iterations=1)
