"""Single-precision lengths, worked on sixteen at a time."""

from typing import Any

import numpy as np
from llvmlite import ir  # type: ignore[import-untyped]
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

Singles = NDArray[np.float32]
VECTOR_WIDTH = 16
INFINITY = np.float32(np.inf)
NO_WAY = int(INFINITY.view(np.int32)) << 32  # the least tagged infinity


def padded(length: Any) -> Any:
    """Round up to whole vectors."""
    return (length + VECTOR_WIDTH - 1) // VECTOR_WIDTH * VECTOR_WIDTH


def aligned(length: int) -> Singles:
    """Return an uninitialized array that starts on a cache line and can be read one vector past `length`."""
    block = np.empty(length + 2 * VECTOR_WIDTH, np.float32)
    start = -block.ctypes.data // block.itemsize % VECTOR_WIDTH
    return block[start : start + length + VECTOR_WIDTH]


@intrinsic
def relax(_context: Any, target: Any, at: Any, source: Any, start: Any, added: Any) -> Any:
    """Lower `target[at + i]` to `source[start + i] + added` for each `i` below VECTOR_WIDTH.

    LLVM's own vectorizer spends longer on overlap tests and remainders than these short loops take.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        vector = ir.VectorType(ir.FloatType(), VECTOR_WIDTH)

        def pointer(index: int) -> Any:
            array = context.make_array(signature.args[index])(context, builder, arguments[index])
            return builder.bitcast(builder.gep(array.data, [arguments[index + 1]]), vector.as_pointer())

        spread = builder.insert_element(vector(ir.Undefined), arguments[4], ir.IntType(32)(0))
        spread = builder.shuffle_vector(spread, spread, ir.VectorType(ir.IntType(32), VECTOR_WIDTH)(None))
        old = builder.load(pointer(0), align=4)
        new = builder.fadd(builder.load(pointer(2), align=4), spread)
        builder.store(builder.select(builder.fcmp_ordered("<", new, old), new, old), pointer(0), align=4)
        return context.get_dummy_value()

    return types.void(target, types.intp, source, types.intp, types.float32), generate


@intrinsic
def tagged(_context: Any, length: Any, tag: Any) -> Any:
    """Return an integer that sorts by a non-negative length, then by a 32-bit tag."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        long = ir.IntType(64)
        bits = builder.zext(builder.bitcast(arguments[0], ir.IntType(32)), long)
        return builder.or_(builder.shl(bits, long(32)), builder.zext(arguments[1], long))

    return types.int64(types.float32, types.uint32), generate


@intrinsic
def length_of(_context: Any, key: Any) -> Any:
    """Return the length that was tagged."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        bits = builder.trunc(builder.lshr(arguments[0], ir.IntType(64)(32)), ir.IntType(32))
        return builder.bitcast(bits, ir.FloatType())

    return types.float32(types.int64), generate
