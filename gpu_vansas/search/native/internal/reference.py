"""Named tuples that compiled code passes by pointer.

numba passes a tuple by value, which for twenty arrays is some 150 machine words at every call.
A pointer is quicker both to compile and to run.
"""

import hashlib
from collections.abc import Callable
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
        # numba spells a type's name out in every symbol, and the fields' names would fill pages.
        super().__init__(f"{fields.instance_class.__name__}_{hashlib.sha256(str(fields).encode()).hexdigest()[:12]}")


def by_reference(named_tuple: T) -> T:
    """Compiled code may read the fields of this class by name, but not build, store or return one."""
    return by_reference_without()(named_tuple)


def by_reference_without(*hidden: str) -> Callable[[T], T]:
    """The same, but to compiled code these fields are None."""

    def decorate(named_tuple: T) -> T:
        @typeof_impl.register(named_tuple)
        def _(value: Any, context: Any) -> Reference:
            kinds = [types.none if name in hidden else typeof(field) for name, field in value._asdict().items()]
            return Reference(types.NamedTuple(kinds, named_tuple))

        return named_tuple

    return decorate


@register_model(Reference)
class _Pointer(models.PrimitiveModel):
    def __init__(self, manager: Any, reference: Reference) -> None:
        super().__init__(manager, reference, manager.lookup(reference.fields).get_value_type().as_pointer())


@unbox(Reference)
def _unbox(reference: Reference, value: Any, call: Any) -> Any:
    """The fields live on the stack of the call from Python, which outlasts every use of them."""
    builder = call.builder
    pointer = cgutils.alloca_once(builder, call.context.get_value_type(reference.fields))
    for index, kind in enumerate(reference.fields):
        item, field = call.pyapi.tuple_getitem(value, index), cgutils.gep_inbounds(builder, pointer, 0, index)
        if isinstance(kind, types.Array):  # its type is checked already, and checking again is slow to compile
            call.pyapi.numba_array_adaptor(item, builder.bitcast(field, call.pyapi.voidptr))
        else:
            builder.store(call.unbox(kind, item).value, field)
    return NativeValue(pointer, is_error=call.pyapi.c_api_error())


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
