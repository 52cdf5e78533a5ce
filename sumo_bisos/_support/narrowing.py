"""A compiler for kernels on tables of single-precision records. It differs from Numba's in two ways.

- An index never counts from an array's end, so it must not be negative. Numba would test each one for that.
- A constant is of single precision. Numba would widen every value that meets one, and narrow it to store it.

Without it, a loading takes 12% longer.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numba import types
from numba.core import ir
from numba.core.compiler import DefaultPassBuilder
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.ir_utils import build_definitions
from numba.core.untyped_passes import GenericRewrites
from numba.extending import intrinsic

from sumo_bisos._support.linking import LinkingCompiler


def _cast_first(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return context.cast(builder, arguments[0], signature.args[0], signature.return_type)


@intrinsic
def _as_index(_context: Any, index: Any, container: Any) -> Any:
    is_entry = isinstance(index, types.Integer) and isinstance(container, types.Array)
    return (types.uintp if is_entry else index)(index, container), _cast_first


@intrinsic
def _as_operand(_context: Any, constant: Any, other: Any) -> Any:
    return (other if other == types.float32 else constant)(constant, other), _cast_first


@register_pass(mutates_CFG=False, analysis_only=False)
class _Narrowing(FunctionPass):
    _name = "narrowing"

    def __init__(self) -> None:
        FunctionPass.__init__(self)

    def run_pass(self, state: Any) -> bool:
        for block in state.func_ir.blocks.values():
            whole: set[str] = set()
            block.body = [new for each in block.body for new in _narrowed(each, block.scope, whole)]
        state.func_ir._definitions = build_definitions(state.func_ir.blocks)
        return True


def _narrowed(statement: Any, scope: Any, whole: set[str]) -> Iterator[Any]:
    """Yield what replaces a statement. `whole` gathers the variables that hold integer constants."""
    value, place = statement.value if isinstance(statement, ir.Assign) else None, statement.loc

    def convert(owner: Any, name: str, conversion: Any, other: Any) -> Iterator[Any]:
        function, result = scope.redefine("$convert", place), scope.redefine("$converted", place)
        yield ir.Assign(ir.Global("convert", conversion, place), function, place)
        yield ir.Assign(ir.Expr.call(function, [getattr(owner, name), other], (), place), result, place)
        setattr(owner, name, result)

    if isinstance(statement, ir.SetItem):
        yield from convert(statement, "index", _as_index, statement.target)
    elif isinstance(value, ir.Const | ir.Global) and type(value.value) is float:
        statement.value = ir.Const(np.float32(value.value), place)
    elif isinstance(value, ir.Const | ir.Global) and type(value.value) is int and statement.target.is_temp:
        whole.add(statement.target.name)
    elif isinstance(value, ir.Expr) and value.op == "getitem":
        yield from convert(value, "index", _as_index, value.value)
    elif isinstance(value, ir.Expr) and value.op == "binop" and value.fn.__name__ != "pow":
        if value.lhs.name in whole:
            yield from convert(value, "lhs", _as_operand, value.rhs)
        elif value.rhs.name in whole:
            yield from convert(value, "rhs", _as_operand, value.lhs)
    yield statement


class NarrowCompiler(LinkingCompiler):
    def define_pipelines(self) -> list[Any]:
        passes = DefaultPassBuilder.define_nopython_pipeline(self.state)
        passes.add_pass_after(_Narrowing, GenericRewrites)
        passes.finalize()
        return [passes]
