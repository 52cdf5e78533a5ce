"""The edges of routes as text. They are most of a route file, so a kernel joins them."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from llvmlite import ir  # type: ignore[import-untyped]
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from sumo_bisos._support.arrays import Ints, Longs, Ragged, offsets
from sumo_bisos._support.kernels import lean_kernel
from sumo_bisos._support.prefetch import LOOK_AHEAD, prefetch
from sumo_bisos.formats.xml import escape
from sumo_bisos.scenario.routes import row_sums

Letters = NDArray[np.uint8]
CHUNK = 16  # letters copied at once, so a name's copy may run up to this far past its end


class EdgeNames:
    def __init__(self, ids: Sequence[str]) -> None:
        names = [f"{name} ".encode() for name in escape("\0".join(ids)).split("\0")]
        self._letters = np.frombuffer(b"".join(names) + bytes(CHUNK), np.uint8)
        self._first = offsets(np.fromiter(map(len, names), np.int64, len(names)))
        self._length = np.diff(self._first).astype(np.float64)

    def along(self, routes: Ragged, rows: Longs) -> tuple[memoryview, list[int]]:
        """Return the names along these rows, each with a space, and where each row starts. -1 is empty."""
        chosen, lengths = routes.take(rows[rows >= 0]), np.zeros(len(rows), np.int64)
        lengths[rows >= 0] = row_sums(self._length, chosen)
        first = offsets(lengths)
        text = np.empty(first[-1] + CHUNK, np.uint8)
        _join(chosen.values, self._letters, self._first, text)
        return text.data, first.tolist()


@lean_kernel
def _join(edges: Ints, letters: Letters, first: Longs, text: Letters) -> None:
    size = 0
    for step in range(len(edges)):
        prefetch(first, edges[min(step + 2 * LOOK_AHEAD, len(edges) - 1)])
        prefetch(letters, first[np.uint32(edges[min(step + LOOK_AHEAD, len(edges) - 1)])])
        start, end = first[np.uint32(edges[step])], first[np.uint32(edges[step] + 1)]
        _copy_chunk(text, size, letters, start)
        for done in range(CHUNK, end - start, CHUNK):
            _copy_chunk(text, size + done, letters, start + done)
        size += end - start


@intrinsic
def _copy_chunk(_context: Any, target: Any, _at: Any, source: Any, _start: Any) -> Any:
    """Set `target[at:at + CHUNK]` to `source[start:start + CHUNK]` in one move."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def pointer(index: int) -> Any:
            data = context.make_array(signature.args[index])(context, builder, arguments[index]).data
            chunk = ir.VectorType(ir.IntType(8), CHUNK)
            return builder.bitcast(builder.gep(data, [arguments[index + 1]]), chunk.as_pointer())

        builder.store(builder.load(pointer(2), align=1), pointer(0), align=1)
        return context.get_dummy_value()

    return types.void(target, types.intp, source, types.intp), generate
