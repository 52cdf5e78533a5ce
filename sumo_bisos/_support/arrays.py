"""Array types, and rows of unequal length kept in two flat arrays."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sumo_bisos._support.kernels import lean_kernel
from sumo_bisos._support.threads import in_parts

Ints = NDArray[np.int32]
Longs = NDArray[np.int64]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]
Masks = NDArray[np.uint64]


def offsets(lengths: NDArray[Any]) -> Longs:
    """Return where each row starts, and after them the total length."""
    first = np.zeros(len(lengths) + 1, np.int64)
    np.cumsum(lengths, out=first[1:])
    return first


def sums(index: NDArray[Any], values: NDArray[Any], size: int = 0) -> Floats:
    """Return for each index the sum of its values."""
    return np.bincount(index, values, size).astype(np.float64, copy=False)


def spans(starts: NDArray[Any], lengths: NDArray[Any]) -> Longs:
    """Return the ranges `start .. start + length`, one after another."""
    first = offsets(lengths)
    return np.repeat(starts - first[:-1], lengths) + np.arange(first[-1])


def stable_order(keys: NDArray[Any]) -> Longs:
    """Return the stable argsort of keys from 0 to 2**31 - 1. Sorting plain integers is far faster."""
    return np.sort(keys.astype(np.int64) << 32 | np.arange(len(keys))) & 0xFFFFFFFF


class Ragged(NamedTuple):
    """Row `i` is `values[first[i]:first[i + 1]]`. Numba kernels take it as it is."""

    first: Longs
    values: Ints

    @staticmethod
    def of(rows: Iterable[Sequence[int] | Ints]) -> "Ragged":
        arrays = [np.asarray(row, np.int32) for row in rows]
        values = np.concatenate([np.empty(0, np.int32), *arrays])
        return Ragged(offsets(np.array([len(row) for row in arrays], np.int64)), values)

    @staticmethod
    def empty(rows: int) -> "Ragged":
        return Ragged(np.zeros(rows + 1, np.int64), np.empty(0, np.int32))

    @staticmethod
    def stack(parts: Sequence["Ragged"]) -> "Ragged":
        """Return the rows of all parts, in order."""
        lengths = np.concatenate([np.empty(0, np.int64), *(part.lengths for part in parts)])
        return Ragged(offsets(lengths), np.concatenate([np.empty(0, np.int32), *(p.values for p in parts)]))

    @property
    def rows(self) -> int:
        return len(self.first) - 1

    @property
    def lengths(self) -> Longs:
        return np.diff(self.first)

    def row(self, index: int) -> Ints:
        return self.values[self.first[index] : self.first[index + 1]]

    def owners(self) -> Ints:
        """Return the row of each value."""
        return np.repeat(np.arange(self.rows, dtype=np.int32), self.lengths)

    def take(self, rows: NDArray[Any]) -> "Ragged":
        """Return the given rows, in the given order."""
        lengths = self.first[rows + 1] - self.first[rows]
        taken = Ragged(offsets(lengths), np.empty(lengths.sum(), np.int32))
        _copy_rows(self, rows.astype(np.int64), taken, np.arange(len(rows)))
        return taken

    def replacing(
        self, rows: NDArray[Any], other: "Ragged", other_rows: NDArray[Any] | None = None
    ) -> "Ragged":
        """Return these rows, except that `rows` are the rows `other_rows` of `other`, or else all of them."""
        if not len(rows):
            return self
        if other_rows is None:
            other_rows = np.arange(other.rows)
            if other.rows == self.rows and np.array_equal(rows, other_rows):
                return other
        lengths = self.lengths
        lengths[rows] = other.lengths[other_rows]
        result = Ragged(offsets(lengths), np.empty(lengths.sum(), np.int32))
        same = np.delete(np.arange(self.rows), rows)
        _copy_rows(self, same, result, same)
        _copy_rows(other, other_rows.astype(np.int64), result, rows.astype(np.int64))
        return result


def _copy_rows(source: Ragged, source_rows: Longs, target: Ragged, target_rows: Longs) -> None:
    def copy(low: int, high: int) -> None:
        _copy(source, source_rows[low:high], target, target_rows[low:high])

    in_parts(copy, len(source_rows), len(target.values))


@lean_kernel
def _copy(source: Ragged, source_rows: Longs, target: Ragged, target_rows: Longs) -> None:
    for each in range(len(source_rows)):
        row = source.values[source.first[source_rows[each]] : source.first[source_rows[each] + 1]]
        into = target.values[target.first[target_rows[each]] :]
        for at in range(len(row)):
            into[at] = row[at]
