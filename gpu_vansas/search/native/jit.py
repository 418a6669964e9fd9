"""How this project calls numba: decorators for entry points, helpers and inner loops."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

import numba

from gpu_vansas.search.native import internal as compiler
from gpu_vansas.search.native.cache import cache_folder, share_cache

F = TypeVar("F", bound=Callable[..., Any])

address_of, caller_of, by_reference = compiler.address_of, compiler.caller_of, compiler.by_reference
_REGISTERED: set[Callable[..., Any]] = set()


def compiled(function: F) -> F:
    """An entry point from Python: cached on disk, and run without the GIL."""
    return _entry_point(function, **compiler.QUICKLY)


def vectorised(function: F) -> F:
    """An entry point whose loops are long enough to be worth numba's full optimisation."""
    return _entry_point(function)


def _entry_point(function: F, **pipeline: Any) -> F:
    folder = cache_folder(function.__module__)
    users_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder or "")
    try:
        dispatcher = numba.njit(cache=folder is not None, nogil=True, **compiler.OPTIONS, **pipeline)(function)
    finally:
        numba.config.CACHE_DIR = users_folder
    if folder is not None:
        share_cache(dispatcher, folder)
    return dispatcher


def helper(function: F) -> F:
    """Compiled into its callers. From Python, as in the tests, it stays a plain function."""
    _REGISTERED.add(function)
    return compiler.register_helper(function, **compiler.OPTIONS)


def inlined(function: F) -> F:
    """A helper for inner loops, where passing a tuple of arrays would cost more than the work."""
    _REGISTERED.add(function)
    return compiler.register_helper(function, forceinline=True, **compiler.OPTIONS)


def _unless(field: str, special: Callable[..., Any]) -> Callable[[F], F]:
    """The choice is made when compiling, by whether a field of the first argument is None."""

    def decorate(plain: F) -> F:
        @wraps(plain)
        def either(first: Any, *others: Any) -> Any:
            return (plain if getattr(first, field) is None else special)(first, *others)

        compiler.register_choice(either, field, plain if plain in _REGISTERED else inlined(plain), special)
        _REGISTERED.add(either)
        return either  # type: ignore[return-value]

    return decorate


def unless_ruled(ruled: Callable[..., Any]) -> Callable[[F], F]:
    """For a helper that `ruled` replaces where its first argument has `rules`."""
    return _unless("rules", ruled)


def unless_day(of_a_day: Callable[..., Any]) -> Callable[[F], F]:
    """For a helper that `of_a_day` replaces where its first argument has a `day`."""
    return _unless("day", of_a_day)


def unless_hauled(hauled: Callable[..., Any]) -> Callable[[F], F]:
    """For a helper that `hauled` replaces where its first argument has `hauls`."""
    return _unless("hauls", hauled)


def unless_keeping(of_kept_trips: Callable[..., Any]) -> Callable[[F], F]:
    """For a helper that `of_kept_trips` replaces where its first argument has `keeping`."""
    return _unless("keeping", of_kept_trips)


def only_if_ruled(ruled: F) -> F:
    """For a helper that does nothing, and gives 0, where its first argument has no `rules`."""
    return wraps(ruled)(unless_ruled(helper(ruled))(nothing))  # type: ignore[return-value]


def only_if_day(of_a_day: F) -> F:
    return wraps(of_a_day)(unless_day(helper(of_a_day))(nothing))  # type: ignore[return-value]


def only_if_hauled(hauled: F) -> F:
    return wraps(hauled)(unless_hauled(helper(hauled))(nothing))  # type: ignore[return-value]


def only_if_keeping(of_kept_trips: F) -> F:
    return wraps(of_kept_trips)(unless_keeping(helper(of_kept_trips))(nothing))  # type: ignore[return-value]


@inlined
def nothing(first: Any, second: Any = 0, third: Any = 0, fourth: Any = 0, fifth: Any = 0, sixth: Any = 0) -> int:
    return 0
