"""The few ways in which the app touches its folder."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath
from typing import IO, Any

from gpu_vansas import InputError

LONGEST_NAME = 200  # bytes
NOT_IN_A_NAME = set('<>:"|?*')


def inside(folder: Path, name: str) -> Path:
    """Every name from the browser passes through here. It must be a plain one, on any system."""
    is_plain = PureWindowsPath(name).name == name and name.isprintable() and NOT_IN_A_NAME.isdisjoint(name)
    if not is_plain or name[:1] in ("", ".") or len(name.encode()) > LONGEST_NAME:
        raise InputError(f"{name[:80]!r} cannot be the name of a file here")
    if (folder / name).is_symlink():
        raise InputError(f"{name} is a link, which could lead out of the working folder")
    return folder / name


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """The file appears only once it is whole, so a killed server leaves the old one."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.part")
    try:
        with draft.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def load_record(path: Path) -> dict[str, Any]:
    try:
        return dict(json.loads(path.read_bytes()))
    except FileNotFoundError:
        return {}
    except (TypeError, ValueError):
        raise InputError(f"{path} is damaged. Delete it, and the app goes on without what it held") from None


def update_record(path: Path, **facts: Any) -> None:
    text = json.dumps(load_record(path) | facts, ensure_ascii=False, indent=1)
    with replacing(path) as file:
        file.write(text.encode())


def unused(path: Path) -> Path:
    """The path itself, or the first like it with a number."""
    number, free = 1, path
    while free.exists():
        number += 1
        free = path.with_name(f"{path.stem}-{number}{path.suffix}")
    return free
