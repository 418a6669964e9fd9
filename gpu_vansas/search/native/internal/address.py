"""Calling an entry point by its address, so that it is compiled once and not again into each caller."""

from typing import Any

import numpy as np
from numba import typeof, types
from numba.extending import lower_builtin, type_callable

_ADDRESSES: dict[object, int] = {}
_ENTRY_POINTS: dict[int, Any] = {}


def address_of(entry_point: Any, *arguments: Any) -> int:
    """Where the machine code for arguments of these types lies. It is loaded, or compiled, now."""
    key = entry_point, _form(arguments)
    if key not in _ADDRESSES:
        signature = tuple(map(typeof, arguments))
        entry_point.compile(signature)
        code = entry_point.overloads[signature]
        _ADDRESSES[key] = code.library.get_pointer_to_function(code.fndesc.llvm_func_name)
        _ENTRY_POINTS[_ADDRESSES[key]] = entry_point
    return _ADDRESSES[key]


def _form(value: Any) -> object:
    """All that numba's type of it depends on. `typeof` would hold the GIL for milliseconds at every visit."""
    if isinstance(value, np.ndarray):
        return value.dtype, value.ndim, value.flags.num
    return (type(value), *map(_form, value)) if isinstance(value, tuple) else type(value)


def call_at(address: int, arguments: tuple[Any, ...]) -> None:
    """For compiled code. From Python, as in the tests, it calls the plain function."""
    _ENTRY_POINTS[address].py_func(*arguments)


@type_callable(call_at)
def _type_call_at(_: Any) -> Any:
    return lambda address, arguments: types.none


@lower_builtin(call_at, types.Integer, types.BaseTuple)
def _lower_call_at(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    """Nothing checks that the tuple of arguments has the types that `address_of` was given."""
    kinds = list(signature.args[1])
    function_type = context.call_conv.get_function_type(types.none, kinds)
    function = builder.inttoptr(values[0], function_type.as_pointer())
    unpacked = [builder.extract_value(values[1], i) for i in range(len(kinds))]
    context.call_conv.call_function(builder, function, types.none, kinds, unpacked)
    return context.get_dummy_value()
