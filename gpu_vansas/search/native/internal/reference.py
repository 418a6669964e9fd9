"""Named tuples that compiled code passes by pointer.

numba passes a tuple by value, which for twenty arrays is some 150 machine words at every call.
A pointer is quicker both to compile and to run.
"""

from typing import Any, TypeVar

from numba import typeof, types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_getattr_generic,
    models,
    register_model,
    typeof_impl,
    unbox,
)

T = TypeVar("T", bound=type)


class Reference(types.Type):
    def __init__(self, fields: Any) -> None:
        self.fields = fields
        super().__init__(f"Reference({fields})")


def by_reference(named_tuple: T) -> T:
    """Compiled code may read the fields of this class by name, but not build, store or return one."""

    @typeof_impl.register(named_tuple)
    def _(value: Any, context: Any) -> Reference:
        return Reference(types.NamedTuple([typeof(field) for field in value], named_tuple))

    return named_tuple


@register_model(Reference)
class _Pointer(models.PrimitiveModel):
    def __init__(self, manager: Any, reference: Reference) -> None:
        super().__init__(manager, reference, manager.lookup(reference.fields).get_value_type().as_pointer())


@unbox(Reference)
def _unbox(reference: Reference, value: Any, call: Any) -> Any:
    """The fields live on the stack of the call from Python, which outlasts every use of them."""
    fields = call.unbox(reference.fields, value)
    pointer = cgutils.alloca_once_value(call.builder, fields.value)
    return NativeValue(pointer, is_error=fields.is_error, cleanup=fields.cleanup)


@infer_getattr
class _FieldTypes(AttributeTemplate):
    key = Reference

    def generic_resolve(self, reference: Reference, name: str) -> Any:
        names = reference.fields.fields
        return reference.fields[names.index(name)] if name in names else None


@lower_getattr_generic(Reference)
def _read_field(context: Any, builder: Any, reference: Reference, pointer: Any, name: str) -> Any:
    field = builder.load(cgutils.gep_inbounds(builder, pointer, 0, reference.fields.fields.index(name)))
    # A tuple never changes, and saying so lets LLVM keep its fields in registers.
    field.set_metadata("invariant.load", builder.module.add_metadata([]))
    return field
