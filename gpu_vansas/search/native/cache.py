"""A cache of compiled code that cannot go stale, and that several processes may fill at once."""

import hashlib
import os
import pickle
import re
import shutil
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from gpu_vansas.common.caches import cache_root, read_only_copy, turn

DAMAGE = (EOFError, pickle.UnpicklingError)  # of a file that a crash left empty or cut short
IMPORT = re.compile(r"^from (gpu_vansas\.(?:search\.(?:routing|tracks)|cpu_fallback)\.[\w.]+) import", re.M)


@cache
def cache_folder(module: str) -> Path | None:
    """A folder named for the source of a module and of the compiled code it imports, or None.

    numba watches only a function's own file, and would keep code whose callee has changed.
    """
    root = cache_root()
    if root is None or not module.startswith("gpu_vansas."):
        return None
    modules = [module]
    for importer in modules:
        modules += [name for name in dict.fromkeys(IMPORT.findall(_source(importer))) if name not in modules]
    folder = root / hashlib.sha256("".join([_footing(), *map(_source, modules)]).encode()).hexdigest()[:16]
    with suppress(OSError):
        if not folder.exists() and (filled := read_only_copy(folder)):  # numba reads only where it could write
            for file in filled.rglob("*.nb?"):
                (folder / file.parent.name).mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, folder / file.parent.name / file.name)
        folder.mkdir(exist_ok=True)
    return folder if os.access(folder, os.W_OK) else None


def share_cache(dispatcher: Any, folder: Path) -> None:
    """Two changes to how numba uses its cache. They lean on its internals, and step aside if those change."""
    with suppress(AttributeError, ImportError):
        from numba.core.runtime import rtsys

        read, write, start_runtime = dispatcher._cache._load_overload, dispatcher._cache.save_overload, rtsys.initialize

        def load(signature: Any, context: Any) -> Any:
            # numba would first import its whole compiler, and SciPy: a third of our start-up.
            start_runtime(context)
            try:
                return read(signature, context)
            except DAMAGE:
                with suppress(OSError):
                    dispatcher._cache.flush()
                return None

        def save(signature: Any, code: Any) -> None:
            # Two processes that each saved a signature could take the same file, and run each other's code.
            with suppress(OSError, *DAMAGE), turn(folder / "saving.lock"):  # a full disk costs only the next start
                write(signature, code)

        dispatcher._cache.load_overload, dispatcher._cache.save_overload = load, save


@cache
def _footing() -> str:
    return "".join(file.read_text(encoding="utf-8") for file in sorted(Path(__file__).parent.rglob("*.py")))


@cache
def _source(module: str) -> str:
    spec = find_spec(module)
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).read_text(encoding="utf-8")
