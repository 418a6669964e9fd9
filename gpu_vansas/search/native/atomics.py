"""How compiled threads hand each other a word, and with it all that they wrote before it."""

from typing import Any

from numba import types
from numba.extending import intrinsic


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return builder.gep(context.make_array(signature.args[0])(context, builder, values[0]).data, [values[1]])


@intrinsic
def post(_: Any, words: Any, at: Any, word: Any) -> Any:
    """Store into a contiguous array of int32."""

    def store(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store_atomic(values[2], _address(context, builder, signature, values), "release", 4)
        return context.get_dummy_value()

    return types.none(words, types.intp, types.int32), store


@intrinsic
def peek(_: Any, words: Any, at: Any) -> Any:
    def load(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load_atomic(_address(context, builder, signature, values), "acquire", 4)

    return types.int32(words, types.intp), load
