"""A hint for kernels that know their scattered reads in advance. A city's tables outgrow a core's cache."""

from typing import Any

from llvmlite import ir  # type: ignore[import-untyped]
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

LOOK_AHEAD = 8  # entries of a list: about the reads that a core can have under way


def _generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
    address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
    if len(arguments) > 2:
        address = builder.gep(address, [arguments[2]])
    word = ir.IntType(32)
    kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, word, word, word])
    function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
    builder.call(function, [address, word(0), word(3), word(1)])  # to read, into every cache, as data
    return context.get_dummy_value()


@intrinsic
def prefetch(_context: Any, array: Any, _at: Any) -> Any:
    """Start to load `array.flat[at]` of a contiguous array. No index can make this fail."""
    return types.void(array, types.intp), _generate


@intrinsic
def prefetch_beyond(_context: Any, array: Any, _at: Any, _bytes: Any) -> Any:
    """Start to load what lies this many bytes beyond the start of an entry."""
    return types.void(array, types.intp, types.intp), _generate
