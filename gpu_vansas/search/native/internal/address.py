"""Calling an entry point by its address, so that it is compiled once and not again into each caller."""

from typing import Any

import numpy as np
from numba import typeof, types
from numba.extending import intrinsic

_ADDRESSES: dict[object, int] = {}


def address_of(entry_point: Any, *arguments: Any) -> int:
    """Where the machine code for arguments of these types lies. It is loaded, or compiled, now."""
    key = entry_point, _form(arguments)
    if key not in _ADDRESSES:
        signature = tuple(map(typeof, arguments))
        entry_point.compile(signature)
        code = entry_point.overloads[signature]
        _ADDRESSES[key] = code.library.get_pointer_to_function(code.fndesc.llvm_func_name)
    return _ADDRESSES[key]


def _form(value: Any) -> object:
    """All that numba's type of it depends on. `typeof` would hold the GIL for milliseconds at every visit."""
    if isinstance(value, np.ndarray):
        return value.dtype, value.ndim, value.flags.num
    return (type(value), *map(_form, value)) if isinstance(value, tuple) else type(value)


def caller_of(entry_point: Any) -> Any:
    """For compiled code: a function of an address and a tuple of arguments."""
    return _call_at


@intrinsic
def _call_at(_: Any, address: Any, arguments: Any) -> Any:
    """Nothing checks that the tuple of arguments has the types that `address_of` was given."""

    def call(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kinds = list(arguments)
        function_type = context.call_conv.get_function_type(types.none, kinds)
        function = builder.inttoptr(values[0], function_type.as_pointer())
        unpacked = [builder.extract_value(values[1], i) for i in range(len(kinds))]
        context.call_conv.call_function(builder, function, types.none, kinds, unpacked)
        return context.get_dummy_value()

    return types.none(address, arguments), call
