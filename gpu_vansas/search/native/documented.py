"""What `internal` offers, by numba's documented interface alone. It compiles and runs more slowly."""

from typing import Any, TypeVar

from numba import types
from numba.extending import overload, register_jitable

T = TypeVar("T", bound=type)

OPTIONS: dict[str, Any] = {"error_model": "numpy"}
QUICKLY: dict[str, Any] = {}


def register_helper(function: Any, **options: Any) -> Any:
    return register_jitable(**options)(function)


def register_choice(function: Any, field: str, plain: Any, special: Any) -> None:
    @overload(function, strict=False, jit_options=OPTIONS)
    def choose(*arguments: Any) -> Any:
        first = arguments[0]
        chosen = plain if first.types[first.fields.index(field)] == types.none else special
        return lambda *arguments: chosen(*arguments)


def by_reference(named_tuple: T) -> T:
    """It is passed by value."""
    return named_tuple


def address_of(entry_point: Any, *arguments: Any) -> int:
    """No caller needs one."""
    return 0


def caller_of(entry_point: Any) -> Any:
    """The entry point is compiled into each caller."""
    return register_jitable(lambda address, arguments: entry_point(*arguments))
