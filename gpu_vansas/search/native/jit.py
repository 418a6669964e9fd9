"""How this project calls numba: decorators for entry points, helpers and inner loops."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

import numba

from gpu_vansas.search.native.cache import cache_folder, share_cache
from gpu_vansas.search.native.pipeline import EntryCompiler, register_choice, register_helper

F = TypeVar("F", bound=Callable[..., Any])

# Compiled code allocates nothing, so it runs without numba's reference counts (`_nrt`).
# They are atomic, and threads that share the cost matrix would queue on them.
OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def compiled(function: F) -> F:
    """An entry point from Python: cached on disk, and run without the GIL."""
    return _entry_point(function, pipeline_class=EntryCompiler)


def vectorised(function: F) -> F:
    """An entry point whose loops are long enough to be worth numba's full optimisation."""
    return _entry_point(function)


def _entry_point(function: F, **pipeline: Any) -> F:
    folder = cache_folder(function.__module__)
    users_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder or "")
    try:
        dispatcher = numba.njit(cache=folder is not None, nogil=True, **OPTIONS, **pipeline)(function)
    finally:
        numba.config.CACHE_DIR = users_folder
    if folder is not None:
        share_cache(dispatcher, folder)
    return dispatcher


def helper(function: F) -> F:
    """Compiled into its callers. From Python, as in the tests, it stays a plain function."""
    return register_helper(function, **OPTIONS)


def inlined(function: F) -> F:
    """A helper for inner loops, where passing a tuple of arrays would cost more than the work."""
    return register_helper(function, forceinline=True, **OPTIONS)


def unless_ruled(ruled: Callable[..., Any]) -> Callable[[F], F]:
    """For a helper that `ruled` replaces where its first argument has `rules`. The choice is made when compiling."""

    def decorate(plain: F) -> F:
        @wraps(plain)
        def either(first: Any, *others: Any) -> Any:
            return (plain if first.rules is None else ruled)(first, *others)

        register_choice(either, plain if plain is _nothing else inlined(plain), ruled)
        return either  # type: ignore[return-value]

    return decorate


def only_if_ruled(ruled: F) -> F:
    """For a helper that does nothing, and gives 0, where its first argument has no `rules`."""
    return wraps(ruled)(unless_ruled(helper(ruled))(_nothing))  # type: ignore[return-value]


@inlined
def _nothing(first: Any, second: Any = 0, third: Any = 0, fourth: Any = 0, fifth: Any = 0, sixth: Any = 0) -> int:
    return 0
