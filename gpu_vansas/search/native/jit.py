"""How this project calls numba: decorators for entry points, helpers and inner loops."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

import numba

from gpu_vansas.search.native import internal as compiler
from gpu_vansas.search.native.cache import cache_folder, share_cache

F = TypeVar("F", bound=Callable[..., Any])

address_of, call_at = compiler.address_of, compiler.call_at
by_reference, by_reference_without = compiler.by_reference, compiler.by_reference_without
_REGISTERED: set[Callable[..., Any]] = set()


def compiled(function: F) -> F:
    """An entry point from Python: cached on disk, and run without the GIL."""
    return _entry_point(function, compiler.EntryCompiler)


def vectorised(function: F) -> F:
    """An entry point whose loops are long enough to be worth numba's full optimisation."""
    return _entry_point(function, compiler.VectorCompiler)


def _entry_point(function: F, pipeline: type) -> F:
    folder = cache_folder(function.__module__)
    users_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder or "")
    try:
        dispatcher = numba.njit(cache=folder is not None, nogil=True, pipeline_class=pipeline, **compiler.OPTIONS)(
            function
        )
    finally:
        numba.config.CACHE_DIR = users_folder
    if folder is not None:
        share_cache(dispatcher, folder)
    return dispatcher


def helper(function: F) -> F:
    """Compiled into its callers. From Python, as in the tests, it stays a plain function."""
    _REGISTERED.add(function)
    # If it were not set, numba would inherit it from whichever caller is compiled first.
    return compiler.register_helper(function, forceinline=False, **compiler.OPTIONS)


def inlined(function: F) -> F:
    """A helper for inner loops, where passing a tuple of arrays would cost more than the work."""
    _REGISTERED.add(function)
    return compiler.register_helper(function, forceinline=True, **compiler.OPTIONS)


def _registered(function: F, decorate: Callable[[F], F]) -> F:
    return function if function in _REGISTERED else decorate(function)


def _unless(field: str, special: Callable[..., Any]) -> Callable[[F], F]:
    """The choice is made when compiling, by whether a field of the first argument is None."""

    def decorate(plain: F) -> F:
        @wraps(plain)
        def either(first: Any, *others: Any) -> Any:
            return (plain if getattr(first, field) is None else special)(first, *others)

        compiler.register_choice(either, field, _registered(plain, inlined), special)
        _REGISTERED.add(either)
        return either  # type: ignore[return-value]

    return decorate


def unless_ruled(ruled: Callable[..., Any]) -> Callable[[F], F]:
    """For a helper that `ruled` replaces where its first argument has `rules`."""
    return _unless("rules", ruled)


def _only_if(field: str, function: F) -> F:
    return wraps(function)(_unless(field, _registered(function, helper))(nothing))  # type: ignore[return-value]


def only_if_ruled(function: F) -> F:
    """For a helper that does nothing, and gives 0, where its first argument has no `rules`."""
    return _only_if("rules", function)


def only_if_day(function: F) -> F:
    return _only_if("day", function)


def _only_if_used(field: str, is_used: Callable[[Any], bool], function: F) -> F:
    """This is also asked as the code runs, so that one build serves with and without."""
    _registered(function, helper)

    def if_used(first: Any, *others: Any) -> Any:
        return function(first, *others) if is_used(first) else 0

    if_used.__qualname__ = f"{function.__qualname__}_if_used"
    return _only_if(field, inlined(if_used))  # type: ignore[return-value]


@inlined
def has_hauls(routes: Any) -> bool:
    return routes.hauls.is_used


@inlined
def keeps_trips(routes: Any) -> bool:
    return routes.keeping.is_used


def only_if_hauled(function: F) -> F:
    return _only_if_used("hauls", has_hauls, function)


def only_if_keeping(function: F) -> F:
    return _only_if_used("keeping", keeps_trips, function)


@inlined
def nothing(first: Any, second: Any = 0, third: Any = 0, fourth: Any = 0, fifth: Any = 0, sixth: Any = 0) -> int:
    return 0
