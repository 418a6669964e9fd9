"""Paths that were worked out before, keyed by the contents of all that they depend on."""

import hashlib
import os
import zipfile
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.caches import cache_root, read_only_copy
from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import MB, naming_failures
from gpu_vansas.common.writing import write_atomically
from gpu_vansas.model import fuel

MOST_BYTES = 1024 * MB  # the least recently used go


def cache_file(path: Path, places: np.ndarray, choices: object) -> Path | None:
    with naming_failures(path), path.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256")
    digest.update(places.tobytes() + repr((choices, fuel.MEAN_SPEEDS, fuel.EARTH_RADIUS_KM)).encode())
    for source in sorted(Path(__file__).parent.glob("*.*")):
        digest.update(source.read_bytes())
    root = cache_root()
    return root and root / "roads" / f"{digest.hexdigest()[:24]}.npz"


def load(file: Path) -> dict[str, np.ndarray] | None:
    with suppress(OSError, EOFError, ValueError, zipfile.BadZipFile), np.load(read_only_copy(file) or file) as stored:
        with suppress(OSError):
            os.utime(file)
        return dict(stored)
    return None


def store(file: Path, arrays: Mapping[str, Any]) -> None:
    """A full disk costs only the next start."""
    used = sum(array.nbytes for array in arrays.values())
    if used > MOST_BYTES:
        return
    with suppress(InputError, OSError):
        file.parent.mkdir(exist_ok=True)
        for old in sorted(file.parent.glob("*.npz"), key=lambda old: -old.stat().st_mtime):
            if (used := used + old.stat().st_size) > MOST_BYTES:
                old.unlink()
        with write_atomically(file) as output:
            np.savez(output, **arrays)
