"""Copying a bundled instance, for a user to look at and change."""

import os
import shutil
from pathlib import Path

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import naming_failures
from gpu_vansas.common.writing import refuse_existing
from gpu_vansas.instances import FOLDER, names


def copy_example(name: str, folder: str | os.PathLike[str]) -> None:
    """Put the files of a bundled instance into a folder. It replaces none that are there."""
    if name not in names():
        raise InputError(f"there is no example called {name!r}; the bundled instances are {', '.join(names())}")
    copies = {file: Path(folder, file.name) for file in (FOLDER / name).iterdir()}
    refuse_existing(list(copies.values()))
    with naming_failures(Path(folder)):
        Path(folder).mkdir(parents=True, exist_ok=True)
        for file, copy in copies.items():
            shutil.copyfile(file, copy)
