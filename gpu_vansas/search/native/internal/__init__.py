"""Quicker compiling and quicker calls, through numba's internals."""

from typing import Any

from gpu_vansas.search.native.internal.address import address_of, call_at
from gpu_vansas.search.native.internal.pipeline import EntryCompiler, VectorCompiler, register_choice, register_helper
from gpu_vansas.search.native.internal.reference import by_reference, by_reference_without

__all__ = [
    "OPTIONS",
    "EntryCompiler",
    "VectorCompiler",
    "address_of",
    "by_reference",
    "by_reference_without",
    "call_at",
    "register_choice",
    "register_helper",
]

# Compiled code allocates nothing, so it runs without numba's reference counts (`_nrt`).
# They are atomic, and threads that share the cost matrix would queue on them.
OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
