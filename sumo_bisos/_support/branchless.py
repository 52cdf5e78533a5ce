"""A choice without a branch, for kernels whose conditions a processor would often guess wrong.

For the same reason, such kernels join conditions with `&` and `|`, since each `and` or `or` is a branch.
"""

from typing import Any

from numba import types
from numba.extending import intrinsic


def _generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
    chosen = builder.select(*arguments)
    chosen.set_metadata("unpredictable", builder.module.add_metadata([]))
    return chosen


@intrinsic
def either(context: Any, _condition: Any, one: Any, other: Any) -> Any:
    """Return `one if condition else other`. Both are worked out, so both must be safe to work out."""
    common = context.unify_types(one, other)
    return common(types.boolean, common, common), _generate
