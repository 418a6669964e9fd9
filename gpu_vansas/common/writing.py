"""Writing files whole or not at all."""

import os
import shutil
import uuid
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from gpu_vansas.common.errors import InputError


@contextmanager
def write_atomically(path: Path) -> Iterator[IO[bytes]]:
    """The file appears under its name only once it is complete and on disk."""
    target = Path(os.path.realpath(path))
    draft = _draft_beside(target)
    try:
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror or error}") from None
    finally:
        if os.path.lexists(draft):
            draft.unlink()


def write_folder(path: Path, files: Mapping[str, str]) -> None:
    """A new folder of text files, which appears only once all are written."""
    if os.path.lexists(path) and (not path.is_dir() or any(path.iterdir())):
        raise InputError(f"{path}: this already exists, and will not be overwritten")
    target = Path(os.path.realpath(path))
    draft = _draft_beside(target)
    try:
        draft.mkdir(parents=True)
        for name, content in files.items():
            (draft / name).write_bytes(content.encode())
        if target.exists():  # an empty folder may be someone's working directory, so it stays
            for name in files:
                (draft / name).replace(target / name)
        else:
            draft.replace(target)
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror}") from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def check_writable(outputs: Iterable[Path], inputs: Iterable[Path] = ()) -> None:
    """Find out before a long search what would stop its results from being written."""
    inputs, seen = [path for path in inputs if os.path.lexists(path)], set()
    for path in outputs:
        target = Path(os.path.realpath(path))
        if target in seen:
            raise InputError(f"{path}: two outputs have this name")
        seen.add(target)
        try:
            if target.exists():
                if any(source.exists() and target.samefile(source) for source in inputs):
                    raise InputError(f"{path}: this is an input, and will not be overwritten; choose another name")
                if not target.is_file() or not os.access(target, os.W_OK):
                    raise InputError(f"{path}: cannot write: it is a folder, a device or read-only")
            draft = _draft_beside(target)
            draft.touch(exist_ok=False)
            draft.unlink()
        except OSError as error:
            raise InputError(f"{path}: cannot write in {target.parent}: {error.strerror}") from None


def _draft_beside(path: Path) -> Path:
    return path.with_name(f".{uuid.uuid4().hex[:12]}.part")
