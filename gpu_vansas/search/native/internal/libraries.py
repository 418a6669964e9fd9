"""Machine code for entry points only.

numba optimises each function twice, together with all that it calls, and makes machine code of it. A helper five
calls deep is thus compiled six times. Here a helper stays LLVM's intermediate code until an entry point links it,
and the entry point is optimised once.
"""

from graphlib import TopologicalSorter
from types import SimpleNamespace
from typing import Any

import llvmlite.binding as llvm
from numba.core.codegen import JITCodeLibrary

ENVIRONMENT, WRAPPER = "_ZN08NumbaEnv", "_ZN7cpython"  # how numba begins their names


class LinkingLibrary(JITCodeLibrary):
    """Optimised as numba would."""

    _linking_libraries: list[Any]

    def finalize(self) -> None:
        """Link each helper once. LLVM takes only what is called for so far, so callers go before their callees."""
        callees, waiting = {}, list(self._linking_libraries)
        while waiting:
            if (library := waiting.pop()) not in callees:
                callees[library] = library._linking_libraries if isinstance(library, HelperLibrary) else []
                waiting += callees[library]
        self._linking_libraries = list(TopologicalSorter(callees).static_order())[::-1]
        super().finalize()


class EntryLibrary(LinkingLibrary):
    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if function.name.startswith(WRAPPER) and not function.is_declaration:  # long, and run once a call
                function.attributes.add("noinline")
                function.attributes.add("optnone")
        super().add_ir_module(module)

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


class HelperLibrary(EntryLibrary):
    def finalize(self) -> None:
        """Linking and optimising are left to the entry point."""
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0

    @property
    def codegen(self) -> Any:
        """Once the library is final, numba asks only to store Python's environment in its machine code."""
        return SimpleNamespace(set_env=lambda *_: None) if self._finalized else self._codegen
