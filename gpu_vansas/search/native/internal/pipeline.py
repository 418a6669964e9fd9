"""A quicker way through numba's compiler, and helpers that are compiled into their callers."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import llvmlite.binding as llvm
from numba import njit, types
from numba.core import event
from numba.core.compiler import Compiler, DefaultPassBuilder
from numba.core.typed_passes import NoPythonSupportedFeatureValidation
from numba.core.typing.templates import infer_global
from numba.extending import models, register_model

from gpu_vansas.search.native.internal.indices import UnsignedIndices
from gpu_vansas.search.native.internal.libraries import EntryLibrary, HelperLibrary, LinkingLibrary

# For closures, `with`, literal values, expressions on whole arrays and reference counts, which our code does not have.
NEEDLESS_PASSES = {
    *("WithLifting", "InlineClosureLikes", "MakeFunctionToJitFunction", "NopythonRewrites"),
    *("FindLiterallyCalls", "LiteralUnroll", "LiteralPropagationSubPipelinePass", "IRLegalization"),
}
_CALL_TYPES: dict[Any, Any] = {}
_HELPERS: dict[Any, tuple[Any, Any]] = {}  # each one's dispatcher, which numba holds only weakly, and its type
_WAITING: list[Callable[[], None]] = []


@contextmanager
def _without_repeated_work() -> Iterator[None]:
    """numba types each operator afresh at every use, and announces every call into LLVM."""
    get_call_type, callbacks = types.Function.get_call_type, llvm.ffi.lib._lock._cblist

    def remembered(function: Any, context: Any, arguments: Any, keywords: Any) -> Any:
        key = function, tuple(arguments), tuple(dict(keywords).items())
        if key not in _CALL_TYPES:
            _CALL_TYPES[key] = get_call_type(function, context, arguments, keywords)
        return _CALL_TYPES[key]

    types.Function.get_call_type, llvm.ffi.lib._lock._cblist = remembered, []
    try:
        yield
    finally:
        types.Function.get_call_type, llvm.ffi.lib._lock._cblist = get_call_type, callbacks


class _Compiler(Compiler):
    library: type

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.state.library = self.library(self.state.targetctx.codegen(), "gpu_vansas")
        self.state.library.enable_object_caching()

    def define_pipelines(self) -> list[Any]:
        passes = DefaultPassBuilder.define_nopython_pipeline(self.state)
        passes.passes = [entry for entry in passes.passes if entry[0].__name__ not in NEEDLESS_PASSES]
        passes.add_pass_after(UnsignedIndices, NoPythonSupportedFeatureValidation)
        passes.finalize()
        return [passes]


class EntryCompiler(_Compiler):
    library: type = EntryLibrary

    def compile_extra(self, function: Any) -> Any:
        with _without_repeated_work():  # numba's lock keeps other threads from compiling meanwhile
            return super().compile_extra(function)


class VectorCompiler(EntryCompiler):
    library = LinkingLibrary


class _HelperCompiler(_Compiler):
    library = HelperLibrary


class _HelperType(types.Dispatcher):
    """Typed once for all sizes of integer, where numba would type it again for each."""

    def get_call_type(self, context: Any, arguments: Any, keywords: Any) -> Any:
        return super().get_call_type(context, tuple(map(_widened, arguments)), keywords)


register_model(_HelperType)(models.OpaqueModel)


def _widened(kind: Any) -> Any:
    kind = types.unliteral(kind)
    return types.int64 if isinstance(kind, types.Integer) and kind.bitwidth < 64 else kind


class _ChoiceType(_HelperType):
    """One of two helpers, by whether a field of the first argument is None. The other is never compiled."""

    def __init__(self, field: str, plain: _HelperType, special: _HelperType) -> None:
        self._field, self._choices = field, (plain, special)
        super().__init__(special.dispatcher)
        self.name = f"either {plain.name} or, with {field}, {special.name}"

    @property
    def key(self) -> Any:
        return self._field, self._choices

    def _chosen(self, first: Any) -> _HelperType:
        return self._choices[first.fields[first.fields.fields.index(self._field)] != types.none]

    def get_call_type(self, context: Any, arguments: Any, keywords: Any) -> Any:
        return self._chosen(arguments[0]).get_call_type(context, arguments, keywords)

    def get_impl_key(self, signature: Any) -> Any:
        return self._chosen(signature.args[0]).get_impl_key(signature)

    def __eq__(self, other: object) -> bool:
        return self is other

    __hash__ = object.__hash__


register_model(_ChoiceType)(models.OpaqueModel)


class _Registrar(event.Listener):
    """Helpers are made known only when something is compiled, which spares a warm start a tenth of its time."""

    def on_start(self, _: object) -> None:
        while _WAITING:
            _WAITING.pop(0)()

    def on_end(self, _: object) -> None:
        """numba requires both halves of a listener."""


event.register("numba:compile", _Registrar())


def register_choice(function: Any, field: str, plain: Any, special: Any) -> None:
    """`plain` and `special` are registered helpers, or choices."""
    _WAITING.append(partial(_add_choice, function, field, plain, special))


def register_helper(function: Any, **options: Any) -> Any:
    """Compiled code that names `function` gets a compiled copy of it."""
    _WAITING.append(partial(_add_helper, function, options))
    return function


def _add_choice(function: Any, field: str, plain: Any, special: Any) -> None:
    _HELPERS[function] = None, _ChoiceType(field, _HELPERS[plain][1], _HELPERS[special][1])
    infer_global(function, _HELPERS[function][1])


def _add_helper(function: Any, options: dict[str, Any]) -> None:
    dispatcher = njit(pipeline_class=_HelperCompiler, no_cpython_wrapper=True, **options)(function)
    _HELPERS[function] = dispatcher, _HelperType(dispatcher)
    infer_global(function, _HELPERS[function][1])
