"""A quicker way through numba's compiler.

numba optimises each function twice, together with all that it calls, and makes machine code of it. A helper five
calls deep is thus compiled six times. Here a helper stays LLVM's intermediate code until an entry point links it,
and the entry point is optimised once.
"""

from collections.abc import Callable
from functools import partial
from types import SimpleNamespace
from typing import Any

import llvmlite.binding as llvm
from numba import njit, types
from numba.core import event
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler, DefaultPassBuilder
from numba.core.typed_passes import NoPythonSupportedFeatureValidation
from numba.core.typing.templates import infer_global
from numba.extending import models, register_model

from gpu_vansas.search.native.internal.indices import UnsignedIndices

# Older releases lack some of these, and then compile in the usual way.
OVERRIDDEN = ("_optimize_functions", "_optimize_final_module", "_finalize_final_module", "get_pointer_to_function")
IS_SUPPORTED = all(hasattr(JITCodeLibrary, name) for name in OVERRIDDEN) and hasattr(llvm, "create_pass_builder")
ENVIRONMENT, WRAPPER = "_ZN08NumbaEnv", "_ZN7cpython"  # how numba begins their names
_HELPERS: dict[Any, tuple[Any, Any]] = {}  # each one's dispatcher, which numba holds only weakly, and its type
_WAITING: list[Callable[[], None]] = []


class _EntryLibrary(JITCodeLibrary):
    def _optimize_functions(self, module: Any) -> None:
        """Only a tidying, which spares every caller the copying of numba's many temporaries."""
        module.data_layout = self._codegen._data_layout
        passes = llvm.create_new_module_pass_manager()
        passes.add_sroa_pass()
        passes.add_instruction_combine_pass()
        passes.add_simplify_cfg_pass()
        passes.run(module, llvm.create_pass_builder(self._codegen._tm, llvm.create_pipeline_tuning_options()))

    def _optimize_final_module(self) -> None:
        """Loops over a route are too short to gain from unrolling or vectors, which would double the code."""
        for function in self._final_module.functions:
            if function.name.startswith(WRAPPER) and not function.is_declaration:  # long, and run once a call
                function.add_function_attribute("noinline")
                function.add_function_attribute("optnone")
        for variable in self._final_module.global_variables:
            if variable.name.startswith(ENVIRONMENT):  # an unused one may go, or loading would import its module
                variable.linkage = "linkonce_odr"
        tuning = llvm.create_pipeline_tuning_options(speed_level=2)
        tuning.loop_unrolling = tuning.loop_vectorization = tuning.loop_interleaving = tuning.slp_vectorization = False
        builder = llvm.create_pass_builder(self._codegen._tm, tuning)
        builder.getModulePassManager().run(self._final_module, builder)

    def serialize_using_object_code(self) -> tuple[str, str, tuple[bytes, bytes]]:
        """With only the names of its intermediate code, which is slow to load. So no entry point may link another."""
        self._ensure_finalized()
        symbols = (*self._final_module.functions, *self._final_module.global_variables)
        names = "".join(f'@"{symbol.name}" = global i8 0\n' for symbol in symbols if _is_exported(symbol))
        return self.name, "object", (self._get_compiled_object(), llvm.parse_assembly(names).as_bitcode())


def _is_exported(symbol: Any) -> bool:
    return not symbol.is_declaration and symbol.linkage not in (llvm.Linkage.internal, llvm.Linkage.private)


class _HelperLibrary(_EntryLibrary):
    def _optimize_final_module(self) -> None:
        """Left to the entry point."""

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0

    @property
    def codegen(self) -> Any:
        """Once the library is final, numba asks only to store Python's environment in its machine code."""
        return SimpleNamespace(set_env=lambda *_: None) if self._finalized else self._codegen


class EntryCompiler(Compiler):
    library: type = _EntryLibrary

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        if IS_SUPPORTED:
            self.state.library = self.library(self.state.targetctx.codegen(), "gpu_vansas")
            self.state.library.enable_object_caching()

    def define_pipelines(self) -> list[Any]:
        passes = DefaultPassBuilder.define_nopython_pipeline(self.state)
        passes.add_pass_after(UnsignedIndices, NoPythonSupportedFeatureValidation)
        passes.finalize()
        return [passes]


class _HelperCompiler(EntryCompiler):
    library = _HelperLibrary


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
