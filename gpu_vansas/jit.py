"""How this project calls numba: three decorators and a cache that cannot go stale."""

import hashlib
import os
import re
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeVar

import numba
from numba.extending import register_jitable

F = TypeVar("F", bound=Callable[..., Any])

# Compiled code allocates nothing, so it runs without numba's reference counts (`_nrt`).
# They are atomic, and threads that share the cost matrix would queue on them.
OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy"}
IMPORT = re.compile(r"^from (gpu_vansas\.(?:jit|reference|(?:routing|cpu_fallback)\.\w+)) import", re.MULTILINE)


def compiled(function: F) -> F:
    """An entry point from Python: cached on disk, and run without the GIL."""
    folder = cache_folder(function.__module__)
    users_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder or "")
    try:
        dispatcher = numba.njit(cache=folder is not None, nogil=True, no_cfunc_wrapper=True, **OPTIONS)(function)
    finally:
        numba.config.CACHE_DIR = users_folder
    if folder is not None:
        _load_without_compiler(dispatcher)
    return dispatcher


def helper(function: F) -> F:
    """Compiled into its callers. From Python, as in the tests, it stays a plain function."""
    return register_jitable(no_cfunc_wrapper=True, **OPTIONS)(function)


def inlined(function: F) -> F:
    """A helper for inner loops, where passing a tuple of arrays would cost more than the work."""
    return register_jitable(forceinline=True, no_cfunc_wrapper=True, **OPTIONS)(function)


def _load_without_compiler(dispatcher: Any) -> None:
    """Before reading its cache numba imports its whole compiler, and SciPy: a third of our start-up.

    Cached code needs only the runtime. This leans on numba's internals, so it steps aside if they change.
    """
    with suppress(AttributeError, ImportError):
        from numba.core.runtime import rtsys

        read, start_runtime = dispatcher._cache._load_overload, rtsys.initialize

        def load(signature: Any, context: Any) -> Any:
            start_runtime(context)
            return read(signature, context)

        dispatcher._cache.load_overload = load


@cache
def cache_folder(module: str) -> Path | None:
    """A writable folder named for the source of a module and of the compiled code it imports, or None.

    numba watches only a function's own file, and would keep code whose callee has changed.
    """
    if not module.startswith("gpu_vansas."):
        return None
    modules = [module]
    for importer in modules:
        modules += [name for name in dict.fromkeys(IMPORT.findall(_source(importer))) if name not in modules]
    digest = hashlib.sha256("".join(map(_source, modules)).encode()).hexdigest()[:16]
    users_cache = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or "~/.cache"
    for root in filter(None, (numba.config.CACHE_DIR, users_cache, Path(__file__).parent / "__pycache__")):
        with suppress(OSError, RuntimeError):
            folder = Path(root).expanduser() / "gpu-vansas" / digest
            folder.mkdir(parents=True, exist_ok=True)
            if os.access(folder, os.W_OK):
                return folder
    return None


@cache
def _source(module: str) -> str:
    spec = find_spec(module)
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).read_text(encoding="utf-8")
